//! The tables that come with the page. Links name them, so their names and contents stay as they are.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::sheet::{Given, Sheet};
use crate::table::GAP;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Preset {
    #[default]
    Letters,
    ThreeLanguages,
    ThreeKeys,
    ThreeTowns,
    Cormen,
    Sicp,
    Knuth,
    Blank,
    CormenSearch,
    RustKeywords,
    HttpHeaders,
    PaperLetters,
    /// The menu has this in place of `Blank`, which has two columns.
    BlankColumn,
}

const LETTERS: &str = include_str!("../../../../data/european-letters.csv");

thread_local! {
    /// The page compares the user's table with its preset at every key, so each is read only once.
    static SHEETS: RefCell<HashMap<Preset, Sheet>> = RefCell::default();
}

impl Preset {
    pub fn sheet(self) -> Sheet {
        SHEETS.with_borrow_mut(|sheets| sheets.entry(self).or_insert_with(|| self.read()).clone())
    }

    fn read(self) -> Sheet {
        let text = match self {
            Self::Letters | Self::ThreeLanguages => LETTERS,
            Self::ThreeKeys => include_str!("../../../../data/three-keys.csv"),
            Self::ThreeTowns => include_str!("../../../../data/three-towns.csv"),
            Self::Cormen => include_str!("../../../../data/cormen.csv"),
            Self::Sicp => include_str!("../../../../data/sicp.csv"),
            Self::Knuth => include_str!("../../../../data/knuth.csv"),
            Self::Blank => "key,Scenario 1,Scenario 2\na,,\nb,,\nc,,",
            Self::BlankColumn => "key,Weight\na,\nb,\nc,\nd,",
            Self::CormenSearch => include_str!("../../../../data/cormen-search.csv"),
            Self::RustKeywords => include_str!("../../../../data/rust-keywords.csv"),
            Self::HttpHeaders => include_str!("../../../../data/http-headers.csv"),
            Self::PaperLetters => include_str!("../../../../data/paper-letters.csv"),
        };
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        let wanted = |&column: &usize| {
            self != Self::ThreeLanguages
                || ["letter", "English", "Italian", "Finnish"].contains(&rows[0][column])
        };
        let columns: Vec<usize> = (0..rows[0].len()).filter(wanted).collect();
        let has_gaps = rows[1][0] == GAP;
        let mut rows =
            rows.iter().map(|row| columns.iter().map(|&column| row[column].to_owned()).collect::<Vec<_>>());
        let scenarios = rows.next().unwrap_or_default().split_off(1);
        match self {
            Self::HttpHeaders => header_bytes(scenarios, rows),
            _ if has_gaps => Sheet::of_texts_with_gaps(scenarios, rows),
            _ => Sheet::of_texts(scenarios, rows),
        }
    }
}

/// The bytes in their order, under readable names, with the static code of HPACK as the given one.
fn header_bytes(scenarios: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Sheet {
    let label = |symbol: usize| match u8::try_from(symbol) {
        Ok(byte @ b' '..=b'~') => char::from(byte).to_string(),
        Ok(byte) => format!("0x{byte:02X}"),
        Err(_) => "EOS".to_owned(),
    };
    let labelled = |(symbol, mut row): (usize, Vec<String>)| {
        row[0] = label(symbol);
        row
    };
    let lengths = include_str!("../../../../data/hpack-lengths.csv")
        .lines()
        .filter_map(|line| line.split_once(',')?.1.parse().ok());
    let mut sheet = Sheet::of_texts(scenarios, rows.enumerate().map(labelled));
    sheet.listed = true;
    sheet.given_code = Some(Arc::new(Given {
        name: "RFC 7541’s code".to_owned(),
        levels: (0..).map(label).zip(lengths).collect(),
        ..Given::default()
    }));
    sheet
}
