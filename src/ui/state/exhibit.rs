//! What the present view has for the Export dialog.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_model::export::data::Records;
use robust_trees_model::layout::Figure;
use robust_trees_model::plot::Plot;

use super::App;
use crate::ui::jobs::Control;

#[derive(Clone, Default)]
pub(crate) struct Exhibit {
    /// The sentence under each picture.
    pub caption: String,
    pub tree: Option<Arc<Figure>>,
    /// What the tree was made for, as lines of a comment in source code.
    pub origin: Vec<String>,
    /// An SVG document, with its title.
    pub drawing: Option<(&'static str, String)>,
    /// The same as a LaTeX document.
    pub latex: Option<String>,
    /// With the chosen point.
    pub plot: Option<(Plot, Option<usize>)>,
    /// Each with its title, which also names its file.
    pub records: Vec<(&'static str, Records)>,
    /// The problem that an LP file would state.
    pub program: Option<Solve>,
}

/// How an exhibit stands to what the user has entered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Standing {
    Fresh,
    /// Its job has no answer to the present request yet.
    Awaited,
    /// Its job has none and is not running, after a Stop or with bad input.
    Stale,
}

#[derive(Clone)]
pub(super) struct Offer {
    job: Option<Control>,
    exhibit: Arc<dyn Fn() -> Exhibit + Send + Sync>,
}

impl App {
    /// Says what the Export dialog offers for as long as the calling view lasts. `job` computes it, if one does.
    pub fn offer(self, job: Option<Control>, exhibit: impl Fn() -> Exhibit + Send + Sync + 'static) {
        let offer = Offer { job, exhibit: Arc::new(exhibit) };
        self.offered.set(Some(offer.clone()));
        // The next view may have made its own offer by then.
        let is_this = move |other: &mut Offer| Arc::ptr_eq(&other.exhibit, &offer.exhibit);
        on_cleanup(move || drop(self.offered.write().take_if(is_this)));
    }

    /// It is empty while the first answer to the present request is awaited.
    pub fn exhibit(self) -> Exhibit {
        let offer = self.offered.get().filter(|_| self.exhibit_standing() != Standing::Awaited);
        offer.map(|offer| (offer.exhibit)()).unwrap_or_default()
    }

    pub fn exhibit_standing(self) -> Standing {
        match self.offered.get() {
            Some(Offer { job: Some(job), .. }) if job.is_stale() && job.is_running() => Standing::Awaited,
            Some(Offer { job: Some(job), .. }) if job.is_stale() => Standing::Stale,
            _ => Standing::Fresh,
        }
    }
}
