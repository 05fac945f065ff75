//! The explorer without its browser: it runs the jobs as the page does, and collects what the page would show.

use std::sync::Arc;

use robust_trees_core::job::{Job, Least, Solve};
use robust_trees_core::project::Preset;
use robust_trees_core::project::sheet::{Given, Sheet};
use robust_trees_core::{Budget, Table, TreeKind};
use robust_trees_model::explorer::advice::advice;
use robust_trees_model::explorer::answer::Answer;
use robust_trees_model::explorer::bars::{self, Bar};
use robust_trees_model::explorer::cards::{Card, card};
use robust_trees_model::explorer::ceilings::clash;
use robust_trees_model::explorer::explanation::{comparison, explanation, promise};
use robust_trees_model::explorer::remarks::remarks;
use robust_trees_model::explorer::request::{request, without_ceilings};
use robust_trees_model::explorer::scene::{Focus, Offer, Scene};
use robust_trees_model::explorer::single::Sum;
use robust_trees_model::explorer::steering::{Handle, Wish};
use robust_trees_model::explorer::verdict::verdict;
use robust_trees_model::explorer::{course, picture, records, unused};
use robust_trees_model::export::data::Records;
use robust_trees_model::saved::State;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::saved::renaming::KnownNames;
use robust_trees_model::wording::words::unmarked;

pub struct Page {
    pub state: State,
    pub kind: TreeKind,
    /// For the search that is asked for, and for the one without ceilings. That one may not have answered yet.
    pub budget: Budget,
    pub budget_without_ceilings: Option<Budget>,
    names: KnownNames,
}

pub struct Screen {
    pub keys: Vec<String>,
    /// Of the shown tree.
    pub levels: Vec<u32>,
    /// As they are drawn. A search tree has none.
    pub words: Vec<String>,
    pub shows_given: bool,
    /// The tree after the change that the page advises, and its levels.
    pub advised: Option<(Given, Vec<u32>)>,
    /// Each with its tree's levels.
    pub cards: Vec<(Card, Vec<u32>)>,
    pub bars: Vec<Bar>,
    pub sum: Option<Sum>,
    pub costs: Records,
    pub comparison: Vec<Vec<String>>,
    pub texts: Vec<String>,

    /// What the searches themselves have said, which the page may not go beyond.
    pub is_proved: bool,
    pub has_clash: bool,
    /// The levels of the tree without ceilings, and whether it is proved.
    pub without_ceilings: Option<(Vec<u32>, bool)>,
    pub robust: Vec<u32>,
    /// The scenarios whose ceilings the search was given.
    pub held: Vec<String>,
}

