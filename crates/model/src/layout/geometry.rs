//! Fitting a figure into a frame, so that no two nodes or labels overlap.

use robust_trees_core::problem::TreeKind;

use super::strip::{self, Fitted, MIN_FONT, Strip};
use super::{Figure, Node, Tone};

/// The largest radius, for crowded trees and for roomy ones.
const MAX_RADIUS: [f64; 2] = [17.0, 25.0];
const MAX_ROW: f64 = 96.0;
/// The room for the notes under the lowest leaves.
const NOTE_ROW: f64 = 14.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Geometry {
    pub width: f64,
    pub height: f64,
    pub radius: f64,
    /// The distance between columns, and between rows.
    pub pitch: [f64; 2],
    /// The centre of column 0 and row 0.
    pub origin: [f64; 2],
    /// The size of labels in nodes, or 0 if the columns are too narrow for any.
    pub font: f64,
    /// The widest that a node can be.
    pub room: f64,
    pub strip: Strip,
    pub strip_top: f64,
    strip_height: f64,
    /// The left and the right end of the part that is worth drawing in detail.
    pub window: [f64; 2],
    /// The height of the strip's row of group marks, or 0.
    pub marks: f64,
}

/// How large one node is drawn. Without a font it has no label.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    pub half_width: f64,
    pub radius: f64,
    pub font: f64,
}

/// A text's width in ems, a little above what system fonts need.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        '\u{300}'..='\u{36f}' | '\u{200d}' | '\u{fe0f}' => 0.0,
        'i' | 'j' | 'l' | 'I' | '.' | ',' | '\'' | ' ' => 0.34,
        'm' | 'w' | 'M' | 'W' | '%' | '@' | '…' => 0.95,
        '=' | '+' | '<' | '>' | '#' | '~' | '^' | '&' => 0.84,
        '\u{2e80}'.. => 1.2,
        _ if c.is_uppercase() => 0.74,
        _ => 0.62,
    };
    text.chars().map(width).sum()
}

impl Geometry {
    /// At a `zoom` of 1 the whole figure fits the frame. Above 1 it is that many times as wide.
    pub fn fit(figure: &Figure, frame: [f64; 2], zoom: f64) -> Self {
        Self::with_strip_of(figure, frame, zoom, 0.36 * frame[1])
    }

    /// A drawing of this width that is as high as its rows and its whole names need.
    pub fn of_width(figure: &Figure, width: f64) -> Self {
        let fit = |height: f64| Self::with_strip_of(figure, [width, height], 1.0, f64::INFINITY);
        let tree = 52.0 * f64::from(figure.rows()) + 40.0;
        fit(tree + fit(tree).strip_height)
    }

