use leptos::prelude::*;

pub(crate) use crate::model::plot::{Dot, Plot, Series};
use crate::ui::parts::PlotPicture;
use crate::ui::shell::App;

pub(crate) fn picture(_: App, plot: impl Fn() -> Plot + Send + Sync + 'static) -> AnyView {
    view! { <PlotPicture plot /> }.into_any()
}
