use leptos::prelude::*;

use crate::ui::jobs::JobProgress;
pub(crate) use crate::ui::jobs::{Answer, Control, Run, Status, use_job};

impl Control {
    pub fn view(self) -> AnyView {
        view! { <JobProgress control=self /> }.into_any()
    }
}
