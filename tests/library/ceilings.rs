//! Ceilings, against HiGHS's optima and against enumeration of all trees.

use proptest::prelude::*;
use robust_trees::job::Solve;
use robust_trees::theory::{Formulation, Model};
use robust_trees::{Budget, Metric, Problem, Scaling};
use robust_trees_core::job::fronts::AgainstTheRest;
use robust_trees_core::job::{Job, Least};

use crate::rules::{Case, allowed_trees, cases};
use crate::support::{KINDS, assert_near, config, letters, reference};

fn figures(problem: &Problem, metric: Metric, levels: &[u32]) -> Vec<f64> {
    let costs = problem.score(levels).costs;
    costs.iter().zip(problem.optima()).map(|(&cost, &optimum)| metric.of(cost, optimum)).collect()
}

fn meets(figures: &[f64], ceilings: &[Option<f64>]) -> bool {
    figures.iter().zip(ceilings).all(|(&figure, ceiling)| ceiling.is_none_or(|most| figure <= most + 1e-11))
}

fn worst_of_the_free(figures: &[f64], ceilings: &[Option<f64>]) -> f64 {
    let counted =
        figures.iter().zip(ceilings).filter(|(_, ceiling)| ceiling.is_none() || !ceilings.contains(&None));
    counted.map(|(&figure, _)| figure).fold(f64::MIN, f64::max)
}

fn request(case: &Case, problem: &Problem, metric: Metric, ceilings: &[Option<f64>]) -> Solve {
    let mut request = Solve::new(case.table.clone());
    request.kind = problem.kind();
    request.metric = metric;
    request.rules = problem.rules();
    request.budget = Some(Budget::steps(4_000_000));
    let named = problem.scenarios().iter().cloned().zip(ceilings);
    request.ceilings = named.filter_map(|(name, ceiling)| Some((name, (*ceiling)?))).collect();
    request
}

#[test]
fn proves_every_reference_case() {
    for case in reference("ceilings.json")["cases"].as_array().unwrap() {
        let mut request = Solve::new(letters());
        request.kind = serde_json::from_value(case["tree"].clone()).unwrap();
        request.metric = serde_json::from_value(case["metric"].clone()).unwrap();
        let given = case["ceilings"].as_object().unwrap();
        request.ceilings = given.iter().map(|(name, most)| (name.clone(), most.as_f64().unwrap())).collect();
        request.budget = Some(Budget::steps(100_000));
        let solved = request.run().unwrap();
        let Some(value) = case["value"].as_f64() else {
            assert!(solved.exact.is_none() && solved.unmet.unwrap().proved, "{case}");
            continue;
        };
        let best = solved.exact.unwrap();
        let problem = Problem::new(&letters(), request.kind, Scaling::SumToOne).unwrap();
        let ceilings: Vec<_> = solved.scenarios.iter().map(|name| given.get(name)?.as_f64()).collect();
        let figures = figures(&problem, request.metric, &best.levels);
        assert!(best.proved && meets(&figures, &ceilings), "{case}");
        assert_near(worst_of_the_free(&figures, &ceilings), value, 1e-6);
        assert_near(best.lower_bound, value, 1e-6);
    }
}

#[test]
fn a_search_that_is_cut_short_does_not_claim_that_there_is_no_tree() {
    let mut request = Solve::new(letters());
    request.ceilings = letters().scenarios().iter().map(|name| (name.clone(), 1.048)).collect();
    request.budget = Some(Budget::steps(1));
    let unmet = request.run().unwrap().unmet.unwrap();
    assert!(!unmet.proved && unmet.to_string().contains("ran out of time"));
    request.budget = Some(Budget::UNLIMITED);
    assert!(request.run().unwrap().exact.unwrap().proved);
}

