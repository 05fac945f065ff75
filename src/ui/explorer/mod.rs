//! The views `#/bst` and `#/huffman`: a table, and the trees that serve all its scenarios.

mod cards;
mod codewords;
mod details;
mod exhibit;
mod message;
mod picture;
mod search;
mod second_opinion;

use cards::Cards;
use details::Details;
use leptos::prelude::*;
use message::TryTheCode;
use picture::Picture;
use search::Search;

use crate::TreeKind;
use crate::model::choices::{Lesson, Route};
use crate::model::outcome::Outcome;
use crate::model::terms::Terms;
use crate::model::words::{figure, listed, name};
use crate::ui::editor::{Editor, OutOfDate};
use crate::ui::jobs::JobProgress;
use crate::ui::parts::browser::use_lasting;
use crate::ui::parts::{Button, Dimmed};
use crate::ui::state::use_app;
use crate::ui::widgets::{Bars, MetricSwitch, ViewLink};

/// The editor beside the trees of its table.
#[component]
pub(crate) fn Explorer(
    /// Search trees or codes.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    let search = Search::new(kind);
    let outcome = search.outcome;
    let stale = Signal::derive(move || search.control.is_stale());
    app.offer(Some(search.control), move || outcome.read().as_ref().map(exhibit::of).unwrap_or_default());
    let is_out_of_date = use_lasting(Memo::new(move |_| stale.get()));
    let in_brief = move || match &*outcome.read() {
        Some(outcome) if !is_out_of_date.get() => {
            let metric = outcome.request.metric;
            format!("worst {} {}", metric.name(), figure(outcome.score().worst(metric)))
        }
        _ => String::new(),
    };
    let toggle_pin = move |scenario: String| {
        app.choose(|choices| {
            let was_pinned = choices.shading.as_ref() == Some(&scenario);
            choices.shading = (!was_pinned).then_some(scenario);
        });
    };
    view! {
        <div class="with-editor">
            <div class="content">
                <div class="stage">
                    <Goal kind search />
                    <OutOfDate />
                    <Dimmed stale>
                        <Cards outcome stale />
                        <Picture outcome />
                        <Bars outcome on_click=toggle_pin />
                        <SetAside outcome />
                    </Dimmed>
                </div>
                <Show when=move || outcome.read().is_some()>
                    <Dimmed class="below" stale>
                        <Show when=move || kind == TreeKind::Huffman>
                            <TryTheCode outcome />
                        </Show>
                        <Details kind outcome />
                    </Dimmed>
                </Show>
            </div>
            <Editor result=in_brief />
        </div>
    }
}

/// What the view is for, what is minimised, and how the search for it stands.
#[component]
fn Goal(kind: TreeKind, search: Search) -> impl IntoView {
    let app = use_app();
    let metric = app.choice(|choices| choices.metric);
    let terms =
        Memo::new(move |_| Terms { kind, scaling: app.choices.read().scaling(), nouns: app.nouns.get() });
    let scenarios = Memo::new(move |before: Option<&usize>| match app.table.get() {
        Ok(table) => table.scenarios().len(),
        Err(_) => before.copied().unwrap_or(0),
    });
    view! {
        <p class="purpose">
            <span>{move || terms.get().purpose(scenarios.get())}</span>
            " "
            <ViewLink
                to=Route::Learn
                prepare=move |()| app.choose(|choices| choices.start_lesson(Lesson::Story))
            >
                "Start here"
            </ViewLink>
        </p>
        <div class="row controls">
            <span class="lead">"Minimise the worst"</span>
            <MetricSwitch
                value=metric
                on_change=move |metric| app.choose(|choices| choices.metric = metric)
            />
            <span class="aside meaning">{move || terms.get().meaning(metric.get())}</span>
            <Show when=move || search.can_go_on()>
                <Button on_click=move |()| search.control.go_on()>"Search for a minute more"</Button>
            </Show>
            <JobProgress control=search.control />
        </div>
    }
}

/// Names the scenarios that have no weight, if there are any.
#[component]
fn SetAside(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let names = move || {
        let outcome = outcome.read();
        outcome
            .iter()
            .flat_map(|outcome| &outcome.solved.set_aside)
            .map(|text| name(text))
            .collect::<Vec<_>>()
    };
    view! {
        <Show when=move || !names().is_empty()>
            <p class="aside">
                {move || format!("Set aside, since all its weights are zero: {}.", listed(names(), 4))}
            </p>
        </Show>
    }
}
