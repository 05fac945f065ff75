//! One depth-first walk over the trees of either kind, for goals that set their own caps.

use super::codes::CodeSpace;
use super::rows::{Goal, Rows};
use super::trees::TreeSpace;
use super::walk::{Descent, Space};
use crate::problem::TreeKind;

/// Offers the goal every tree that meets its caps, visiting at most `steps` nodes, and says whether
/// it got to the end. `mixture` should be hard for these caps.
pub(crate) fn exhaust(rows: &Rows, mixture: &[f64], goal: &mut dyn Goal, steps: u64) -> bool {
    fn descend(space: &impl Space, goal: &mut dyn Goal, steps: u64) -> bool {
        space.root(u64::MAX, goal).and_then(|root| Descent::new(root).run(space, goal, steps)) == Ok(true)
    }
    match rows.shape().kind {
        TreeKind::Bst => descend(&TreeSpace::new(rows, mixture), goal, steps),
        TreeKind::Huffman => descend(&CodeSpace::new(rows, mixture), goal, steps),
    }
}
