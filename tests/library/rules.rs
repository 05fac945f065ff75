//! Failed searches and limits on depth, against HiGHS's optima and against enumeration of all trees.

use proptest::prelude::*;
use robust_trees::bst::{Median, SearchTree};
use robust_trees::huffman::{PrefixCode, Reading};
use robust_trees::minimax::search;
use robust_trees::pareto::scenario_front;
use robust_trees::table::TableError;
use robust_trees::theory::{Formulation, Model};
use robust_trees::{Budget, Metric, Misses, Problem, Rules, Scaling, Table, TreeKind};

use crate::support::{KINDS, all_trees, assert_near, config, reference, reference_table, rules_of, table};

#[test]
fn proves_every_reference_optimum() {
    for case in reference("rules.json")["cases"].as_array().unwrap() {
        let kind = serde_json::from_value(case["tree"].clone()).unwrap();
        let metric = serde_json::from_value(case["metric"].clone()).unwrap();
        let table = reference_table(case["table"].as_str().unwrap());
        let problem = Problem::with_rules(&table, kind, Scaling::SumToOne, rules_of(case)).unwrap();
        let best = search(&problem, metric, Budget::steps(100_000));
        assert!(best.proved && problem.rules().allows(&best.levels), "{case}");
        assert_near(best.score.worst(metric), case["value"].as_f64().unwrap(), 1e-6);
    }
}

#[derive(Debug, Clone)]
pub struct Case {
    pub table: Table,
    misses: Misses,
    /// The levels allowed beyond the fewest that hold the keys.
    spare: Option<u32>,
}

