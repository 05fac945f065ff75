//! The views `#/bst` and `#/huffman`: a table, and the trees that serve all its scenarios.

mod cards;
mod codewords;
mod details;
mod exhibit;
mod given;
mod limits;
mod message;
mod picture;
mod search;
mod second_opinion;

use cards::Cards;
use details::Details;
use given::YourTree;
use leptos::prelude::*;
use limits::LimitPlot;
use message::TryTheCode;
use picture::Picture;
use robust_trees_core::{Misses, TreeKind};
use robust_trees_model::explorer::given::given_title;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::saved::choices::{Lesson, Route};
use robust_trees_model::wording::terms::Terms;
use robust_trees_model::wording::words::{figure, listed, name};
use search::Search;

use crate::ui::editor::{Editor, OutOfDate};
use crate::ui::jobs::JobProgress;
use crate::ui::parts::browser::use_lasting;
use crate::ui::parts::{Button, Dimmed, Sentence};
use crate::ui::state::use_app;
use crate::ui::widgets::{Bars, LimitMenu, MetricSwitch, ViewLink};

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
    let has_limit = move || app.choices.read().max_level.is_some();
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
                        <div class="figures-below" class:with-limits=has_limit>
                            <Bars outcome on_click=toggle_pin />
                            <Show when=has_limit>
                                <LimitPlot kind />
                            </Show>
                        </div>
                        <Remarks outcome />
                    </Dimmed>
                </div>
                <Show when=move || outcome.read().is_some()>
                    <Dimmed class="below" stale>
                        <Show when=move || kind == TreeKind::Huffman>
                            <TryTheCode outcome />
                        </Show>
                        <YourTree kind outcome />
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
    let terms = Memo::new(move |_| {
        let choices = app.choices.read();
        let counts_leaves = choices.misses == Misses::Leaf && app.document.read().sheet.shows_gaps();
        Terms { kind, scaling: choices.scaling(), nouns: app.nouns.get(), counts_leaves }
    });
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
            <LimitMenu kind />
            <JobProgress control=search.control />
        </div>
    }
}

/// What the figures leave out, if anything.
#[component]
fn Remarks(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let remarks = Memo::new(move |_| {
        let Some(outcome) = &*outcome.read() else { return String::new() };
        let (kind, names) = (outcome.request.kind, &outcome.solved.set_aside);
        let set_aside = (!names.is_empty()).then(|| {
            format!(
                "Set aside, since all its weights are zero: {}.",
                listed(names.iter().map(|text| name(text)).collect(), 4)
            )
        });
        let gaps = (kind == TreeKind::Huffman && outcome.request.table.gaps().is_some())
            .then(|| "A code has no failed searches, so the gaps are ignored.".to_owned());
        let misfit =
            app.document.read().sheet.given(kind).filter(|_| outcome.given.is_none()).and_then(|given| {
                Some(format!(
                    "{} does not fit this table. {}",
                    given_title(given, kind),
                    given.on(outcome.keys(), kind).err()?
                ))
            });
        [outcome.about_bounds(), outcome.about_unused(), set_aside, gaps, misfit]
            .into_iter()
            .flatten()
            .collect::<Vec<_>>()
            .join(" ")
    });
    view! {
        <Show when=move || !remarks.read().is_empty()>
            <p class="aside remarks">
                <Sentence text=remarks />
            </p>
        </Show>
    }
}
