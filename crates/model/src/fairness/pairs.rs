//! The fronts of all pairs of countries, compared.

use robust_trees_core::job::fronts::{Compared, Several};
use serde_json::json;

use crate::export::data::Records;
use crate::fairness::members::{Members, country_pairs};
use crate::plot::Plot;
use crate::wording::words::listed;

/// One pair's front in brief.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pair {
    pub countries: [&'static str; 2],
    /// Its most even point, if that is better than what all pairs reach.
    pub unusual: Option<[u32; 2]>,
    /// The most that one country pays when the other is favoured.
    pub stake: u32,
    /// Where that lies among all pairs' stakes, from 0 to 1.
    pub share: f64,
}

pub fn request(cities: usize) -> Result<Several, String> {
    country_pairs()
        .iter()
        .map(|pair| Ok(Members::of_countries(pair, cities)?.groups))
        .collect::<Result<_, _>>()
        .map(Several)
}

fn unevenness([alpha, beta]: [u32; 2]) -> (u32, u32) {
    (alpha.max(beta), alpha + beta)
}

fn most_even(front: &[[u32; 2]]) -> [u32; 2] {
    front.iter().copied().min_by_key(|&point| unevenness(point)).unwrap_or_default()
}

/// The most even of the points that all pairs reach.
pub fn shared_points(compared: &Compared) -> String {
    let least = unevenness(most_even(&compared.shared));
    listed(
        compared
            .shared
            .iter()
            .filter(|&&point| unevenness(point) == least)
            .map(|[alpha, beta]| format!("({alpha}, {beta})"))
            .collect(),
        4,
    )
}

pub fn in_brief(compared: &Compared) -> Vec<Pair> {
    let stake = |front: &Vec<[u32; 2]>| front.iter().flatten().copied().max().unwrap_or(0);
    let least = compared.fronts.iter().map(stake).min().unwrap_or(0);
    let most = compared.fronts.iter().map(stake).max().unwrap_or(0);
    let shared = unevenness(most_even(&compared.shared));
    let pair = |(countries, front)| Pair {
        countries,
        stake: stake(front),
        unusual: Some(most_even(front)).filter(|&point| unevenness(point) < shared),
        share: f64::from(stake(front) - least) / f64::from((most - least).max(1)),
    };
    country_pairs().into_iter().zip(&compared.fronts).map(pair).collect()
}

/// The front that all pairs share, over the points of their own.
pub fn plot(compared: &Compared) -> Plot {
    Plot {
        cloud: compared.fronts.iter().flatten().map(|point| point.map(f64::from)).collect(),
        ..Plot::of_points(["Regret of the row’s country", "Regret of the column’s country"], &compared.shared)
    }
}

pub fn records(compared: &Compared) -> Records {
    let mut rows = Vec::new();
    for ([first, second], front) in country_pairs().into_iter().zip(&compared.fronts) {
        rows.extend(
            front.iter().map(|[alpha, beta]| vec![json!(first), json!(second), json!(alpha), json!(beta)]),
        );
    }
    let header = ["first", "second", "regret of the first", "regret of the second"];
    Records { header: header.map(str::to_owned).to_vec(), rows }
}
