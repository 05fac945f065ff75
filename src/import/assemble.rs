//! From a frame and the roles of its columns to a table.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use unicode_normalization::UnicodeNormalization;

use super::columns::{self, Numbers};
use super::frame::Frame;
use super::grid::{Cell, Grid};
use super::weights::{Marks, read_columns};
use super::words::Meaning;
use super::{Account, CORNER, ImportError, Options, refuse};
use crate::table::{GAP, MAX_KEYS, MAX_SCENARIOS, Table, TableError, clip, quoted, unused_name};

/// Columns past this many are refused before they are compared with each other.
const MAX_COLUMNS: usize = 3 * MAX_SCENARIOS;

pub(super) fn table(grid: Grid, options: &Options, account: &mut Account) -> Result<Table, ImportError> {
    let (named, separator) = (grid.named, grid.separator);
    let frame = Frame::new(grid, options, account)?;
    let exact = named && frame.heading(0) == CORNER;
    let shown = 0..frame.width.min(MAX_COLUMNS);
    account.columns = shown.clone().map(|column| clip(frame.heading(column), 40)).collect();
    account.sample = frame
        .rows
        .iter()
        .take(6)
        .map(|row| shown.clone().map(|column| clip(&row.cell(column).text, 40)).collect())
        .collect();
    if frame.width > MAX_COLUMNS {
        return Err(TableError::TooManyScenarios(frame.width - 1).into());
    }
    if let Some(column) =
        options.columns.iter().flatten().chain(&options.key_column).find(|&&column| column >= frame.width)
    {
        return refuse(format!(
            "There is no column {}: the table has {}.",
            column.saturating_add(1),
            frame.width
        ));
    }
    if frame.rows.is_empty() && !exact {
        return refuse("The table has a header and no rows.");
    }
    let mut key = if exact {
        options.key_column.or(Some(0))
    } else {
        options.key_column.or_else(|| columns::key_column(&frame))
    };
    let mut scenario = None;
    if let Some((keys, scenarios)) = columns::long_form(&frame, key).filter(|_| !exact) {
        let (keys, scenarios) =
            if options.key_column == Some(scenarios) { (scenarios, keys) } else { (keys, scenarios) };
        (key, scenario) = (Some(keys), Some(scenarios));
        account.note(format!(
            "Each row gives one weight, for the scenario named in {}.",
            frame.column_name(scenarios)
        ));
    }
    account.chosen.key_column = key;
    match key {
        Some(0) => {}
        Some(key) => account.note(format!("The keys were taken from {}.", frame.column_name(key))),
        None => account.note("There is no column of keys, so the rows were numbered."),
    }
    let keys = keys(&frame, key, named);
    let is_free = |column: &usize| Some(*column) != key && Some(*column) != scenario;
    let wanted: Vec<usize> = match &options.columns {
        Some(chosen) => (0..frame.width).filter(is_free).filter(|column| chosen.contains(column)).collect(),
        None if exact => (0..frame.width).filter(is_free).collect(),
        None => candidates(&frame, (0..frame.width).filter(is_free).collect(), key, account),
    };
    if let ([only], None, false) = (&wanted[..], &options.columns, exact)
        && keys.len() > 2
        && columns::is_index(&frame, *only, key)
    {
        let column = frame.column_name(*only);
        return refuse(format!(
            "The only numbers, in {column}, look like ranks. If they are weights, choose that column."
        ));
    }
    account.chosen.columns = Some(wanted.clone());
    if wanted.is_empty() && !exact {
        return refuse("The table has keys and no column of weights.");
    }
    let mut numbers = read_columns(
        &frame,
        &keys,
        &wanted,
        &Marks::new(&frame, &wanted, options, separator, exact),
        account,
    )?;
    if has_gaps(&keys) {
        account.note("The rows named “gap” were read as failed searches.");
        return with_gaps(&keys, scenario_names(&frame, &numbers, exact, account), &numbers);
    }
    let mut rows: Vec<usize> = (0..keys.len()).collect();
    if !exact && scenario.is_none() {
        rows = without_repeats(&frame, &keys, &mut numbers, account)?;
        drop_total_row(&frame, &keys, &mut rows, &mut numbers, account);
    }
    if !exact && options.columns.is_none() {
        drop_derived(&frame, &mut numbers, account);
        account.chosen.columns = Some(numbers.iter().map(|numbers| numbers.column).collect());
    }
    if let Some(scenario) = scenario {
        return pivoted(&frame, &keys, scenario, &numbers, account);
    }
    let names = scenario_names(&frame, &numbers, exact, account);
    let columns = names.into_iter().zip(numbers.into_iter().map(|numbers| numbers.values));
    Ok(Table::new(rows.iter().map(|&row| keys[row].as_str()), columns)?)
}

