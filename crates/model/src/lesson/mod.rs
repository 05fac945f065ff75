//! Step-by-step replays, made of the events that the real algorithms send.

mod front;
mod knuth;
mod limit;
mod merges;
pub mod plots;
mod prefixes;
mod search;
pub mod tables;
mod trees;

pub use front::front;
pub use knuth::knuth;
pub use merges::huffman;
pub use prefixes::r_ht;
use robust_trees_core::huffman::PrefixCode;
use robust_trees_core::table::Table;
pub use search::search;
pub use trees::r_bst;

use crate::layout::{Figure, Tone};

/// Larger tables are cut down to these, which bounds the events and keeps the pictures legible.
pub const MAX_KEYS: usize = 40;
pub const MAX_SCENARIOS: usize = 10;

/// A cell of a table: its row and column.
pub type Picked = Option<(usize, usize)>;

pub struct Replay {
    pub pseudocode: &'static [&'static str],
    /// At least 1.
    pub steps: usize,
    pub frame: Box<dyn Fn(usize, Picked) -> Frame + Send + Sync>,
}

impl Replay {
    pub fn of_frames(pseudocode: &'static [&'static str], frames: Vec<Frame>) -> Self {
        Self { pseudocode, steps: frames.len(), frame: Box::new(move |step, _| frames[step].clone()) }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    /// The line of pseudocode, from 0.
    pub line: usize,
    pub sentence: String,
    /// The main picture, with its title.
    pub tree: (String, Figure),
    pub beside: Beside,
}

/// What is shown beside the main picture.
#[derive(Debug, Clone, PartialEq)]
pub enum Beside {
    Table(Cells),
    /// Knuth's three, whose cells can be clicked.
    Tables([Cells; 3]),
    Trees(Vec<(String, Figure)>),
    /// Named sets of points; the last is the result so far.
    Fronts(Vec<(String, Vec<[u32; 2]>)>),
    /// The bounds up to now, and for each scenario its name, share and figure.
    Bounds {
        history: Vec<[f64; 2]>,
        steps: usize,
        scenarios: Vec<(String, f64, f64)>,
    },
}

/// A table whose first row and column are headings.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Cells {
    pub title: &'static str,
    pub rows: Vec<Vec<(String, Tone)>>,
    /// In Knuth's tables, whether there is a column j = 0 and a row i = n + 1, for the ranges without a key.
    pub has_empty_ranges: bool,
}

/// The code with the same lengths that the explorer draws.
fn canonical(code: &PrefixCode) -> PrefixCode {
    PrefixCode::canonical(&code.lengths(), code.base()).expect("a code's lengths fit a code")
}

fn plain(text: impl Into<String>) -> (String, Tone) {
    (text.into(), Tone::Plain)
}

impl Beside {
    pub fn table(
        title: &'static str,
        header: &[&str],
        rows: impl Iterator<Item = Vec<(String, Tone)>>,
    ) -> Self {
        let rows = std::iter::once(header.iter().map(|&name| plain(name)).collect()).chain(rows).collect();
        Self::Table(Cells { title, rows, has_empty_ranges: false })
    }
}

/// How often each character occurs in a text, or nothing if it has none. Only the first [`MAX_KEYS`] kinds count.
pub fn count_characters(text: &str) -> Option<Table> {
    let mut counts: Vec<(String, f64)> = Vec::new();
    for character in text.chars().map(String::from) {
        match counts.iter().position(|(key, _)| *key == character) {
            Some(at) => counts[at].1 += 1.0,
            None if counts.len() < MAX_KEYS => counts.push((character, 1.0)),
            None => {}
        }
    }
    let (keys, weights): (Vec<String>, Vec<f64>) = counts.into_iter().unzip();
    Table::new(keys, [("Count", weights)])
        .ok()
        .filter(|table| !table.keys().is_empty())
        .map(|table| table.sorted())
}

