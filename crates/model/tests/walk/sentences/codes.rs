//! What makes the sentences true that only codes have.

use super::Said;
use crate::reading::read;
use crate::truth::Scenario;

fn shares(scenario: &Scenario) -> impl Iterator<Item = f64> {
    let whole: f64 = scenario.weights.iter().sum();
    scenario.weights.iter().map(move |weight| weight / whole)
}

fn entropy_of(said: &Said, scenario: &Scenario) -> f64 {
    shares(scenario)
        .filter(|&share| share > 0.0)
        .map(|share| -share * share.log(said.truth.base.into()))
        .sum()
}

fn names_the_digit(said: &Said, part: usize) -> bool {
    said.parts[part].starts_with("bit") == (said.truth.base == 2)
}

pub fn entropy(said: &Said) -> bool {
    names_the_digit(said, 1)
        && said.truth.scenarios.iter().any(|one| said.states_cost(0, entropy_of(said, one)))
}

pub fn entropy_of_one(said: &Said) -> bool {
    said.parts[0] == said.truth.base.to_string()
        && said.states_cost(1, entropy_of(said, &said.truth.scenarios[0]))
}

pub fn efficiency(said: &Said) -> bool {
    let one = &said.truth.scenarios[0];
    said.states_cost(0, 100.0 * entropy_of(said, one) / said.truth.average(one, said.shown()))
}

pub fn variance(said: &Said) -> bool {
    let one = &said.truth.scenarios[0];
    let squares: f64 =
        shares(one).zip(said.shown()).map(|(share, &length)| share * f64::from(length * length)).sum();
    read(said.parts[0]).states(squares - said.truth.average(one, said.shown()).powi(2), 1e-9)
}

pub fn longer_than_fixed(said: &Said) -> bool {
    let length = read(said.parts[1]).value as u32;
    let (fixed, kept) =
        (vec![length; said.shown().len()], said.truth.is_dropped.iter().filter(|is| !**is).count());
    names_the_digit(said, 2)
        && said.truth.base.pow(length) as usize >= kept
        && said.each(0, |one| said.truth.cost(one, &fixed) < said.truth.cost(one, said.shown()))
}

pub fn size_in_bytes(said: &Said) -> bool {
    let bytes = |one: &Scenario| (said.truth.total(one, said.shown()) / 8.0).ceil();
    let holds = |part: &str| {
        let size = read(part.split(' ').next().unwrap()).value;
        match part.split_once(" for ") {
            Some((_, whose)) if !whose.ends_with("together") => size == bytes(said.truth.named(whose)),
            _ => size == said.truth.used().map(bytes).sum::<f64>(),
        }
    };
    said.truth.base == 2 && said.names(0).into_iter().all(holds)
}

pub fn unused(said: &Said) -> bool {
    let count =
        (0..said.shown().len()).filter(|&key| said.truth.used().all(|one| one.weights[key] == 0.0)).count();
    said.parts[0] == count.to_string() && said.parts[1].is_empty() == said.truth.is_dropped.contains(&true)
}

/// With them, the keys fill a tree exactly.
pub fn dummies(said: &Said) -> bool {
    let (base, longest) = (said.truth.base, *said.shown().iter().max().unwrap());
    let taken: u32 =
        said.shown().iter().filter(|&&length| length > 0).map(|length| base.pow(longest - length)).sum();
    said.parts[0] == (base.pow(longest) - taken).to_string()
}