/// Whether gaps and keys take turns, from a gap to a gap.
fn has_gaps(keys: &[String]) -> bool {
    keys.len() >= 3 && keys.len() % 2 == 1 && keys.iter().step_by(2).all(|key| key == GAP)
}

fn with_gaps(keys: &[String], names: Vec<String>, numbers: &[Numbers]) -> Result<Table, ImportError> {
    let from = |first: usize| {
        numbers.iter().map(move |numbers| numbers.values[first..].iter().copied().step_by(2).collect())
    };
    Ok(Table::new(keys[1..].iter().step_by(2), names.into_iter().zip(from(1)))?
        .with_gaps(from(0).collect())?)
}

fn scenario_names(frame: &Frame, numbers: &[Numbers], exact: bool, account: &mut Account) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for (numbers, place) in numbers.iter().zip(1..) {
        let heading = frame.heading(numbers.column);
        let name = unused_name(
            &if heading.is_empty() && !exact { format!("Scenario {place}") } else { heading.to_owned() },
            &names,
        );
        if !heading.is_empty() && name != heading {
            account.note(format!(
                "Two columns are named {}, so the later is now {}.",
                quoted(heading),
                quoted(&name)
            ));
        }
        names.push(name);
    }
    names
}

fn keys(frame: &Frame, column: Option<usize>, named: bool) -> Vec<String> {
    let Some(column) = column else { return (1..=frame.rows.len()).map(|row| row.to_string()).collect() };
    let key = |cell: &Cell| match cell.trimmed() {
        _ if named || cell.is_name => cell.text.clone(),
        "" if cell.text.len() > 1 && cell.text.bytes().all(|byte| byte == b' ') => " ".to_owned(),
        "" => cell.text.clone(),
        trimmed => trimmed.nfc().collect(),
    };
    frame.column(column).map(key).collect()
}

/// The columns that may be scenarios, before their numbers are read.
fn candidates(frame: &Frame, mut free: Vec<usize>, key: Option<usize>, account: &mut Account) -> Vec<usize> {
    let is_empty = |column: usize| frame.column(column).all(Cell::is_blank);
    let tests: [(&dyn Fn(usize) -> bool, &str); 3] = [
        (&is_empty, "is empty"),
        (&|column| columns::is_text(frame, column), "is text"),
        (&|column| columns::is_index(frame, column, key), "is a rank or an index"),
    ];
    for (is_other, reason) in tests {
        // If nothing else is left, reading the column tells the user what is wrong with it.
        if !free.iter().all(|&column| is_other(column)) {
            for column in free.extract_if(.., |column| is_other(*column)) {
                account.note(format!("Left out {}, which {reason}.", frame.column_name(column)));
            }
        }
    }
    free
}

fn twice(frame: &Frame, what: &str, rows: [usize; 2]) -> ImportError {
    let [first, second] = rows.map(|row| frame.row_name(&frame.rows[row]));
    ImportError(format!("The key {what} appears twice with different weights, in {first} and {second}."))
}

fn note_repeats(repeats: usize, account: &mut Account) {
    match repeats {
        0 => {}
        1 => account.note("One repeated row was counted once."),
        _ => account.note(format!("{repeats} repeated rows were counted once.")),
    }
}

/// The first row of each key. `numbers` is cut down to these rows.
fn without_repeats(
    frame: &Frame,
    keys: &[String],
    numbers: &mut [Numbers],
    account: &mut Account,
) -> Result<Vec<usize>, ImportError> {
    let (mut first_rows, mut rows) = (HashMap::new(), Vec::new());
    for (row, key) in keys.iter().enumerate() {
        let first = *first_rows.entry(key).or_insert(row);
        if first == row {
            rows.push(row);
        } else if numbers.iter().any(|numbers| numbers.values[first] != numbers.values[row]) {
            return Err(twice(frame, &quoted(key), [first, row]));
        }
    }
    if rows.len() > MAX_KEYS + 1 {
        return Err(TableError::TooManyKeys(rows.len()).into());
    }
    note_repeats(keys.len() - rows.len(), account);
    for numbers in numbers {
        numbers.values = rows.iter().map(|&row| numbers.values[row]).collect();
    }
    Ok(rows)
}

