//! The browser's two stores, either of which may be full or turned off.

use leptos::prelude::window;

use crate::ui::parts::browser::is_embedded;

// The same names as in src/ui/boot.js.
pub(super) const AUTOSAVE: &str = "robust-trees.autosave";
pub(super) const SHELF: &str = "robust-trees.table.";

#[derive(Clone, Copy)]
pub(crate) enum Store {
    /// Shared by all tabs, and kept when they close.
    Local,
    /// This tab's own.
    Session,
    /// The local store, for answers to exercises. It is the only one that an embedded page uses.
    Answers,
}

impl Store {
    fn open(self) -> Option<web_sys::Storage> {
        match self {
            Self::Local | Self::Session if is_embedded() => None,
            Self::Local | Self::Answers => window().local_storage().ok()?,
            Self::Session => window().session_storage().ok()?,
        }
    }

    pub fn read(self, key: &str) -> Option<String> {
        self.open()?.get_item(key).ok()?
    }

    /// Says whether it worked.
    pub fn write(self, key: &str, text: &str) -> bool {
        self.open().is_some_and(|storage| storage.set_item(key, text).is_ok())
    }

    /// Says whether it worked.
    pub fn remove(self, key: &str) -> bool {
        self.open().is_some_and(|storage| storage.remove_item(key).is_ok())
    }

    pub fn keys(self) -> Vec<String> {
        let Some(storage) = self.open() else { return Vec::new() };
        (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok()?).collect()
    }
}
