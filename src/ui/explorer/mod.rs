//! The views `#/bst` and `#/huffman`: a table, and the trees that serve all its scenarios.

mod cards;
mod codewords;
mod details;
mod exhibit;
mod given;
mod goal;
mod limits;
mod message;
mod picture;
mod search;
mod second_opinion;
mod sum;

use cards::Cards;
use details::Details;
use given::YourTree;
use goal::Goal;
use leptos::prelude::*;
use limits::LimitPlot;
use message::TryTheCode;
use picture::{Finder, Picture};
use robust_trees_core::TreeKind;
use robust_trees_model::explorer::ceilings::clash;
use robust_trees_model::explorer::given::given_title;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::explorer::remarks::remarks;
use robust_trees_model::wording::words::{name, tree_noun};
use search::Search;
use sum::Sum;

use crate::ui::editor::{Editor, OutOfDate};
use crate::ui::parts::browser::{use_at_rest, use_changes, use_lasting};
use crate::ui::parts::{Button, Dimmed, Labelled, Sentence};
use crate::ui::state::use_app;
use crate::ui::widgets::{Bars, Ceilings, LimitMenu};

const MOST_KEYS_AT_A_GLANCE: usize = 30;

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
            let what = if outcome.single.is_some() { "cost" } else { "worst" };
            format!("{what} {}", outcome.main_figure(outcome.shown))
        }
        _ => String::new(),
    };
    let is_single =
        Memo::new(move |_| outcome.read().as_ref().is_some_and(|outcome| outcome.single.is_some()));
    // In a small tree without failed searches, the eye finds a key at once.
    let needs_finder = Memo::new(move |_| {
        let sheet = &app.document.read().sheet;
        sheet.key_count() > MOST_KEYS_AT_A_GLANCE || sheet.shows_gaps()
    });
    let ceilings = Ceilings {
        values: use_changes(move || app.document.read().sheet.ceilings(app.choices.read().setting(kind))),
        on_change: Callback::new(move |(scenario, most): (String, _)| app.steer(kind, &scenario, most)),
        on_end: Callback::new(move |()| app.end_typing()),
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
                    <Clash kind outcome />
                    <Show when=move || !search.is_blank.get() fallback=move || view! { <Invitation kind /> }>
                        <Dimmed stale>
                            <Cards outcome stale />
                            <Picture outcome has_finder=needs_finder />
                            <div class="figures-below" class:with-limits=has_limit>
                                <Show
                                    when=move || is_single.get()
                                    fallback=move || view! { <Bars outcome on_click=toggle_pin ceilings /> }
                                >
                                    <Sum kind outcome />
                                </Show>
                                <Show when=has_limit>
                                    <LimitPlot kind />
                                </Show>
                            </div>
                            <Remarks outcome />
                            <Show when=move || is_single.get()>
                                <SecondScenario kind />
                            </Show>
                        </Dimmed>
                    </Show>
                </div>
                <Show when=move || outcome.read().is_some()>
                    <Below kind outcome stale is_single />
                </Show>
            </div>
            <Editor result=in_brief allows_gaps=kind == TreeKind::Bst>
                <Labelled label="Limit on depth">
                    <LimitMenu kind />
                </Labelled>
                <Show when=move || !needs_finder.get()>
                    <Finder />
                </Show>
            </Editor>
        </div>
    }
}

/// All that lies under the first screen.
#[component]
fn Below(
    kind: TreeKind,
    outcome: Memo<Option<Outcome>>,
    stale: Signal<bool>,
    is_single: Memo<bool>,
) -> impl IntoView {
    let rested = use_at_rest(outcome);
    view! {
        <Dimmed class="below" stale=move || stale.get() || *rested.read() != *outcome.read()>
            <Show when=move || kind == TreeKind::Huffman>
                <TryTheCode outcome=rested />
            </Show>
            <YourTree kind outcome />
            <Show when=move || !is_single.get()>
                <Details kind outcome=rested />
            </Show>
        </Dimmed>
    }
}

/// In place of the trees, until the table has a weight.
#[component]
fn Invitation(kind: TreeKind) -> impl IntoView {
    view! {
        <div class="drawing invitation">
            <h2>"Type a weight for each key in the table"</h2>
            <p>
                {format!(
                    "A weight says how often a key is used. Textbooks call it p. It can be a count such as 15, or a \
                     probability such as 0.25. The best {} appears here as you type.",
                    tree_noun(kind),
                )}
            </p>
        </div>
    }
}

/// Which ceilings cannot hold together, with a way to lift each.
#[component]
fn Clash(kind: TreeKind, outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let sentence = Memo::new(move |_| clash(outcome.read().as_ref()?));
    let scenarios =
        move || outcome.get().and_then(|outcome| outcome.solved.unmet.clone()).map(|unmet| unmet.scenarios);
    let offer = move |scenario: String| {
        let label = format!("Lift the ceiling of {}", name(&scenario));
        let lift = move |()| {
            app.edit(|sheet| sheet.set_ceiling(app.choices.read_untracked().setting(kind), &scenario, None));
        };
        view! { <Button on_click=lift>{label}</Button> }
    };
    view! {
        <Show when=move || sentence.read().is_some()>
            <div class="problem row small" role="alert">
                <p>{move || sentence.get()}</p>
                <For
                    each=move || scenarios().unwrap_or_default().into_iter().take(4)
                    key=String::clone
                    children=offer
                />
            </div>
        </Show>
    }
}

#[component]
fn SecondScenario(kind: TreeKind) -> impl IntoView {
    let app = use_app();
    let add = move |()| app.try_edit(|sheet| sheet.grow(sheet.key_count(), sheet.scenarios().len() + 1));
    view! {
        <Show when=move || app.document.read().sheet.scenarios().len() == 1>
            <p class="aside second">
                {format!("Must one {} serve a second list of weights too? ", tree_noun(kind))}
                <Button class="link" on_click=add>
                    "Add a second column"
                </Button>
            </p>
        </Show>
    }
}

/// What the figures leave out, if anything.
#[component]
fn Remarks(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let remarks = Memo::new(move |_| {
        let Some(outcome) = &*outcome.read() else { return String::new() };
        let kind = outcome.request.kind;
        let misfit =
            app.document.read().sheet.given(kind).filter(|_| outcome.given.is_none()).and_then(|given| {
                Some(format!(
                    "{} does not fit this table. {}",
                    given_title(given, kind),
                    given.on(outcome.keys(), kind).err()?
                ))
            });
        remarks(outcome).into_iter().chain(misfit).collect::<Vec<_>>().join(" ")
    });
    view! {
        <Show when=move || !remarks.read().is_empty()>
            <p class="aside remarks">
                <Sentence text=remarks />
            </p>
        </Show>
    }
}
