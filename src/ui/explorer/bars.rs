//! One bar for each scenario: its own optimum, and the regret on top.

use std::sync::Arc;

use leptos::prelude::*;

use crate::page::outcome::Outcome;
use crate::page::words::{figure, name, tree_noun, unit};
use crate::ui::parts::controls::{Setter, el, keyed, redrawn, say};
use crate::ui::shell::App;
use crate::{Scaling, TreeKind};

#[derive(Debug, Clone, Default, PartialEq)]
struct Bar {
    scenario: String,
    figure: String,
    entropy: Option<String>,
    is_worst: bool,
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
                type="button" class="bar" class:worst=move || bar.read().is_worst style=move || bar.get().style title=move || bar.get().words
                on:mouseenter=move |_| shade() on:focus=move |_| shade() on:mouseleave=move |_| clear() on:blur=move |_| clear()
                on:click=move |_| choose.get_value()(bar.get_untracked().scenario)
            >
                <span class="name">{move || name(&bar.read().scenario)}</span>
                <span class="track" class:coded=move || bar.read().entropy.is_some()><i class="own"></i><i class="extra"></i></span>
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
        parts
    };
    el![".scenarios", el![".bars", keyed(move || 0..all.read().len(), bar)], el!["p.legend", redrawn(legend)]]
}
