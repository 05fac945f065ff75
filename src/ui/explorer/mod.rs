//! The views `#/bst` and `#/huffman`: a table, and the trees that serve all its scenarios.

mod cards;
mod codewords;
mod course;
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
use course::Course;
use details::Details;
use given::YourTree;
use goal::Goal;
use leptos::prelude::*;
use limits::LimitPlot;
use message::TryTheCode;
use picture::{Finder, Picture};
use robust_trees_core::{TreeKind, Unused};
use robust_trees_model::explorer::bars::MOST_IN_TABLE_ORDER;
use robust_trees_model::explorer::cards::card;
use robust_trees_model::explorer::ceilings::clash;
use robust_trees_model::explorer::remarks::remarks;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::unused;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::wording::words::{name, tree_noun};
use search::Search;
use sum::Sum;

use crate::ui::editor::{Editor, OutOfDate};
use crate::ui::parts::browser::{use_at_rest, use_lasting};
use crate::ui::parts::{Alert, Button, Dimmed, Labelled, Sentence};
use crate::ui::state::{use_app, use_between_keys};
use crate::ui::widgets::{Bars, Ceilings, LimitMenu};

const MOST_KEYS_AT_A_GLANCE: usize = 30;
const CEILINGS_ELSEWHERE: &str = "Your ceilings do not apply here. They are kept for the view, the way of comparing and the base in which you set them.";

