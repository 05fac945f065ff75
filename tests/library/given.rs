//! Reading a tree of the user's.

use robust_trees::import::read_tree;
use robust_trees::{Table, TreeKind};

fn read(kind: TreeKind, text: &str) -> Result<Vec<u32>, String> {
    let table = Table::new(["a", "b", "c"], [("x", vec![1.0; 3])]).unwrap();
    read_tree(text.as_bytes(), &table, kind).map(|tree| tree.levels).map_err(|error| error.to_string())
}

#[test]
fn levels_lengths_and_codewords_are_read_in_any_order() {
    for text in
        ["c,1\na,2\nb,3", "key;level\nb;3\nc;1\na;2", "a: 1\nb: 2\nc: 0", r#"{"c": 1, "b": 3, "a": 2}"#]
    {
        assert_eq!(read(TreeKind::Bst, text), Ok(vec![2, 3, 1]), "{text}");
    }
    let codes = [
        "a 2\nb 3\nc 1",
        "a,10\nb,110\nc,0",
        "a\t00\nb\t011\nc\t1\nd\t010",
        "\u{feff}key,length,codeword\r\na,2,'10\r\nb,3,'110\r\nc,1,'0\r\n",
        r#"{"columns":["key","length","codeword"],"data":[["a",2,"10"],["b",3,"110"],["c",1,"0"]]}"#,
    ];
    for text in codes {
        assert_eq!(read(TreeKind::Huffman, text), Ok(vec![2, 3, 1]), "{text}");
    }
    assert_eq!(read(TreeKind::Huffman, "a,1\nb,10\nc,11"), Ok(vec![1, 10, 11]));
}

#[test]
fn a_refusal_names_the_keys_at_fault() {
    let cases = [
        (TreeKind::Bst, "a,1\nb,2\nc,2", "“b” and “c” are both on level 2, with no higher key between them."),
        (TreeKind::Bst, "a,2\nb,1\nc,3", "“c” is on level 3, but its parent “b” is on level 1."),
        (TreeKind::Bst, "a,3\nb,2\nc,3", "“b” is on level 2, but it is the root, which has level 1."),
        (TreeKind::Bst, "a,2\nb,1\nx,2", "There is no level for “c”. The table has no key “x”."),
        (TreeKind::Bst, "a,2\nb,1\nc,2\na,3", "“a” appears twice, with 2 and 3."),
        (TreeKind::Bst, "a,2\nb,1.5\nc,2", "Row 2 gives “b” “1.5”, which is no level, length or codeword."),
        (
            TreeKind::Huffman,
            "a,1\nb,2\nc,1",
            "The codewords of “a” and “c” are so short that they leave no room for “b”.",
        ),
        (TreeKind::Huffman, "a,0\nb,2\nc,1", "“a” has the length 0, and lengths go from 1 to 65,536."),
        (
            TreeKind::Huffman,
            "a,01\nb,1\nc,011",
            "The codeword of “a” (01) is the start of that of “c” (011).",
        ),
    ];
    for (kind, text, message) in cases {
        assert_eq!(read(kind, text), Err(message.to_owned()));
    }
}
