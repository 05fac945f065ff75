//! The weights of searches that fail: one gap before each key, and one after the last.

use super::{Table, TableError, Units, check_weight, quoted};

/// What stands in place of a key on a gap's row, in files where gaps and keys take turns.
pub const GAP: &str = "gap";

/// Where a gap lies, given the name of each key that there is.
pub(crate) fn gap_name(gap: usize, name_of: impl Fn(usize) -> Option<String>) -> String {
    match (gap.checked_sub(1).and_then(&name_of), name_of(gap)) {
        (Some(before), Some(after)) => format!("between {before} and {after}"),
        (None, Some(after)) => format!("before {after}"),
        (Some(before), None) => format!("after {before}"),
        (None, None) => "of a table without keys".to_owned(),
    }
}

/// The gaps around the keys that are `kept`, which ascend. Each takes in the other keys and gaps that it spans.
pub fn merged_gaps(weights: &[f64], gaps: &[f64], kept: &[usize]) -> Vec<f64> {
    let starts = std::iter::once(0).chain(kept.iter().map(|key| key + 1));
    let ends = kept.iter().copied().chain([weights.len()]);
    starts
        .zip(ends)
        .map(|(start, end)| Units::sum(&[&gaps[start..=end], &weights[start..end]].concat()))
        .collect()
}

impl Table {
    /// The table with failed searches. For each scenario, `gaps` has the weight of the searches that
    /// fall before the first key, between each two neighbours, and after the last. Codes ignore them.
    ///
    /// ```
    /// use robust_trees::{Problem, Scaling, Table, TreeKind};
    ///
    /// let table = Table::new(["a", "b"], [("x", vec![2.0, 1.0])])?.with_gaps(vec![vec![0.0, 0.0, 5.0]])?;
    /// let problem = Problem::new(&table, TreeKind::Bst, Scaling::Raw)?;
    /// // Most searches fall after b, so it goes to the root although a is the heavier key.
    /// assert_eq!(problem.own_levels(), [[2, 1]]);
    /// # Ok::<(), robust_trees::table::TableError>(())
    /// ```
    ///
    /// # Errors
    /// When a scenario does not have one gap more than there are keys, or a weight is not allowed.
    pub fn with_gaps(self, mut gaps: Vec<Vec<f64>>) -> Result<Self, TableError> {
        gaps.resize(self.scenarios.len(), Vec::new());
        for (scenario, column) in self.scenarios.iter().zip(&mut gaps) {
            if column.len() != self.keys.len() + 1 {
                return Err(TableError::WrongGaps(scenario.clone()));
            }
            for (gap, weight) in column.iter_mut().enumerate() {
                *weight = check_weight(*weight).map_err(|cause| TableError::BadGap {
                    gap: self.name_of_gap(gap, quoted),
                    scenario: scenario.clone(),
                    cause,
                })?;
            }
        }
        Ok(Self { gaps: Some(gaps), ..self })
    }

    /// One list for each scenario, with one weight for each gap, if the table has failed searches.
    pub fn gaps(&self) -> Option<&[Vec<f64>]> {
        self.gaps.as_deref()
    }

    /// Where a gap lies, with each key written by `name`.
    #[doc(hidden)]
    pub fn name_of_gap(&self, gap: usize, name: fn(&str) -> String) -> String {
        gap_name(gap, |key| Some(name(self.keys.get(key)?)))
    }

    /// The table of just these keys, which ascend. Where there are gaps, each other key becomes one gap
    /// together with the two beside it.
    #[doc(hidden)]
    #[must_use]
    pub fn keeping(&self, kept: &[usize]) -> Self {
        let merged = |(gaps, weights): (&Vec<f64>, &Vec<f64>)| merged_gaps(weights, gaps, kept);
        Self {
            keys: kept.iter().map(|&key| self.keys[key].clone()).collect(),
            scenarios: self.scenarios.clone(),
            weights: self
                .weights
                .iter()
                .map(|column| kept.iter().map(|&key| column[key]).collect())
                .collect(),
            gaps: self.gaps.as_ref().map(|gaps| gaps.iter().zip(&self.weights).map(merged).collect()),
        }
    }
}
