//! A plot whose points are chosen by pointer or keyboard.

use std::sync::Arc;

use leptos::prelude::*;

use super::controls::Setter;
use super::plot::Plot;
use crate::ui::parts::PointPicker;
use crate::ui::shell::App;

pub(crate) struct Picker {
    pub plot: Memo<Plot>,
    pub chosen: Memo<usize>,
    /// The user's own tree, if they have one.
    pub mine: Memo<Option<[f64; 2]>>,
    /// A point in words.
    pub describe: Arc<dyn Fn(usize) -> String + Send + Sync>,
    pub choose: Setter<usize>,
    /// What a click or Enter does beyond choosing.
    pub open: Setter<usize>,
}

impl Picker {
    pub fn view(self, _: App) -> AnyView {
        let Self { plot, chosen, mine, describe, choose, open } = self;
        let describe = move |at: usize| Some(describe(at));
        view! { <PointPicker plot chosen mine describe on_choose=move |at| choose(at) on_open=move |at| open(at) /> }.into_any()
    }
}