/// Tables in which some keys and gaps weigh nothing in any scenario, and weights differ steeply.
pub fn cases(most_keys: usize, scenarios: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Case> {
    let slots = (1..=most_keys, scenarios, 1..5_u32).prop_flat_map(|(keys, scenarios, power)| {
        let weights =
            prop::collection::vec((0..6_u32).prop_map(move |base| f64::from(base.pow(power))), scenarios);
        prop::collection::vec(prop_oneof![1 => Just(vec![0.0; scenarios]), 2 => weights], 2 * keys + 1)
    });
    (slots, any::<[bool; 2]>(), prop::option::weighted(0.8, 0..4_u32)).prop_map(
        |(slots, [has_gaps, leaf], spare)| {
            let columns = |slots: &[Vec<f64>]| -> Vec<Vec<f64>> {
                (0..slots[0].len())
                    .map(|scenario| slots.iter().map(|slot| slot[scenario]).collect())
                    .collect()
            };
            let (keys, gaps) = slots.split_at(slots.len() / 2);
            let mut weights = columns(keys);
            for column in &mut weights {
                column[keys.len() / 3] += 1.0;
            }
            let table =
                if has_gaps { table(&weights).with_gaps(columns(gaps)).unwrap() } else { table(&weights) };
            Case { table, misses: if leaf { Misses::Leaf } else { Misses::Comparisons }, spare }
        },
    )
}

impl Case {
    pub fn problem(&self, kind: TreeKind, scaling: Scaling) -> Problem {
        let mut rules = Rules::default();
        rules.misses = self.misses;
        rules.max_level = self.spare.map(|spare| kind.least_depth(self.table.keys().len()) + spare);
        Problem::with_rules(&self.table, kind, scaling, rules).unwrap()
    }

    /// Each scenario's total, with every miss found by walking down the tree.
    fn walked(&self, kind: TreeKind, levels: &[u32]) -> Vec<f64> {
        let miss = |gap: usize| {
            let (mut keys, mut steps) = (0..levels.len(), u32::from(self.misses == Misses::Leaf));
            while let Some(root) = keys.clone().min_by_key(|&key| levels[key]) {
                keys = if gap <= root { keys.start..root } else { root + 1..keys.end };
                steps += 1;
            }
            f64::from(steps)
        };
        let total = |(scenario, weights): (usize, &Vec<f64>)| {
            let gaps =
                self.table.gaps().filter(|_| kind == TreeKind::Bst).map_or(&[][..], |gaps| &gaps[scenario]);
            let hits: f64 =
                weights.iter().zip(levels).map(|(weight, &level)| weight * f64::from(level)).sum();
            hits + gaps.iter().enumerate().map(|(gap, weight)| weight * miss(gap)).sum::<f64>()
        };
        self.table.weights().iter().enumerate().map(total).collect()
    }
}

pub fn allowed_trees(problem: &Problem) -> Vec<Vec<u32>> {
    let mut trees = all_trees(problem.kind(), problem.key_count());
    trees.retain(|levels| problem.rules().allows(levels));
    trees
}

fn least(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(f64::INFINITY, f64::min)
}

/// The recurrence by range and remaining depth, trying every root.
fn naive_limited_cost(keys: &[f64], gaps: &[f64], limit: u32) -> f64 {
    let count = keys.len();
    let empty =
        |start: usize| (0..=count).map(|end| if end == start { 0.0 } else { f64::INFINITY }).collect();
    let mut costs: Vec<Vec<f64>> = (0..=count).map(empty).collect();
    for _ in 0..limit {
        let below = costs.clone();
        for (start, end) in (0..count).flat_map(|start| (start + 1..=count).map(move |end| (start, end))) {
            let weight: f64 = keys[start..end].iter().chain(&gaps[start..=end]).sum();
            costs[start][end] =
                weight + least((start..end).map(|root| below[start][root] + below[root + 1][end]));
        }
    }
    costs[0][count]
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn own_trees_and_the_mean_are_optimal(case in cases(8, 1..=3)) {
        for kind in KINDS {
            let problem = case.problem(kind, Scaling::Raw);
            let trees = allowed_trees(&problem);
            let costs: Vec<Vec<f64>> = trees.iter().map(|levels| case.walked(kind, levels)).collect();
            prop_assert!(trees.iter().zip(&costs).all(|(levels, costs)| problem.score(levels).costs == *costs));
            for (scenario, own) in problem.own_levels().iter().enumerate() {
                prop_assert!(trees.contains(own));
                prop_assert_eq!(problem.optima()[scenario], least(costs.iter().map(|costs| costs[scenario])));
            }
            prop_assert!(trees.contains(&problem.mean_levels()));
            let mean: f64 = case.walked(kind, &problem.mean_levels()).iter().sum();
            prop_assert_eq!(mean, least(costs.iter().map(|costs| costs.iter().sum())));
        }
    }

    #[test]
    fn the_search_agrees_with_brute_force_at_any_budget(case in cases(9, 1..=4), raw: bool, steps in 0..30_u32) {
        for kind in KINDS {
            let problem = case.problem(kind, if raw { Scaling::Raw } else { Scaling::SumToOne });
            let trees = allowed_trees(&problem);
            let scores: Vec<_> = trees.iter().map(|levels| problem.score(levels)).collect();
            for metric in Metric::ALL {
                let optimum = least(scores.iter().map(|score| score.worst(metric)));
                let [best, early] = [Budget::UNLIMITED, Budget::steps(steps)].map(|budget| search(&problem, metric, budget));
                let slack = 2e-9 * best.score.cost.max(1.0);
                prop_assert!(best.proved && trees.contains(&best.levels) && trees.contains(&early.levels));
                assert_near(best.score.worst(metric), optimum, slack);
                prop_assert!(early.lower_bound <= optimum + slack);
            }
        }
    }

    #[test]
    fn fronts_agree_with_brute_force(case in cases(8, 2..=2)) {
        for kind in KINDS {
            let problem = case.problem(kind, Scaling::Raw);
            let mut all: Vec<Vec<f64>> = allowed_trees(&problem).iter().map(|levels| case.walked(kind, levels)).collect();
            all.sort_by(|a, b| a.partial_cmp(b).unwrap());
            all.dedup_by(|later, kept| later[1] >= kept[1]);
            let front = scenario_front(&problem, Budget::UNLIMITED).unwrap();
            prop_assert!(front.complete && front.points.iter().all(|point| problem.rules().allows(&point.levels)));
            prop_assert_eq!(front.points.iter().map(|point| point.costs.to_vec()).collect::<Vec<_>>(), all);
        }
    }

    #[test]
    fn larger_limited_trees_agree_with_trying_every_root(case in cases(40, 1..=1)) {
        let problem = Case { misses: Misses::Comparisons, ..case.clone() }.problem(TreeKind::Bst, Scaling::Raw);
        let keys = &case.table.weights()[0];
        let gaps = case.table.gaps().map_or(vec![0.0; keys.len() + 1], |gaps| gaps[0].clone());
        let limit = problem.rules().max_level.unwrap_or(keys.len() as u32);
        prop_assert!(SearchTree::from_levels(&problem.own_levels()[0]).is_ok());
        prop_assert_eq!(problem.optima()[0], naive_limited_cost(keys, &gaps, limit));
    }

    #[test]
    fn the_robust_trees_keep_their_promises(case in cases(30, 1..=8)) {
        for (kind, median) in [(TreeKind::Bst, Median::Upper), (TreeKind::Bst, Median::Lower), (TreeKind::Huffman, Median::Upper)] {
            let problem = case.problem(kind, Scaling::SumToOne);
            let (metric, promise) = problem.guarantee();
            let levels = problem.robust_levels(median, Reading::Lengths);
            prop_assert!(problem.score(&levels).worst(metric) <= promise + 1e-9);
        }
    }
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn each_model_has_the_searchs_optimum(case in cases(5, 1..=3), metric in prop::sample::select(Metric::ALL.to_vec())) {
        let models = [(TreeKind::Bst, Formulation::Interval), (TreeKind::Bst, Formulation::Paper), (TreeKind::Huffman, Formulation::Paper)];
        for (kind, formulation) in models {
            let problem = case.problem(kind, Scaling::SumToOne);
            let levels = Model::new(&problem, metric, formulation).unwrap().solve().unwrap();
            prop_assert!(problem.rules().allows(&levels));
            assert_near(problem.score(&levels).worst(metric), search(&problem, metric, Budget::UNLIMITED).score.worst(metric), 1e-6);
        }
    }
}

#[test]
fn a_limit_that_no_tree_meets_names_the_least() {
    let mut rules = Rules::default();
    rules.max_level = Some(2);
    let refusal =
        |keys: usize, kind| Problem::with_rules(&table(&[vec![1.0; keys]]), kind, Scaling::Raw, rules).err();
    assert_eq!(refusal(4, TreeKind::Bst), Some(TableError::TooShallow { keys: 4, limit: 2, least: 3 }));
    assert_eq!(refusal(4, TreeKind::Huffman), None);
    assert_eq!(refusal(9, TreeKind::Huffman), Some(TableError::TooShallow { keys: 9, limit: 2, least: 4 }));
}

#[test]
fn unused_bytes_are_proved_under_tight_and_loose_limits() {
    let headers =
        reference_table("http-headers.csv").select(&["requests 02", "requests 10", "responses 21"]).unwrap();
    let mut before = f64::INFINITY;
    for limit in [9, 12, 18, 24, 60, 200] {
        let mut rules = Rules::default();
        rules.max_level = Some(limit);
        let problem = Problem::with_rules(&headers, TreeKind::Huffman, Scaling::SumToOne, rules).unwrap();
        let best = search(&problem, Metric::Cost, Budget::steps(100_000));
        assert!(
            best.proved && rules.allows(&best.levels) && PrefixCode::from_lengths(&best.levels).is_ok(),
            "{limit}"
        );
        assert!(best.score.cost <= before + 1e-8);
        before = best.score.cost;
    }
}
