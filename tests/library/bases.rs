//! Codes in other bases and without unused keys, against HiGHS's optima and against enumeration of all codes.

use proptest::prelude::*;
use robust_trees::bst::Median;
use robust_trees::huffman::{Base, PrefixCode, Reading, Rest};
use robust_trees::job::Solve;
use robust_trees::minimax::search;
use robust_trees::pareto::scenario_front;
use robust_trees::theory::{Formulation, Model};
use robust_trees::{Budget, Metric, Problem, Rules, Scaling, Table, TreeKind, Unused};

use crate::support::{assert_near, config, letters, reference, reference_table, rules_of, table};

#[test]
fn one_scenario_has_the_textbooks_cost() {
    for case in reference("bases.json")["one_scenario"].as_array().unwrap() {
        let table = table(&[serde_json::from_value(case["weights"].clone()).unwrap()]);
        let problem = Problem::with_rules(&table, TreeKind::Huffman, Scaling::Raw, rules_of(case)).unwrap();
        assert_near(problem.optima()[0], case["cost"].as_f64().unwrap(), 1e-12);
    }
}

#[test]
fn proves_every_reference_optimum() {
    for case in reference("bases.json")["cases"].as_array().unwrap() {
        let mut request = Solve::new(reference_table(case["table"].as_str().unwrap()));
        (request.kind, request.rules) = (TreeKind::Huffman, rules_of(case));
        request.metric = serde_json::from_value(case["metric"].clone()).unwrap();
        request.budget = Some(Budget::steps(2_000_000));
        let ceilings = case["ceilings"].as_object().into_iter().flatten();
        request.ceilings = ceilings.map(|(name, most)| (name.clone(), most.as_f64().unwrap())).collect();
        let best = request.run().unwrap().exact.unwrap();
        assert!(best.proved && request.rules.allows(&best.levels), "{case}");
        assert!(PrefixCode::canonical(&best.levels, request.rules.base).is_ok(), "{case}");
        assert_near(best.lower_bound, case["value"].as_f64().unwrap(), 1e-6);
    }
}

#[test]
fn a_bad_base_or_a_tight_limit_names_its_cause() {
    assert_eq!(
        Base::new(17).unwrap_err().to_string(),
        "The base of a code goes from 2 to 16, and cannot be 17."
    );
    let mut rules = Rules::default();
    (rules.base, rules.max_level) = (Base::new(5).unwrap(), Some(2));
    assert_eq!(
        Problem::with_rules(&letters(), TreeKind::Huffman, Scaling::Raw, rules).unwrap_err().to_string(),
        "In base 5, 26 keys do not fit within a depth of 2. The least limit that works is 3."
    );
}

#[derive(Debug, Clone)]
struct Case {
    table: Table,
    rules: Rules,
}

/// Tables in which some keys weigh nothing in any scenario, and weights differ steeply.
fn cases(
    most_keys: usize,
    scenarios: std::ops::RangeInclusive<usize>,
    most_base: u32,
) -> impl Strategy<Value = Case> {
    let rows =
        (1..=most_keys, scenarios, 1..7_u32, 1..6_u32).prop_flat_map(|(keys, scenarios, power, used)| {
            let weights =
                prop::collection::vec((0..7_u32).prop_map(move |root| f64::from(root.pow(power))), scenarios);
            prop::collection::vec(prop_oneof![1 => Just(vec![0.0; scenarios]), used => weights], keys)
        });
    (rows, 2..=most_base, prop::bool::weighted(0.3), prop::option::of(0..3_u32)).prop_map(
        |(mut rows, base, drops, spare)| {
            rows[0].iter_mut().for_each(|weight| *weight += 1.0);
            let columns: Vec<Vec<f64>> =
                (0..rows[0].len()).map(|at| rows.iter().map(|row| row[at]).collect()).collect();
            let mut case = Case { table: table(&columns), rules: Rules::default() };
            case.rules.base = Base::new(base).unwrap();
            case.rules.unused = if drops { Unused::Drop } else { Unused::Keep };
            let kept = (0..rows.len()).filter(|&key| case.is_kept(key)).count() as u32;
            case.rules.max_level =
                spare.map(|spare| spare + (1..9).find(|&depth| base.pow(depth) >= kept).unwrap());
            case
        },
    )
}