/// A word list may have the key "total", so the figures must agree as well.
fn drop_total_row(
    frame: &Frame,
    keys: &[String],
    rows: &mut Vec<usize>,
    numbers: &mut [Numbers],
    account: &mut Account,
) {
    for place in [rows.len() - 1, 0].into_iter().filter(|_| keys.len() > 2) {
        let key = &keys[rows[place]];
        let (is_named, is_last) = (Meaning::Total.fits(key), place > 0);
        let adds_up = |numbers: &Numbers| {
            let (total, rest) =
                (numbers.values[place], numbers.values.iter().sum::<f64>() - numbers.values[place]);
            let is_mean = (total * (rows.len() - 1) as f64 - rest).abs() <= 0.001 * rest;
            total > 0.0
                && ((total - rest).abs() <= 0.02 * total
                    || is_named && is_last && key.len() > 3 && (total > rest || is_mean))
        };
        let is_exact = |numbers: &Numbers| {
            let total = numbers.values[place];
            total > 0.0 && (2.0 * total - numbers.values.iter().sum::<f64>()).abs() <= 1e-9 * total
        };
        let is_sum = is_last && key.chars().count() > 3 && numbers.iter().all(is_exact);
        if (is_named || key.is_empty() && is_last) && numbers.iter().any(adds_up)
            || is_sum && numbers.len() > 1
        {
            account.note(format!(
                "Left out {} ({}), which is the total of the others.",
                frame.row_name(&frame.rows[rows[place]]),
                quoted(key)
            ));
            rows.remove(place);
            for numbers in numbers {
                numbers.values.remove(place);
            }
            return;
        }
        if is_sum {
            account.note(format!(
                "{} was kept as a key, though it equals the total of the others.",
                quoted(key)
            ));
        } else if is_named && is_last {
            account
                .note(format!("{} was kept as a key, since it is not the total of the others.", quoted(key)));
        }
    }
}

/// Goes from the right, and twice, since a total only shows once the shares beside it are gone.
fn drop_derived(frame: &Frame, numbers: &mut Vec<Numbers>, account: &mut Account) {
    for _ in 0..2 {
        for place in (0..numbers.len()).rev() {
            let others: Vec<&Numbers> =
                numbers.iter().filter(|other| other.column != numbers[place].column).collect();
            if let Some(reason) = columns::derivation(frame, &numbers[place], &others) {
                account.note(format!(
                    "Left out {}, which {reason}.",
                    frame.column_name(numbers.remove(place).column)
                ));
            }
        }
    }
}

/// The table from rows that each name a key and a scenario.
fn pivoted(
    frame: &Frame,
    keys: &[String],
    scenario: usize,
    numbers: &[Numbers],
    account: &mut Account,
) -> Result<Table, ImportError> {
    if numbers.len() > 1 {
        account.note(format!("The weights were taken from {} alone.", frame.column_name(numbers[0].column)));
        account.chosen.columns = Some(vec![numbers[0].column]);
    }
    let names: Vec<&str> = frame.column(scenario).map(Cell::trimmed).collect();
    let (key_names, key_of) = numbered(keys.iter().map(String::as_str));
    let (scenario_names, scenario_of) = numbered(names.iter().copied());
    Table::check_size(key_names.len(), scenario_names.len())?;
    let mut weights = vec![vec![0.0; key_names.len()]; scenario_names.len()];
    let (mut seen, values) = (HashMap::new(), &numbers[0].values);
    for (row, &value) in values.iter().enumerate() {
        let first = *seen.entry((key_of[row], scenario_of[row])).or_insert(row);
        if values[first] != value {
            return Err(twice(
                frame,
                &format!("{} of {}", quoted(&keys[row]), quoted(names[row])),
                [first, row],
            ));
        }
        weights[scenario_of[row]][key_of[row]] = value;
    }
    note_repeats(values.len() - seen.len(), account);
    Ok(Table::new(key_names, scenario_names.into_iter().zip(weights))?)
}

/// The distinct names in order of appearance, and each name's place among them.
fn numbered<'a>(names: impl Iterator<Item = &'a str>) -> (Vec<&'a str>, Vec<usize>) {
    let (mut distinct, mut places) = (Vec::new(), HashMap::new());
    let place = |name: &'a str| match places.entry(name) {
        Entry::Occupied(known) => *known.get(),
        Entry::Vacant(new) => {
            distinct.push(name);
            *new.insert(distinct.len() - 1)
        }
    };
    let numbers = names.map(place).collect();
    (distinct, numbers)
}
