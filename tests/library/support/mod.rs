//! What the test files share: reference data, seeded tables and enumeration of all trees.

pub mod naive;
pub mod reading;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use robust_trees::{Rules, Table, TreeKind};

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(240_811_422),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn bytes(path: &str) -> Vec<u8> {
    std::fs::read(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn reference(name: &str) -> serde_json::Value {
    serde_json::from_slice(&bytes(&format!("tests/data/reference/{name}"))).unwrap()
}

/// The rules that a reference case names.
pub fn rules_of(case: &serde_json::Value) -> Rules {
    let mut rules = Rules::default();
    rules.misses = serde_json::from_value(case["misses"].clone()).unwrap_or_default();
    rules.max_level = case["max_level"].as_u64().map(|limit| limit as u32);
    rules.base = serde_json::from_value(case["base"].clone()).unwrap_or_default();
    rules.unused = serde_json::from_value(case["unused"].clone()).unwrap_or_default();
    rules
}

/// A clean CSV or JSON file, read without the project's reader.
pub fn reference_table(name: &str) -> Table {
    let is_shipped = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name).exists();
    let folder = if is_shipped { "data" } else { "tests/data/reference/tables" };
    let text = String::from_utf8(bytes(&format!("{folder}/{name}"))).unwrap();
    if text.starts_with('{') {
        return serde_json::from_str(&text).unwrap();
    }
    let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
    let column = |s: usize| (rows[0][s], rows[1..].iter().map(|row| row[s].parse().unwrap()).collect());
    Table::new(rows[1..].iter().map(|row| row[0]), (1..rows[0].len()).map(column)).unwrap()
}

pub fn letters() -> Table {
    reference_table("european-letters.csv")
}

/// Keys 0, 1, … and scenarios s0, s1, …
pub fn table(columns: &[Vec<f64>]) -> Table {
    let scenarios = columns.iter().enumerate().map(|(s, weights)| (format!("s{s}"), weights.clone()));
    Table::new((0..columns[0].len()).map(|key| key.to_string()), scenarios).unwrap()
}

/// Tables rich in zeros and ties, with no scenario that is all zero.
pub fn tables(most_keys: usize, most_scenarios: usize) -> impl Strategy<Value = Table> {
    (1..=most_keys, 1..=most_scenarios, prop_oneof![Just(3_u32), Just(10), Just(1000)])
        .prop_flat_map(|(keys, scenarios, most)| {
            let weight = prop_oneof![1 => Just(0), 4 => 0..=most].prop_map(f64::from);
            let column = prop::collection::vec(weight, keys).prop_map(|mut weights| {
                if weights.iter().all(|&weight| weight == 0.0) {
                    weights[0] = 1.0;
                }
                weights
            });
            prop::collection::vec(column, scenarios)
        })
        .prop_map(|columns| table(&columns))
}

/// The level vectors of all search trees on `count` keys.
pub fn all_search_trees(count: usize) -> Vec<Vec<u32>> {
    let mut by_size: Vec<Vec<Vec<u32>>> = vec![vec![vec![]]];
    for size in 1..=count {
        let mut trees = Vec::new();
        for root in 0..size {
            for left in &by_size[root] {
                for right in &by_size[size - 1 - root] {
                    trees.push(left.iter().chain(&[0]).chain(right).map(|level| level + 1).collect());
                }
            }
        }
        by_size.push(trees);
    }
    by_size.pop().unwrap()
}

/// The length vectors of all codes on `count` keys that waste no codeword.
pub fn all_codes(count: usize) -> Vec<Vec<u32>> {
    fn extend(lengths: &mut Vec<u32>, count: usize, room: u64, all: &mut Vec<Vec<u32>>) {
        let left = (count - lengths.len()) as u64;
        if left == 0 && room == 0 {
            all.push(lengths.clone());
        }
        if left == 0 || room < left || u64::from(room.count_ones()) > left {
            return;
        }
        for length in 1..count {
            if let Some(room) = room.checked_sub(1 << (count - 1 - length)) {
                lengths.push(length as u32);
                extend(lengths, count, room, all);
                lengths.pop();
            }
        }
    }
    if count == 1 {
        return vec![vec![1]];
    }
    let mut all = Vec::new();
    extend(&mut Vec::new(), count, 1 << (count - 1), &mut all);
    all
}

pub fn all_trees(kind: TreeKind, count: usize) -> Vec<Vec<u32>> {
    if kind == TreeKind::Bst { all_search_trees(count) } else { all_codes(count) }
}

pub const KINDS: [TreeKind; 2] = [TreeKind::Bst, TreeKind::Huffman];

#[track_caller]
pub fn assert_near(got: f64, want: f64, within: f64) {
    assert!((got - want).abs() <= within, "{got} is not within {within} of {want}");
}
