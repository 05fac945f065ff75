use std::io::{Cursor, Write};

use super::*;
use crate::practice::{Contact, Kind};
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

fn zipped(files: &[(&str, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn marked(files: Vec<(&str, Vec<u8>)>) -> Marks {
    let files = files.into_iter().map(|(name, bytes)| Arc::new((name.to_owned(), bytes.into())));
    Mark(files.collect()).work(&mut |_| ()).unwrap()
}

#[test]
fn files_links_and_zips_make_one_list_and_no_bad_file_sinks_it() {
    let link = format!("https://example.org/{}", result(homework(), 2, "", "00123", 1).to_link().unwrap());
    let zip = zipped(&[
        (
            "Student A_11_assignsubmission_file/result.json",
            result(homework(), 1, "=A", "20231234", 2).to_json(),
        ),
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
    let again = result(homework(), 6, " student  b", "6", 0).to_json().into();
    let marks = marked(vec![
        ("cut.json", cut),
        ("other.json", other),
        ("all.ZIP", zip),
        ("b.json", again),
        ("bad.zip", vec![1]),
    ]);
    assert_eq!(marks.lists.iter().map(|list| list.rows.len()).collect::<Vec<_>>(), [4, 1]);
    assert_eq!(
        marks.faults.iter().map(|fault| fault.split(':').next().unwrap()).collect::<Vec<_>>(),
        ["“cut.json”", "“essay.txt”", "“bad.zip”"]
    );
    let list = &marks.lists[0];
    assert!(
        list.summary()
            .starts_with("4 results, with an average of 1.0 out of 2. The class found exercise 2 (")
    );
    assert_eq!(list.result(1).unwrap().name, "Student B");
    assert!(list.has_guarded_number() && !marks.lists[1].has_guarded_number());
    let csv = list.records().csv();
    let lines: Vec<&str> = csv.lines().collect();
    assert_eq!(lines[0], "\u{feff}Name,Student number,Exercise 1,Exercise 2,Total,Out of,File,Notes");
    for (line, (start, doubt)) in lines[1..].iter().zip([
        ("'=A,20231234,1,1,2,2,Student A_11", "same exercises as the result of “studentc”"),
        ("Student B,'00123,1,0,1,2,", "This name is on 2 results."),
        ("student  b,6,0,0,0,2,b.json", "This name is on 2 results."),
        ("studentc,3@example.org,1,0,1,2,", "same exercises as the result of “=A”"),
    ]) {
        assert!(line.starts_with(start) && line.contains(doubt), "{line}");
    }
}

#[test]
fn a_wrong_or_helped_answer_earns_no_point() {
    let mut state = result(homework(), 1, "A", "1", 2);
    let work = &mut state.choices.handed_in.as_mut().unwrap().work;
    (work[0].answer.texts, work[1].helped) = (vec!["1".to_owned()], true);
    assert_eq!(marked(vec![("a.json", state.to_json().into())]).lists[0].rows[0].points, [false, false]);
}

#[test]
fn past_a_limit_the_list_says_what_it_left_out() {
    let json = result(homework(), 1, "A", "1", 0).to_json();
    let marks = marked(vec![("a.json", json.into()); MOST_RESULTS + 1]);
    assert_eq!(
        (marks.lists[0].rows.len(), &marks.faults[0][..23]),
        (MOST_RESULTS, "There are 1001 results.")
    );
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
    let json = include_str!("../../../../../tests/data/saved/v3-class.json");
    let state = State::from_json(json.as_bytes()).unwrap();
    assert_eq!(state.choices.carried, state.choices.handed_in);
    assert_eq!(state.choices.homework.unwrap().asks_for, Some(Contact::Email));
    let row = &marked(vec![("a.json", json.into())]).lists[0].rows[0];
    assert!(row.contact == "student@example.org" && row.total() > 0);
}
