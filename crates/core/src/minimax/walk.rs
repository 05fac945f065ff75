//! Two orders in which to visit the nodes of a branch and bound, in bounded memory.

use super::rows::Goal;
use crate::draw::Draw;
use crate::sort::by_number;

/// The most that the nodes of one walk may take up.
const MEMORY: usize = 64 << 20;

/// A search with these caps would not fit in memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct TooLarge;

/// All trees of one kind, as sets that can be split. A set is dropped once a bound shows that no
/// tree in it meets the caps, and any tree met on the way is offered to the goal.
pub(crate) trait Space {
    type Node: Node;
    /// Whether the best trees are mostly found by beams, and those do better on a sample than on the whole space.
    const SUITS_BEAMS: bool = false;

    /// The whole space. It is refused if building it would take much more than `work`.
    fn root(&self, work: u64, goal: &mut dyn Goal) -> Result<Option<Self::Node>, TooLarge>;
    fn child(&self, node: &Self::Node, branch: usize, goal: &mut dyn Goal) -> Option<Self::Node>;
    /// A promising part of the space, which always fits. It may grow with `work`.
    fn sample(&self, work: u64, goal: &mut dyn Goal) -> Option<Self::Node>;
    /// The trees that differ from one with these levels only at about `free` keys, which are drawn.
    fn near(&self, levels: &[u32], free: usize, draw: &mut Draw, goal: &mut dyn Goal) -> Option<Self::Node>;
}

pub(crate) trait Node {
    /// The number of branches. The most promising comes first.
    fn branches(&self) -> usize;
    /// A lower bound on the worst excess over these caps.
    fn bound(&self, caps: &[f64]) -> f64;
    /// A guess at how far the best tree is above that bound.
    fn outlook(&self) -> f64 {
        0.0
    }
    fn bytes(&self) -> usize;
}

/// A depth-first walk, which can be paused.
pub(crate) struct Descent<N> {
    /// Each node on the path, with its next branch.
    path: Vec<(N, usize)>,
    bytes: usize,
}

impl<N: Node> Descent<N> {
    pub fn new(root: Option<N>) -> Self {
        Self {
            bytes: root.as_ref().map_or(0, N::bytes),
            path: root.map(|root| (root, 0)).into_iter().collect(),
        }
    }

    /// Visits at most `steps` nodes, and says whether that was all of them.
    pub fn run(
        &mut self,
        space: &impl Space<Node = N>,
        goal: &mut dyn Goal,
        mut steps: u64,
    ) -> Result<bool, TooLarge> {
        while let Some((node, branch)) = self.path.last_mut() {
            let mut child = None;
            if *branch < node.branches() {
                if steps == 0 || !goal.go_on() {
                    return Ok(false);
                }
                steps -= 1;
                child = space.child(node, *branch, goal);
                *branch += 1;
            }
            if *branch >= node.branches() {
                self.bytes -= node.bytes();
                self.path.pop();
            }
            if let Some(child) = child {
                self.bytes += child.bytes();
                self.path.push((child, 0));
            }
            if self.bytes > MEMORY {
                return Err(TooLarge);
            }
        }
        Ok(true)
    }
}

/// How a beam search ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Beam {
    /// It left no node out.
    Complete,
    Partial,
    /// It left nodes out to save memory, so a wider one would do no better.
    Full,
}

/// Goes down level by level, keeping the `width` nodes that promise the least excess. It finds good trees early.
pub(crate) fn beam<S: Space>(space: &S, root: Option<S::Node>, goal: &mut dyn Goal, width: usize) -> Beam {
    let mut level: Vec<S::Node> = root.into_iter().collect();
    let mut outcome = Beam::Complete;
    while !level.is_empty() {
        let caps = goal.caps().to_vec();
        let (mut next, mut bytes) = (Vec::new(), 0);
        for node in level {
            for branch in 0..node.branches() {
                if !goal.go_on() {
                    return Beam::Partial;
                }
                let Some(child) = space.child(&node, branch, goal) else { continue };
                bytes += child.bytes();
                next.push((child.bound(&caps) + child.outlook(), child));
                if bytes > MEMORY / 2 {
                    let half = next.len() / 2;
                    keep_least(&mut next, half.max(1));
                    bytes = next.iter().map(|(_, node)| node.bytes()).sum();
                    if half < width {
                        outcome = Beam::Full;
                    } else if outcome == Beam::Complete {
                        outcome = Beam::Partial;
                    }
                }
            }
        }
        if next.len() > width && outcome == Beam::Complete {
            outcome = Beam::Partial;
        }
        keep_least(&mut next, width);
        level = next.into_iter().map(|(_, node)| node).collect();
    }
    outcome
}

fn keep_least<N>(nodes: &mut Vec<(f64, N)>, count: usize) {
    *nodes = by_number(std::mem::take(nodes));
    nodes.truncate(count);
}
