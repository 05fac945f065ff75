//! Making a table of the bytes in files that are not text.

use leptos::prelude::*;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_model::saved::Document;
use robust_trees_model::saved::choices::Route;
use robust_trees_reader::job::Count;
use robust_trees_reader::{Counting, Unit};

use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::Button;
use crate::ui::state::use_app;

/// One button that counts the waiting files' bytes, and opens their code.
#[component]
pub(super) fn CountBytes() -> impl IntoView {
    let app = use_app();
    let is_asked = RwSignal::new(false);
    let mut counting = Counting::default();
    counting.unit = Unit::Bytes;
    let run = use_job(move || is_asked.get().then(|| Count(app.incoming.get(), counting)));
    Effect::new(move || {
        if let Some(answer) = run.fresh() {
            app.dialog.set(None);
            app.open_table(Document::named("Counted bytes", Sheet::from(&answer.response.table)));
            app.choose(|choices| choices.view = Route::Huffman);
        }
    });
    view! {
        <div class="row">
            <Button class="primary" on_click=move |()| is_asked.set(true)>
                "Count the bytes"
            </Button>
            <span class="aside">
                "This makes a code for all 256 values of a byte. You can then drop those that never occur."
            </span>
            <JobProgress control=run.control />
        </div>
    }
}
