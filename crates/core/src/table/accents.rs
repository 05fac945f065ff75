//! Latin, Greek and Cyrillic letters without their accents. Elsewhere, as in Hangul and kana, a letter's parts are not
//! accents.

use std::ops::RangeInclusive;

use unicode_normalization::char::decompose_canonical;

const ACCENTS: RangeInclusive<char> = '\u{300}'..='\u{36f}';
const PLAIN: [(char, &str); 16] = [
    ('ø', "o"),
    ('Ø', "O"),
    ('æ', "ae"),
    ('Æ', "AE"),
    ('œ', "oe"),
    ('Œ', "OE"),
    ('ß', "ss"),
    ('ı', "i"),
    ('đ', "d"),
    ('Đ', "D"),
    ('ð', "d"),
    ('Ð', "D"),
    ('ł', "l"),
    ('Ł', "L"),
    ('þ', "th"),
    ('Þ', "TH"),
];

/// The order of keys depends on this, and saved work on that order, so the blocks stay as they are.
fn base(letter: char) -> char {
    let mut first = None;
    if matches!(letter, '\u{c0}'..='\u{52f}' | '\u{1e00}'..='\u{1fff}') {
        decompose_canonical(letter, |part| _ = first.get_or_insert(part));
    }
    first.unwrap_or(letter)
}

/// Drops accents, and spells letters such as ø and æ with plain ones.
pub fn without_accents(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut plain = String::with_capacity(text.len());
    for letter in text.chars().filter(|letter| !ACCENTS.contains(letter)).map(base) {
        match PLAIN.iter().find(|(from, _)| *from == letter) {
            Some((_, to)) => plain.push_str(to),
            None => plain.push(letter),
        }
    }
    plain
}

#[cfg(test)]
mod tests {
    use unicode_normalization::UnicodeNormalization;

    use super::*;

    #[test]
    fn three_scripts_lose_their_accents_and_others_are_left_alone() {
        for letter in ('\0'..='\u{ffff}').filter(|letter| !ACCENTS.contains(letter)) {
            let is_listed = matches!(letter, '\u{c0}'..='\u{52f}' | '\u{1e00}'..='\u{1fff}');
            let parts: Vec<char> = letter.nfd().filter(|part| !ACCENTS.contains(part)).collect();
            assert_eq!(vec![base(letter)], if is_listed { parts } else { vec![letter] }, "{letter:?}");
        }
        assert_eq!(without_accents("Ǽrø e\u{301} й ά が 한"), "AEro e и α が 한");
    }
}
