//! What a code's view says about keys that no scenario uses.

use robust_trees_core::{TreeKind, Unused};

use super::answer::Question;
use crate::wording::words::{counted, key_name, listed, name};

/// Whether the unused keys have codewords, if there are any, and the words on the button that changes that. It
/// follows what is `chosen` now, since after an error the question is an older one.
pub fn offer(question: &Question, chosen: Unused) -> Option<(String, &'static str)> {
    let request = &question.request;
    let count = (0..question.keys().len()).filter(|&key| !request.table.is_used(key)).count();
    let keys = counted(count, &format!("unused {}", question.terms.nouns.key));
    (count > 0 && question.kind() == TreeKind::Huffman).then(|| match (chosen, count) {
        (Unused::Keep, 1) => (format!("{keys} has a codeword."), "Drop it"),
        (Unused::Keep, _) => (format!("{keys} have codewords."), "Drop them"),
        (Unused::Drop, 1) => (format!("{keys} is dropped."), "Keep it"),
        (Unused::Drop, _) => (format!("{keys} are dropped."), "Keep them"),
    })
}

/// Each left-out scenario that uses a dropped key, with the sentence that stands in place of its bar.
pub fn unencodable(question: &Question) -> Vec<(String, String)> {
    let sentence = |(scenario, keys): &(String, Vec<usize>)| {
        let noun = format!("{}{}", question.terms.nouns.key, if keys.len() == 1 { "" } else { "s" });
        let keys = listed(keys.iter().map(|&key| key_name(&question.keys()[key])).collect(), 3);
        (scenario.clone(), format!("{} cannot be encoded without the dropped {noun} {keys}.", name(scenario)))
    };
    question.unencodable.iter().map(sentence).collect()
}
