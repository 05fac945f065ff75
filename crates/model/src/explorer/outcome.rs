//! The four ways in which a request for trees can turn out.

use std::sync::Arc;

use robust_trees_core::Metric;
use robust_trees_core::job::{Solved, Tree, Unmet};
use robust_trees_core::minimax::Best;

use super::answer::{Costed, Question};
use super::single::Single;
use crate::wording::minimum::Minimum;

#[derive(Debug)]
pub enum Outcome {
    /// One scenario has weight. Its best tree needs no search.
    Single(Single),
    /// Several scenarios, and no ceilings.
    Shared { best: Found, rivals: Rivals },
    /// A tree meets the ceilings. `free` is the search without them, once that has a tree.
    Steered { best: Found, free: Option<Found>, rivals: Rivals },
    /// No tree was found that meets the ceilings.
    Unmet { unmet: Unmet, free: Option<Found>, rivals: Rivals },
}

/// What a search has found.
#[derive(Debug)]
pub struct Found {
    pub tree: Arc<Costed>,
    pub minimum: Minimum,
    /// Each scenario's share in the hardest mixture, and the lower bound that this gives.
    pub mixture: Vec<f64>,
    pub mixture_bound: f64,
    pub millis: f64,
}

/// The trees beside which the best shared tree is set.
#[derive(Debug)]
pub struct Rivals {
    pub mean: Arc<Costed>,
    /// One for each scenario in use.
    pub own: Vec<Arc<Costed>>,
    pub robust: Arc<Costed>,
    /// A figure that the robust tree cannot exceed.
    pub guarantee: (Metric, f64),
}

impl Outcome {
    pub(super) fn new(question: &Question, solved: &Solved, free: Option<&Solved>) -> Option<Self> {
        if let [_] = question.scenarios[..] {
            return Single::new(question, &solved.own[0].levels).map(Self::Single);
        }
        let rivals = Rivals::new(question, solved);
        let best = solved.exact.as_ref().map(|best| Found::new(question, best, |tree| question.worst(tree)));
        let worst_of_all = |tree: &Costed| question.worst_of_all(question.metric(), tree);
        let free = free.and_then(|free| Some(Found::new(question, free.exact.as_ref()?, worst_of_all)));
        Some(match best {
            Some(best) if question.aim.is_plain() => Self::Shared { best, rivals },
            Some(best) => Self::Steered { best, free, rivals },
            None => Self::Unmet { unmet: solved.unmet.clone()?, free, rivals },
        })
    }

    pub fn single(&self) -> Option<&Single> {
        if let Self::Single(single) = self { Some(single) } else { None }
    }

    /// The search for the tree that was asked for.
    pub fn best(&self) -> Option<&Found> {
        match self {
            Self::Shared { best, .. } | Self::Steered { best, .. } => Some(best),
            Self::Single(_) | Self::Unmet { .. } => None,
        }
    }

    /// The best tree that is known under the limit and the ceilings.
    pub fn best_tree(&self) -> Option<&Costed> {
        self.single().map(|single| &*single.optimal).or_else(|| Some(&self.best()?.tree))
    }

    /// Under ceilings, the search without them.
    pub fn free(&self) -> Option<&Found> {
        match self {
            Self::Steered { free, .. } | Self::Unmet { free, .. } => free.as_ref(),
            Self::Single(_) | Self::Shared { .. } => None,
        }
    }

    pub fn rivals(&self) -> Option<&Rivals> {
        match self {
            Self::Shared { rivals, .. } | Self::Steered { rivals, .. } | Self::Unmet { rivals, .. } => {
                Some(rivals)
            }
            Self::Single(_) => None,
        }
    }

    /// Whether the search that was asked for has a proof. The one without ceilings may still lack it.
    pub fn is_proved(&self) -> bool {
        match self {
            Self::Single(_) => true,
            Self::Shared { best, .. } | Self::Steered { best, .. } => best.is_proved(),
            Self::Unmet { unmet, .. } => unmet.proved,
        }
    }

    /// Whether more time could change nothing.
    pub fn is_settled(&self) -> bool {
        match self {
            Self::Single(_) | Self::Shared { .. } => self.is_proved(),
            Self::Steered { free, .. } | Self::Unmet { free, .. } => {
                self.is_proved() && free.as_ref().is_some_and(Found::is_proved)
            }
        }
    }
}

impl Found {
    fn is_proved(&self) -> bool {
        matches!(self.minimum, Minimum::Proved(_))
    }

    /// `figure` gives what the search made least.
    fn new(question: &Question, search: &Best, figure: impl Fn(&Costed) -> f64) -> Self {
        let tree = question.with_costs(&search.levels, &search.score.costs);
        Self {
            minimum: Minimum::of(search, figure(&tree)),
            tree,
            mixture: search.mixture.clone(),
            mixture_bound: search.mixture_bound,
            millis: search.millis,
        }
    }
}

impl Rivals {
    fn new(question: &Question, solved: &Solved) -> Self {
        let costed = |tree: &Tree| question.with_costs(&tree.levels, &tree.score.costs);
        Self {
            mean: costed(&solved.mean),
            own: solved.own.iter().map(costed).collect(),
            robust: costed(&solved.robust),
            guarantee: solved.guarantee,
        }
    }
}
