//! Plots, drawn by plotters as SVG in the light theme's colours. The style sheet maps those colours to
//! the theme's, so one drawing serves the page, print and files.

use plotters::prelude::*;

use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, QUIET, RULE, escaped, sign};
use crate::layout::text_width;
use crate::model::plot::Plot;
use crate::model::words::short;
use crate::table::clip;

/// From little to much of a third regret. It darkens steadily, so it reads without hue as well.
const RAMP: [&str; 6] = ["#E0B000", "#7FB23C", "#22A07F", "#25818E", "#3D5C96", "#5B2A83"];

/// A plot at one size.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Drawn {
    pub svg: String,
    pub size: [f64; 2],
    /// The padded ranges, and the pixels of their ends.
    ranges: [[f64; 2]; 2],
    pixels: [[f64; 2]; 2],
}

fn colour(hex: &str) -> RGBColor {
    let [_, red, green, blue] = u32::from_str_radix(&hex[1..], 16).unwrap_or(0).to_be_bytes();
    RGBColor(red, green, blue)
}

/// The plot as a file, with a ring around the chosen dot.
pub(crate) fn plot_document(plot: &Plot, chosen: Option<usize>, caption: &str) -> String {
    let drawn = plot.draw([640.0, 520.0]);
    let ring = chosen.and_then(|chosen| plot.dots.get(chosen)).map(|dot| drawn.ring(dot.at, "chosen"));
    svg::document(&(drawn.svg + &ring.unwrap_or_default()), drawn.size, &[], caption)
}

impl Plot {
    pub(super) fn draw(&self, size: [f64; 2]) -> Drawn {
        // A front may be a single point.
        let ranges = self.ranges.map(|[least, most]| {
            let span = if most - least > 1e-12 * most.abs() { most - least } else { most.abs().max(1.0) };
            [least - 0.05 * span, least + 1.07 * span]
        });
        let mut drawn = Drawn { svg: String::new(), size, ranges, pixels: [[0.0, size[0]], [size[1], 0.0]] };
        let mut axes = String::new();
        if let Some(pixels) = self.draw_axes(&mut axes, &drawn) {
            drawn.pixels = pixels;
        }
        // Without its own `svg` element, the drawing scales with the one around it.
        let mut svg = axes
            .split_once('>')
            .map_or("", |(_, rest)| rest.trim_end().trim_end_matches("</svg>"))
            .replace(" font-family=\"sans-serif\"", "");
        self.draw_points(&mut svg, &drawn);
        self.draw_legend(&mut svg, &drawn);
        let mut taken = Vec::new();
        self.marks.iter().for_each(|(name, at)| svg.push_str(&drawn.mark(name, *at, "mark", &mut taken)));
        Drawn { svg, ..drawn }
    }

    fn draw_axes(&self, svg: &mut String, drawn: &Drawn) -> Option<[[f64; 2]; 2]> {
        let ([across, up], [width, height]) = (drawn.ranges, drawn.size);
        let area = SVGBackend::with_string(svg, (width as u32, height as u32)).into_drawing_area();
        let tick = |axis: usize| {
            let decimals = (1.0 - (drawn.ranges[axis][1] - drawn.ranges[axis][0]).log10())
                .ceil()
                .clamp(0.0, 12.0) as usize;
            move |value: &f64| match self.whole[axis] {
                true if (value - value.round()).abs() > 1e-6 => String::new(),
                _ if decimals > 3 => format!("{:.decimals$}", value.abs()),
                _ => short(*value),
            }
        };
        let left =
            34.0 + 7.0 * tick(1)(&if self.whole[1] { up[1].round() } else { up[1] }).len().min(9) as f64;
        let top = if self.scale.is_some() || self.series.iter().any(|series| !series.name.is_empty()) {
            30
        } else {
            8
        };
        let mut chart = ChartBuilder::on(&area)
            .margin_top(top)
            .margin_right(12)
            .x_label_area_size(42)
            .y_label_area_size(left as u32)
            .build_cartesian_2d(across[0]..across[1], up[0]..up[1])
            .ok()?;
        let font = |size: u32, hex: &str| ("sans-serif", size).into_font().color(&colour(hex));
        let fitted = |axis: usize| clip(&self.axes[axis], (drawn.size[axis] / 7.0) as usize);
        (chart
            .configure_mesh()
            .x_labels(7)
            .y_labels(7)
            .max_light_lines(0)
            .bold_line_style(colour(RULE))
            .axis_style(colour(QUIET)))
        .label_style(font(14, QUIET))
        .axis_desc_style(font(16, INK))
        .x_label_formatter(&tick(0))
        .y_label_formatter(&tick(1))
        .x_desc(fitted(0))
        .y_desc(fitted(1))
        .draw()
        .ok()?;
        for series in &self.series {
            let steps = series.points.windows(2).flat_map(|pair| {
                [(pair[0][0], pair[0][1]), (pair[1][0], pair[0][1]), (pair[1][0], pair[1][1])]
            });
            let width = if series.name.is_empty() { 1 } else { 2 };
            chart
                .draw_series(LineSeries::new(
                    steps,
                    colour(GROUPS[series.group % 6]).mix(0.6).stroke_width(width),
                ))
                .ok()?;
        }
        let ((left, bottom), (right, top)) =
            (chart.backend_coord(&(across[0], up[0])), chart.backend_coord(&(across[1], up[1])));
        area.present().ok()?;
        Some([[left.into(), right.into()], [bottom.into(), top.into()]])
    }

