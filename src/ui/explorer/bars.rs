//! One bar for each scenario: its own optimum, and the regret on top.

use std::sync::Arc;

use leptos::prelude::*;

use crate::export::put;
use crate::export::svg::{self, ACCENT, GROUPS, INK, escaped};
use crate::model::outcome::Outcome;
use crate::model::words::{figure, name, tree_noun, unit};
use crate::ui::builders::controls::{Setter, el, keyed, redrawn, say};
use crate::ui::shell::App;
use crate::{Scaling, TreeKind};

#[derive(Debug, Clone, Default, PartialEq)]
struct Bar {
    scenario: String,
    figure: String,
    entropy: Option<String>,
    is_worst: bool,
    is_pinned: bool,
    /// The lengths of its parts, as CSS variables.
    style: String,
    words: String,
}

fn bars(outcome: &Outcome) -> Vec<Bar> {
    let (request, solved, score) = (&outcome.request, &outcome.solved, outcome.score());
    let worst = score.binding(request.metric, &solved.optima);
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
                unit(request.kind, request.scaling),
                figure(optimum),
                tree_noun(request.kind),
                figure(cost - optimum)
            ),
        }
    };
    solved.scenarios.iter().enumerate().map(bar).collect()
}

/// The bars as a file.
pub(super) fn document(outcome: &Outcome) -> String {
    let (all, score, mut body) =
        (bars(outcome), outcome.score(), format!(r#"<g font-size="15" fill="{INK}">"#));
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
    let caption =
        format!("{title}: each scenario’s least cost in grey, its regret in colour, and its {metric}.");
    svg::document(&(body + "</g>"), [720.0, 28.0 * all.len() as f64 + 8.0], &[], &caption)
}

/// Pointing at a bar shades the tree by its scenario, and a click hands its name to `choose`.
pub(crate) fn view(
    app: App,
    outcome: Memo<Option<Outcome>>,
    choose: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    let (all, choose) = (
        Memo::new(move |_| outcome.read().as_ref().map(bars).unwrap_or_default()),
        StoredValue::<Setter<String>>::new(Arc::new(choose)),
    );
    on_cleanup(move || app.shading.set(None));
    let bar = move |at: usize| {
        let bar = Memo::new(move |_| all.read().get(at).cloned().unwrap_or_default());
        let (shade, clear) =
            (move || app.shading.set(Some(bar.get_untracked().scenario)), move || app.shading.set(None));
        view! {
            <button
                type="button"
                class="bar"
                aria-pressed=move || bar.read().is_pinned.to_string()
                class:worst=move || bar.read().is_worst
                style=move || bar.get().style
                title=move || bar.get().words
                on:mouseenter=move |_| shade()
                on:focus=move |_| shade()
                on:mouseleave=move |_| clear()
                on:blur=move |_| clear()
                on:click=move |_| choose.get_value()(bar.get_untracked().scenario)
            >
                <span class="name">{move || name(&bar.read().scenario)}</span>
                <span class="track" class:coded=move || bar.read().entropy.is_some()>
                    <i class="own"></i>
                    <i class="extra"></i>
                </span>
                <span class="figure">{move || bar.get().figure}</span>
                <span class="entropy">{move || bar.get().entropy}</span>
            </button>
        }
        .into_any()
    };
    let legend = move || {
        let Some((kind, metric)) = outcome
            .with(|outcome| outcome.as_ref().map(|outcome| (outcome.request.kind, outcome.request.metric)))
        else {
            return Vec::new();
        };
        let mut parts = vec![
            say("span.own", format!("cost in its own best {}", tree_noun(kind))),
            say("span.extra", "regret"),
            say("span.worst", format!("worst {}", metric.name())),
        ];
        parts.extend((kind == TreeKind::Huffman).then(|| say("span.entropy", "entropy H, in bits")));
        let shading = outcome
            .read()
            .as_ref()
            .and_then(|outcome| outcome.shading(app.shading.get().as_deref()).map(name));
        parts.push(say(
            "span.shading",
            shading.map_or_else(
                || "click a bar to shade the tree".to_owned(),
                |name| format!("shaded by {name}"),
            ),
        ));
        parts
    };
    el![".scenarios", el![".bars", keyed(move || 0..all.read().len(), bar)], el!["p.legend", redrawn(legend)]]
}
