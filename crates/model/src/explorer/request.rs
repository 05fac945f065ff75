//! From the sheet and the choices to the question that the explorer asks.

use std::sync::Arc;

use robust_trees_core::job::Solve;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_core::{Table, TreeKind};

use crate::saved::choices::Choices;

/// `table` has the sheet's ticked scenarios and `left_out` its others, both with keys in the order of the tree.
pub fn request(
    kind: TreeKind,
    sheet: &Sheet,
    choices: &Choices,
    table: Arc<Table>,
    left_out: Option<Arc<Table>>,
) -> Solve {
    choices
        .request(table, kind)
        .with_start(choices.found.of(kind).cloned())
        .with_left_out(left_out)
        .with_ceilings(sheet.ceilings(choices.setting(kind)))
}

/// A scenario's ceiling in a request's list of them.
pub fn ceiling_of(ceilings: &[(String, f64)], scenario: &str) -> Option<f64> {
    ceilings.iter().find(|(name, _)| name == scenario).map(|&(_, most)| most)
}

/// The request against which the price of ceilings is told, if there are any. It stays the same while they move.
pub fn without_ceilings(request: &Solve) -> Option<Solve> {
    (!request.ceilings.is_empty()).then(|| request.clone().with_ceilings(Vec::new()).with_start(None))
}
