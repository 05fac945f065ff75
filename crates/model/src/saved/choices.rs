//! All that the user chooses, apart from the table.
//!
//! These names and defaults are part of the saved format, which leaves out what is at its default.

use std::sync::Arc;

use robust_trees_core::bst::Median;
use robust_trees_core::huffman::{Base, Reading};
use robust_trees_core::job::Solve;
use robust_trees_core::project::Preset;
use robust_trees_core::project::sheet::{Setting, Sheet};
use robust_trees_core::{Metric, Misses, Rules, Scaling, Table, TreeKind, Unused};
use serde::{Deserialize, Serialize};

use crate::practice::{Homework, Progress};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    Bst,
    Huffman,
    Fairness,
    Learn,
    Paper,
    Practice,
}

impl Route {
    pub const ALL: [Self; 6] =
        [Self::Bst, Self::Huffman, Self::Fairness, Self::Learn, Self::Paper, Self::Practice];

    pub fn hash(self) -> &'static str {
        ["#/bst", "#/huffman", "#/fairness", "#/learn", "#/paper", "#/practice"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Search tree", "Huffman code", "Fairness", "Learn", "Paper", "Practice"][self as usize]
    }

    pub fn of(kind: TreeKind) -> Self {
        if kind == TreeKind::Bst { Self::Bst } else { Self::Huffman }
    }
}

/// Which tree is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shown {
    Best,
    Robust,
    Mean,
    Own,
    /// The user’s.
    Given,
    /// For one scenario: heaviest key first, or Fano's code.
    Greedy,
    /// For one scenario: balanced, or of fixed length.
    Balanced,
}

/// Which codewords Huffman's code for one scenario gets.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Branches {
    /// In each merge, the lightest tree gets the digit 0.
    #[default]
    Lighter,
    /// The heaviest gets it.
    Heavier,
    /// Only the lengths are kept, and the leaves are sorted.
    Canonical,
}

/// What the fairness view compares.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    Countries,
    String,
    Names,
    Scenarios,
    Every,
    Pairs,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lesson {
    Story,
    Huffman,
    Knuth,
    RBst,
    RHt,
    Front,
    Search,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[expect(clippy::struct_excessive_bools, reason = "each is a tick box of its own")]
pub struct Choices {
    pub view: Route,
    pub metric: Metric,
    pub tree: Shown,
    /// The scenario whose own tree is on offer. If there is none of this name, the first.
    pub scenario: String,
    /// The scenario whose weights shade the tree, if the user has pinned one.
    pub shading: Option<String>,
    pub raw: bool,
    pub as_listed: bool,
    pub misses: Misses,
    pub max_level: Option<u32>,
    pub base: Base,
    pub unused: Unused,
    pub branches: Branches,
    pub median: Median,
    pub reading: Reading,
    /// The key that is searched for, and the message that is encoded.
    pub query: String,
    pub message: String,

    pub mode: Mode,
    pub countries: Vec<String>,
    pub cities: usize,
    pub string: String,
    pub names: String,
    pub pair: [String; 2],
    /// Whether the first of the pair stands against the worst of all others, and not against the second.
    pub against_rest: bool,
    /// The kind of tree in a front of two scenarios.
    pub pair_tree: TreeKind,
    pub zeros: usize,
    pub ones: usize,
    /// The chosen point's place on the front, from 0. Without one, the most even point.
    pub point: Option<usize>,
    pub per_key: bool,
    /// Not in use, since a plot shows all groups at once. It stays because saved work may have it.
    pub axes: [usize; 2],
    /// The levels of the user's own tree, while they try to beat the front.
    pub mine: Option<Vec<u32>>,

    pub lesson: Lesson,
    pub step: usize,
    /// Whether the lesson runs on the user's table and not on its small example.
    pub own_table: bool,
    /// A text whose characters take the place of the Huffman lesson's example.
    pub word: String,
    /// Whether the example of Knuth's lesson is the one with failed searches.
    pub gap_example: bool,

    /// Trees for the search to start from: those that the sender of a link had found, or one that meets the ceilings.
    pub found: Found,

    /// Without one, Practice has an exercise of each kind.
    pub homework: Option<Homework>,
    /// A student's result, which Practice shows in place of any exercise.
    pub handed_in: Option<Progress>,
    /// A student's unfinished answers, on their way to another browser. Practice takes them out as soon as it opens.
    pub carried: Option<Progress>,
}

/// The levels of a search tree and of a code.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Found {
    pub bst: Option<Vec<u32>>,
    pub huffman: Option<Vec<u32>>,
}

impl Found {
    /// With nothing for the other kind.
    pub fn only(kind: TreeKind, levels: Option<Vec<u32>>) -> Self {
        match kind {
            TreeKind::Bst => Self { bst: levels, huffman: None },
            TreeKind::Huffman => Self { bst: None, huffman: levels },
        }
    }

    pub fn of(&self, kind: TreeKind) -> Option<&Vec<u32>> {
        if kind == TreeKind::Bst { self.bst.as_ref() } else { self.huffman.as_ref() }
    }
}

/// The choices that version 1 of the saved format lacks. Work that uses one is saved as version 2.
pub(crate) const SINCE_VERSION_2: [&str; 7] =
    ["found", "gap_example", "handed_in", "homework", "max_level", "misses", "word"];

/// Those that version 2 lacks.
pub(crate) const SINCE_VERSION_3: [&str; 2] = ["against_rest", "carried"];

pub const PAPER_STRING: &str = "1011011001111000";

