//! Knuth, Huffman, R-BST and R-HT against textbooks, the paper and enumeration.

use proptest::prelude::*;
use robust_trees::bst::{LevelError, Median, SearchTree};
use robust_trees::huffman::{LengthError, PrefixCode, Reading, Rest};
use robust_trees::table::TableError;
use robust_trees::{Metric, Problem, Scaling, Table, TreeKind};

use crate::support::{
    KINDS, all_search_trees, all_trees, assert_near, config, letters, reference, table, tables,
};

fn scaled(table: &Table, kind: TreeKind) -> Problem {
    Problem::new(table, kind, Scaling::SumToOne).unwrap()
}

fn raw(weights: Vec<f64>, kind: TreeKind) -> Problem {
    Problem::new(&table(&[weights]), kind, Scaling::Raw).unwrap()
}

fn assert_figures(problem: &Problem, levels: &[u32], want: [f64; 3]) {
    for (metric, want) in Metric::ALL.into_iter().zip(want) {
        assert_near(problem.score(levels).worst(metric), want, 5e-5);
    }
}

#[test]
fn letters_match_the_independent_figures() {
    let bst = scaled(&letters(), TreeKind::Bst);
    assert_figures(&bst, &bst.robust_levels(Median::Upper, Reading::Lengths), [3.8758, 1.2144, 0.6785]);
    assert_figures(&bst, &bst.robust_levels(Median::Lower, Reading::Lengths), [3.8371, 1.1772, 0.5605]);
    assert_figures(&bst, &bst.mean_levels(), [3.3840, 1.0576, 0.1820]);
    let code = scaled(&letters(), TreeKind::Huffman);
    assert_figures(&code, &code.mean_levels(), [4.2698, 1.0587, 0.2346]);
    assert_figures(&code, &code.robust_levels(Median::Upper, Reading::Lengths), [4.3949, 1.0891, 0.3550]);
    assert_near(code.score(&code.robust_levels(Median::Upper, Reading::Codewords)).regret, 2.17, 0.005);
}

#[test]
fn three_key_example_has_five_trees_and_three_winners() {
    let problem =
        scaled(&table(&[vec![0.0, 0.25, 0.75], vec![4.0 / 9.0, 2.0 / 9.0, 1.0 / 3.0]]), TreeKind::Bst);
    let trees = all_search_trees(3);
    let costs: Vec<_> = trees.iter().map(|levels| problem.score(levels).costs).collect();
    let want = [(11, 17), (9, 16), (7, 16), (6, 17), (5, 19)];
    assert_eq!(costs, want.map(|(a, b)| [f64::from(a) / 4.0, f64::from(b) / 9.0]));
    let winner = |metric| {
        let figure = |levels: &[u32]| problem.score(levels).worst(metric);
        trees.iter().min_by(|a, b| figure(a).total_cmp(&figure(b))).unwrap().clone()
    };
    assert_eq!(Metric::ALL.map(winner), [[2, 1, 2], [3, 2, 1], [2, 3, 1]]);
}

#[test]
fn textbook_costs() {
    for case in reference("textbook.json").as_array().unwrap() {
        let mut table = table(&[serde_json::from_value(case["weights"].clone()).unwrap()]);
        if let Ok(gaps) = serde_json::from_value(case["gaps"].clone()) {
            table = table.with_gaps(vec![gaps]).unwrap();
        }
        let kind = serde_json::from_value(case["tree"].clone()).unwrap();
        let problem =
            Problem::with_rules(&table, kind, Scaling::Raw, crate::support::rules_of(case)).unwrap();
        assert_eq!(problem.optima(), [case["total_cost"].as_f64().unwrap()], "{}", case["source"]);
    }
}

#[test]
fn one_key_has_level_one_and_the_codeword_zero() {
    for kind in KINDS {
        let problem = scaled(&table(&[vec![3.0], vec![5.0], vec![1.0]]), kind);
        for reading in [Reading::Lengths, Reading::Codewords] {
            assert_eq!(problem.robust_levels(Median::Upper, reading), [1]);
        }
    }
    assert_eq!(PrefixCode::from_lengths(&[1]).unwrap().codewords(), ["0"]);
}

