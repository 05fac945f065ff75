//! The frame around the views: the header, the routes, dialogs and notices.

mod address;
mod exports;
mod header;
mod help;
mod share;
mod shortcuts;

use exports::Exports;
use header::Header;
use help::Help;
use leptos::either::either;
use leptos::prelude::*;
use robust_trees_core::TreeKind;
use robust_trees_model::saved::choices::{Choices, Route};
use share::Share;
use wasm_bindgen::prelude::*;

use crate::ui::editor::{Import, ImportTree};
use crate::ui::explorer::Explorer;
use crate::ui::fairness::Fairness;
use crate::ui::learn::Learn;
use crate::ui::paper::{Experiment, Paper};
use crate::ui::parts::browser::{is_embedded, use_size, watch_typing};
use crate::ui::parts::{Button, Modal, SignButton, provide_magnification};
use crate::ui::practice::Practice;
use crate::ui::state::{Dialog, provide_app, rescue, use_app};

/// How much larger pictures are drawn for a projector.
const PROJECTED: f64 = 1.4;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = robustTrees)]
    fn fail(message: &str, latest: &str);
}

/// Mounts the page.
pub fn start_page() {
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        fail("Robust Trees has hit a fault in its own code and cannot go on.", &rescue());
    }));
    leptos::mount::mount_to_body(Page);
    if let Some(splash) = document().get_element_by_id("splash") {
        let _ = splash.set_attribute("hidden", "");
    }
}

#[component]
fn Page() -> impl IntoView {
    let app = provide_app();
    provide_magnification(Signal::derive(move || if app.present.get() { PROJECTED } else { 1.0 }));
    watch_typing();
    address::connect(app);
    shortcuts::connect(app);
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            let _ = root.class_list().toggle_with_force("presenting", app.present.get());
        }
    });
    // A projector shows one thing at a time, so the ways to other things are folded until they are asked for.
    let is_unfolded = RwSignal::new(false);
    Effect::new(move || app.present.with(|_| is_unfolded.set(false)));
    view! {
        <div
            class="app"
            class:embedded=is_embedded()
            class:folded-away=move || app.present.get() && !is_unfolded.get()
        >
            <Header />
            <main>
                <Show when=move || app.present.get()>
                    <Button
                        class="unfold"
                        pressed=is_unfolded
                        on_click=move |()| is_unfolded.update(|on| *on = !*on)
                    >
                        "Menu"
                    </Button>
                </Show>
                <Notice />
                <Routes />
            </main>
            <Dialogs />
        </div>
    }
}

/// The view that the address names.
#[component]
fn Routes() -> impl IntoView {
    let app = use_app();
    let route = app.choice(|choices| choices.view);
    let shows_experiment = app.choice(Choices::shows_experiment);
    let tab = app.choice(Choices::tab);
    Effect::new(move || {
        document().set_title(&format!("{} · Robust Trees", tab.get().title()));
        app.pointed.set(None);
    });
    move || {
        either!(route.get(),
            Route::Bst => view! { <Explorer kind=TreeKind::Bst /> },
            Route::Huffman => view! { <Explorer kind=TreeKind::Huffman /> },
            Route::Fairness => view! { <Show when=move || shows_experiment.get() fallback=Fairness><Experiment /></Show> },
            Route::Learn => view! { <Learn /> },
            Route::Paper => view! { <Paper /> },
            Route::Practice => view! { <Practice /> },
        )
    }
}

/// A bar along the bottom. The page makes room for it, so that it covers nothing.
#[component]
fn Notice() -> impl IntoView {
    let notice = use_app().notice;
    let bar = NodeRef::new();
    let size = use_size(bar);
    Effect::new(move || {
        let height = size.get().filter(|_| notice.read().is_some()).map_or(0.0, |[_, height]| height);
        if let Some(root) = document().document_element() {
            let _ = root.set_attribute("style", &format!("--notice:{height}px"));
        }
    });
    view! {
        <div class="notices" role="alert" node_ref=bar>
            <Show when=move || notice.read().is_some()>
                <div class="notice">
                    <p>{move || notice.get()}</p>
                    <SignButton sign="×" name="Dismiss" on_click=move |()| notice.set(None) />
                </div>
            </Show>
        </div>
    }
}

/// The dialog that is open, if one is.
#[component]
fn Dialogs() -> impl IntoView {
    let app = use_app();
    let open = Memo::new(move |_| app.dialog.get());
    let on_close = move |()| app.dialog.set(None);
    move || {
        Some(either!(open.get()?,
            Dialog::Share => view! { <Modal title="Share" on_close><Share /></Modal> },
            Dialog::Export => view! { <Modal title="Export" on_close><Exports /></Modal> },
            Dialog::Help => view! { <Modal title="Help" on_close><Help /></Modal> },
            Dialog::Import => view! { <Modal title="Import" on_close holds_input=true><Import /></Modal> },
            Dialog::Count => view! { <Modal title="Your own text" on_close holds_input=true><Import counts=true /></Modal> },
            Dialog::ImportTree(kind) => view! { <Modal title={if kind == TreeKind::Bst { "Your own tree" } else { "Your own code" }} on_close holds_input=true><ImportTree kind /></Modal> },
        ))
    }
}
