//! Reading a tree of the user's.

use robust_trees::huffman::{Base, PrefixCode};
use robust_trees::import::{read_tree, read_tree_with_rules};
use robust_trees::{Problem, Rules, Scaling, Table, TreeKind, Unused};
use robust_trees_core::table::visible;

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
        "a,2,45\nb,3,13\nc,1,12",
        "a,10\nb,110\nc,0\nA,111",
        "a=10\nb = 110\nc = 0",
        "Huffman code\na 2\nb 3\nc 1",
        "a,1,0.33,10\nb,1,0.33,110\nc,1,0.33,0",
        "A,B,C\n10,110,0",
        "a 02\nb 03\nc 01",
        "a,25,10\nb,25,110\nc,50,0",
        "a,2,100\nb,3,11\nc,1,101",
        "a,10,45\nb,110,13\nc,0,12",
        "key,bits,count\na,2,45\nb,3,13\nc,1,12",
        "a,b,c\n1,1,1\n2,3,1",
        "a\t00\nb\t011\nc\t1\nd\t010",
        "\u{feff}key,length,codeword\r\na,2,'10\r\nb,3,'110\r\nc,1,'0\r\n",
        r#"{"columns":["key","length","codeword"],"data":[["a",2,"10"],["b",3,"110"],["c",1,"0"]]}"#,
    ];
    for text in codes {
        assert_eq!(read(TreeKind::Huffman, text), Ok(vec![2, 3, 1]), "{text}");
    }
    assert_eq!(read(TreeKind::Huffman, "a,1\nb,10\nc,11"), Ok(vec![1, 10, 11]));
    assert_eq!(read(TreeKind::Huffman, "a,2\nb,3\nc,12"), Ok(vec![2, 3, 12]));
    assert_eq!(read(TreeKind::Huffman, "a,01\nb,02\nc,02"), Ok(vec![1, 2, 2]));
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
        (
            TreeKind::Huffman,
            "key,codeword\na,1\nb,10\nc,11",
            "The codeword of “a” (1) is the start of that of “b” (10).",
        ),
        (TreeKind::Huffman, "a,0\nb,2\nc,1", "“a” has the length 0, and lengths go from 1 to 65,536."),
        (
            TreeKind::Huffman,
            "a,01\nb,1\nc,011",
            "The codeword of “a” (01) is the start of that of “c” (011).",
        ),
    ];
    for text in ["key,code\na,1\nb,10\nc,11", "a\t1\t0\nb\t2\t01\nc\t2\t11"] {
        assert!(read(TreeKind::Huffman, text).unwrap_err().contains("is the start of"), "{text}");
    }
    assert!(read(TreeKind::Huffman, "a 01\nb 02\nc 10").unwrap_err().contains("not in base 2"));
    for (kind, text, message) in cases {
        assert_eq!(read(kind, text), Err(message.to_owned()));
    }
}

/// The codewords, or else the lengths, of a code for a space, a, b and the unused x.
fn code(base: u32, unused: Unused, text: &str) -> Result<String, String> {
    let table = Table::new([" ", "a", "b", "x"], [("n", vec![3.0, 2.0, 1.0, 0.0])]).unwrap();
    let mut rules = Rules::default();
    (rules.base, rules.unused) = (Base::new(base).unwrap(), unused);
    let tree = read_tree_with_rules(text.as_bytes(), &table, TreeKind::Huffman, rules)
        .map_err(|error| error.to_string())?;
    Ok(tree.codewords.map_or_else(|| format!("{:?}", tree.levels), |words| words.join("|")))
}

#[test]
fn a_code_keeps_its_codewords_however_it_is_written() {
    let texts = [
        "␣ = 1\na = 01\nb = 001\nx = 000",
        "␣=1, A=01, b=001, x=000",
        "Length and codeword, heaviest first\n\n␣ 1 1\na 2 01\nb 3 001\nx 3 000",
        "␣\t0.5\t1\na\t0.33\t01\nb\t0.17\t001\nx\t0\t000",
        "␣ a b x\n1 01 001 000",
        "| Symbol | ␣ | a | b | x |\n|---|---|---|---|---|\n| Code | 1 | 01 | 001 | 000 |",
    ];
    for text in texts {
        assert_eq!(code(2, Unused::Keep, text).as_deref(), Ok("1|01|001|000"), "{text}");
    }
}

#[test]
fn a_code_is_read_in_its_base() {
    assert_eq!(code(3, Unused::Keep, "␣,1\na,20\nb,21\nx,22").unwrap(), "1|20|21|22");
    assert_eq!(code(3, Unused::Keep, "␣,1\na,1\nb,2\nx,2").unwrap(), "[1, 1, 2, 2]");
    assert_eq!(code(16, Unused::Keep, "␣,F\na,0b\nb,1e5\nx,c").unwrap(), "f|0b|1e5|c");
    assert_eq!(code(5, Unused::Keep, "␣ 1 1\na 1 2\nb 1 3\nx 1 4").unwrap(), "1|2|3|4");
    for text in ["␣,1\na,02\nb,00\nx,01", "␣,0\na,1\nb,20\nx,21"] {
        assert!(
            code(2, Unused::Keep, text).unwrap_err().ends_with("is not in base 2, whose digits are 0 and 1."),
            "{text}"
        );
    }
    assert!(code(3, Unused::Keep, "␣=1\na=2\nb=20\nx=21").unwrap_err().contains("is the start of"));
    assert!(code(3, Unused::Keep, "key,codeword\n␣,1\na,2\nb,3\nx,4").unwrap_err().contains("not in base 3"));
    assert!(code(2, Unused::Keep, "␣,0\na,10\nb,10\nx,11").unwrap_err().ends_with("have the same codeword."));
}

