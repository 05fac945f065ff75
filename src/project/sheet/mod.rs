//! The table as the user edits it: text in cells, which may be wrong for a while.

#[cfg(any(test, feature = "web"))]
#[cfg_attr(not(feature = "web"), expect(dead_code, reason = "the tests are built without the page"))]
mod edit;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::table::{Table, TableError, parse_weight};

/// A key and then its cells. Rows are shared between the states that undo keeps.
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

/// A cell of the editor. Row 0 has the scenarios' names, and column 0 the keys.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub row: usize,
    pub column: usize,
}

/// What is wrong with a sheet, and where.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Fault {
    pub place: Option<Place>,
    pub message: String,
}

/// Each row has one cell for each scenario, and the sheet is within a table's limits.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sheet {
    scenarios: Vec<String>,
    /// The scenarios that are ticked out, ascending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    off: Vec<usize>,
    rows: Vec<Arc<Row>>,
}

impl Sheet {
    pub fn of_texts(scenarios: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Self {
        Self { scenarios, off: Vec::new(), rows: rows.map(|texts| Arc::new(texts.into())).collect() }
    }

    /// Checks a sheet that was read from outside.
    pub fn check(&self) -> Result<(), String> {
        Table::check_size(self.rows.len(), self.scenarios.len()).map_err(|error| error.to_string())?;
        match self.rows.iter().position(|row| row.texts.len() != self.scenarios.len() + 1) {
            Some(row) => Err(format!("Row {} does not have a key and one cell for each scenario.", row + 1)),
            None => Ok(()),
        }
    }

    pub fn is_on(&self, column: usize) -> bool {
        !self.off.contains(&(column - 1))
    }

    /// A cell's text, or nothing outside the sheet.
    pub fn text(&self, Place { row, column }: Place) -> &str {
        let text = match row.checked_sub(1) {
            Some(row) => self.rows.get(row).and_then(|row| row.texts.get(column)),
            None => column.checked_sub(1).and_then(|scenario| self.scenarios.get(scenario)),
        };
        text.map_or("", String::as_str)
    }

    /// A cell's weight, if it is a good one.
    pub fn weight(&self, Place { row, column }: Place) -> Option<f64> {
        *self.rows.get(row.checked_sub(1)?)?.weights.get(column.checked_sub(1)?)?
    }

    /// The table of all scenarios, or of those that are ticked, with keys as listed.
    pub fn table(&self, ticked_only: bool) -> Result<Table, Fault> {
        let mut columns = Vec::new();
        for column in (1..=self.scenarios.len()).filter(|&column| !ticked_only || self.is_on(column)) {
            let weights: Option<Vec<f64>> = self.rows.iter().map(|row| row.weights[column - 1]).collect();
            let bad = || (1..=self.rows.len()).find_map(|row| self.fault_at(Place { row, column }));
            columns.push((
                self.scenarios[column - 1].as_str(),
                weights.ok_or_else(|| bad().expect("a cell is bad"))?,
            ));
        }
        Table::new(self.rows.iter().map(|row| row.texts[0].as_str()), columns).map_err(|error| {
            let place = match &error {
                TableError::RepeatedKey(key) => self
                    .rows
                    .iter()
                    .rposition(|row| row.texts[0] == *key)
                    .map(|row| Place { row: row + 1, column: 0 }),
                TableError::RepeatedScenario(name) => self
                    .scenarios
                    .iter()
                    .rposition(|other| other == name)
                    .map(|at| Place { row: 0, column: at + 1 }),
                _ => None,
            };
            Fault { place, message: error.to_string() }
        })
    }

    /// Why a cell's text is no weight.
    pub fn fault_at(&self, place: Place) -> Option<Fault> {
        if place.row == 0 || place.column == 0 || self.weight(place).is_some() {
            return None;
        }
        let cause = parse_weight(self.text(place)).err()?;
        let [key, scenario] =
            [Place { column: 0, ..place }, Place { row: 0, ..place }].map(|name| self.text(name).to_owned());
        Some(Fault {
            place: Some(place),
            message: TableError::BadWeight { key, scenario, cause }.to_string(),
        })
    }
}
