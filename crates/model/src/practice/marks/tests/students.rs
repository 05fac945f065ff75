//! One row for each student.

use super::super::sender::{Sender, senders};
use super::*;

/// A file's path, and its result's seed, name, student number and points.
type Handed<'a> = (&'a str, u32, &'a str, &'a str, usize);

fn marks_of(handed: &[Handed]) -> Marks {
    let file = |&(path, seed, name, contact, right): &Handed| {
        (path.to_owned(), result(homework(), seed, name, contact, right).to_json())
    };
    marked(vec![("all.zip", zipped(&handed.iter().map(file).collect::<Vec<_>>()))])
}

/// Each row as its name, its points, the number of its results, and a `?` for each doubt.
fn rows(marks: &Marks) -> Vec<String> {
    let line = |row: &Row| {
        let doubts = "?".repeat(row.doubts.len());
        format!("{} {} of {}{doubts}", row.signature().name, row.counted.total(), row.results.len())
    };
    class(marks).rows.iter().map(line).collect()
}

#[test]
fn a_path_names_its_sender_only_as_a_host_writes_it() {
    for (path, sender) in [
        ("doejo_4711_900_Homework-Jo.json", Some(Sender::Canvas(4711))),
        ("all/müllerjo_LATE_4711_900_my_1_2_file.json", Some(Sender::Canvas(4711))),
        ("doejo_4711_text.html", Some(Sender::Canvas(4711))),
        ("doejo_LATE_4711_link.html", Some(Sender::Canvas(4711))),
        ("anon_12345_900_result.json", None),
        ("LATE_anon_12345_900_result.json", None),
        ("Jo Doe_88_assignsubmission_file/week_3_1_jo.json", Some(Sender::Moodle(88))),
        ("Jo Doe_88_assignsubmission_onlinetext_onlinetext.html", Some(Sender::Moodle(88))),
        ("Week_3_1_jo.json", None),
        ("jo_4711_result.json", None),
        ("jo_12345678901234567_900_result.json", None),
    ] {
        assert_eq!(senders(&[(path, &Progress::new(homework(), 1))], true), [sender], "{path}");
    }
}

#[test]
fn a_zip_that_comes_again_with_late_work_doubles_nothing() {
    let (jo, al) = (("jo_11_1_a.json", 1, "Jo", "1", 1), ("al_12_2_a.json", 2, "Al", "2", 2));
    let mut marks = marks_of(&[jo, al]);
    marks.add(marks_of(&[
        al,
        ("jo_LATE_11_3_a.json", 1, "Jo", "1", 2),
        ("bo_LATE_13_4_a.json", 3, "Bo", "3", 0),
    ]));
    assert_eq!(rows(&marks), ["Al 2 of 1", "Bo 0 of 1", "Jo 2 of 2"]);
    assert!(class(&marks).summary().starts_with("3 students, with an average of 1.3 out of 2."));
}

#[test]
fn the_surest_sign_tells_who_is_one_student() {
    let cases: [([Handed; 2], &[&str]); 13] = [
        // The same number, on another device.
        ([("a", 1, "Jo", "1", 2), ("b", 2, " jo", "１", 1)], &["Jo 2 of 2"]),
        ([("a", 1, "Jo Doe", "1", 2), ("b", 2, "Doe, J.", "1", 1)], &["Jo Doe 2 of 2?"]),
        // One of the two has mistyped a number.
        ([("a", 1, "Jo Doe", "1", 2), ("b", 2, "Al Doe", "1", 1)], &["Al Doe 1 of 1?", "Jo Doe 2 of 1?"]),
        ([("jo_11_5_a", 1, "Jo", "", 2), ("jo_11_6_a", 2, "Jo", "", 1)], &["Jo 2 of 2"]),
        ([("a", 1, "Jo", "", 2), ("b", 1, "Jo", "1", 1)], &["Jo 2 of 2?"]),
        ([("a", 1, "Jo", "1", 2), ("b", 2, "Jo", "2", 1)], &["Jo 2 of 1", "Jo 1 of 1"]),
        ([("a", 1, "Jo", "1", 2), ("b", 1, "Al", "2", 2)], &["Al 2 of 1?", "Jo 2 of 1?"]),
        // With only a name, the exercises or the host decide.
        ([("a", 1, "Jo", "", 1), ("b", 1, "Jo", "", 2)], &["Jo 2 of 2"]),
        ([("a", 1, "Jo", "", 2), ("b", 2, "Jo", "", 1)], &["Jo 2 of 1?", "Jo 1 of 1?"]),
        ([("jo_1_5_a", 1, "Jo", "", 2), ("jo_2_6_a", 2, "Jo", "", 1)], &["Jo 2 of 1", "Jo 1 of 1"]),
        (
            [
                ("Jo_1_assignsubmission_file/a", 1, "Jo", "", 2),
                ("Jo_1_assignsubmission_file/b", 2, "Jo", "", 1),
            ],
            &["Jo 2 of 2"],
        ),
        // Another student hands in the very same file.
        ([("jo_11_5_a", 1, "Jo", "1", 2), ("al_12_6_a", 1, "Jo", "1", 2)], &["Jo 2 of 1??", "Jo 2 of 1??"]),
        ([("jo_11_5_a", 1, "Jo", "1", 1), ("by mail", 1, "Jo", "1", 2)], &["Jo 2 of 2"]),
    ];
    for (handed, expected) in cases {
        assert_eq!(rows(&marks_of(&handed)), expected, "{handed:?}");
    }
}

