//! How Canvas and Moodle import a file, after the sources that `docs/teachers.md` names. It shares no code with the writers.

use std::collections::BTreeMap;

use regex::Regex;

/// A student as the host knows them.
#[derive(Debug, Clone)]
pub struct Enrolled {
    /// Canvas's user id, and Moodle's number for the participant.
    pub id: u64,
    pub name: String,
    pub number: String,
    pub email: String,
}

/// Each student's mark, by their id.
pub type Grades = BTreeMap<u64, usize>;

fn cells(file: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(file.as_bytes());
    let rows: Vec<Vec<String>> =
        reader.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect();
    let is_formula = |cell: &String| cell.trim_start().starts_with(['=', '+', '-', '@']);
    assert!(!rows.iter().flatten().any(is_formula), "{file}");
    rows
}

fn enter(grades: &mut Grades, student: &Enrolled, mark: &str) {
    assert_eq!(grades.insert(student.id, mark.parse().unwrap()), None, "{student:?} has two rows");
}

/// Canvas reads any cell of digits, points and commas as a number, and keeps only the last separator.
fn as_canvas_reads(cell: String) -> String {
    let is_number = cell.chars().all(|c| c.is_ascii_digit() || ".,".contains(c));
    match cell.rsplit_once(['.', ',']).filter(|_| is_number) {
        Some((whole, decimals)) => format!("{}.{decimals}", whole.replace(['.', ','], "")),
        None => cell,
    }
}

/// The assignment's title, what it is worth, and the marks. Canvas asks about a student whom it cannot find.
pub fn canvas(file: &str, course: &[Enrolled]) -> Result<(String, usize, Grades), String> {
    let mut rows =
        cells(file).into_iter().map(|row| row.into_iter().map(as_canvas_reads).collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let expected = ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"];
    if !header.iter().take(5).eq(expected) {
        return Err("Invalid header row".to_owned());
    }
    let totals = Regex::new("(Current|Final) (Score|Points|Grade)|Override (Score|Grade)").unwrap();
    let titles: Vec<&String> = header[5..].iter().filter(|title| !totals.is_match(title)).collect();
    let [title] = titles[..] else { return Err(format!("It offers the assignments {titles:?}")) };
    let column = header.iter().position(|other| other == title).unwrap();
    let (mut worth, mut grades) = (0, Grades::new());
    for row in rows {
        if row[0].contains("Points Possible") {
            worth = row[column].parse().unwrap();
            continue;
        }
        let by = |field: fn(&Enrolled) -> String, column: usize| {
            course.iter().find(|one| field(one) == row[column])
        };
        let student = by(|one| one.id.to_string(), 1)
            .or(by(|one| one.number.clone(), 2))
            .or(by(|one| one.email.clone(), 3))
            .or(by(|one| one.name.clone(), 0));
        enter(&mut grades, student.ok_or(format!("Who is {row:?}?"))?, &row[column]);
    }
    Ok((title.clone(), worth, grades))
}

/// The teacher maps the first column to the field that it names, and the last to the assignment.
pub fn moodle(file: &str, course: &[Enrolled]) -> Result<Grades, String> {
    let rows = cells(file);
    let field = match rows[0][0].as_str() {
        "ID number" => |one: &Enrolled| one.number.clone(),
        "Email address" => |one: &Enrolled| one.email.clone(),
        other => return Err(format!("Moodle cannot match on {other}")),
    };
    let (mut grades, mut student) = (Grades::new(), None);
    for row in &rows[1..] {
        // After a cell that PHP calls empty, the student of the row before gets the mark.
        if !["", "0"].contains(&row[0].trim()) {
            student = course.iter().find(|one| field(one) == row[0].trim());
        }
        enter(&mut grades, student.ok_or(format!("Moodle stops at {row:?}"))?, row.last().unwrap());
    }
    Ok(grades)
}
