//! Trees as Graphviz DOT and as TikZ.

use robust_trees_core::problem::TreeKind;
use robust_trees_core::table::visible;

use super::put;
use super::svg::GROUPS;
use super::tex::{PREAMBLE, tex_text};
use crate::layout::{Figure, Tone};

fn dot_text(text: &str) -> String {
    visible(text).replace('&', "&amp;").replace('\\', "\\\\").replace('"', "\\\"")
}

pub fn dot(figure: &Figure, caption: &str) -> String {
    let mut dot = format!(
        "digraph tree {{\n  label=\"{}\";\n  ordering=out;\n  nodesep=0.1;\n  edge [arrowhead=none];\n",
        dot_text(caption)
    );
    for (at, node) in figure.nodes.iter().enumerate() {
        // Graphviz may put an outside label nearer to another node, or on an edge.
        let has_note_inside = figure.kind == TreeKind::Huffman && !node.note.is_empty();
        let look = match (node.key, node.tone) {
            _ if node.gap.is_some() => "label=\"\", shape=square, width=0.15".to_owned(),
            (None, _) if has_note_inside => {
                format!("label=\"{}\", shape=plaintext, width=0, height=0", dot_text(&node.note))
            }
            (Some(key), _) if has_note_inside => {
                format!("label=\"{}\\n{}\"", dot_text(&figure.keys[key]), dot_text(&node.note))
            }
            (None, _) => "shape=point".to_owned(),
            (Some(key), Tone::Group(group)) => {
                let (label, shape) = (
                    dot_text(&figure.keys[key]),
                    ["ellipse", "box", "diamond", "hexagon", "pentagon", "octagon"][group % 6],
                );
                format!("label=\"{label}\", shape={shape}, color=\"{}\"", GROUPS[group % 6])
            }
            (Some(key), _) => format!("label=\"{}\"", dot_text(&figure.keys[key])),
        };
        let note = if node.note.is_empty() || has_note_inside {
            String::new()
        } else {
            format!(", xlabel=\"{}\"", dot_text(&node.note))
        };
        put!(dot, "  n{at} [{look}{note}];\n");
    }
    let is_binary = figure.base.is_binary();
    for (at, children) in
        figure.children().iter().enumerate().filter(|(_, children)| children.iter().any(Option::is_some))
    {
        for (branch, child) in children.iter().enumerate() {
            if is_binary && branch == 1 {
                // An unseen middle child, straight below, keeps the real ones to its sides.
                put!(
                    dot,
                    "  mid{at} [shape=point, style=invis];\n  n{at} -> mid{at} [style=invis, weight=50];\n"
                );
            }
            match child {
                Some(child) if figure.kind == TreeKind::Huffman => {
                    put!(dot, "  n{at} -> n{child} [label=\" {}\"];\n", figure.digit(&figure.nodes[*child]));
                }
                Some(child) => put!(dot, "  n{at} -> n{child};\n"),
                None if is_binary => {
                    put!(dot, "  gap{at} [label=\"\", style=invis];\n  n{at} -> gap{at} [style=invis];\n");
                }
                None => {}
            }
        }
    }
    dot + "}\n"
}

/// A document that compiles as it is, around a picture that can be copied out of it.
pub fn tikz(figure: &Figure, caption: &str) -> String {
    let mut tex = String::from(PREAMBLE);
    for (group, colour) in GROUPS.iter().enumerate() {
        put!(tex, "\\definecolor{{group{group}}}{{HTML}}{{{}}}\n", &colour[1..]);
    }
    let in_nodes = figure.labels.iter().all(|label| (1..=2).contains(&label.chars().count()));
    // TeX's lengths end at 575 cm.
    let (across, down) = (
        (450.0 / figure.columns as f64).min(if in_nodes { 0.75 } else { 0.45 }),
        (450.0 / f64::from(figure.rows())).min(1.1),
    );
    put!(
        tex,
        "\\pagestyle{{empty}}\n\\begin{{document}}\n\\begin{{center}}\n\\fitted{{%\n\\begin{{tikzpicture}}[x={across:.3}cm, \
         y=-{down:.3}cm, key/.style={{draw, circle, inner sep=1pt, minimum size={}mm}},\n  \
         fork/.style={{fill, circle, inner sep=1pt}}, bit/.style={{font=\\scriptsize, inner sep=2pt}}]\n",
        if in_nodes { 6 } else { 3 }
    );
    for (at, node) in figure.nodes.iter().enumerate() {
        let style = match (node.key, node.tone) {
            _ if node.gap.is_some() => "draw, gray, inner sep=2pt".to_owned(),
            (None, _) => "fork".to_owned(),
            (_, Tone::Group(group)) => format!(
                "key, {}fill=group{}, text=white",
                if group % 2 == 1 { "rectangle, " } else { "" },
                group % 6
            ),
            _ => "key".to_owned(),
        };
        let label =
            node.key.filter(|_| in_nodes).map(|key| tex_text(&figure.labels[key])).unwrap_or_default();
        put!(tex, "  \\node[{style}] (n{at}) at ({:.3}, {}) {{{label}}};\n", node.column, node.row);
        if !node.note.is_empty() {
            let side = if figure.has_note_below(node) { "below" } else { "above" };
            put!(tex, "  \\node[bit, gray, {side}=3mm] at (n{at}) {{{}}};\n", tex_text(&node.note));
        }
        if let Some(key) = node.key.filter(|_| !in_nodes) {
            let (end, label) = (f64::from(figure.rows()) - 0.5, tex_text(&figure.keys[key]));
            put!(
                tex,
                "  \\draw[dotted, gray] (n{at}) -- ({:.3}, {end}) node[black, rotate=60, anchor=east] \
                 {{{label}}};\n",
                node.column
            );
        }
    }
    for (at, node) in figure.nodes.iter().enumerate() {
        let Some(parent) = node.parent else { continue };
        let place = match node.branch {
            // An inner node has its weight above it.
            _ if !figure.base.is_binary() && node.key.is_none() => "pos=0.3, fill=white, inner sep=1pt",
            _ if !figure.base.is_binary() => "pos=0.6, fill=white, inner sep=1pt",
            0 => "above left",
            _ => "above right",
        };
        let digit = match figure.kind {
            TreeKind::Bst => String::new(),
            TreeKind::Huffman => format!(" node[bit, {place}] {{{}}}", figure.digit(node)),
        };
        put!(tex, "  \\draw (n{parent}) --{digit} (n{at});\n");
    }
    put!(tex, "\\end{{tikzpicture}}}}\n\n\\medskip\n");
    for (name, group) in &figure.legend {
        put!(tex, "\\textcolor{{group{}}}{{{}}}\\quad\n", group % 6, tex_text(name));
    }
    put!(tex, "\n{}\n\\end{{center}}\n\\end{{document}}\n", tex_text(caption));
    tex
}
