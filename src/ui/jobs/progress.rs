//! How a job is getting on.

use leptos::prelude::*;

use super::{Control, Status};
use crate::ui::parts::browser::use_lasting;
use crate::ui::parts::{Alert, Button};

/// Progress with a Stop button while a job runs, or why there is no result.
#[component]
pub(crate) fn JobProgress(
    /// The job.
    control: Control,
) -> impl IntoView {
    let is_running = Memo::new(move |_| control.is_running());
    let is_slow = use_lasting(is_running);
    let share = move || if let Status::Running(share) = control.status.get() { share } else { None };
    let failure =
        move || if let Status::Failed(message) = control.status.get() { Some(message) } else { None };
    view! {
        <p class="working" hidden=move || !is_slow.get() data-running=move || is_running.get().to_string()>
            <progress aria-label="Progress" value=share></progress>
            <Button on_click=move |()| control.stop()>"Stop"</Button>
        </p>
        <Show when=move || control.status.get() == Status::Stopped && control.is_stale()>
            <p>"Stopped. " <Button on_click=move |()| control.start_again()>"Start again"</Button></p>
        </Show>
        <Alert message=failure />
    }
}
