//! The four trees on offer, side by side with their figures.

use leptos::prelude::*;

use crate::Metric;
use crate::model::choices::Shown;
use crate::model::outcome::{Outcome, SHOWN};
use crate::model::words::{figure, name};
use crate::ui::builders::controls::{Button, el, live, select};
use crate::ui::shell::App;

pub(super) fn view(app: App, outcome: Memo<Option<Outcome>>) -> AnyView {
    let cards = SHOWN.map(|shown| card(app, outcome, shown)).into_iter().collect::<Vec<_>>();
    view! {
        <div class="cards" role="group" aria-label="Tree to show">
            {cards}
        </div>
    }
    .into_any()
}

fn card(app: App, outcome: Memo<Option<Outcome>>, shown: Shown) -> AnyView {
    let of = move |part: fn(&Outcome, Shown) -> String| {
        live(move || {
            outcome.read().as_ref().map_or_else(|| "\u{a0}".to_owned(), |outcome| part(outcome, shown))
        })
    };
    let others = |outcome: &Outcome, shown: Shown| {
        let others = Metric::ALL.into_iter().filter(|&metric| metric != outcome.request.metric);
        let figures = others.map(|metric| {
            format!("{}\u{a0}{}", metric.name(), figure(outcome.tree_for(shown).1.worst(metric)))
        });
        format!("worst {}", figures.collect::<Vec<_>>().join(", "))
    };
    let label = vec![
        el!["span.name", of(Outcome::title)],
        el![
            "span.value",
            el!["b", of(|outcome, shown| figure(outcome.tree_for(shown).1.worst(outcome.request.metric)))],
            el!["span.badge", of(Outcome::badge)],
        ],
        el!["span.others", of(others)],
    ];
    let button = Button::new(label.into_any())
        .pressed(move || app.choices.read().tree == shown)
        .does(move || app.choose(|choices| choices.tree = shown));
    if shown != Shown::Own {
        return el![".card", button];
    }
    let names =
        move || outcome.read().as_ref().map(|outcome| outcome.solved.scenarios.clone()).unwrap_or_default();
    let menu = select(
        "Scenario whose own tree is shown",
        move || names().iter().map(|scenario| format!("For {}", name(scenario))).collect(),
        move || outcome.read().as_ref().map_or(0, |outcome| outcome.own),
        move |at| {
            if let Some(scenario) = untrack(names).get(at) {
                app.choose(|choices| (choices.tree, choices.scenario) = (Shown::Own, scenario.clone()));
            }
        },
    );
    el![".card own", button, menu]
}
