//! The views `#/bst` and `#/huffman`: a table, and the trees that serve all its scenarios.

pub(super) mod bars;
mod cards;
pub(super) mod details;
mod message;

use std::sync::Arc;

use leptos::prelude::*;

use super::builders::canvas::Canvas;
use super::builders::controls::{
    button, dimmed, el, field, headline, keyed, labelled, live, redrawn, say, scroller, segments, when,
};
use super::builders::job::{Run, Status, use_job};
use super::editor;
use super::shell::{App, Exhibit};
use crate::bst::SearchTree;
use crate::job::Solve;
use crate::minimax::Best;
use crate::model::choices::Shown;
use crate::model::message::search;
use crate::model::outcome::Outcome;
use crate::model::words::{counted, listed, meaning, name};
use crate::table::clip;
use crate::{Budget, Metric, Scaling, TreeKind};

const MORE_SECONDS: f64 = 60.0;
/// Codewords are listed beside the tree up to this many keys.
const MOST_LISTED: usize = 300;

pub(super) fn metric_switch(
    get: impl Fn() -> Metric + Copy + Send + Sync + 'static,
    set: impl Fn(Metric) + Copy + 'static,
) -> AnyView {
    segments("Metric", &Metric::ALL.map(|metric| (metric, metric.name())), get, set)
}

/// The answer to a job, seen through the choice of a tree and a scenario.
pub(super) fn use_outcome(
    run: Run<Solve>,
    choice: impl Fn(&[String]) -> (Shown, usize, Option<usize>) + Send + Sync + 'static,
) -> Memo<Option<Outcome>> {
    let answer = Memo::new(move |_| {
        run.answer.get().map(|answer| (Arc::clone(&answer.request), Arc::new(answer.response.clone())))
    });
    Memo::new(move |_| {
        let (request, solved) = answer.get()?;
        let (shown, own, pinned) = choice(&solved.scenarios);
        Some(Outcome { request, solved, shown, own, pinned })
    })
}

pub(super) fn view(app: App, kind: TreeKind) -> AnyView {
    let plain = Memo::new(move |_| app.table.get().ok().map(|table| app.choices.read().request(table, kind)));
    let extended = RwSignal::new(None::<(Solve, Best)>);
    let run = use_job(move || {
        let request = plain.get()?;
        Some(match extended.get().filter(|(same, _)| *same == request) {
            Some((_, best)) => {
                Solve { earlier: Some(best), budget: Some(Budget::seconds(MORE_SECONDS)), ..request }
            }
            None => request,
        })
    });
    let outcome = use_outcome(run, move |names| {
        let choices = app.choices.read();
        let pinned = names.iter().position(|name| Some(name) == choices.shading.as_ref());
        (choices.tree, choices.scenario_in(names), pinned)
    });
    let stale = move || run.control.is_stale();
    app.offer(move || {
        outcome.get().map(|outcome| Exhibit { stale: stale(), ..exhibit(&outcome) }).unwrap_or_default()
    });

    let is_open = move || {
        matches!(run.control.status.get(), Status::Done | Status::Stopped)
            && !stale()
            && outcome.read().as_ref().is_some_and(|outcome| !outcome.is_proved())
    };
    let more = move || {
        extended.set(
            plain
                .get_untracked()
                .zip(outcome.get_untracked().and_then(|outcome| outcome.solved.exact.clone())),
        );
    };
    let explained = move || {
        app.choices.with(|choices| {
            meaning(choices.metric, kind, if choices.raw { Scaling::Raw } else { Scaling::SumToOne })
        })
    };
    let controls = el![
        ".row controls",
        say("span.lead", "Minimise the worst"),
        metric_switch(
            move || app.choices.read().metric,
            move |metric| app.choose(|choices| choices.metric = metric),
        ),
        el!["span.aside meaning", live(explained)],
        when(is_open, move || button("Search for a minute more", more)),
        run.control.view(),
    ];
    let set_aside = move || {
        let names = outcome.with(|outcome| {
            outcome.as_ref().map(|outcome| {
                outcome.solved.set_aside.iter().map(|scenario| name(scenario)).collect::<Vec<_>>()
            })
        });
        names
            .filter(|names| !names.is_empty())
            .map(|names| {
                say("p.aside", format!("Set aside, since all its weights are zero: {}.", listed(names, 4)))
            })
            .into_iter()
            .collect()
    };
    let pin = move |scenario: String| {
        app.choose(|choices| {
            choices.shading = Some(scenario).filter(|scenario| choices.shading.as_ref() != Some(scenario));
        });
    };
    let result = dimmed(
        "result",
        stale,
        [cards::view(app, outcome), picture(app, outcome), bars::view(app, outcome, pin), redrawn(set_aside)],
    );
    let stage = el![".stage", controls, editor::out_of_date(app), result];
    let below = when(
        move || outcome.read().is_some(),
        move || {
            dimmed(
                "below",
                stale,
                [
                    if kind == TreeKind::Huffman { message::view(app, outcome) } else { ().into_any() },
                    details::view(app, kind, outcome),
                ],
            )
        },
    );
    el![".with-editor", el![".content", stage, below], editor::view(app)]
}