impl Default for Choices {
    fn default() -> Self {
        Self {
            view: Route::Bst,
            metric: Metric::Ratio,
            tree: Shown::Best,
            scenario: "English".to_owned(),
            shading: None,
            raw: false,
            as_listed: false,
            misses: Misses::Comparisons,
            max_level: None,
            base: Base::BINARY,
            unused: Unused::Keep,
            branches: Branches::Lighter,
            median: Median::Upper,
            reading: Reading::Lengths,
            query: String::new(),
            message: String::new(),
            mode: Mode::Countries,
            countries: vec!["France".to_owned(), "Spain".to_owned()],
            cities: 30,
            string: PAPER_STRING.to_owned(),
            names: "apple, Fruit\nbean, Vegetables\ncarrot, Vegetables\ndate, Fruit\nendive, \
                    Vegetables\nfennel, Vegetables\ngarlic, Vegetables\nkiwi, Fruit\nlemon, Fruit\nonion, \
                    Vegetables"
                .to_owned(),
            pair: ["English".to_owned(), "Finnish".to_owned()],
            against_rest: false,
            pair_tree: TreeKind::Bst,
            zeros: 7,
            ones: 7,
            point: None,
            per_key: false,
            axes: [0, 1],
            mine: None,
            lesson: Lesson::Story,
            step: 0,
            own_table: false,
            word: String::new(),
            gap_example: false,
            found: Found::default(),
            homework: None,
            handed_in: None,
            carried: None,
        }
    }
}

impl Choices {
    pub fn scaling(&self) -> Scaling {
        if self.raw { Scaling::Raw } else { Scaling::SumToOne }
    }

    /// Sets what a preset is meant to be seen with.
    pub fn prepare_for(&mut self, preset: Preset) {
        let view = match preset {
            Preset::CormenSearch | Preset::Knuth | Preset::RustKeywords => Route::Bst,
            Preset::Cormen | Preset::Sicp | Preset::HttpHeaders => Route::Huffman,
            _ => self.view,
        };
        if matches!(self.view, Route::Bst | Route::Huffman) {
            self.view = view;
        }
        match preset {
            Preset::CormenSearch => self.misses = Misses::Leaf,
            Preset::HttpHeaders => (self.metric, self.base) = (Metric::Cost, Base::BINARY),
            Preset::Cormen | Preset::Sicp => self.base = Base::BINARY,
            _ => {}
        }
    }

    /// Where the ceilings belong that are set now.
    pub fn setting(&self, kind: TreeKind) -> Setting {
        Setting::new(kind, self.metric, self.scaling(), self.rules(kind).base)
    }

    /// A search tree's request stays the same when a choice about codes changes.
    pub fn rules(&self, kind: TreeKind) -> Rules {
        let mut rules = Rules::of(self.misses, self.max_level);
        if kind == TreeKind::Huffman {
            (rules.base, rules.unused) = (self.base, self.unused);
        }
        rules
    }

    pub fn request(&self, table: Arc<Table>, kind: TreeKind) -> Solve {
        Solve::new(table)
            .with_kind(kind)
            .with_metric(self.metric)
            .with_scaling(self.scaling())
            .with_rules(self.rules(kind))
            .with_median(self.median)
            .with_reading(self.reading)
    }

    /// The place of the chosen scenario among `names`.
    pub fn scenario_in(&self, names: &[String]) -> usize {
        names.iter().position(|name| *name == self.scenario).unwrap_or(0)
    }

    /// The chosen pair, with the first other scenarios in place of any that are not among `names`.
    pub fn pair_in(&self, names: &[String]) -> Option<[String; 2]> {
        let known = |side: usize| names.iter().find(|name| **name == self.pair[side]);
        let first = known(0).or_else(|| names.iter().find(|name| Some(*name) != known(1)))?;
        let second = known(1)
            .filter(|&second| second != first)
            .or_else(|| names.iter().find(|&name| name != first))?;
        Some([first.clone(), second.clone()])
    }

    /// Whether one of the paper's two large experiments is open. Links name them as modes of the fairness view.
    pub fn shows_experiment(&self) -> bool {
        self.view == Route::Fairness && matches!(self.mode, Mode::Pairs | Mode::Every)
    }

    /// The tab under which the present view stands.
    pub fn tab(&self) -> Route {
        if self.shows_experiment() { Route::Paper } else { self.view }
    }

    /// Goes to what a tab opens.
    pub fn go_to(&mut self, tab: Route) {
        self.view = tab;
        if self.shows_experiment() {
            self.mode = Mode::Countries;
            self.leave_front();
        }
    }

    /// Goes to the first step of a lesson.
    pub fn start_lesson(&mut self, lesson: Lesson) {
        self.lesson = lesson;
        self.step = 0;
    }

    /// Forgets what belonged to the table that was open.
    pub fn leave_table(&mut self) {
        self.leave_front();
        self.found = Found::default();
        self.max_level = None;
        self.misses = Misses::default();
        self.unused = Unused::default();
        if self.tree == Shown::Given {
            self.tree = Shown::Best;
        }
    }

    /// After an edit, a tree to start from is of use only under ceilings, where it may be the one that meets them.
    pub fn forget_needless_start(&mut self, sheet: &Sheet) {
        if !sheet.has_ceilings() {
            self.found = Found::default();
        }
    }

    /// Forgets what belonged to the front that was shown.
    pub fn leave_front(&mut self) {
        (self.point, self.mine) = (None, None);
    }
}

/// Puts `chosen` at one place of a list. If it was at another, the two swap.
pub fn put_or_swap<T: PartialEq>(list: &mut [T], place: usize, chosen: T) {
    match list.iter().position(|other| *other == chosen) {
        _ if place >= list.len() => {}
        Some(other) => list.swap(place, other),
        None => list[place] = chosen,
    }
}
