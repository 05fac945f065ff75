//! One weight, as typed in a cell.

use thiserror::Error;

use super::{plain_digits, quoted};

/// Sums, products and quotients of weights in this range stay finite and above zero.
const RANGE: std::ops::RangeInclusive<f64> = 1e-100..=1e100;

/// Why a weight is not allowed.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum WeightError {
    /// This text is not a number.
    #[error("{} is not a number such as 12.7, 12,7, 12.7% or 4/9", quoted(.0))]
    NotANumber(String),
    /// The weight is below zero.
    #[error("a weight cannot be negative")]
    Negative,
    /// A fraction has zero below the line.
    #[error("a fraction cannot divide by zero")]
    ZeroDenominator,
    /// The weight is too large or too small.
    #[error("a weight must be 0 or lie between 1e-100 and 1e100")]
    OutOfRange,
}

/// Returns an allowed weight, with −0 as 0.
#[doc(hidden)]
pub fn check_weight(weight: f64) -> Result<f64, WeightError> {
    if weight.is_nan() {
        Err(WeightError::NotANumber("NaN".to_owned()))
    } else if weight < 0.0 {
        Err(WeightError::Negative)
    } else if weight == 0.0 || RANGE.contains(&weight) {
        Ok(weight.abs())
    } else {
        Err(WeightError::OutOfRange)
    }
}

/// Reads `12.7`, `12,7`, `12.7%` (all 12.7), `4/9` or `1e-3`. An empty cell is zero.
#[doc(hidden)]
pub fn parse_weight(text: &str) -> Result<f64, WeightError> {
    // Most cells of a large table are plain counts.
    if let Ok(count) = text.parse::<u32>() {
        return Ok(count.into());
    }
    let text = text.trim();
    if text.is_empty() {
        return Ok(0.0);
    }
    let number = |part: &str| {
        let part = part.trim().replace(',', ".").replace('−', "-");
        let plain = part.bytes().all(|byte| byte.is_ascii_digit() || b".eE+-".contains(&byte));
        let value = part.parse::<f64>().ok().filter(|_| plain);
        let value = value.ok_or_else(|| WeightError::NotANumber(text.to_owned()))?;
        let mut digits = part.bytes().take_while(|byte| !b"eE".contains(byte));
        if value == 0.0 && digits.any(|byte| (b'1'..=b'9').contains(&byte)) {
            return Err(WeightError::OutOfRange);
        }
        check_weight(value)
    };
    let plain = plain_digits(text);
    let bare = plain.strip_suffix('%').unwrap_or(&plain);
    let Some((above, below)) = bare.split_once('/') else { return number(bare) };
    match (number(above)?, number(below)?) {
        (_, 0.0) => Err(WeightError::ZeroDenominator),
        (above, below) => check_weight(above / below),
    }
}

/// Short text that [`parse_weight`] reads back as exactly this weight.
pub fn format_weight(weight: f64) -> String {
    if weight == f64::from(weight as u32) {
        return (weight as u32).to_string();
    }
    let decimal = weight.to_string();
    if decimal.len() <= 12 {
        return decimal;
    }
    let fraction = super::units::fraction(weight).filter(|&(_, below)| below > 1);
    let others = [fraction.map(|(above, below)| format!("{above}/{below}")), Some(format!("{weight:e}"))];
    let much_shorter = |other: &String| other.len() + 6 <= decimal.len();
    others.into_iter().flatten().find(much_shorter).unwrap_or(decimal)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_each_spelling() {
        for text in ["12.7", "12,7", "12.7%", " 12,7 % ", "127/10", "1.27e1", "１２．７％", "١٢٫٧", "۱۲۷/۱۰"]
        {
            assert_eq!(parse_weight(text), Ok(12.7), "{text}");
        }
        assert_eq!(parse_weight(""), Ok(0.0));
    }

    #[test]
    fn names_the_cause() {
        for text in ["lots", "inf", "NaN", "1,2,3", "1/2/3", "%", "1 2"] {
            assert_eq!(parse_weight(text), Err(WeightError::NotANumber(text.into())));
        }
        assert_eq!(parse_weight("−2"), Err(WeightError::Negative));
        assert_eq!(parse_weight("1/0"), Err(WeightError::ZeroDenominator));
        assert_eq!(parse_weight("1e999"), Err(WeightError::OutOfRange));
        assert_eq!(parse_weight("1e-999"), Err(WeightError::OutOfRange));
    }

    #[test]
    fn formats_short_and_exact() {
        assert_eq!(format_weight(4.0 / 9.0), "4/9");
        assert_eq!(format_weight(1e80), "1e80");
        for weight in [0.0, 6.025, 0.1 + 0.2, 1e-100, 123_456_789_012_345.0] {
            assert_eq!(parse_weight(&format_weight(weight)), Ok(weight));
        }
    }
}
