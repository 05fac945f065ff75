//! The shapes in which JSON holds a table.

use std::collections::HashMap;
use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::grid::{Cell, Grid, check_cells};
use super::words::Meaning;
use super::{Account, CORNER, ImportError, refuse};
use crate::table::{GAP, quoted};

/// Unlike `serde_json::Value`, this keeps members in order, and keeps both of two with one name.
#[derive(Debug, Clone)]
enum Json {
    Scalar(Cell),
    List(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl<'de> Deserialize<'de> for Json {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(JsonVisitor)
    }
}

struct JsonVisitor;

impl<'de> Visitor<'de> for JsonVisitor {
    type Value = Json;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("JSON")
    }
    fn visit_unit<E: Error>(self) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::default()))
    }
    fn visit_bool<E: Error>(self, value: bool) -> Result<Json, E> {
        self.visit_str(&value.to_string())
    }
    fn visit_i64<E: Error>(self, value: i64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell { text: value.to_string(), ..Cell::number(value as f64) }))
    }
    fn visit_u64<E: Error>(self, value: u64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell { text: value.to_string(), ..Cell::number(value as f64) }))
    }
    fn visit_f64<E: Error>(self, value: f64) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::number(value)))
    }
    fn visit_str<E: Error>(self, text: &str) -> Result<Json, E> {
        Ok(Json::Scalar(Cell::text(text)))
    }
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect::<Result<_, _>>().map(Json::List)
    }
    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<Json, A::Error> {
        std::iter::from_fn(|| members.next_entry().transpose()).collect::<Result<_, _>>().map(Json::Object)
    }
}

impl Json {
    fn cell(&self) -> Cell {
        match self {
            Self::Scalar(cell) => cell.clone(),
            Self::List(_) => Cell::text("[…]"),
            Self::Object(_) => Cell::text("{…}"),
        }
    }

    fn items(&self) -> Option<&[Self]> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    fn members(&self) -> Option<&[(String, Self)]> {
        if let Self::Object(members) = self { Some(members) } else { None }
    }

    fn size(&self) -> usize {
        match self {
            Self::Scalar(_) => 0,
            Self::List(items) => items.iter().map(|item| 1 + item.size()).sum(),
            Self::Object(members) => members.iter().map(|(_, value)| 1 + value.size()).sum(),
        }
    }
}

/// The grid, if the text is JSON or was meant to be. Several values in a row count as a list.
pub(super) fn grid(text: &str, account: &mut Account) -> Option<Result<Grid, ImportError>> {
    let is_aside = |line: &&str| {
        line.trim().is_empty() || ["```", "//", "# ", "/*"].iter().any(|start| line.starts_with(start))
    };
    let start: usize = text.split_inclusive('\n').take_while(is_aside).map(str::len).sum();
    let (asides, text) = (&text[..start], text[start..].trim_end().trim_end_matches("```"));
    let rest = text.trim_start().strip_prefix(['{', '['])?.trim_start();
    if let Err(error) = check_cells(text.matches(',').count()) {
        return Some(Err(error));
    }
    // Errors count lines from the start of the file.
    let text = "\n".repeat(asides.lines().count()) + text;
    match serde_json::Deserializer::from_str(&text).into_iter().collect::<Result<Vec<Json>, _>>() {
        Ok(mut values) => {
            let value = if values.len() == 1 { values.remove(0) } else { Json::List(values) };
            Some(shaped(&value, account))
        }
        // A table may start with the key `[` or `{`.
        Err(_) if rest.starts_with([',', ';', ':', '|']) || !text.contains(['}', ']', '"']) => None,
        Err(error) => Some(refuse(format!("This is not valid JSON: {error}."))),
    }
}

