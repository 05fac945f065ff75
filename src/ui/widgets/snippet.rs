//! Putting a view into another page.

use leptos::prelude::*;
use robust_trees_model::export::svg::escaped;

use crate::ui::parts::CopyField;
use crate::ui::parts::browser::page_address;

/// The HTML of a frame. A file on the user's disk cannot be in anybody's course page, so it gets none.
#[component]
pub(crate) fn Snippet(
    /// The part of a link from its `#` on.
    #[prop(into)]
    fragment: Signal<String>,
) -> impl IntoView {
    let address = move || format!("{}?embed{}", page_address(), fragment.read());
    let html = move || {
        let address = escaped(&address());
        format!(
            r#"<iframe src="{address}" title="Robust Trees" width="700" height="500" allow="clipboard-write" style="max-width:100%;border:0"></iframe>"#
        )
    };
    view! {
        <Show when=|| page_address().starts_with("http")>
            <h3>"In a course page"</h3>
            <p class="aside">
                "Paste this HTML into a course page, to show the same in a frame. It does not change any work that visitors have saved."
            </p>
            <CopyField label="Snippet" button="Copy snippet" text=html />
            <p class="aside">
                "Some course pages, such as Runestone’s, make the frame themselves. They need only its address."
            </p>
            <CopyField label="Address" button="Copy address" text=address />
        </Show>
    }
}
