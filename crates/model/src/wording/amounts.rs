//! A metric's figure in the form that sentences use, rounded so that it stays true.

use robust_trees_core::{Metric, TOLERANCE};

use super::words::figure;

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
    roughly(&amount(metric, value), if metric == Metric::Ratio { percent(value) } else { value })
}

/// A rounded number, after "about" unless it is exactly `value`.
pub fn roughly(text: &str, value: f64) -> String {
    let shown: f64 = text.trim_end_matches('%').parse().unwrap_or(f64::NAN);
    if (shown - value).abs() <= TOLERANCE * value.abs() { text.to_owned() } else { format!("about {text}") }
}

/// A lower bound, rounded down.
pub fn at_least(metric: Metric, value: f64) -> String {
    bound(metric, value, |units| (units + SLACK).floor())
}

/// An upper bound, rounded up.
pub fn at_most(metric: Metric, value: f64) -> String {
    bound(metric, value, |units| (units - SLACK).ceil())
}

/// In units of the last digit. It keeps 0.25 from being rounded to 0.2499.
const SLACK: f64 = 1e-7;

/// It has one digit more than an amount of its size usually has, and no zeros at its end.
fn bound(metric: Metric, value: f64, round: fn(f64) -> f64) -> String {
    let (value, decimals, sign) = match metric {
        Metric::Ratio => (percent(value), 3, "%"),
        _ if value >= 1000.0 => (value, 1, ""),
        _ => (value, 4, ""),
    };
    let unit = 10_f64.powi(decimals);
    format!("{}{sign}", round(value * unit) / unit + 0.0)
}

fn percent(ratio: f64) -> f64 {
    100.0 * (ratio - 1.0)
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
        fn a_bound_is_never_rounded_past_its_value(value in prop_oneof![0.0..5.0, 0.0..1e7]) {
            let [least, most] = [at_least, at_most].map(|word| word(Metric::Cost, value).parse::<f64>().unwrap());
            prop_assert!(least <= value + 1e-8 && value <= most + 1e-8 && most - least < 0.11);
        }
    }
}
