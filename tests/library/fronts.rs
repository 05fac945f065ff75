//! Pareto fronts, against the reference fronts, the paper's recurrence and enumeration of all trees.

use proptest::prelude::*;
use robust_trees::bst::SearchTree;
use robust_trees::pareto::{FrontError, Groups, every_string, loss, opt, scenario_front};
use robust_trees::{Budget, Problem, Scaling, Table, TreeKind};
use serde_json::json;

use crate::support::{KINDS, all_search_trees, all_trees, config, letters, naive, reference, table, tables};

fn undominated<T: PartialOrd + Clone>(mut points: Vec<Vec<T>>) -> Vec<Vec<T>> {
    points.sort_by(|a, b| a.partial_cmp(b).unwrap());
    let mut front: Vec<Vec<T>> = Vec::new();
    for point in points {
        if !front.iter().any(|kept| kept.iter().zip(&point).all(|(kept, new)| kept <= new)) {
            front.push(point);
        }
    }
    front
}

/// Regrets from the definition, without the library's `Groups::regret`.
fn regrets(digits: &str, levels: &[u32]) -> Vec<u32> {
    let of = |group: u8| {
        let own: Vec<u32> = digits
            .bytes()
            .zip(levels)
            .filter(|(digit, _)| *digit == group)
            .map(|(_, &level)| level)
            .collect();
        own.iter().sum::<u32>() - (1..=own.len()).map(|key| key.ilog2() + 1).sum::<u32>()
    };
    (b'0'..=digits.bytes().fold(b'1', u8::max)).map(of).collect()
}

/// The front, after checking that each point's tree has exactly that point's regrets.
fn front_of(digits: &str) -> Vec<Vec<u32>> {
    let front = digits.parse::<Groups>().unwrap().front();
    for point in &front {
        assert!(SearchTree::from_levels(&point.levels).is_ok());
        assert_eq!(regrets(digits, &point.levels), point.regret);
    }
    front.into_iter().map(|point| point.regret).collect()
}

#[test]
fn reference_fronts_of_groups() {
    let all = reference("fronts.json");
    for case in ["two_groups", "three_groups"].iter().flat_map(|name| all[name].as_array().unwrap()) {
        assert_eq!(json!(front_of(case["groups"].as_str().unwrap())), case["front"]);
    }
}

#[test]
fn reference_fronts_of_every_string() {
    for case in reference("fronts.json")["every_string"].as_array().unwrap() {
        let [zeros, ones] = ["zeros", "ones"].map(|name| case[name].as_u64().unwrap() as usize);
        let front = every_string(zeros, ones).unwrap();
        assert_eq!(json!(front.iter().map(|point| point.regret).collect::<Vec<_>>()), case["front"]);
        for point in front {
            let groups: Groups = point.forced_by.parse().unwrap();
            assert_eq!(groups.sizes(), [zeros, ones]);
            assert_eq!(
                groups.staircase().get(point.regret[0] as usize).copied().unwrap_or(0),
                point.regret[1]
            );
        }
    }
}

#[test]
fn every_string_is_the_envelope_of_each_string() {
    for (zeros, ones) in (0..6_usize).flat_map(|zeros| (0..6).map(move |ones| (zeros, ones))) {
        let mut worst = vec![0; 20];
        for word in (0_u32..1 << (zeros + ones)).filter(|word| word.count_ones() as usize == ones) {
            let bits: Vec<u8> = (0..zeros + ones).map(|key| (word >> key & 1) as u8).collect();
            worst.iter_mut().zip(naive::staircase(&bits)).for_each(|(worst, beta)| *worst = beta.max(*worst));
        }
        let front: Vec<Vec<u32>> =
            every_string(zeros, ones).unwrap().iter().map(|point| point.regret.to_vec()).collect();
        assert_eq!(front, undominated((0..).zip(worst).map(|(alpha, beta)| vec![alpha, beta]).collect()));
    }
}

#[test]
fn reference_fronts_of_english_and_finnish() {
    let pair = letters().select(&["English", "Finnish"]).unwrap();
    let whole = table(
        &pair
            .weights()
            .iter()
            .map(|column| column.iter().map(|weight| (weight * 1000.0).round()).collect())
            .collect::<Vec<_>>(),
    );
    for (kind, name) in [(TreeKind::Bst, "bst"), (TreeKind::Huffman, "huffman")] {
        let front = |table: &Table, scaling| {
            scenario_front(&Problem::new(table, kind, scaling).unwrap(), Budget::UNLIMITED).unwrap()
        };
        let raw = front(&whole, Scaling::Raw);
        assert!(raw.complete);
        assert_eq!(
            json!(raw.points.iter().map(|point| point.costs.map(|cost| cost as u64)).collect::<Vec<_>>()),
            reference("fronts.json")["english_finnish"][name]
        );
        assert_eq!(front(&pair, Scaling::SumToOne).points.len(), raw.points.len());
        let partial =
            scenario_front(&Problem::new(&pair, kind, Scaling::Raw).unwrap(), Budget::steps(20)).unwrap();
        assert!(!partial.complete && (2..raw.points.len()).contains(&partial.points.len()));
    }
}

