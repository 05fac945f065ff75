//! The keys' names under a tree.

use robust_trees_core::problem::TreeKind;
use robust_trees_core::table::clip;

use super::{Figure, Geometry, text_width};

/// Text below this size is left out; zooming brings it back.
pub(super) const MIN_FONT: f64 = 8.5;
/// A size that reads with ease.
const EASY_FONT: f64 = 11.0;
/// Where only some keys are named: the most that are, their most characters, and the room for their leaders.
pub(crate) const MOST_NAMED: usize = 24;
const MOST_CHARACTERS: usize = 12;
const MOST_LINES: f64 = 4.0;
pub(crate) const FAN: f64 = 14.0;

/// How the keys are written under the tree.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Strip {
    Hidden,
    /// Neighbours take turns on this many lines.
    Upright {
        font: f64,
        lines: usize,
    },
    /// Turned by 60 degrees, or by 90 where the columns are narrow.
    Slanted {
        font: f64,
        degrees: f64,
    },
    /// Only the heaviest keys, turned by 90 degrees and spread out.
    Heaviest {
        font: f64,
    },
}

/// A strip and the room that it takes.
pub(super) struct Fitted {
    pub strip: Strip,
    pub height: f64,
    /// To the left of the first column.
    pub margin: f64,
}

impl Fitted {
    pub const HIDDEN: Self = Self { strip: Strip::Hidden, height: 0.0, margin: 0.0 };
}

/// The first way to write the names that is legible. `pitch` gives the columns' distance beside a margin.
pub(super) fn fit(figure: &Figure, pitch: impl Fn(f64) -> f64, gutter: f64, most_height: f64) -> Fitted {
    let widest = |names: &[String]| names.iter().map(|name| text_width(name)).fold(0.0, f64::max);
    // A code has no names under it for the keys that it does not draw.
    let drawn = figure.nodes.iter().filter_map(|node| Some(text_width(&figure.strip[node.key?])));
    let longest =
        if figure.kind == TreeKind::Bst { widest(&figure.strip) } else { drawn.fold(0.0, f64::max) };
    let font = (pitch(0.0) / (longest + 0.25)).min((0.2 * pitch(0.0)).clamp(13.0, 17.0));
    if font >= if longest < 1.3 { MIN_FONT } else { EASY_FONT } {
        return Fitted { strip: Strip::Upright { font, lines: 1 }, height: font + 8.0, margin: 0.0 };
    }
    // The characters of a large code stand on several lines, which reads better than turning them.
    let lines = (EASY_FONT * (longest + 0.1) / pitch(0.0)).ceil();
    if figure.kind == TreeKind::Huffman && figure.columns > 40 && longest < 2.5 && lines <= MOST_LINES {
        let strip = Strip::Upright { font: EASY_FONT, lines: lines as usize };
        return Fitted { strip, height: lines * EASY_FONT + 8.0, margin: 0.0 };
    }
    // A slanted name runs down to the left, so the first ones need a margin.
    let first = if figure.kind == TreeKind::Bst {
        widest(&figure.strip[..figure.strip.len().min(3)])
    } else {
        longest
    };
    let turned = |degrees: f64, least_font: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let margin = (first * 12.0 * cos - gutter).max(0.0);
        let font = (pitch(margin) * sin / 1.02).min(12.0).min(most_height / (longest * sin));
        let height = (longest * sin + 0.8) * font + 4.0;
        (font >= least_font).then_some(Fitted { strip: Strip::Slanted { font, degrees }, height, margin })
    };
    let slanted = |least_font: f64| turned(60.0, least_font).filter(|_| longest < 18.0);
    let all = slanted(EASY_FONT).or_else(|| turned(90.0, MIN_FONT)).or_else(|| slanted(MIN_FONT));
    all.unwrap_or_else(|| {
        let names: Vec<String> = figure.heaviest().into_iter().map(|key| short_name(figure, key)).collect();
        let height = (widest(&names) + 0.8) * EASY_FONT + FAN;
        let strip = Strip::Heaviest { font: EASY_FONT };
        if names.is_empty() || height > most_height + FAN {
            Fitted::HIDDEN
        } else {
            Fitted { strip, height, margin: 0.0 }
        }
    })
}

pub(crate) fn short_name(figure: &Figure, key: usize) -> String {
    clip(&figure.strip[key], MOST_CHARACTERS)
}

impl Geometry {
    /// For [`Strip::Heaviest`]: the nodes that are named, from left to right, each with its name's x.
    pub fn named(&self, figure: &Figure) -> Vec<(usize, f64)> {
        let Strip::Heaviest { font } = self.strip else { return Vec::new() };
        let spacing = 1.25 * font;
        let keys = figure.heaviest().into_iter().take((self.width / (1.6 * spacing)) as usize);
        let mut named: Vec<(usize, f64)> = keys
            .filter_map(|key| figure.node_of(key))
            .map(|node| (node, self.x(figure.nodes[node].column)))
            .collect();
        named.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut edge = 0.0_f64;
        for (_, x) in &mut named {
            *x = x.max(edge + spacing);
            edge = *x;
        }
        let mut edge = self.width;
        for (_, x) in named.iter_mut().rev() {
            *x = x.min(edge - spacing);
            edge = *x;
        }
        named
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_tree_names_its_heaviest_keys_apart() {
        let keys: Vec<String> = (0..400).map(|key| format!("word{key}")).collect();
        let weights: Vec<f64> = (0..400).map(|key| 1.0 / f64::from(1 + (key * 7) % 400)).collect();
        let table = robust_trees_core::Table::new(&keys, [("x", weights.clone())]).unwrap();
        for kind in [TreeKind::Bst, TreeKind::Huffman] {
            let figure = Figure::new(kind, &keys, &kind.optimal_levels(&weights)).weighed(table.by_weight());
            let geometry = Geometry::fit(&figure, [900.0, 400.0], 1.0);
            let named = geometry.named(&figure);
            assert_eq!(named.len(), MOST_NAMED);
            assert!(named.iter().all(|&(node, _)| weights[figure.nodes[node].key.unwrap()] >= 1.0 / 24.0));
            assert!(named.windows(2).all(|pair| pair[1].1 - pair[0].1 >= EASY_FONT));
            assert!(named[0].1 > 0.0 && named[MOST_NAMED - 1].1 < 900.0);
        }
    }
}