    fn with_strip_of(figure: &Figure, frame: [f64; 2], zoom: f64, most_strip_height: f64) -> Self {
        let (columns, rows) = (figure.columns.max(1) as f64, f64::from(figure.rows()));
        let label = figure.labels.iter().map(|text| text_width(text)).fold(0.0, f64::max);
        let (width, gutter) = (frame[0] * zoom, if figure.numbered && frame[0] > 300.0 { 22.0 } else { 0.0 });
        let has_notes = figure.nodes.iter().any(|node| !node.note.is_empty());
        let most_pitch = (label * 14.0 + 16.0).clamp(88.0, 110.0);
        let pitch_within =
            |margin: f64| ((width - gutter - margin) / (columns + 1.0)).clamp(0.01, most_pitch);
        let Fitted { strip, height: strip_height, margin } = if figure.is_packed {
            Fitted::HIDDEN
        } else {
            strip::fit(figure, pitch_within, gutter, most_strip_height)
        };
        let across = pitch_within(margin);
        // In a search tree, two nodes on one level have a column between them.
        let room = match figure.kind {
            TreeKind::Bst => 1.84 * across,
            TreeKind::Huffman if figure.is_packed => 0.94 * across,
            TreeKind::Huffman => 0.84 * across,
        };
        // The names in a packed tree are nowhere else, so they fill their rows, and even a W must fit its column.
        let (of_row, of_radius) = if figure.is_packed { (0.48, 2.2) } else { (0.42, 1.15) };
        let most_font =
            if figure.is_packed { ((room - 2.0) / text_width("W")).clamp(MIN_FONT, 15.0) } else { 15.0 };
        let marks = if figure.nodes.iter().any(|node| matches!(node.tone, Tone::Group(_))) {
            across.clamp(6.0, 14.0) + 4.0
        } else {
            0.0
        };
        let top = if has_notes { 16.0 } else { 4.0 };
        let under = if figure.nodes.iter().any(|node| figure.has_note_below(node)) { NOTE_ROW } else { 0.0 };
        let spare =
            |strip_height: f64| (frame[1] - top - under - strip_height - marks - 6.0).max(10.0) / rows;
        let row_pitch =
            |strip_height: f64| (spare(strip_height) * zoom).min(spare(strip_height).max(44.0)).min(MAX_ROW);
        let radius_at = |down: f64| {
            (room / 2.0).min(of_row * down).min((0.32 * across).clamp(MAX_RADIUS[0], MAX_RADIUS[1]))
        };
        let font_at = |radius: f64| {
            Some((of_radius * radius).min(most_font).max(0.85 * radius))
                .filter(|&font| font >= MIN_FONT)
                .unwrap_or(0.0)
        };
        // A code's strip would only repeat the labels that fit in its leaves.
        let repeats = figure.kind == TreeKind::Huffman && figure.strip == figure.labels && {
            let font = font_at(radius_at(row_pitch(0.0)));
            font > 0.0 && label * font + 2.0 <= room
        };
        let (strip, strip_height) = if repeats { (Strip::Hidden, 0.0) } else { (strip, strip_height) };
        let down = row_pitch(strip_height);
        let radius = radius_at(down);
        let used = top + down * rows + under + 6.0 + marks + strip_height;
        let (height, above) = (used.max(frame[1]), (frame[1] - used).max(0.0) / 2.0);
        let left = gutter + margin + (width - gutter - margin - across * (columns - 1.0)) / 2.0;
        let font = font_at(radius);
        // Labels go in all nodes or, if a few are long, in those that are no wider than a circle.
        let room = if figure.is_packed {
            room.max(text_width("W") * font + 2.0)
        } else if label * font + 2.0 <= room && label < 6.5 {
            room
        } else {
            2.0 * radius
        };
        let origin = [left, above + top + down / 2.0];
        Self {
            width,
            height,
            radius,
            pitch: [across, down],
            origin,
            font,
            room,
            strip,
            strip_top: above + top + down * rows + under + 4.0,
            strip_height,
            window: [f64::NEG_INFINITY, f64::INFINITY],
            marks,
        }
    }

    /// The zoom at which every label can be read.
    pub fn full_zoom(figure: &Figure, frame: [f64; 2]) -> f64 {
        (36.0 * figure.columns as f64 / frame[0]).max(36.0 * f64::from(figure.rows()) / frame[1]).max(1.0)
    }

    /// Whether every key's name is somewhere in the drawing.
    pub fn names_all(&self) -> bool {
        match self.strip {
            Strip::Hidden => self.font > 0.0,
            Strip::Heaviest { .. } => false,
            Strip::Upright { .. } | Strip::Slanted { .. } => true,
        }
    }

    /// Whether names are missing, tiny, or larger than their nodes.
    pub fn is_small(&self) -> bool {
        !self.names_all()
            || self.font > 1.55 * self.radius
            || self.font < 11.0 && !matches!(self.strip, Strip::Slanted { font, .. } if font >= 10.0)
    }

    pub fn is_in_window(&self, x: f64) -> bool {
        (self.window[0]..=self.window[1]).contains(&x)
    }

    pub fn x(&self, column: f64) -> f64 {
        self.origin[0] + column * self.pitch[0]
    }

    pub fn y(&self, row: u32) -> f64 {
        self.origin[1] + f64::from(row) * self.pitch[1]
    }

    pub fn place(&self, node: &Node) -> [f64; 2] {
        [self.x(node.column), self.y(node.row)]
    }

    /// The size of each node of the figure.
    pub fn sizes(&self, figure: &Figure) -> Vec<Size> {
        let mut order: Vec<usize> = (0..figure.nodes.len()).collect();
        order.sort_by(|&a, &b| {
            (figure.nodes[a].row.cmp(&figure.nodes[b].row))
                .then(figure.nodes[a].column.total_cmp(&figure.nodes[b].column))
        });
        let to_the_edges = |node: &Node| 2.0 * self.x(node.column).min(self.width - self.x(node.column));
        let mut gaps: Vec<f64> = figure.nodes.iter().map(to_the_edges).collect();
        for pair in order.windows(2).filter(|pair| figure.nodes[pair[0]].row == figure.nodes[pair[1]].row) {
            let gap = (figure.nodes[pair[1]].column - figure.nodes[pair[0]].column) * self.pitch[0];
            for &node in pair {
                gaps[node] = gaps[node].min(gap);
            }
        }
        figure
            .nodes
            .iter()
            .zip(gaps)
            .map(|(node, gap)| self.size(figure.label(node).as_deref(), gap))
            .collect()
    }

