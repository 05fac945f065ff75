//! Someone who does at random all that the explorer allows.

use std::sync::Arc;

use robust_trees_core::draw::Draw;
use robust_trees_core::huffman::{Base, PrefixCode};
use robust_trees_core::project::Preset;
use robust_trees_core::project::sheet::{Given, Place, Sheet};
use robust_trees_core::{Budget, Metric, Misses, TreeKind, Unused};
use robust_trees_model::explorer::steering::Wish;
use robust_trees_model::saved::choices::{Branches, Shown};

use crate::screen::{Page, Screen};
use crate::truth::Truth;

const WEIGHTS: [&str; 14] =
    ["", "0", "1", "2", "3", "7", "12", "0.1", "0.0625", "4/9", "1234.5", "1000.25", "1e-5", "3e-5"];
const MOST_KEYS: usize = 5;
const MOST_SCENARIOS: usize = 4;

pub struct Visitor {
    draw: Draw,
    pub page: Page,
    /// The columns that were last pinned, chosen for their own tree, and put first on the front.
    meant: [Option<usize>; 3],
    pub trail: Vec<String>,
}

impl Visitor {
    pub fn new(seed: u64) -> Self {
        let page = Page::new(Preset::ThreeKeys);
        Self { draw: Draw::new(seed), page, meant: [None; 3], trail: Vec::new() }
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> T {
        options[self.draw.below(options.len())].clone()
    }

    fn sheet(&self) -> Arc<Sheet> {
        Arc::clone(&self.page.state.document.sheet)
    }

    pub fn look(&self) -> Option<(Screen, Truth)> {
        let screen = self.page.screen()?;
        let mut truth = Truth::new(&self.page.state, self.page.kind, &screen.keys);
        truth.has_clash = screen.has_clash;
        Some((screen, truth))
    }

    /// Does one thing, and says what went wrong in doing it.
    pub fn step(&mut self) -> Result<(), String> {
        let sheet = self.sheet();
        let column = 1 + self.draw.below(sheet.scenarios().len());
        let row = 1 + self.draw.below(sheet.row_count());
        let done = match self.draw.below(23) {
            0..3 => self.type_weights(Place { row, column }),
            3 => self.rename(column),
            4..7 => self.resize(Place { row, column }),
            7..10 | 20 | 21 => self.change_the_question(),
            10 | 22 => self.bring_a_tree(),
            11..14 => self.choose_what_to_see(column),
            14 => {
                let budgets = [0, 1, 3, 8, u32::MAX, u32::MAX].map(Budget::steps);
                self.page.budget = self.pick(&budgets);
                self.page.budget_without_ceilings =
                    Some(self.pick(&budgets)).filter(|_| self.draw.below(6) > 0);
                format!("{:?} and {:?}", self.page.budget, self.page.budget_without_ceilings)
            }
            _ => return self.steer(&sheet.scenarios()[column - 1]),
        };
        self.trail.push(done);
        Ok(())
    }

    /// Fills one cell, or its whole column with weights of like size.
    fn type_weights(&mut self, place: Place) -> String {
        let like = self.pick(&[&WEIGHTS[..], &WEIGHTS[..], &WEIGHTS[..2], &WEIGHTS[2..7], &WEIGHTS[12..]]);
        let all = 1..=self.sheet().row_count();
        for row in self.pick(&[place.row..=place.row, all]) {
            let text = self.pick(like).to_owned();
            self.page.edit(|sheet| sheet.set(Place { row, ..place }, text));
        }
        format!("type at {place:?}")
    }

    /// Key by key, on a way that passes another column's name.
    fn rename(&mut self, column: usize) -> String {
        let taken = self.pick(self.sheet().scenarios());
        for name in [String::new(), taken, format!("N{}", self.trail.len())] {
            self.page.edit(|sheet| sheet.set(Place { row: 0, column }, name));
        }
        format!("rename column {column}")
    }

    fn resize(&mut self, Place { row, column }: Place) -> String {
        let sheet = self.sheet();
        let (keys, scenarios) = (sheet.key_count(), sheet.scenarios().len());
        let choice = self.draw.below(9);
        match choice {
            0 | 1 if keys < MOST_KEYS => self.page.edit(|sheet| sheet.grow(keys + 1, scenarios).unwrap()),
            2 if keys > 1 => self.page.edit(|sheet| sheet.remove_key(row)),
            3 | 4 if scenarios < MOST_SCENARIOS => {
                self.page.edit(|sheet| sheet.grow(keys, scenarios + 1).unwrap());
                self.type_weights(Place { row, column: scenarios + 1 });
            }
            5 if scenarios > 1 => {
                self.page.edit(|sheet| sheet.remove_scenario(column));
                let follow = |meant: usize| (meant != column).then(|| meant - usize::from(meant > column));
                self.meant = self.meant.map(|meant| meant.and_then(follow));
            }
            6 => self.page.edit(|sheet| sheet.toggle(column)),
            7 if sheet.shows_gaps() => self.page.edit(Sheet::hide_gaps),
            7 => self.page.edit(|sheet| sheet.show_gaps(false)),
            _ if !sheet.is_on(column) => self.page.edit(|sheet| sheet.toggle(column)),
            _ => {}
        }
        format!("resize {choice} at {row}, {column}")
    }

    fn change_the_question(&mut self) -> String {
        let mut choices = self.page.state.choices.clone();
        match self.draw.below(9) {
            0 => choices.metric = self.pick(&Metric::ALL),
            1 => choices.raw = !choices.raw,
            2 => choices.max_level = self.pick(&[None, None, None, Some(1), Some(2), Some(3), Some(4)]),
            3 => choices.misses = self.pick(&[Misses::Comparisons, Misses::Leaf]),
            4 => choices.base = Base::new(self.pick(&[2, 2, 3, 3, 4, 16])).unwrap(),
            5 => choices.unused = self.pick(&[Unused::Keep, Unused::Drop, Unused::Drop]),
            6 => choices.branches = self.pick(&[Branches::Lighter, Branches::Heavier, Branches::Canonical]),
            _ => self.page.kind = self.pick(&[TreeKind::Bst, TreeKind::Huffman]),
        }
        self.page.state.choices = choices;
        "change the question".to_owned()
    }

    /// Follows the page's advice if it has any, or else brings any tree.
    fn bring_a_tree(&mut self) -> String {
        let (kind, Some((screen, truth))) = (self.page.kind, self.look()) else { return String::new() };
        let (levels, base) = (self.pick(&truth.every_tree), self.page.state.choices.rules(kind).base);
        let given = match screen.advised {
            Some((changed, _)) => changed,
            None if kind == TreeKind::Huffman && self.draw.below(2) == 0 => {
                let mirrored =
                    |digit: char| base.digits().chars().nth_back(base.value_of(digit).unwrap()).unwrap();
                let words = PrefixCode::canonical(&levels, base).unwrap().codewords();
                Given::of_codewords(
                    &screen.keys,
                    words.iter().map(|word| word.chars().map(mirrored).collect()).collect(),
                    base,
                )
            }
            None => Given::of_lengths(&screen.keys, &levels, base),
        };
        let done = format!("bring {given:?}");
        self.page.edit(|sheet| sheet.set_given(kind, Some(given)));
        self.page.state.choices.tree = Shown::Given;
        done
    }

    fn choose_what_to_see(&mut self, column: usize) -> String {
        use Shown::{Balanced, Best, Given, Greedy, Mean, Own, Robust};
        let shown = self.pick(&[Best, Best, Best, Mean, Own, Robust, Given, Greedy, Balanced]);
        let (name, choice) = (self.sheet().scenarios()[column - 1].clone(), self.draw.below(5));
        let choices = &mut self.page.state.choices;
        choices.tree = shown;
        match choice {
            0 => (choices.shading, self.meant[0]) = (Some(name), Some(column)),
            1 => (choices.scenario, self.meant[1]) = (name, Some(column)),
            2 => (choices.pair[0], self.meant[2]) = (name, Some(column)),
            _ => (choices.shading, self.meant[0]) = (None, None),
        }
        format!("show {shown:?}, and choose {choice} for column {column}")
    }

    /// Moves a handle, which must stop only where it is proved to, and must not lose a tree that is known.
    fn steer(&mut self, name: &str) -> Result<(), String> {
        let Some((screen, truth)) = self.look() else { return Ok(()) };
        if !screen.has_handle(name) {
            return Ok(());
        }
        let one = truth.named(name);
        let some_tree = self.pick(&truth.every_tree);
        let some_figure = Wish::AtMost(truth.figure(one, &some_tree));
        let wish = self.pick(&[Wish::NoCeiling, Wish::Lowest, Wish::AtMost(0.0), some_figure, some_figure]);
        self.trail.push(format!("ask for {wish:?} for {name}"));
        let (stop, knew_a_tree) = self.page.steer(name, wish);
        self.meant[0] = None;
        let least = truth.least(|other| other != name, |tree| truth.figure(one, tree));
        if least.is_some_and(|least| stop > least + 2.0 * truth.slack()) {
            return Err(format!("the handle stops at {stop}, and a tree has {least:?}"));
        }
        let (screen, truth) = self.look().unwrap();
        if knew_a_tree && screen.has_clash {
            return Err("a known tree that meets the ceilings was lost".to_owned());
        }
        match (wish, truth.named(name).ceiling) {
            (Wish::NoCeiling, None) | (Wish::Lowest, Some(_)) => Ok(()),
            (Wish::Lowest, None) if !knew_a_tree => Ok(()),
            (Wish::AtMost(most), Some(set)) if set == most.max(stop) => Ok(()),
            (_, set) => Err(format!("the ceiling became {set:?}")),
        }
    }

    /// What the visitor chose and no longer has, and the ceilings that hold but cannot be lifted.
    pub fn lost_choices(&self, screen: &Screen, truth: &Truth) -> Vec<String> {
        let (sheet, choices) = (self.sheet(), &self.page.state.choices);
        let chosen = [choices.shading.as_ref(), Some(&choices.scenario), Some(&choices.pair[0])];
        let meant = self.meant.into_iter().zip(chosen);
        let lost = meant.filter_map(|(column, chosen)| {
            let meant = &sheet.scenarios()[column? - 1];
            (chosen != Some(meant)).then(|| format!("lost choice: {meant} became {chosen:?}"))
        });
        let is_in_sight = |name: &String| screen.has_handle(name) && truth.named(name).ceiling.is_some();
        let hidden = screen.held.iter().filter(|name| !is_in_sight(name));
        let given = sheet.given(self.page.kind).filter(|_| screen.shows_given);
        let own_words = given.iter().flat_map(|given| given.levels.iter().zip(&given.codewords));
        let changed = own_words.filter(|((key, _), word)| {
            let kept = (0..screen.words.len()).filter(|&at| !truth.is_dropped[at]);
            kept.into_iter().any(|at| screen.keys[at] == *key && screen.words[at] != **word)
        });
        let lost = lost.chain(changed.map(|((key, _), word)| format!("lost codeword: {word} of {key}")));
        lost.chain(hidden.map(|name| format!("hidden ceiling: {name}"))).collect()
    }
}