fn shaped(value: &Json, account: &mut Account) -> Result<Grid, ImportError> {
    let members = match value {
        Json::Object(members) => members,
        Json::List(items) if items.iter().any(|item| item.members().is_some()) => {
            return records(items.iter().map(|item| (None, item)));
        }
        Json::List(items) => return of_rows(None, items.iter().map(row).collect()),
        Json::Scalar(_) => return refuse("The JSON holds no table."),
    };
    let list =
        |name: &str| members.iter().find(|member| member.0 == name).and_then(|member| member.1.items());
    let names = |items: &[Json]| items.iter().map(|item| Cell::name(&item.cell().text)).collect::<Vec<_>>();
    if let (Some(keys), Some(scenarios), Some(weights)) = (list("keys"), list("scenarios"), list("weights")) {
        if weights.len() != scenarios.len() {
            return refuse("The JSON does not have one list of weights for each scenario.");
        }
        let header = std::iter::once(Cell::name(CORNER)).chain(names(scenarios)).collect();
        let grid = of_columns(header, std::iter::once(names(keys)).chain(weights.iter().map(row)).collect())?;
        return match list("gaps") {
            Some(gaps) => with_gaps(grid, gaps),
            None => Ok(grid),
        };
    }
    let nested = || members.iter().filter(|member| !matches!(member.1, Json::Scalar(_)));
    let Some((largest_name, largest)) = nested().max_by_key(|member| member.1.size()) else {
        let pairs = members.iter().map(|(key, weight)| vec![Cell::name(key), weight.cell()]);
        return of_rows(Some(vec![Cell::name("key"), Cell::default()]), pairs.collect());
    };
    let is_flat = |value: &Json| {
        value.size() == value.items().map_or_else(|| value.members().map_or(0, <[_]>::len), <[_]>::len)
    };
    let all = |is_kind: fn(&Json) -> bool| members.iter().all(|(_, value)| is_kind(value) && is_flat(value));
    if all(|value| value.members().is_some()) {
        return by_name(members, account);
    }
    if all(|value| value.items().is_some()) {
        let lists: Vec<Vec<Cell>> = members.iter().map(|member| row(&member.1)).collect();
        let names = members.iter().map(|member| Cell::name(&member.0));
        if lists.iter().flatten().all(|cell| !cell.is_word())
            && !members.iter().any(|member| Meaning::Key.fits(&member.0))
            && lists.len() > lists[0].len()
        {
            account.note("Each member of the JSON object was read as a key with its weights.");
            return of_rows(None, names.zip(lists).map(|(name, list)| [vec![name], list].concat()).collect());
        }
        return of_columns(names.collect(), lists);
    }
    if let (Some(columns), Some(data)) = (list("columns"), list("data")) {
        let index = list("index").map(names).unwrap_or_default();
        let header = index.first().map(|_| Cell::default()).into_iter().chain(names(columns)).collect();
        let rows = data
            .iter()
            .enumerate()
            .map(|(at, item)| index.get(at).cloned().into_iter().chain(row(item)).collect());
        return of_rows(Some(header), rows.collect());
    }
    if members.iter().filter(|member| member.1.cell().is_number).count() > largest.size() {
        return refuse(format!(
            "The key {} has a list or an object where the others have a number.",
            quoted(largest_name)
        ));
    }
    account.note(format!(
        "The table was taken from the member {}, and the rest of the JSON was left out.",
        quoted(largest_name)
    ));
    shaped(largest, account)
}

/// Puts a row of gaps before each key's row, and one after the last.
fn with_gaps(grid: Grid, gaps: &[Json]) -> Result<Grid, ImportError> {
    let mut rows = grid.rows.into_iter().map(|row| row.cells);
    let (header, gaps) = (rows.next(), gaps.iter().map(row).collect::<Vec<_>>());
    let count = rows.len() + 1;
    if header.as_ref().map(Vec::len) != Some(gaps.len() + 1)
        || gaps.iter().any(|list| list.len() != count)
        || count == 1
    {
        return refuse(format!(
            "The JSON needs a list of {count} gaps for each scenario, one more than there are keys."
        ));
    }
    let gap = |gap: usize| {
        std::iter::once(Cell::name(GAP)).chain(gaps.iter().map(|list| list[gap].clone())).collect()
    };
    of_rows(header, (0..count).flat_map(|at| std::iter::once(gap(at)).chain(rows.next())).collect())
}