/// The editor beside the trees of its table.
#[component]
pub(crate) fn Explorer(
    /// Search trees or codes.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    let search = Search::new(kind);
    let scene = search.scene;
    let stale = Signal::derive(move || search.control.is_stale() || app.unread_text().is_some());
    app.offer(Some(search.control), move || scene.read().as_ref().map(exhibit::of).unwrap_or_default());
    let is_out_of_date = use_lasting(Memo::new(move |_| stale.get()));
    let in_brief = move || match &*scene.read() {
        Some(scene) if !is_out_of_date.get() => {
            let what = if scene.outcome().single().is_some() { "cost" } else { "worst" };
            format!("{what} {}", card(scene, &scene.shown).figure)
        }
        _ => String::new(),
    };
    let is_single =
        Memo::new(move |_| scene.read().as_ref().is_some_and(|scene| scene.outcome().single().is_some()));
    // In a small tree without failed searches, the eye finds a key at once.
    let needs_finder = Memo::new(move |_| {
        let sheet = &app.document.read().sheet;
        sheet.key_count() > MOST_KEYS_AT_A_GLANCE || sheet.shows_gaps()
    });
    let ceilings = use_ceilings(kind, search);
    let misfit = move || scene.read().as_ref().filter(|scene| scene.misses_given)?.misfit.clone();
    // The rows about the user's tree and many bars would together leave the tree no room.
    let is_crowded = Memo::new(move |_| {
        let shows_given =
            scene.read().as_ref().is_some_and(|scene| scene.shown.origin.choice() == Shown::Given);
        shows_given && search.scenarios.get() > MOST_IN_TABLE_ORDER
    });
    let has_limit = move || app.choices.read().max_level.is_some();
    let toggle_pin = move |scenario: String| {
        let scenario = search.name_in_table.run(scenario);
        app.choose(|choices| {
            let was_pinned = choices.shading.as_ref() == Some(&scenario);
            choices.shading = (!was_pinned).then_some(scenario);
        });
    };
    view! {
        <div class="with-editor">
            <div class="content">
                <div class="stage" class:crowded=move || is_crowded.get()>
                    <Goal kind search />
                    <OutOfDate />
                    <Clash kind search />
                    <Alert message=misfit />
                    <Show when=move || !search.is_blank.get() fallback=move || view! { <Invitation kind /> }>
                        <Dimmed stale>
                            <Cards search stale />
                            <Picture scene has_finder=needs_finder />
                            <div class="figures-below" class:with-limits=has_limit>
                                <Show
                                    when=move || is_single.get()
                                    fallback=move || view! { <Bars scene on_click=toggle_pin ceilings /> }
                                >
                                    <Sum kind scene />
                                </Show>
                                <Show when=has_limit>
                                    <LimitPlot kind />
                                </Show>
                            </div>
                            <Remarks kind scene />
                            <Show when=move || is_single.get()>
                                <SecondScenario kind />
                            </Show>
                        </Dimmed>
                    </Show>
                </div>
                <Show when=move || scene.read().is_some()>
                    <Below kind scene stale is_single />
                </Show>
            </div>
            <Editor result=in_brief kind>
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

/// The ceilings, which are kept with the table.
fn use_ceilings(kind: TreeKind, search: Search) -> Ceilings {
    let app = use_app();
    // Steering shows the best tree and takes the pin away, so this keeps the choices from before the gesture.
    let before = StoredValue::new(None);
    let steer = move |change| {
        before.write_value().get_or_insert_with(|| app.choices.get_untracked());
        app.steer(kind, change);
    };
    let cancel = move |()| {
        if let Some(choices) = before.get_value() {
            app.choices.set(choices);
        }
    };
    let end = move |()| {
        before.set_value(None);
        app.end_steering();
    };
    Ceilings {
        request: search.request,
        control: search.control,
        on_change: Callback::new(steer),
        on_cancel: Callback::new(cancel),
        on_end: Callback::new(end),
    }
}

/// All that lies under the first screen.
#[component]
fn Below(
    kind: TreeKind,
    scene: Memo<Option<Scene>>,
    stale: Signal<bool>,
    is_single: Memo<bool>,
) -> impl IntoView {
    let between_keys = use_between_keys(move || scene.get());
    let rested = use_at_rest(Memo::new(move |_| between_keys.get()));
    view! {
        <Dimmed class="below" stale=move || stale.get() || *rested.read() != *scene.read()>
            <Show when=move || kind == TreeKind::Huffman && is_single.get()>
                <Course scene=rested />
            </Show>
            <Show when=move || kind == TreeKind::Huffman>
                <TryTheCode scene=rested />
            </Show>
            <YourTree kind scene />
            <Show when=move || !is_single.get()>
                <Details kind scene=rested />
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
fn Clash(kind: TreeKind, search: Search) -> impl IntoView {
    let app = use_app();
    let clash = Memo::new(move |_| clash(search.scene.read().as_ref()?));
    let offer = move |scenario: String| {
        let label = format!("Lift the ceiling of {}", name(&scenario));
        let lift = move |()| {
            let scenario = search.name_in_table.run(scenario.clone());
            app.edit(|sheet| sheet.set_ceiling(app.choices.read_untracked().setting(kind), &scenario, None));
        };
        view! { <Button on_click=lift>{label}</Button> }
    };
    view! {
        <Show when=move || clash.read().is_some()>
            <div class="problem row small" role="alert">
                <p>{move || clash.get().map(|(sentence, _)| sentence)}</p>
                <For
                    each=move || clash.get().into_iter().flat_map(|(_, scenarios)| scenarios)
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
fn Remarks(kind: TreeKind, scene: Memo<Option<Scene>>) -> impl IntoView {
    let app = use_app();
    let has_ceilings_elsewhere = Memo::new(move |_| {
        app.document.read().sheet.has_ceilings_only_elsewhere(app.choices.read().setting(kind))
    });
    let remarks = Memo::new(move |_| {
        let mut remarks: Vec<String> = scene.read().iter().flat_map(remarks).collect();
        remarks.extend(has_ceilings_elsewhere.get().then(|| CEILINGS_ELSEWHERE.to_owned()));
        remarks.join(" ")
    });
    let chosen = app.choice(|choices| choices.unused);
    let about_unused = Memo::new(move |_| unused::offer(scene.read().as_ref()?.question(), chosen.get()));
    let toggle_unused = move |()| {
        let other = if chosen.get() == Unused::Drop { Unused::Keep } else { Unused::Drop };
        app.choose_front(|choices| choices.unused = other);
    };
    view! {
        <Show when=move || !remarks.read().is_empty() || about_unused.read().is_some()>
            <p class="aside remarks">
                <Sentence text=remarks />
                <Show when=move || {
                    about_unused.read().is_some()
                }>
                    {move || about_unused.get().map(|(sentence, _)| format!(" {sentence} "))}
                    <Button class="link" on_click=toggle_unused>
                        {move || about_unused.get().map(|(_, label)| label)}
                    </Button>
                </Show>
            </p>
        </Show>
    }
}
