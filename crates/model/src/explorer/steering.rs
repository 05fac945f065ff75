//! From what the user asks of a handle to the ceiling that is set.
//!
//! A handle stops only at a figure that is proved to be the least. And a tree that is known to meet the new ceilings goes
//! with them as the next search's start, so that this search cannot end without one.

use std::sync::Arc;

use robust_trees_core::TreeKind;
use robust_trees_core::job::{Least, Lowest, Solve};

use super::answer::{Answer, Costed};
use super::request::ceiling_of;
use crate::saved::State;
use crate::saved::choices::{Found, Shown};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Wish {
    AtMost(f64),
    /// The lowest ceiling that a tree is known to meet.
    Lowest,
    NoCeiling,
}

/// A scenario's new ceiling.
#[derive(Debug, Clone, PartialEq)]
pub struct Change {
    pub scenario: String,
    pub most: Option<f64>,
    /// The levels of a tree that meets all the ceilings afterwards.
    pub start: Option<Vec<u32>>,
}

/// One scenario's handle.
pub struct Handle {
    answer: Arc<Answer>,
    /// What is asked now. Its ceilings may be newer than the answer's.
    present: Solve,
    scenario: String,
    /// The scenario's place in the answer.
    at: usize,
    /// The scenario's figure in its own best tree.
    floor: f64,
}

impl Handle {
    /// Nothing, if the scenario has no handle, or the answer is to another table or metric than the present one.
    pub fn new(answer: Arc<Answer>, present: Solve, scenario: &str) -> Option<Self> {
        let question = &answer.question;
        let at = question.used().iter().position(|other| other.name == scenario)?;
        let optimum = question.scenarios[at].optimum;
        let can_move = question.used().len() > 1 && present.has_problem_of(&question.request);
        let floor = question.metric().of(optimum, optimum);
        can_move.then(|| Self { answer, present, scenario: scenario.to_owned(), at, floor })
    }

    /// The search for how low it can go. That needs none unless others have ceilings. It stays the same while the handle
    /// moves, and should be given [`Self::start`].
    pub fn search(&self) -> Option<Least> {
        let others = self.ceilings_with(None);
        let request = self.present.clone().with_start(None).with_left_out(None);
        (!others.is_empty()).then(|| Least(request.with_ceilings(others), self.scenario.clone()))
    }

    /// A tree that meets the others' ceilings.
    pub fn start(&self) -> Option<Vec<u32>> {
        self.known_tree(None, None)
    }

    /// No tree that meets the others' ceilings gives this scenario less.
    pub fn stop(&self, lowest: Option<&Lowest>) -> f64 {
        lowest.filter(|lowest| lowest.proved).map_or(self.floor, |lowest| lowest.figure.max(self.floor))
    }

    /// Whether a wish might be out of reach, so that it must wait for the search.
    pub fn needs_search(&self, wish: Wish) -> bool {
        !self.ceilings_with(None).is_empty()
            && match wish {
                Wish::AtMost(most) => self.known_tree(Some(most), None).is_none(),
                Wish::Lowest => true,
                Wish::NoCeiling => false,
            }
    }

    /// What becomes of a wish. `lowest` is what the search found.
    pub fn grant(&self, wish: Wish, lowest: Option<&Lowest>) -> Change {
        let most = match wish {
            Wish::AtMost(most) => Some(most.max(self.stop(lowest))),
            Wish::Lowest if self.ceilings_with(None).is_empty() => Some(self.floor),
            // If no tree is known to meet the others' ceilings, this one stays as it is.
            Wish::Lowest => lowest
                .map(|lowest| self.least_known(lowest).max(self.floor))
                .or(ceiling_of(&self.present.ceilings, &self.scenario)),
            Wish::NoCeiling => None,
        };
        // A lone ceiling is met by its scenario's own tree, which every search tries.
        let needs_start = self.ceilings_with(most).len() > 1;
        let start = needs_start.then(|| self.known_tree(most, lowest)).flatten();
        Change { scenario: self.scenario.clone(), most, start }
    }

    /// The others' ceilings, and this one's if it has one.
    fn ceilings_with(&self, most: Option<f64>) -> Vec<(String, f64)> {
        let others = self.present.ceilings.iter().filter(|(name, _)| *name != self.scenario).cloned();
        others.chain(most.map(|most| (self.scenario.clone(), most))).collect()
    }

    /// A search that ran out of time may have done worse than a tree at hand.
    fn least_known(&self, lowest: &Lowest) -> f64 {
        let trees = self.known_trees(None, None);
        trees.map(|tree| self.answer.question.figure(&tree, self.at)).fold(lowest.figure, f64::min)
    }

    fn known_tree(&self, most: Option<f64>, lowest: Option<&Lowest>) -> Option<Vec<u32>> {
        self.known_trees(most, lowest).next().map(|tree| tree.levels.clone())
    }

