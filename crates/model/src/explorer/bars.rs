//! One bar for each scenario, as long as its figure.

use robust_trees_core::TreeKind;
use robust_trees_core::table::visible;

use crate::explorer::ceilings::{Track, ceiling_text};
use crate::explorer::outcome::{Fate, Outcome};
use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, QUIET, escaped};
use crate::layout::text_width;
use crate::wording::amounts::amount;
use crate::wording::words::{figure, tree_noun};

/// Up to this many bars keep their places, so that they are seen to even out. Of more, the worst come first.
pub const MOST_IN_TABLE_ORDER: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a mark of its own on the bar")]
pub struct Bar {
    pub scenario: String,
    pub figure: String,
    pub is_worst: bool,
    pub is_pinned: bool,
    /// Whether it had no say in choosing the tree.
    pub is_unused: bool,
    pub value: f64,
    /// Its figure in its own best tree, which no ceiling can go below.
    pub floor: f64,
    /// Whether it is above its ceiling.
    pub is_too_high: bool,
    pub words: String,
}

pub fn bars(outcome: &Outcome) -> Vec<Bar> {
    let (request, solved, score) = (&outcome.request, &outcome.solved, outcome.score());
    let worst = outcome.aim().worst_off(&score.costs, &solved.optima);
    let broken = outcome.broken_ceilings(outcome.shown);
    let terms = outcome.terms();
    let fates = outcome.fates(outcome.shown);
    let value = |at: usize| request.metric.of(fates[at].cost, fates[at].optimum);
    let bar = |at: usize| {
        let Fate { scenario, cost, optimum, entropy, is_used } = fates[at];
        let entropy = format!(" Its entropy is about {} bits.", figure(entropy));
        let left_out = format!(" It was not used in choosing this {}.", tree_noun(request.kind));
        let more = [(request.kind == TreeKind::Huffman, entropy), (!is_used, left_out)];
        let more: String =
            more.into_iter().filter_map(|(holds, sentence)| holds.then_some(sentence)).collect();
        Bar {
            scenario: scenario.to_owned(),
            figure: amount(request.metric, value(at)),
            is_pinned: outcome.pinned == Some(at),
            is_worst: worst.contains(&at) && worst.len() < solved.scenarios.len(),
            is_unused: !is_used,
            value: value(at),
            floor: request.metric.of(optimum, optimum),
            is_too_high: broken.contains(&at),
            words: terms.fate(scenario, cost, optimum) + &more,
        }
    };
    let mut order: Vec<usize> = (0..fates.len()).collect();
    if order.len() > MOST_IN_TABLE_ORDER {
        order.sort_by(|&a, &b| fates[b].is_used.cmp(&fates[a].is_used).then(value(b).total_cmp(&value(a))));
    }
    order.into_iter().map(bar).collect()
}

/// The track that holds these bars and the ceilings.
pub fn track(outcome: &Outcome, bars: &[Bar]) -> Track {
    Track::new(
        outcome,
        bars.iter().map(|bar| bar.value).chain(outcome.request.ceilings.iter().map(|ceiling| ceiling.1)),
    )
}

/// The bars as a file.
pub fn document(outcome: &Outcome) -> String {
    let all = bars(outcome);
    let (track, metric) = (track(outcome, &all), outcome.request.metric);
    // The bars start after the longest name.
    let left = all.iter().map(|bar| 15.0 * text_width(&visible(&bar.scenario))).fold(140.0, f64::max) + 20.0;
    let mut body = format!(r#"<g font-size="15" fill="{INK}" transform="translate({left:.0} 0)">"#);
    for (row, bar) in all.iter().enumerate() {
        let width = 440.0 * track.share(bar.value);
        let (fill, mark) = match (bar.is_worst, bar.is_unused) {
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
        put!(body, r#"<rect y="{y}" width="{width:.1}" height="16" fill="{fill}"/>"#);
        let ceiling = outcome.request.ceilings.iter().find(|(scenario, _)| *scenario == bar.scenario);
        if let Some(x) = ceiling.map(|&(_, most)| 440.0 * track.share(most)) {
            put!(body, r#"<path d="M{x:.1} {}v24" stroke="{INK}" stroke-width="3"/>"#, y - 4);
        }
        let ceiling =
            ceiling.map(|&(_, most)| format!(", ceiling {}", ceiling_text(metric, most))).unwrap_or_default();
        put!(body, r#"<text x="450" y="{line}">{}{ceiling}{mark}</text>"#, bar.figure);
    }
    let (title, terms) = (outcome.title(outcome.shown), outcome.terms());
    let caption =
        format!("{title}: each {}’s {}.", terms.nouns.scenario, terms.measure(outcome.request.metric));
    svg::document(&(body + "</g>"), [left + 640.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::Metric;
    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;

    use super::*;

    #[test]
    fn a_larger_figure_never_has_a_shorter_bar() {
        for metric in Metric::ALL {
            let request = Solve::new(Preset::Letters.table()).with_metric(metric);
            let mut bars = bars(&Outcome::new(Arc::new(request.clone()), request.run().unwrap()));
            bars.sort_by(|a, b| a.value.total_cmp(&b.value));
            assert!(
                bars.iter().map(|bar| bar.figure.trim_end_matches('%').parse::<f64>().unwrap()).is_sorted()
            );
            assert!(bars[9].is_worst);
        }
    }
}
