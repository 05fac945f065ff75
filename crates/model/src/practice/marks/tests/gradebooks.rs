//! From the zips that the hosts make to the marks that they import.

use super::hosts::{self, Enrolled, Grades};
use super::*;
use crate::export::data::Records;

/// Two share a name, and the first one's student number is the last one's id.
fn course() -> Vec<Enrolled> {
    let students = [
        (11, "Jo Doe", "14"),
        (12, "Jo Doe", "0042"),
        (13, "Zoë O'Neil, Jr", "123456789012345"),
        (14, "Al", "s7-x"),
    ];
    let enrol = |(id, name, number): (u64, &str, &str)| Enrolled {
        id,
        name: name.to_owned(),
        number: number.to_owned(),
        email: format!("{id}.o'n+x@example.org"),
    };
    students.map(enrol).to_vec()
}

fn points(student: &Enrolled) -> usize {
    student.id as usize % 3
}

fn grades_of(ids: &[u64]) -> Grades {
    course().iter().filter(|one| ids.contains(&one.id)).map(|one| (one.id, points(one))).collect()
}

#[derive(Clone, Copy)]
enum Way {
    Canvas,
    Moodle,
    Mail,
}

/// The students take turns in handing in a file, a late file, a link as text, and a link as an address.
fn submission(way: Way, student: &Enrolled, result: &State) -> (String, String) {
    let Enrolled { id, name, .. } = student;
    let link = format!("https://example.org/{}", result.to_link().unwrap());
    let squashed: String = name.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    match (way, id % 4) {
        (Way::Canvas, 0) => (format!("{squashed}_{id}_90{id}_Homework-1.json"), result.to_json()),
        (Way::Canvas, 1) => (format!("{squashed}_LATE_{id}_90{id}_Homework.json"), result.to_json()),
        (Way::Canvas, 2) => {
            (format!("{squashed}_{id}_text.html"), format!("<p><a href=\"{link}\">{link}</a></p>"))
        }
        (Way::Canvas, _) => {
            (format!("{squashed}_{id}_link.html"), format!("<meta content=\"0; url={link}\">"))
        }
        (Way::Moodle, 0) => (format!("{name}_{id}_assignsubmission_file/Homework.json"), result.to_json()),
        (Way::Moodle, 1) => (format!("{name}_{id}_assignsubmission_file_Homework.json"), result.to_json()),
        (Way::Moodle, _) => {
            (format!("{name}_{id}_assignsubmission_onlinetext/onlinetext.html"), format!("<p>{link}</p>"))
        }
        (Way::Mail, _) => (format!("{id}.json"), result.to_json()),
    }
}

/// `sign` gives the name and the contact that a student types.
fn handed_in(way: Way, homework: &Homework, sign: impl Fn(&Enrolled) -> [String; 2]) -> Class {
    let submit = |one: &Enrolled| {
        let [name, contact] = sign(one);
        submission(way, one, &result(homework.clone(), one.id as u32, &name, &contact, points(one)))
    };
    class(&marked(vec![("all.zip", zipped(&course().iter().map(submit).collect::<Vec<_>>()))]))
}

fn rightly_signed(way: Way, asks_for: Option<Contact>) -> Class {
    handed_in(way, &Homework { asks_for, ..homework() }, |one| {
        let contact = asks_for.map(|kind| if kind == Contact::Email { &one.email } else { &one.number });
        [one.name.clone(), contact.cloned().unwrap_or_default()]
    })
}

/// The marks that the host has afterwards, and how many students the page said that it left out.
fn imported(book: Gradebook, class: &Class) -> (Grades, usize) {
    let Upload { csv, left_out, .. } = book.upload(class);
    let import = |file: String| match book {
        Gradebook::Canvas => {
            let (_, worth, grades) = hosts::canvas(&file, &course()).unwrap();
            assert_eq!(worth, class.homework.count);
            grades
        }
        Gradebook::Moodle => hosts::moodle(&file, &course()).unwrap(),
    };
    (csv.map(import).unwrap_or_default(), left_out.len())
}

#[test]
fn both_hosts_take_every_mark_by_number_or_email_however_it_was_handed_in() {
    for way in [Way::Canvas, Way::Moodle, Way::Mail] {
        for (contact, book) in [Contact::Number, Contact::Email]
            .into_iter()
            .flat_map(|kind| Gradebook::ALL.map(|book| (kind, book)))
        {
            assert_eq!(
                imported(book, &rightly_signed(way, Some(contact))),
                (grades_of(&[11, 12, 13, 14]), 0)
            );
        }
    }
}

