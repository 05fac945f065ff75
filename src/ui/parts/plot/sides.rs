//! Plots of three sides or more: a triangle for three, and parallel axes beyond.

use robust_trees_core::table::clip;
use robust_trees_model::export::put;
use robust_trees_model::export::svg::{ACCENT, INK, QUIET, RULE, escaped, sign};
use robust_trees_model::layout::text_width;
use robust_trees_model::plot::Plot;
use robust_trees_model::plot::projection::Projection;
use robust_trees_model::wording::words::short;

const FONT: f64 = 13.0;

pub(super) fn path(points: &[[f64; 2]]) -> String {
    let step = |(at, [x, y]): (usize, &[f64; 2])| format!("{}{x:.1} {y:.1}", if at == 0 { 'M' } else { 'L' });
    points.iter().enumerate().map(step).collect()
}

/// A side's sign and then a text, centred on a point as far as `width` allows.
fn heading(group: usize, text: &str, [x, y]: [f64; 2], width: f64) -> String {
    let length = FONT * (0.95 * text_width(text) + 1.5);
    let left = (x - length / 2.0).min(width - length).max(2.0);
    let mut svg = sign(group, [left + 5.0, y - 4.5], 4.5);
    put!(
        svg,
        r#"<text x="{:.1}" y="{y:.1}" font-size="{FONT}" fill="{INK}">{}</text>"#,
        left + FONT,
        escaped(text)
    );
    svg
}

/// All but the dots and the marks.
pub(super) fn triangle(plot: &Plot, [width, height]: [f64; 2]) -> (String, Projection) {
    let rise = (height - 56.0).min(0.866 * (width - 24.0));
    let (half, middle, top) = (rise / 1.732, width / 2.0, (height - rise) / 2.0);
    let corners = [[middle, top], [middle - half, top + rise], [middle + half, top + rise]];
    let projection = Projection::Triangle { corners };
    let mut grid = String::new();
    for side in 0..3 {
        for share in [0.25, 0.5, 0.75] {
            let end = |other: usize| {
                let mut shares = [0.0; 3];
                (shares[side], shares[(side + other) % 3]) = (share, 1.0 - share);
                projection.place(&shares)
            };
            grid += &path(&[end(1), end(2)]);
        }
    }
    let mut svg = format!(r#"<path d="{grid}" fill="none" stroke="{RULE}"/>"#);
    put!(svg, r#"<path class="triangle" d="{}Z" fill="none" stroke="{QUIET}"/>"#, path(&corners));
    for (([x, y], (name, group)), shift) in corners.into_iter().zip(&plot.sides).zip([-12.0, 22.0, 22.0]) {
        let name = clip(name, ((width / 2.0 - 70.0) / 7.5).max(4.0) as usize);
        svg += &heading(*group, &format!("{name} pays all"), [x, y + shift], width);
    }
    (svg, projection)
}

/// All but the dots and the marks.
pub(super) fn parallel(plot: &Plot, [width, height]: [f64; 2]) -> (String, Projection) {
    let (left, top, bottom) = (30.0, 24.0, height - 28.0);
    let pitch = (width - left) / plot.sides.len() as f64;
    let across: Vec<f64> = (0..plot.sides.len()).map(|side| left + pitch * (side as f64 + 0.5)).collect();
    let most = plot.dots.iter().flat_map(|dot| &dot.at).copied().fold(0.0, f64::max).max(1e-9);
    let projection = Projection::Parallel { across: across.clone(), bottom, top, most };

    let mut svg = format!(r#"<text x="2" y="12" font-size="12" fill="{QUIET}">{}</text>"#, plot.axes[1]);
    let middle = if plot.whole[1] { (most / 2.0).floor() } else { most / 2.0 };
    for value in [0.0, middle, most] {
        let [_, y] = projection.on_axis(&[value], 0);
        put!(svg, r#"<path d="M{left} {y:.1}H{width:.0}" stroke="{RULE}"/>"#);
        put!(svg, r#"<text x="2" y="{:.1}" font-size="12" fill="{QUIET}">{}</text>"#, y + 4.0, short(value));
    }
    // Many trees share a piece between two axes, and it is drawn once.
    let mut pieces: Vec<String> = plot
        .dots
        .iter()
        .flat_map(|dot| projection.line(&dot.at).windows(2).map(path).collect::<Vec<_>>())
        .collect();
    pieces.sort_unstable();
    pieces.dedup();
    let thickness = (14.0 / (pieces.len() as f64).sqrt()).clamp(0.25, 1.5);
    let pieces = pieces.concat();
    put!(
        svg,
        r#"<path d="{pieces}" fill="none" stroke="{ACCENT}" stroke-opacity="0.4" stroke-width="{thickness:.2}"/>"#
    );
    for (&x, (name, group)) in across.iter().zip(&plot.sides) {
        put!(svg, r#"<path class="axis" d="M{x:.1} {top}V{bottom:.1}" stroke="{QUIET}"/>"#);
        svg +=
            &heading(*group, &clip(name, (pitch / 7.5 - 2.0).max(3.0) as usize), [x, bottom + 22.0], width);
    }
    (svg, projection)
}
