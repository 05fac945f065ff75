//! The flags and fields of `solve`, which scripts rely on.

#[path = "../../examples/solve.rs"]
#[expect(dead_code, reason = "the tests call `run`, and leave out `main`")]
mod example;

use serde_json::{Value, json};

fn solve(line: &str) -> Result<Value, String> {
    let arguments = line.split(' ').map(Into::into).collect();
    example::run(pico_args::Arguments::from_vec(arguments)).map_err(|error| error.to_string())
}

#[test]
fn reads_in_key_order() {
    let read = solve("tests/data/inputs/ranked.md --read").unwrap();
    assert_eq!((&read["keys"], &read["scenarios"]), (&json!(["ash", "elm", "oak"]), &json!(["Count"])));
    assert_eq!(read["weights"], json!([[950.0, 6650.0, 12400.0]]));
    assert!(read["notes"].to_string().contains("Rank"));
    assert_eq!(
        solve("tests/data/inputs/ranked.md --read --columns 3,4").unwrap()["scenarios"],
        json!(["Count", "Share"])
    );
}

#[test]
fn reads_one_table_of_a_document_or_all() {
    let read =
        |sheet: &str| solve(&format!("tests/data/tables-in-files/two-tables.md --read --sheet {sheet}"));
    assert_eq!(read("2").unwrap()["keys"], json!(["a", "b", "d"]));
    assert_eq!(read("all").unwrap()["weights"], json!([[7.0, 12.0, 3.0, 0.0], [2.0, 5.0, 0.0, 8.0]]));
    assert!(read("3").unwrap_err().contains("There is no table 3"));
}

#[test]
fn prints_three_trees() {
    let solved = solve("data/three-keys.csv --metric regret").unwrap();
    assert_eq!(
        (&solved["keys"], &solved["scenarios"], &solved["optima"]),
        (&json!(["a", "b", "c"]), &json!(["F1", "F2"]), &json!([1.25, 16.0 / 9.0]))
    );
    let exact = &solved["trees"]["exact"];
    assert_eq!(
        [&exact["levels"], &exact["regret"], &exact["lower_bound"], &exact["proved"]],
        [&json!([2, 3, 1]), &json!(0.25), &json!(0.25), &json!(true)]
    );
    assert!(exact["millis"].is_number());
    let quick = solve("data/cormen.csv --tree huffman --raw --seconds 0").unwrap();
    assert!(quick["trees"].get("exact").is_none());
    for tree in ["robust", "mean"].map(|name| &quick["trees"][name]) {
        assert_eq!(
            [&tree["levels"], &tree["cost"], &tree["ratio"], &tree["regret"]],
            [&json!([1, 3, 3, 3, 4, 4]), &json!(224.0), &json!(1.0), &json!(0.0)]
        );
    }
}

#[test]
fn prints_fronts() {
    let groups = solve("--groups 01").unwrap();
    assert_eq!(
        groups["front"],
        json!([{ "regret": [0, 1], "levels": [1, 2] }, { "regret": [1, 0], "levels": [2, 1] }])
    );
    let every = solve("--every 3 3").unwrap();
    assert_eq!(every["front"][1]["regret"], json!([1, 4]));
    let pair = solve("data/three-keys.csv --front F2 F1 --raw").unwrap();
    assert_eq!(pair["front"][0], json!({ "costs": [16.0 / 9.0, 1.75], "levels": [2, 1, 2] }));
    assert!([groups, every, pair].iter().all(|printed| printed["millis"].is_number()));
}

#[test]
fn names_what_is_wrong() {
    let cases = [
        ("data/three-keys.csv --tree oak", "bst or huffman"),
        ("data/three-keys.csv --seconds -1", "not negative"),
        ("data/three-keys.csv --front F1 F9", "“F9”"),
        ("data/three-keys.csv --fast", "--fast"),
        ("no-such-file", "no-such-file"),
        ("--every 3", "two values"),
        ("--groups 0x", "Character 2"),
    ];
    for (line, cause) in cases {
        assert!(solve(line).unwrap_err().contains(cause), "{line}");
    }
}

