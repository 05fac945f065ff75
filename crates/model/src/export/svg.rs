//! What all SVG drawings share, on the page and in files: colours, shapes, escaping and the document.
//!
//! Colours are written as attributes, so that a file needs no style sheet. On the page, classes
//! overrule them with the theme's.

use super::put;
use crate::layout::text_width;

pub(crate) const FONT: &str = "system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";
pub const INK: &str = "#1F2328";
pub const QUIET: &str = "#5F666D";
pub const RULE: &str = "#E3E0D9";
pub const ACCENT: &str = "#1660A8";
/// After Okabe and Ito, darkened where white text stands on them.
pub const GROUPS: [&str; 6] = [ACCENT, "#C4500A", "#007A5A", "#A8508A", "#7A6500", "#4D4D4D"];

pub fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' | '<' | '>' | '"' | '\'' | '\t' | '\n' | '\r' => put!(safe, "&#{};", u32::from(c)),
            '\0'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => safe.push('\u{fffd}'),
            _ => safe.push(c),
        }
    }
    safe
}

/// A whole file: `body` within a margin, then a legend of groups if there are any, then a caption.
pub fn document(body: &str, [width, height]: [f64; 2], legend: &[(String, usize)], caption: &str) -> String {
    const MARGIN: f64 = 16.0;
    const LINE: f64 = 28.0;
    let font = (width / 60.0).clamp(14.0, 20.0);
    let entry = |name: &str| font * (text_width(name) + 2.5);
    let (mut below, mut y) = (String::new(), height + LINE);
    let mut x = (width - legend.iter().map(|(name, _)| entry(name)).sum::<f64>()).max(0.0) / 2.0 + font;
    for (name, group) in legend {
        put!(below, "{}", sign(*group, [x, y - 0.35 * font], 0.4 * font));
        put!(below, r#"<text x="{:.0}" y="{y:.0}">{}</text>"#, x + 0.8 * font, escaped(name));
        x += entry(name);
    }
    y += if legend.is_empty() { 0.0 } else { LINE };
    for (at, line) in wrapped(caption, width / font).iter().enumerate() {
        y += if at == 0 { 0.0 } else { 1.4 * font };
        put!(
            below,
            r#"<text x="{:.0}" y="{y:.0}" text-anchor="middle">{}</text>"#,
            width / 2.0,
            escaped(line)
        );
    }
    let (caption, across, down) = (escaped(caption), width + 2.0 * MARGIN, y + 2.0 * MARGIN);
    let mut file = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" font-family="{FONT}""#);
    put!(file, r#" width="{across:.0}" height="{down:.0}" viewBox="0 0 {across:.0} {down:.0}">"#);
    put!(file, r##"<title>{caption}</title><rect width="100%" height="100%" fill="#FFFFFF"/>"##);
    put!(file, r#"<g transform="translate({MARGIN} {MARGIN})">{body}"#);
    put!(file, r#"<g font-size="{font:.1}" fill="{INK}">{below}</g></g></svg>"#);
    file
}

/// The text in lines of at most this many ems, as far as its words allow.
fn wrapped(text: &str, ems: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(word) + 0.4 <= ems => put!(*line, " {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// A group's shape in its colour.
pub fn sign(group: usize, place: [f64; 2], radius: f64) -> String {
    let (hue, outline, colour) = (group % 6, shape(group, place, radius), GROUPS[group % 6]);
    format!(r#"<path class="group{hue}" d="{outline}" fill="{colour}"/>"#)
}

/// A group's outline, so that colour is not the only sign of it.
pub fn shape(group: usize, [x, y]: [f64; 2], radius: f64) -> String {
    let (sides, turn, size) = match group % 6 {
        0 => return pill([x, y], radius, radius),
        1 => (4, 0.5, 1.25),
        2 => (4, 0.0, 1.18),
        3 => (6, 0.5, 1.08),
        4 => (5, 0.0, 1.1),
        _ => (5, 0.5, 1.1),
    };
    let mut path = String::new();
    for corner in 0..sides {
        let (sin, cos) = (std::f64::consts::TAU * (f64::from(corner) + turn) / f64::from(sides)).sin_cos();
        let (x, y) = (x + size * radius * sin, y - size * radius * cos);
        put!(path, "{}{x:.1} {y:.1}", if corner == 0 { 'M' } else { 'L' });
    }
    path + "Z"
}

/// A circle, stretched to a half width.
pub(super) fn pill([x, y]: [f64; 2], half_width: f64, radius: f64) -> String {
    let (straight, across) = (half_width - radius, 2.0 * radius);
    let (arc, x, y) = (format!("a{radius:.2} {radius:.2} 0 0 1 0 "), x + straight, y - radius);
    format!("M{x:.1} {y:.1}{arc}{across:.2}h{:.1}{arc}-{across:.2}Z", -2.0 * straight)
}
