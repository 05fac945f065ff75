//! Trees as SVG, for the page and for files alike.

use robust_trees_core::problem::TreeKind;

use super::backdrop::backdrop;
use super::put;
use super::svg::{ACCENT, GROUPS, INK, QUIET, RULE, document, escaped, pill, shape};
use crate::layout::strip::FAN;
use crate::layout::{Figure, Geometry, Node, Size, Strip, Tone, text_width};

/// In a larger base the edges lie too close together to have digits beside them, so each stands above its leaf.
const MOST_BESIDE: usize = 3;

/// A file with the tree large enough for every label if `most_width` allows, and otherwise shaped like a slide.
pub fn tree_document(figure: &Figure, caption: &str, most_width: f64) -> String {
    let figure = &figure.clone().unclipped();
    let column = if figure.kind == TreeKind::Bst { 18.0 } else { 30.0 };
    let width =
        (column * figure.columns as f64 + 100.0).max((48.0 * figure.columns as f64).clamp(720.0, 1100.0));
    let width = width.min(most_width);
    let geometry = Geometry::of_width(figure, width);
    let body = [backdrop(figure, &geometry), tree(figure, &geometry, Medium::File)].concat();
    document(&body, [geometry.width, geometry.height], &figure.legend, caption)
}

/// One path of thin lines from nodes down to their names. Dashes would double the time that a frame takes to draw.
pub fn leaders(figure: &Figure, geometry: &Geometry, places: &[[f64; 2]]) -> String {
    let (mut path, top) = (String::new(), geometry.strip_top);
    if matches!(geometry.strip, Strip::Slanted { .. }) {
        for (_, [x, y]) in figure
            .nodes
            .iter()
            .zip(places)
            .filter(|(node, [x, _])| node.key.is_some() && geometry.is_in_window(*x))
        {
            put!(path, "M{x:.1} {y:.1}V{top:.1}");
        }
    }
    for (node, name) in geometry.named(figure) {
        let ([x, y], top) = (places[node], top + geometry.marks);
        put!(path, "M{x:.1} {y:.1}V{top:.1}L{name:.1} {:.1}", top + FAN);
    }
    path
}

/// One path of all edges, given every node's place.
pub fn edges(figure: &Figure, places: &[[f64; 2]]) -> String {
    let mut path = String::new();
    for (node, [x, y]) in figure.nodes.iter().zip(places) {
        if let Some([above_x, above_y]) = node.parent.map(|parent| places[parent]) {
            put!(path, "M{above_x:.1} {above_y:.1}L{x:.1} {y:.1}");
        }
    }
    path
}

/// A band under the path from the root to a node, and a line from there down to the strip.
pub fn lit_path(figure: &Figure, geometry: &Geometry, node: usize) -> String {
    let [x, y] = geometry.place(&figure.nodes[node]);
    let mut band = format!("M{x:.1} {y:.1}");
    for [x, y] in figure.path(node).map(|node| geometry.place(&figure.nodes[node])) {
        put!(band, "L{x:.1} {y:.1}");
    }
    let (radius, width) = (geometry.radius + 5.0, (0.6 * geometry.radius).max(5.0));
    let mut svg = format!(r#"<path d="{band}" stroke-width="{width:.1}"/>"#);
    put!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}"/>"#);
    put!(svg, r#"<path class="drop" d="M{x:.1} {y:.1}V{:.1}"/>"#, geometry.strip_top);
    svg
}

/// Where a drawing goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Medium {
    Page,
    File,
}