    /// The trees at hand that meet those ceilings.
    fn known_trees(&self, most: Option<f64>, lowest: Option<&Lowest>) -> impl Iterator<Item = Arc<Costed>> {
        let (question, ceilings) = (&self.answer.question, self.ceilings_with(most));
        let best = self.answer.outcome.best().map(|best| Arc::clone(&best.tree));
        let others =
            self.present.checked_start().into_iter().chain(lowest.map(|lowest| lowest.levels.clone()));
        let trees = best.into_iter().chain(others.map(|levels| question.measure(&levels)));
        trees.filter(move |tree| question.meets(tree, &ceilings))
    }
}

impl State {
    /// Sets or lifts a ceiling, and shows the best tree with the price.
    pub fn steer(&mut self, kind: TreeKind, change: Change) {
        let setting = self.choices.setting(kind);
        Arc::make_mut(&mut self.document.sheet).set_ceiling(setting, &change.scenario, change.most);
        self.choices.found = Found::only(kind, change.start);
        self.choices.tree = Shown::Best;
        self.choices.shading = None;
    }
}

#[cfg(test)]
mod tests {
    use robust_trees_core::job::Job;
    use robust_trees_core::project::Preset;
    use robust_trees_core::{Budget, Table};

    use super::*;
    use crate::explorer::scene::Scene;

    fn letters_with_finnish_held() -> Solve {
        Solve::new(Preset::Letters.table()).with_ceilings(vec![("Finnish".to_owned(), 1.01)])
    }

    #[test]
    fn only_a_wish_that_may_be_out_of_reach_waits() {
        let request = letters_with_finnish_held();
        let scene = Scene::of(&request, Shown::Best);
        let handle = |name| Handle::new(scene.answer.clone(), request.clone(), name).unwrap();
        let wishes = [Wish::Lowest, Wish::AtMost(1.001), Wish::AtMost(1.5), Wish::NoCeiling];
        assert_eq!(wishes.map(|wish| handle("English").needs_search(wish)), [true, true, false, false]);
        assert_eq!(wishes.map(|wish| handle("Finnish").needs_search(wish)), [false; 4]);
    }

    #[test]
    fn an_unproved_least_figure_stops_no_handle_and_its_tree_is_not_lost() {
        let request = letters_with_finnish_held().with_budget(Some(Budget::steps(1)));
        let scene = Scene::of(&request, Shown::Best);
        let handle = Handle::new(scene.answer.clone(), request.clone(), "English").unwrap();
        let lowest = handle.search().unwrap().work(&mut |_| ()).unwrap().unwrap();
        assert!(!lowest.proved && lowest.figure > 1.02);
        assert_eq!(handle.grant(Wish::AtMost(1.02), Some(&lowest)).most, Some(1.02));

        let Change { scenario, most, start } = handle.grant(Wish::Lowest, Some(&lowest));
        let mut next = request.clone().with_start(start);
        next.ceilings.push((scenario, most.unwrap()));
        assert_eq!((most, next.run().unwrap().unmet), (Some(lowest.figure), None));
    }

    #[test]
    fn the_lowest_ceiling_is_no_higher_than_the_tree_in_sight() {
        let request = letters_with_finnish_held();
        let scene = Scene::of(&request, Shown::Best);
        let handle = Handle::new(scene.answer.clone(), request, "English").unwrap();
        let shown = scene.question().figure(&scene.shown.tree, handle.at);
        let poor = Lowest { levels: scene.levels().to_vec(), figure: shown + 0.1, proved: false };
        assert_eq!(handle.grant(Wish::Lowest, Some(&poor)).most, Some(shown));
    }

    #[test]
    fn there_is_no_lowest_ceiling_beside_others_that_clash() {
        let mut request = letters_with_finnish_held();
        request.ceilings.push(("English".to_owned(), 1.0));
        let handle = Handle::new(Scene::of(&request, Shown::Best).answer, request, "Dutch").unwrap();
        let lowest = handle.search().unwrap().work(&mut |_| ()).unwrap();
        assert_eq!(handle.grant(Wish::Lowest, lowest.as_ref()).most, None);
    }

    #[test]
    fn a_start_that_breaks_the_limit_is_no_known_tree() {
        let columns = [("A", [6, 8, 8, 2, 3]), ("B", [6, 7, 3, 1, 2]), ("C", [6, 3, 6, 2, 7])];
        let columns = columns.map(|(name, weights)| (name, weights.map(f64::from).to_vec()));
        let mut request = Solve::new(Table::new(["a", "b", "c", "d", "e"], columns).unwrap())
            .with_ceilings(vec![("A".to_owned(), 1.0)])
            .with_start(Some(vec![2, 1, 2, 4, 3]));
        request.rules.max_level = Some(3);
        let handle = Handle::new(Scene::of(&request, Shown::Best).answer, request, "B").unwrap();
        assert!(handle.needs_search(Wish::AtMost(1.05)));
    }
}