    fn draw_points(&self, svg: &mut String, drawn: &Drawn) {
        put!(*svg, r##"<path class="cloud" stroke="#C9CDD2" stroke-width="3" stroke-linecap="round" d=""##);
        for [x, y] in self.cloud.iter().filter(|&&at| drawn.shows(at)).map(|&at| drawn.place(at)) {
            put!(*svg, "M{x:.1} {y:.1}h0");
        }
        svg.push_str("\"/>");
        for (later, series) in (0..self.series.len())
            .rev()
            .zip(&self.series)
            .filter(|(_, series)| !series.name.is_empty() && series.points.len() <= 60)
        {
            // The last series is the smallest, so that it hides none of those under it.
            let radius = if later == 0 { 3.4 } else { 5.2 };
            series.points.iter().for_each(|&at| svg.push_str(&sign(series.group, drawn.place(at), radius)));
        }
        let radius = if self.scale.is_some() {
            110.0 / (self.dots.len() as f64).sqrt()
        } else {
            170.0 / self.dots.len() as f64
        }
        .clamp(2.4, 4.5);
        for dot in &self.dots {
            let ([x, y], fill) = (
                drawn.place(dot.at),
                dot.shade.map_or(ACCENT, |shade| RAMP[((shade * 6.0) as usize).min(5)]),
            );
            put!(
                *svg,
                r#"<circle data-point="{}" cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{fill}"/>"#,
                dot.name
            );
        }
    }

    fn draw_legend(&self, svg: &mut String, drawn: &Drawn) {
        let named = || self.series.iter().filter(|series| !series.name.is_empty());
        let font = ((drawn.size[0] - 10.0)
            / named().map(|series| text_width(&series.name) + 1.6).sum::<f64>().max(1.0))
        .min(12.0);
        let mut x = 10.0;
        for series in named() {
            put!(
                *svg,
                r#"{}<text x="{:.0}" y="16" font-size="{font:.1}" fill="{INK}">{}</text>"#,
                sign(series.group, [x, 12.0], 3.6),
                x + 8.0,
                escaped(&series.name)
            );
            x += font * (text_width(&series.name) + 1.6);
        }
        if let Some((name, most)) = &self.scale {
            let start = drawn.size[0] - 130.0;
            put!(
                *svg,
                r#"<text x="{:.0}" y="17" font-size="12" text-anchor="end" fill="{INK}">{}: 0</text>"#,
                start - 5.0,
                escaped(name)
            );
            RAMP.iter().zip(0..).for_each(|(fill, at)| {
                put!(
                    *svg,
                    r#"<rect x="{:.0}" y="8" width="14" height="10" fill="{fill}"/>"#,
                    start + 14.0 * f64::from(at)
                );
            });
            put!(*svg, r#"<text x="{:.0}" y="17" font-size="12" fill="{INK}">{most}</text>"#, start + 89.0);
        }
    }
}

impl Drawn {
    fn shows(&self, at: [f64; 2]) -> bool {
        (0..2).all(|axis| at[axis] <= self.ranges[axis][1])
    }

    /// A point's pixel. One that lies outside is put on the edge.
    pub fn place(&self, at: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            let ([least, most], [from, to]) = (self.ranges[axis], self.pixels[axis]);
            from + (to - from) * ((at[axis] - least) / (most - least)).clamp(0.0, 1.0)
        })
    }

    pub fn ring(&self, at: [f64; 2], class: &str) -> String {
        let [x, y] = self.place(at);
        format!(
            r#"<circle class="{class}" cx="{x:.1}" cy="{y:.1}" r="8" fill="none" stroke="{INK}" stroke-width="2"/>"#
        )
    }

    /// A named point. Its label keeps clear of the edges and of the boxes in `taken`.
    pub fn mark(&self, name: &str, at: [f64; 2], class: &str, taken: &mut Vec<[f64; 3]>) -> String {
        let name = if self.shows(at) {
            name.to_owned()
        } else {
            format!("{name} ({}, {}) ↗", short(at[0]), short(at[1]))
        };
        let ([x, y], width) = (self.place(at), 12.0 * text_width(&name));
        let left = if x + 14.0 + width > self.size[0] { x - 10.0 - width } else { x + 10.0 };
        let is_free = |y: &f64| {
            *y > 12.0
                && taken.iter().all(|&[start, end, other]| {
                    left > end || left + width < start || (y - other).abs() >= 13.0
                })
        };
        let line =
            [-6.0, -20.0, 13.0, -34.0, 27.0].map(|shift| y + shift).into_iter().find(is_free).unwrap_or(y);
        taken.push([left, left + width, line]);
        let (anchor, start) = if left < x { ("end", left + width) } else { ("start", left) };
        format!(
            r##"<g class="{class}"><path d="{}" fill="#FFFFFF" stroke="{INK}" stroke-width="1.5"/><text x="{start:.1}" y="{line:.1}" font-size="12" text-anchor="{anchor}" fill="{INK}">{}</text></g>"##,
            svg::shape(2, [x, y], 4.6),
            escaped(&name)
        )
    }
}
