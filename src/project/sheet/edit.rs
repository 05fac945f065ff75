//! What the page's editor asks of a sheet, and does to it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::{Place, Row, Sheet};
use crate::table::{Table, TableError, format_weight, unused_name};

impl From<&Table> for Sheet {
    fn from(table: &Table) -> Self {
        let mut sheet = Self::of_texts(table.scenarios().to_vec(), std::iter::empty());
        sheet.append(table, 0..table.keys().len());
        sheet
    }
}

impl Sheet {
    /// Adds a row for each of these keys of a table that has this sheet's scenarios.
    pub fn append(&mut self, table: &Table, keys: Range<usize>) {
        for key in keys {
            let weights = || table.weights().iter().map(move |column| column[key]);
            let texts =
                std::iter::once(table.keys()[key].clone()).chain(weights().map(format_weight)).collect();
            self.rows.push(Arc::new(Row { texts, weights: weights().map(Some).collect() }));
        }
    }

    pub fn scenarios(&self) -> &[String] {
        &self.scenarios
    }

    pub fn key_count(&self) -> usize {
        self.rows.len()
    }

    pub fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.rows.iter().map(|row| row.texts[0].as_str())
    }

    /// The length of the longest weight as it is written.
    pub fn longest_weight(&self) -> usize {
        self.rows.iter().flat_map(|row| &row.texts[1..]).map(String::len).max().unwrap_or(0)
    }

    /// In characters.
    pub fn longest_key(&self) -> usize {
        self.rows.iter().map(|row| row.texts[0].chars().count()).max().unwrap_or(0)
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
