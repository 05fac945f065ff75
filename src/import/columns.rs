//! What each column is for: keys, a scenario, or something derived from the others.

use std::collections::HashSet;

use super::frame::Frame;
use super::grid::Cell;
use super::words::Meaning;

/// A column of numbers.
#[derive(Debug, Clone)]
pub(super) struct Numbers {
    pub column: usize,
    pub values: Vec<f64>,
    pub percent: bool,
}

impl Numbers {
    fn sum(&self) -> f64 {
        self.values.iter().sum()
    }

    /// Half a unit of the last decimal that any of the values has.
    pub fn rounding(&self) -> f64 {
        let fits =
            |unit: &f64| self.values.iter().all(|value| ((value / unit).round() - value / unit).abs() < 1e-6);
        std::iter::successors(Some(1.0), |unit| Some(unit / 10.0)).take(10).find(fits).unwrap_or(1e-9)
            * 0.500_001
    }

    fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    fn follows(&self, expected: impl Iterator<Item = f64>, slack: f64) -> bool {
        self.values
            .iter()
            .zip(expected)
            .all(|(value, expected)| (value - expected).abs() <= slack + 1e-9 * value)
    }
}

fn count(frame: &Frame, column: usize, is: fn(&Cell) -> bool) -> usize {
    frame.column(column).filter(|cell| is(cell)).count()
}

/// Whether the column is text, and not numbers with a slip or two.
pub(super) fn is_text(frame: &Frame, column: usize) -> bool {
    count(frame, column, Cell::is_word) > 4 * count(frame, column, |cell| cell.is_number)
}

fn distinct(frame: &Frame, columns: &[usize]) -> usize {
    let cells = |row| {
        columns.iter().map(|&column| super::grid::Row::cell(row, column).text.as_str()).collect::<Vec<_>>()
    };
    frame.rows.iter().map(cells).collect::<HashSet<_>>().len()
}

/// Whether the column counts its rows, from 0 or 1.
fn counts_rows(frame: &Frame, column: usize) -> bool {
    let counts_from = |first: usize| {
        frame
            .column(column)
            .zip(first..)
            .all(|(cell, row)| cell.trimmed().trim_end_matches('.').parse() == Ok(row))
    };
    counts_from(0) || counts_from(1)
}

/// The column of keys, or none if the rows are only numbered.
pub(super) fn key_column(frame: &Frame) -> Option<usize> {
    let all = || 0..frame.width;
    let has_words =
        |&column: &usize| count(frame, column, Cell::is_word) > count(frame, column, |cell| cell.is_number);
    let is_index = |column: usize| Meaning::Index.fits(frame.heading(column));
    let is_weight = |column: usize| {
        Meaning::Weight.fits(frame.heading(column)) || Meaning::Share.fits(frame.heading(column))
    };
    let is_unique = |&column: &usize| distinct(frame, &[column]) == frame.rows.len();
    let texts = || all().filter(has_words).filter(|&column| !(is_index(column) && column > 0));
    let numbered =
        |column: usize| is_index(column) || frame.heading(column).is_empty() && counts_rows(frame, column);
    let names = all().filter(|&column| Meaning::Key.fits(frame.heading(column)));
    let found = names
        .clone()
        .find(has_words)
        .or_else(|| names.clone().next())
        .or_else(|| texts().find(is_unique))
        .or_else(|| texts().next());
    if found.is_some() || frame.width == 1 {
        return found;
    }
    let has_fractions = |column: usize| frame.column(column).any(|cell| cell.text.contains(['.', '/', '%']));
    if all().all(has_fractions) && frame.header.is_some() && !frame.heading(0).is_empty() {
        return None;
    }
    let skips_first = is_weight(0) && !is_weight(1)
        || frame.width > 2
            && frame.header.is_some()
            && numbered(0)
            && !has_fractions(1)
            && !is_weight(1)
            && !frame.heading(0).is_empty();
    Some(usize::from(skips_first))
}

