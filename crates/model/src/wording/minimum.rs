//! The least figure that any tree has, as far as a search knows it.

use robust_trees_core::minimax::Best;

/// Whatever says that a figure is the best possible takes this and not a number, so it must word both cases.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Minimum {
    /// A tree has this figure, and no tree has less.
    Proved(f64),
    /// A tree has the figure `found`, and no tree has less than `lower_bound`.
    Open { lower_bound: f64, found: f64 },
}

impl Minimum {
    /// `found` is the figure of the search's tree.
    pub fn of(search: &Best, found: f64) -> Self {
        if search.proved {
            Self::Proved(found)
        } else {
            Self::Open { lower_bound: search.lower_bound, found }
        }
    }

    /// For a cell under a heading such as "Optimal". `write` words the number.
    pub fn in_a_cell(self, write: impl Fn(f64) -> String) -> String {
        match self {
            Self::Proved(least) => write(least),
            Self::Open { found, .. } => format!("{}, not proved", write(found)),
        }
    }
}