    /// A label that is too wide for the columns still fits where its node has no near neighbour, as on
    /// the top levels of a large tree.
    fn size(&self, label: Option<&str>, gap: f64) -> Size {
        let dot = |radius: f64| Size { half_width: radius, radius, font: 0.0 };
        let Some(label) = label else { return dot((0.3 * self.radius).max(self.radius.min(2.0))) };
        let within = |room: f64, radius: f64, font: f64| {
            let width = text_width(label) * font;
            let half_width = if width <= 1.5 * radius {
                radius
            } else {
                (width / 2.0 + 0.45 * font).min(room / 2.0).max(radius)
            };
            (font >= MIN_FONT && width > 0.0 && width + 2.0 <= room + 1e-9 && 2.0 * radius <= room + 1e-9)
                .then_some(Size { half_width, radius, font })
        };
        let radius = (0.42 * self.pitch[1]).min(10.0).max(self.radius);
        let roomy = |font: f64| within(0.92 * gap, radius, font).filter(|_| text_width(label) < 9.0);
        let font = (1.15 * radius).min(11.0).max(self.font);
        within(self.room, self.radius, self.font)
            .or_else(|| roomy(font))
            .or_else(|| roomy(font.min(11.0)))
            .unwrap_or_else(|| dot(self.radius.min(8.0).max(0.55 * self.radius)))
    }

    /// The key whose node or strip label is at a point, and whether it was the label.
    pub fn key_at(&self, figure: &Figure, [x, y]: [f64; 2]) -> Option<(usize, bool)> {
        let on_strip = y > self.strip_top;
        let below = (y - self.strip_top - self.marks).max(0.0);
        let x = match self.strip {
            Strip::Slanted { degrees, .. } => x + below / degrees.to_radians().tan(),
            Strip::Heaviest { font } if below > 0.0 => {
                let (node, _) = self.named(figure).into_iter().find(|(_, at)| (at - x).abs() < 0.7 * font)?;
                return Some((figure.nodes[node].key?, true));
            }
            _ => x,
        };
        let distance = |node: &Node| {
            let [node_x, node_y] = self.place(node);
            (node_x - x).hypot(if on_strip { 0.0 } else { node_y - y })
        };
        let nearest = figure
            .nodes
            .iter()
            .filter_map(|node| Some((distance(node), node.key?)))
            .min_by(|a, b| a.0.total_cmp(&b.0))?;
        (nearest.0 <= (self.room / 2.0).max(self.radius) + 8.0).then_some((nearest.1, on_strip))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_notes_under_the_lowest_leaves_are_in_the_frame() {
        let keys = ["a", "b", "c", "d", "e", "f"].map(String::from);
        let figure = Figure::new(TreeKind::Huffman, &keys, &[1, 2, 3, 4, 5, 5]).noted(|_| "12".to_owned());
        for height in (150..500).map(f64::from) {
            let geometry = Geometry::fit(&figure, [600.0, height], 1.0);
            let baseline = geometry.y(5) + geometry.radius + (0.62 * geometry.radius).max(11.0) + 1.0;
            assert!(baseline + 2.0 <= height, "{height}");
        }
    }

    proptest! {
        #![proptest_config(crate::seeded(300))]
        #[test]
        fn nodes_stay_in_the_frame_and_apart(
            entries in prop::collection::vec(("[a-zW]{0,12}", 0..60_i32), 1..70),
            is_code: bool,
            frame in [200.0..1400.0, 150.0..700.0],
            zoom in prop_oneof![Just(1.0), 1.0..6.0],
        ) {
            let kind = if is_code { TreeKind::Huffman } else { TreeKind::Bst };
            let (keys, weights): (Vec<String>, Vec<f64>) = entries.into_iter().map(|(key, power)| (key, 2_f64.powi(power))).unzip();
            let figure = Figure::new(kind, &keys, &kind.optimal_levels(&weights));
            let geometry = Geometry::fit(&figure, frame, zoom);
            prop_assert!(zoom > 1.0 || geometry.height <= frame[1] + 1e-6);
            let sizes = geometry.sizes(&figure);
            for (at, node) in figure.nodes.iter().enumerate() {
                let ([x, y], Size { half_width, radius, .. }) = (geometry.place(node), sizes[at]);
                prop_assert!(x >= half_width && x + half_width <= geometry.width);
                prop_assert!(y >= radius && y + radius <= geometry.strip_top && 2.0 * radius < geometry.pitch[1]);
                if let Some(parent) = node.parent {
                    prop_assert_eq!(node.column > figure.nodes[parent].column, node.branch == 1);
                }
                for (other, size) in figure.nodes[..at].iter().zip(&sizes).filter(|other| other.0.row == node.row) {
                    prop_assert!((geometry.place(other)[0] - x).abs() > half_width + size.half_width);
                }
            }
        }
    }
}
