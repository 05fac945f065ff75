//! The tables that come with the page. Links name them, so their names and contents stay as they are.

use serde::{Deserialize, Serialize};

use super::sheet::Sheet;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Preset {
    #[default]
    Letters,
    ThreeLanguages,
    ThreeKeys,
    ThreeTowns,
    Cormen,
    Sicp,
    Knuth,
    Blank,
}

const LETTERS: &str = include_str!("../../data/european-letters.csv");

impl Preset {
    pub fn sheet(self) -> Sheet {
        let text = match self {
            Self::Letters | Self::ThreeLanguages => LETTERS,
            Self::ThreeKeys => include_str!("../../data/three-keys.csv"),
            Self::ThreeTowns => include_str!("../../data/three-towns.csv"),
            Self::Cormen => include_str!("../../data/cormen.csv"),
            Self::Sicp => include_str!("../../data/sicp.csv"),
            Self::Knuth => include_str!("../../data/knuth.csv"),
            Self::Blank => "key,Scenario 1,Scenario 2\na,,\nb,,\nc,,",
        };
        let rows: Vec<Vec<&str>> = text.lines().map(|line| line.split(',').collect()).collect();
        let wanted = |&column: &usize| {
            self != Self::ThreeLanguages
                || ["letter", "English", "Italian", "Finnish"].contains(&rows[0][column])
        };
        let columns: Vec<usize> = (0..rows[0].len()).filter(wanted).collect();
        let mut rows =
            rows.iter().map(|row| columns.iter().map(|&column| row[column].to_owned()).collect::<Vec<_>>());
        Sheet::of_texts(rows.next().unwrap_or_default().split_off(1), rows)
    }
}
