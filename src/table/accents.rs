//! Latin, Greek and Cyrillic letters without their accents. Elsewhere, as in Hangul and kana, a letter's parts are not
//! accents.
//!
//! The letters are listed, because the whole of Unicode's decompositions would add 20 KB to the first load.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

/// Each line has a letter, a space, and the letters that Unicode composes of it and accents.
const LETTERS: &str = include_str!("accents.txt");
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

/// By code point.
static BASES: LazyLock<Vec<Option<char>>> = LazyLock::new(|| {
    let mut bases = vec![None; 0x2000];
    for line in LETTERS.lines() {
        line.chars().skip(2).for_each(|letter| bases[letter as usize] = line.chars().next());
    }
    bases
});

fn base(letter: char) -> char {
    BASES.get(letter as usize).copied().flatten().unwrap_or(letter)
}

/// Drops accents, and spells letters such as ø and æ with plain ones.
pub(crate) fn without_accents(text: &str) -> String {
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
    fn the_list_agrees_with_unicode_and_leaves_other_scripts_alone() {
        for letter in ('\0'..='\u{ffff}').filter(|letter| !ACCENTS.contains(letter)) {
            let is_listed = matches!(letter, '\u{c0}'..='\u{52f}' | '\u{1e00}'..='\u{1fff}');
            let parts: Vec<char> = letter.nfd().filter(|part| !ACCENTS.contains(part)).collect();
            assert_eq!(vec![base(letter)], if is_listed { parts } else { vec![letter] }, "{letter:?}");
        }
        assert_eq!(without_accents("Ǽrø e\u{301} й ά が 한"), "AEro e и α が 한");
    }
}
