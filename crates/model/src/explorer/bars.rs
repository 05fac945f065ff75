//! One bar for each scenario: its own optimum, and the regret on top.

use robust_trees_core::table::visible;
use robust_trees_core::{Scaling, TreeKind};

use crate::explorer::outcome::{Fate, Outcome};
use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, QUIET, escaped};
use crate::layout::text_width;
use crate::wording::words::{figure, name, tree_noun};

/// Up to this many bars keep their places, so that they are seen to even out. Of more, the worst come first.
pub const MOST_IN_TABLE_ORDER: usize = 12;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Bar {
    pub scenario: String,
    pub figure: String,
    pub entropy: Option<String>,
    pub is_worst: bool,
    pub is_pinned: bool,
    /// Whether it had no say in choosing the tree.
    pub is_unused: bool,
    /// Its own least cost, its cost and its entropy, as shares of the longest bar.
    pub own: f64,
    pub whole: f64,
    pub tick: f64,
    pub words: String,
}

pub fn bars(outcome: &Outcome) -> Vec<Bar> {
    let (request, solved, score) = (&outcome.request, &outcome.solved, outcome.score());
    let worst = score.binding(request.metric, &solved.optima);
    let terms = outcome.terms();
    let fates = outcome.fates(outcome.shown);
    let longest = fates.iter().map(|fate| fate.cost).fold(0.0, f64::max);
    let bar = |at: usize| {
        let Fate { scenario, cost, optimum, entropy, is_used } = fates[at];
        Bar {
            scenario: scenario.to_owned(),
            figure: figure(request.metric.of(cost, optimum)),
            entropy: (request.kind == TreeKind::Huffman).then(|| format!("H {entropy:.2}")),
            is_pinned: outcome.pinned == Some(at),
            is_worst: worst.contains(&at) && worst.len() < solved.scenarios.len(),
            is_unused: !is_used,
            own: optimum.min(cost) / longest,
            whole: cost / longest,
            tick: if request.scaling == Scaling::SumToOne { entropy / longest } else { -1.0 },
            words: format!(
                "{} needs {} {}: {} in its own best {}, and a regret of {}{}",
                name(scenario),
                figure(cost),
                terms.unit(),
                figure(optimum),
                tree_noun(request.kind),
                figure(cost - optimum),
                if is_used { "" } else { ". It was not used in choosing this one" }
            ),
        }
    };
    let mut order: Vec<usize> = (0..fates.len()).collect();
    if order.len() > MOST_IN_TABLE_ORDER {
        let value = |at: usize| request.metric.of(fates[at].cost, fates[at].optimum);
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
        let [own, whole] = [bar.own, bar.whole].map(|share| 440.0 * share);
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
        put!(body, r#"<rect y="{y}" width="{whole:.1}" height="16" fill="{fill}"/>"#);
        put!(body, r##"<rect y="{y}" width="{own:.1}" height="16" fill="#C9C5BC"/>"##);
        put!(body, r#"<text x="450" y="{line}">{}{mark}</text>"#, bar.figure);
    }
    let (title, metric) = (outcome.title(outcome.shown), outcome.request.metric.name());
    let scenario = outcome.terms().nouns.scenario;
    let caption =
        format!("{title}: each {scenario}’s least cost in grey, its regret in colour, and its {metric}.");
    svg::document(&(body + "</g>"), [left + 580.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}
