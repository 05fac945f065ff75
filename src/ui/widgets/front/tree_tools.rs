//! What stands under a front's tree.

use std::sync::Arc;

use leptos::prelude::*;

use super::selection::Selection;
use crate::TreeKind;
use crate::export::svg::sign;
use crate::model::front::Front;
use crate::ui::parts::Button;

/// The legend, the way to a tree of the user's own, and a hint.
#[component]
pub(super) fn TreeTools(
    /// The front and the tree that is shown.
    selection: Selection,
) -> impl IntoView {
    let can_rotate = move || selection.front.get().is_some_and(|front| front.kind() == TreeKind::Bst);
    let label = move || match (selection.shows_mine(), selection.mine.read().is_some()) {
        (true, _) => "Done",
        (false, true) => "Back to your tree",
        (false, false) => "Beat the front",
    };
    let toggle = move |()| if selection.shows_mine() { selection.drop_mine() } else { selection.show_mine() };
    let hint = move || {
        if selection.shows_mine() {
            "Click a node to rotate it above its parent."
        } else if selection.is_of_groups() {
            "Regret is what a group pays beyond a tree of its own. Click a key on the strip to change its group."
        } else {
            "Regret is what a scenario pays beyond its own best tree."
        }
    };
    view! {
        <div class="small">
            <div class="row spread">
                <Legend front=selection.front />
                <Show when=can_rotate>
                    <div class="row">
                        <Show when=move || selection.shows_mine()>
                            <Button
                                enabled=move || selection.can_undo_rotation()
                                on_click=move |()| selection.undo_rotation()
                            >
                                "Undo rotation"
                            </Button>
                        </Show>
                        <Button on_click=toggle>{label}</Button>
                    </div>
                </Show>
            </div>
            <p class="aside">{hint}</p>
        </div>
    }
}

/// What each colour and shape of node stands for.
#[component]
pub(super) fn Legend(
    /// The front whose sides they are.
    front: Memo<Option<Arc<Front>>>,
) -> impl IntoView {
    let entry = |(name, group): (String, usize)| {
        view! {
            <span class="side">
                <svg viewBox="-7 -7 14 14" aria-hidden="true" inner_html=sign(group, [0.0; 2], 5.0)></svg>
                {name}
            </span>
        }
    };
    view! {
        <p class="legend">
            {move || front.get().map(|front| front.legend().into_iter().map(entry).collect_view())}
        </p>
    }
}