#[test]
fn names_that_only_look_like_those_of_canvas_give_no_id() {
    let has_ids = |paths: &[&str], is_zip: bool| {
        let results = [("Jo", "20231234"), ("Al", "20235678")]
            .map(|(name, number)| result(homework(), 1, name, number, 0).choices.handed_in.unwrap());
        let signed: Vec<(&str, &Progress)> = paths.iter().copied().zip(&results).collect();
        senders(&signed, is_zip).iter().any(Option::is_some)
    };
    assert!(has_ids(&["jo_11_5_a.json", "al_12_6_a.json"], false));
    assert!(!has_ids(&["result_2025_10_07.json"], false));
    assert!(!has_ids(&["week_3_1_jo.json", "week_3_2_al.json"], true));
    assert!(!has_ids(&["jo_1234_1_a.json", "al_5678_1_a.json"], true));
    assert!(!has_ids(&["jo_20231234_1_a.json", "al_20235678_2_a.json"], true));
    assert!(!has_ids(&["hw_3_2025_jo.json", "Homework-Al.json"], true));
}

#[test]
fn a_later_result_gets_a_correction_only_for_the_same_slip_of_the_same_student() {
    let signed = |later: Handed| {
        let mut marks = marks_of(&[("jo_11_5_a", 1, "jo", "9", 1)]);
        marks.change_shown(|results| results.correct(0, &Signature::new("Jo Doe", "1")));
        marks.add(marks_of(&[later]));
        marks.homeworks[0].all[1].signature().clone()
    };
    assert_eq!(signed(("jo_11_6_a", 2, "Joey", "9", 2)), Signature::new("Joey", "1"));
    assert_eq!(signed(("jo_11_6_a", 2, "jo", "2", 2)), Signature::new("Jo Doe", "2"));
    assert_eq!(signed(("by mail", 1, "jo", "9", 2)), Signature::new("jo", "9"));
}

#[test]
fn a_correction_does_not_split_a_row() {
    let mut marks = marks_of(&[("a", 1, "Jo Doe", "9", 2), ("b", 2, "Doe, J.", "9", 1)]);
    marks.change_shown(|results| results.correct(0, &Signature::new("Jo Doe", "1")));
    assert_eq!(rows(&marks), ["Jo Doe 2 of 2?"]);
}

#[test]
fn a_student_who_has_mended_a_number_is_not_called_a_copier() {
    let mut marks = marks_of(&[("a", 1, "Jo", "9", 1), ("b", 1, "Jo", "1", 2)]);
    assert!(
        class(&marks)
            .rows
            .iter()
            .all(|row| row.doubts.len() == 1 && row.doubts[0].starts_with("This may be the same student"))
    );
    assert_eq!(Gradebook::ALL.map(|book| book.upload(&class(&marks)).csv), [None, None]);
    marks.change_shown(|results| results.correct(0, &Signature::new("Jo", "1")));
    assert_eq!(rows(&marks), ["Jo 2 of 2"]);
}

#[test]
fn what_the_teacher_chooses_corrects_and_removes_outlasts_more_files() {
    let handed =
        [("a", 1, "Jo", "9", 0), ("b", 1, "Jo", "9", 1), ("c", 2, "Al", "9", 2), ("d", 3, "Test", "5", 0)];
    let mut marks = marks_of(&handed);
    assert_eq!(rows(&marks), ["Al 2 of 1?", "Jo 1 of 2?", "Test 0 of 1"]);
    marks.change_shown(|results| {
        results.correct(1, &Signature::new("Jo Doe", "1"));
        results.choose(0);
        results.remove(3);
    });
    assert_eq!(rows(&marks), ["Al 2 of 1", "Jo Doe 0 of 2"]);
    marks.add(marks_of(&[&handed[..], &[("e", 1, "Jo", "9", 2)]].concat()));
    assert_eq!(rows(&marks), ["Al 2 of 1", "Jo Doe 0 of 3"]);
    assert_eq!(class(&marks).rows[1].choice.as_deref(), Some("You chose it from 3 results. The best has 2."));
    marks.change_shown(|results| {
        results.remove(0);
        results.bring_back(3);
    });
    assert_eq!(rows(&marks), ["Al 2 of 1", "Jo Doe 2 of 2", "Test 0 of 1"]);
}
