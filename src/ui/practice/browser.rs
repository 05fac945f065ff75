//! The real browser, as a student's session needs it.

use robust_trees_model::practice::session::Browser;

use super::{random_seed, splice};
use crate::ui::parts::browser::parent_page;
use crate::ui::state::Store;

pub(super) struct ThisBrowser;

impl Browser for ThisBrowser {
    fn read(&self, key: &str) -> Option<String> {
        Store::Answers.read(key)
    }

    fn write(&self, key: &str, text: &str) -> bool {
        Store::Answers.write(key, text)
    }

    fn remove(&self, key: &str) {
        Store::Answers.remove(key);
    }

    fn keys(&self) -> Vec<String> {
        Store::Answers.keys()
    }

    fn read_in_tab(&self, key: &str) -> Option<String> {
        Store::Session.read(key)
    }

    fn write_in_tab(&self, key: &str, text: &str) {
        Store::Session.write(key, text);
    }

    fn is_in_frame(&self) -> bool {
        parent_page().is_some()
    }

    fn report(&self, score: f64, state: &str) {
        splice::report(score, state);
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn new_seed(&self) -> u32 {
        random_seed()
    }
}
