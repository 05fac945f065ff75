//! The paper's constructions, each confirmed by the exact search.

use proptest::prelude::*;
use robust_trees::minimax::search;
use robust_trees::theory::{
    Formulation, Gadget, Model, TheoryError, lower_bound_family, split_shared_keys, worst_string,
};
use robust_trees::{Budget, Metric, Problem, Scaling, Table, TreeKind};

use crate::support::{KINDS, assert_near, config, letters, tables};

fn optimum(table: &Table, kind: TreeKind, metric: Metric) -> f64 {
    let best = search(&Problem::new(table, kind, Scaling::SumToOne).unwrap(), metric, Budget::steps(200_000));
    assert!(best.proved);
    best.score.worst(metric)
}

#[test]
fn no_tree_beats_the_lower_bound_families() {
    for (kind, scenarios) in
        KINDS.into_iter().flat_map(|kind| (1..=32).map(move |scenarios| (kind, scenarios)))
    {
        let (table, metric, bound) = lower_bound_family(kind, scenarios).unwrap();
        assert_eq!(optimum(&table, kind, metric), bound, "{kind:?} {scenarios}");
    }
}

#[test]
fn alpha_star_keeps_its_bound_and_can_reach_it() {
    let alpha_star = |zeros, ones| {
        worst_string(zeros, ones).map(|(groups, bound)| (groups.staircase().len() as u32 - 1, bound)).unwrap()
    };
    for (zeros, ones) in (1..12).flat_map(|zeros| (1..20).map(move |ones| (zeros, ones))) {
        let (found, bound) = alpha_star(zeros, ones);
        assert!(found <= bound);
    }
    assert_eq!(alpha_star(7, 7), (21, 21));
}

#[test]
fn models_and_gadgets_refuse_what_is_too_large() {
    let problem = |kind| Problem::new(&letters(), kind, Scaling::SumToOne).unwrap();
    let model = |kind, formulation| Model::new(&problem(kind), Metric::Cost, formulation);
    assert_eq!(
        model(TreeKind::Bst, Formulation::Interval).unwrap().solve(),
        Err(TheoryError::TooManyKeys { keys: 26, most: 12 })
    );
    assert_eq!(model(TreeKind::Huffman, Formulation::Interval).unwrap_err(), TheoryError::NotASearchTree);
    assert_eq!(Gadget::new(TreeKind::Bst, &[]).unwrap_err(), TheoryError::ListLength(0));
    assert_eq!(Gadget::new(TreeKind::Bst, &[10_000]).unwrap_err(), TheoryError::NumberTooLarge(10_000));
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn gadgets_answer_partition(numbers in prop_oneof![prop::collection::vec(0..12_u32, 1..10), prop::collection::vec(9_990..10_000_u32, 1..12)]) {
        let sum: u32 = numbers.iter().sum();
        let half = |subset: u32| 2 * (0..numbers.len()).filter(|at| subset >> at & 1 == 1).map(|at| numbers[at]).sum::<u32>() == sum;
        for kind in KINDS {
            let gadget = Gadget::new(kind, &numbers).unwrap();
            let best = search(gadget.problem(), Metric::Cost, Budget::UNLIMITED);
            let parts = gadget.partition(&best.levels);
            prop_assert_eq!(parts.is_some(), (0..1 << numbers.len()).any(half));
            prop_assert!(parts.is_none_or(|parts| parts.iter().all(|part| 2 * part.iter().sum::<u32>() == sum)));
        }
    }

    #[test]
    fn microlp_agrees_with_the_search(table in tables(6, 3), metric in prop::sample::select(Metric::ALL.to_vec())) {
        for (kind, formulation) in [(TreeKind::Bst, Formulation::Paper), (TreeKind::Bst, Formulation::Interval), (TreeKind::Huffman, Formulation::Paper)] {
            let problem = Problem::new(&table, kind, Scaling::SumToOne).unwrap();
            let levels = Model::new(&problem, metric, formulation).unwrap().solve().unwrap();
            assert_near(problem.score(&levels).worst(metric), optimum(&table, kind, metric), 1e-6);
        }
    }

    #[test]
    fn splitting_shared_keys_never_helps(table in tables(7, 2)) {
        let split = split_shared_keys(&table).unwrap();
        prop_assert!((0..split.keys().len()).all(|key| split.weights().iter().filter(|column| column[key] > 0.0).count() <= 1));
        for metric in Metric::ALL {
            prop_assert!(optimum(&split, TreeKind::Bst, metric) >= optimum(&table, TreeKind::Bst, metric) - 1e-9);
        }
    }
}
