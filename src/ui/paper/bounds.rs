//! The constructions behind the paper's bounds, each checked by an exact algorithm.

use std::cmp::Ordering;
use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::job::fronts::OfGroups;
use robust_trees_core::project::Preset;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_core::{Metric, Table, TreeKind, theory};
use robust_trees_model::layout::Figure;
use robust_trees_model::saved::choices::{Mode, Route};
use robust_trees_model::saved::{Document, State};
use robust_trees_model::wording::minimum::Minimum;
use robust_trees_model::wording::words::{figure, short, tree_noun};

use super::section::{BestTree, Footer, OpenCase, PENDING, Section, solved};
use crate::ui::jobs::{Run, use_job};
use crate::ui::parts::{FigureTable, Headline, Slider, TreeCanvas};
use crate::ui::state::use_app;

/// A slider for one letter of a formula, from 1 up.
#[component]
fn Parameter(name: &'static str, most: usize, value: RwSignal<usize>) -> impl IntoView {
    view! {
        <Slider
            label=move || format!("{name} = {}", value.get())
            range=1..=most
            value
            on_input=move |to| value.set(to)
        />
    }
}

#[component]
pub(super) fn Families() -> impl IntoView {
    let count = RwSignal::new(7);
    view! {
        <Section title="No algorithm can promise more">
            <p>
                "Take k scenarios that each use only one key. One of these keys must lie deep, and its scenario pays for that."
            </p>
            <Parameter name="k" most=32 value=count />
            <div class="pair">
                <Family kind=TreeKind::Bst count />
                <Family kind=TreeKind::Huffman count />
            </div>
        </Section>
    }
}

#[component]
fn Family(kind: TreeKind, count: RwSignal<usize>) -> impl IntoView {
    let run = use_job(move || {
        let (table, metric, _) = theory::lower_bound_family(kind, count.get()).ok()?;
        Some(Solve::new(table).with_kind(kind).with_metric(metric))
    });
    let sentence = move || {
        let (request, best) = solved(run)?;
        let (_, metric, bound) = theory::lower_bound_family(kind, request.table.scenarios().len()).ok()?;
        let formula = if kind == TreeKind::Bst { "⌈log₂(k + 1)⌉" } else { "⌊log₂ k⌋" };
        Some(format!(
            "The paper’s bound on a {}’s {} is {formula} = {bound}. The exact search {} {}.",
            tree_noun(kind),
            metric.name(),
            if best.proved { "proves" } else { "has so far found" },
            short(best.score.worst(metric))
        ))
    };
    view! { <BestTree run kind name="Lower-bound family" sentence /> }
}

#[component]
pub(super) fn WorstString() -> impl IntoView {
    let (zeros, ones) = (RwSignal::new(7), RwSignal::new(13));
    let run =
        use_job(move || Some(OfGroups(theory::worst_string(zeros.get() as u16, ones.get() as u16).ok()?.0)));
    // The string, and the point of its front at which the ones pay nothing.
    let last = move || {
        let answer = run.answer.get()?;
        Some((answer.request.0.clone(), answer.response.0.last()?.clone()))
    };
    let figure = move || {
        Arc::new(
            last()
                .map(|(groups, point)| Figure::of_string(groups.digits(), &point.levels))
                .unwrap_or_default(),
        )
    };
    let sentence = move || {
        let (groups, point) = last()?;
        let (sizes, found) = (groups.sizes(), point.regret[0]);
        let (_, bound) = theory::worst_string(sizes[0] as u16, sizes[1] as u16).ok()?;
        let relation = match found.cmp(&bound) {
            Ordering::Less => "below",
            Ordering::Equal => "exactly",
            Ordering::Greater => "above",
        };
        Some(format!("α* = {found}, {relation} the paper’s bound a⌊log₂(b + 2)⌋ = {bound}."))
    };
    let case = move |State { choices, .. }: &mut State| {
        let Some(answer) = run.answer.get() else { return };
        choices.mode = Mode::String;
        choices.string = answer.request.0.to_string();
        choices.point = Some(answer.response.0.len() - 1);
    };
    view! {
        <Section title="The worst string for α*">
            <p>
                "A string has a zeros and b ones. α* is the regret of the zeros when the ones have none. \
                In the paper’s worst case, all the zeros come straight after the first one."
            </p>
            <div class="pair">
                <Parameter name="a" most=20 value=zeros />
                <Parameter name="b" most=20 value=ones />
            </div>
            <div class="stack case">
                <TreeCanvas label="The tree in which the ones pay nothing" figure pointed=use_app().pointed />
                <Headline text=move || sentence().unwrap_or_default() />
            </div>
            <Footer jobs=[run.control]>
                <OpenCase to=Route::Fairness label="Open this worst string" case />
            </Footer>
        </Section>
    }
}

#[component]
pub(super) fn Splitting() -> impl IntoView {
    let shared =
        Preset::Letters.table().select(&["English", "Finnish"]).expect("the letters have both languages");
    let split = theory::split_shared_keys(&shared).expect("the split table is small");
    let sizes = [&shared, &split].map(|table| table.keys().len());
    let runs = [&shared, &split].map(use_each_metric);
    let jobs: Vec<_> = runs.iter().flatten().map(|run| run.control).collect();
    let case = move |state: &mut State| {
        state.document = Document::named("English and Finnish, split", Sheet::from(&split));
        state.choices.as_listed = true;
    };
    view! {
        <Section title="Shared keys are the easy case">
            <p>
                "Split each key that two scenarios share into two neighbours, one for each. The paper shows \
                that the best tree never gets better, which is why its fairness section gives each key one \
                owner."
            </p>
            <FigureTable
                label="The optimum before and after"
                headings=vec!["English and Finnish", "Best cost", "Best ratio", "Best regret"]
            >
                <Optima heading=format!("Shared, {} keys", sizes[0]) runs=runs[0] />
                <Optima heading=format!("Split, {} keys", sizes[1]) runs=runs[1] />
            </FigureTable>
            <Footer jobs>
                <OpenCase to=Route::Bst label="Open the split table" case />
            </Footer>
        </Section>
    }
}

fn use_each_metric(table: &Table) -> [Run<Solve>; 3] {
    Metric::ALL.map(|metric| {
        let request = Solve::new(table.clone()).with_metric(metric);
        use_job(move || Some(request.clone()))
    })
}

/// A row of the best figure under each metric.
#[component]
fn Optima(heading: String, runs: [Run<Solve>; 3]) -> impl IntoView {
    let cell = |run: Run<Solve>| {
        let best = move || match solved(run) {
            Some((request, best)) => Minimum::of(&best, best.score.worst(request.metric)).in_a_cell(figure),
            None => PENDING.to_owned(),
        };
        view! {
            <td>
                <b>{best}</b>
            </td>
        }
    };
    view! {
        <tr>
            <th>{heading}</th>
            {runs.into_iter().map(cell).collect_view()}
        </tr>
    }
}
