//! One bar for each scenario, as long as its figure.

use robust_trees_core::table::visible;
use robust_trees_core::{Metric, TreeKind};

use super::cards::title;
use super::ceilings::{ceiling_in_words, figure_under};
use super::request::ceiling_of;
use super::scene::Scene;
use super::track::Track;
use super::unused::unencodable;
use super::verdict::fate;
use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, QUIET, escaped};
use crate::layout::text_width;
use crate::wording::amounts::{about, amount};
use crate::wording::minimum::Minimum;
use crate::wording::words::{tree_noun, unmarked};

/// Up to this many bars keep their places, so that they are seen to even out. Of more, the worst come first.
/// Under ceilings that is the worst without them, so that steering moves no bar.
pub const MOST_IN_TABLE_ORDER: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bar {
    pub scenario: String,
    pub figure: String,
    pub value: f64,
    /// Its value in its own best tree, which no ceiling can go below.
    pub floor: f64,
    /// Under ceilings, its value in the best tree without them.
    pub without_ceilings: Option<f64>,
    pub marks: Marks,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a mark of its own on the bar")]
pub struct Marks {
    pub is_worst: bool,
    pub is_pinned: bool,
    /// Whether it had no say in choosing the tree.
    pub is_left_out: bool,
    /// Whether it is above its ceiling.
    pub is_too_high: bool,
    /// Whether it can have a ceiling, for which there must be another scenario to pay.
    pub has_handle: bool,
}

pub fn bars(scene: &Scene) -> Vec<Bar> {
    let (question, tree) = (scene.question(), &scene.shown.tree);
    let (worst, too_high) = (question.worst_off(tree), question.too_high(tree));
    let bar = |at: usize| {
        let (scenario, value) = (&question.scenarios[at], question.figure(tree, at));
        let is_too_high = too_high.contains(&scenario.name.as_str());
        Bar {
            scenario: scenario.name.clone(),
            figure: match ceiling_of(&question.request.ceilings, &scenario.name) {
                Some(most) if !is_too_high => figure_under(question.metric(), value, most),
                _ => amount(question.metric(), value),
            },
            value,
            floor: question.metric().of(scenario.optimum, scenario.optimum),
            without_ceilings: scene.outcome().free().map(|free| question.figure(&free.tree, at)),
            marks: Marks {
                is_worst: worst.contains(&scenario.name.as_str()) && worst.len() < question.used().len(),
                is_pinned: scene.pinned == Some(at),
                is_left_out: !scenario.is_used,
                is_too_high,
                has_handle: scenario.is_used && question.used().len() > 1,
            },
        }
    };
    let mut bars: Vec<Bar> = (0..question.scenarios.len()).map(bar).collect();
    if bars.len() > MOST_IN_TABLE_ORDER {
        let rank = |bar: &Bar| bar.without_ceilings.unwrap_or(bar.value);
        bars.sort_by(|a, b| a.marks.is_left_out.cmp(&b.marks.is_left_out).then(rank(b).total_cmp(&rank(a))));
    }
    bars
}

/// All that is known about one scenario in the shown tree.
pub fn in_words(scene: &Scene, scenario: &str) -> Option<String> {
    let (question, at) = (scene.question(), scene.question().place_of(scenario)?);
    let mut words = fate(question, &scene.shown.tree, at);
    if question.kind() == TreeKind::Huffman {
        let entropy = about(Metric::Cost, question.scenarios[at].entropy);
        put!(words, " Its entropy is {entropy} {}.", question.terms.work());
    }
    if !question.scenarios[at].is_used {
        put!(words, " It was not used in choosing this {}.", tree_noun(question.kind()));
    }
    Some(words)
}

/// What the second mark on each bar stands for, if there is one.
pub fn meaning_of_marks(scene: &Scene) -> Option<String> {
    let noun = tree_noun(scene.question().kind());
    Some(match scene.outcome().free()?.minimum {
        Minimum::Proved(_) => format!("best {noun} without ceilings"),
        Minimum::Open { .. } => format!("best {noun} found without ceilings"),
    })
}

/// The bars as a file.
pub fn document(scene: &Scene) -> String {
    let (question, all, track) = (scene.question(), bars(scene), Track::of(scene));
    let x = |figure: f64| 440.0 * track.share(figure);
    // The bars start after the longest name.
    let left = all.iter().map(|bar| 15.0 * text_width(&visible(&bar.scenario))).fold(140.0, f64::max) + 20.0;
    let mut body = format!(r#"<g font-size="15" fill="{INK}" transform="translate({left:.0} 0)">"#);
    for (row, bar) in all.iter().enumerate() {
        let (fill, mark) = match (bar.marks.is_worst, bar.marks.is_left_out) {
            (true, _) => (GROUPS[1], " ◀"),
            (_, true) => (QUIET, " not used"),
            _ => (ACCENT, ""),
        };
        let (y, line) = (28 * row + 8, 28 * row + 21);
        put!(
            body,
            r#"<text x="-10" y="{line}" text-anchor="end">{}</text>"#,
            escaped(&visible(&bar.scenario))
        );
        put!(body, r#"<rect y="{y}" width="{:.1}" height="16" fill="{fill}"/>"#, x(bar.value));
        if let Some(before) = bar.without_ceilings {
            put!(body, r#"<path d="M{:.1} {}l5 7h-10z"/>"#, x(before), y + 16);
        }
        let mut label = bar.figure.clone();
        if let Some(most) = ceiling_of(&question.request.ceilings, &bar.scenario) {
            if most <= track.end {
                put!(body, r#"<path d="M{:.1} {}v24" stroke="{INK}" stroke-width="3"/>"#, x(most), y - 4);
            }
            put!(label, ", ceiling {}", ceiling_in_words(question.metric(), most));
        }
        put!(body, r#"<text x="450" y="{line}">{label}{mark}</text>"#);
    }
    let mut caption = format!(
        "{}: each {}’s {}.",
        title(question, &scene.shown.origin),
        question.terms.nouns.scenario,
        question.terms.measure(question.metric())
    );
    if let Some(meaning) = meaning_of_marks(scene) {
        put!(caption, " ▲ marks its figure in the {meaning}.");
    }
    for (_, sentence) in unencodable(question) {
        put!(caption, " {}", unmarked(&sentence));
    }
    svg::document(&(body + "</g>"), [left + 680.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}

#[cfg(test)]
mod tests {
    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;

    use super::*;
    use crate::saved::choices::Shown;

    #[test]
    fn a_file_draws_a_ceiling_only_if_it_lies_on_the_scale() {
        let is_drawn = |most: f64| {
            let request =
                Solve::new(Preset::Letters.table()).with_ceilings(vec![("Finnish".to_owned(), most)]);
            document(&Scene::of(&request, Shown::Best)).contains("v24")
        };
        assert_eq!([1.02, 2.12].map(is_drawn), [true, false]);
    }

    #[test]
    fn a_larger_figure_never_has_a_shorter_bar() {
        for metric in Metric::ALL {
            let mut bars =
                bars(&Scene::of(&Solve::new(Preset::Letters.table()).with_metric(metric), Shown::Best));
            bars.sort_by(|a, b| a.value.total_cmp(&b.value));
            assert!(
                bars.iter().map(|bar| bar.figure.trim_end_matches('%').parse::<f64>().unwrap()).is_sorted()
            );
            assert!(bars[9].marks.is_worst);
        }
    }
}
