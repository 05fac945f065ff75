//! The drawing of the shown tree, with its weights or its shading.

use robust_trees_core::TreeKind;

use super::scene::{Origin, Scene};
use super::single::Single;
use crate::layout::Figure;
use crate::wording::sums::Total;

/// A tree of up to this many keys names them all.
const MOST_ALL_NAMED: usize = 40;
/// A tree of more keys has no room for their weights.
const MOST_WEIGHED: usize = 64;
/// A code of up to this many keys also shows the weights of its inner nodes.
const MOST_SUMMED: usize = 16;

/// The scenario that shades the tree: the one pointed at, the pinned one, or the tree's owner.
pub fn shading<'a>(scene: &'a Scene, pointed: Option<&str>) -> Option<&'a str> {
    let question = scene.question();
    let owner = if let Origin::Own(owner) = scene.shown.origin { Some(owner) } else { None };
    let place = pointed.and_then(|pointed| question.place_of(pointed)).or(scene.pinned).or(owner)?;
    scene.outcome().single().is_none().then_some(question.scenarios[place].name.as_str())
}

/// As [`figure`], but a large code is condensed to fit the page.
pub fn on_the_page(scene: &Scene, pointed: Option<&str>) -> Figure {
    let (figure, table) = (figure(scene, pointed), &scene.question().request.table);
    if figure.kind == TreeKind::Huffman { figure.condensed(|key| !table.is_used(key)) } else { figure }
}

pub fn figure(scene: &Scene, pointed: Option<&str>) -> Figure {
    let request = &scene.question().request;
    let mut figure = match scene.code() {
        Some(code) => Figure::code(request.table.keys(), &code),
        None => Figure::of_table(scene.question().shape, &request.table, scene.levels()),
    };
    // A small tree should not be drawn again only because the order of its keys by weight has changed.
    if figure.keys.len() > MOST_ALL_NAMED {
        figure = figure.weighed(request.table.by_weight());
    }
    if let Some(single) = scene.outcome().single() {
        return with_weights(figure, single);
    }
    let Some(scenario) = shading(scene, pointed) else { return figure };
    for table in std::iter::once(&request.table).chain(&request.left_out) {
        if let Some(column) = table.scenarios().iter().position(|name| name == scenario) {
            return figure.shaded(table, column);
        }
    }
    figure
}

/// Writes each weight beside its node.
fn with_weights(figure: Figure, single: &Single) -> Figure {
    let count = figure.keys.len();
    if count > MOST_WEIGHED {
        return figure;
    }
    let note = |slot: usize| Total::of_weight(single.weight(slot)).in_brief();
    let mut figure = figure.noted(note).with_each_gap(|gap, leaf| leaf.note = note(count + gap));
    if figure.kind == TreeKind::Huffman && count <= MOST_SUMMED {
        let mut sums = vec![0.0; figure.nodes.len()];
        for (leaf, key) in figure.nodes.iter().enumerate().filter_map(|(at, node)| Some((at, node.key?))) {
            figure.path(leaf).for_each(|node| sums[node] += single.units().counts[key]);
        }
        for (node, sum) in figure.nodes.iter_mut().zip(sums).filter(|(node, _)| node.key.is_none()) {
            node.note = Total::of_count(single.units(), sum).in_brief();
        }
    }
    figure
}
