//! The kinds of exercise. Each `draw` gives nothing where its numbers would make the exercise trivial.

mod cell;
mod coding;
mod merge;
mod next_root;
mod read_off;
mod rotate;
mod several;
mod trees;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Exercise;
use super::numbers::Numbers;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Merge,
    Encode,
    Decode,
    Cell,
    Rotate,
    Misses,
    ReadOff,
    NextRoot,
    Robust,
    Front,
}

impl Kind {
    pub const ALL: [Self; 10] = [
        Self::Merge,
        Self::Encode,
        Self::Decode,
        Self::Cell,
        Self::Rotate,
        Self::Misses,
        Self::ReadOff,
        Self::NextRoot,
        Self::Robust,
        Self::Front,
    ];

    pub fn title(self) -> &'static str {
        [
            "Build a Huffman code",
            "Encode a message",
            "Decode a message",
            "Fill a cell of Knuth’s table",
            "Rotate to the optimal tree",
            "Rotate, with failed searches",
            "Read off cost, ratio and regret",
            "Choose R-BST’s next root",
            "One tree for all scenarios",
            "Reach the front’s most even point",
        ][self as usize]
    }

    pub(super) fn draw(self, numbers: &mut Numbers) -> Option<Arc<dyn Exercise>> {
        Some(match self {
            Self::Merge => Arc::new(merge::Merge::draw(numbers)?),
            Self::Encode => Arc::new(coding::Encode(coding::Message::draw(numbers)?)),
            Self::Decode => Arc::new(coding::Decode(coding::Message::draw(numbers)?)),
            Self::Cell => Arc::new(cell::Cell::draw(numbers)?),
            Self::Rotate | Self::Misses => Arc::new(rotate::Rotate::draw(numbers, self == Self::Misses)?),
            Self::ReadOff => Arc::new(read_off::ReadOff::draw(numbers)?),
            Self::NextRoot => Arc::new(next_root::NextRoot::draw(numbers)?),
            Self::Robust | Self::Front => Arc::new(several::Several::draw(numbers, self == Self::Front)?),
        })
    }
}
