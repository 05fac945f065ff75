//! A tree on the page: it fits its frame, zooms and pans, and answers the pointer and the keyboard.

use std::sync::Arc;

use leptos::prelude::*;

use super::controls::{Getter, Setter};
use crate::layout::Figure;
pub(crate) use crate::ui::parts::Pick;
use crate::ui::parts::TreeCanvas;
use crate::ui::shell::App;

pub(crate) struct Canvas {
    label: String,
    figure: Memo<Arc<Figure>>,
    sought: Getter<Option<usize>>,
    detail: Arc<dyn Fn(usize) -> String + Send + Sync>,
    on_pick: Setter<(usize, Pick)>,
}

impl Canvas {
    pub fn new(label: impl Into<String>, figure: impl Fn() -> Arc<Figure> + Send + Sync + 'static) -> Self {
        let figure: Getter<Arc<Figure>> = Arc::new(figure);
        Self {
            label: label.into(),
            figure: Memo::new(move |_| figure()),
            sought: Arc::new(|| None),
            detail: Arc::new(|_| String::new()),
            on_pick: Arc::new(drop),
        }
    }

    /// A key whose path stays lit, and is brought into view.
    pub fn seeking(self, sought: impl Fn() -> Option<usize> + Send + Sync + 'static) -> Self {
        Self { sought: Arc::new(sought), ..self }
    }

    /// What to say about a key beside its name and level.
    pub fn detail(self, detail: impl Fn(usize) -> String + Send + Sync + 'static) -> Self {
        Self { detail: Arc::new(detail), ..self }
    }

    pub fn on_pick(self, on_pick: impl Fn(usize, Pick) + Send + Sync + 'static) -> Self {
        Self { on_pick: Arc::new(move |(key, pick)| on_pick(key, pick)), ..self }
    }

    pub fn view(self, app: App) -> AnyView {
        let Self { label, figure, sought, detail, on_pick } = self;
        let detail = move |key: usize| Some(detail(key)).filter(|text| !text.is_empty());
        let on_pick = move |picked: (usize, Pick)| on_pick(picked);
        view! { <TreeCanvas label figure pointed=app.pointed sought=move || sought() detail on_pick /> }
            .into_any()
    }
}
