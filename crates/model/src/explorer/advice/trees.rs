//! Changes to a search tree.

use std::ops::Range;

use robust_trees_core::project::sheet::Given;

use super::{Change, Changes};
use crate::explorer::given::rotated;
use crate::explorer::scene::Scene;
use crate::wording::words::key_name;

struct Rotation<'a> {
    keys: &'a [String],
    key: usize,
    levels: Vec<u32>,
}

/// The subtree on some keys takes the levels that they have in the best tree.
struct Rebuild<'a> {
    scene: &'a Scene,
    best: &'a [u32],
    range: Range<usize>,
}

/// The heaviest keys come first.
pub(super) fn rotations(scene: &Scene) -> Changes<'_> {
    let table = &scene.question().request.table;
    Box::new(table.by_weight().into_iter().filter_map(|key| {
        Some(Box::new(Rotation { keys: table.keys(), key, levels: rotated(scene.levels(), key)? }) as _)
    }))
}

/// Each highest subtree whose root differs from the best tree's. With several scenarios it may be that none of them
/// helps alone, so the whole tree is offered too.
pub(super) fn rebuilds<'a>(scene: &'a Scene, best: &'a [u32]) -> Changes<'a> {
    let (mut differing, mut open) = (Vec::new(), Vec::new());
    open.push(0..best.len());
    while let Some(range) = open.pop() {
        match [scene.levels(), best].map(|levels| root_of(levels, range.clone())) {
            [Some(root), Some(same)] if root == same => open.extend([range.start..root, root + 1..range.end]),
            [None, _] => {}
            _ => differing.push(range),
        }
    }
    let whole = (scene.outcome().single().is_none()).then_some(0..best.len());
    Box::new(
        differing.into_iter().chain(whole).map(move |range| Box::new(Rebuild { scene, best, range }) as _),
    )
}

fn root_of(levels: &[u32], range: Range<usize>) -> Option<usize> {
    range.min_by_key(|&key| levels[key])
}

impl Change for Rotation<'_> {
    fn levels(&self) -> Vec<u32> {
        self.levels.clone()
    }

    fn made(&self) -> (String, Given) {
        (
            format!("lift {} above its parent", key_name(&self.keys[self.key])),
            Given::new(self.keys, &self.levels),
        )
    }
}

impl Change for Rebuild<'_> {
    fn levels(&self) -> Vec<u32> {
        let mut levels = self.scene.levels().to_vec();
        levels[self.range.clone()].copy_from_slice(&self.best[self.range.clone()]);
        levels
    }

    fn made(&self) -> (String, Given) {
        let (keys, Range { start, end }) = (self.scene.question().keys(), self.range.clone());
        let [first, last, root] =
            [start, end - 1, root_of(self.best, start..end).unwrap_or(start)].map(|key| key_name(&keys[key]));
        let found = if self.scene.outcome().is_proved() { "" } else { " found so far" };
        let what = format!(
            "arrange the keys from {first} to {last} as in the best tree{found}, with {root} at the top"
        );
        (what, Given::new(keys, &self.levels()))
    }
}
