//! What a table's scenarios and keys are called, where the table shows what they are.

/// In English, then as ISO 639-1 codes.
const LANGUAGES: &str = "arabic bulgarian catalan chinese croatian czech danish dutch english esperanto estonian \
    finnish french german greek hebrew hindi hungarian icelandic indonesian italian japanese korean latin latvian \
    lithuanian norwegian persian polish portuguese romanian russian serbian slovak slovenian spanish swedish thai \
    turkish ukrainian vietnamese \
    ar bg bn ca cs da de el en eo es et fa fi fr he hi hr hu id is it ja ko lt lv mk ms nb nl no pl pt ro ru sk sl \
    sr sv ta th tr uk ur vi zh";

/// Fewer single letters are more likely a textbook's a, b, c than an alphabet.
const LEAST_LETTERS: usize = 12;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Nouns {
    pub scenario: &'static str,
    pub key: &'static str,
}

impl Nouns {
    pub const PLAIN: Self = Self { scenario: "scenario", key: "key" };
    pub const LETTERS: Self = Self { scenario: "language", key: "letter" };

    /// Most of the names decide, so that adding a row or a column does not change the words.
    pub fn of<'a>(keys: impl ExactSizeIterator<Item = &'a str>, scenarios: &[String]) -> Self {
        let is_language = |name: &&String| LANGUAGES.split(' ').any(|known| known.eq_ignore_ascii_case(name));
        let is_letter = |key: &&str| key.chars().nth(1).is_none() && key.starts_with(char::is_alphabetic);
        let count = keys.len();
        let letters = keys.filter(is_letter).count();
        let are_letters = letters >= LEAST_LETTERS && 5 * letters >= 4 * count;
        let are_languages = 2 * scenarios.iter().filter(is_language).count() > scenarios.len();
        Self {
            scenario: if are_languages { Self::LETTERS.scenario } else { Self::PLAIN.scenario },
            key: if are_letters { Self::LETTERS.key } else { Self::PLAIN.key },
        }
    }

    pub fn of_table(table: &robust_trees_core::Table) -> Self {
        Self::of(table.keys().iter().map(String::as_str), table.scenarios())
    }
}

#[cfg(test)]
mod tests {
    use robust_trees_core::project::Preset;

    use super::*;

    #[test]
    fn only_an_alphabet_is_letters_and_only_languages_are_languages() {
        assert_eq!(Nouns::of_table(&Preset::Letters.table()), Nouns::LETTERS);
        assert_eq!(Nouns::of_table(&Preset::ThreeTowns.table()), Nouns::PLAIN);
        let words = Nouns::of(["the", "der"].into_iter(), &["en", "de", "mixed"].map(String::from));
        assert_eq!(words, Nouns { scenario: "language", key: "key" });
    }
}
