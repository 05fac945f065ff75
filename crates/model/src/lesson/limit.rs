//! One more step for an algorithm that knows no limit on depth, when its tree breaks the user's.

use robust_trees_core::{Problem, Table, TreeKind};

use super::{Frame, Replay};
use crate::layout::Figure;
use crate::wording::amounts::about_short;

fn depth(frame: &Frame) -> u32 {
    let figure = &frame.tree.1;
    figure
        .nodes
        .iter()
        .filter(|node| node.key.is_some())
        .map(|node| figure.level(node.row))
        .max()
        .unwrap_or(0)
}

impl Replay {
    /// Ends in the best tree within the limit, where the last tree breaks it. `problem` has one scenario.
    pub fn then_limited(self, table: &Table, problem: &Problem) -> Self {
        let method = match problem.kind() {
            TreeKind::Bst => "Filling the table once for each number of levels left",
            TreeKind::Huffman => "Package-merge, which merges level by level,",
        };
        let figure = Figure::of_table(problem.shape(), table, &problem.own_levels()[0]);
        let ending = format!("{method} gives this one, which costs {}.", about_short(problem.optima()[0]));
        self.ending(problem, &ending, Some(("The best within the limit".to_owned(), figure)))
    }

    /// Ends by saying so, where the last tree breaks the limit.
    pub fn then_marked(self, problem: &Problem) -> Self {
        self.ending(
            problem,
            "The scenarios’ own trees keep to the limit, but this algorithm ignores it.",
            None,
        )
    }

    fn ending(self, problem: &Problem, ending: &str, tree: Option<(String, Figure)>) -> Self {
        let Self { pseudocode, steps, frame } = self;
        let last = frame(steps - 1, None);
        let Some(limit) = problem.rules().max_level.filter(|&limit| limit < depth(&last)) else {
            return Self { pseudocode, steps, frame };
        };
        let sentence = format!("That tree has depth {}, and your limit is {limit}. {ending}", depth(&last));
        let added = Frame { sentence, tree: tree.unwrap_or_else(|| last.tree.clone()), ..last };
        let frame = move |step: usize, picked| if step < steps { frame(step, picked) } else { added.clone() };
        Self { pseudocode, steps: steps + 1, frame: Box::new(frame) }
    }
}
