//! Making room for the names in a code of bytes or characters.
//!
//! With a column for each leaf, such a code is too wide to read, and most of its leaves may be unused. So each subtree of
//! unused keys is folded into one leaf, and the rows are packed until the leaves can hold their names.

use robust_trees_core::table::{byte_of, character_of};

use super::{Figure, Node, Tone};

/// A table with fewer keys is drawn in full.
const LEAST_KEYS: usize = 65;
/// A packed tree has at least this many columns, and gives way to the usual drawing if it needs more than the most.
const COLUMNS: [f64; 2] = [26.0, 48.0];
/// Fewer unused keys are not worth folding.
const LEAST_FOLDED: usize = 4;

/// `0x65` is written `e`. A byte that is no character keeps its two digits.
fn byte_label(key: &str) -> Option<String> {
    character_of(key).or_else(|| byte_of(key).map(|byte| format!("{byte:02X}")))
}

impl Figure {
    /// For the page, where a whole code must fit a frame.
    #[must_use]
    pub fn condensed(mut self, is_unused: impl Fn(usize) -> bool) -> Self {
        if self.keys.len() < LEAST_KEYS || self.is_crowd() {
            return self;
        }
        for (key, label) in self.keys.iter().enumerate().filter_map(|(at, key)| Some((at, byte_label(key)?)))
        {
            self.strip[key].clone_from(&label);
            self.labels[key] = label;
        }
        self.fold(is_unused);
        self.pack();
        self
    }

    /// A parent comes before its children, here and below.
    fn fold(&mut self, is_unused: impl Fn(usize) -> bool) {
        // For each node, the leaves below it, unless one of them is used.
        let mut unused: Vec<Option<usize>> = self
            .nodes
            .iter()
            .map(|node| node.key.map_or(Some(0), |key| is_unused(key).then_some(1)))
            .collect();
        for (at, parent) in
            self.nodes.iter().enumerate().rev().filter_map(|(at, node)| Some((at, node.parent?)))
        {
            unused[parent] = unused[parent].zip(unused[at]).map(|(some, more)| some + more);
        }
        let is_fold = |at: usize| unused[at].is_some_and(|count| count >= LEAST_FOLDED);
        // For each node, the new place of the node that shows it.
        let (mut nodes, mut places): (Vec<Node>, Vec<usize>) = (Vec::new(), Vec::new());
        let mut is_hidden = Vec::new();
        for (at, node) in std::mem::take(&mut self.nodes).into_iter().enumerate() {
            let fold = node.parent.filter(|&parent| is_hidden[parent] || is_fold(parent));
            is_hidden.push(fold.is_some());
            places.push(fold.map_or(nodes.len(), |parent| places[parent]));
            if fold.is_some() {
                nodes[places[at]].folded.extend(node.key.map(|key| (key, node.row)));
            } else {
                let tone = if is_fold(at) { Tone::Faint } else { node.tone };
                nodes.push(Node { parent: node.parent.map(|parent| places[parent]), tone, ..node });
            }
        }
        self.nodes = nodes;
        self.close_up();
    }

    /// The columns that a node needs.
    fn width(&self, node: &Node) -> f64 {
        match self.label(node).map(|label| label.chars().count()) {
            None => 0.6,
            Some(_) if !node.folded.is_empty() => 6.0,
            Some(characters) => 0.2 + 0.8 * characters as f64,
        }
    }

    /// Gives the leaves their columns again, and puts each inner node between its first and its last child.
    fn close_up(&mut self) {
        let mut spans = vec![[f64::INFINITY, 0.0]; self.nodes.len()];
        let mut next = 0.0;
        for (node, span) in self.nodes.iter().zip(&mut spans).filter(|(node, _)| self.label(node).is_some()) {
            let width = if node.folded.is_empty() { 1.0 } else { self.width(node) };
            *span = [next + (width - 1.0) / 2.0; 2];
            next += width;
        }
        self.columns = next as usize;
        self.centre_parents(spans);
    }

