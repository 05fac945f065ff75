//! A metric's figure in the form that sentences use, rounded so that it stays true.

use robust_trees_core::{Metric, TOLERANCE};

use super::words::{decimals, figure, short};

/// A ratio as the percentage above 1, and a cost or a regret as it is. It is rounded to the nearest.
pub fn amount(metric: Metric, value: f64) -> String {
    if metric != Metric::Ratio {
        return figure(value);
    }
    match percent(value) {
        tiny if tiny.abs() < 5e-4 => "0%".to_owned(),
        small if small.abs() < 0.05 => format!("{small:.3}%"),
        other => format!("{other:.1}%"),
    }
}

/// The same, after "about" unless it is exact.
pub fn about(metric: Metric, value: f64) -> String {
    roughly(&amount(metric, value), in_units_shown(metric, value).0)
}

/// A plain number without zeros at its end, after "about" unless it is exact.
pub fn about_short(value: f64) -> String {
    roughly(&short(value), value)
}

/// The same with one more digit.
pub fn about_finer(value: f64) -> String {
    roughly(&finer(Metric::Cost, value), value)
}

/// A number for a label, which has no room for "about". Exactly 1 is written "1", and 1.0004 is written "1.000".
pub fn short_if_exact(value: f64) -> String {
    if about_short(value) == short(value) { short(value) } else { figure(value) }
}

fn roughly(text: &str, value: f64) -> String {
    let shown: f64 = text.trim_end_matches('%').parse().unwrap_or(f64::NAN);
    if (shown - value).abs() <= TOLERANCE * value.abs() { text.to_owned() } else { format!("about {text}") }
}

/// A lower bound, rounded down. Bounds have one digit more than figures, so that two near ones can be told apart.
pub fn at_least(metric: Metric, value: f64) -> String {
    bound(metric, value, down)
}

/// An upper bound, rounded up.
pub fn at_most(metric: Metric, value: f64) -> String {
    bound(metric, value, up)
}

/// With the digits of a bound, and rounded to the nearest.
pub fn finer(metric: Metric, value: f64) -> String {
    bound(metric, value, f64::round)
}

/// A lower limit with the digits of a figure.
pub fn rounded_down(value: f64) -> String {
    rounded(value, decimals(value), down)
}

/// In units of the last digit. It keeps 0.25 from being rounded to 0.2499.
const SLACK: f64 = 1e-7;

fn down(units: f64) -> f64 {
    (units + SLACK).floor()
}

fn up(units: f64) -> f64 {
    (units - SLACK).ceil()
}

fn bound(metric: Metric, value: f64, round: fn(f64) -> f64) -> String {
    let (number, sign) = in_units_shown(metric, value);
    rounded(number, if metric == Metric::Ratio { 3 } else { decimals(number) + 1 }, round) + sign
}

/// With no zeros at its end.
fn rounded(value: f64, decimals: i32, round: fn(f64) -> f64) -> String {
    let unit = 10_f64.powi(decimals);
    let value = tidied(round(value * unit) / unit) + 0.0;
    if value == 0.0 || (1e-6..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

/// The number that the page shows for a figure, and the sign after it.
pub fn in_units_shown(metric: Metric, value: f64) -> (f64, &'static str) {
    if metric == Metric::Ratio { (percent(value), "%") } else { (value, "") }
}

fn percent(ratio: f64) -> f64 {
    100.0 * (ratio - 1.0)
}

/// 1.01 for 1.0100000000000002.
pub fn tidied(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
}

/// A cost, or the optimum if only rounding in the machine sets the two apart. A regret of 0 is then exactly 0.
pub fn without_noise(cost: f64, optimum: f64) -> f64 {
    if (cost - optimum).abs() <= 1e-13 * optimum { optimum } else { cost }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_optimum_of_the_letters_is_worded_truly() {
        let worded = [amount, about, at_least, at_most].map(|word| word(Metric::Ratio, 1.047_834));
        assert_eq!(worded, ["4.8%", "about 4.8%", "4.783%", "4.784%"]);
        assert_eq!(
            [about, at_least, at_most].map(|word| word(Metric::Regret, 0.25)),
            ["0.250", "0.25", "0.25"]
        );
    }

    proptest! {
        #![proptest_config(crate::seeded(500))]
        #[test]
        fn a_bound_is_never_rounded_past_its_value(value in prop_oneof![0.0..1e-7, 0.0..5.0, 0.0..1e7]) {
            let [least, most] = [at_least, at_most].map(|word| word(Metric::Cost, value).parse::<f64>().unwrap());
            prop_assert!(least <= value * (1.0 + 1e-9) && value <= most * (1.0 + 1e-9) && most - least <= value / 99.0);
        }
    }
}
