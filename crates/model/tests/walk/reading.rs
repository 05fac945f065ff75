//! Reading a number on the page as a careful student would.

/// A number as it is written.
pub struct Written {
    pub value: f64,
    /// The size of its last digit, or 0 for a fraction.
    last_digit: f64,
    is_rough: bool,
    is_percentage: bool,
}

/// It may be a fraction or a percentage, and follow "about" or "≈". The percentage 5% is the ratio 1.05.
pub fn read(text: &str) -> Written {
    let number = text.trim_start_matches("about").trim_start_matches('≈').trim();
    let (is_rough, is_percentage) = (number != text, number.ends_with('%'));
    let number = number.trim_end_matches('%');
    let parse = |part: &str| part.parse::<f64>().unwrap_or_else(|_| panic!("“{text}” is no number"));
    if let Some((above, below)) = number.split_once('/') {
        return Written { value: parse(above) / parse(below), last_digit: 0.0, is_rough, is_percentage };
    }
    let (digits, power) = number.split_once('e').unwrap_or((number, "0"));
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let (value, last_digit) = (parse(number), 10_f64.powf(parse(power) - decimals as f64));
    if is_percentage {
        Written { value: 1.0 + value / 100.0, last_digit: last_digit / 100.0, is_rough, is_percentage }
    } else {
        Written { value, last_digit, is_rough, is_percentage }
    }
}

impl Written {
    /// Whether it is `value` rounded to the nearest. Only what is within `noise` of 0 may be rounded to 0.
    pub fn rounds(&self, value: f64, noise: f64) -> bool {
        let vanishes = self.value == 0.0 && value.abs() > noise && !self.is_percentage;
        (self.value - value).abs() <= self.last_digit / 2.0 + noise && !vanishes
    }

    /// Whether it is `value`, or says that it is rounded and is.
    pub fn states(&self, value: f64, noise: f64) -> bool {
        if self.is_rough { self.rounds(value, noise) } else { (self.value - value).abs() <= noise }
    }

    /// The same for an upper limit.
    pub fn states_rounded_up(&self, value: f64, noise: f64) -> bool {
        let most_above = if self.is_rough { self.last_digit } else { 0.0 };
        (-noise..=most_above + noise).contains(&(self.value - value))
    }
}

#[test]
fn a_number_is_held_to_its_own_digits() {
    assert!(read("0.0625").states(0.0625, 0.0) && !read("0.062").states(0.0625, 1e-9));
    assert!(read("about 4.8%").states(1.0478, 0.0) && !read("about 4.7%").states(1.0478, 0.0));
    assert!(read("4/9").states(4.0 / 9.0, 0.0) && read("≈ 4.12e-5").states(4.123e-5, 0.0));
    assert!(!read("about 0").states(1e-5, 1e-12));
}
