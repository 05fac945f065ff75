//! The table as the user edits it: text in cells, which may be wrong for a while.

mod ceilings;
mod edit;
mod gaps;
mod given;

use std::sync::Arc;

use ceilings::Ceiling;
pub use ceilings::Setting;
pub use given::Given;
use serde::{Deserialize, Serialize};

use crate::table::{Table, TableError, gap_name, parse_weight, quoted};

/// A key, or for a gap nothing, and then its cells. Rows are shared between the states that undo keeps.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(from = "Vec<String>")]
pub(crate) struct Row {
    texts: Vec<String>,
    weights: Vec<Option<f64>>,
}

impl From<Vec<String>> for Row {
    fn from(texts: Vec<String>) -> Self {
        Self { weights: texts.iter().skip(1).map(|text| parse_weight(text).ok()).collect(), texts }
    }
}

impl Serialize for Row {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.texts.serialize(serializer)
    }
}

/// A cell of the editor. Row 0 has the scenarios' names, and column 0 the keys. While gaps are shown,
/// they have the odd rows and the keys the even ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

/// What is wrong with a sheet, and where.
#[derive(Debug, Clone, PartialEq)]
pub struct Fault {
    pub place: Option<Place>,
    pub message: String,
}

/// Each row has one cell for each scenario, and the sheet is within a table's limits.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Sheet {
    scenarios: Vec<String>,
    /// The scenarios that are ticked out, ascending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    off: Vec<usize>,
    rows: Vec<Arc<Row>>,
    /// None, or one more than `rows`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    gaps: Vec<Arc<Row>>,
    /// Whether the gaps are put away, and count for nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    gaps_off: bool,
    /// Whether the keys' order means something, and is never sorted.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub listed: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given_tree: Option<Arc<Given>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given_code: Option<Arc<Given>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    ceilings: Vec<Ceiling>,
}

