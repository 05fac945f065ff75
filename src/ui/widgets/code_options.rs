//! The choices that only codes have.

use leptos::prelude::*;
use robust_trees_core::Unused;
use robust_trees_core::huffman::Base;
use robust_trees_model::saved::choices::{Branches, Route};

use crate::ui::parts::{Checkbox, Labelled, Menu};
use crate::ui::state::use_app;

/// The base, and what becomes of unused keys if there are any.
#[component]
pub(crate) fn CodeOptions() -> impl IntoView {
    let app = use_app();
    let drops = app.choice(|choices| choices.unused == Unused::Drop);
    let has_unused = Memo::new(move |_| {
        let (Ok(table), choices) = (app.table.get(), app.choices.read()) else { return false };
        // The front of a pair has only those two scenarios.
        let pair = choices.pair_in(table.scenarios()).filter(|_| choices.view == Route::Fairness);
        let of_pair = pair.and_then(|[first, second]| table.select(&[&first, &second]).ok());
        (0..table.keys().len()).any(|key| !of_pair.as_ref().unwrap_or(&table).is_used(key))
    });
    view! {
        <BaseMenu />
        <Show when=move || drops.get() || has_unused.get()>
            <Checkbox
                label=move || format!("Drop unused {}s: give them no codeword", app.nouns.get().key)
                value=drops
                on_change=move |on| {
                    app.choose_front(|choices| choices.unused = if on { Unused::Drop } else { Unused::Keep });
                }
            />
        </Show>
    }
}

/// The number of digits that codewords are written with.
#[component]
pub(crate) fn BaseMenu() -> impl IntoView {
    let app = use_app();
    let bases = || (2..).map_while(|digits| Base::new(digits).ok());
    let names: Vec<String> = bases().map(|base| format!("{base} ({})", base.range())).collect();
    let chosen = app.choice(|choices| choices.base);
    view! {
        <Labelled label="Base">
            <Menu
                label="Base"
                names
                value=move || bases().position(|base| base == chosen.get()).unwrap_or(0)
                on_change=move |at: usize| {
                    app.choose_front(|choices| choices.base = bases().nth(at).unwrap_or_default());
                }
            />
        </Labelled>
    }
}

/// Which codewords Huffman's code gets.
#[component]
pub(crate) fn BranchMenu() -> impl IntoView {
    const ALL: [Branches; 3] = [Branches::Lighter, Branches::Heavier, Branches::Canonical];
    let app = use_app();
    let names =
        ["Lighter branch is 0", "Heavier branch is 0", "Canonical (sorted)"].map(str::to_owned).to_vec();
    view! {
        <Labelled label="Codewords">
            <Menu
                label="Which codewords"
                names
                value=app.choice(|choices| choices.branches as usize)
                on_change=move |at: usize| app.choose(|choices| choices.branches = ALL[at])
            />
        </Labelled>
    }
}
