//! The choices that the explorer and the lessons both offer.

use leptos::either::Either;
use leptos::prelude::*;

use crate::bst::Median;
use crate::huffman::Reading;
use crate::ui::parts::Segments;
use crate::ui::state::use_app;
use crate::{Metric, TreeKind};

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
