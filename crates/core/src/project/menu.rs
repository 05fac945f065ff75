//! The presets' titles, hints and credits.

use super::Preset;

impl Preset {
    /// In the order of the menu.
    pub const ALL: [Self; 12] = [
        Self::BlankColumn,
        Self::Letters,
        Self::ThreeLanguages,
        Self::RustKeywords,
        Self::HttpHeaders,
        Self::PaperLetters,
        Self::ThreeKeys,
        Self::CormenSearch,
        Self::Knuth,
        Self::Cormen,
        Self::Sicp,
        Self::ThreeTowns,
    ];

    /// The menu's headings, each with its number of presets.
    pub const GROUPS: [(&str, usize); 5] = [
        ("For your own numbers", 1),
        ("Real data", 4),
        ("From the paper", 2),
        ("From textbooks", 4),
        ("To play with", 1),
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Letters => "Letters of ten languages",
            Self::ThreeLanguages => "English, Italian and Finnish",
            Self::RustKeywords => "Rust’s keywords in eight crates",
            Self::HttpHeaders => "HTTP header bytes in 28 traces",
            Self::PaperLetters => "The paper’s likely letters",
            Self::ThreeKeys => "The paper’s three keys",
            Self::CormenSearch => "Search tree: Cormen et al., figure 15.9",
            Self::Knuth => "Search tree: Knuth’s 31 common words",
            Self::Cormen => "Code: Cormen et al., figure 16.3",
            Self::Sicp => "Code: SICP, exercise 2.70",
            Self::ThreeTowns => "Seven keys in three towns",
            Self::Blank | Self::BlankColumn => "A blank table",
        }
    }

    /// What to look at.
    pub fn hint(self) -> &'static str {
        match self {
            Self::Letters => {
                "How often each letter is used, in percent. Change any number, and the tree follows."
            }
            Self::ThreeLanguages => "Compare one language’s own tree with the best for all three.",
            Self::RustKeywords => {
                "A search for any other word fails. Turn failed searches off under the table, and see the tree change."
            }
            Self::HttpHeaders => {
                "Compare RFC 7541’s code with the best one. These bytes are counted before HPACK’s tables shorten the \
                 headers, so fewer are really sent."
            }
            Self::PaperLetters => {
                "Seven cells differ from our letters. This table gives the paper’s results."
            }
            Self::ThreeKeys => "Cost, ratio and regret each choose a different tree.",
            Self::CormenSearch => "Searches can fail here, and the likeliest key is not the root.",
            Self::Knuth => "The commonest word, THE, is not the root.",
            Self::Cormen => "The commonest letter gets one bit, where a fixed code needs three.",
            Self::Sicp => "Type the song under “Try the code”, and count its bits.",
            Self::ThreeTowns => "Each town wants a different root.",
            Self::Blank | Self::BlankColumn => "Click a cell and type. You can rename the keys too.",
        }
    }

    pub fn needs_version_2(self) -> bool {
        matches!(self, Self::CormenSearch | Self::RustKeywords | Self::HttpHeaders | Self::PaperLetters)
    }

    pub fn credit(self) -> &'static str {
        match self {
            Self::Letters | Self::ThreeLanguages => {
                "Percentages from Wikipedia, “Letter frequency” (CC BY-SA 4.0)."
            }
            Self::ThreeKeys => "From Angelopoulos, Dürr, Elenter and Melidi.",
            Self::ThreeTowns => "Made up for the lessons.",
            Self::PaperLetters => {
                "Percentages from another revision of Wikipedia’s “Letter frequency” (CC BY-SA 4.0)."
            }
            Self::RustKeywords => "Counted in the crates’ sources, outside comments and strings.",
            Self::HttpHeaders => {
                "Counted in http2jp/hpack-test-case (MIT). The code’s lengths are from RFC 7541."
            }
            Self::Cormen | Self::CormenSearch => "From Introduction to Algorithms, third edition.",
            Self::Sicp => "From Abelson and Sussman.",
            Self::Knuth => "Counts from Knuth, by way of a secondary copy.",
            Self::Blank | Self::BlankColumn => "",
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
        assert_eq!(
            Preset::ALL.map(|preset| preset.table().scenarios().len()),
            [1, 10, 3, 8, 28, 10, 2, 1, 1, 1, 1, 3]
        );
        assert_eq!(Preset::GROUPS.iter().map(|group| group.1).sum::<usize>(), Preset::ALL.len());
    }

    #[test]
    fn the_given_code_of_the_headers_has_the_codewords_of_rfc_7541() {
        let (table, given) = (Preset::HttpHeaders.table(), Preset::HttpHeaders.sheet().given_code.unwrap());
        let lengths = given.on(&table, TreeKind::Huffman, crate::Rules::default()).unwrap();
        let words = crate::huffman::PrefixCode::from_lengths(&lengths).unwrap().codewords();
        let named = [10, 32, 97, 256].map(|symbol| (table.keys()[symbol].as_str(), words[symbol].as_str()));
        assert_eq!(
            named,
            [("0x0A", &*("1".repeat(28) + "00")), (" ", "010100"), ("a", "00011"), ("EOS", &"1".repeat(30))]
        );
    }
}
