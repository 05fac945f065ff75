//! A request with one field changed. Outside this crate, a struct that may gain fields cannot be written with `..`.

use std::sync::Arc;

use super::Solve;
use crate::bst::Median;
use crate::huffman::Reading;
use crate::{Budget, Metric, Rules, Scaling, Table, TreeKind};

#[doc(hidden)]
impl Solve {
    #[must_use]
    pub fn with_kind(self, kind: TreeKind) -> Self {
        Self { kind, ..self }
    }

    #[must_use]
    pub fn with_metric(self, metric: Metric) -> Self {
        Self { metric, ..self }
    }

    #[must_use]
    pub fn with_scaling(self, scaling: Scaling) -> Self {
        Self { scaling, ..self }
    }

    #[must_use]
    pub fn with_rules(self, rules: Rules) -> Self {
        Self { rules, ..self }
    }

    #[must_use]
    pub fn with_ceilings(self, ceilings: Vec<(String, f64)>) -> Self {
        Self { ceilings, ..self }
    }

    #[must_use]
    pub fn with_median(self, median: Median) -> Self {
        Self { median, ..self }
    }

    #[must_use]
    pub fn with_reading(self, reading: Reading) -> Self {
        Self { reading, ..self }
    }

    #[must_use]
    pub fn with_budget(self, budget: Option<Budget>) -> Self {
        Self { budget, ..self }
    }

    #[must_use]
    pub fn with_start(self, start: Option<Vec<u32>>) -> Self {
        Self { start, ..self }
    }

    #[must_use]
    pub fn with_left_out(self, left_out: Option<Arc<Table>>) -> Self {
        Self { left_out, ..self }
    }
}
