//! What stands around a tree: level numbers, and the strip of keys.

use robust_trees_core::problem::TreeKind;

use super::put;
use super::svg::{QUIET, RULE, escaped, sign};
use crate::layout::strip::{FAN, short_name};
use crate::layout::{Figure, Geometry, Strip, Tone};

/// What stays still when the tree changes: level numbers and the strip of keys.
pub fn backdrop(figure: &Figure, geometry: &Geometry) -> String {
    let mut svg = String::new();
    if !figure.band.is_empty() {
        let [left, right] =
            [figure.band.start, figure.band.end].map(|column| geometry.x(column as f64 - 0.5));
        let top = geometry.origin[1] - geometry.pitch[1] / 2.0;
        put!(
            svg,
            r##"<path class="band" d="M{left:.1} {top:.1}H{right:.1}V{:.1}H{left:.1}Z" fill="#E8F0F9"/>"##,
            geometry.strip_top + 24.0
        );
    }
    if figure.numbered && geometry.width > 300.0 {
        let end = geometry.x(figure.columns as f64 - 0.5).max(geometry.width - 8.0);
        for row in (0..figure.rows()).step_by((14.0 / geometry.pitch[1]).ceil() as usize) {
            let (y, level) = (geometry.y(row), figure.level(row));
            put!(
                svg,
                r#"<path class="rule" d="M24 {y:.1}H{end:.0}" stroke="{RULE}"/><text class="quiet" x="4" y="{:.1}" font-size="11" fill="{QUIET}">{level}</text>"#,
                y + 4.0
            );
        }
    }
    let mut columns: Vec<(usize, f64, Tone, u32)> =
        figure.nodes.iter().filter_map(|node| Some((node.key?, node.column, node.tone, node.row))).collect();
    if figure.kind == TreeKind::Bst && columns.len() < figure.keys.len() {
        columns = (0..figure.keys.len()).map(|key| (key, key as f64, Tone::Plain, 0)).collect();
    }
    let top = geometry.strip_top + geometry.marks;
    // Nothing lies below a leaf, so a short label that does not fit inside goes right under it.
    let is_bare = geometry.marks == 0.0 && !figure.nodes.iter().any(|node| figure.has_note_below(node));
    let under_leaves = figure.kind == TreeKind::Huffman && is_bare && figure.strip == figure.labels;
    columns.retain(|&(_, column, ..)| geometry.is_in_window(geometry.x(column)));
    for (key, column, tone, row) in columns {
        let (x, text) = (geometry.x(column), escaped(&figure.strip[key]));
        let upright = if under_leaves && figure.numbered { geometry.y(row) + geometry.radius } else { top };
        if let Tone::Group(group) = tone {
            let radius = (0.4 * geometry.pitch[0]).min(5.5);
            let mark = sign(group, [x, geometry.strip_top + geometry.marks / 2.0], radius);
            put!(svg, r#"<g data-strip="{key}">{mark}</g>"#);
        }
        match geometry.strip {
            Strip::Hidden | Strip::Heaviest { .. } => {}
            Strip::Upright { font, lines } => put!(
                svg,
                r#"<text class="strip" x="{x:.1}" y="{:.1}" font-size="{font:.1}" text-anchor="middle" fill="{QUIET}">{text}</text>"#,
                upright + font * (1 + column as usize % lines) as f64 + 2.0
            ),
            Strip::Slanted { font, degrees } => svg += &turned_name(&text, [x, top], font, degrees),
        }
    }
    if let Strip::Heaviest { font } = geometry.strip {
        for (node, x) in geometry.named(figure) {
            let name = figure.nodes[node].key.map(|key| short_name(figure, key)).unwrap_or_default();
            svg += &turned_name(&escaped(&name), [x, top + FAN], font, 90.0);
        }
    }
    svg
}

/// A name that ends just below a point. It must be escaped already.
fn turned_name(text: &str, [x, y]: [f64; 2], font: f64, degrees: f64) -> String {
    let (x, y) = (x + 0.33 * font, y + 0.4 * font);
    let mut svg = format!(r#"<text class="strip" transform="translate({x:.1} {y:.1}) rotate(-{degrees})""#);
    put!(svg, r#" font-size="{font:.1}" text-anchor="end" fill="{QUIET}">{text}</text>"#);
    svg
}
