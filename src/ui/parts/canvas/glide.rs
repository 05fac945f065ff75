//! Moving nodes from where they were to where they belong.
//!
//! A new tree's levels are in the document at once, so it always tells the truth about them. Its nodes are
//! then put back where they last were, and moved frame by frame.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::request_animation_frame;
use robust_trees_model::export::tree::{Medium, edges, leaders, tree};
use robust_trees_model::layout::{Figure, Geometry, Node};
use web_sys::Element;
use web_time::Instant;

use crate::ui::parts::browser::{is_typing_on, media};

const SECONDS: f64 = 0.38;
const FRAME: f64 = 1.0 / 60.0;
/// Larger trees jump, since they could not keep up with the screen.
const MOST_NODES: usize = 420;

type Place = [f64; 2];

struct Flight {
    figure: Arc<Figure>,
    geometry: Geometry,
    layer: Element,
    /// Each node's element, and where that lies without a transform.
    elements: Vec<(Element, Place)>,
    from: Vec<Place>,
    to: Vec<Place>,
    started: Instant,
}

#[derive(Default)]
struct State {
    /// Where each node is on the screen now.
    places: HashMap<u64, Place>,
    flight: Option<Flight>,
    frame_requested: bool,
}

#[derive(Clone, Default)]
pub(super) struct Glider(Rc<RefCell<State>>);

fn set_path(layer: &Element, selector: &str, path: &str) {
    if let Ok(Some(element)) = layer.query_selector(selector) {
        let _ = element.set_attribute("d", path);
    }
}

impl Flight {
    /// Whether another tree's nodes differ from these only in their places.
    fn has_nodes_of(&self, figure: &Figure, geometry: &Geometry) -> bool {
        let look = |node: &Node| (node.id, node.tone, node.note.clone(), node.folded.clone());
        self.geometry == *geometry
            && self.figure.labels == figure.labels
            && self.figure.nodes.iter().map(look).eq(figure.nodes.iter().map(look))
            && geometry.sizes(&self.figure) == geometry.sizes(figure)
    }

    /// Gives its elements another tree's levels, which is far cheaper than drawing them anew on each frame of a drag.
    fn hand_over(self, figure: &Figure, to: &[Place]) -> Vec<(Element, Place)> {
        for (((element, _), before), node) in self.elements.iter().zip(&self.figure.nodes).zip(&figure.nodes)
        {
            if node.key.is_some() && node.row != before.row {
                let _ = element.set_attribute("data-level", &figure.level(node.row).to_string());
            }
        }
        set_path(&self.layer, ".leader", &leaders(figure, &self.geometry, to));
        self.elements
    }
}

impl Glider {
    /// Draws a tree into `layer`, gliding from the tree before if `glide` is set.
    pub fn show(&self, layer: &Element, figure: &Arc<Figure>, geometry: &Geometry, glide: bool) {
        let to: Vec<Place> = figure.nodes.iter().map(|node| geometry.place(node)).collect();
        let mut state = self.0.borrow_mut();
        let from: Vec<Place> = figure
            .nodes
            .iter()
            .zip(&to)
            .map(|(node, to)| *state.places.get(&node.id).unwrap_or(to))
            .collect();
        state.places = figure.nodes.iter().map(|node| node.id).zip(to.iter().copied()).collect();
        // A glide's frames would hold up the next key.
        let is_wanted = glide && !is_typing_on() && !media("(prefers-reduced-motion: reduce)");
        let moves = is_wanted && from != to && to.len() <= MOST_NODES;
        let _ = layer.class_list().toggle_with_force("gliding", moves);

        let under_way = state.flight.take().filter(|flight| moves && flight.has_nodes_of(figure, geometry));
        let elements = if let Some(flight) = under_way {
            flight.hand_over(figure, &to)
        } else {
            layer.set_inner_html(&tree(figure, geometry, Medium::Page));
            let first = layer.query_selector(".nodes > g").ok().flatten().filter(|_| moves);
            std::iter::successors(first, Element::next_element_sibling).zip(to.iter().copied()).collect()
        };
        if moves {
            let (figure, layer) = (Arc::clone(figure), layer.clone());
            state.flight = Some(Flight {
                figure,
                geometry: *geometry,
                layer,
                elements,
                from,
                to,
                started: Instant::now(),
            });
        }
        drop(state);
        self.advance();
    }

    /// Places the nodes as they should be when the next frame is shown.
    fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        let Some(flight) = &state.flight else { return };
        let time = ((flight.started.elapsed().as_secs_f64() + FRAME) / SECONDS).min(1.0);
        let left = (1.0 - time).powi(3);
        let between =
            |(from, to): (&Place, &Place)| [0, 1].map(|axis| to[axis] + left * (from[axis] - to[axis]));
        let now: Vec<Place> = flight.from.iter().zip(&flight.to).map(between).collect();
        state.places.extend(flight.figure.nodes.iter().map(|node| node.id).zip(now.iter().copied()));
        if time >= 1.0 {
            // At rest the tree is drawn anew, without transforms.
            flight.layer.set_inner_html(&tree(&flight.figure, &flight.geometry, Medium::Page));
            let _ = flight.layer.class_list().remove_1("gliding");
            state.flight = None;
            return;
        }
        for (at, (element, [x, y])) in flight.elements.iter().enumerate() {
            if flight.from[at] != flight.to[at] {
                let _ = element.set_attribute(
                    "transform",
                    &format!("translate({:.1} {:.1})", now[at][0] - x, now[at][1] - y),
                );
            }
        }
        set_path(&flight.layer, ".edges", &edges(&flight.figure, &now));
        if !std::mem::replace(&mut state.frame_requested, true) {
            let glider = self.clone();
            request_animation_frame(move || {
                glider.0.borrow_mut().frame_requested = false;
                glider.advance();
            });
        }
    }
}