impl Case {
    fn is_kept(&self, key: usize) -> bool {
        self.rules.unused == Unused::Keep || self.table.weights().iter().any(|column| column[key] > 0.0)
    }

    fn problem(&self, scaling: Scaling) -> Problem {
        Problem::with_rules(&self.table, TreeKind::Huffman, scaling, self.rules).unwrap()
    }

    /// Every code within the limit in which no codeword can be shortened. It is built level by level: some keys take a
    /// place on a level, and all its other places are split.
    fn codes(&self) -> Vec<Vec<u32>> {
        let (count, base) = (self.table.keys().len(), self.rules.base.get());
        let kept: Vec<usize> = (0..count).filter(|&key| self.is_kept(key)).collect();
        let (mut codes, mut open) = (Vec::new(), vec![(vec![0; count], kept, base, 1)]);
        while let Some((lengths, left, places, level)) = open.pop() {
            for chosen in 0..1_usize << left.len() {
                let (mut lengths, mut deeper) = (lengths.clone(), Vec::new());
                for (at, &key) in left.iter().enumerate() {
                    lengths[key] = level;
                    deeper.extend((chosen >> at & 1 == 0).then_some(key));
                }
                let Some(free) = places.checked_sub(left.len() - deeper.len()) else { continue };
                if deeper.is_empty() && (free < base - 1 || level == 1) {
                    codes.push(lengths);
                } else if free > 0 && deeper.len() > free {
                    open.push((lengths, deeper, free * base, level + 1));
                }
            }
        }
        codes.retain(|lengths| self.rules.allows(lengths));
        codes
    }

    fn totals(&self, lengths: &[u32]) -> Vec<f64> {
        let total = |column: &Vec<f64>| {
            column.iter().zip(lengths).map(|(weight, &length)| weight * f64::from(length)).sum()
        };
        self.table.weights().iter().map(total).collect()
    }
}

fn least(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(f64::INFINITY, f64::min)
}

