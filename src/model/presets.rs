//! How the page offers the presets.

use crate::project::Preset;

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
