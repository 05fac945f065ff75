//! One bar for each scenario: its own optimum, and the regret on top.

use super::outcome::Outcome;
use super::words::{figure, name, tree_noun};
use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, escaped};
use crate::{Scaling, TreeKind};

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Bar {
    pub scenario: String,
    pub figure: String,
    pub entropy: Option<String>,
    pub is_worst: bool,
    pub is_pinned: bool,
    /// The lengths of its parts, as CSS variables.
    pub style: String,
    pub words: String,
}

pub(crate) fn bars(outcome: &Outcome) -> Vec<Bar> {
    let (request, solved, score) = (&outcome.request, &outcome.solved, outcome.score());
    let worst = score.binding(request.metric, &solved.optima);
    let terms = outcome.terms();
    let bar = |(at, scenario): (usize, &String)| {
        let (cost, optimum, entropy) = (score.costs[at], solved.optima[at], solved.entropies[at]);
        let tick = if request.scaling == Scaling::SumToOne { entropy / score.cost } else { -1.0 };
        Bar {
            scenario: scenario.clone(),
            figure: figure(request.metric.of(cost, optimum)),
            entropy: (request.kind == TreeKind::Huffman).then(|| format!("H {entropy:.2}")),
            is_pinned: outcome.pinned == Some(at),
            is_worst: worst.contains(&at) && worst.len() < solved.scenarios.len(),
            style: format!(
                "--own:{:.4};--extra:{:.4};--entropy:{tick:.4}",
                optimum / score.cost,
                (cost - optimum) / score.cost
            ),
            words: format!(
                "{} {}: {} in its own best {}, and a regret of {}",
                figure(cost),
                terms.unit(),
                figure(optimum),
                tree_noun(request.kind),
                figure(cost - optimum)
            ),
        }
    };
    solved.scenarios.iter().enumerate().map(bar).collect()
}

/// The bars as a file.
pub(crate) fn document(outcome: &Outcome) -> String {
    let (all, score) = (bars(outcome), outcome.score());
    let mut body = format!(r#"<g font-size="15" fill="{INK}">"#);
    for (at, bar) in all.iter().enumerate() {
        let [own, whole] = [outcome.solved.optima[at], score.costs[at]].map(|cost| 440.0 * cost / score.cost);
        let (y, (fill, mark)) = (28 * at + 8, if bar.is_worst { (GROUPS[1], " ◀") } else { (ACCENT, "") });
        let (line, label) = (y + 13, escaped(&crate::table::clip(&name(&bar.scenario), 16)));
        put!(body, r#"<text x="150" y="{line}" text-anchor="end">{label}</text>"#);
        put!(body, r#"<rect x="160" y="{y}" width="{whole:.1}" height="16" fill="{fill}"/>"#);
        put!(body, r##"<rect x="160" y="{y}" width="{own:.1}" height="16" fill="#C9C5BC"/>"##);
        put!(body, r#"<text x="610" y="{line}">{}{mark}</text>"#, bar.figure);
    }
    let (title, metric) = (outcome.title(outcome.shown), outcome.request.metric.name());
    let scenario = outcome.terms().nouns.scenario;
    let caption =
        format!("{title}: each {scenario}’s least cost in grey, its regret in colour, and its {metric}.");
    svg::document(&(body + "</g>"), [720.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}
