//! All the marks that a tab keeps, and the form in which it stores them.

use serde::{Deserialize, Serialize};

use super::{Marks, Results};

/// The version of the saved format that first had them.
const VERSION: u64 = 4;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct KeptMarks {
    version: u64,
    pub open: Marks,
    /// The lists that the teacher has closed, from the oldest on. New files never join these, which may be of another
    /// class with the same homework.
    pub closed: Vec<Marks>,
}

impl KeptMarks {
    pub fn new(open: Marks, closed: Vec<Marks>) -> Self {
        Self { version: VERSION, open, closed }
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    /// Stored marks, if they are sound and of no newer version.
    pub fn restored(json: &str) -> Option<Self> {
        let kept: Self = serde_json::from_slice(json.as_bytes()).ok()?;
        let is_sound = |Results { homework, all }: &Results| {
            homework.fault().is_none() && all.iter().all(|result| result.scores.len() == homework.count)
        };
        let are_sound =
            kept.closed.iter().chain([&kept.open]).flat_map(|marks| &marks.homeworks).all(is_sound);
        (kept.version <= VERSION && are_sound).then_some(kept)
    }
}