    /// Squeezes the drawing, and then moves the nodes of each row apart. It changes nothing if the names are long, or
    /// if that would gain nothing.
    fn pack(&mut self) {
        let mut rows = vec![Vec::new(); self.rows() as usize];
        for (at, node) in self.nodes.iter().enumerate() {
            rows[node.row as usize].push((at, self.width(node)));
        }
        let widest = rows.iter().map(|row| row.iter().map(|(_, width)| width).sum()).fold(0.0, f64::max);
        let columns = widest.max(COLUMNS[0]).ceil();
        let has_long_name = |node: &Node| node.key.is_some_and(|key| self.labels[key].chars().count() > 3);
        if columns > COLUMNS[1] || columns >= self.columns as f64 || self.nodes.iter().any(has_long_name) {
            return;
        }
        let scale = columns / self.columns as f64;
        for row in rows {
            let wanted: Vec<[f64; 2]> =
                row.iter().map(|&(at, width)| [(self.nodes[at].column + 0.5) * scale, width]).collect();
            for (&(at, _), place) in row.iter().zip(spread(&wanted, columns)) {
                self.nodes[at].column = place - 0.5;
            }
        }
        (self.columns, self.is_packed) = (columns as usize, true);
    }
}

/// Places for things that each have a wanted middle and a width, in order and apart, between 0 and `end`. Pushing them
/// to the right gives one answer, and pushing them to the left another. We take the mean of the two.
fn spread(wanted: &[[f64; 2]], end: f64) -> Vec<f64> {
    let pushed_right = |things: Vec<[f64; 2]>| {
        let (mut edge, mut left): (f64, f64) = (0.0, things.iter().map(|[_, width]| width).sum());
        things.into_iter().map(move |[middle, width]| {
            edge = (middle - width / 2.0).max(edge).min(end - left) + width;
            left -= width;
            edge - width / 2.0
        })
    };
    let mirrored = wanted.iter().rev().map(|&[middle, width]| [end - middle, width]).collect();
    let pushed_left: Vec<f64> = pushed_right(mirrored).map(|place| end - place).collect();
    pushed_right(wanted.to_vec())
        .zip(pushed_left.into_iter().rev())
        .map(|(right, left)| right.midpoint(left))
        .collect()
}

#[cfg(test)]
mod tests {
    use robust_trees_core::TreeKind;
    use robust_trees_core::project::Preset;

    use super::*;
    use crate::layout::Geometry;

    #[test]
    fn each_used_byte_has_its_name_and_its_own_place_and_no_key_is_lost() {
        let weights = Preset::HttpHeaders.table().weights()[0][..256].to_vec();
        let keys: Vec<String> = (0..256).map(|byte| format!("0x{byte:02X}")).collect();
        let lengths = TreeKind::Huffman.optimal_levels(&weights);
        let figure = Figure::new(TreeKind::Huffman, &keys, &lengths).condensed(|key| weights[key] == 0.0);
        let mut drawn = vec![0; 256];
        let geometry = Geometry::fit(&figure, [640.0, 380.0], 1.0);
        let sizes = geometry.sizes(&figure);
        let on_a_phone = Geometry::fit(&figure, [360.0, 300.0], 1.0).sizes(&figure);
        assert!(
            figure.nodes.iter().zip(on_a_phone).all(|(node, size)| node.key.is_none() || size.font > 0.0)
        );
        for (at, node) in figure.nodes.iter().enumerate() {
            node.key
                .map(|key| (key, node.row))
                .iter()
                .chain(&node.folded)
                .for_each(|&(key, row)| drawn[key] = row);
            assert!(figure.label(node).is_none() || sizes[at].font >= 11.0, "{node:?}");
            for (other, size) in
                figure.nodes[..at].iter().zip(&sizes).filter(|(other, _)| other.row == node.row)
            {
                assert!(
                    geometry.x(node.column) - geometry.x(other.column)
                        >= sizes[at].half_width + size.half_width
                );
            }
        }
        assert_eq!((drawn, figure.labels[0x65].as_str(), figure.labels[0x80].as_str()), (lengths, "e", "80"));
    }
}
