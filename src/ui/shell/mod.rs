//! The frame around the views: the header, dialogs, notices and keys that work everywhere.

mod address;
mod exports;
mod help;
mod share;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, KeyboardEvent, MouseEvent};

use super::builders::browser::{is_for_a_field, target_in};
use super::builders::controls::{Button, button, el, say, switch, text};
pub(super) use super::state::{App, Dialog, Exhibit, Shelved};
use super::{editor, explorer, fairness, learn, paper};
use crate::TreeKind;
use crate::model::choices::{Choices, Route};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = robustTrees)]
    fn fail(message: &str, latest: &str);
}

/// Mounts the page.
pub fn start_page() {
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        fail("Robust Trees has hit a fault in its own code and cannot go on.", &super::state::rescue());
    }));
    leptos::mount::mount_to_body(|| {
        let app = super::state::provide_app();
        address::connect(app);
        listen(app);
        super::parts::provide_magnification(Signal::derive(
            move || if app.present.get() { 1.4 } else { 1.0 },
        ));
        page(app)
    });
    if let Some(splash) = document().get_element_by_id("splash") {
        let _ = splash.set_attribute("hidden", "");
    }
}

/// A link to a view, which makes some choices on the way.
pub(super) fn link(
    app: App,
    route: Route,
    label: impl Into<String>,
    prepare: impl Fn(App) + 'static,
) -> AnyView {
    fn erased(app: App, route: Route, label: String, prepare: Box<dyn Fn(App)>) -> AnyView {
        let follow = move |event: MouseEvent| {
            if !event.ctrl_key() && !event.meta_key() && !event.shift_key() {
                event.prevent_default();
                prepare(app);
                app.choose(|choices| choices.view = route);
                window().scroll_to_with_x_and_y(0.0, 0.0);
            }
        };
        let current = move || (app.choices.read().view == route).then_some("page");
        view! {
            <a href=route.hash() aria-current=current on:click=follow>
                {label}
            </a>
        }
        .into_any()
    }
    erased(app, route, label.into(), Box::new(prepare))
}

fn page(app: App) -> AnyView {
    let open = move |dialog: Dialog| move || app.dialog.set(Some(dialog));
    Effect::new(move || {
        let root = document().document_element().map(|root| root.class_list());
        let _ = root.map(|classes| classes.toggle_with_force("presenting", app.present.get()));
    });
    let links: Vec<AnyView> =
        Route::ALL.into_iter().map(|route| link(app, route, route.title(), drop)).collect();
    let header = el![
        "header",
        say("h1", "Robust Trees"),
        view! { <nav aria-label="Views">{links}</nav> }.into_any(),
        el![
            ".actions",
            button("Share", open(Dialog::Share)),
            button("Export", open(Dialog::Export)),
            Button::new(text("Present"))
                .class("present")
                .pressed(move || app.present.get())
                .does(move || app.present.update(|on| *on = !*on)),
            Button::sign("?", "Help and keys").does(open(Dialog::Help)),
        ],
    ];
    let view = switch(
        move || app.choices.read().view,
        move |route| {
            document().set_title(&format!("{} · Robust Trees", route.title()));
            app.pointed.set(None);
            match route {
                Route::Bst => view! { <explorer::Explorer kind=TreeKind::Bst /> }.into_any(),
                Route::Huffman => view! { <explorer::Explorer kind=TreeKind::Huffman /> }.into_any(),
                Route::Fairness => view! { <fairness::Fairness /> }.into_any(),
                Route::Learn => view! { <learn::Learn /> }.into_any(),
                Route::Paper => view! { <paper::Paper /> }.into_any(),
            }
        },
    );
    let notice = switch(
        move || app.notice.get(),
        move |notice| {
            let dismiss = move || Button::sign("×", "Dismiss").does(move || app.notice.set(None));
            notice.map(|notice| el![".notice", say("p", notice), dismiss()]).into_any()
        },
    );
    let dialog =
        switch(move || app.dialog.get(), move |dialog| dialog.map(|dialog| modal(app, dialog)).into_any());
    view! {
        <div class="app">
            {header} <main>
                <div role="alert">{notice}</div>
                {view}
            </main> {dialog}
        </div>
    }
    .into_any()
}

fn modal(app: App, dialog: Dialog) -> AnyView {
    let (title, body) = match dialog {
        Dialog::Share => ("Share", share::view(app)),
        Dialog::Export => ("Export", exports::view(app)),
        Dialog::Help => ("Help", help::view()),
        Dialog::Import => ("Import", editor::Import().into_any()),
    };
    let element = NodeRef::<leptos::html::Dialog>::new();
    Effect::new(move || {
        if let Some(element) = element.get() {
            let _ = element.show_modal();
        }
    });
    let close = move || {
        if let Some(element) = element.get_untracked() {
            element.close();
        }
        app.dialog.set(None);
    };
    // The event comes a frame late, when another dialog may have taken this one's place.
    let closed = move |event: Event| {
        if event_target::<Element>(&event).is_connected() {
            app.dialog.set(None);
        }
    };
    let outside = move |event: MouseEvent| {
        // A stray click must not cost the user what they have pasted.
        if dialog != Dialog::Import
            && event.target().is_some_and(|target| target.has_type::<web_sys::HtmlDialogElement>())
        {
            close();
        }
    };
    let contents =
        el![".sheet", el![".title", say("h2", title), Button::sign("×", "Close").does(close)], body];
    view! {
        <dialog node_ref=element aria-label=title on:close=closed on:mousedown=outside>
            {contents}
        </dialog>
    }
    .into_any()
}

/// Keys, pastes and drops that nothing nearer has taken.
fn listen(app: App) {
    window_event_listener(leptos::ev::keydown, move |event: KeyboardEvent| {
        let (key, command) = (event.key().to_lowercase(), event.ctrl_key() || event.meta_key());
        if event.default_prevented()
            || event.alt_key()
            || is_for_a_field(&event) && !(command && target_in(&event, ".grid").is_some())
        {
            return;
        }
        let go = |choices: &mut Choices| choices.view = Route::ALL[usize::from(key.as_bytes()[0] - b'1')];
        match (key.as_str(), command) {
            ("z" | "y", true)
                if document().query_selector(".editor").is_ok_and(|editor| editor.is_some()) =>
            {
                if key == "z" && !event.shift_key() { app.undo() } else { app.redo() }
            }
            ("p", false) => app.present.update(|on| *on = !*on),
            ("escape", false) => app.present.set(false),
            ("?", false) => app.dialog.set(Some(Dialog::Help)),
            ("1" | "2" | "3" | "4" | "5", false) => app.choose(go),
            _ => return,
        }
        event.prevent_default();
    });
    window_event_listener(leptos::ev::paste, move |event: ClipboardEvent| {
        if let Some(text) = super::parts::browser::pasted_text(&event).filter(|_| !is_for_a_field(&event)) {
            editor::offer_text(app, &text);
        }
    });
    window_event_listener(leptos::ev::dragover, |event: DragEvent| {
        if event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0)) {
            event.prevent_default();
        }
    });
    window_event_listener(leptos::ev::drop, move |event: DragEvent| {
        if let Some(files) =
            event.data_transfer().and_then(|data| data.files()).filter(|files| files.length() > 0)
        {
            event.prevent_default();
            editor::offer_files(app, &files);
        }
    });
}