/// The columns of keys and of scenario names, if the table has one row for each pair of them.
pub(super) fn long_form(frame: &Frame, key: Option<usize>) -> Option<(usize, usize)> {
    let is_label = |&column: &usize| {
        let heading = frame.heading(column);
        Some(column) == key
            || is_text(frame, column)
            || Meaning::Scenario.fits(heading)
            || Meaning::Key.fits(heading)
    };
    let labels: Vec<(usize, usize)> =
        (0..frame.width.min(8)).filter(is_label).map(|column| (column, distinct(frame, &[column]))).collect();
    let [(first, firsts), (second, seconds)] = labels[..] else { return None };
    let means = |meaning: Meaning, column: usize| meaning.fits(frame.heading(column));
    let is_named = means(Meaning::Scenario, first) && means(Meaning::Key, second)
        || means(Meaning::Key, first) && means(Meaning::Scenario, second);
    let pairs = distinct(frame, &[first, second]);
    if frame.width < 3 || pairs == firsts.max(seconds) && !(is_named && firsts.min(seconds) < pairs) {
        return None;
    }
    let first_has_keys = means(Meaning::Key, first)
        || !means(Meaning::Key, second)
            && (means(Meaning::Scenario, second) || !means(Meaning::Scenario, first) && firsts > seconds);
    Some(if first_has_keys { (first, second) } else { (second, first) })
}

/// Whether the column is a rank or an index, going by its heading or its place before the keys.
pub(super) fn is_index(frame: &Frame, column: usize, key: Option<usize>) -> bool {
    let is_whole = frame
        .column(column)
        .all(|cell| cell.trimmed().trim_end_matches(['.', '=']).bytes().all(|byte| byte.is_ascii_digit()));
    let heading = frame.heading(column);
    Meaning::Index.fits(heading) && is_whole
        || key.is_some_and(|key| column < key) && counts_rows(frame, column) && !Meaning::Weight.fits(heading)
}

/// Why `numbers` only repeats what is in `others`, if it does.
pub(super) fn derivation(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    let heading = frame.heading(numbers.column);
    let (rows, rounding) = (numbers.values.len(), numbers.rounding());
    let across = |row: usize| others.iter().map(|other| other.values[row]).sum::<f64>();
    if others.iter().filter(|other| other.sum() > 0.0).count() > 1 {
        let is_named = Meaning::Total.fits(heading);
        let slack = if is_named {
            rounding + others.iter().map(|other| other.rounding()).filter(|&part| part < 0.1).sum::<f64>()
        } else {
            0.0
        };
        if (is_named || rows >= 4 && others.iter().all(|other| other.column < numbers.column))
            && numbers.follows((0..rows).map(across), slack)
        {
            return Some("is the total of the others".to_owned());
        }
        if is_named && numbers.follows((0..rows).map(|row| across(row) / others.len() as f64), slack) {
            return Some("is the mean of the others".to_owned());
        }
    }
    others.iter().find_map(|other| {
        let name = frame.column_name(other.column);
        if restates(frame, numbers, other) {
            return Some(format!("restates {name} as shares"));
        }
        let running = |scale: f64| {
            other.values.iter().scan(0.0, move |sum, value| {
                *sum += value * scale;
                Some(*sum)
            })
        };
        let accumulates = rows >= 5
            && other.values[1..].iter().all(|&value| value > 0.0)
            && numbers.follows(running(1.0), 0.0);
        (accumulates || Meaning::Running.fits(heading) && numbers.values.is_sorted())
            .then(|| "is a running total".to_owned())
    })
}

/// Whether `shares` is `counts` as percentages or fractions. Two equal columns are two scenarios.
fn restates(frame: &Frame, shares: &Numbers, counts: &Numbers) -> bool {
    let is_marked = |numbers: &Numbers| numbers.percent || Meaning::Share.fits(frame.heading(numbers.column));
    if is_marked(counts) || counts.sum() == 0.0 || shares.sum() == 0.0 {
        return false;
    }
    let rounding = shares.rounding();
    let of_whole =
        |whole: f64| shares.follows(counts.values.iter().map(|count| count * whole / counts.sum()), rounding);
    if is_marked(shares) {
        // The list may be the top of a longer one, whose total is not known.
        let slack = rounding
            * (1.0
                + shares.values.len() as f64 * counts.values.iter().copied().fold(0.0, f64::max)
                    / counts.sum());
        return of_whole(100.0)
            || of_whole(1.0)
            || rounding < 0.1
                && shares
                    .follows(counts.values.iter().map(|count| count * shares.sum() / counts.sum()), slack);
    }
    counts.is_whole() && !shares.is_whole() && shares.values.len() >= 3 && (of_whole(100.0) || of_whole(1.0))
}
