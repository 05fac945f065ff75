//! Exercises that are drawn from a seed and judge their own answers.
//!
//! A link must give the same exercises in every release, and a saved answer must mean the same. So whatever draws
//! numbers or reads taps is frozen by `tests/data/saved/exercises-1.txt`. Sentences and pictures may change.

mod homework;
mod kinds;
pub mod marks;
mod numbers;
mod progress;
pub mod session;
#[cfg(test)]
mod tests;

pub use homework::{COUNTS, Contact, Homework, Material, SIZES};
pub use kinds::Kind;
pub use progress::{Progress, Work};
use robust_trees_core::Table;
use robust_trees_core::table::plain_digits;
use serde::{Deserialize, Serialize};

use crate::layout::Figure;
use crate::lesson::Replay;
use crate::plot::Plot;
use crate::wording::words::{name, short};

/// All that a student has entered for one exercise.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Answer {
    /// The nodes that were tapped, in order.
    pub taps: Vec<usize>,
    /// What is typed in each field.
    pub texts: Vec<String>,
}

impl Answer {
    pub fn text(&self, field: usize) -> &str {
        self.texts.get(field).map_or("", |text| text.trim())
    }

    /// A decimal with a point or a comma, or a fraction.
    fn number(&self, field: usize) -> Option<f64> {
        let text = plain_digits(self.text(field)).replace(',', ".");
        let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
        Some(above.trim().parse::<f64>().ok()? / below.trim().parse::<f64>().ok()?)
            .filter(|number| number.is_finite())
    }
}

/// Each comes with its reason.
#[derive(Debug, Clone, PartialEq)]
pub enum Verdict {
    Right(String),
    Wrong(String),
    /// There is more to do, which does not count as a mistake.
    Unfinished(String),
}

impl Verdict {
    pub fn is_right(&self) -> bool {
        matches!(self, Self::Right(_))
    }

    pub fn reason(&self) -> &str {
        let (Self::Right(reason) | Self::Wrong(reason) | Self::Unfinished(reason)) = self;
        reason
    }

    pub fn sentence(&self) -> String {
        let opening = match self {
            Self::Right(_) => "Right. ",
            Self::Wrong(_) => "Not yet. ",
            Self::Unfinished(_) => "",
        };
        [opening, self.reason()].concat()
    }
}

/// A tree with its title.
pub(crate) type Picture = (String, Figure);

/// One exercise with its numbers. Its methods take any answer at all, since saved ones come from outside.
pub trait Exercise: Send + Sync {
    /// What is asked, on a screen or on paper.
    fn task(&self) -> String;
    /// How to answer on a screen.
    fn how(&self) -> &'static str;
    /// The numbers that are given, with headings in the first row and column.
    fn given(&self) -> Vec<Vec<String>>;
    fn pictures(&self, taps: &[usize]) -> Vec<Picture>;
    /// A plot beside the pictures.
    fn plot(&self, _taps: &[usize]) -> Option<Plot> {
        None
    }
    /// The names of the fields to type in.
    fn fields(&self) -> &'static [&'static str] {
        &[]
    }
    /// Takes a tap on a node.
    fn tap(&self, _taps: &mut Vec<usize>, _node: usize) {}
    /// Judges by the figure, so that every tie is right.
    fn judge(&self, answer: &Answer) -> Verdict;
    fn hint(&self) -> String;
    /// One right answer, in words and as it would be entered.
    fn model_answer(&self) -> (String, Answer);
    /// The worked solution, and the step at which it should open.
    fn solution(&self) -> (Replay, usize);
}

/// A table's weights, with a row for each scenario.
fn rows_of(table: &Table) -> Vec<Vec<String>> {
    let headings = std::iter::once("Key".to_owned()).chain(table.keys().iter().map(|key| name(key)));
    let row = |(scenario, weights): (&String, &Vec<f64>)| {
        std::iter::once(name(scenario)).chain(weights.iter().map(|&weight| short(weight))).collect()
    };
    std::iter::once(headings.collect())
        .chain(table.scenarios().iter().zip(table.weights()).map(row))
        .collect()
}

/// Such as "5×2 + 3×1".
fn products(weights: &[f64], levels: &[u32]) -> String {
    let terms = weights.iter().zip(levels).map(|(&weight, level)| format!("{}×{level}", short(weight)));
    terms.collect::<Vec<_>>().join(" + ")
}