#[test]
fn empty_tables_and_zero_scenarios() {
    let refusal = |table: Table| Problem::new(&table, TreeKind::Bst, Scaling::Raw).unwrap_err();
    assert_eq!(refusal(table(&[vec![]])), TableError::NoKeys);
    assert_eq!(refusal(table(&[vec![0.0, 0.0]])), TableError::NoScenarios);
    let problem = scaled(&table(&[vec![0.0, 0.0], vec![1.0, 2.0]]), TreeKind::Bst);
    assert_eq!((problem.set_aside(), problem.scenarios()), (&["s0".to_owned()][..], &["s1".to_owned()][..]));
}

#[test]
fn bad_tables_name_the_place() {
    let message =
        |keys: [&str; 2], weights: Vec<f64>| Table::new(keys, [("North", weights)]).unwrap_err().to_string();
    assert_eq!(message(["a", "a"], vec![1.0, 2.0]), "The key “a” appears twice.");
    assert_eq!(
        message(["a", " "], vec![1.0, -2.0]),
        "Key “␣”, scenario “North”: a weight cannot be negative."
    );
    assert!(message(["a", "b"], vec![1.0, f64::NAN]).contains("not a number"));
    assert!(message(["a", "b"], vec![1.0]).contains("one weight for each key"));
}

#[test]
fn zero_weights_stay_shallow() {
    let mut weights = vec![0.0; 128];
    weights[0] = 1.0;
    for kind in KINDS {
        assert_eq!(raw(weights.clone(), kind).own_levels()[0].iter().max(), Some(&8));
    }
}

#[test]
fn decimal_ties_break_as_whole_ones_do() {
    for kind in KINDS {
        let decimal = raw(vec![0.1, 0.2, 0.3, 0.3, 0.1, 0.7], kind);
        assert_eq!(decimal.own_levels(), raw(vec![1.0, 2.0, 3.0, 3.0, 1.0, 7.0], kind).own_levels());
    }
    assert_eq!(raw(vec![1.0, 1.0, 1.0], TreeKind::Huffman).own_levels(), [[1, 2, 2]]);
}

#[test]
fn sums_past_32_bits_are_exact() {
    assert_eq!(raw(vec![4e12, 4e12 + 1.0], TreeKind::Bst).optima(), [12e12 + 1.0]);
    assert_eq!(raw(vec![4e12, 1.0, 4e12], TreeKind::Huffman).optima(), [12e12 + 2.0]);
}

#[test]
fn paths_and_codewords_past_64_bits() {
    let weights: Vec<f64> = (0..100).map(|power| 3_f64.powi(power)).collect();
    let levels: Vec<u32> = (1..=100).rev().collect();
    assert_eq!(raw(weights.clone(), TreeKind::Bst).own_levels(), [levels]);
    let code = PrefixCode::from_lengths(&raw(weights, TreeKind::Huffman).own_levels()[0]).unwrap();
    assert_eq!(code.codewords()[1], "1".repeat(99));
    assert_eq!(code.decode([true; 99]).keys, [1]);
    let long_path: Vec<u32> = (1..=200_000).collect();
    assert_eq!(SearchTree::from_levels(&long_path).unwrap().path(199_999).len(), 200_000);
}

#[test]
fn invalid_levels_and_lengths_name_the_cause() {
    assert_eq!(SearchTree::from_levels(&[1, 2, 3, 2]), Err(LevelError::NotSeparated(1, 3)));
    assert_eq!(SearchTree::from_levels(&[3, 2, 3]), Err(LevelError::SkipsLevel(1)));
    assert_eq!(PrefixCode::from_lengths(&[1, 0]), Err(LengthError::OutOfRange(1)));
    assert_eq!(PrefixCode::from_lengths(&[2, 2, 2, 2, 9]), Err(LengthError::TooShort));
}

#[test]
fn decoding_points_at_what_is_left() {
    let code = PrefixCode::from_lengths(&[1, 3]).unwrap();
    assert_eq!(code.decode([false, true, false]).rest, Rest::Unfinished(1));
    assert_eq!(code.decode([false, true, true]).rest, Rest::Unknown(1));
}

