mod gradebooks;
mod hosts;
mod students;

use std::io::{Cursor, Write};
use std::sync::Arc;

use robust_trees_core::job::Job;

use super::*;
use crate::practice::{Contact, Kind, Progress};
use crate::saved::State;

fn homework() -> Homework {
    Homework {
        id: 7,
        kinds: vec![Kind::Cell, Kind::Merge],
        count: 2,
        asks_for: Some(Contact::Number),
        ..Homework::default()
    }
}

/// With the first `right` exercises done.
fn result(homework: Homework, seed: u32, name: &str, contact: &str, right: usize) -> State {
    let mut result =
        Progress { name: name.to_owned(), contact: contact.to_owned(), ..Progress::new(homework, seed) };
    for at in 0..right {
        result.work[at].answer = result.homework.exercise(seed, at).model_answer().1;
        result.work[at].checked = true;
    }
    State::of_result(result)
}

fn zipped(files: &[(impl AsRef<str>, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        archive.start_file(path.as_ref(), zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn marked(files: Vec<(&str, Vec<u8>)>) -> Marks {
    let files = files.into_iter().map(|(name, bytes)| Arc::new((name.to_owned(), bytes.into())));
    Mark(files.collect()).work(&mut |_| ()).unwrap()
}

fn class(marks: &Marks) -> Class {
    Class::of(marks.shown().unwrap())
}

#[test]
fn files_links_and_zips_make_one_list_and_no_bad_file_sinks_it() {
    let link = format!("https://example.org/{}", result(homework(), 2, "", "00123", 1).to_link().unwrap());
    let mut guessed = result(homework(), 1, "=A", "20231234", 2);
    guessed.choices.handed_in.as_mut().unwrap().work[1].mistakes = 7;
    let zip = zipped(&[
        ("Student A_11_assignsubmission_file/result.json", guessed.to_json()),
        (
            "Student B_12_assignsubmission_onlinetext/onlinetext.html",
            format!("<a href=\"{link}\">{link}</a>"),
        ),
        ("studentc_LATE_13_900_result.json", result(homework(), 1, "", "3@example.org", 1).to_json()),
        ("__MACOSX/._result.json", String::new()),
        ("essay.txt", "Sorry".to_owned()),
    ]);
    let cut = result(homework(), 4, "Cut", "", 0).to_json()[..90].into();
    let other = result(Homework { id: 8, ..homework() }, 5, "Other", "5", 0).to_json().into();
    let namesake = result(homework(), 6, " student  b", "6", 0).to_json().into();
    let marks = marked(vec![
        ("cut.json", cut),
        ("other.json", other),
        ("all.ZIP", zip),
        ("b.json", namesake),
        ("bad.zip", vec![1]),
    ]);
    assert_eq!(marks.homeworks.iter().map(|results| results.all.len()).collect::<Vec<_>>(), [4, 1]);
    assert_eq!(
        marks.faults.iter().map(|fault| fault.split(':').next().unwrap()).collect::<Vec<_>>(),
        ["“essay.txt”", "“bad.zip”", "“cut.json”"]
    );
    let class = class(&marks);
    assert!(
        class
            .summary()
            .starts_with("4 students, with an average of 1.0 out of 2. The class found exercise 2 (")
    );
    assert_eq!(marks.homeworks[0].answers(class.rows[1].place).unwrap().name, "Student B");
    assert!(class.has_guarded_number() && !Class::of(&marks.homeworks[1]).has_guarded_number());
    let csv = class.records().csv();
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(
        lines[0],
        "\u{feff}Name,Student number,Exercise 1,Exercise 2,Total,Out of,File,Notes,Wrong tries"
    );
    assert_eq!(lines.len(), 5);
    for (line, (start, end)) in lines[1..].iter().zip([
        (
            "'=A,20231234,1,1,2,2,Student A_11",
            "as the result that “studentc” handed in, so one may be a copy.\",7",
        ),
        ("Student B,'00123,1,0,1,2,", ",\"\",0"),
        ("student  b,6,0,0,0,2,b.json", ",\"\",0"),
        (
            "studentc,3@example.org,1,0,1,2,",
            "as the result that “Student A” handed in, so one may be a copy.\",0",
        ),
    ]) {
        assert!(line.starts_with(start) && line.ends_with(end), "{line}");
    }
}

#[test]
fn more_files_leave_the_same_homework_in_sight() {
    let file = |id: u32, seed: u32| {
        ("a.json", result(Homework { id, ..homework() }, seed, "A", "1", 0).to_json().into())
    };
    let mut marks = marked(vec![file(7, 1)]);
    marks.add(marked(vec![file(8, 2), file(8, 3)]));
    assert_eq!((marks.homeworks.len(), marks.shown().unwrap().homework.id), (2, 7));
}

#[test]
fn only_a_zip_with_a_result_has_results() {
    let has_results = |text: String| {
        let file = Arc::new(("a.zip".to_owned(), zipped(&[("a.txt", text)]).into()));
        HasResults(vec![file]).work(&mut |_| ()).unwrap()
    };
    assert!(has_results(result(homework(), 1, "A", "1", 0).to_json()) && !has_results("a,1\nb,2".to_owned()));
}

#[test]
fn the_frozen_list_of_version_4_opens_whole_and_a_newer_or_damaged_one_does_not() {
    let json = include_str!("../../../../../../tests/data/saved/v4-marks.json").trim_end();
    let kept = KeptMarks::restored(json).unwrap();
    let [written, frozen] =
        [&kept.to_json(), json].map(|json| serde_json::from_str::<serde_json::Value>(json).unwrap());
    assert_eq!(written, frozen);
    let marks = kept.open;
    let row = &class(&marks).rows[0];
    assert_eq!((row.signature().contact.as_str(), row.counted.total(), row.results.len()), ("0042", 1, 2));
    assert_eq!(marks.homeworks[0].answers(row.place).unwrap().total(), 1);
    for (old, new) in [("\"version\":4", "\"version\":5"), ("\"count\":2", "\"count\":3")] {
        assert_eq!(KeptMarks::restored(&json.replace(old, new)), None);
    }
}

#[test]
fn a_wrong_or_helped_answer_earns_no_point() {
    let mut state = result(homework(), 1, "A", "1", 2);
    let work = &mut state.choices.handed_in.as_mut().unwrap().work;
    (work[0].answer.texts, work[1].helped) = (vec!["1".to_owned()], true);
    assert_eq!(class(&marked(vec![("a.json", state.to_json().into())])).successes(), [0, 0]);
}

#[test]
fn past_a_limit_the_list_says_what_it_left_out() {
    let file = |seed: usize| ("a.json", result(homework(), seed as u32, "A", "1", 0).to_json().into());
    let mut added = marked((1..MOST_RESULTS).map(file).collect());
    added.add(marked(vec![file(0), file(MOST_RESULTS)]));
    for marks in [marked((0..=MOST_RESULTS).map(file).collect()), added] {
        assert_eq!(marks.homeworks[0].all.len(), MOST_RESULTS);
        assert_eq!(marks.faults, ["All results after the first 1000, which is the limit."]);
    }
    let names: Vec<String> = (0..70).map(|at| format!("{at}.txt")).collect();
    let zip = zipped(&names.iter().map(|name| (name.as_str(), " ".repeat(1 << 20))).collect::<Vec<_>>());
    assert!(marked(vec![("large.zip", zip)]).faults.last().unwrap().contains("more than 64 MB"));
}

#[test]
fn a_contact_or_carried_answers_need_version_3() {
    let older = Homework { asks_for: None, ..homework() };
    let is_3 = |state: State| state.to_json().contains("\"version\":3");
    assert!(is_3(State::of_homework(homework())) && is_3(result(homework(), 1, "A", "1", 0)));
    assert!(is_3(State::of_unfinished(Progress::new(older.clone(), 1))));
    assert!(!is_3(State::of_homework(older.clone())) && !is_3(result(older, 1, "A", "", 0)));
}

#[test]
fn the_frozen_sample_of_version_3_opens_whole() {
    let json = include_str!("../../../../../../tests/data/saved/v3-class.json");
    let state = State::from_json(json.as_bytes()).unwrap();
    assert_eq!(state.choices.carried, state.choices.handed_in);
    assert_eq!(state.choices.homework.unwrap().asks_for, Some(Contact::Email));
    let row = &class(&marked(vec![("a.json", json.into())])).rows[0];
    assert!(row.signature().contact == "student@example.org" && row.counted.total() > 0);
}
