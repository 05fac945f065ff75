//! The dialog that takes in a tree of the user's.

use leptos::prelude::*;
use robust_trees_core::project::sheet::Given;
use robust_trees_core::{TreeKind, Unused};
use robust_trees_model::wording::words::{counted, tree_noun};
use robust_trees_reader::job::ReadTree;

use super::found::Notes;
use super::{ChosenFiles, PasteField};
use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::Button;
use crate::ui::state::use_app;

const DROPS: &str =
    "It has no codewords for some unused keys. To be fair, the other codes will drop unused keys too.";

/// The dialog's contents.
#[component]
pub(crate) fn ImportTree(
    /// A search tree or a code.
    kind: TreeKind,
) -> impl IntoView {
    let app = use_app();
    on_cleanup(move || app.incoming.set(Vec::new()));
    let run = use_job(move || {
        // A code may lack the unused keys. Taking it then drops them from the other codes too.
        let mut rules = app.choices.read().rules(kind);
        rules.unused = Unused::Drop;
        Some(ReadTree(app.incoming.read().first().cloned()?, app.table.get().ok()?, kind, rules))
    });
    let about = match kind {
        TreeKind::Bst => {
            "On each row a key and its level, such as “e, 1” for the root. Our Levels files work too."
        }
        TreeKind::Huffman => {
            "On each row a key and its length or codeword, such as “e, 3” or “e = 010”. Our Codewords files work too."
        }
    };
    let found = move || {
        let mut tree = run.fresh()?.response.clone();
        let depth = *tree.levels.iter().max()?;
        let keys = counted(tree.levels.iter().filter(|&&level| level > 0).count(), "key");
        let form = match (kind, &tree.codewords) {
            (TreeKind::Bst, _) => "",
            (TreeKind::Huffman, Some(_)) => ", read as codewords",
            (TreeKind::Huffman, None) => ", read as lengths",
        };
        let summary = format!("A {} of depth {depth}, on {keys}{form}", tree_noun(kind));
        if tree.levels.contains(&0) && app.choices.read().unused == Unused::Keep {
            tree.notes.push(DROPS.to_owned());
        }
        Some(view! {
            <h3>{summary}</h3>
            <Notes notes=tree.notes />
        })
    };
    let take = move |()| {
        if let Some(answer) = run.fresh() {
            let (keys, base, tree) = (answer.request.1.keys(), answer.request.3.base, &answer.response);
            let given = match tree.codewords.clone() {
                Some(words) => Given::of_codewords(keys, words, base),
                None => Given::of_lengths(keys, &tree.levels, base),
            };
            app.give(kind, given);
            if tree.levels.contains(&0) {
                app.choose_front(|choices| choices.unused = Unused::Drop);
            }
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
