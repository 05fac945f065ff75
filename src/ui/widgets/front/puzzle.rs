//! The puzzle "Reach the front": rotating a tree of one's own until no other beats it.

use leptos::prelude::*;
use robust_trees_model::explorer::given::rotated;
use robust_trees_model::fairness::members::most_cities;
use robust_trees_model::saved::choices::{Choices, Mode};

use super::selection::Selection;

/// About the number of cities in the first puzzle.
const FIRST_PUZZLE: usize = 6;

impl Selection {
    /// Gives the user a tree whenever the front that a puzzle waits for is there.
    pub fn start_awaited_puzzles(self) {
        Effect::new(move || {
            if let Some(front) =
                self.front.get().filter(|front| Some(front.keys().len()) == self.awaited.get())
            {
                self.awaited.set(None);
                self.earlier.set(Vec::new());
                self.app.choose(|choices| choices.mine = Some(front.puzzle()));
            }
        });
    }

    pub fn rotate(self, levels: Vec<u32>, key: usize) {
        if let Some(rotated) = rotated(&levels, key) {
            self.earlier.write().push(levels);
            self.app.choose(|choices| choices.mine = Some(rotated));
        }
    }

    /// Shows the user's tree, or starts a puzzle if there is none. On cities, the first is a small one.
    pub fn show_mine(self) {
        self.playing.set(false);
        self.prefers_mine.set(true);
        let Choices { mode, countries, cities, .. } = self.app.choices.get_untracked();
        let few = (FIRST_PUZZLE / countries.len().max(1)).max(2);
        if self.mine.read_untracked().is_some() {
            return;
        }
        if mode == Mode::Countries && cities > few {
            self.cities_before.set(Some(cities));
            self.start_with_cities(few);
        } else {
            self.awaited.set(self.front.get_untracked().map(|front| front.keys().len()));
        }
    }

    fn start_with_cities(self, count: usize) {
        self.app.choose_front(|choices| choices.cities = count);
        self.awaited.set(Some(count * self.app.choices.read_untracked().countries.len()));
    }

    pub fn is_solved(self) -> bool {
        let tried = self.front.get().zip(self.mine.get()).filter(|_| self.shows_mine());
        tried.is_some_and(|(front, mine)| front.complete && front.beating(&mine) == 0)
    }

    pub fn has_larger_puzzle(self) -> bool {
        let choices = self.app.choices.read();
        choices.mode == Mode::Countries && choices.cities + 2 <= most_cities(choices.countries.len())
    }

    pub fn start_larger_puzzle(self) {
        let cities = self.app.choices.read_untracked().cities;
        self.start_with_cities(cities + 2);
    }

    pub fn end_puzzle(self) {
        match self.cities_before.write().take() {
            Some(cities) => self
                .app
                .choose_front(|choices| choices.cities = cities.min(most_cities(choices.countries.len()))),
            None => self.app.choose(|choices| choices.mine = None),
        }
    }

    pub fn rotations(self) -> usize {
        self.earlier.read().len()
    }

    pub fn undo_rotation(self) {
        if let Some(levels) = self.earlier.write().pop() {
            self.app.choose(|choices| choices.mine = Some(levels));
        }
    }
}
