//! Tables and results as CSV and JSON.

use robust_trees_core::table::CORNER;
use robust_trees_core::table::{GAP, Table};
use serde_json::{Value, json};

/// Rows under a header. Cells are JSON strings, numbers or booleans.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Records {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

/// Text that a spreadsheet would not keep as it is gets an apostrophe in front: formulas, and what
/// looks like a number, a date or a truth value. A key such as `12` shows the same either way.
fn as_text(text: &str, is_key: bool) -> String {
    let is_plain_number = is_key && text.parse::<u32>().is_ok_and(|number| number.to_string() == text);
    let is_email = text.starts_with(|c: char| c.is_ascii_digit()) && text.contains('@');
    let risky = |c: char| c.is_ascii_digit() || c.is_whitespace() || "=+-@'.($＝＋－＠".contains(c);
    let is_truth = ["true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word));
    // In base 16, a codeword can be `dec1` or `feb2`.
    let is_date = ["dec", "feb"]
        .iter()
        .any(|month| text.strip_prefix(month).is_some_and(|day| day.parse::<u32>().is_ok()));
    if text.starts_with(risky) && !is_plain_number && !is_email || is_truth || is_date {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// One line of a CSV file, with the cells just as they are.
pub(crate) fn csv_line(cells: &[String]) -> String {
    let field = |text: &String| {
        if text.is_empty() || text.contains([',', ';', '\t', '"', '\r', '\n']) {
            format!("\"{}\"", text.replace('"', "\"\""))
        } else {
            text.clone()
        }
    };
    cells.iter().map(field).collect::<Vec<_>>().join(",") + "\r\n"
}

impl Records {
    /// With a byte-order mark, which is how Excel knows UTF-8.
    pub fn csv(&self) -> String {
        let cell = |(column, value): (usize, &Value)| match value {
            Value::String(text) => as_text(text, column == 0),
            other => other.to_string().trim_end_matches(".0").to_owned(),
        };
        let header = self.header.iter().map(|name| as_text(name, true)).collect::<Vec<_>>();
        let lines = std::iter::once(header)
            .chain(self.rows.iter().map(|row| row.iter().enumerate().map(cell).collect()));
        std::iter::once("\u{feff}".to_owned()).chain(lines.map(|cells| csv_line(&cells))).collect()
    }

    pub fn json(&self) -> String {
        json!({ "columns": self.header, "data": self.rows }).to_string()
    }
}

pub fn table_csv(table: &Table) -> String {
    let header = std::iter::once(CORNER.to_owned()).chain(table.scenarios().iter().cloned()).collect();
    let row = |name: &str, columns: &[Vec<f64>], at: usize| {
        std::iter::once(json!(name)).chain(columns.iter().map(|column| json!(column[at]))).collect()
    };
    let gap_and_key = |at: usize| {
        let gap = table.gaps().filter(|_| !table.keys().is_empty()).map(|gaps| row(GAP, gaps, at));
        gap.into_iter().chain(table.keys().get(at).map(|key| row(key, table.weights(), at)))
    };
    Records { header, rows: (0..=table.keys().len()).flat_map(gap_and_key).collect() }.csv()
}

pub fn table_json(table: &Table) -> String {
    json!(table).to_string()
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use robust_trees_reader::{Options, read};

    use super::*;

    fn name() -> impl Strategy<Value = String> {
        let awkward = [
            "", " ", "Total", "Rank", "=1+1", "'", "007", "1,234", "\"", "\r\n", "N/A", "key", "\0", "a;b",
            "gap", "|---|",
        ];
        prop_oneof![
            prop::sample::select(awkward.to_vec()).prop_map(str::to_owned),
            "\\PC{0,4}",
            "[ -~\t\n]{0,3}"
        ]
    }

    fn table() -> impl Strategy<Value = Table> {
        let weight =
            prop_oneof![(0..5).prop_map(f64::from), Just(1.234), Just(1e-100), Just(4.0 / 9.0), 0.0..1e22];
        (
            prop::collection::btree_set(name(), 0..7),
            prop::collection::btree_set(name(), 1..5),
            prop::collection::vec(weight, 40),
            any::<bool>(),
        )
            .prop_map(|(keys, names, weights, has_gaps)| {
                let columns =
                    names.into_iter().zip(weights.chunks(8).map(|column| column[..keys.len()].to_vec()));
                let table = Table::new(keys.iter().rev(), columns).unwrap();
                let gaps = weights.rchunks(8).map(|column| column[..=keys.len()].to_vec()).collect();
                if has_gaps && !keys.is_empty() { table.with_gaps(gaps).unwrap() } else { table }
            })
    }

    proptest! {
        #![proptest_config(crate::seeded(2000))]
        #[test]
        fn a_written_table_reads_back_the_same(table in table()) {
            for text in [table_csv(&table), table_json(&table)] {
                let read = read(text.as_bytes(), &Options::default()).map(|read| read.table);
                prop_assert_eq!(read, Ok(table.clone()), "{}", text);
            }
        }
    }

    #[test]
    fn text_stays_text_in_a_spreadsheet() {
        let rows =
            ["=1+1", "@x", "0010", "12", "a,b", "TRUE"].map(|text| vec![json!(text), json!(10.0)]).to_vec();
        let csv = Records { header: vec!["-key".into(), "n".into()], rows }.csv();
        assert_eq!(
            csv,
            "\u{feff}'-key,n\r\n'=1+1,10\r\n'@x,10\r\n'0010,10\r\n12,10\r\n\"a,b\",10\r\n'TRUE,10\r\n"
        );
    }
}
