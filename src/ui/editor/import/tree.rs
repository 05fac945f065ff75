//! The dialog that takes in a tree of the user's.

use leptos::prelude::*;
use robust_trees_core::project::sheet::Given;
use robust_trees_core::{TreeKind, Unused};
use robust_trees_model::explorer::given::form;
use robust_trees_model::wording::words::{counted, tree_noun};
use robust_trees_reader::job::{Entries, ReadTree};

use super::ChosenFiles;
use super::form::Form;
use super::found::Notes;
use super::incoming::PASTED;
use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{JobProgress, Run, use_job};
use crate::ui::parts::{Button, Segments};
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
    let rules = app.choices.read_untracked().rules(kind);
    let given = app.document.read_untracked().sheet.given(kind).cloned();
    let form_of = |given| {
        app.table.get_untracked().ok().and_then(|table| form(&table, kind, rules, given)).unwrap_or_default()
    };
    let (text, blank) = (form_of(given.as_deref()), form_of(None));
    on_cleanup(move || app.incoming.set(Vec::new()));
    let chosen = RwSignal::new(None);
    // Rows such as `e = 10` have codewords, although 10 could be a length.
    let entries = Memo::new(move |_| {
        let files = app.incoming.read();
        let signs = files
            .iter()
            .filter(|file| file.0 == PASTED)
            .flat_map(|file| file.1.iter().filter(|&&byte| byte == b'='));
        chosen.get().or((signs.count() > 1).then_some(Entries::Codewords))
    });
    let run = use_job(move || {
        // A code may lack the unused keys. Taking it then drops them from the other codes too.
        let mut rules = rules;
        rules.unused = Unused::Drop;
        let file = app.incoming.read().first().cloned().filter(|file| file.1[..] != *blank.as_bytes())?;
        Some(ReadTree { file, table: app.table.get().ok()?, kind, rules, entries: entries.get() })
    });
    let has_lengths = move || match entries.get() {
        Some(entries) => entries == Entries::Lengths,
        None => run.fresh().is_some_and(|answer| answer.response.codewords.is_none()),
    };
    let choose =
        move |lengths: bool| chosen.set(Some(if lengths { Entries::Lengths } else { Entries::Codewords }));
    let about = match kind {
        TreeKind::Bst => {
            "Give each key its level. The root has level 1, its children have level 2, and so on.".to_owned()
        }
        TreeKind::Huffman => {
            format!(
                "Give each key its codeword, written with {}. If you have only the lengths, choose Lengths below.",
                rules.base.range()
            )
        }
    };
    let take = move |()| {
        if let Some(answer) = run.fresh() {
            let (keys, tree) = (answer.request.table.keys(), &answer.response);
            let given = match tree.codewords.clone() {
                Some(words) => Given::of_codewords(keys, words, rules.base),
                None => Given::of_lengths(keys, &tree.levels, rules.base),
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
            <Form text />
            <ChosenFiles />
            <Show when=move || kind == TreeKind::Huffman>
                <div class="row">
                    <span class="aside">"Read the entries as"</span>
                    <Segments
                        label="What the entries are"
                        options=vec![(false, "Codewords"), (true, "Lengths")]
                        value=has_lengths
                        on_change=choose
                    />
                </div>
            </Show>
            <OutOfDate />
            <JobProgress control=run.control />
            <Summary kind run />
            <div class="row accept">
                <Button class="primary" enabled=move || run.fresh().is_some() on_click=take>
                    "Compare it"
                </Button>
            </div>
        </div>
    }
}

/// What was read.
#[component]
fn Summary(kind: TreeKind, run: Run<ReadTree>) -> impl IntoView {
    let app = use_app();
    move || {
        let mut tree = run.fresh()?.response.clone();
        let depth = *tree.levels.iter().max()?;
        let keys = counted(tree.levels.iter().filter(|&&level| level > 0).count(), "key");
        if tree.levels.contains(&0) && app.choices.read().unused == Unused::Keep {
            tree.notes.push(DROPS.to_owned());
        }
        Some(view! {
            <h3>{format!("A {} of depth {depth}, on {keys}", tree_noun(kind))}</h3>
            <Notes notes=tree.notes />
        })
    }
}
