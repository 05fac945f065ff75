//! The user's own tree, which is kept with the table.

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
