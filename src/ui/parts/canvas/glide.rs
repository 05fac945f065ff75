//! Moving nodes from where they were to where they belong.
//!
//! A new tree is drawn at once, so the document always tells the truth about levels. Its nodes are then
//! put back where they last were, and moved frame by frame.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::request_animation_frame;
use web_sys::Element;
use web_time::Instant;

use crate::export::tree::{Medium, edges, tree};
use crate::layout::{Figure, Geometry};
use crate::ui::parts::browser::media;

const SECONDS: f64 = 0.38;
const FRAME: f64 = 1.0 / 60.0;
/// Larger trees jump, since they could not keep up with the screen.
const MOST_NODES: usize = 420;

struct Flight {
    figure: Arc<Figure>,
    layer: Element,
    nodes: Vec<Element>,
    from: Vec<[f64; 2]>,
    to: Vec<[f64; 2]>,
    started: Instant,
}

#[derive(Default)]
struct State {
    /// Where each node is on the screen now.
    places: HashMap<u64, [f64; 2]>,
    flight: Option<Flight>,
    frame_requested: bool,
}

#[derive(Clone, Default)]
pub(super) struct Glider(Rc<RefCell<State>>);

impl Glider {
    /// Draws a tree into `layer`, gliding from the tree before if `glide` is set.
    pub fn show(&self, layer: &Element, figure: &Arc<Figure>, geometry: &Geometry, glide: bool) {
        layer.set_inner_html(&tree(figure, geometry, Medium::Page));
        let to: Vec<[f64; 2]> = figure.nodes.iter().map(|node| geometry.place(node)).collect();
        let mut state = self.0.borrow_mut();
        let from: Vec<[f64; 2]> = figure
            .nodes
            .iter()
            .zip(&to)
            .map(|(node, to)| *state.places.get(&node.id).unwrap_or(to))
            .collect();
        state.places = figure.nodes.iter().map(|node| node.id).zip(to.iter().copied()).collect();
        let moves =
            glide && from != to && to.len() <= MOST_NODES && !media("(prefers-reduced-motion: reduce)");
        let first = layer.query_selector(".nodes > g").ok().flatten();
        let nodes = || std::iter::successors(first, Element::next_element_sibling).collect();
        state.flight = moves.then(|| Flight {
            figure: Arc::clone(figure),
            layer: layer.clone(),
            nodes: nodes(),
            from,
            to,
            started: Instant::now(),
        });
        let _ = layer.class_list().toggle_with_force("gliding", moves);
        drop(state);
        self.advance();
    }

    /// Places the nodes as they should be when the next frame is shown.
    fn advance(&self) {
        let state = &mut *self.0.borrow_mut();
        let Some(flight) = &state.flight else { return };
        let time = ((flight.started.elapsed().as_secs_f64() + FRAME) / SECONDS).min(1.0);
        let left = (1.0 - time).powi(3);
        let now: Vec<[f64; 2]> = flight
            .from
            .iter()
            .zip(&flight.to)
            .map(|(from, to)| [0, 1].map(|axis| to[axis] + left * (from[axis] - to[axis])))
            .collect();
        for (at, node) in
            flight.figure.nodes.iter().enumerate().filter(|(at, _)| flight.from[*at] != flight.to[*at])
        {
            let (element, [x, y]) =
                (&flight.nodes[at], [0, 1].map(|axis| now[at][axis] - flight.to[at][axis]));
            let _ = if time < 1.0 {
                element.set_attribute("transform", &format!("translate({x:.1} {y:.1})"))
            } else {
                element.remove_attribute("transform")
            };
            state.places.insert(node.id, now[at]);
        }
        if let Ok(Some(path)) = flight.layer.query_selector(".edges") {
            let _ = path.set_attribute("d", &edges(&flight.figure, &now));
        }
        if time >= 1.0 {
            let _ = flight.layer.class_list().remove_1("gliding");
            state.flight = None;
        } else if !std::mem::replace(&mut state.frame_requested, true) {
            let glider = self.clone();
            request_animation_frame(move || {
                glider.0.borrow_mut().frame_requested = false;
                glider.advance();
            });
        }
    }
}