#[test]
fn neither_host_takes_the_file_for_a_spreadsheet() {
    let class = rightly_signed(Way::Mail, Some(Contact::Number));
    let file = Records { rows: Vec::new(), ..class.records() }.csv();
    assert!(hosts::canvas(&file, &course()).is_err() && hosts::moodle(&file, &course()).is_err());
}

#[test]
fn names_alone_do_for_canvas_unless_two_are_alike_and_never_for_moodle() {
    assert_eq!(
        imported(Gradebook::Canvas, &rightly_signed(Way::Canvas, None)),
        (grades_of(&[11, 12, 13, 14]), 0)
    );
    let class = rightly_signed(Way::Moodle, None);
    assert_eq!(imported(Gradebook::Canvas, &class), (grades_of(&[13, 14]), 2));
    assert!(Gradebook::Canvas.upload(&class).to_check.iter().map(|(at, _)| at).eq(&[0, 3]));
    assert_eq!(imported(Gradebook::Moodle, &class), (Grades::new(), 4));
}

#[test]
fn canvas_asks_about_namesakes_whose_emails_are_not_their_logins() {
    let file = Gradebook::Canvas.upload(&rightly_signed(Way::Mail, Some(Contact::Email))).csv.unwrap();
    let course: Vec<Enrolled> =
        course().into_iter().map(|one| Enrolled { email: "login".to_owned(), ..one }).collect();
    assert!(hosts::canvas(&file, &course).unwrap_err().contains("11.o'n+x@example.org"));
}

#[test]
fn namesakes_are_pointed_out_before_saving_unless_the_host_tells_them_apart() {
    let pointed_out =
        |way| Gradebook::Moodle.upload(&rightly_signed(way, Some(Contact::Email))).to_check.len();
    assert_eq!([Way::Mail, Way::Moodle].map(pointed_out), [2, 0]);
}

#[test]
fn what_one_student_types_is_no_formula_and_costs_no_other_their_mark() {
    for typed in
        ["=1+1", "@x", "+41", "-1", "0", "12.345.678", "4 2", "'42", "jo@", "a,b", "", "Points Possible"]
    {
        let sign = |one: &Enrolled| match one.id {
            13 => [typed.to_owned(), typed.to_owned()],
            _ => [one.name.clone(), one.number.clone()],
        };
        for book in Gradebook::ALL {
            let class = handed_in(Way::Mail, &homework(), sign);
            assert_eq!(imported(book, &class), (grades_of(&[11, 12, 14]), 1), "{typed}");
        }
        assert_eq!(
            imported(Gradebook::Canvas, &handed_in(Way::Canvas, &homework(), sign)).0.len(),
            4,
            "{typed}"
        );
    }
}

#[test]
fn two_students_with_one_number_are_left_out_unless_canvas_knows_them() {
    let sign = |one: &Enrolled| {
        [one.name.clone(), if one.id == 14 { "0042".to_owned() } else { one.number.clone() }]
    };
    for (book, way) in Gradebook::ALL.into_iter().flat_map(|book| [(book, Way::Moodle), (book, Way::Mail)]) {
        assert_eq!(imported(book, &handed_in(way, &homework(), sign)), (grades_of(&[11, 13]), 2));
    }
    assert_eq!(
        imported(Gradebook::Canvas, &handed_in(Way::Canvas, &homework(), sign)),
        (grades_of(&[11, 12, 13, 14]), 0)
    );
}

#[test]
fn a_title_that_canvas_would_misread_gives_way_to_a_plain_one() {
    let in_canvas = |title: &str| {
        let homework = Homework { title: title.to_owned(), ..homework() };
        let class = handed_in(Way::Canvas, &homework, |one| [one.name.clone(), one.number.clone()]);
        hosts::canvas(&Gradebook::Canvas.upload(&class).csv.unwrap(), &course()).unwrap().0
    };
    assert_eq!(in_canvas("3: Trees, \"codes\""), "3: Trees, \"codes\"");
    assert_eq!(["=1+1", "1.2.3", "Final Score 2", "ID", ""].map(in_canvas), ["Homework"; 5]);
}
