//! The encoding of a list of single letters, which a detector made for prose gets wrong.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GBK, IBM866, ISO_8859_5, KOI8_R, SHIFT_JIS, WINDOWS_874, WINDOWS_1251,
    WINDOWS_1253, WINDOWS_1255, WINDOWS_1256,
};

/// The lead bytes of a block of characters that are in common use, and its share of a list.
type Block = (RangeInclusive<u8>, f64);

/// The blocks are kana, hangul or the first level of Chinese characters, and then the rarer ones.
const TWO_BYTES: [(&Encoding, &[Block]); 5] = [
    (EUC_KR, &[(0xb0..=0xc8, 0.95), (0xa4..=0xa4, 0.01)]),
    (EUC_JP, &[(0xa4..=0xa5, 0.2), (0xb0..=0xcf, 0.75), (0xd0..=0xf4, 0.04)]),
    (GBK, &[(0xb0..=0xd7, 0.9), (0xd8..=0xf7, 0.09)]),
    (SHIFT_JIS, &[(0x82..=0x83, 0.2), (0x88..=0x98, 0.75), (0x99..=0x9f, 0.02), (0xe0..=0xea, 0.02)]),
    (BIG5, &[(0xa4..=0xc6, 0.9), (0xc9..=0xf9, 0.09)]),
];

/// Each alphabet's main letters, and all that belong to its script.
const ALPHABETS: [(&[&Encoding], RangeInclusive<char>, RangeInclusive<char>); 5] = [
    (&[WINDOWS_1251, KOI8_R, IBM866, ISO_8859_5], 'а'..='я', '\u{400}'..='\u{4ff}'),
    (&[WINDOWS_1253], 'α'..='ω', '\u{370}'..='\u{3ff}'),
    (&[WINDOWS_1255], 'א'..='ת', '\u{590}'..='\u{5ff}'),
    (&[WINDOWS_1256], 'ا'..='غ', '\u{600}'..='\u{6ff}'),
    (&[WINDOWS_874], 'ก'..='ฮ', '\u{e00}'..='\u{e7f}'),
];

pub(super) fn encoding_of(bytes: &[u8]) -> Option<&'static Encoding> {
    let words: Vec<&[u8]> =
        bytes.split(|&byte| byte < b'@').filter(|word| !word.is_ascii()).take(20_000).collect();
    let of_length = |length: usize| {
        let some: Vec<&[u8]> = words.iter().copied().filter(|word| word.len() == length).collect();
        (4 * some.len() >= 3 * words.len()).then_some(some)
    };
    of_length(2)
        .and_then(|pairs| likeliest(&pairs, bytes))
        .or_else(|| whole_alphabet(&of_length(1)?.concat()))
}

/// The chance of a character outside the common blocks.
const UNLIKELY: f64 = 1e-7;

/// The encoding in which these characters of two bytes are likeliest, if they are likely in any.
fn likeliest(pairs: &[&[u8]], bytes: &[u8]) -> Option<&'static Encoding> {
    // Two letters of one byte each, as in Russian bigrams, keep to the top quarter of the bytes.
    let are_bigrams = pairs.iter().all(|pair| pair[1] >= 0xc0);
    if pairs.len() < 4 || are_bigrams || pairs.iter().any(|pair| pair[0].is_ascii()) {
        return None;
    }
    let likelihood = |&(encoding, blocks): &(&'static Encoding, &[Block])| {
        let sum: f64 = pairs.iter().map(|pair| chance(pair, encoding, blocks).ln()).sum();
        let mean = sum / pairs.len() as f64;
        let is_valid = || encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some();
        (mean > (100.0 * UNLIKELY).ln() && is_valid()).then_some((mean, encoding))
    };
    TWO_BYTES.iter().filter_map(likelihood).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// The chance of one character, if those of a block are all as likely.
fn chance(pair: &[u8], encoding: &'static Encoding, blocks: &[Block]) -> f64 {
    let has_low_trails = encoding == BIG5 || encoding == SHIFT_JIS;
    let trails = if has_low_trails { 170.0 } else { 94.0 };
    match blocks.iter().find(|(leads, _)| leads.contains(&pair[0])) {
        Some((leads, share)) if has_low_trails || pair[1] > 0xa0 => share / (leads.len() as f64 * trails),
        _ => UNLIKELY,
    }
}

/// How well some letters make one whole alphabet. Each field breaks the ties of those above it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// The letters that the list and the alphabet share, as a percentage of those in either.
    overlap: usize,
    is_in_order: bool,
    /// How many more letters have one case than the other.
    one_case: usize,
    /// Russian lists are mostly of small letters, which KOI8-R and windows-1251 swap with the capitals.
    small: usize,
}

impl Fit {
    fn of(text: &str, main: &RangeInclusive<char>, script: &RangeInclusive<char>) -> Option<Self> {
        let letters: Vec<char> = text.chars().collect();
        let found: HashSet<char> = text.chars().flat_map(char::to_lowercase).collect();
        let all = main.clone().count();
        let shared = found.iter().filter(|letter| main.contains(*letter)).count();
        let in_script = found.iter().filter(|letter| script.contains(*letter)).count();
        let in_order = letters.windows(2).filter(|pair| u32::from(pair[0]) + 1 == u32::from(pair[1])).count();
        let small = letters.iter().filter(|letter| !letter.is_uppercase()).count();
        let is_whole = 10 * shared >= 9 * all && 20 * in_script >= 19 * found.len();
        is_whole.then(|| Self {
            overlap: 100 * shared / (all + found.len() - shared),
            is_in_order: 2 * in_order > letters.len(),
            one_case: small.abs_diff(letters.len() - small),
            small,
        })
    }
}

/// The encoding in which these letters are most nearly one whole alphabet. Of equals, it is the first.
fn whole_alphabet(letters: &[u8]) -> Option<&'static Encoding> {
    let mut fits = Vec::new();
    for (encodings, main, script) in &ALPHABETS {
        for &encoding in *encodings {
            let text = encoding.decode_without_bom_handling_and_without_replacement(letters);
            fits.extend(text.and_then(|text| Fit::of(&text, main, script)).map(|fit| (fit, encoding)));
        }
    }
    fits.into_iter().rev().max_by_key(|&(fit, _)| fit).map(|(_, encoding)| encoding)
}
