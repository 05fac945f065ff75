//! A lesson's tables as files.

use robust_trees_core::table::parse_weight;
use serde_json::{Value, json};

use super::Cells;
use crate::export::data::Records;
use crate::export::put;
use crate::export::svg::{self, INK, QUIET, RULE, escaped};
use crate::export::tex::{PREAMBLE, tex_text};
use crate::layout::text_width;

const FONT: f64 = 15.0;
const ROW: f64 = 26.0;
/// A wider table is split, since it would shrink until it could not be read.
const MOST_LATEX_COLUMNS: usize = 9;

impl Cells {
    /// Headings and the names of keys stay text.
    pub fn records(&self, has_numbers: bool) -> Records {
        let value = |(column, (text, _)): (usize, &(String, _))| -> Value {
            parse_weight(text.trim_start_matches('≈'))
                .ok()
                .filter(|_| has_numbers && column > 0 && !text.is_empty())
                .map_or_else(|| json!(text), |number| json!(number))
        };
        Records {
            header: self.rows[0].iter().map(|cell| cell.0.clone()).collect(),
            rows: self.rows[1..].iter().map(|row| row.iter().enumerate().map(value).collect()).collect(),
        }
    }
}

/// The tables side by side, as an SVG file.
pub fn document(tables: &[Cells], caption: &str) -> String {
    let (mut body, mut left) = (format!(r#"<g font-size="{FONT}" fill="{INK}">"#), 0.0);
    for Cells { title, rows, .. } in tables {
        put!(body, r#"<text x="{left:.0}" y="{FONT}" font-weight="600">{title}</text>"#);
        let start = left;
        for column in 0..rows[0].len() {
            left += FONT * (1.2 + rows.iter().map(|row| text_width(&row[column].0)).fold(1.0, f64::max));
            for (at, row) in rows.iter().enumerate() {
                let (y, fill) =
                    (FONT + ROW * (at + 1) as f64, if at == 0 || column == 0 { QUIET } else { INK });
                let text = escaped(&row[column].0);
                put!(body, r#"<text x="{left:.0}" y="{y:.0}" text-anchor="end" fill="{fill}">{text}</text>"#);
            }
        }
        for at in 1..=rows.len() {
            put!(
                body,
                r#"<path d="M{start:.0} {:.0}H{left:.0}" stroke="{RULE}"/>"#,
                FONT + 8.0 + ROW * at as f64
            );
        }
        left += 2.0 * FONT;
    }
    let height = ROW * (tables.first().map_or(0, |table| table.rows.len()) + 1) as f64;
    svg::document(&(body + "</g>"), [left - 2.0 * FONT, height], &[], caption)
}

/// Knuth's tables as a document that compiles as it is. Row i and column j are about the keys from i to j.
pub fn latex(tables: &[Cells]) -> String {
    let mut tex = format!("{PREAMBLE}\\pagestyle{{empty}}\n\\begin{{document}}\n");
    tex += "The cell in row $i$ and column $j$ is about the keys from number $i$ to number $j$.\n";
    for table in tables {
        put!(tex, "\n\\subsection*{{{}}}\n", table.title);
        let columns: Vec<usize> = (1..table.rows[0].len()).collect();
        tex.extend(columns.chunks(MOST_LATEX_COLUMNS).map(|part| tabular(table, part)));
    }
    tex + "\\end{document}\n"
}

/// Some columns of a table, down to the diagonal. The cells below that are empty.
fn tabular(table: &Cells, columns: &[usize]) -> String {
    let line = |cell: &dyn Fn(usize) -> String| {
        columns.iter().map(|&column| cell(column)).collect::<Vec<_>>().join(" & ")
    };
    let text = |row: usize, column: usize| match table.rows[row][column].0.as_str() {
        "" => String::new(),
        text => tex_text(text),
    };
    let numbers = line(&|column| format!("$j = {}$", column - usize::from(table.has_empty_ranges)));
    let mut tex = format!("\\noindent\\fitted{{%\n\\begin{{tabular}}{{rl|{}}}\n", "r".repeat(columns.len()));
    put!(tex, "  & & {numbers} \\\\\n  & & {} \\\\ \\hline\n", line(&|column| text(0, column)));
    for i in 1..=columns[columns.len() - 1] {
        put!(tex, "  $i = {i}$ & {} & {} \\\\\n", text(i, 0), line(&|column| text(i, column)));
    }
    tex + "\\end{tabular}}\n\n\\bigskip\n"
}
