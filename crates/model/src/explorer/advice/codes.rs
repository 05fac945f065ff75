//! Changes to a code.

use robust_trees_core::huffman::{Base, PrefixCode};
use robust_trees_core::project::sheet::Given;
use robust_trees_core::table::{character_of, clip};

use super::{Change, Changes};
use crate::explorer::scene::Scene;
use crate::wording::words::{digits, key_name, listed};

/// Small changes give a shorter codeword only to one of this many keys, which are the heaviest.
const MOST_HELPED: usize = 40;

/// The user's code.
pub(super) struct Code<'a> {
    keys: &'a [String],
    lengths: &'a [u32],
    words: Vec<String>,
    base: Base,
    /// Whether another codeword would fit.
    has_room: bool,
    /// Heaviest first.
    by_weight: Vec<usize>,
}

enum Edit<'a> {
    Shorten(usize, String),
    Swap(usize, usize),
    /// All keys take these lengths.
    Adopt(&'a [u32]),
}

struct Edited<'a>(&'a Code<'a>, Edit<'a>);

impl<'a> Code<'a> {
    pub fn new(scene: &'a Scene, code: &PrefixCode) -> Self {
        let table = &scene.question().request.table;
        Self {
            keys: table.keys(),
            lengths: scene.levels(),
            words: code.codewords(),
            base: code.base(),
            has_room: code.first_free_word().is_some(),
            by_weight: table.by_weight(),
        }
    }

    pub fn small_changes(&'a self) -> Changes<'a> {
        let heavy = || self.by_weight.iter().copied().take(MOST_HELPED);
        let shortenings = heavy().filter_map(|key| Some(Edit::Shorten(key, self.shorter_word(key)?)));
        let swaps = heavy().flat_map(move |key| {
            let is_shorter = move |&other: &usize| (1..self.lengths[key]).contains(&self.lengths[other]);
            // A swap with a heavier key can help too, if the scenario that does worst weighs the two the other way.
            self.by_weight.iter().rev().copied().filter(is_shorter).map(move |other| Edit::Swap(key, other))
        });
        Box::new(shortenings.chain(swaps).map(|edit| Box::new(Edited(self, edit)) as _))
    }

    pub fn large_changes(&'a self, best: &'a [u32]) -> Changes<'a> {
        Box::new(std::iter::once(Box::new(Edited(self, Edit::Adopt(best))) as _))
    }

    /// The shortest codeword that a key could have beside all the others, if that is shorter than its own.
    fn shorter_word(&self, key: usize) -> Option<String> {
        let mut others = self.has_room.then(|| self.words.clone())?;
        others[key].clear();
        let word = PrefixCode::from_codewords(&others, self.base).ok()?.first_free_word()?;
        (word.len() < self.words[key].len()).then_some(word)
    }
}

impl Change for Edited<'_> {
    fn levels(&self) -> Vec<u32> {
        let mut lengths = self.0.lengths.to_vec();
        match self.1 {
            Edit::Shorten(key, ref word) => lengths[key] = word.len() as u32,
            Edit::Swap(first, second) => lengths.swap(first, second),
            Edit::Adopt(best) => lengths.copy_from_slice(best),
        }
        lengths
    }

    fn made(&self) -> (String, Given) {
        let Code { keys, lengths, base, by_weight, .. } = self.0;
        let mut words = self.0.words.clone();
        let name = |key: usize| match character_of(&keys[key]) {
            Some(character) => format!("{} ({})", key_name(&keys[key]), key_name(&character)),
            None => key_name(&keys[key]),
        };
        let what = match self.1 {
            Edit::Shorten(key, ref word) => {
                words[key].clone_from(word);
                format!("give {} the shorter codeword {}", name(key), clip(word, 40))
            }
            Edit::Swap(first, second) => {
                words.swap(first, second);
                format!("swap the codewords of {} and {}", name(first), name(second))
            }
            Edit::Adopt(best) => {
                let changed = by_weight.iter().filter(|&&key| lengths[key] != best[key]);
                let changes =
                    changed.map(|&key| format!("{} to {}", name(key), digits(best[key] as usize, *base)));
                let what = format!("change several lengths together ({})", listed(changes.collect(), 4));
                return (what, Given::of_lengths(keys, best, *base));
            }
        };
        (what, Given::of_codewords(keys, words, *base))
    }
}
