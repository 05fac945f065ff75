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

/// The encoding in which these characters of two bytes are likeliest, if they are likely in any.
fn likeliest(pairs: &[&[u8]], bytes: &[u8]) -> Option<&'static Encoding> {
    const UNLIKELY: f64 = 1e-7;
    // Two letters of one byte each, as in Russian bigrams, keep to the top quarter of the bytes.
    if pairs.len() < 4
        || pairs.iter().all(|pair| pair[1] >= 0xc0)
        || pairs.iter().any(|pair| pair[0].is_ascii())
    {
        return None;
    }
    let likelihood = |&(encoding, blocks): &(&'static Encoding, &[Block])| {
        let trails = if encoding == BIG5 || encoding == SHIFT_JIS { 170.0 } else { 94.0 };
        let of_pair = |pair: &&[u8]| {
            let block =
                blocks.iter().find(|block| block.0.contains(&pair[0]) && (trails > 94.0 || pair[1] > 0xa0));
            block.map_or(UNLIKELY, |(leads, share)| share / (leads.len() as f64 * trails)).ln()
        };
        let mean = pairs.iter().map(of_pair).sum::<f64>() / pairs.len() as f64;
        let is_valid = || encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some();
        (mean > (100.0 * UNLIKELY).ln() && is_valid()).then_some((mean, encoding))
    };
    TWO_BYTES.iter().filter_map(likelihood).max_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
}

/// The encoding in which these letters are most nearly one whole alphabet. Of two such, it is the one in which they
/// are in order.
fn whole_alphabet(letters: &[u8]) -> Option<&'static Encoding> {
    let fit = |encoding: &'static Encoding, main: &RangeInclusive<char>, script: &RangeInclusive<char>| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(letters)?;
        let found: HashSet<char> = text.chars().flat_map(char::to_lowercase).collect();
        let (shared, all) =
            (main.clone().filter(|letter| found.contains(letter)).count(), main.clone().count());
        let is_whole = 10 * shared >= 9 * all
            && 20 * found.iter().filter(|letter| script.contains(*letter)).count() >= 19 * found.len();
        let in_order = text
            .chars()
            .zip(text.chars().skip(1))
            .filter(|&(letter, next)| u32::from(letter) + 1 == u32::from(next))
            .count();
        // Russian lists are mostly of small letters, which KOI8-R and windows-1251 swap with the capitals.
        let small = text.chars().filter(|letter| !letter.is_uppercase()).count();
        is_whole.then_some((
            (
                100 * shared / (all + found.len() - shared),
                2 * in_order > letters.len(),
                small.abs_diff(letters.len() - small),
                small,
            ),
            encoding,
        ))
    };
    let all = ALPHABETS.iter().flat_map(|(encodings, main, script)| {
        encodings.iter().filter_map(move |encoding| fit(encoding, main, script))
    });
    all.rev().max_by_key(|fit| fit.0).map(|best| best.1)
}
