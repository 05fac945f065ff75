//! A plot of two axes, drawn by plotters.

use plotters::prelude::*;
use robust_trees_core::table::clip;
use robust_trees_model::export::put;
use robust_trees_model::export::svg::{GROUPS, INK, QUIET, RULE, escaped, sign};
use robust_trees_model::layout::text_width;
use robust_trees_model::plot::Plot;
use robust_trees_model::plot::projection::Projection;
use robust_trees_model::wording::words::short;

fn colour(hex: &str) -> RGBColor {
    let [_, red, green, blue] = u32::from_str_radix(&hex[1..], 16).unwrap_or(0).to_be_bytes();
    RGBColor(red, green, blue)
}

/// All but the dots and the marks.
pub(super) fn draw(plot: &Plot, size: [f64; 2]) -> (String, Projection) {
    // A front may be a single point.
    let ranges = plot.ranges.map(|[least, most]| {
        let span = if most - least > 1e-12 * most.abs() { most - least } else { most.abs().max(1.0) };
        [least - 0.05 * span, least + 1.07 * span]
    });
    let mut document = String::new();
    let pixels = axes(plot, &mut document, ranges, size).unwrap_or([[0.0, size[0]], [size[1], 0.0]]);
    let projection = Projection::Plane { ranges, pixels };
    // Without its own `svg` element, the drawing scales with the one around it.
    let inner = document.split_once('>').map_or("", |(_, rest)| rest.trim_end().trim_end_matches("</svg>"));
    let svg = inner.replace(" font-family=\"sans-serif\"", "")
        + &other_points(plot, &projection)
        + &legend(plot, size[0]);
    (svg, projection)
}

/// Draws the axes and the staircases, and returns the pixels of the ranges' ends.
fn axes(plot: &Plot, svg: &mut String, ranges: [[f64; 2]; 2], size: [f64; 2]) -> Option<[[f64; 2]; 2]> {
    let ([across, up], [width, height]) = (ranges, size);
    let area = SVGBackend::with_string(svg, (width as u32, height as u32)).into_drawing_area();
    let tick = |axis: usize| {
        let decimals = (1.0 - (ranges[axis][1] - ranges[axis][0]).log10()).ceil().clamp(0.0, 12.0) as usize;
        move |value: &f64| match plot.whole[axis] {
            true if (value - value.round()).abs() > 1e-6 => String::new(),
            // The tick at 0 is worked out by adding steps, and can miss it by a rounding.
            _ if value.abs() < 1e-9 * (ranges[axis][1] - ranges[axis][0]) => "0".to_owned(),
            _ if decimals > 3 => format!("{:.decimals$}", value.abs()),
            _ => short(*value),
        }
    };
    let left = 34.0 + 7.0 * tick(1)(&if plot.whole[1] { up[1].round() } else { up[1] }).len().min(9) as f64;
    let top = if plot.series.iter().any(|series| !series.name.is_empty()) { 30 } else { 8 };
    let mut chart = ChartBuilder::on(&area)
        .margin_top(top)
        .margin_right(12)
        .x_label_area_size(42)
        .y_label_area_size(left as u32)
        .build_cartesian_2d(across[0]..across[1], up[0]..up[1])
        .ok()?;
    let font = |points: u32, hex: &str| ("sans-serif", points).into_font().color(&colour(hex));
    let fitted = |axis: usize| clip(&plot.axes[axis], (size[axis] / 7.0) as usize);
    (chart
        .configure_mesh()
        .x_labels(7)
        .y_labels(if height < 180.0 { 4 } else { 7 })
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
    for series in &plot.series {
        let steps = series
            .points
            .windows(2)
            .flat_map(|pair| [(pair[0][0], pair[0][1]), (pair[1][0], pair[0][1]), (pair[1][0], pair[1][1])]);
        let (width, hex) = if series.name.is_empty() { (1, QUIET) } else { (2, GROUPS[series.group % 6]) };
        chart.draw_series(LineSeries::new(steps, colour(hex).mix(0.6).stroke_width(width))).ok()?;
    }
    let ((left, bottom), (right, top)) =
        (chart.backend_coord(&(across[0], up[0])), chart.backend_coord(&(across[1], up[1])));
    area.present().ok()?;
    Some([[left.into(), right.into()], [bottom.into(), top.into()]])
}

/// The cloud, and the points of named series.
fn other_points(plot: &Plot, projection: &Projection) -> String {
    let mut svg =
        r##"<path class="cloud" stroke="#C9CDD2" stroke-width="3" stroke-linecap="round" d=""##.to_owned();
    for [x, y] in plot.cloud.iter().filter(|at| projection.shows(*at)).map(|at| projection.place(at)) {
        put!(svg, "M{x:.1} {y:.1}h0");
    }
    svg += "\"/>";
    for (at, series) in plot.series.iter().enumerate() {
        // The last series is the smallest, so that it hides none of those under it.
        let radius = if at + 1 == plot.series.len() { 3.4 } else { 5.2 };
        if !series.name.is_empty() && series.points.len() <= 60 {
            svg.extend(series.points.iter().map(|at| sign(series.group, projection.place(at), radius)));
        }
    }
    svg
}

fn legend(plot: &Plot, width: f64) -> String {
    let named = || plot.series.iter().filter(|series| !series.name.is_empty());
    let ems: f64 = named().map(|series| text_width(&series.name) + 1.6).sum();
    let font = ((width - 10.0) / ems.max(1.0)).min(12.0);
    let (mut svg, mut x) = (String::new(), 10.0);
    for series in named() {
        svg += &sign(series.group, [x, 12.0], 3.6);
        put!(
            svg,
            r#"<text x="{:.0}" y="16" font-size="{font:.1}" fill="{INK}">{}</text>"#,
            x + 8.0,
            escaped(&series.name)
        );
        x += font * (text_width(&series.name) + 1.6);
    }
    svg
}