fn row(item: &Json) -> Vec<Cell> {
    item.items().map_or_else(|| vec![item.cell()], |items| items.iter().map(Json::cell).collect())
}

fn of_rows(header: Option<Vec<Cell>>, rows: Vec<Vec<Cell>>) -> Result<Grid, ImportError> {
    let mut grid = Grid::separated_by(None);
    grid.named = header.is_some();
    header.into_iter().try_for_each(|header| grid.push(0, header))?;
    rows.into_iter().zip(1..).try_for_each(|(cells, line)| grid.push(line, cells))?;
    Ok(grid)
}

fn of_columns(header: Vec<Cell>, columns: Vec<Vec<Cell>>) -> Result<Grid, ImportError> {
    let length = columns[0].len();
    if let Some((name, other)) = header.iter().zip(&columns).find(|(_, column)| column.len() != length) {
        return refuse(format!(
            "The list {} has {} entries, and the first has {length}.",
            quoted(&name.text),
            other.len()
        ));
    }
    let mut rows = vec![Vec::new(); length];
    for column in columns {
        rows.iter_mut().zip(column).for_each(|(row, cell)| row.push(cell));
    }
    of_rows(Some(header), rows)
}

/// One row for each object, after its name if it has one, and a column for each member's name.
fn records<'a>(objects: impl Iterator<Item = (Option<&'a str>, &'a Json)>) -> Result<Grid, ImportError> {
    let (mut header, mut places, mut rows, mut size) = (Vec::new(), HashMap::new(), Vec::new(), 0);
    for (name, object) in objects {
        let Some(members) = object.members() else {
            return refuse(format!(
                "Entry {} of the JSON list is not an object, as the others are.",
                rows.len() + 1
            ));
        };
        let mut cells: Vec<Option<Cell>> = name.map(|name| Some(Cell::name(name))).into_iter().collect();
        header.resize(header.len().max(cells.len()), Cell::default());
        for (member, value) in members {
            let place = *places.entry(member).or_insert_with(|| {
                header.push(Cell::name(member));
                header.len() - 1
            });
            cells.resize(cells.len().max(place + 1), None);
            if cells[place].replace(value.cell()).is_some_and(|earlier| earlier != value.cell()) {
                return refuse(format!(
                    "{} appears twice in entry {} of the JSON, with different values.",
                    quoted(member),
                    rows.len() + 1
                ));
            }
        }
        size += cells.len();
        check_cells(size)?;
        rows.push(cells.into_iter().map(Option::unwrap_or_default).collect());
    }
    of_rows(Some(header), rows)
}

/// An object of objects: scenarios of keys, keys of scenarios, or columns of numbered rows.
fn by_name(members: &[(String, Json)], account: &mut Account) -> Result<Grid, ImportError> {
    let grid = records(members.iter().map(|(name, object)| (Some(name.as_str()), object)))?;
    let inner = &grid.rows[0].cells[1.min(grid.rows[0].cells.len())..];
    let is_letter = |name: &str| name.chars().count() == 1;
    let outer_are_keys = match (
        members.iter().all(|member| is_letter(&member.0)),
        inner.iter().all(|cell| is_letter(&cell.text)),
    ) {
        (outer, inner) if outer != inner => outer,
        _ => {
            members.len() > inner.len()
                || inner.iter().any(|cell| Meaning::Weight.fits(&cell.text)) && inner.len() < 4
        }
    };
    account.note(format!(
        "The outer names in the JSON were read as {}.",
        if outer_are_keys { "keys" } else { "scenarios" }
    ));
    if outer_are_keys {
        return Ok(grid);
    }
    let width = grid.rows[0].cells.len();
    check_cells(width * grid.rows.len())?;
    let mut rows = (0..width).map(|column| grid.rows.iter().map(|row| row.cell(column).clone()).collect());
    of_rows(rows.next(), rows.collect())
}
