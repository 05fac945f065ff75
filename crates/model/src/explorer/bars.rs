//! One bar for each scenario, as long as its figure.

use robust_trees_core::table::visible;
use robust_trees_core::{Metric, TreeKind};

use crate::explorer::outcome::{Fate, Outcome};
use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, QUIET, escaped};
use crate::layout::text_width;
use crate::wording::amounts::amount;
use crate::wording::words::{figure, tree_noun};

/// Up to this many bars keep their places, so that they are seen to even out. Of more, the worst come first.
pub const MOST_IN_TABLE_ORDER: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bar {
    pub scenario: String,
    pub figure: String,
    pub is_worst: bool,
    pub is_pinned: bool,
    /// Whether it had no say in choosing the tree.
    pub is_unused: bool,
    /// As a share of the track.
    pub length: f64,
    pub words: String,
}

pub fn bars(outcome: &Outcome) -> Vec<Bar> {
    let (request, solved, score) = (&outcome.request, &outcome.solved, outcome.score());
    let worst = score.binding(request.metric, &solved.optima);
    let terms = outcome.terms();
    let fates = outcome.fates(outcome.shown);
    let value = |at: usize| request.metric.of(fates[at].cost, fates[at].optimum);
    // A ratio's bar is the percentage above 1, as its figure is.
    let zero = f64::from(request.metric == Metric::Ratio);
    let longest = (0..fates.len()).map(value).fold(zero + 1e-9, f64::max);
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
            length: ((value(at) - zero) / (longest - zero)).max(0.0),
            words: terms.fate(scenario, cost, optimum) + &more,
        }
    };
    let mut order: Vec<usize> = (0..fates.len()).collect();
    if order.len() > MOST_IN_TABLE_ORDER {
        order.sort_by(|&a, &b| fates[b].is_used.cmp(&fates[a].is_used).then(value(b).total_cmp(&value(a))));
    }
    order.into_iter().map(bar).collect()
}

/// The bars as a file.
pub fn document(outcome: &Outcome) -> String {
    let all = bars(outcome);
    // The bars start after the longest name.
    let left = all.iter().map(|bar| 15.0 * text_width(&visible(&bar.scenario))).fold(140.0, f64::max) + 20.0;
    let mut body = format!(r#"<g font-size="15" fill="{INK}" transform="translate({left:.0} 0)">"#);
    for (row, bar) in all.iter().enumerate() {
        let width = 440.0 * bar.length;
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
        put!(body, r#"<text x="450" y="{line}">{}{mark}</text>"#, bar.figure);
    }
    let (title, terms) = (outcome.title(outcome.shown), outcome.terms());
    let caption =
        format!("{title}: each {}’s {}.", terms.nouns.scenario, terms.measure(outcome.request.metric));
    svg::document(&(body + "</g>"), [left + 580.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use robust_trees_core::job::Solve;
    use robust_trees_core::project::Preset;

    use super::*;

    #[test]
    fn a_larger_figure_never_has_a_shorter_bar() {
        for metric in Metric::ALL {
            let request = Solve::new(Preset::Letters.table()).with_metric(metric);
            let mut bars = bars(&Outcome::new(Arc::new(request.clone()), request.run().unwrap()));
            bars.sort_by(|a, b| a.length.total_cmp(&b.length));
            assert!(
                bars.iter().map(|bar| bar.figure.trim_end_matches('%').parse::<f64>().unwrap()).is_sorted()
            );
            assert!(bars[9].is_worst);
        }
    }
}
