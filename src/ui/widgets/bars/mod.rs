//! How each scenario does in a tree.

use leptos::prelude::*;
use robust_trees_model::explorer::bars::{Bar, MOST_IN_TABLE_ORDER, bars};
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::wording::words::{name, tree_noun};

use crate::ui::state::use_app;

/// One bar for each scenario. Pointing at it shades the tree by that scenario.
#[component]
pub(crate) fn Bars(
    /// The tree and its figures.
    outcome: Memo<Option<Outcome>>,
    /// Gets the name of a clicked bar's scenario.
    #[prop(into)]
    on_click: Callback<String>,
) -> impl IntoView {
    let app = use_app();
    let all = Memo::new(move |_| outcome.read().as_ref().map(bars).unwrap_or_default());
    on_cleanup(move || app.shading.set(None));
    view! {
        <div class="scenarios">
            <div class="bars" class:many=move || { all.read().len() > MOST_IN_TABLE_ORDER }>
                <For each=move || 0..all.read().len() key=|&at| at let:at>
                    <ScenarioBar
                        bar=Memo::new(move |_| all.read().get(at).cloned().unwrap_or_default())
                        on_click
                    />
                </For>
            </div>
            <p class="legend">
                <Show when=move || outcome.read().is_some()>
                    <Legend outcome />
                </Show>
            </p>
        </div>
    }
}

#[component]
fn ScenarioBar(bar: Memo<Bar>, on_click: Callback<String>) -> impl IntoView {
    let app = use_app();
    let shade = move || app.shading.set(Some(bar.get_untracked().scenario));
    let clear = move || app.shading.set(None);
    view! {
        <button
            type="button"
            class="bar"
            class:worst=move || bar.read().is_worst
            class:unused=move || bar.read().is_unused
            aria-pressed=move || bar.read().is_pinned.to_string()
            data-scenario=move || bar.get().scenario
            style=move || format!("--length:{:.4}", bar.read().length)
            title=move || bar.get().words
            on:mouseenter=move |_| shade()
            on:focus=move |_| shade()
            on:mouseleave=move |_| clear()
            on:blur=move |_| clear()
            on:click=move |_| on_click.run(bar.get_untracked().scenario)
        >
            <span class="name">{move || name(&bar.read().scenario)}</span>
            <span class="track">
                <i></i>
            </span>
            <span class="figure">{move || bar.get().figure}</span>
        </button>
    }
}

#[component]
fn Legend(outcome: Memo<Option<Outcome>>) -> impl IntoView {
    let app = use_app();
    let kind = move || outcome.read().as_ref().map(|outcome| outcome.request.kind).unwrap_or_default();
    let measure = move || {
        let outcome = outcome.get()?;
        Some(format!(
            "Each {}’s {}",
            outcome.terms().nouns.scenario,
            outcome.terms().measure(outcome.request.metric)
        ))
    };
    let shading = move || {
        let outcome = outcome.read();
        match outcome.as_ref().and_then(|outcome| outcome.shading(app.shading.read().as_deref())) {
            Some(scenario) => format!("The darker a node, the more {} uses it.", name(scenario)),
            None => format!(
                "Click a {} to shade the {}s that it uses most.",
                app.nouns.get().scenario,
                app.nouns.get().key
            ),
        }
    };
    view! {
        <span>{measure}</span>
        <span class="worst">"worst"</span>
        <Show when=move || outcome.read().as_ref().is_some_and(|outcome| outcome.unused.is_some())>
            <span class="unused">{move || format!("not used in choosing the {}", tree_noun(kind()))}</span>
        </Show>
        <span class="shading">{shading}</span>
    }
}
