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
    for Cells { title, rows, has_empty_ranges } in tables {
        let line = |cells: &[(String, _)]| {
            cells
                .iter()
                .map(|(text, _)| if text.is_empty() { String::new() } else { tex_text(text) })
                .collect::<Vec<_>>()
                .join(" & ")
        };
        let (first, columns) = (usize::from(!has_empty_ranges), rows[0].len() - 1);
        let numbers: Vec<String> = (first..first + columns).map(|j| format!("$j = {j}$")).collect();
        put!(
            tex,
            "\n\\subsection*{{{title}}}\n\\fitted{{%\n\\begin{{tabular}}{{rl|{}}}\n",
            "r".repeat(columns)
        );
        put!(tex, "  & & {} \\\\\n  & & {} \\\\ \\hline\n", numbers.join(" & "), line(&rows[0][1..]));
        for (i, row) in rows.iter().enumerate().skip(1) {
            put!(tex, "  $i = {i}$ & {} \\\\\n", line(row));
        }
        tex += "\\end{tabular}}\n";
    }
    tex + "\\end{document}\n"
}
