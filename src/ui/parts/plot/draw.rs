//! Plots as SVG in the light theme's colours. The style sheet maps those colours to the theme's, so one
//! drawing serves the page, print and files.

use robust_trees_model::export::put;
use robust_trees_model::export::svg::{self, INK, QUIET, escaped};
use robust_trees_model::layout::labels::{Label, Labels};
use robust_trees_model::layout::text_width;
use robust_trees_model::plot::Plot;
use robust_trees_model::plot::projection::Projection;
use robust_trees_model::wording::words::short;

use super::{plane, sides};

/// A plot at one size.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Drawn {
    pub svg: String,
    pub size: [f64; 2],
    pub projection: Projection,
    labels: Labels,
}

/// The plot as a file, with a ring around the chosen dot.
pub(crate) fn plot_document(plot: &Plot, chosen: Option<usize>, caption: &str) -> String {
    let drawn = Drawn::new(plot, [640.0, 520.0]);
    let ring = chosen.and_then(|chosen| plot.dots.get(chosen)).map(|dot| drawn.ring(&dot.at, "chosen"));
    svg::document(&(drawn.svg + &ring.unwrap_or_default()), drawn.size, &[], caption)
}

impl Drawn {
    pub fn new(plot: &Plot, size: [f64; 2]) -> Self {
        let (mut svg, projection) = match plot.sides.len() {
            0 => plane::draw(plot, size),
            3 => sides::triangle(plot, size),
            _ => sides::parallel(plot, size),
        };
        let count = plot.dots.len() as f64;
        let radius =
            if plot.sides.is_empty() { 0.5 * size[0] / count } else { 0.12 * size[0] / count.sqrt() };
        let mut points: Vec<[f64; 2]> = plot.dots.iter().map(|dot| projection.place(&dot.at)).collect();
        for (dot, [x, y]) in plot.dots.iter().zip(&points) {
            let (name, radius) = (&dot.name, radius.clamp(2.2, 5.0));
            put!(
                svg,
                r#"<circle data-point="{name}" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{INK}"/>"#
            );
        }
        points.extend(plot.marks.iter().map(|(_, at)| projection.place(at)));
        let bounds = match projection {
            Projection::Plane { pixels: [[left, _], [bottom, _]], .. } => {
                [[left + 2.0, size[0]], [0.0, bottom - 2.0]]
            }
            _ => [[0.0, size[0]], [24.0, size[1] - 28.0]],
        };
        let mut drawn = Self { svg, size, projection, labels: Labels { bounds, points, placed: Vec::new() } };
        for (name, at) in &plot.marks {
            let (svg, label) = drawn.mark(name, at, "mark");
            drawn.svg += &svg;
            drawn.labels.placed.push(label);
        }
        drawn
    }

    /// On parallel axes, the line through a point's regrets.
    fn line(&self, at: &[f64], width: f64) -> String {
        match &self.projection.line(at)[..] {
            [] => String::new(),
            line => format!(
                r#"<polyline points="{}" fill="none" stroke="{INK}" stroke-width="{width}"/>"#,
                sides::path(line).replace(['M', 'L'], " ")
            ),
        }
    }

    /// Picks a point out.
    pub fn ring(&self, at: &[f64], class: &str) -> String {
        let ([x, y], line) = (self.projection.place(at), self.line(at, 3.0));
        format!(
            r#"<g class="{class}">{line}<circle cx="{x:.1}" cy="{y:.1}" r="8" fill="none" stroke="{INK}" stroke-width="2"/></g>"#
        )
    }

    /// A named point, and the box of its label, which keeps clear of the dots and the earlier labels.
    pub fn mark(&self, name: &str, at: &[f64], class: &str) -> (String, Label) {
        let values = || at.iter().map(|&value| short(value)).collect::<Vec<_>>().join(", ");
        let name =
            if self.projection.shows(at) { name.to_owned() } else { format!("{name} ({}) ↗", values()) };
        let place = self.projection.place(at);
        let label = self.labels.room_for(place, 11.5 * text_width(&name));
        let mut svg = format!(r#"<g class="{class}">{}"#, self.line(at, 1.0));
        if let Some([x, y]) = label.leader {
            put!(
                svg,
                r#"<line x1="{:.1}" y1="{:.1}" x2="{x:.1}" y2="{y:.1}" stroke="{QUIET}"/>"#,
                place[0],
                place[1]
            );
        }
        put!(
            svg,
            r##"<path d="{}" fill="#FFFFFF" stroke="{INK}" stroke-width="1.5"/>"##,
            svg::shape(2, place, 4.6)
        );
        let (anchor, x) = if label.left + label.width < place[0] {
            ("end", label.left + label.width)
        } else {
            ("start", label.left)
        };
        put!(
            svg,
            r#"<text x="{x:.1}" y="{:.1}" font-size="12" text-anchor="{anchor}" fill="{INK}">"#,
            label.top + 11.0
        );
        (svg + &escaped(&name) + "</text></g>", label)
    }
}
