//! The components that views are built from. They know nothing of the app's state: props in, events out.

pub(crate) mod browser;
mod button;
mod canvas;
mod choice;
mod copy;
mod field;
mod magnification;
mod modal;
mod plot;
mod region;
mod table;
mod text;

pub(crate) use button::{Button, PlayButton, SignButton};
pub(crate) use canvas::{Pick, TreeCanvas};
pub(crate) use choice::{Checkbox, Menu, Segments};
pub(crate) use copy::{CopyButton, CopyField};
pub(crate) use field::{Labelled, NumberField, Slider, TextArea, TextField};
pub(crate) use magnification::provide_magnification;
pub(crate) use modal::Modal;
pub(crate) use plot::{PlotPicture, PointPicker, plot_document};
pub(crate) use region::{Dimmed, Folded, Scroller};
pub(crate) use table::{FigureTable, TextTable};
pub(crate) use text::{Alert, Fault, Headline, Introduction, Sentence};
