//! The trees that an answer offers, and which of them the user looks at.

use std::sync::Arc;

use robust_trees_core::TreeKind;
use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::project::sheet::Given;

use super::answer::{Answer, Costed, Question};
use super::given::given_title;
use super::outcome::{Found, Outcome, Rivals};
use crate::saved::choices::{Branches, Choices, Shown};
use crate::wording::minimum::Minimum;

/// How a tree came about.
#[derive(Debug, Clone, PartialEq)]
pub enum Origin {
    /// For one scenario: its best tree, heaviest key first or Fano's code, and balanced or of fixed length.
    Optimal,
    Greedy,
    Balanced,
    /// The search's tree.
    Best(Minimum),
    /// The same without the ceilings, where no tree was found that meets them.
    Free(Minimum),
    Mean,
    /// The best tree of the scenario at this place.
    Own(usize),
    Robust,
    /// The user's, with its title.
    Given(String),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Offer {
    pub origin: Origin,
    pub tree: Arc<Costed>,
    /// For the user's code.
    own_code: Option<Arc<PrefixCode>>,
}

/// What the user has chosen to look at. Any part may name something that is no longer there.
#[derive(Debug, Clone, PartialEq)]
pub struct Focus {
    pub shown: Shown,
    /// The scenario whose own tree is on offer.
    pub own: String,
    /// The scenario whose figures are told, and whose weights shade the tree.
    pub pinned: Option<String>,
    pub branches: Branches,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    pub answer: Arc<Answer>,
    pub offers: Vec<Offer>,
    /// The offer that is looked at.
    pub shown: Offer,
    /// The place of the pinned scenario.
    pub pinned: Option<usize>,
    pub branches: Branches,
    /// Why the user's tree is not on offer, if there is one and it is not.
    pub misfit: Option<String>,
    /// Whether that is the tree which the user has chosen to look at.
    pub misses_given: bool,
}

impl Origin {
    /// The choice that shows it.
    pub fn choice(&self) -> Shown {
        match self {
            Self::Optimal | Self::Best(_) | Self::Free(_) => Shown::Best,
            Self::Greedy => Shown::Greedy,
            Self::Balanced => Shown::Balanced,
            Self::Mean => Shown::Mean,
            Self::Own(_) => Shown::Own,
            Self::Robust => Shown::Robust,
            Self::Given(_) => Shown::Given,
        }
    }
}

impl Offer {
    fn new(origin: Origin, tree: &Arc<Costed>) -> Self {
        Self { origin, tree: Arc::clone(tree), own_code: None }
    }

    /// The user's tree, or why it does not fit.
    pub fn of_given(question: &Question, given: &Given) -> Result<Self, String> {
        let (title, request) = (given_title(given, question.kind()), &question.request);
        let own_code =
            || (request.kind == TreeKind::Huffman).then(|| given.code_on(&request.table, request.rules))?;
        match given.on(&request.table, request.kind, request.rules) {
            Ok(levels) => Ok(Self {
                origin: Origin::Given(title),
                tree: question.measure(&levels),
                own_code: own_code().map(Arc::new),
            }),
            Err(cause) if given.base != question.shape.base => Err(format!("{title} is not shown. {cause}")),
            Err(cause) => Err(format!("{title} does not fit this table. {cause}")),
        }
    }
}

impl Focus {
    pub fn of(choices: &Choices) -> Self {
        Self {
            shown: choices.tree,
            own: choices.scenario.clone(),
            pinned: choices.shading.clone(),
            branches: choices.branches,
        }
    }

    /// On one tree, with all else as it is at first.
    pub fn on(shown: Shown) -> Self {
        Self { shown, own: String::new(), pinned: None, branches: Branches::default() }
    }
}

impl Scene {
    /// If the chosen tree is not on offer, the first is shown, under its own title. `given` is from [`Offer::of_given`].
    pub fn new(answer: Arc<Answer>, given: Option<Result<Offer, String>>, focus: &Focus) -> Self {
        let question = &answer.question;
        let own = question.used().iter().position(|scenario| scenario.name == focus.own).unwrap_or(0);
        let mut offers = offers(&answer.outcome, own);
        offers.extend(given.clone().and_then(Result::ok));
        let shown = offers.iter().find(|offer| offer.origin.choice() == focus.shown).unwrap_or(&offers[0]);
        Self {
            shown: shown.clone(),
            pinned: focus.pinned.as_ref().and_then(|pinned| question.place_of(pinned)),
            branches: focus.branches,
            misses_given: focus.shown == Shown::Given,
            misfit: given.and_then(Result::err),
            offers,
            answer,
        }
    }

    pub fn question(&self) -> &Question {
        &self.answer.question
    }

    pub fn outcome(&self) -> &Outcome {
        &self.answer.outcome
    }

    pub fn levels(&self) -> &[u32] {
        &self.shown.tree.levels
    }

    /// The shown tree, if it is a code. Where only its lengths are known, it is canonical.
    pub fn code(&self) -> Option<PrefixCode> {
        let shape = Some(self.question().shape).filter(|shape| shape.kind == TreeKind::Huffman)?;
        let merged = || self.merged().filter(|_| self.branches != Branches::Canonical);
        let own = self.shown.own_code.as_deref().cloned();
        own.or_else(merged).or_else(|| PrefixCode::canonical(self.levels(), shape.base).ok())
    }

    /// The shown code, if Huffman's merges have built it.
    pub fn merged(&self) -> Option<PrefixCode> {
        self.outcome().single().filter(|_| self.shown.origin == Origin::Optimal)?.merged(self.branches)
    }
}

fn offers(outcome: &Outcome, own: usize) -> Vec<Offer> {
    let with_rivals = |found: Option<&Found>, origin: fn(Minimum) -> Origin, rivals: &Rivals| {
        let first = found.map(|found| Offer::new(origin(found.minimum), &found.tree));
        let others = [
            Offer::new(Origin::Mean, &rivals.mean),
            Offer::new(Origin::Own(own), &rivals.own[own]),
            Offer::new(Origin::Robust, &rivals.robust),
        ];
        first.into_iter().chain(others).collect()
    };
    match outcome {
        Outcome::Single(single) => std::iter::once(Offer::new(Origin::Optimal, &single.optimal))
            .chain(single.greedy.iter().map(|tree| Offer::new(Origin::Greedy, tree)))
            .chain([Offer::new(Origin::Balanced, &single.balanced)])
            .collect(),
        Outcome::Shared { best, rivals } | Outcome::Steered { best, rivals, .. } => {
            with_rivals(Some(best), Origin::Best, rivals)
        }
        Outcome::Unmet { free, rivals, .. } => with_rivals(free.as_ref(), Origin::Free, rivals),
    }
}

#[cfg(test)]
impl Scene {
    /// Runs a request as the page does, and looks at one of its trees.
    pub(crate) fn of(request: &robust_trees_core::job::Solve, shown: Shown) -> Self {
        let free = super::request::without_ceilings(request).map(|free| free.run().unwrap());
        let answer = Answer::new(Arc::new(request.clone()), &request.run().unwrap(), free.as_ref()).unwrap();
        Self::new(Arc::new(answer), None, &Focus::on(shown))
    }
}