/// The digit beside each edge of a code. The page draws one element with a list of places much faster,
/// but not every program that opens files understands that.
fn digits(figure: &Figure, geometry: &Geometry, places: &[[f64; 2]], medium: Medium) -> String {
    let font = small_font(geometry);
    let has_room_beside =
        figure.base.is_binary() || figure.base.get() <= MOST_BESIDE && geometry.pitch[0] > 42.0;
    let digit = |(node, &[x, y]): (&Node, &[f64; 2])| {
        let [above_x, above_y] = places[node.parent.filter(|_| geometry.is_in_window(x))?];
        let (across, down) = (x - above_x, y - above_y);
        let (length, side) = (across.hypot(down), font * if across < 0.0 { -0.64 } else { 0.64 });
        let [x, y] = if has_room_beside || node.key.is_none() {
            let along = 0.5 - if node.key.is_some() { 0.4 * geometry.radius / length } else { 0.0 };
            [above_x + along * across + side * down / length, above_y + along * down - side * across / length]
        } else {
            [x, y - geometry.radius - 0.55 * font]
        };
        Some([format!("{x:.1} "), format!("{:.1} ", y + 3.5), figure.digit(node).to_string()])
    };
    let digits: Vec<[String; 3]> = figure.nodes.iter().zip(places).filter_map(digit).collect();
    let halo = if figure.base.is_binary() {
        ""
    } else {
        r##" stroke="#FFFFFF" stroke-width="3" paint-order="stroke""##
    };
    let mut svg = format!(
        r#"<g class="bits quiet" text-anchor="middle" font-size="{:.0}" fill="{QUIET}"{halo}>"#,
        font - 1.0
    );
    for some in digits.chunks(if medium == Medium::Page { 256 } else { 1 }) {
        let [x, y, text] =
            [0, 1, 2].map(|part| some.iter().map(|digit| digit[part].as_str()).collect::<String>());
        put!(svg, r#"<text x="{}" y="{}">{text}</text>"#, x.trim_end(), y.trim_end());
    }
    svg + "</g>"
}

/// The edges and what goes with them, and then the nodes in their order.
pub fn tree(figure: &Figure, geometry: &Geometry, medium: Medium) -> String {
    let places: Vec<[f64; 2]> = figure.nodes.iter().map(|node| geometry.place(node)).collect();
    let (mut svg, thickness) = (String::new(), (geometry.radius / 7.0).clamp(0.6, 1.6));
    let leaders = leaders(figure, geometry, &places);
    put!(svg, r##"<path class="leader" fill="none" stroke="#CFCBC2" stroke-width="0.6" d="{leaders}"/>"##);
    // The edges of a packed tree run close together, and must not drown its names.
    let (class, edge_width) = if figure.is_packed { ("edges thin", 0.5) } else { ("edges", thickness) };
    put!(
        svg,
        r##"<path class="{class}" stroke="#8A9097" stroke-width="{edge_width:.1}" d="{}"/>"##,
        edges(figure, &places)
    );
    if figure.kind == TreeKind::Huffman && geometry.radius >= 7.0 && !figure.is_packed {
        svg += &digits(figure, geometry, &places, medium);
    }
    put!(svg, r#"<g class="nodes" text-anchor="middle" stroke-width="{thickness:.1}">"#);
    if medium == Medium::Page && figure.is_crowd() {
        svg += &crowd(figure, geometry);
    } else {
        let nodes = figure.nodes.iter().zip(geometry.sizes(figure));
        svg.extend(nodes.map(|(node, size)| node_element(figure, geometry, node, size)));
    }
    svg + "</g>" + &folded_keys(figure)
}

/// The keys in folded subtrees are not drawn, and keep their hooks.
fn folded_keys(figure: &Figure) -> String {
    let keys = figure.nodes.iter().flat_map(|node| &node.folded);
    let hooks: String = keys.map(|&(key, row)| ["<g", &key_hooks(figure, key, row), "/>"].concat()).collect();
    if hooks.is_empty() { hooks } else { format!(r#"<g display="none">{hooks}</g>"#) }
}

/// The nodes of a very large tree. Only those that are named get an element that is drawn. The others are dots
/// of two paths, and keep their key and level on elements that the browser need not style.
fn crowd(figure: &Figure, geometry: &Geometry) -> String {
    let heaviest = figure.heaviest();
    let [mut named, mut unseen, mut light, mut heavy] = [const { String::new() }; 4];
    for (node, size) in figure.nodes.iter().zip(geometry.sizes(figure)) {
        let ([x, y], Some(key)) = (geometry.place(node), node.key) else { continue };
        if size.font > 0.0 && geometry.is_in_window(x) || heaviest.contains(&key) {
            named += &node_element(figure, geometry, node, size);
            continue;
        }
        put!(unseen, "<g{}/>", hooks(figure, node));
        if geometry.is_in_window(x) {
            let is_heavy = matches!(node.tone, Tone::Shade(share) if share > 0.25);
            put!(*(if is_heavy { &mut heavy } else { &mut light }), "M{x:.1} {y:.1}h0");
        }
    }
    let width = (2.0 * geometry.radius).clamp(1.5, 12.0);
    let mut svg =
        format!(r#"<g display="none">{unseen}</g><g stroke-linecap="round" stroke-width="{width:.1}">"#);
    put!(svg, r#"<path class="dots" d="{light}"/><path class="dots heavy" d="{heavy}"/></g>{named}"#);
    svg
}

/// The attributes by which a test or a script finds a key and its level.
fn hooks(figure: &Figure, node: &Node) -> String {
    let of_key = node.key.map(|key| key_hooks(figure, key, node.row));
    of_key.or(node.gap.map(|gap| format!(r#" data-gap="{gap}""#))).unwrap_or_default()
}

fn key_hooks(figure: &Figure, key: usize, row: u32) -> String {
    format!(r#" data-key="{}" data-level="{}""#, escaped(&figure.keys[key]), figure.level(row))
}

/// The size of digits and notes.
fn small_font(geometry: &Geometry) -> f64 {
    (0.62 * geometry.radius).max(11.0)
}

/// A node has no `transform`, since a browser pays for each of those on every frame.
fn node_element(figure: &Figure, geometry: &Geometry, node: &Node, size: Size) -> String {
    let ([x, y], Size { half_width, radius, font }) = (geometry.place(node), size);
    let outline = match node.tone {
        _ if node.gap.is_some() => shape(1, [x, y], 1.2 * radius),
        Tone::Group(group) if half_width <= radius => shape(group, [x, y], radius),
        Tone::Group(1..) => format!(
            "M{:.1} {:.1}h{:.1}v{:.1}H{0:.1}Z",
            x - half_width,
            y - radius,
            2.0 * half_width,
            2.0 * radius
        ),
        _ => pill([x, y], half_width, radius),
    };
    let (class, fill, stroke, ink) = match node.tone {
        Tone::Lit => ("lit".to_owned(), ACCENT, ACCENT, "#FFFFFF"),
        _ if node.gap.is_some() => ("gap".to_owned(), "#FFFFFF", "#8A9097", INK),
        _ if node.key.is_none() && node.folded.is_empty() => ("inner".to_owned(), "#8A9097", "#8A9097", INK),
        Tone::Group(group) => (format!("group{}", group % 6), GROUPS[group % 6], "#FFFFFF", "#FFFFFF"),
        Tone::Candidate => ("candidate".to_owned(), "#FBE3CF", GROUPS[1], INK),
        Tone::Faint => ("faint".to_owned(), "#FFFFFF", RULE, QUIET),
        Tone::Plain | Tone::Shade(_) => ("plain".to_owned(), "#FFFFFF", INK, INK),
    };
    let mut svg = format!(r#"<g class="node {class}"{}"#, hooks(figure, node));
    // An outline would run through a name that fills its node.
    let bare = if font > 1.55 * radius { r#" stroke-width="0""# } else { "" };
    put!(svg, r#"><path d="{outline}" fill="{fill}" stroke="{stroke}"{bare}/>"#);
    if let Tone::Shade(share) = node.tone {
        let opacity = 0.55 * share;
        put!(svg, r#"<path class="shade" d="{outline}" fill="{ACCENT}" fill-opacity="{opacity:.2}"/>"#);
    }
    let mut write = |class: &str, below: f64, font: f64, ink: &str, text: &str| {
        put!(svg, r#"<text{class} x="{x:.1}" y="{:.1}" font-size="{font:.1}" fill="{ink}">"#, y + below);
        put!(svg, "{}</text>", escaped(text));
    };
    if let Some(label) = figure.label(node).filter(|_| font > 0.0) {
        write("", 0.34 * font, font, ink, &label);
    }
    // Keys on one level of a search tree have a column between them.
    let columns = if figure.kind == TreeKind::Bst && node.key.is_some() { 1.9 } else { 1.0 };
    let font = small_font(geometry).min(columns * geometry.pitch[0] / text_width(&node.note));
    if !node.note.is_empty() && font >= 8.0 {
        let below = if figure.has_note_below(node) { radius + font + 1.0 } else { -radius - 4.0 };
        write(r#" class="note""#, below, font, QUIET, &node.note);
    }
    svg + "</g>"
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_has_each_name_whole_and_legible() {
        let keys = ["a", "Llanfairpwllgwyngyllgogerychwyrndrobwllllantysiliogogogoch", "z"].map(String::from);
        for (kind, levels) in [(TreeKind::Bst, [2, 1, 2]), (TreeKind::Huffman, [2, 1, 2])] {
            let file = tree_document(&Figure::new(kind, &keys, &levels), "", f64::INFINITY);
            assert!(
                file.contains(&format!(r#"font-size="12.0" text-anchor="end" fill="{QUIET}">{}<"#, keys[1]))
            );
            assert!(!file.contains('…'));
        }
    }
}
