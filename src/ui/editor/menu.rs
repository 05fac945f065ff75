//! The menu of tables.

use leptos::prelude::*;
use robust_trees_core::project::Preset;

use crate::ui::parts::Menu;
use crate::ui::state::use_app;

/// The presets, then the user's earlier tables, then the present one if it is their own.
#[component]
pub(super) fn TableMenu(
    /// Whether the present table is the user's own.
    is_own: Memo<bool>,
) -> impl IntoView {
    let app = use_app();
    let listed = move || Preset::ALL.iter().position(|&preset| Some(preset) == app.document.read().preset);
    let names = move || {
        let mut names: Vec<String> = Preset::ALL.iter().map(|preset| preset.title().to_owned()).collect();
        names.extend(app.shelf.read().iter().map(|entry| format!("Yours: {}", entry.title)));
        names.extend((is_own.get() || listed().is_none()).then(|| app.document.read().title()));
        names
    };
    let value = move || match listed() {
        Some(preset) if !is_own.get() => preset,
        _ => Preset::ALL.len() + app.shelf.read().len(),
    };
    let open = move |at: usize| {
        app.notice.set(None);
        if let Some(&preset) = Preset::ALL.get(at) {
            app.open_table(preset.into());
        } else if let Some(entry) = app.shelf.get().get(at - Preset::ALL.len()) {
            app.open_shelved(entry);
        }
    };
    view! {
        <Menu label="Table" groups=&Preset::GROUPS names value on_change=open />
        <p class="aside look-at">{move || app.document.read().preset.map(Preset::hint)}</p>
    }
}