fn exhibit(outcome: &Outcome) -> Exhibit {
    let mut figure = outcome.figure(None);
    let shading =
        outcome.shading(None).map(|scenario| format!(" Shaded by the weights of {}.", name(scenario)));
    let words = outcome.code(outcome.shown).map(|code| code.codewords());
    for (label, word) in figure.strip.iter_mut().zip(words.iter().flatten()) {
        *label = format!("{label}:  {}", clip(word, 24));
    }
    Exhibit {
        caption: outcome.caption() + &shading.unwrap_or_default(),
        bars: Some(bars::document(outcome)),
        tree: Some(Arc::new(figure)),
        records: vec![
            (if words.is_some() { "Codewords" } else { "Levels" }, outcome.level_records()),
            ("Costs", outcome.figure_records()),
        ],
        program: Some(Solve { earlier: None, ..(*outcome.request).clone() }),
        ..Exhibit::default()
    }
}

/// The sentence, the search field, the tree and its codewords.
fn picture(app: App, outcome: Memo<Option<Outcome>>) -> AnyView {
    let words = Memo::new(move |_| {
        outcome.read().as_ref().and_then(|outcome| outcome.code(outcome.shown)).map(|code| code.codewords())
    });
    let (query, sorted) =
        (app.choice(|choices| choices.query.clone()), app.choice(|choices| !choices.as_listed));
    // The key at which the search ends, and the search in words.
    let found = Memo::new(move |_| {
        let (outcome, query) = (outcome.get()?, Some(query.get()).filter(|query| !query.is_empty())?);
        let (keys, is_code) = (outcome.keys(), outcome.request.kind == TreeKind::Huffman);
        let tree = if is_code {
            SearchTree::balanced(keys.len())
        } else {
            SearchTree::from_levels(outcome.levels()).ok()?
        };
        let (path, is_there) = search(&tree, keys, &query, sorted.get() && !is_code);
        let Some(&last) = path.last() else { return Some((None, format!("{} is not a key.", name(&query)))) };
        let steps = format!(
            "{}: {}",
            counted(path.len(), "comparison"),
            clip(&path.iter().map(|&key| name(&keys[key])).collect::<Vec<_>>().join(" → "), 120)
        );
        let sentence = match words.read().as_ref().and_then(|words| words.get(last)) {
            Some(word) => {
                format!("{} is {}, {}.", name(&keys[last]), clip(word, 80), counted(word.len(), "bit"))
            }
            None if is_there => format!("Found after {steps}."),
            None => format!("{} is not a key, which shows after {steps}.", name(&query)),
        };
        Some((Some(last), sentence))
    });
    let figure = move || {
        Arc::new(
            outcome
                .read()
                .as_ref()
                .map(|outcome| outcome.figure(app.shading.get().as_deref()))
                .unwrap_or_default(),
        )
    };
    let sentence =
        |outcome: &Outcome| if outcome.shown == Shown::Best { outcome.verdict() } else { outcome.caption() };
    let canvas = Canvas::new("The tree", figure).seeking(move || found.get()?.0).detail(move |key| {
        words.read().as_ref().and_then(|words| words.get(key)).map(|word| clip(word, 40)).unwrap_or_default()
    });
    let finder = labelled(
        "Find",
        field(1, "a key", move || query.get(), move |query| app.choose(|choices| choices.query = query)),
    );
    let listed = Memo::new(move |_| {
        Some((outcome.get()?.keys().to_vec(), words.get().filter(|words| words.len() <= MOST_LISTED)?))
    });
    el![
        ".picture",
        el![
            ".row spread",
            headline(move || outcome.read().as_ref().map(sentence).unwrap_or_default()),
            el![".finder", finder]
        ],
        el![
            ".drawing",
            canvas.view(app),
            when(move || listed.read().is_some(), move || codewords(app, listed)),
            view! { <p class="tip found" role="status">{move || found.get().map(|found| found.1)}</p> }
                .into_any(),
        ],
    ]
}

fn codewords(app: App, listed: Memo<Option<(Vec<String>, Vec<String>)>>) -> AnyView {
    let entry = move |key: usize| {
        let entry = move || {
            listed.with(|listed| {
                listed
                    .as_ref()
                    .and_then(|(keys, words)| Some((keys.get(key)?.clone(), words.get(key)?.clone())))
                    .unwrap_or_default()
            })
        };
        view! {
            <li
                class:pointed=move || app.pointed.get() == Some(entry().0)
                on:mouseenter=move |_| app.pointed.set(Some(untrack(entry).0))
                on:mouseleave=move |_| app.pointed.set(None)
            >
                <b>{move || clip(&name(&entry().0), 12)}</b>
                <code>{move || clip(&entry().1, 24)}</code>
            </li>
        }
        .into_any()
    };
    let widest = |texts: &[String]| texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
    let is_wide =
        move || listed.read().as_ref().is_some_and(|(keys, words)| widest(keys) + widest(words) > 13);
    let entries = keyed(move || 0..listed.read().as_ref().map_or(0, |listed| listed.0.len()), entry);
    scroller(
        "Codewords",
        view! {
            <ul class="codewords" class:wide=is_wide>
                {entries}
            </ul>
        }
        .into_any(),
    )
}