#[test]
fn takes_gaps_a_limit_and_a_given_tree() {
    let near = |value: &Value, want: f64| (value.as_f64().unwrap() - want).abs() < 5e-4;
    let [csv, json] = ["data/rust-keywords.csv", "tests/data/reference/tables/rust-keywords.json"]
        .map(|file| solve(&format!("{file} --read")).unwrap());
    assert!(["keys", "scenarios", "weights", "gaps"].iter().all(|field| csv[field] == json[field]));
    assert_eq!(json["gaps"][7].as_array().unwrap().len(), 38);
    assert!(solve("data/three-keys.csv --read").unwrap().get("gaps").is_none());
    assert!(near(&solve("data/rust-keywords.csv --misses leaf").unwrap()["trees"]["exact"]["ratio"], 1.0706));
    assert!(solve("data/rust-keywords.csv --tree huffman").unwrap()["notes"].to_string().contains("ignored"));
    assert!(solve("data/european-letters.csv --max-level 4").unwrap_err().ends_with("that works is 5."));
    let line =
        "data/http-headers.csv --tree huffman --max-level 15 --seconds 0 --given data/hpack-lengths.csv";
    let trees = &solve(line).unwrap()["trees"];
    assert!(near(&trees["given"]["cost"], 5.984));
    assert_eq!([&trees["given"]["within_limit"], &trees["mean"]["within_limit"]], [false, true]);
}

#[test]
fn reads_several_files_and_keeps_the_heaviest_keys() {
    let read = solve("data/cormen.csv data/three-keys.csv --read --keep 2 --rest gaps").unwrap();
    assert_eq!(read["scenarios"], json!(["cormen", "three-keys: F1", "three-keys: F2"]));
    assert_eq!((&read["keys"], &read["gaps"][0]), (&json!(["a", "c"]), &json!([0.0, 13.0, 30.0])));
    assert!(solve("data/cormen.csv --rest gaps").unwrap_err().contains("--keep"));
}

#[test]
fn ceilings_hold_for_the_exact_tree_and_the_model() {
    let with = |flags: &str| solve(&format!("data/european-letters.csv {flags}"));
    let held = with("--ceiling Finnish=1.01").unwrap();
    assert!((held["trees"]["exact"]["lower_bound"].as_f64().unwrap() - 1.127_933_86).abs() < 1e-6);
    assert!(with("--ceiling Finnish=1.01 --lp interval").unwrap()["lp"].to_string().contains("ceiling_4:"));
    let clash = with("--ceiling English=1.005 --ceiling Dutch=2 --ceiling Finnish=1.005");
    assert_eq!(clash.unwrap_err(), "No tree meets the ceilings of “English” and “Finnish”.");
    assert_eq!(with("--ceiling Klingon=1 --lp paper").unwrap_err(), "There is no scenario named “Klingon”.");
    assert!(with("--ceiling Finnish=lots").unwrap_err().contains("such as Finnish=1.01"));
}

#[test]
fn a_code_has_a_base_and_may_drop_unused_keys() {
    let lengths = |flags: &str| {
        solve(&format!("data/{flags} --tree huffman"))
            .map(|solved| solved["trees"]["exact"]["levels"].clone())
    };
    assert_eq!(lengths("cormen.csv --base 3"), Ok(json!([1, 2, 2, 1, 3, 3])));
    let dropped = lengths("http-headers.csv --unused drop --metric cost").unwrap();
    assert_eq!(dropped.as_array().unwrap().iter().filter(|length| **length == 0).count(), 163);
    let model = solve("data/cormen.csv --tree huffman --base 3 --lp paper").unwrap();
    assert!(model["lp"].as_str().unwrap().contains("- 3 inner_1"));
    let front = solve("data/three-keys.csv --tree huffman --base 3 --front F1 F2").unwrap();
    assert_eq!(front["front"], json!([{ "costs": [1.0, 1.0], "levels": [1, 1, 1] }]));
    for base in ["1", "17", "x"] {
        assert!(lengths(&format!("cormen.csv --base {base}")).unwrap_err().contains("from 2 to 16"));
    }
    assert!(solve("data/cormen.csv --base 3").unwrap_err().contains("--tree huffman"));
}
