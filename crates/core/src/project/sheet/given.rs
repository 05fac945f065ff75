//! The user's own tree, which is kept with the table.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Sheet;
use crate::huffman::{Base, PrefixCode};
use crate::problem::given::levels_of;
use crate::problem::{Rules, TreeKind};
use crate::table::Table;

/// A tree that the user has brought or built. It names its keys, so it may not fit the table after an edit.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Given {
    /// Empty unless it came with a preset.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    pub levels: Vec<(String, u32)>,
    /// One for each entry of `levels`. A code that has none is canonical.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub codewords: Vec<String>,
    #[serde(default, skip_serializing_if = "Base::is_binary")]
    pub base: Base,
}

impl Sheet {
    pub fn given(&self, kind: TreeKind) -> Option<&Arc<Given>> {
        if kind == TreeKind::Bst { self.given_tree.as_ref() } else { self.given_code.as_ref() }
    }

    pub fn set_given(&mut self, kind: TreeKind, given: Option<Given>) {
        *(if kind == TreeKind::Bst { &mut self.given_tree } else { &mut self.given_code }) =
            given.map(Arc::new);
    }

    /// After a key's name was typed. If a given tree now lacks that name, and has one name that the table lacks, these
    /// two are the same key. The old name itself is no guide, since typing may pass through the name of another key.
    pub(super) fn rename_in_given_trees(&mut self, key: usize) {
        let name = &self.rows[key].texts[0];
        for given in [&mut self.given_tree, &mut self.given_code].into_iter().flatten() {
            let keys: HashSet<&String> = self.rows.iter().map(|row| &row.texts[0]).collect();
            let lost: Vec<usize> =
                (0..given.levels.len()).filter(|&at| !keys.contains(&given.levels[at].0)).collect();
            if let [at] = lost[..]
                && given.levels.iter().all(|(known, _)| known != name)
            {
                Arc::make_mut(given).levels[at].0.clone_from(name);
            }
        }
    }
}

impl Given {
    pub fn new(keys: &[String], levels: &[u32]) -> Self {
        Self { levels: keys.iter().cloned().zip(levels.iter().copied()).collect(), ..Self::default() }
    }

    /// A code of which only the lengths are known.
    pub fn of_lengths(keys: &[String], lengths: &[u32], base: Base) -> Self {
        Self { base, ..Self::new(keys, lengths) }
    }

    /// A code with one word for each key.
    pub fn of_codewords(keys: &[String], codewords: Vec<String>, base: Base) -> Self {
        let lengths: Vec<u32> = codewords.iter().map(|word| word.len() as u32).collect();
        Self { codewords, base, ..Self::new(keys, &lengths) }
    }

    /// Its levels on the table's keys, or why it does not fit them. A dropped key has the level 0.
    pub fn on(&self, table: &Table, kind: TreeKind, rules: Rules) -> Result<Vec<u32>, String> {
        if kind == TreeKind::Huffman && self.base != rules.base {
            return Err(format!(
                "It is in base {}, and the other codes are in base {}.",
                self.base, rules.base
            ));
        }
        let mut levels = levels_of(table, kind, rules, &self.levels)?;
        for key in (0..levels.len()).filter(|&key| rules.drops(kind, table, key)) {
            levels[key] = 0;
        }
        Ok(levels)
    }

    /// Its codewords on these keys, if it has codewords of its own.
    pub fn codewords_on(&self, keys: &[String]) -> Option<Vec<String>> {
        let by_key: HashMap<&String, &String> =
            self.levels.iter().map(|(key, _)| key).zip(&self.codewords).collect();
        let word = |key: &String| by_key.get(key).copied().cloned().unwrap_or_default();
        (!self.codewords.is_empty()).then(|| keys.iter().map(word).collect())
    }

    /// The code on the table's keys. Dropping some of them leaves the others' codewords as they are.
    pub fn code_on(&self, table: &Table, rules: Rules) -> Option<PrefixCode> {
        let canonical = || {
            let lengths = levels_of(table, TreeKind::Huffman, rules, &self.levels).ok()?;
            Some(PrefixCode::canonical(&lengths, self.base).ok()?.codewords())
        };
        let mut words = self.codewords_on(table.keys()).or_else(canonical)?;
        for key in (0..words.len()).filter(|&key| rules.drops(TreeKind::Huffman, table, key)) {
            words[key].clear();
        }
        PrefixCode::from_codewords(&words, self.base).ok()
    }

    /// Checks a code that was read from outside.
    pub(super) fn check(&self) -> Result<(), String> {
        let lengths = self.levels.iter().map(|&(_, length)| length as usize);
        if !self.codewords.is_empty() && !lengths.eq(self.codewords.iter().map(String::len)) {
            return Err("The codewords of its own code do not have the lengths that it lists.".to_owned());
        }
        let code = PrefixCode::from_codewords(&self.codewords, self.base);
        code.map(drop).map_err(|error| format!("In its own code, {error}."))
    }

    pub(super) fn needs_version_4(&self) -> bool {
        !self.codewords.is_empty()
            || !self.base.is_binary()
            || self.levels.iter().any(|&(_, level)| level == 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::Preset;
    use crate::project::sheet::Place;

    #[test]
    fn a_given_tree_follows_a_key_that_is_renamed() {
        let mut sheet = Preset::ThreeKeys.sheet();
        sheet.set_given(TreeKind::Huffman, Some(Given::new(&["a", "b", "c"].map(String::from), &[1, 2, 2])));
        for typed in ["", "c", "ca", "cat"] {
            sheet.set(Place { row: 1, column: 0 }, typed.to_owned());
        }
        let (table, given) = (sheet.table(true).unwrap().sorted(), sheet.given(TreeKind::Huffman).unwrap());
        assert_eq!(table.keys(), ["b", "c", "cat"]);
        assert_eq!(given.on(&table, TreeKind::Huffman, Rules::default()), Ok(vec![2, 2, 1]));
    }

    #[test]
    fn a_list_of_other_keys_that_is_pasted_leaves_it_as_it_is() {
        let (mut sheet, given) =
            (Preset::ThreeKeys.sheet(), Given::new(&["a", "b", "c"].map(String::from), &[1, 2, 2]));
        sheet.set_given(TreeKind::Huffman, Some(given.clone()));
        sheet
            .paste(Place { row: 1, column: 0 }, ["b", "c", "d"].map(|key| vec![key.to_owned()]).to_vec())
            .unwrap();
        assert_eq!(**sheet.given(TreeKind::Huffman).unwrap(), given);
    }
}