impl Sheet {
    pub fn of_texts(scenarios: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Self {
        Self { scenarios, rows: rows.map(|texts| Arc::new(texts.into())).collect(), ..Self::default() }
    }

    /// As [`Self::of_texts`], from rows in which gaps and keys take turns.
    pub fn of_texts_with_gaps(scenarios: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Self {
        let mut sheet = Self { scenarios, ..Self::default() };
        for (at, mut texts) in rows.enumerate() {
            if at % 2 == 0 {
                texts[0].clear();
                sheet.gaps.push(Arc::new(texts.into()));
            } else {
                sheet.rows.push(Arc::new(texts.into()));
            }
        }
        sheet
    }

    /// Checks a sheet that was read from outside.
    pub fn check(&self) -> Result<(), String> {
        Table::check_size(self.rows.len(), self.scenarios.len()).map_err(|error| error.to_string())?;
        let is_ragged = |row: &Arc<Row>| row.texts.len() != self.scenarios.len() + 1;
        if let Some(row) = self.rows.iter().position(is_ragged) {
            return Err(format!("Row {} does not have a key and one cell for each scenario.", row + 1));
        }
        if self.gaps.iter().any(is_ragged) || ![0, self.rows.len() + 1].contains(&self.gaps.len()) {
            return Err("It does not have one gap more than keys in each scenario.".to_owned());
        }
        if self.ceilings.iter().any(|ceiling| ceiling.scenario >= self.scenarios.len()) {
            return Err("A ceiling belongs to a scenario that the table does not have.".to_owned());
        }
        self.given_code.as_ref().map_or(Ok(()), |code| code.check())
    }

    pub fn shows_gaps(&self) -> bool {
        !self.gaps.is_empty() && !self.gaps_off
    }

    /// The number of rows under the scenarios' names.
    pub fn row_count(&self) -> usize {
        self.rows.len() + if self.shows_gaps() { self.gaps.len() } else { 0 }
    }

    /// The gap on a row, if it has one.
    pub fn gap_at(&self, row: usize) -> Option<usize> {
        Some(row / 2).filter(|&gap| self.shows_gaps() && row % 2 == 1 && gap < self.gaps.len())
    }

    /// The key on a row, if it has one.
    pub fn key_at(&self, row: usize) -> Option<usize> {
        let number = if self.shows_gaps() { row.is_multiple_of(2).then_some(row / 2)? } else { row };
        number.checked_sub(1).filter(|&key| key < self.rows.len())
    }

    fn row_of(&self, key: usize) -> usize {
        (key + 1) << usize::from(self.shows_gaps())
    }

    fn row(&self, row: usize) -> Option<&Row> {
        Some(self.gap_at(row).map(|gap| &self.gaps[gap]).or_else(|| Some(&self.rows[self.key_at(row)?]))?)
    }

    /// Where a gap lies, with each key written by `name`.
    pub fn name_of_gap(&self, gap: usize, name: fn(&str) -> String) -> String {
        gap_name(gap, |key| Some(name(&self.rows.get(key)?.texts[0])))
    }

    pub fn is_on(&self, column: usize) -> bool {
        !self.off.contains(&(column - 1))
    }

    /// A cell's text, or nothing outside the sheet.
    pub fn text(&self, Place { row, column }: Place) -> &str {
        let text = match row {
            0 => column.checked_sub(1).and_then(|scenario| self.scenarios.get(scenario)),
            _ => self.row(row).and_then(|row| row.texts.get(column)),
        };
        text.map_or("", String::as_str)
    }

    /// A cell's weight, if it is a good one.
    pub fn weight(&self, Place { row, column }: Place) -> Option<f64> {
        *self.row(row)?.weights.get(column.checked_sub(1)?)?
    }

    /// The table of all scenarios, or of those that are ticked, with keys as listed.
    pub fn table(&self, ticked_only: bool) -> Result<Table, Fault> {
        self.table_of((1..=self.scenarios.len()).filter(|&column| !ticked_only || self.is_on(column)))
    }

    fn table_of(&self, columns: impl Iterator<Item = usize>) -> Result<Table, Fault> {
        let (mut scenarios, mut gaps) = (Vec::new(), Vec::new());
        for column in columns {
            let weights = |rows: &[Arc<Row>]| {
                let weights: Option<Vec<f64>> = rows.iter().map(|row| row.weights[column - 1]).collect();
                let bad = || (1..=self.row_count()).find_map(|row| self.fault_at(Place { row, column }));
                weights.ok_or_else(|| bad().expect("a cell is bad"))
            };
            scenarios.push((self.scenarios[column - 1].as_str(), weights(&self.rows)?));
            if self.shows_gaps() {
                gaps.push(weights(&self.gaps)?);
            }
        }
        let table = Table::new(self.rows.iter().map(|row| row.texts[0].as_str()), scenarios);
        table.and_then(|table| if self.shows_gaps() { table.with_gaps(gaps) } else { Ok(table) }).map_err(
            |error| {
                let place = match &error {
                    TableError::RepeatedKey(key) => self
                        .rows
                        .iter()
                        .rposition(|row| row.texts[0] == *key)
                        .map(|key| Place { row: self.row_of(key), column: 0 }),
                    TableError::RepeatedScenario(name) => self
                        .scenarios
                        .iter()
                        .rposition(|other| other == name)
                        .map(|at| Place { row: 0, column: at + 1 }),
                    _ => None,
                };
                Fault { place, message: error.to_string() }
            },
        )
    }

    /// Why a cell's text is no weight.
    pub fn fault_at(&self, place: Place) -> Option<Fault> {
        if place.row == 0 || place.column == 0 || self.weight(place).is_some() {
            return None;
        }
        let cause = parse_weight(self.text(place)).err()?;
        let [key, scenario] =
            [Place { column: 0, ..place }, Place { row: 0, ..place }].map(|name| self.text(name).to_owned());
        let error = match self.gap_at(place.row) {
            Some(gap) => TableError::BadGap { gap: self.name_of_gap(gap, quoted), scenario, cause },
            None => TableError::BadWeight { key, scenario, cause },
        };
        Some(Fault { place: Some(place), message: error.to_string() })
    }
}
