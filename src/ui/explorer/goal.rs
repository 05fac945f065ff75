//! Above the cards: what the view is for, and how trees are compared.

use leptos::prelude::*;
use robust_trees_core::{Metric, Misses, TreeKind};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::saved::choices::{Lesson, Route};
use robust_trees_model::wording::terms::Terms;

use super::search::Search;
use super::sum::LessonLink;
use crate::ui::jobs::JobProgress;
use crate::ui::parts::{Button, Labelled, Menu};
use crate::ui::state::{Dialog, use_app};
use crate::ui::widgets::{BranchMenu, ViewLink};

#[component]
pub(super) fn Goal(
    /// Search trees or codes.
    kind: TreeKind,
    /// The job, which can be stopped or given more time.
    search: Search,
) -> impl IntoView {
    let app = use_app();
    let terms = Memo::new(move |_| {
        let choices = app.choices.read();
        let counts_leaves = choices.misses == Misses::Leaf && app.document.read().sheet.shows_gaps();
        Terms {
            kind,
            base: choices.rules(kind).base,
            scaling: choices.scaling(),
            nouns: app.nouns.get(),
            counts_leaves,
        }
    });
    let (scene, scenarios) = (search.scene, search.scenarios);
    let is_merged = Memo::new(move |_| scene.read().as_ref().and_then(Scene::merged).is_some());
    let check = move |()| app.dialog.set(Some(Dialog::ImportTree(kind)));
    let start_story = move |()| app.choose(|choices| choices.start_lesson(Lesson::Story));
    let go_on_label = move || {
        let is_proved = scene.read().as_ref().is_some_and(|scene| scene.outcome().is_proved());
        if is_proved { "Search for a minute without ceilings" } else { "Search for a minute more" }
    };
    view! {
        <p class="purpose">
            <span>{move || terms.get().purpose(scenarios.get())}</span>
            " "
            <Show when=move || search.has_several.get()>
                <ViewLink to=Route::Learn prepare=start_story>
                    "How it works"
                </ViewLink>
            </Show>
            <Show when=move || !search.has_several.get() && !search.is_blank.get()>
                <LessonLink kind scene>
                    "Show the steps"
                </LessonLink>
            </Show>
            <Show when=move || kind == TreeKind::Huffman>
                <Button class="link" on_click=move |()| app.dialog.set(Some(Dialog::Count))>
                    "Use your own text"
                </Button>
            </Show>
        </p>
        <div class="row goal-row">
            <Show when=move || search.has_several.get()>
                <MetricMenu terms scene />
            </Show>
            <Show when=move || !search.has_several.get() && !search.is_blank.get()>
                <Button on_click=check>"Check my answer…"</Button>
            </Show>
            <Show when=move || is_merged.get()>
                <BranchMenu />
            </Show>
            <Show when=move || search.can_go_on()>
                <Button on_click=move |()| search.control.go_on()>{go_on_label}</Button>
            </Show>
            <JobProgress control=search.control />
        </div>
    }
}

#[component]
fn MetricMenu(terms: Memo<Terms>, scene: Memo<Option<Scene>>) -> impl IntoView {
    let app = use_app();
    let metric = app.choice(|choices| choices.metric);
    let leaves_some_out =
        move || scene.read().as_ref().is_some_and(|scene| scene.question().aim.counts.contains(&false));
    view! {
        <Labelled label="Compare by">
            <Menu
                label="Compare by"
                names=move || Metric::ALL.map(|metric| terms.get().measure(metric)).to_vec()
                value=move || metric.get() as usize
                on_change=move |at: usize| app.choose(|choices| choices.metric = Metric::ALL[at])
            />
        </Labelled>
        <span class="aside meaning">{move || terms.get().worst_case(metric.get(), leaves_some_out())}</span>
    }
}
