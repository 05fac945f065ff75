//! The exact search, against HiGHS's optima and against enumeration of all trees.

use proptest::prelude::*;
use robust_trees::bst::{Median, SearchTree};
use robust_trees::huffman::{PrefixCode, Reading};
use robust_trees::minimax::{Best, search, search_with_progress};
use robust_trees::{Budget, Metric, Problem, Scaling, Table, TreeKind};

use crate::support::{KINDS, all_trees, assert_near, config, reference, reference_table, table, tables};

fn assert_is_a_tree(problem: &Problem, best: &Best) {
    match problem.kind() {
        TreeKind::Bst => assert!(SearchTree::from_levels(&best.levels).is_ok()),
        TreeKind::Huffman => assert!(PrefixCode::from_lengths(&best.levels).is_ok()),
    }
    assert_eq!(problem.score(&best.levels), best.score);
}

#[test]
fn proves_every_reference_optimum() {
    for case in reference("optima.json")["cases"].as_array().unwrap() {
        let kind = serde_json::from_value(case["tree"].clone()).unwrap();
        let metric = serde_json::from_value(case["metric"].clone()).unwrap();
        let problem =
            Problem::new(&reference_table(case["table"].as_str().unwrap()), kind, Scaling::SumToOne).unwrap();
        let best = search(&problem, metric, Budget::steps(100_000));
        assert!(best.proved, "{case}");
        assert_is_a_tree(&problem, &best);
        assert_near(best.score.worst(metric), case["value"].as_f64().unwrap(), 1e-6);
    }
}

fn check_against_all_trees(table: &Table, kind: TreeKind, scaling: Scaling, steps: u32) {
    let problem = Problem::new(table, kind, scaling).unwrap();
    let scores: Vec<_> =
        all_trees(kind, table.keys().len()).iter().map(|levels| problem.score(levels)).collect();
    for metric in Metric::ALL {
        let optimum = scores.iter().map(|score| score.worst(metric)).fold(f64::INFINITY, f64::min);
        let best = search(&problem, metric, Budget::UNLIMITED);
        let slack = 2e-9 * if metric == Metric::Ratio { 1.0 } else { best.score.cost };
        assert!(best.proved);
        assert_is_a_tree(&problem, &best);
        assert_near(best.score.worst(metric), optimum, slack);
        assert!(best.mixture_bound <= optimum + slack);
        assert_near(best.mixture.iter().sum(), 1.0, 1e-9);
        let beats = |costs: &[f64]| {
            let mut gains = best.score.costs.iter().zip(costs).map(|(own, other)| own - other);
            gains.clone().all(|gain| gain >= 0.0) && gains.any(|gain| gain > 1e-7 * best.score.cost)
        };
        assert!(!scores.iter().any(|score| beats(&score.costs)), "another tree beats it in every scenario");

        let early = search(&problem, metric, Budget::steps(steps));
        assert_is_a_tree(&problem, &early);
        assert!(early.lower_bound <= optimum + slack);
        assert!(!early.proved || early.score.worst(metric) <= optimum + slack);
        for start in [problem.mean_levels(), problem.robust_levels(Median::Upper, Reading::Lengths)] {
            assert!(early.score.worst(metric) <= problem.score(&start).worst(metric) + slack);
        }
    }
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn agrees_with_brute_force_at_any_budget(table in tables(9, 5), raw: bool, steps in 0..40_u32) {
        for kind in KINDS {
            check_against_all_trees(&table, kind, if raw { Scaling::Raw } else { Scaling::SumToOne }, steps);
        }
    }

    #[test]
    fn agrees_with_brute_force_on_weights_of_any_size(
        powers in prop::collection::vec([-12.0..12.0_f64, -12.0..12.0, -12.0..12.0], 2..8),
        raw: bool,
    ) {
        let columns = [0, 1, 2].map(|scenario| powers.iter().map(|row| 10_f64.powf(row[scenario])).collect());
        for kind in KINDS {
            check_against_all_trees(&table(&columns), kind, if raw { Scaling::Raw } else { Scaling::SumToOne }, 5);
        }
    }
}

