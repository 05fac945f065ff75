//! The reader, on the shapes that people bring and on the ways that programs save them.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use robust_trees::import::{self, Counting, DecimalMark, Options, Unit, count};
use robust_trees_reader::ENCODINGS;
use serde_json::{Value, json};

use crate::support::reading::{assert_refused, brief, read, read_sheet};
use crate::support::{bytes, config, letters};

#[test]
fn every_sample_has_its_right_reading() {
    for folder in ["tests/data/inputs", "tests/data/more-inputs", "tests/data/tables-in-files"] {
        check_samples(folder);
    }
    assert_eq!(read(bytes("data/european-letters.csv")).unwrap().table, letters());
}

fn check_samples(folder: &str) {
    let expected: Value = serde_json::from_slice(&bytes(&format!("{folder}/expected.json"))).unwrap();
    let noted = [
        ("title-and", "total"),
        ("scenarios-as", "scenario"),
        ("count-and", "restates"),
        ("colon", "repeated"),
        ("ranked", "Rank"),
        ("ranked", "Share"),
    ];
    for (file, want) in expected["files"].as_object().unwrap() {
        let result = read(bytes(&format!("{folder}/{file}")));
        if let Some(names) = want["error_names"].as_array() {
            let error = result.unwrap_err();
            assert!(names.iter().all(|name| error.contains(name.as_str().unwrap())), "{file}: {error}");
            continue;
        }
        let imported = result.unwrap_or_else(|error| panic!("{file}: {error}"));
        let table = imported.table.sorted();
        for (field, got) in [("keys", table.keys()), ("scenarios", table.scenarios())] {
            assert!(want[field].is_null() || want[field] == json!(got), "{file}: {got:?}");
        }
        assert_eq!(
            json!(table.gaps()),
            json!(serde_json::from_value::<Option<Vec<Vec<f64>>>>(want["gaps"].clone()).unwrap()),
            "{file}"
        );
        if let Some(weights) = want["key_weights"].as_object() {
            assert_eq!((table.keys().len(), table.scenarios().len()), (weights.len(), 1), "{file}");
            assert!(
                table
                    .keys()
                    .iter()
                    .zip(&table.weights()[0])
                    .all(|(key, &weight)| weights[key].as_f64() == Some(weight)),
                "{file}"
            );
        } else {
            assert_eq!(
                table.weights(),
                serde_json::from_value::<Vec<Vec<f64>>>(want["weights"].clone()).unwrap(),
                "{file}"
            );
        }
        for (other, sheet) in want["other_tables"].as_array().into_iter().flatten().zip(1..) {
            assert!(imported.notes[0].starts_with("The text has 2 tables."), "{file}: {:?}", imported.notes);
            let table = read_sheet(bytes(&format!("{folder}/{file}")), sheet).unwrap().table;
            assert_eq!(json!(table.keys()), other["keys"], "{file}");
            assert_eq!(
                table.weights(),
                serde_json::from_value::<Vec<Vec<f64>>>(other["weights"].clone()).unwrap()
            );
        }
        for (_, word) in noted.iter().filter(|(start, _)| file.starts_with(start)) {
            assert!(imported.notes.iter().any(|note| note.contains(word)), "{file}: {:?}", imported.notes);
        }
    }
}