/// The table's first scenarios and its heaviest keys, in their order.
pub fn cut_down(table: &Table) -> Table {
    let names: Vec<&str> = table.scenarios().iter().take(MAX_SCENARIOS).map(String::as_str).collect();
    let table = table.select(&names).expect("part of a table is a table");
    let mut keys = table.by_weight();
    keys.truncate(MAX_KEYS);
    keys.sort_unstable();
    table.keeping(&keys)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use robust_trees_core::bst::Median;
    use robust_trees_core::huffman::{Base, Reading};
    use robust_trees_core::job::{Job, Solve, Trace};
    use robust_trees_core::pareto::Groups;
    use robust_trees_core::{Budget, Metric, Problem, Scaling, TreeKind, minimax};

    use super::*;
    use crate::explorer::scene::Scene;
    use crate::saved::choices::{Branches, Shown};

    fn binary(table: &Table) -> Replay {
        huffman(table.keys(), &table.weights()[0], Base::BINARY, Branches::Canonical)
    }

    /// Builds every frame, and returns the last with the levels that it draws.
    fn played(replay: &Replay) -> (Frame, Vec<u32>) {
        let frames: Vec<Frame> = (0..replay.steps).map(|step| (replay.frame)(step, None)).collect();
        assert!(
            frames.iter().all(|frame| frame.line < replay.pseudocode.len() && frame.sentence.ends_with('.'))
        );
        let last = frames[replay.steps - 1].clone();
        let figure = &last.tree.1;
        let levels = (0..figure.keys.len())
            .map(|key| figure.level(figure.nodes[figure.node_of(key).unwrap()].row))
            .collect();
        (last, levels)
    }

    proptest! {
        #![proptest_config(crate::seeded(60))]
        #[test]
        fn each_replay_ends_in_the_real_result(rows in prop::collection::vec([0..9_u8, 0..9, 0..9], 1..11), width in 1..=3_usize) {
            let column = |at: usize| (at.to_string(), rows.iter().zip(0..).map(|(row, key)| f64::from(row[at] + u8::from(key == 0))).collect());
            let table = Table::new((0..rows.len()).map(|key| key.to_string()), (0..width).map(column)).unwrap();
            let [trees, codes] = [TreeKind::Bst, TreeKind::Huffman].map(|kind| Problem::new(&table, kind, Scaling::SumToOne).unwrap());
            let keys = table.keys();
            prop_assert_eq!(&played(&binary(&table)).1, &codes.own_levels()[0]);
            prop_assert_eq!(&played(&knuth(&table, 0, robust_trees_core::Misses::Comparisons)).1, &trees.own_levels()[0]);
            for (median, reading) in [(Median::Upper, Reading::Lengths), (Median::Lower, Reading::Codewords)] {
                prop_assert_eq!(played(&r_bst(keys, &trees, median)).1, trees.robust_levels(median, reading));
                prop_assert_eq!(played(&r_ht(keys, &codes, reading)).1, codes.robust_levels(median, reading));
            }
            let request = Solve::new(table.clone());
            let trace = Trace(request.clone()).work(&mut |_| ()).unwrap();
            prop_assert_eq!(played(&search(&request, &trees, trace)).1, minimax::search(&trees, Metric::Ratio, Budget::UNLIMITED).levels);
            let groups: Groups = rows.iter().map(|row| (row[0] % 2).to_string()).collect::<String>().parse().unwrap();
            let Beside::Fronts(fronts) = played(&front(&groups)).0.beside else { panic!("the last step shows the front") };
            let real: Vec<Vec<u32>> = groups.front().into_iter().map(|point| point.regret).collect();
            prop_assert_eq!(fronts.last().unwrap().1.iter().map(|point| point.to_vec()).collect::<Vec<_>>(), real);
        }
    }

    #[test]
    fn the_huffman_lesson_on_a_word_ends_in_the_explorers_code() {
        let table = count_characters("ABRACADABRA").unwrap();
        let (last, lengths) = played(&binary(&table));
        assert!(last.sentence.ends_with("lengths = 23."));
        assert_eq!(last.tree.1, Figure::new(TreeKind::Huffman, table.keys(), &lengths));
    }

    #[test]
    fn the_huffman_lesson_ends_in_the_explorers_codewords_in_any_base() {
        for (word, base) in ["A", "AB", "ABRACADABRA", "MISSISSIPPI RIVER"]
            .into_iter()
            .flat_map(|word| (2..8).map(move |base| (word, base)))
        {
            let mut request = Solve::new(count_characters(word).unwrap()).with_kind(TreeKind::Huffman);
            request.rules.base = Base::new(base).unwrap();
            for branches in [Branches::Lighter, Branches::Heavier, Branches::Canonical] {
                let replay =
                    huffman(request.table.keys(), &request.table.weights()[0], request.rules.base, branches);
                let scene = Scene { branches, ..Scene::of(&request, Shown::Best) };
                assert_eq!(played(&replay).0.tree.1.codewords(), scene.code().map(|code| code.codewords()));
            }
        }
    }

    #[test]
    fn the_dummies_are_seen_and_explained() {
        let table = count_characters("ABBCCCDDDD").unwrap();
        let replay = huffman(table.keys(), &table.weights()[0], Base::new(3).unwrap(), Branches::Lighter);
        let first = (replay.frame)(0, None);
        assert!(
            first.sentence.ends_with("We add 1 dummy key (×) of weight 0 to the 4 keys, which makes n = 5.")
        );
        assert_eq!(first.tree.1.labels, ["A", "B", "C", "D", "×"]);
    }

    #[test]
    fn a_lesson_whose_tree_breaks_the_limit_ends_in_one_that_does_not() {
        let table = count_characters("ABCCDDDDEEEEEEEE").unwrap();
        let rules = robust_trees_core::Rules::of(robust_trees_core::Misses::default(), Some(3));
        let problem = Problem::with_rules(&table, TreeKind::Huffman, Scaling::Raw, rules).unwrap();
        let (last, lengths) = played(&binary(&table).then_limited(&table, &problem));
        assert!(last.sentence.starts_with("That tree has depth 4") && last.sentence.ends_with("costs 32."));
        assert_eq!(lengths, [3, 3, 3, 3, 1]);
    }

    #[test]
    fn a_large_table_is_cut_down_to_its_heaviest_keys() {
        let table = Table::new(
            (0..500).map(|key| key.to_string()),
            (0..20).map(|at| (at.to_string(), (0..500).map(f64::from).collect())),
        )
        .unwrap();
        let cut = cut_down(&table);
        assert_eq!(
            (cut.keys().len(), cut.keys()[0].as_str(), cut.scenarios().len()),
            (MAX_KEYS, "460", MAX_SCENARIOS)
        );
    }
}