#[test]
fn an_unused_key_needs_no_codeword_if_it_is_dropped() {
    let lengths = "␣,1\na,2\nb,2\nx,0";
    assert_eq!(code(2, Unused::Drop, lengths).unwrap(), "[1, 2, 2, 0]");
    for text in ["␣,0\na,10\nb,11", "key,length,codeword\n␣,1,'0\na,2,'10\nb,2,'11\nx,0,\"\""] {
        assert_eq!(code(2, Unused::Drop, text).unwrap(), "0|10|11|", "{text}");
    }
    assert_eq!(code(2, Unused::Drop, "␣,1\na,2\nb,2\nother,0").unwrap(), "[1, 2, 2, 0]");
    assert_eq!(code(4, Unused::Drop, "␣,1\na,2\nb,3\nx,0").unwrap(), "1|2|3|0");
    assert!(code(2, Unused::Keep, lengths).unwrap_err().ends_with("only if unused keys are dropped."));
    assert_eq!(code(2, Unused::Drop, "␣,1\na,1").unwrap_err(), "There is no codeword for “b”.");
}

#[test]
fn the_pages_list_reads_back_whatever_the_keys_are() {
    let printable: Vec<String> = (' '..='~').map(String::from).collect();
    let others = ["New York", "a, b", "\"x\"", "code", "", "\t", "12"].map(String::from);
    let pairs = printable
        .iter()
        .chain(&others)
        .map(|key| vec![key.clone(), "é".to_owned(), "1".to_owned() + key + "1"]);
    for (keys, base) in pairs
        .chain([printable.clone(), ["e ", "E ", "th"].map(String::from).to_vec()])
        .flat_map(|keys| [(keys.clone(), 2), (keys, 16)])
    {
        let table = Table::new(&keys, [("n", vec![1.0; keys.len()])]).unwrap();
        let mut rules = Rules::default();
        rules.base = Base::new(base).unwrap();
        let problem = Problem::with_rules(&table, TreeKind::Huffman, Scaling::Raw, rules).unwrap();
        let words = PrefixCode::canonical(&problem.own_levels()[0], rules.base).unwrap().codewords();
        let rows: Vec<String> = keys
            .iter()
            .zip(&words)
            .map(|(key, word)| format!("{}\t{}\t{word}", visible(key), word.len()))
            .collect();
        let form: Vec<String> =
            keys.iter().zip(&words).map(|(key, word)| format!("{} = {word}", visible(key))).collect();
        for text in [
            rows.join("\n"),
            format!("Length and codeword, heaviest first\n\n{}", rows.join("\n")),
            form.join("\n"),
        ] {
            let read = read_tree_with_rules(text.as_bytes(), &table, TreeKind::Huffman, rules);
            assert_eq!(read.map(|tree| tree.codewords), Ok(Some(words.clone())), "{text}");
        }
    }
}

#[test]
fn a_codecs_lengths_are_read_by_byte() {
    let weights = (0..256).map(|byte| f64::from([10, 32, 101].contains(&byte))).collect();
    let table = Table::new((0..256).map(|byte| format!("0x{byte:02X}")), [("n", weights)]).unwrap().sorted();
    let lengths: Vec<&str> = (0..256)
        .map(|byte| {
            if byte == 32 {
                "1"
            } else if [10, 101].contains(&byte) {
                "2"
            } else {
                "0"
            }
        })
        .collect();
    let mut rules = Rules::default();
    rules.unused = Unused::Drop;
    let pairs: Vec<String> = (0..128).map(|byte| format!("{byte} {}", lengths[byte])).collect();
    let array = format!("uint8_t lens[256] = {{\n  {},\n}};\n", lengths.join(", "));
    for text in [
        lengths.join(","),
        lengths.join("\n"),
        array,
        "32 1\n10 2\n101 2".to_owned(),
        "␣ 1\n↵ 2\ne 2".to_owned(),
        pairs.join("\n"),
    ] {
        let levels = read_tree_with_rules(text.as_bytes(), &table, TreeKind::Huffman, rules).unwrap().levels;
        let coded: Vec<String> = table
            .keys()
            .iter()
            .zip(levels)
            .filter(|it| it.1 > 0)
            .map(|(key, length)| format!("{key} {length}"))
            .collect();
        assert_eq!(coded, ["0x0A 2", "0x20 1", "0x65 2"], "{text}");
    }
}