#[test]
fn each_shape_is_read_in_its_other_forms() {
    let (two, one) = ("N,S: a 1 5; b 2.5 0; c 30 7", "Scenario 1: a 1; b 2.5; c 30");
    let cases = [
        ("sep=;\rkey;N;S\ra;1;5\rb;2,5;\rc;30;7", two),
        ("# made by a script\n\"key\", \"N\", \"S\"\n\"a\", 1, 5\n\"b\", 2.5, -\n\"c\", 30, 7\n", two),
        (
            "Letters, by region\nYear,2024\n\nletter,N,S\na,1,5\nb,2.5,0\nc,30,7\n\nSource: a survey, 2024\n",
            two,
        ),
        ("N,S\na,1,5\nb,2.5,0\nc,30,7", two),
        (",,,\n,key,N,S\n,a,1,5\n,b,2.5,0\n,c,30,7,\n", two),
        (",key,N,S\n0,a,1,5\n1,b,2.5,0\n2,c,30,7", two),
        ("key|N|S\na|1|5\nb|2.5|0\nkey|N|S\nc|30|7", two),
        ("Letter   N    S\n------  ---  ---\na        1    5\nb        2.5  0\nc        30   7", two),
        ("N\tS\tkey\n1\t5\ta\n2.5\t0\tb\n30\t7\tc", two),
        ("key,N,S,Mean,Note\na,1,5,3,x\nb,2.5,0,1.25,\nc,30,7,18.5,y", two),
        ("language,a,b,c,Total\nN,1,2.5,30,33.5\nS,5,0,7,12", two),
        ("a,N,1\nb,N,2.5\nc,N,30\na,S,5\nc,S,7", two),
        (
            "Some text.\n\nkey | N | S\n--- | --- | ---\n`a` | 1 | 5\n[b](x) | 2.5 | 0\nc | **30** | \
             7\n\nMore.",
            two,
        ),
        (r#"{"a":{"N":1,"S":5},"b":{"N":2.5,"S":null},"c":{"S":7,"N":30}}"#, two),
        (
            r#"{"title":"x","data":[{"key":"a","N":1,"S":5},{"key":"b","N":2.5},{"S":7,"N":30,"key":"c"}]}"#,
            two,
        ),
        (r#"{"key":["a","b","c"],"N":[1,2.5,30],"S":[5,0,7]}"#, two),
        (
            "{\"k\":\"a\",\"N\":1,\"S\":5}\n{\"k\":\"b\",\"N\":2.5,\"S\":0}\n{\"k\":\"c\",\"N\":30,\"S\":7}",
            two,
        ),
        (r#"[["a",1],["b",2.5],["c",30]]"#, one),
        ("```json\n// counts\n{\"a\": 1, \"b\": 2.5, \"c\": 30}\n```\n", one),
        ("key,N,S\n,(kg),%\na,1,5\nb,2.5,0\nc,30,7", two),
        ("a 1\nb 2,5\nc 30", one),
        (
            r#"{"format":"robust-trees","version":1,"preset":"blank"}"#,
            "Scenario 1,Scenario 2: a 0 0; b 0 0; c 0 0",
        ),
        ("Word,N,S,Word,N,S\na,1,5,c,30,7\nb,2.5,0,,,", two),
        ("key;N;S\na;1;5\nb;2,5;0\nc;30;7\nYhteensä;33,5;12", two),
        ("key\tN\tS\na\t1 %\t5 %\nb\t2.5 %\t< 0.01 %\nc\t30 %\t7 %", two),
        ("a=1\nb=2.5\nc=30", one),
        ("1. a -> 1\n2. b -> 2.5\n3. c -> 30", one),
        ("a,b,c\n1,2.5,30", one),
        ("key,2023,2024\na,1,2\nb,3,4", "2023,2024: a 1 2; b 3 4"),
        ("year,letter,n\n2023,a,1\n2024,a,2\n2023,b,3", "2023,2024: a 1 2; b 3 0"),
        ("key,N,S\na,10,10\nb,60,60\nc,30,30", "N,S: a 10 10; b 60 60; c 30 30"),
        ("key,N,S\na,1,2\nb,2,4\nc,3,6", "N,S: a 1 2; b 2 4; c 3 6"),
        ("word,n\nthe,50\ntotal,9\nsum,2", "n: sum 2; the 50; total 9"),
        ("word;n;%;cumulative\nx;1.500;75,0;75,0\ny;500;25,0;100,0", "n: x 1500; y 500"),
        ("New York: 8\nRoute 66: 3\nRome: 2", "Scenario 1: New York 8; Rome 2; Route 66 3"),
        ("key,n\n[,1\n{,2\n#,3", "n: # 3; [ 1; { 2"),
        ("count,value\n5,10\n5,20", "count: 10 5; 20 5"),
        ("3\n1\n2", "Scenario 1: 1 3; 2 1; 3 2"),
    ];
    for (text, want) in cases {
        assert_eq!(read(text).map(|imported| brief(&imported.table)).as_deref(), Ok(want), "{text}");
    }
}

#[test]
fn what_is_wrong_or_ambiguous_is_named() {
    let cases = [
        ("key,N\n\na,4\r\nb,lots\n", "row 4 (key “b”), column “N”: “lots” is not a number"),
        ("key,N\na,lots\nb,3\nc,4", "row 2 (key “a”)"),
        ("a,lots,1\nb,3,2\nc,4,1", "row 1 (key “a”)"),
        ("a 1 2\nb lots 2\nc 5 6", "row 2 (key “b”)"),
        ("key,N\na,40,5\nb,30", "Row 2 has 3 cells"),
        ("key;N\na;1.500\nb;20", "Choose the decimal mark"),
        ("1. the\n2. of\n3. and", "look like ranks"),
        ("key,N\na,1/0", "divide by zero"),
        (r#"{"a":1,"a":2}"#, "twice"),
        ("{\"a\":1,\n\"b\":}", "line 2"),
        ("Just a sentence.", "Count from text"),
        (" \n", "empty"),
        ("%PDF-1.7", "PDF"),
        ("PK\x03\x04 and no more", "workbook"),
    ];
    assert_refused(&cases);
    assert!(
        read(["ä,1\nö,2\nü".as_bytes(), b"\xff,3"].concat())
            .unwrap_err()
            .contains("Line 3 is not valid UTF-8")
    );
    assert!(
        read("key\tN\na\t1,500").unwrap().notes.iter().any(|note| note.contains("“1,500” was read as 1500"))
    );
}

#[test]
fn numbers_are_read_with_their_decorations() {
    let weight = |text: &str| read(format!("key\tn\na\t{text}\nb\t7"));
    let cases = [
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1 234,5", 1234.5),
        ("1'234", 1234.0),
        ("1.234.567", 1_234_567.0),
        ("12,34,567", 1_234_567.0),
        ("8,167 %", 8.167),
        ("~(0,5%)*[2]", 0.5),
        ("１２", 12.0),
        ("4 / 9", 4.0 / 9.0),
        ("1.250E+3", 1250.0),
    ];
    let is_asked =
        |text: &str| weight(text).unwrap().notes.iter().any(|note| note.ends_with("Is that right?"));
    for (text, value) in cases {
        assert_eq!((weight(text).unwrap().table.weights()[0][0], is_asked(text)), (value, false), "{text}");
    }
    assert!(is_asked("1,234") && is_asked("12.400"));
    for text in ["1.2.3", "12 5", "2024-01-05", "1/2/2024", "e5", "3rd", "1,2.5"] {
        assert!(weight(text).unwrap_err().contains("is not a number"), "{text}");
    }
}

#[test]
fn the_menu_names_each_of_the_standards_encodings_once() {
    let name = |label: &str| encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().name();
    let names: std::collections::HashSet<_> = ENCODINGS.split(' ').map(name).collect();
    // The standard has 40, of which `replacement` and `x-user-defined` are for no text.
    assert_eq!(names.len(), 38);
    assert!(ENCODINGS.split(' ').all(|name| names.contains(name)));
}

#[test]
fn each_guess_can_be_overruled() {
    let with = |text: &[u8], set: fn(&mut Options)| {
        let mut options = Options::default();
        set(&mut options);
        brief(&import::read(text, &options).unwrap().table)
    };
    assert_eq!(with(b"key,N,S\na,1,2\nb,3,4", |options| options.transpose = Some(true)), "a,b: N 1 3; S 2 4");
    assert_eq!(with(b"x,10,20\na,1,2", |options| options.header = Some(true)), "10,20: a 1 2");
    assert_eq!(with(b"5,7\n6,8", |options| options.key_column = Some(1)), "Scenario 1: 7 5; 8 6");
    assert_eq!(with(b"key,N,S,Total\na,1,2,3", |options| options.columns = Some(vec![3])), "Total: a 3");
    assert_eq!(
        with(b"key;N\na;1.500", |options| options.decimal_mark = Some(DecimalMark::Comma)),
        "N: a 1500"
    );
    assert_eq!(with(b"key,N\n\xe0,1", |options| options.encoding = Some("windows-1251".into())), "N: а 1");
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let text = "clé,Été\nà,1\nç,2\n";
    for text in [text.to_owned(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
        let units =
            |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        let marked = format!("\u{feff}{text}");
        let latin = text.chars().map(|c| c as u8).collect();
        for bytes in [
            marked.clone().into_bytes(),
            units(u16::to_le_bytes, &marked),
            units(u16::to_be_bytes, &marked),
            units(u16::to_le_bytes, &text),
            latin,
        ] {
            assert_eq!(brief(&read(bytes).unwrap().table), "Été: à 1; ç 2");
        }
    }
}

#[test]
fn workbooks_give_the_clean_table() {
    for file in ["regions.xlsx", "regions.ods"] {
        let imported = read(bytes(&format!("tests/data/workbooks/{file}"))).unwrap();
        assert_eq!(imported.table, read(bytes("tests/data/inputs/clean.csv")).unwrap().table);
        assert!(imported.notes[0].contains("“Data”"));
    }
}

#[test]
fn limits_are_kept_and_named() {
    let rows = |keys: usize, scenarios: usize| {
        (0..keys)
            .map(|key| format!("key{key}{}\n", format!(",{}", key % 97 + 1).repeat(scenarios)))
            .collect::<Vec<_>>()
            .concat()
    };
    assert_eq!(read(rows(5000, 64)).unwrap().table.keys().len(), 5000);
    assert!(read(rows(5001, 1)).unwrap_err().contains("5000"));
    assert!(read(rows(100, 65)).unwrap_err().contains("64"));
    assert!(read("1,".repeat(import::MAX_BYTES / 2)).unwrap_err().contains("too many cells"));
    assert!(read(vec![b' '; import::MAX_BYTES + 1]).unwrap_err().contains("32 MB"));
    let zipped = |content: &[u8]| {
        let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
        zip.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
        zip.finish().unwrap().into_inner()
    };
    assert!(read(zipped(&vec![b' '; import::MAX_BYTES + 1])).unwrap_err().contains("unpacks"));
    let repeated = br#"<table:table-row table:number-rows-repeated="9000">
        <table:table-cell table:number-columns-repeated="9000" office:value="1"/></table:table-row>"#;
    assert!(read(zipped(repeated)).unwrap_err().contains("too many cells"));
}

#[test]
fn texts_are_counted_by_each_unit() {
    let counted = |unit: Unit, keep: bool, text: &str| {
        let mut counting = Counting::default();
        (counting.unit, counting.keep_case, counting.keep_accents, counting.most_keys) =
            (unit, keep, keep, 4);
        brief(&count(&[("t", text.as_bytes())], counting).unwrap().table)
    };
    assert_eq!(counted(Unit::Letters, false, "Ée\u{301} æ!"), "t: a 1; e 3");
    assert_eq!(counted(Unit::Letters, true, "Ée\u{301}é"), "t: É 1; é 2");
    assert_eq!(counted(Unit::Characters, true, "👩‍🏫 \r\n\n"), "t: \n 2;   1; 👩‍🏫 1");
    assert_eq!(counted(Unit::Words, false, "Don't stop, don't. A b c d d"), "t: a 1; b 1; d 2; don't 2");
    assert_eq!(counted(Unit::Bytes, true, "\0\0é"), "t: 0x00 2; 0xA9 1; 0xC3 1");
}

proptest! {
    #![proptest_config(config(4000))]

    #[test]
    fn any_bytes_give_a_table_or_a_message(
        bytes in prop_oneof![
            any::<Vec<u8>>(),
            "([-,;:|\t\n\n\r\" .%=\\[\\]{}]|[0-2]|a|b|é|key|Total|rank|year){0,40}".prop_map(String::into_bytes),
            "[\\[{](\"(a|b|keys|data|columns|weights|scenarios)\":|[\\[\\]{},]|1|\\[\\]|\\{\\}|null){0,14}[\\]}]".prop_map(String::into_bytes),
        ],
        (transpose, header) in any::<(Option<bool>, Option<bool>)>(),
        (key_column, columns) in (prop::option::weighted(0.2, 0..4_usize), prop::option::weighted(0.2, prop::collection::vec(0..4_usize, 0..3))),
    ) {
        let mut options = Options::default();
        (options.transpose, options.header, options.key_column, options.columns) = (transpose, header, key_column, columns);
        match import::read(&bytes, &options) {
            Ok(imported) => prop_assert!(imported.table.weights().iter().flatten().all(|weight| weight.is_finite() && *weight >= 0.0)),
            Err(error) => prop_assert!(error.to_string().ends_with('.')),
        }
    }

    #[test]
    fn a_damaged_workbook_gives_a_table_or_a_message(place: prop::sample::Index, byte: u8, is_ods: bool) {
        let mut file = bytes(if is_ods { "tests/data/workbooks/regions.ods" } else { "tests/data/workbooks/regions.xlsx" });
        *place.get_mut(&mut file) = byte;
        prop_assert!(read(file).map_or_else(|error| error.ends_with('.'), |imported| imported.table.keys().len() == 4));
    }
}

#[test]
fn a_project_file_gives_its_ticked_scenarios_or_its_preset() {
    let table = |members: &str| {
        let file = format!(r#"{{"format":"robust-trees",{members}}}"#);
        read(file).map(|imported| imported.table)
    };
    let own = r#""version":1,"table":{"scenarios":["x","y"],"off":[0],"rows":[["a","?","1/4"]]}"#;
    assert_eq!(table(own).unwrap().weights(), [[0.25]]);
    let preset = table(r#""version":1,"preset":"three-languages","choices":{"metric":"regret"}"#).unwrap();
    assert_eq!((preset.keys().len(), preset.scenarios().len()), (26, 3));
    assert!(table(r#""version":5"#).unwrap_err().contains("newer"));
    assert!(table(r#""version":1"#).unwrap_err().contains("neither a table nor a preset"));
}
