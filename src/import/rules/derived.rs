//! The fields that only repeat what others say.

use super::Meaning;
use super::columns::leave_out;
use crate::import::frame::Frame;
use crate::import::{Account, Correction, Role};
use crate::table::quoted;

/// A field of numbers.
#[derive(Debug, Clone)]
pub(in crate::import) struct Numbers {
    pub field: usize,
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

type Rule = fn(&Frame, &Numbers, &[&Numbers]) -> Option<String>;

const RULES: [Rule; 6] = [is_total, is_mean, gives_shares, is_running_total, is_rank, is_product];

/// Goes from the right, and twice, since a total only shows once the shares beside it are gone. `is_chosen` tells
/// the fields that the user has called scenarios.
pub(in crate::import) fn drop_derived(
    frame: &Frame,
    all: &mut Vec<Numbers>,
    is_chosen: impl Fn(usize) -> bool,
    account: &mut Account,
) {
    for _ in 0..2 {
        for place in (0..all.len()).rev() {
            let numbers = &all[place];
            let others: Vec<&Numbers> = all.iter().filter(|other| other.field != numbers.field).collect();
            if others.is_empty() || is_chosen(numbers.field) {
                continue;
            }
            if let Some(reason) = RULES.iter().find_map(|rule| rule(frame, numbers, &others)) {
                leave_out(frame, all.remove(place).field, &reason, false, account);
            }
        }
    }
    let last = all.last().filter(|last| all.len() > 2 && !is_chosen(last.field));
    if let Some(last) = last.filter(|last| Meaning::Total.fits(frame.heading(last.field))) {
        let name = quoted(frame.heading(last.field));
        let question =
            format!("{name} is not the total of the others, and was kept as a scenario. Is it one?");
        account.ask(question, "Leave it out", Correction::Role(frame.fields[last.field], Role::Ignored));
    }
}

/// Whether `numbers` is the sum of two or more others, divided by `parts`.
fn follows_sum(frame: &Frame, numbers: &Numbers, others: &[&Numbers], parts: usize) -> bool {
    let is_named = Meaning::Total.fits(frame.heading(numbers.field));
    let is_last =
        parts == 1 && numbers.values.len() >= 4 && others.iter().all(|other| other.field < numbers.field);
    if !is_named && !is_last || others.iter().filter(|other| other.sum() > 0.0).count() < 2 {
        return false;
    }
    let slack = if is_named {
        numbers.rounding()
            + others.iter().map(|other| other.rounding()).filter(|&part| part < 0.1).sum::<f64>()
    } else {
        0.0
    };
    let across = |entry: usize| others.iter().map(|other| other.values[entry]).sum::<f64>() / parts as f64;
    numbers.follows((0..numbers.values.len()).map(across), slack)
}

fn is_total(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    follows_sum(frame, numbers, others, 1).then(|| "is the total of the others".to_owned())
}

fn is_mean(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    follows_sum(frame, numbers, others, others.len()).then(|| "is the mean of the others".to_owned())
}

fn gives_shares(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    let counts = others.iter().find(|counts| restates(frame, numbers, counts))?;
    Some(format!("restates {} as shares", frame.field_name(counts.field)))
}

/// Of another field's weights, or of their shares in a whole that may be larger than the list.
fn is_running_total(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    let (values, count) = (&numbers.values, numbers.values.len());
    let accumulates = |other: &&Numbers| {
        let running = |scale: f64| {
            other.values.iter().scan(0.0, move |sum, value| {
                *sum += value * scale;
                Some(*sum)
            })
        };
        let drift =
            if other.is_whole() { 0.0 } else { (other.rounding() * count as f64).min(0.01 * other.sum()) };
        let as_shares = || {
            !numbers.is_whole()
                && numbers.follows(running(values[count - 1] / other.sum()), 2.0 * numbers.rounding() + drift)
        };
        other.values[1..].iter().filter(|&&value| value > 0.0).count() >= 3
            && (numbers.follows(running(1.0), drift) || as_shares())
    };
    let is_named = Meaning::Running.fits(frame.heading(numbers.field));
    (values.is_sorted() && (is_named || others.iter().any(accumulates)))
        .then(|| "is a running total".to_owned())
}

/// Whole numbers from 1 to about the number of keys, which rise just where another field falls.
fn is_rank(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    let (values, count) = (&numbers.values, numbers.values.len());
    let most = values.iter().copied().fold(0.0, f64::max) as usize;
    let least_count = if frame.heading(numbers.field).is_empty() { 4 } else { 10 };
    if count < least_count
        || !numbers.is_whole()
        || !values.contains(&1.0)
        || !(count * 3 / 4..=count).contains(&most)
    {
        return None;
    }
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let is_ranked = |other: &&&Numbers| {
        let falls = order.windows(2).all(|pair| other.values[pair[0]] >= other.values[pair[1]]);
        falls && (!other.is_whole() || other.values[order[0]] > count as f64)
    };
    Some(format!("ranks {}", frame.field_name(others.iter().find(is_ranked)?.field)))
}

/// Such as the bits that each key takes up: its count times its codeword's length.
fn is_product(frame: &Frame, numbers: &Numbers, others: &[&Numbers]) -> Option<String> {
    let is_read = |field: usize| field == numbers.field || others.iter().any(|other| other.field == field);
    let follows = |field: usize, other: &Numbers| {
        let factors = frame.column(field).map(|cell| cell.trimmed().parse().unwrap_or(f64::NAN));
        numbers.values != other.values
            && numbers.follows(factors.zip(&other.values).map(|(factor, value)| factor * value), 0.0)
    };
    let is_product = (0..frame.width)
        .filter(|&field| !is_read(field))
        .any(|field| others.iter().any(|other| follows(field, other)));
    (numbers.values.len() > 2 && numbers.sum() > 0.0 && is_product)
        .then(|| "is the product of two others".to_owned())
}

/// Whether `shares` is `counts` as percentages or fractions. Two equal columns are two scenarios.
fn restates(frame: &Frame, shares: &Numbers, counts: &Numbers) -> bool {
    let is_marked = |numbers: &Numbers| numbers.percent || Meaning::Share.fits(frame.heading(numbers.field));
    if is_marked(counts) || counts.sum() == 0.0 || shares.sum() == 0.0 {
        return false;
    }
    let (rounding, total, shared) = (shares.rounding(), counts.sum(), shares.sum());
    let of_whole =
        |whole: f64| shares.follows(counts.values.iter().map(|count| count * whole / total), rounding);
    if is_marked(shares) {
        // The list may be the top of a longer one, whose total is not known.
        let slack = rounding
            * (1.0
                + shares.values.len() as f64 * counts.values.iter().copied().fold(0.0, f64::max)
                    / counts.sum());
        return of_whole(100.0)
            || of_whole(1.0)
            || rounding < 0.1
                && shares.follows(counts.values.iter().map(|count| count * shared / total), slack);
    }
    counts.is_whole()
        && !shares.is_whole()
        && shares.values.len() >= 3
        && [1.0, 100.0, 1000.0].into_iter().any(of_whole)
}