#[test]
fn refusals_name_the_cause() {
    let error = |text: &str| text.parse::<Groups>().unwrap_err();
    assert_eq!(error(" "), FrontError::Empty);
    assert_eq!(error("01x"), FrontError::NotADigit { position: 3, found: 'x' });
    assert_eq!(error("0123456"), FrontError::TooManyGroups(7));
    assert_eq!(error(&"01".repeat(201)), FrontError::TooManyKeys { keys: 402, most: 400 });
    assert_eq!(error(&"012".repeat(21)), FrontError::TooManyKeys { keys: 63, most: 60 });
    assert_eq!(every_string(14, 13), Err(FrontError::TooManyKeys { keys: 27, most: 26 }));
    assert!(every_string(usize::MAX, 1).is_err());
}

#[test]
fn the_most_lopsided_long_string_does_not_overflow() {
    let digits = format!("1{}{}", "0".repeat(337), "1".repeat(62));
    assert_eq!(front_of(&digits).last().unwrap(), &[337 * 6, 0]);
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn groups_agree_with_enumeration(digits in "[01]{1,9}|[0-2]{3,9}|[0-3]{4,9}|[025-7]{5,8}") {
        let all = all_search_trees(digits.len()).iter().map(|levels| regrets(&digits, levels)).collect();
        prop_assert_eq!(front_of(&digits), undominated(all));
    }

    #[test]
    fn two_groups_agree_with_the_papers_recurrence(digits in "[01]{1,28}|(0{1,9}|1{1,9}){1,4}") {
        let groups: Groups = digits.parse().unwrap();
        prop_assert_eq!(groups.staircase(), naive::staircase(groups.digits()));
    }

    #[test]
    fn a_root_never_gains(left in 0..200_usize, root: bool, right in 0..200_usize) {
        let all = left + usize::from(root) + right;
        prop_assert_eq!(opt(all), SearchTree::balanced(all).levels().iter().sum::<u32>() as usize);
        prop_assert!(loss(left, root, right) > 0 || root || all == 0);
    }

    #[test]
    fn scenarios_agree_with_enumeration(table in tables(8, 2).prop_filter("two scenarios", |table| table.scenarios().len() == 2)) {
        for kind in KINDS {
            let problem = Problem::new(&table, kind, Scaling::SumToOne).unwrap();
            let trees = all_trees(kind, table.keys().len());
            let front = scenario_front(&problem, Budget::UNLIMITED).unwrap();
            prop_assert!(front.complete);
            prop_assert!(front.points.iter().all(|point| trees.contains(&point.levels) && problem.score(&point.levels).costs == point.costs));
            let costs: Vec<Vec<f64>> = front.points.iter().map(|point| point.costs.to_vec()).collect();
            prop_assert_eq!(costs, undominated(trees.iter().map(|levels| problem.score(levels).costs).collect()));
        }
    }
}

#[test]
fn a_partial_front_has_its_ends_and_its_most_even_point_and_no_wide_hole() {
    let column = |step: u32| {
        (
            step.to_string(),
            (0..120).map(|key| (1e7 / f64::from(1 + (key * step + step) % 121)).round()).collect(),
        )
    };
    let table = Table::new((0..120).map(|key| key.to_string()), [7, 52].map(column)).unwrap();
    for kind in KINDS {
        let problem = Problem::new(&table, kind, Scaling::SumToOne).unwrap();
        let front = scenario_front(&problem, Budget::steps(8_000)).unwrap();
        let regrets: Vec<[f64; 2]> = front
            .points
            .iter()
            .map(|point| [0, 1].map(|side| point.costs[side] - problem.optima()[side]))
            .collect();
        let (first, last) = (regrets[0], regrets[regrets.len() - 1]);
        assert!(!front.complete && first[0] < 1e-9 && last[1] < 1e-9, "{kind:?}");
        let even =
            robust_trees::minimax::search(&problem, robust_trees::Metric::Regret, Budget::steps(2_000));
        assert!(regrets.iter().any(|regrets| regrets[0].max(regrets[1]) <= even.score.regret + 1e-9));
        // Each fifth of the way from one end to the other has its share of the points.
        let way = |point: &[f64; 2]| f64::midpoint(point[0] / last[0], 1.0 - point[1] / first[1]);
        for fifth in 0..5 {
            let count = regrets.iter().filter(|point| (5.0 * way(point)) as usize == fifth).count();
            assert!(count > regrets.len() / 25, "{kind:?}: {count} of {} in fifth {fifth}", regrets.len());
        }
    }
}
