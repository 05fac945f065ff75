//! The dialog that takes in a tree of the user's.

use leptos::prelude::*;
use robust_trees_core::{Rules, TreeKind};
use robust_trees_model::wording::words::{counted, tree_noun};
use robust_trees_reader::job::ReadTree;

use super::found::Notes;
use super::{ChosenFiles, PasteField};
use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::Button;
use crate::ui::state::use_app;

/// The dialog's contents.
#[component]
pub(crate) fn ImportTree(
    /// A search tree or a code.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    on_cleanup(move || app.incoming.set(Vec::new()));
    let run = use_job(move || {
        Some(ReadTree(app.incoming.read().first().cloned()?, app.table.get().ok()?, kind, Rules::default()))
    });
    let about = match kind {
        TreeKind::Bst => {
            "On each row a key and its level, such as “e, 1” for the root. Our Levels files work too."
        }
        TreeKind::Huffman => {
            "On each row a key and its length or codeword, such as “e, 3” or “e, 010”. Our Codewords files work too."
        }
    };
    let found = move || {
        let tree = run.fresh()?.response.clone();
        let depth = tree.levels.iter().max()?;
        let summary =
            format!("A {} of depth {depth}, on {}", tree_noun(kind), counted(tree.levels.len(), "key"));
        Some(view! {
            <h3>{summary}</h3>
            <Notes notes=tree.notes />
        })
    };
    let take = move |()| {
        if let Some(answer) = run.fresh() {
            app.give(kind, answer.request.1.keys(), &answer.response.levels);
            app.dialog.set(None);
            request_animation_frame(|| window().scroll_to_with_x_and_y(0.0, 0.0));
        }
    };
    view! {
        <div class="stack import">
            <p class="aside">{about}</p>
            <ChosenFiles />
            <PasteField />
            <OutOfDate />
            <JobProgress control=run.control />
            {found}
            <div class="row accept">
                <Button class="primary" enabled=move || run.fresh().is_some() on_click=take>
                    "Compare it"
                </Button>
            </div>
        </div>
    }
}