#[test]
fn zeros_ties_and_equal_scenarios_stay_cheap() {
    let column = |scenario: usize| {
        (0..100)
            .map(|key: usize| f64::from((key * key / 7 + key * scenario).is_multiple_of(3 + scenario)))
            .collect::<Vec<_>>()
    };
    let problem_of =
        |columns: &[Vec<f64>], kind| Problem::new(&table(columns), kind, Scaling::SumToOne).unwrap();
    for columns in [(0..4).map(column).collect(), vec![column(0); 12], vec![vec![1.0; 200]; 3]] {
        for (kind, metric) in KINDS.into_iter().flat_map(|kind| Metric::ALL.map(|metric| (kind, metric))) {
            assert!(
                search(&problem_of(&columns, kind), metric, Budget::steps(5_000)).proved,
                "{kind:?} {metric:?}"
            );
        }
    }
}

#[test]
fn keys_without_weight_stay_shallow() {
    let columns = [0, 1].map(|wanted| (0..129).map(|key| f64::from(key == wanted)).collect());
    for (kind, deepest) in [(TreeKind::Bst, 9), (TreeKind::Huffman, 9)] {
        let best = search(
            &Problem::new(&table(&columns), kind, Scaling::Raw).unwrap(),
            Metric::Cost,
            Budget::UNLIMITED,
        );
        assert!(best.levels.iter().all(|&level| level <= deepest));
    }
}

#[test]
fn depth_has_no_cap() {
    let steep = |base: f64| (0..28).map(|key| base.powi(key)).collect();
    let problem =
        Problem::new(&table(&[steep(2.0), steep(2.1)]), TreeKind::Huffman, Scaling::SumToOne).unwrap();
    let best = search(&problem, Metric::Regret, Budget::UNLIMITED);
    assert!(best.proved && best.score.regret == 0.0 && best.levels[0] == 27);
}

#[test]
fn a_long_search_reports_bounds_that_only_close() {
    let column = |scenario: usize| {
        (0..60)
            .map(|key: usize| ((key * key + 31 * scenario * key + scenario * scenario) % 67 % 5) as f64)
            .collect()
    };
    let problem =
        Problem::new(&table(&(0..64).map(column).collect::<Vec<_>>()), TreeKind::Bst, Scaling::SumToOne)
            .unwrap();
    let mut bounds = Vec::new();
    // Reports follow the clock, so only a budget of time is sure to give some, on a machine of any speed.
    let best = search_with_progress(&problem, Metric::Cost, Budget::seconds(0.7), |best| {
        bounds.push((best.lower_bound, best.score.cost));
    });
    assert!(!bounds.is_empty());
    bounds.push((best.lower_bound, best.score.cost));
    assert!(!best.proved && best.lower_bound < best.score.cost);
    assert!(bounds.windows(2).all(|pair| pair[0].0 <= pair[1].0 && pair[0].1 >= pair[1].1));
}

/// Scenarios that each favour their own few keys, as languages do their bytes.
fn sharply_different(keys: u32, scenarios: u32) -> Table {
    let weight =
        |key: u32, scenario: u32| 1e6 / f64::from(1 + (key * 37 + scenario * scenario * 11) % keys).powi(2);
    let column =
        |scenario: u32| (scenario.to_string(), (0..keys).map(|key| weight(key, scenario).round()).collect());
    Table::new((0..keys).map(|key| key.to_string()), (0..scenarios).map(column)).unwrap()
}

#[test]
fn a_search_that_is_not_proved_has_used_its_whole_budget() {
    for kind in KINDS {
        let problem = Problem::new(&sharply_different(200, 40), kind, Scaling::SumToOne).unwrap();
        let best = search(&problem, Metric::Regret, Budget::steps(4_000));
        assert!(!best.proved && best.steps > 4_000, "{kind:?}: {} steps", best.steps);
        assert_is_a_tree(&problem, &best);
        assert!(best.lower_bound >= best.mixture_bound && best.lower_bound < best.score.regret);
    }
}

/// Its best code has lengths that overfill the code space by less than a simplex method can see.
#[test]
fn the_header_bytes_are_proved_without_a_limit() {
    let file = std::fs::read("data/http-headers.csv").unwrap();
    let table = robust_trees::import::read(&file, &robust_trees::import::Options::default()).unwrap().table;
    let problem = Problem::new(&table, TreeKind::Huffman, Scaling::SumToOne).unwrap();
    let best = search(&problem, Metric::Cost, Budget::steps(20_000));
    assert!(best.proved);
    assert_near(best.score.cost, 5.743_135, 1e-6);
}
