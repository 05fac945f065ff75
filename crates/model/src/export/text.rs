//! Trees as indented plain text.

use robust_trees_core::problem::TreeKind;
use serde_json::json;

use super::put;
use crate::layout::Figure;

/// One node a line, under its parent and two spaces further in, after its side or its digit. A key is a JSON
/// string, a code's inner node is `*`, and a failed search is `-`.
pub fn indented(figure: &Figure) -> String {
    let (children, mut text) = (figure.children(), String::new());
    let mut open: Vec<usize> =
        (0..figure.nodes.len()).rev().filter(|&at| figure.nodes[at].parent.is_none()).collect();
    while let Some(at) = open.pop() {
        let node = &figure.nodes[at];
        let side = match figure.kind {
            _ if node.parent.is_none() => String::new(),
            TreeKind::Bst => ["L ", "R "][node.branch].to_owned(),
            TreeKind::Huffman => format!("{} ", figure.digit(node)),
        };
        let name = match (node.key, node.gap) {
            (Some(key), _) => json!(figure.keys[key]).to_string(),
            (None, Some(_)) => "-".to_owned(),
            (None, None) => "*".to_owned(),
        };
        put!(text, "{}{side}{name}\n", "  ".repeat(node.row as usize));
        open.extend(children[at].iter().rev().flatten());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_node_has_a_line_under_its_parent() {
        let keys = ["a\n", "b"].map(String::from);
        let tree = Figure::new(TreeKind::Bst, &keys, &[2, 1]).with_gaps();
        assert_eq!(indented(&tree), "\"b\"\n  L \"a\\n\"\n    L -\n    R -\n  R -\n");
        let code = Figure::new(TreeKind::Huffman, &keys, &[2, 1]);
        assert_eq!(indented(&code), "*\n  0 \"b\"\n  1 *\n    0 \"a\\n\"\n");
    }
}
