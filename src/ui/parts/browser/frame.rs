//! Where the page runs: on its own, or in a frame of another page.

use leptos::prelude::window;
use web_sys::Window;

/// The page around this one, if there is one.
pub(crate) fn parent_page() -> Option<Window> {
    window().parent().ok()?.filter(|parent| *parent != window())
}

/// Whether the address asks for the compact page that leaves the visitor's saved work alone. The same test is in
/// `src/ui/boot.js`.
pub(crate) fn is_embedded() -> bool {
    window().location().search().is_ok_and(|query| query.split(['?', '&', '=']).any(|part| part == "embed"))
}

/// The address of the whole page, without a query or a route.
pub(crate) fn page_address() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['#', '?']).next().unwrap_or_default().to_owned()
}
