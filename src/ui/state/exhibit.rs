//! What the present view has for the Export dialog.

use std::sync::Arc;

use leptos::prelude::*;

use super::App;
use crate::export::data::Records;
use crate::job::Solve;
use crate::layout::Figure;
use crate::model::plot::Plot;

#[derive(Default)]
pub(crate) struct Exhibit {
    /// The sentence under each picture.
    pub caption: String,
    pub tree: Option<Arc<Figure>>,
    /// An SVG document.
    pub bars: Option<String>,
    /// With the chosen point.
    pub plot: Option<(Plot, Option<usize>)>,
    /// Each with its title, which also names its file.
    pub records: Vec<(&'static str, Records)>,
    /// The problem that an LP file would state.
    pub program: Option<Solve>,
    /// Whether all this answers an earlier request.
    pub stale: bool,
}

pub(super) type Offer = Arc<dyn Fn() -> Exhibit + Send + Sync>;

impl App {
    /// Says what the Export dialog offers for as long as the calling view lasts.
    pub fn offer(self, exhibit: impl Fn() -> Exhibit + Send + Sync + 'static) {
        let offer: Offer = Arc::new(exhibit);
        self.offered.set_value(Some(Arc::clone(&offer)));
        // The next view may have made its own offer by then.
        on_cleanup(move || drop(self.offered.write_value().take_if(|offered| Arc::ptr_eq(offered, &offer))));
    }

    pub fn exhibit(self) -> Exhibit {
        self.offered.get_value().map(|offer| offer()).unwrap_or_default()
    }
}
