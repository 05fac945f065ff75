//! What the page's editor asks of a sheet, and does to it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::{Place, Row, Sheet};
use crate::table::{Table, TableError, format_weight, plain_digits, unused_name};

impl From<&Table> for Sheet {
    fn from(table: &Table) -> Self {
        let mut sheet = Self::of_texts(table.scenarios().to_vec(), std::iter::empty());
        sheet.append(table, 0..table.keys().len());
        sheet.take_gaps(table);
        sheet
    }
}

impl Row {
    pub(super) fn edit(row: &mut Arc<Self>, edit: impl FnOnce(&mut Vec<String>)) {
        let mut texts = row.texts.clone();
        edit(&mut texts);
        *row = Arc::new(texts.into());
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

    /// The table of the unticked scenarios that have no bad cell, if there are any.
    pub fn left_out_table(&self) -> Option<Table> {
        let is_sound =
            |&column: &usize| (1..=self.row_count()).all(|row| self.weight(Place { row, column }).is_some());
        let columns: Vec<usize> =
            (1..=self.scenarios.len()).filter(|&column| !self.is_on(column)).filter(is_sound).collect();
        (!columns.is_empty()).then(|| self.table_of(columns.into_iter()).ok())?
    }

    /// The length of the longest weight as it is written.
    pub fn longest_weight(&self) -> usize {
        self.rows.iter().chain(&self.gaps).flat_map(|row| &row.texts[1..]).map(String::len).max().unwrap_or(0)
    }

    /// In characters.
    pub fn longest_key(&self) -> usize {
        self.rows.iter().map(|row| row.texts[0].chars().count()).max().unwrap_or(0)
    }

    /// A warning for a cell such as `1,000`, whose comma may have been meant to group thousands.
    pub fn doubt_at(&self, place: Place) -> Option<String> {
        let text = plain_digits(self.text(place));
        let (whole, decimals) = text.trim().split_once(',')?;
        let is_doubtful = (1..=3).contains(&whole.len()) && !whole.starts_with('0') && decimals.len() == 3;
        let weight = self
            .weight(place)
            .filter(|_| is_doubtful && decimals.bytes().all(|byte| byte.is_ascii_digit()))?;
        Some(format!("“{whole},{decimals}” is read as {weight}. For {whole}{decimals}, leave the comma out."))
    }

    /// The largest weight in each scenario.
    pub fn peaks(&self) -> Vec<f64> {
        let rows = || self.rows.iter().chain(self.gaps.iter().filter(|_| self.shows_gaps()));
        let peak = |scenario: usize| rows().filter_map(|row| row.weights[scenario]).fold(0.0, f64::max);
        (0..self.scenarios.len()).map(peak).collect()
    }

    fn edit_all_rows(&mut self, edit: impl Fn(&mut Vec<String>)) {
        self.rows.iter_mut().chain(&mut self.gaps).for_each(|row| Row::edit(row, &edit));
    }

    /// Writes cells from `place` to the right, as far as there are any. A gap has no name.
    fn write(&mut self, Place { row, column }: Place, cells: Vec<String>) {
        let put = |texts: &mut [String], first: usize| {
            for (cell, column) in cells.into_iter().zip(column..) {
                if let Some(text) = column.checked_sub(first).and_then(|at| texts.get_mut(at)) {
                    *text = cell;
                }
            }
        };
        if row == 0 {
            put(&mut self.scenarios, 1);
        } else if let Some(gap) = self.gap_at(row) {
            Row::edit(&mut self.gaps[gap], |texts| put(&mut texts[1..], 1));
        } else if let Some(key) = self.key_at(row) {
            Row::edit(&mut self.rows[key], |texts| put(texts, 0));
        }
    }

    /// Text in the row under the last one adds a key, if the table has room for one.
    pub fn set(&mut self, place: Place, text: String) {
        if place.row == self.row_count() + 1 && self.grow(self.key_count() + 1, self.scenarios.len()).is_err()
        {
            return;
        }
        self.write(place, vec![text]);
        if let Some(key) = self.key_at(place.row).filter(|_| place.column == 0) {
            self.rename_in_given_trees(key);
        }
    }

    pub fn has_unticked(&self) -> bool {
        !self.off.is_empty()
    }

    pub fn toggle(&mut self, column: usize) {
        let is_off_next = |scenario: &usize| self.is_on(scenario + 1) == (scenario + 1 == column);
        self.off = (0..self.scenarios.len()).filter(is_off_next).collect();
    }

    /// Adds keys and scenarios until there are at least this many.
    pub fn grow(&mut self, keys: usize, scenarios: usize) -> Result<(), TableError> {
        Table::check_size(keys, scenarios)?;
        if scenarios > self.scenarios.len() {
            for number in self.scenarios.len() + 1..=scenarios {
                self.scenarios.push(unused_name(&format!("Scenario {number}"), &self.scenarios));
            }
            self.edit_all_rows(|texts| texts.resize(scenarios + 1, String::new()));
        }
        let taken: HashSet<String> = self.rows.iter().map(|row| row.texts[0].clone()).collect();
        // After a, b and c comes d.
        let alphabet = || ('a'..='z').map(String::from);
        let is_lettered = self.keys().eq(alphabet().take(self.rows.len()));
        let numbered = ((self.rows.len() + 1)..=(2 * keys)).map(|number| format!("k{number}"));
        let names = alphabet()
            .filter(|_| is_lettered && keys <= 26)
            .chain(numbered)
            .filter(|name| !taken.contains(name));
        for name in names.take(keys.saturating_sub(self.rows.len())) {
            self.rows.push(Arc::new([vec![name], vec![String::new(); self.scenarios.len()]].concat().into()));
        }
        if !self.gaps.is_empty() {
            self.gaps.resize(self.rows.len() + 1, self.empty_gap());
        }
        Ok(())
    }

    pub fn remove_key(&mut self, row: usize) {
        if let Some(key) = self.key_at(row) {
            self.merge_gaps_around(key);
            self.rows.remove(key);
        }
    }

    pub fn remove_scenario(&mut self, column: usize) {
        if (1..=self.scenarios.len()).contains(&column) {
            self.scenarios.remove(column - 1);
            self.close_up_ceilings(column - 1);
            self.edit_all_rows(|texts| drop(texts.remove(column)));
            self.off = self
                .off
                .iter()
                .filter(|&&off| off != column - 1)
                .map(|&off| off - usize::from(off >= column))
                .collect();
        }
    }

    /// Writes a block of cells from `corner` on, growing the sheet to hold it. Where gaps are shown, it goes
    /// down the keys alone or the gaps alone, as textbooks list them.
    pub fn paste(&mut self, corner: Place, block: Vec<Vec<String>>) -> Result<(), TableError> {
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        let stride = 1 + usize::from(self.shows_gaps());
        let last_row = corner.row + stride * block.len().saturating_sub(1);
        self.grow(last_row / stride, (corner.column + width).saturating_sub(1))?;
        for (cells, row) in block.into_iter().zip((corner.row..).step_by(stride)) {
            self.write(Place { row, ..corner }, cells);
        }
        Ok(())
    }

    /// Adds a table's scenarios, and those of its keys that are new.
    pub fn join(&mut self, table: &Table) -> Result<(), TableError> {
        let known: HashSet<&String> = self.rows.iter().map(|row| &row.texts[0]).collect();
        let new: Vec<String> = table.keys().iter().filter(|key| !known.contains(key)).cloned().collect();
        Table::check_size(self.rows.len() + new.len(), self.scenarios.len() + table.scenarios().len())?;
        self.join_gaps(table, !new.is_empty())?;
        let zeros = vec!["0".to_owned(); self.scenarios.len()];
        self.rows.extend(new.into_iter().map(|key| Arc::new([vec![key], zeros.clone()].concat().into())));
        let places: HashMap<&String, usize> = table.keys().iter().zip(0..).collect();
        for row in &mut self.rows {
            let key = places.get(&row.texts[0]).copied();
            Row::edit(row, |texts| {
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
        assert_eq!(table.keys(), ["a", "b", "c", "z"]);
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
