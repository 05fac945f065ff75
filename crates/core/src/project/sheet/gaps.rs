//! What the editor does to a sheet's gaps.

use std::sync::Arc;

use super::{Row, Sheet};
use crate::table::{Table, TableError, Units, format_weight, key_order};

impl Sheet {
    /// Whether the keys stay as listed, whatever the user has chosen.
    pub fn keeps_order(&self) -> bool {
        self.listed || self.shows_gaps()
    }

    /// Whether it holds anything that version 1 of the saved format lacks.
    pub fn needs_version_2(&self) -> bool {
        !self.gaps.is_empty() || self.listed || self.given_tree.is_some() || self.given_code.is_some()
    }

    pub(super) fn empty_gap(&self) -> Arc<Row> {
        Arc::new(vec![String::new(); self.scenarios.len() + 1].into())
    }

    /// Shows the gaps. New ones fix the order of the keys, which is first made that of the tree.
    pub fn show_gaps(&mut self, as_listed: bool) {
        self.gaps_off = false;
        if self.gaps.is_empty() {
            if !as_listed && !self.listed {
                let order = key_order(&self.keys().collect::<Vec<_>>());
                self.rows = order.into_iter().map(|key| Arc::clone(&self.rows[key])).collect();
            }
            self.gaps = vec![self.empty_gap(); self.rows.len() + 1];
        }
    }

    /// Puts the gaps away. What was typed in them is kept.
    pub fn hide_gaps(&mut self) {
        self.gaps_off = self.gaps.iter().any(|gap| gap.texts.iter().any(|text| !text.is_empty()));
        if !self.gaps_off {
            self.gaps.clear();
        }
    }

    /// Takes the gaps of a table that has this sheet's keys and scenarios.
    pub fn take_gaps(&mut self, table: &Table) {
        let Some(columns) = table.gaps() else { return };
        let texts = |gap: usize| {
            std::iter::once(String::new()).chain(columns.iter().map(move |column| format_weight(column[gap])))
        };
        self.gaps =
            (0..=self.rows.len()).map(|gap| Arc::new(texts(gap).collect::<Vec<_>>().into())).collect();
    }

    /// Makes one gap of a key that is about to go and the two beside it. A bad cell stays bad.
    pub(super) fn merge_gaps_around(&mut self, key: usize) {
        let Some([before, after]) = self.gaps.get(key..key + 2) else { return };
        let parts = [before, &self.rows[key], after];
        let merged = |scenario: usize| match parts
            .iter()
            .map(|row| row.weights[scenario])
            .collect::<Option<Vec<f64>>>()
        {
            Some(weights) => format_weight(Units::sum(&weights)),
            None => parts.map(|row| row.texts[scenario + 1].as_str()).join(" + "),
        };
        let texts: Vec<String> =
            std::iter::once(String::new()).chain((0..self.scenarios.len()).map(merged)).collect();
        self.gaps.splice(key..key + 2, [Arc::new(texts.into())]);
    }

    /// Gives the gaps a cell for each scenario of a table that is about to be joined.
    pub(super) fn join_gaps(&mut self, table: &Table, has_new_keys: bool) -> Result<(), TableError> {
        if table.gaps().is_some() && !self.keys().eq(table.keys()) || has_new_keys && !self.gaps.is_empty() {
            return Err(TableError::OtherOrder);
        }
        if table.gaps().is_some() {
            self.show_gaps(true);
        }
        for (gap, row) in self.gaps.iter_mut().enumerate() {
            let cell = |scenario: usize| {
                table.gaps().map_or_else(String::new, |gaps| format_weight(gaps[scenario][gap]))
            };
            Row::edit(row, |texts| texts.extend((0..table.scenarios().len()).map(cell)));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::super::Place;
    use super::*;

    fn table() -> Table {
        Table::new(["b", "a"], [("x", vec![0.1, 2.0])])
            .unwrap()
            .with_gaps(vec![vec![0.15, 0.05, 7.0]])
            .unwrap()
    }

    #[test]
    fn a_removed_key_and_its_gaps_become_one_gap() {
        let mut sheet = Sheet::from(&table());
        sheet.remove_key(2);
        assert_eq!(sheet.table(true).unwrap().gaps().unwrap(), [[0.3, 7.0]]);
        assert_eq!(sheet.table(true).unwrap(), table().keeping(&[1]));
    }

    #[test]
    fn gaps_that_are_put_away_come_back_and_new_ones_sort_the_keys() {
        let mut sheet = Sheet::from(&table());
        sheet.hide_gaps();
        assert_eq!((sheet.row_count(), sheet.table(true).unwrap().gaps()), (2, None));
        sheet.show_gaps(false);
        assert_eq!(sheet.table(true).unwrap(), table());

        let mut plain = Sheet::from(&Table::new(["b", "a"], [("x", vec![1.0, 2.0])]).unwrap());
        plain.show_gaps(false);
        assert_eq!(plain.table(true).unwrap().keys(), ["a", "b"]);
        plain.hide_gaps();
        assert!(!plain.needs_version_2());
    }

    #[test]
    fn a_pasted_block_stays_on_keys_or_on_gaps_and_a_bad_gap_is_named() {
        let mut sheet = Sheet::from(&table());
        let column = |texts: &[&str]| texts.iter().map(|&text| vec![text.to_owned()]).collect();
        sheet.paste(Place { row: 2, column: 1 }, column(&["4", "5", "6"])).unwrap();
        sheet.paste(Place { row: 3, column: 1 }, column(&["1", "2", "3"])).unwrap();
        let pasted = sheet.table(true).unwrap();
        assert_eq!(pasted.weights(), [[4.0, 5.0, 6.0]]);
        assert_eq!(pasted.gaps().unwrap(), [[0.15, 1.0, 2.0, 3.0]]);
        sheet.set(Place { row: 3, column: 1 }, "x".into());
        assert!(
            sheet.table(true).unwrap_err().message.starts_with("The gap between “b” and “a”, scenario “x”")
        );
    }

    #[test]
    fn tables_with_gaps_join_only_in_one_order() {
        let mut sheet = Sheet::from(&table());
        sheet.join(&table()).unwrap();
        assert_eq!(sheet.table(true).unwrap().gaps().unwrap(), [[0.15, 0.05, 7.0]; 2]);
        assert_eq!(sheet.join(&table().keeping(&[0])), Err(TableError::OtherOrder));
    }
}
