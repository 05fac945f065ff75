//! The user's own tree: bringing it in, and changing it by hand.

use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_core::project::sheet::Given;
use robust_trees_model::explorer::advice::advice;
use robust_trees_model::explorer::given::{copy_of, rotated, swapped};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::saved::choices::Shown;
use robust_trees_model::wording::words::{key_name, tree_noun};

use crate::ui::parts::{Button, Sentence};
use crate::ui::state::{Dialog, use_app};

/// The two ways to a tree of one's own.
#[component]
pub(super) fn YourTree(
    /// Search trees or codes.
    kind: TreeKind,
    /// The trees, of which the shown one can be copied.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let (app, noun) = (use_app(), tree_noun(kind));
    let copy = move |()| {
        if let Some(scene) = scene.get() {
            app.give(kind, copy_of(&scene));
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    };
    let import = move |()| app.dialog.set(Some(Dialog::ImportTree(kind)));
    let remove = move |()| app.edit(|sheet| sheet.set_given(kind, None));
    let has_one = move || app.document.read().sheet.given(kind).is_some();
    view! {
        <section>
            <h2>{format!("Compare a {noun} of your own")}</h2>
            <div class="row">
                <Button on_click=import>{format!("Paste or import a {noun}…")}</Button>
                <Button on_click=copy>{format!("Change the shown {noun} by hand")}</Button>
                <Show when=has_one>
                    <Button on_click=remove>{format!("Remove your {noun}")}</Button>
                </Show>
            </div>
        </section>
    }
}

/// Turns clicks on the user's tree into rotations, or into swaps of two leaves.
#[derive(Clone, Copy)]
pub(super) struct Hand {
    scene: Memo<Option<Scene>>,
    /// The first leaf of a swap.
    held: RwSignal<Option<String>>,
}

impl Hand {
    pub fn new(scene: Memo<Option<Scene>>) -> Self {
        Self { scene, held: RwSignal::new(None) }
    }

    /// The scene, while it shows the user's tree.
    fn editable(self) -> Option<Scene> {
        self.scene.get().filter(|scene| scene.shown.origin.choice() == Shown::Given)
    }

    pub fn held(self) -> Option<usize> {
        let held = self.held.get()?;
        self.editable()?.question().keys().iter().position(|key| *key == held)
    }

    /// The tree after a click on a key, if that changes it.
    pub fn pick(self, key: usize) -> Option<(TreeKind, Given)> {
        let scene = self.editable()?;
        let (kind, keys) = (scene.question().kind(), scene.question().keys());
        if kind == TreeKind::Bst {
            return Some((kind, Given::new(keys, &rotated(scene.levels(), key)?)));
        }
        let first = self.held();
        self.held.set(first.is_none().then(|| keys[key].clone()));
        Some((kind, swapped(&scene, first?, key)?))
    }
}

/// One change that would make the user's tree better, while that is shown.
#[component]
pub(super) fn Advised(
    /// The trees, and which of them is looked at.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let app = use_app();
    let advice = Memo::new(move |_| advice(scene.read().as_ref()?));
    let follow = move |()| {
        if let Some((scene, advice)) = scene.get().zip(advice.get()) {
            app.give(scene.question().kind(), advice.changed);
        }
    };
    view! {
        <Show when=move || advice.read().is_some()>
            <div class="row spread by-hand advice">
                <p role="status">
                    <Sentence text=move || {
                        advice.read().as_ref().map(|advice| advice.sentence.clone()).unwrap_or_default()
                    } />
                </p>
                <Button on_click=follow>"Make this change"</Button>
            </div>
        </Show>
    }
}

/// Says what a click does, while the user's tree is shown.
#[component]
pub(super) fn HandHint(
    /// The state of the clicks.
    hand: Hand,
) -> impl IntoView {
    let app = use_app();
    let hint = move || {
        let scene = hand.editable()?;
        Some(match (scene.question().kind(), hand.held()) {
            (TreeKind::Bst, _) => "Click a node to lift it above its parent.".to_owned(),
            (TreeKind::Huffman, None) => "Click two leaves to swap them.".to_owned(),
            (TreeKind::Huffman, Some(key)) => {
                format!("Now click the leaf to swap with {}.", key_name(&scene.question().keys()[key]))
            }
        })
    };
    view! {
        <Show when=move || hint().is_some()>
            <div class="row spread small by-hand">
                <p class="aside" role="status">
                    <Sentence text=move || hint().unwrap_or_default() />
                </p>
                <Button enabled=move || app.can_undo() on_click=move |()| app.undo()>
                    "Take back"
                </Button>
            </div>
        </Show>
    }
}
