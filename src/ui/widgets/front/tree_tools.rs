//! What stands around a front's tree.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::export::svg::sign;
use robust_trees_model::fairness::front::Front;
use robust_trees_model::wording::words::counted;

use super::selection::Selection;
use crate::ui::parts::Button;

/// The legend and a hint, or in a puzzle its goal and then its success.
#[component]
pub(super) fn AboveTheTree(
    /// The front and the tree that is shown.
    selection: Selection,
) -> impl IntoView {
    let legend = move || {
        view! {
            <div class="row spread about-tree">
                <Legend front=selection.front />
                <Show when=move || selection.is_of_groups()>
                    <p class="aside hint">"Click a key under the tree to change its group."</p>
                </Show>
            </div>
        }
    };
    let goal = move || match selection.rotations() {
        _ if !selection.is_solved() => {
            "Click a node to lift it above its parent, until your ◆ lands on a dot.".to_owned()
        }
        0 => "✓ Your tree is on the front.".to_owned(),
        count => format!("✓ You reached the front in {}.", counted(count, "rotation")),
    };
    view! {
        <Show when=move || selection.shows_mine() fallback=legend>
            <p class="goal" class:solved=move || selection.is_solved() role="status">
                {goal}
            </p>
        </Show>
    }
}

/// The way into the puzzle, through it and out of it.
#[component]
pub(super) fn PuzzleButtons(
    /// The front and the tree that is shown.
    selection: Selection,
) -> impl IntoView {
    let can_rotate = move || selection.front.get().is_some_and(|front| front.kind() == TreeKind::Bst);
    let label = move || match (selection.shows_mine(), selection.mine.read().is_some()) {
        (true, _) => "Done",
        (false, true) => "Back to your tree",
        (false, false) => "Reach the front",
    };
    let toggle =
        move |()| if selection.shows_mine() { selection.end_puzzle() } else { selection.show_mine() };
    view! {
        <Show when=can_rotate>
            <div class="row puzzle">
                <Show when=move || selection.mine.read().is_none()>
                    <span class="aside">"A puzzle:"</span>
                </Show>
                <Show when=move || selection.is_solved() && selection.has_larger_puzzle()>
                    <Button class="primary" on_click=move |()| selection.start_larger_puzzle()>
                        "A larger puzzle"
                    </Button>
                </Show>
                <Show when=move || selection.shows_mine()>
                    <Button
                        enabled=move || selection.rotations() != 0
                        on_click=move |()| selection.undo_rotation()
                    >
                        "Undo rotation"
                    </Button>
                </Show>
                <Button on_click=toggle>{label}</Button>
            </div>
        </Show>
    }
}

/// What each colour and shape of node stands for.
#[component]
fn Legend(front: Memo<Option<Arc<Front>>>) -> impl IntoView {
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
