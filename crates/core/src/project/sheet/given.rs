//! The user's own tree, which is kept with the table.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Given, Sheet};
use crate::problem::TreeKind;
use crate::problem::given::levels_of;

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
        Self { name: String::new(), levels: keys.iter().cloned().zip(levels.iter().copied()).collect() }
    }

    /// Its levels on these keys, or why it does not fit them.
    pub fn on(&self, keys: &[String], kind: TreeKind) -> Result<Vec<u32>, String> {
        levels_of(keys, kind, &self.levels)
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
        let keys = ["b", "c", "cat"].map(String::from);
        assert_eq!(sheet.given(TreeKind::Huffman).unwrap().on(&keys, TreeKind::Huffman), Ok(vec![2, 2, 1]));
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
