//! Which tree of a front is shown: a point's, or the user's own.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::bst::SearchTree;
use robust_trees_model::fairness::front::{Front, Spot};
use robust_trees_model::saved::choices::Mode;
use robust_trees_model::wording::words::counted;

use crate::ui::parts::Pick;
use crate::ui::state::{App, use_app};

#[derive(Clone, Copy)]
pub(super) struct Selection {
    pub app: App,
    pub front: Memo<Option<Arc<Front>>>,
    pub per_key: Memo<bool>,
    /// The place of the chosen point.
    pub chosen: Memo<usize>,
    /// Whether the choice moves along the front by itself.
    pub playing: RwSignal<bool>,
    /// The user's own tree, if it fits this front.
    pub mine: Memo<Option<Spot>>,
    /// Whether the user's tree comes before the chosen point's.
    pub prefers_mine: RwSignal<bool>,
    /// The user's trees before each rotation.
    pub earlier: RwSignal<Vec<Vec<u32>>>,
    /// The number of cities that a puzzle has taken the place of.
    pub cities_before: RwSignal<Option<usize>>,
    /// The number of keys in the puzzle whose front is awaited.
    pub awaited: RwSignal<Option<usize>>,
    /// The point that was chosen on a front that was still growing.
    anchor: StoredValue<Option<Spot>>,
}

impl Selection {
    pub fn new(front: Memo<Option<Arc<Front>>>, allows_mine: bool) -> Self {
        let app = use_app();
        let per_key = app.choice(|choices| choices.per_key);
        let point = app.choice(|choices| choices.point);
        let levels = app.choice(|choices| choices.mine.clone());
        let most_even = Memo::new(move |_| front.get().map_or(0, |front| front.most_even(per_key.get())));
        let exists = move |&point: &usize| front.get().is_some_and(|front| point < front.points.len());
        let mine = Memo::new(move |_| {
            let (front, levels) = (front.get()?, levels.get()?);
            let fits = front.kind() == TreeKind::Bst
                && levels.len() == front.keys().len()
                && SearchTree::from_levels(&levels).is_ok();
            (allows_mine && fits).then(|| front.spot(levels))
        });
        let selection = Self {
            app,
            front,
            per_key,
            chosen: Memo::new(move |_| point.get().filter(exists).unwrap_or_else(|| most_even.get())),
            playing: RwSignal::new(false),
            mine,
            prefers_mine: RwSignal::new(true),
            earlier: RwSignal::default(),
            cities_before: RwSignal::default(),
            awaited: RwSignal::default(),
            anchor: StoredValue::default(),
        };
        selection.start_awaited_puzzles();
        Effect::new(move |_| front.get().map(|front| selection.stay_at_anchor(&front)));
        selection
    }

    /// The choice is a place among the points, and new points come in before it.
    fn stay_at_anchor(self, front: &Front) {
        let is_chosen = self.app.choices.read_untracked().point.is_some();
        let anchor = self.anchor.get_value().filter(|_| is_chosen);
        if let Some(anchor) = &anchor {
            self.app.choose(|choices| choices.point = Some(front.nearest(anchor)));
        }
        self.anchor.set_value(anchor.filter(|_| !front.complete));
    }

    pub fn point_count(self) -> usize {
        self.front.get().map_or(0, |front| front.points.len())
    }

    /// Whether the sides are groups of keys, and not scenarios.
    pub fn is_of_groups(self) -> bool {
        self.front.get().is_some_and(|front| front.members().is_some())
    }

    pub fn shows_mine(self) -> bool {
        self.prefers_mine.get() && self.mine.read().is_some()
    }

    pub fn shown(self) -> Option<Spot> {
        if self.shows_mine() {
            self.mine.get()
        } else {
            self.front.get()?.points.get(self.chosen.get()).cloned()
        }
    }

    pub fn sentence(self) -> String {
        let Some((front, spot)) = self.front.get().zip(self.shown()) else { return "\u{a0}".to_owned() };
        let sentence = front.sentence(&spot, self.per_key.get());
        if self.shows_mine() {
            format!("In your tree, {sentence} {}", front.standing(&spot))
        } else if !front.complete {
            let found = counted(front.points.len(), "point");
            format!("{sentence} This front is partial: {found} so far, spread over its length.")
        } else if front.points.len() == 1 {
            format!("{sentence} There is no trade-off: one tree is best for all.")
        } else {
            sentence
        }
    }

    /// Goes to a point because the user asks for it, which ends the playing.
    pub fn choose(self, at: usize) {
        self.playing.set(false);
        self.go_to(at);
    }

    pub fn go_to(self, at: usize) {
        if self.prefers_mine.get_untracked() {
            self.prefers_mine.set(false);
        }
        let growing = self.front.get_untracked().filter(|front| !front.complete);
        self.anchor.set_value(growing.and_then(|front| front.points.get(at).cloned()));
        self.app.choose(|choices| choices.point = Some(at));
    }

    /// Rotates a key of the user's tree, or else moves it to the next group.
    pub fn pick(self, key: usize, pick: Pick) {
        if let Some(mine) = self.mine.get_untracked().filter(|_| self.prefers_mine.get_untracked()) {
            self.rotate(mine.levels, key);
        } else if pick != Pick::Node {
            self.regroup(key);
        }
    }

    fn regroup(self, key: usize) {
        let front = self.front.get_untracked();
        let Some(members) = front.as_ref().and_then(|front| front.members()) else { return };
        // The cities become a list of names, which takes the place of the user's own.
        if self.app.choices.read_untracked().mode == Mode::Countries {
            self.app.shelve_names();
        }
        self.app.choose(|choices| members.regroup(key, choices));
    }
}
