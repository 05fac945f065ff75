//! Scaling a scenario to whole numbers, so that 0.1 + 0.2 ties with 0.3.

/// Whole numbers up to here are exact in an `f64`.
const EXACT: f64 = 9_007_199_254_740_992.0;
/// The largest denominator that is recognised in a fraction.
const MAX_DENOMINATOR: f64 = 1e7;
/// Beyond these, a decimal or a fraction says less to a reader than a rounded number does.
const MOST_DIGITS: u32 = 13;
const MOST_WRITTEN_DENOMINATOR: u64 = 100_000;

/// A scenario whose weights are `counts[i] / divisor`.
#[derive(Debug, Clone, PartialEq)]
#[doc(hidden)]
pub struct Units {
    /// Whole numbers with a sum below 2⁵³ if the weights allow it; otherwise the weights themselves.
    pub counts: Vec<f64>,
    pub divisor: f64,
}

#[doc(hidden)]
impl Units {
    pub fn of(weights: &[f64]) -> Self {
        let powers_of_ten = std::iter::successors(Some(1.0), |power| Some(power * 10.0)).take(16);
        let fractions = std::iter::once_with(|| common_denominator(weights)).flatten();
        powers_of_ten
            .chain(fractions)
            .find_map(|divisor| Self::whole(weights, divisor))
            .unwrap_or_else(|| Self { counts: weights.to_vec(), divisor: 1.0 })
    }

    /// The sum of these weights, in which 0.1 and 0.2 make exactly 0.3.
    pub fn sum(weights: &[f64]) -> f64 {
        let units = Self::of(weights);
        units.counts.iter().sum::<f64>() / units.divisor
    }

    /// The greatest common divisor of the counts, or 0 if they are not whole.
    pub fn grain(&self) -> f64 {
        let whole = |&count: &f64| (count < EXACT && count.fract() == 0.0).then_some(count as u64);
        self.counts.iter().try_fold(0, |grain, count| Some(gcd(grain, whole(count)?))).unwrap_or(0) as f64
    }

    /// A sum of multiples of the counts as exact text, such as `6925.75` or `16/9`. Nothing, if the counts are not whole
    /// or the text would be too long to read.
    pub fn written(&self, count: f64) -> Option<String> {
        if count >= EXACT || self.counts.iter().any(|count| count.fract() != 0.0) {
            return None;
        }
        let common = gcd(count as u64, self.divisor as u64);
        let (above, below) = (count as u64 / common, self.divisor as u64 / common);
        match (0..=MOST_DIGITS).find(|&decimals| 10_u64.pow(decimals).is_multiple_of(below)) {
            Some(0) => Some(above.to_string()),
            Some(decimals) => {
                let value = count / self.divisor;
                let is_short = value < 10_f64.powi((MOST_DIGITS - decimals) as i32);
                is_short.then(|| format!("{value:.*}", decimals as usize))
            }
            None => (below <= MOST_WRITTEN_DENOMINATOR).then(|| format!("{above}/{below}")),
        }
    }

    fn whole(weights: &[f64], divisor: f64) -> Option<Self> {
        let count =
            |&weight: &f64| Some((weight * divisor).round()).filter(|count| count / divisor == weight);
        let counts: Vec<f64> = weights.iter().map(count).collect::<Option<_>>()?;
        (counts.iter().sum::<f64>() < EXACT).then_some(Self { counts, divisor })
    }
}

fn common_denominator(weights: &[f64]) -> Option<f64> {
    let multiple = weights.iter().try_fold(1_u64, |multiple, &weight| {
        let (_, below) = fraction(weight)?;
        (multiple / gcd(multiple, below)).checked_mul(below)
    })?;
    Some(multiple as f64).filter(|&multiple| multiple < EXACT)
}

fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// The first convergent of `value`'s continued fraction that rounds to `value`.
pub(super) fn fraction(value: f64) -> Option<(u64, u64)> {
    let (mut before, mut last) = ((0.0, 1.0), (1.0, 0.0));
    let mut rest = value;
    loop {
        let whole = rest.floor();
        let (above, below) = (whole * last.0 + before.0, whole * last.1 + before.1);
        if !(above < EXACT && below <= MAX_DENOMINATOR) {
            return None;
        }
        if above / below == value {
            return Some((above as u64, below as u64));
        }
        (before, last) = (last, (above, below));
        rest = 1.0 / (rest - whole);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_and_fractions_become_whole() {
        assert_eq!(Units::of(&[0.1, 0.2, 0.3]).counts, [1.0, 2.0, 3.0]);
        assert_eq!(Units::of(&[4.0 / 9.0, 0.5, 1.0 / 3.0]).counts, [8.0, 9.0, 6.0]);
    }

    #[test]
    fn a_sum_is_written_exactly_or_not_at_all() {
        let written = |weights: &[f64]| {
            let units = Units::of(weights);
            units.written(units.counts.iter().sum())
        };
        assert_eq!(written(&[0.1, 0.2]).unwrap(), "0.3");
        assert_eq!(written(&[1e-5, 1234.5]).unwrap(), "1234.50001");
        assert_eq!(written(&[4.0 / 9.0, 4.0 / 3.0]).unwrap(), "16/9");
        assert_eq!(written(&[1.0 / 3.0, 2.0 / 3.0]).unwrap(), "1");
        assert_eq!(
            [written(&[1.0, 1e-40]), written(&[1e20, 1.0]), written(&[1e9, 1e-6])],
            [None, None, None]
        );
    }

    #[test]
    fn weights_that_do_not_fit_stay_as_they_are() {
        assert_eq!(Units::of(&[1e-40, 1e40]), Units { counts: vec![1e-40, 1e40], divisor: 1.0 });
    }
}