impl Page {
    pub fn new(preset: Preset) -> Self {
        Self {
            state: State { document: preset.into(), ..State::default() },
            kind: TreeKind::Bst,
            budget: Budget::UNLIMITED,
            budget_without_ceilings: Some(Budget::UNLIMITED),
            names: KnownNames::default(),
        }
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Sheet)) {
        let State { document, choices } = &mut self.state;
        let before = Arc::clone(&document.sheet);
        change(Arc::make_mut(&mut document.sheet));
        self.names.follow(&before, &document.sheet, choices);
        choices.forget_needless_start(&document.sheet);
    }

    fn request(&self) -> Option<Solve> {
        let sheet = &self.state.document.sheet;
        let in_order = |table: Table| Arc::new(if sheet.keeps_order() { table } else { table.sorted() });
        let (table, left_out) = (in_order(sheet.table(true).ok()?), sheet.left_out_table().map(in_order));
        Some(request(self.kind, sheet, &self.state.choices, table, left_out).with_budget(Some(self.budget)))
    }

    /// Asks something of a handle. Gives the figure at which it stops, and whether a tree under the new ceilings was known.
    pub fn steer(&mut self, scenario: &str, wish: Wish) -> (f64, bool) {
        let request = self.request().unwrap();
        let answer = Answer::new(Arc::new(request.clone()), &request.run().unwrap(), None).unwrap();
        let has_best = answer.outcome.best().is_some();
        let handle = Handle::new(Arc::new(answer), request.clone(), scenario).unwrap();
        let search = handle.search().filter(|_| handle.needs_search(wish));
        let lowest = search.and_then(|Least(request, scenario)| {
            Least(request.with_start(handle.start()), scenario).work(&mut |_| ()).unwrap()
        });
        let knows_a_tree = match wish {
            Wish::AtMost(most) => {
                !handle.needs_search(wish) || lowest.as_ref().is_some_and(|low| low.figure <= most)
            }
            Wish::Lowest => lowest.is_some(),
            Wish::NoCeiling => has_best,
        };
        self.state.steer(self.kind, handle.grant(wish, lowest.as_ref()));
        (handle.stop(lowest.as_ref()), knows_a_tree)
    }

    /// Nothing, while the page shows why there is no tree.
    pub fn screen(&self) -> Option<Screen> {
        let request = Arc::new(self.request()?);
        let solved = request.run().ok()?;
        let free = without_ceilings(&request).filter(|_| self.budget_without_ceilings.is_some());
        let free = free.map(|free| free.with_budget(self.budget_without_ceilings).run().unwrap());
        let answer = Answer::new(Arc::clone(&request), &solved, free.as_ref()).unwrap();
        let given =
            self.state.document.sheet.given(self.kind).map(|given| Offer::of_given(&answer.question, given));
        // The reasons why a tree does not fit have tests of their own.
        let scene =
            Scene::new(Arc::new(answer), given.filter(Result::is_ok), &Focus::of(&self.state.choices));
        let (keys, single) = (scene.question().keys(), scene.outcome().single());
        let bars = if single.is_some() { Vec::new() } else { bars::bars(&scene) };

        let mut texts = vec![verdict(&scene)];
        texts.extend(remarks(&scene));
        texts.extend(clash(&scene).map(|(sentence, _)| sentence));
        texts.extend(bars.iter().map(|bar| bars::in_words(&scene, &bar.scenario).unwrap()));
        texts.extend(explanation(&scene).into_iter().flat_map(|explanation| explanation.paragraphs));
        texts.extend(promise(&scene));
        texts.extend(course::figures(&scene));
        texts
            .extend(unused::offer(scene.question(), self.state.choices.unused).map(|(sentence, _)| sentence));
        texts.extend(unused::unencodable(scene.question()).into_iter().map(|(_, sentence)| sentence));
        let advice = advice(&scene);
        texts.extend(advice.as_ref().map(|advice| advice.sentence.clone()));
        let levels_of = |given: &Given| given.on(&request.table, self.kind, request.rules).unwrap();
        Some(Screen {
            words: picture::figure(&scene, None).codewords().unwrap_or_default(),
            shows_given: scene.shown.origin.choice() == Shown::Given,
            advised: advice.map(|advice| (advice.changed.clone(), levels_of(&advice.changed))),
            keys: keys.to_vec(),
            levels: scene.levels().to_vec(),
            cards: scene
                .offers
                .iter()
                .map(|offer| (card(&scene, offer), offer.tree.levels.clone()))
                .collect(),
            bars,
            sum: single.map(|single| single.sum(keys, &scene.shown.tree)),
            costs: records::costs(&scene),
            comparison: comparison(&scene),
            texts: texts.iter().map(|text| unmarked(text)).collect(),
            is_proved: solved.exact.is_some_and(|best| best.proved),
            has_clash: solved.unmet.is_some(),
            without_ceilings: free.and_then(|free| free.exact).map(|best| (best.levels, best.proved)),
            robust: solved.robust.levels,
            held: request.ceilings.iter().map(|(scenario, _)| scenario.clone()).collect(),
        })
    }
}

impl Screen {
    pub fn has_handle(&self, scenario: &str) -> bool {
        self.bars.iter().any(|bar| bar.scenario == scenario && bar.marks.has_handle)
    }
}