proptest! {
    #![proptest_config(config(1000))]

    #[test]
    fn own_codes_and_the_mean_are_optimal(case in cases(8, 1..=3, 6)) {
        let (problem, codes) = (case.problem(Scaling::Raw), case.codes());
        let totals: Vec<Vec<f64>> = codes.iter().map(|code| case.totals(code)).collect();
        for (scenario, own) in problem.own_levels().iter().enumerate() {
            prop_assert!(codes.contains(own));
            prop_assert_eq!(problem.optima()[scenario], least(totals.iter().map(|totals| totals[scenario])));
        }
        prop_assert!(codes.contains(&problem.mean_levels()));
        let mean: f64 = case.totals(&problem.mean_levels()).iter().sum();
        prop_assert_eq!(mean, least(totals.iter().map(|totals| totals.iter().sum())));
    }

    #[test]
    fn the_search_agrees_with_brute_force_at_any_budget(case in cases(9, 2..=4, 6), raw: bool, steps in 0..30_u32) {
        let problem = case.problem(if raw { Scaling::Raw } else { Scaling::SumToOne });
        let codes = case.codes();
        let scores: Vec<_> = codes.iter().map(|code| problem.score(code)).collect();
        for metric in Metric::ALL {
            let optimum = least(scores.iter().map(|score| score.worst(metric)));
            let [best, early] = [Budget::UNLIMITED, Budget::steps(steps)].map(|budget| search(&problem, metric, budget));
            let slack = 2e-9 * best.score.cost.max(1.0);
            prop_assert!(best.proved && codes.contains(&best.levels) && codes.contains(&early.levels));
            assert_near(best.score.worst(metric), optimum, slack);
            prop_assert!(early.lower_bound <= optimum + slack);
        }
    }

    #[test]
    fn a_ceiling_agrees_with_brute_force(case in cases(8, 2..=3, 6), metric in prop::sample::select(Metric::ALL.to_vec()), pick: prop::sample::Index, is_below: bool) {
        let problem = case.problem(Scaling::SumToOne);
        let figures = |code: &Vec<u32>| -> Vec<f64> {
            problem.score(code).costs.iter().zip(problem.optima()).map(|(&cost, &best)| metric.of(cost, best)).collect()
        };
        let all: Vec<Vec<f64>> = case.codes().iter().map(figures).collect();
        let most = pick.get(&all)[0] - if is_below { 1.234_567e-7 } else { 0.0 };
        let allowed = all.iter().filter(|figures| figures[0] <= most + 1e-10);
        let optimum = least(allowed.map(|figures| figures[1..].iter().copied().fold(0.0, f64::max)));
        let mut request = Solve::new(case.table.clone());
        (request.kind, request.metric, request.rules) = (TreeKind::Huffman, metric, case.rules);
        (request.ceilings, request.budget) = (vec![("s0".to_owned(), most)], Some(Budget::UNLIMITED));
        let solved = request.run().unwrap();
        prop_assert_eq!(solved.unmet.is_some_and(|unmet| unmet.proved), optimum.is_infinite());
        if let Some(best) = solved.exact {
            prop_assert!(best.proved && figures(&best.levels)[0] <= most + 1e-8);
            assert_near(best.lower_bound, optimum, 1e-8);
        }
    }

    #[test]
    fn fronts_agree_with_brute_force(case in cases(8, 2..=2, 6)) {
        let codes = case.codes();
        let mut all: Vec<Vec<f64>> = codes.iter().map(|code| case.totals(code)).collect();
        all.sort_by(|a, b| a.partial_cmp(b).unwrap());
        all.dedup_by(|later, kept| later[1] >= kept[1]);
        let front = scenario_front(&case.problem(Scaling::Raw), Budget::UNLIMITED).unwrap();
        prop_assert!(front.complete && front.points.iter().all(|point| codes.contains(&point.levels)));
        prop_assert_eq!(front.points.iter().map(|point| point.costs.to_vec()).collect::<Vec<_>>(), all);
    }

    #[test]
    fn r_ht_keeps_its_guarantee_for_each_key(case in cases(40, 1..=20, 16)) {
        let (problem, base) = (case.problem(Scaling::SumToOne), case.rules.base);
        let extra = (0..9).find(|&digits| base.get().pow(digits) >= problem.scenarios().len()).unwrap();
        prop_assert_eq!(problem.guarantee(), (Metric::Regret, f64::from(extra)));
        for reading in [Reading::Lengths, Reading::Codewords] {
            let lengths = problem.robust_levels(Median::Upper, reading);
            prop_assert!(PrefixCode::canonical(&lengths, base).is_ok());
            for (key, &length) in lengths.iter().enumerate() {
                prop_assert_eq!(length > 0, case.is_kept(key));
                prop_assert!(problem.own_levels().iter().all(|own| length <= own[key] + extra));
            }
        }
    }

    #[test]
    fn a_message_reads_back_in_any_base(case in cases(40, 1..=1, 16), message: Vec<prop::sample::Index>) {
        let base = case.rules.base;
        let canonical = PrefixCode::canonical(&case.problem(Scaling::Raw).own_levels()[0], base).unwrap();
        let words = canonical.codewords();
        let code = PrefixCode::from_codewords(&words, base).unwrap();
        prop_assert_eq!(&code.codewords(), &words);
        let keys: Vec<usize> = message.iter().map(|at| at.index(words.len())).filter(|&key| case.is_kept(key)).collect();
        let read = code.decode_digits(keys.iter().flat_map(|&key| words[key].chars()).map(|digit| base.value_of(digit).unwrap()));
        prop_assert_eq!((read.keys, read.rest), (keys, Rest::Nothing));
    }
}

proptest! {
    #![proptest_config(config(150))]

    /// Tables too large to enumerate, where the bound has to work.
    #[test]
    fn the_model_has_the_searchs_optimum(case in cases(14, 1..=3, 6), metric in prop::sample::select(Metric::ALL.to_vec())) {
        prop_assume!(!case.rules.base.is_binary() || case.table.keys().len() < 8);
        let problem = case.problem(Scaling::SumToOne);
        let lengths = Model::new(&problem, metric, Formulation::Paper).unwrap().solve().unwrap();
        prop_assert!(case.rules.allows(&lengths) && (0..lengths.len()).all(|key| (lengths[key] > 0) == case.is_kept(key)));
        assert_near(problem.score(&lengths).worst(metric), search(&problem, metric, Budget::UNLIMITED).score.worst(metric), 1e-6);
    }
}
