//! What the limit on depth costs.

use leptos::prelude::*;
use robust_trees_core::job::limits::Limits;
use robust_trees_core::{Metric, TreeKind};
use robust_trees_model::explorer::limits::{describe, plot};
use robust_trees_model::wording::terms::Terms;

use crate::ui::jobs::use_job_about;
use crate::ui::parts::PointPicker;
use crate::ui::state::use_app;

/// The least worst cost under each limit. A click sets the limit.
#[component]
pub(super) fn LimitPlot(
    /// Search trees or codes.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    let run = use_job_about(app.edition.into(), move || {
        let mut request = app
            .request(kind)?
            .with_start(None)
            .with_left_out(None)
            .with_ceilings(Vec::new())
            .with_metric(Metric::Cost);
        request.rules.max_level = None;
        Some(Limits(request))
    });
    let plot = Memo::new(move |_| {
        run.answer
            .get()
            .map(|answer| plot(&answer.response, Terms::of(&answer.request.0)))
            .unwrap_or_default()
    });
    let chosen = Memo::new(move |_| {
        let limit = app.choices.read().max_level;
        run.answer
            .get()
            .and_then(|answer| answer.response.iter().rposition(|point| Some(point.limit) <= limit))
            .unwrap_or(0)
    });
    let describe = move |at: usize| {
        run.answer
            .get()
            .and_then(|answer| Some(describe(answer.response.get(at)?, Terms::of(&answer.request.0))))
    };
    let choose = move |at: usize| {
        if let Some(limit) =
            run.answer.get_untracked().and_then(|answer| Some(answer.response.get(at)?.limit))
        {
            app.choose_front(|choices| choices.max_level = Some(limit));
        }
    };
    view! {
        <div
            class="limits"
            class:dim=move || run.control.is_stale()
            data-running=move || run.control.is_running().to_string()
        >
            <Show when=move || !plot.read().dots.is_empty()>
                <PointPicker label="Limit on depth, by its cost" plot chosen describe on_choose=choose />
            </Show>
        </div>
    }
}
