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
    pub const ALL: [Self; 8] = [
        Self::Letters,
        Self::ThreeLanguages,
        Self::ThreeKeys,
        Self::ThreeTowns,
        Self::Cormen,
        Self::Sicp,
        Self::Knuth,
        Self::Blank,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Letters => "Letters of ten languages",
            Self::ThreeLanguages => "English, Italian and Finnish",
            Self::ThreeKeys => "The paper’s three keys",
            Self::ThreeTowns => "Seven keys in three towns",
            Self::Cormen => "Cormen et al., figure 16.3",
            Self::Sicp => "SICP, exercise 2.70",
            Self::Knuth => "Knuth’s 31 common words",
            Self::Blank => "A blank table",
        }
    }

    pub fn credit(self) -> &'static str {
        match self {
            Self::Letters | Self::ThreeLanguages => {
                "Percentages from Wikipedia, “Letter frequency” (CC BY-SA 4.0)."
            }
            Self::ThreeKeys => "From Angelopoulos, Dürr, Elenter and Melidi.",
            Self::ThreeTowns => "Made up for the lessons.",
            Self::Cormen => "From Introduction to Algorithms, third edition.",
            Self::Sicp => "From Abelson and Sussman.",
            Self::Knuth => "Counts from Knuth, by way of a secondary copy.",
            Self::Blank => "",
        }
    }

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

    pub fn table(self) -> crate::Table {
        self.sheet().table(true).expect("each preset is a valid table")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Problem, Scaling, TreeKind};

    #[test]
    fn the_textbook_presets_have_their_published_costs() {
        let cases = [
            (Preset::Cormen, TreeKind::Huffman, 224.0),
            (Preset::Sicp, TreeKind::Huffman, 84.0),
            (Preset::Knuth, TreeKind::Bst, 300_576.0),
        ];
        for (preset, kind, cost) in cases {
            assert_eq!(Problem::new(&preset.table(), kind, Scaling::Raw).unwrap().optima(), [cost]);
        }
        assert_eq!(Preset::ALL.map(|preset| preset.table().scenarios().len()), [10, 3, 2, 3, 1, 1, 1, 2]);
    }
}
