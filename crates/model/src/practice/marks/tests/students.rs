//! One row for each student.

use super::super::sender::Sender;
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
        assert_eq!(Sender::of(path), sender, "{path}");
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
    let cases: [([Handed; 2], &[&str]); 10] = [
        // The same number, on another device.
        ([("a", 1, "Jo", "1", 2), ("b", 2, " jo", "１", 1)], &["Jo 2 of 2"]),
        // The same number under another name may be a slip.
        ([("a", 1, "Jo", "1", 2), ("b", 2, "Al", "1", 1)], &["Jo 2 of 2?"]),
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
fn a_name_that_only_looks_like_one_of_canvas_gives_no_id() {
    let marks = marks_of(&[
        ("week_3_1_jo.json", 1, "Jo", "1", 2),
        ("week_3_2_al.json", 2, "Al", "2", 2),
        ("bo_4711_1_a.json", 3, "Bo", "4711", 2),
    ]);
    assert_eq!(class(&marks).rows.iter().map(|row| row.sender).collect::<Vec<_>>(), [None; 3]);
}

#[test]
fn what_the_teacher_chooses_corrects_and_removes_outlasts_more_files() {
    let handed =
        [("a", 1, "Jo", "9", 0), ("b", 1, "Jo", "9", 1), ("c", 2, "Al", "9", 2), ("d", 3, "Test", "5", 0)];
    let mut marks = marks_of(&handed);
    assert_eq!(rows(&marks), ["Al 2 of 3?", "Test 0 of 1"]);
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
