//! The choices that several views offer.

use leptos::either::Either;
use leptos::prelude::*;
use robust_trees_core::bst::Median;
use robust_trees_core::huffman::Reading;
use robust_trees_core::problem::Shape;
use robust_trees_core::{Metric, Misses, TreeKind};
use robust_trees_model::wording::words::{counted, digits};

use crate::ui::parts::{Menu, Segments};
use crate::ui::state::use_app;

/// The loosest limit in the menu.
const MOST_DEPTH: u32 = 32;

/// Cost, ratio or regret.
#[component]
pub(crate) fn MetricSwitch(
    /// The metric in use.
    #[prop(into)]
    value: Signal<Metric>,
    /// Gets the one that is clicked.
    #[prop(into)]
    on_change: Callback<Metric>,
) -> impl IntoView {
    let options = Metric::ALL.map(|metric| (metric, metric.name())).to_vec();
    view! { <Segments label="Metric" options value on_change /> }
}

/// The two forms of the robust algorithm.
#[component]
pub(crate) fn VariantSwitch(
    /// R-BST has two medians, and R-HT two readings.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    match kind {
        TreeKind::Bst => Either::Left(view! {
            <Segments
                label="Median"
                options=vec![(Median::Upper, "Upper median"), (Median::Lower, "Lower median")]
                value=app.choice(|choices| choices.median)
                on_change=move |median| app.choose(|choices| choices.median = median)
            />
        }),
        TreeKind::Huffman => Either::Right(view! {
            <Segments
                label="Reading"
                options=vec![(Reading::Lengths, "From lengths"), (Reading::Codewords, "From codewords")]
                value=app.choice(|choices| choices.reading)
                on_change=move |reading| app.choose(|choices| choices.reading = reading)
            />
        }),
    }
}

/// What a failed search costs.
#[component]
pub(crate) fn MissSwitch() -> impl IntoView {
    let app = use_app();
    view! {
        <span class="aside">"A failed search costs"</span>
        <Segments
            label="What a failed search costs"
            options=vec![
                (Misses::Comparisons, "Its comparisons (Knuth)"),
                (Misses::Leaf, "One more (Cormen)"),
            ]
            value=app.choice(|choices| choices.misses)
            on_change=move |misses| app.choose(|choices| choices.misses = misses)
        />
    }
}

/// The limit on depth, from the tightest that the table allows.
#[component]
pub(crate) fn LimitMenu(
    /// A search tree has levels, and a code digits.
    #[prop(into)]
    kind: Signal<TreeKind>,
) -> impl IntoView {
    let app = use_app();
    let chosen = app.choice(|choices| choices.max_level);
    // While the table has a fault, the menu keeps the limits that it last had.
    let shape = Memo::new(move |before: Option<&Option<Shape>>| match app.table.get() {
        Ok(table) => Some(Shape::new(&table, kind.get(), app.choices.read().rules(kind.get()))),
        Err(_) => before.copied().flatten(),
    });
    let limits = Memo::new(move |_| {
        let useful = shape
            .get()
            .into_iter()
            .flat_map(|shape| shape.least_depth()..=shape.most_depth().min(MOST_DEPTH));
        let mut limits: Vec<Option<u32>> = useful.map(Some).chain([None, chosen.get()]).collect();
        limits.sort_unstable();
        limits.dedup();
        limits
    });
    let name = move |limit: &Option<u32>| match (limit, kind.get()) {
        (None, _) => "No limit on depth".to_owned(),
        (Some(limit), TreeKind::Bst) => format!("≤ {}", counted(*limit as usize, "level")),
        (Some(limit), TreeKind::Huffman) => {
            format!("≤ {}", digits(*limit as usize, shape.get().map(|shape| shape.base).unwrap_or_default()))
        }
    };
    let names = move || limits.read().iter().map(name).collect::<Vec<_>>();
    view! {
        <Menu
            label="Limit on depth"
            names
            value=move || limits.read().iter().position(|limit| *limit == chosen.get()).unwrap_or(0)
            on_change=move |at: usize| {
                app.choose_front(|choices| choices.max_level = limits.get().get(at).copied().flatten());
            }
        />
    }
}