#[test]
fn exactly_the_real_trees_validate_and_rotations_undo() {
    let trees = all_search_trees(5);
    for number in 0..6_u32.pow(5) {
        let levels: Vec<u32> = (0..5).map(|digit| number / 6_u32.pow(digit) % 6).collect();
        let tree = SearchTree::from_levels(&levels);
        assert_eq!(tree.is_ok(), trees.contains(&levels), "{levels:?}");
        let Ok(tree) = tree else { continue };
        for (key, parent) in tree.parents().iter().enumerate() {
            let Some(parent) = *parent else { continue };
            assert_eq!(tree.rotated(key).parents()[parent], Some(key));
            assert_eq!(tree.rotated(key).rotated(parent), tree);
        }
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn optima_match_enumeration(table in tables(7, 3)) {
        for kind in KINDS {
            let problem = Problem::new(&table, kind, Scaling::Raw).unwrap();
            let costs: Vec<_> = all_trees(kind, table.keys().len()).iter().map(|levels| problem.score(levels).costs).collect();
            for (scenario, &optimum) in problem.optima().iter().enumerate() {
                prop_assert_eq!(optimum, costs.iter().map(|costs| costs[scenario]).fold(f64::INFINITY, f64::min));
            }
            let least_sum = costs.iter().map(|costs| costs.iter().sum()).fold(f64::INFINITY, f64::min);
            prop_assert_eq!(problem.score(&problem.mean_levels()).costs.iter().sum::<f64>(), least_sum);
        }
    }

    #[test]
    fn both_guarantees_hold_key_by_key(table in tables(40, 9)) {
        let (bst, code) = (scaled(&table, TreeKind::Bst), scaled(&table, TreeKind::Huffman));
        let k = table.scenarios().len() as f64;
        let (factor, extra) = ((k + 1.0).log2().ceil(), k.log2().ceil());
        prop_assert_eq!((bst.guarantee(), code.guarantee()), ((Metric::Ratio, factor), (Metric::Regret, extra)));
        for (median, reading) in [(Median::Upper, Reading::Lengths), (Median::Lower, Reading::Codewords)] {
            let (levels, lengths) = (bst.robust_levels(median, reading), code.robust_levels(median, reading));
            prop_assert!(SearchTree::from_levels(&levels).is_ok() && PrefixCode::from_lengths(&lengths).is_ok());
            for own in bst.own_levels() {
                prop_assert!(levels.iter().zip(own).all(|(&level, &own)| level <= factor as u32 * own));
            }
            for own in code.own_levels() {
                prop_assert!(lengths.iter().zip(own).all(|(&length, &own)| length <= extra as u32 + own));
            }
        }
    }

    #[test]
    fn shuffled_rows_sort_to_the_same_table(
        (table, order) in tables(20, 4).prop_flat_map(|table| {
            let order = Just((0..table.keys().len()).collect::<Vec<_>>()).prop_shuffle();
            (Just(table), order)
        })
    ) {
        let columns = table.scenarios().iter().zip(table.weights());
        let columns = columns.map(|(name, weights)| (name, order.iter().map(|&key| weights[key]).collect()));
        let shuffled = Table::new(order.iter().map(|&key| &table.keys()[key]), columns).unwrap().sorted();
        for kind in KINDS {
            let robust = |table| scaled(table, kind).robust_levels(Median::Upper, Reading::Lengths);
            prop_assert_eq!(robust(&shuffled), robust(&table));
        }
        prop_assert_eq!(shuffled, table);
    }

    #[test]
    fn messages_decode_to_themselves(table in tables(30, 1), picks in prop::collection::vec(0..30_usize, 0..40)) {
        let code = PrefixCode::from_lengths(&scaled(&table, TreeKind::Huffman).own_levels()[0]).unwrap();
        let message: Vec<usize> = picks.iter().map(|pick| pick % table.keys().len()).collect();
        let codewords = code.codewords();
        let decoded = code.decode(message.iter().flat_map(|&key| codewords[key].chars()).map(|bit| bit == '1'));
        prop_assert_eq!((decoded.keys, decoded.rest), (message, Rest::Nothing));
    }
}

#[test]
fn the_papers_likely_table_gives_its_published_figures() {
    let table = crate::support::reference_table("paper-letters.csv");
    let [bst, code] = KINDS.map(|kind| scaled(&table, kind));
    for (problem, optima) in [(&bst, [3.389, 1.047, 0.151]), (&code, [4.271, 1.038, 0.155])] {
        for (metric, want) in Metric::ALL.into_iter().zip(optima) {
            let best = robust_trees::minimax::search(problem, metric, robust_trees::Budget::UNLIMITED);
            assert_near(best.score.worst(metric), want, 5.1e-4);
        }
    }
    assert_figures(&code, &code.robust_levels(Median::Lower, Reading::Lengths), [4.4248, 1.0914, 0.3643]);
    assert_figures(&bst, &bst.robust_levels(Median::Upper, Reading::Lengths), [4.1604, 1.3055, 0.9737]);
    assert_figures(&bst, &bst.robust_levels(Median::Lower, Reading::Lengths), [3.9112, 1.2156, 0.6823]);
}
