//! The table as the user edits it: text in cells, which may be wrong for a while.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::table::{Table, TableError, format_weight, parse_weight, unused_name};

/// A key and then its cells. Rows are shared between the states that undo keeps.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<String>", into = "Vec<String>")]
pub(crate) struct Row {
    texts: Vec<String>,
    weights: Vec<Option<f64>>,
}

impl From<Vec<String>> for Row {
    fn from(texts: Vec<String>) -> Self {
        Self { weights: texts.iter().skip(1).map(|text| parse_weight(text).ok()).collect(), texts }
    }
}

impl From<Row> for Vec<String> {
    fn from(row: Row) -> Self {
        row.texts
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

impl From<&Table> for Sheet {
    fn from(table: &Table) -> Self {
        let row = |(key, name): (usize, &String)| {
            std::iter::once(name.clone())
                .chain(table.weights().iter().map(|column| format_weight(column[key])))
                .collect()
        };
        Self::of_texts(table.scenarios().to_vec(), table.keys().iter().enumerate().map(row))
    }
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

    pub fn scenarios(&self) -> &[String] {
        &self.scenarios
    }

    pub fn key_count(&self) -> usize {
        self.rows.len()
    }

    /// In characters.
    pub fn longest_key(&self) -> usize {
        self.rows.iter().map(|row| row.texts[0].chars().count()).max().unwrap_or(0)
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

    /// The largest weight in each scenario.
    pub fn peaks(&self) -> Vec<f64> {
        let peak =
            |scenario: usize| self.rows.iter().filter_map(|row| row.weights[scenario]).fold(0.0, f64::max);
        (0..self.scenarios.len()).map(peak).collect()
    }

    fn edit_row(&mut self, row: usize, edit: impl FnOnce(&mut Vec<String>)) {
        let mut texts = self.rows[row].texts.clone();
        edit(&mut texts);
        self.rows[row] = Arc::new(texts.into());
    }

    pub fn set(&mut self, Place { row, column }: Place, text: String) {
        if column > self.scenarios.len() || row > self.rows.len() {
            return;
        }
        match (row, column) {
            (0, 0) => {}
            (0, _) => self.scenarios[column - 1] = text,
            _ => self.edit_row(row - 1, |texts| texts[column] = text),
        }
    }

    pub fn toggle(&mut self, column: usize) {
        let on = self.is_on(column);
        self.off.retain(|&scenario| scenario != column - 1);
        self.off.extend(on.then_some(column - 1));
        self.off.sort_unstable();
    }

    /// Adds keys and scenarios until there are at least this many.
    pub fn grow(&mut self, keys: usize, scenarios: usize) -> Result<(), TableError> {
        Table::check_size(keys, scenarios)?;
        if scenarios > self.scenarios.len() {
            for number in self.scenarios.len() + 1..=scenarios {
                self.scenarios.push(unused_name(&format!("Scenario {number}"), &self.scenarios));
            }
            (0..self.rows.len())
                .for_each(|row| self.edit_row(row, |texts| texts.resize(scenarios + 1, String::new())));
        }
        let taken: HashSet<String> = self.rows.iter().map(|row| row.texts[0].clone()).collect();
        let names = ((self.rows.len() + 1)..=(2 * keys))
            .map(|number| format!("k{number}"))
            .filter(|name| !taken.contains(name));
        for name in names.take(keys.saturating_sub(self.rows.len())) {
            self.rows.push(Arc::new([vec![name], vec![String::new(); self.scenarios.len()]].concat().into()));
        }
        Ok(())
    }

    pub fn remove_key(&mut self, row: usize) {
        if (1..=self.rows.len()).contains(&row) {
            self.rows.remove(row - 1);
        }
    }

    pub fn remove_scenario(&mut self, column: usize) {
        if (1..=self.scenarios.len()).contains(&column) {
            self.scenarios.remove(column - 1);
            (0..self.rows.len()).for_each(|row| self.edit_row(row, |texts| drop(texts.remove(column))));
            self.off = self
                .off
                .iter()
                .filter(|&&off| off != column - 1)
                .map(|&off| off - usize::from(off >= column))
                .collect();
        }
    }

    /// Writes a block of cells from `corner` on, growing the sheet to hold it.
    pub fn paste(&mut self, corner: Place, block: Vec<Vec<String>>) -> Result<(), TableError> {
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        self.grow((corner.row + block.len()).saturating_sub(1), (corner.column + width).saturating_sub(1))?;
        for (cells, row) in block.into_iter().zip(corner.row..) {
            if row == 0 {
                cells
                    .into_iter()
                    .zip(corner.column..)
                    .for_each(|(text, column)| self.set(Place { row, column }, text));
            } else {
                self.edit_row(row - 1, |texts| {
                    texts.iter_mut().skip(corner.column).zip(cells).for_each(|(text, cell)| *text = cell);
                });
            }
        }
        Ok(())
    }

    /// Adds a table's scenarios, and those of its keys that are new.
    pub fn join(&mut self, table: &Table) -> Result<(), TableError> {
        let known: HashSet<&String> = self.rows.iter().map(|row| &row.texts[0]).collect();
        let new: Vec<String> = table.keys().iter().filter(|key| !known.contains(key)).cloned().collect();
        Table::check_size(self.rows.len() + new.len(), self.scenarios.len() + table.scenarios().len())?;
        let zeros = vec!["0".to_owned(); self.scenarios.len()];
        self.rows.extend(new.into_iter().map(|key| Arc::new([vec![key], zeros.clone()].concat().into())));
        let places: HashMap<&String, usize> = table.keys().iter().zip(0..).collect();
        for row in 0..self.rows.len() {
            let key = places.get(&self.rows[row].texts[0]).copied();
            self.edit_row(row, |texts| {
                texts.extend(
                    table.weights().iter().map(|column| format_weight(key.map_or(0.0, |key| column[key]))),
                );
            });
        }
        table.scenarios().iter().for_each(|name| self.scenarios.push(unused_name(name, &self.scenarios)));
        Ok(())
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

    /// A warning for a cell such as `1,000`, whose comma may have been meant to group thousands.
    pub fn doubt_at(&self, place: Place) -> Option<String> {
        let (whole, decimals) = self.text(place).trim().split_once(',')?;
        let is_doubtful = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && decimals.len() == 3;
        let weight = self
            .weight(place)
            .filter(|_| is_doubtful && decimals.bytes().all(|byte| byte.is_ascii_digit()))?;
        Some(format!("“{whole},{decimals}” is read as {weight}. For {whole}{decimals}, leave the comma out."))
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

#[cfg(test)]
mod tests {
    use super::*;

    fn sheet() -> Sheet {
        Sheet::from(&Table::new(["a", "b"], [("x", vec![1.0, 2.0]), ("y", vec![3.0, 4.0])]).unwrap())
    }

    #[test]
    fn a_bad_cell_keeps_its_text_and_counts_only_while_ticked() {
        let (mut sheet, place) = (sheet(), Place { row: 2, column: 2 });
        sheet.set(place, "lots".into());
        let fault = sheet.table(true).unwrap_err();
        assert_eq!((fault.place, sheet.text(place)), (Some(place), "lots"));
        assert!(fault.message.starts_with("Key “b”, scenario “y”: “lots” is not a number"));
        sheet.toggle(2);
        assert_eq!(sheet.table(true).unwrap().scenarios(), ["x"]);
        sheet.remove_scenario(1);
        assert!(!sheet.is_on(1));
    }

    #[test]
    fn a_comma_that_may_group_thousands_is_pointed_out() {
        let (mut sheet, place) = (sheet(), Place { row: 1, column: 1 });
        for (text, is_doubtful) in [("1,000", true), ("12,7", false), ("0,125", false), ("1,50%", false)] {
            sheet.set(place, text.into());
            assert_eq!(sheet.doubt_at(place).is_some(), is_doubtful, "{text}");
        }
    }

    #[test]
    fn pasting_and_joining_grow_the_sheet() {
        let mut sheet = sheet();
        sheet
            .paste(Place { row: 2, column: 2 }, vec![vec!["5".into(), "6".into()], vec!["7".into()]])
            .unwrap();
        sheet.join(&Table::new(["b", "z"], [("x", vec![8.0, 9.0])]).unwrap()).unwrap();
        let table = sheet.table(true).unwrap();
        assert_eq!(table.keys(), ["a", "b", "k3", "z"]);
        assert_eq!(table.scenarios(), ["x", "y", "Scenario 3", "x (2)"]);
        assert_eq!(table.weights()[1..], [[3.0, 5.0, 7.0, 0.0], [0.0, 6.0, 0.0, 0.0], [0.0, 8.0, 0.0, 9.0]]);
        let before = sheet.clone();
        assert_eq!(
            sheet.paste(Place { row: 1, column: 1 }, vec![vec![String::new(); 65]]),
            Err(TableError::TooManyScenarios(65))
        );
        assert_eq!(sheet, before);
    }
}