/// For each scenario: no ceiling, or one that is some tree's figure in it, exactly or a little off.
fn picks() -> impl Strategy<Value = Vec<Option<(prop::sample::Index, f64)>>> {
    let shift = prop::sample::select(vec![0.0, 0.0, 0.0, -1e-6, -0.05, 0.02, 1e300, -1e300]);
    prop::collection::vec(prop::option::weighted(0.55, (any::<prop::sample::Index>(), shift)), 4)
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn the_search_agrees_with_enumeration(case in cases(7, 1..=4), picks in picks(), metric in prop::sample::select(Metric::ALL.to_vec())) {
        for kind in KINDS {
            let problem = case.problem(kind, Scaling::SumToOne);
            let mut all: Vec<Vec<f64>> = allowed_trees(&problem).iter().map(|levels| figures(&problem, metric, levels)).collect();
            // Low ceilings are the interesting ones.
            all.sort_by(|a, b| a.iter().sum::<f64>().total_cmp(&b.iter().sum()));
            let pick = |at: usize| picks[at].map(|(tree, shift)| all[tree.index(all.len().min(12))][at] + shift);
            let ceilings: Vec<Option<f64>> = (0..problem.scenarios().len()).map(pick).collect();
            let request = request(&case, &problem, metric, &ceilings);
            let solved = request.run().unwrap();
            let is_possible = |ceilings: &[Option<f64>]| all.iter().any(|tree| meets(tree, ceilings));

            let mut others = ceilings.clone();
            others[0] = None;
            let least = all.iter().filter(|tree| meets(tree, &others)).map(|tree| tree[0]).reduce(f64::min);
            let found = Least(request.clone(), "s0".to_owned()).work(&mut |_| ()).unwrap();
            let found = found.filter(|lowest| lowest.proved).map(|lowest| lowest.figure);
            prop_assert!(found.is_some() == least.is_some() && (found.unwrap_or(0.0) - least.unwrap_or(0.0)).abs() < 1e-8);

            if let Some(unmet) = solved.unmet {
                let named = problem.scenarios().iter().zip(&ceilings);
                let clash: Vec<_> = named.map(|(name, ceiling)| ceiling.filter(|_| unmet.scenarios.contains(name))).collect();
                prop_assert!(unmet.proved && !is_possible(&clash));
                for needed in (0..clash.len()).filter(|&at| clash[at].is_some()) {
                    let mut fewer = clash.clone();
                    fewer[needed] = None;
                    prop_assert!(is_possible(&fewer));
                }
                continue;
            }
            let best = solved.exact.unwrap();
            let own = figures(&problem, metric, &best.levels);
            prop_assert!(best.proved && meets(&own, &ceilings) && problem.rules().allows(&best.levels));
            let allowed = all.iter().filter(|tree| meets(tree, &ceilings));
            let optimum = allowed.map(|tree| worst_of_the_free(tree, &ceilings)).fold(f64::MAX, f64::min);
            prop_assert!((worst_of_the_free(&own, &ceilings) - optimum).abs() < 1e-8);
            let beats = |tree: &Vec<f64>| tree.iter().zip(&own).all(|(a, b)| *a <= b + 1e-12) && tree.iter().zip(&own).any(|(a, b)| *a < b - 1e-7);
            prop_assert!(!all.iter().any(beats));
        }
    }
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn one_against_the_rest_is_the_whole_staircase(case in cases(7, 2..=4), metric in prop::sample::select(Metric::ALL.to_vec())) {
        for kind in KINDS {
            let problem = case.problem(kind, Scaling::SumToOne);
            let pair = |levels: &Vec<u32>| {
                let figures = figures(&problem, metric, levels);
                [figures[0], figures[1..].iter().copied().fold(f64::MIN, f64::max)].map(|figure| (figure * 1e9 + 0.37).floor() as i64)
            };
            let mut staircase: Vec<[i64; 2]> = allowed_trees(&problem).iter().map(pair).collect();
            staircase.sort_unstable();
            staircase.dedup_by(|next, last| next[1] >= last[1]);
            let (front, _) = AgainstTheRest(request(&case, &problem, metric, &[]), "s0".to_owned()).work(&mut |_| ()).unwrap();
            prop_assert!(front.complete);
            prop_assert_eq!(front.points.iter().map(|point| pair(&point.levels)).collect::<Vec<_>>(), staircase);
        }
    }

    #[test]
    fn microlp_agrees_under_a_ceiling(case in cases(5, 2..=3), most in 1.001..1.3) {
        for kind in KINDS {
            let problem = case.problem(kind, Scaling::SumToOne);
            let mut ceilings = vec![None; problem.scenarios().len()];
            ceilings[0] = Some(most);
            let request = request(&case, &problem, Metric::Ratio, &ceilings);
            let model = Model::with_ceilings(&problem, Metric::Ratio, Formulation::Paper, &request.ceilings).unwrap();
            let theirs = figures(&problem, Metric::Ratio, &model.solve().unwrap());
            prop_assert!(meets(&theirs, &ceilings));
            assert_near(worst_of_the_free(&theirs, &ceilings), request.run().unwrap().exact.unwrap().lower_bound, 1e-6);
        }
    }
}
