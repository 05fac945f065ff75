//! What the sections of the Paper view are made of.

use std::sync::Arc;

use leptos::html::H3;
use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::minimax::Best;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_core::{Scaling, TreeKind};
use robust_trees_model::layout::{Figure, Tone};
use robust_trees_model::saved::choices::{Choices, Route};
use robust_trees_model::saved::{Document, State};
use robust_trees_model::wording::words::tree_noun;
use web_sys::MouseEvent;

use crate::ui::jobs::{Control, JobProgress, Run};
use crate::ui::parts::{Headline, TreeCanvas};
use crate::ui::state::use_app;
use crate::ui::widgets::ViewLink;

/// Stands in for a figure that is still being computed.
pub(super) const PENDING: &str = "…";

#[component]
pub(super) fn Section(
    /// Its heading.
    title: &'static str,
    /// What the paper says, and what is computed here.
    children: Children,
) -> impl IntoView {
    let heading = NodeRef::new();
    expect_context::<Headings>().0.write().push((title, heading));
    view! {
        <section>
            <h3 node_ref=heading tabindex="-1">
                {title}
            </h3>
            {children()}
        </section>
    }
}

/// Each section's title and heading, in the order of the page.
#[derive(Clone, Copy)]
struct Headings(RwSignal<Vec<(&'static str, NodeRef<H3>)>>);

/// Lets the sections below the caller enter themselves in [`Contents`].
pub(super) fn provide_contents() {
    provide_context(Headings(RwSignal::default()));
}

/// A link to each section. The address after `#` holds the route, so they scroll and leave it alone.
#[component]
pub(super) fn Contents() -> impl IntoView {
    let Headings(headings) = expect_context();
    let link = |(title, heading): (&'static str, NodeRef<H3>)| {
        let follow = move |event: MouseEvent| {
            event.prevent_default();
            if let Some(heading) = heading.get() {
                heading.scroll_into_view();
                let _ = heading.focus();
            }
        };
        view! {
            <li>
                <a href=Route::Paper.hash() on:click=follow>
                    {title}
                </a>
            </li>
        }
    };
    view! {
        <nav class="contents" aria-label="Contents">
            <h3>"Contents"</h3>
            <ol>
                <For each=move || headings.get() key=|&(title, _)| title children=link />
            </ol>
        </nav>
    }
}

/// The line under a result.
#[component]
pub(super) fn Footer(
    /// The jobs that compute it.
    #[prop(optional, into)]
    jobs: Vec<Control>,
    /// The way to the explorer.
    children: Children,
) -> impl IntoView {
    view! {
        <div class="row footer">
            {children()} {jobs.into_iter().map(|control| view! { <JobProgress control /> }).collect_view()}
        </div>
    }
}

/// A link that opens a case in another view.
#[component]
pub(super) fn OpenCase(
    /// The view.
    to: Route,
    /// Changes a state of default choices and the user's table into the case.
    case: impl Fn(&mut State) + Send + Sync + 'static,
    /// The link's text.
    label: &'static str,
) -> impl IntoView {
    let app = use_app();
    let open = move |()| {
        let State { document, choices } = app.state();
        let mut state =
            State { document, choices: Choices { view: to, names: choices.names, ..Choices::default() } };
        case(&mut state);
        app.open(state);
    };
    view! {
        <ViewLink to prepare=open>
            {label}
        </ViewLink>
    }
}

/// A run's last request, and the best tree for it.
pub(super) fn solved(run: Run<Solve>) -> Option<(Arc<Solve>, Best)> {
    let answer = run.answer.get()?;
    Some((Arc::clone(&answer.request), answer.response.exact.clone()?))
}

/// The best tree of a run, its sentence, and the way to the explorer.
#[component]
pub(super) fn BestTree(
    /// The job that finds it.
    run: Run<Solve>,
    /// Its kind.
    kind: TreeKind,
    /// The name that its table gets in the explorer.
    name: &'static str,
    /// What it shows.
    #[prop(into)]
    sentence: Signal<Option<String>>,
    /// Says by its name whether a key stands out.
    #[prop(default = |_| false)]
    is_marked: fn(&str) -> bool,
) -> impl IntoView {
    let figure = move || {
        let Some((request, best)) = solved(run) else { return Arc::default() };
        let keys = request.table.keys();
        let tone = |key: usize| if is_marked(&keys[key]) { Tone::Candidate } else { Tone::Plain };
        Arc::new(Figure::new(kind, keys, &best.levels).toned(tone))
    };
    let case = move |state: &mut State| {
        let Some((request, _)) = solved(run) else { return };
        state.document = Document::named(name, Sheet::from(&*request.table));
        state.choices.metric = request.metric;
        state.choices.raw = request.scaling == Scaling::Raw;
        state.choices.as_listed = true;
    };
    let label = if kind == TreeKind::Bst { "Open this search tree" } else { "Open this code" };
    view! {
        <div class="stack case">
            <TreeCanvas
                label=format!("{name}: the best {}", tree_noun(kind))
                figure
                pointed=use_app().pointed
            />
            <Headline text=move || sentence.get().unwrap_or_default() />
            <Footer jobs=[run.control]>
                <OpenCase to=Route::of(kind) case label />
            </Footer>
        </div>
    }
}
