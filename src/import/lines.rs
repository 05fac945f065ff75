//! Tables in running text: Markdown, and lines such as `e: 12.7%`.

use super::ImportError;
use super::grid::{Cell, Grid, check_cells, mode};
use super::number::Written;

const LINKS: [&str; 9] = ["->", "=>", "→", ":", "=", "-", "–", "—", "…"];

/// Each line with its number, whichever way lines end.
pub(super) fn numbered(text: &str) -> impl Iterator<Item = (&str, usize)> {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r')).zip(1..)
}

fn is_rule(line: &str) -> bool {
    line.len() > 2 && line.contains(['-', '=']) && line.chars().all(|c| "-=|:+ \t".contains(c))
}

/// The first Markdown table in the text, if there is one.
pub(super) fn markdown(text: &str) -> Option<Result<Grid, ImportError>> {
    let rule = numbered(text)
        .take(1000)
        .position(|(line, _)| line.contains('|') && line.contains('-') && is_rule(line))?;
    let lines = numbered(text)
        .skip(rule.saturating_sub(1))
        .take_while(|(line, _)| line.contains('|') || is_rule(line));
    let mut grid = Grid::separated_by(None);
    let pushed = lines.filter(|(line, _)| !is_rule(line)).try_for_each(|(line, number)| {
        check_cells(line.matches('|').count())?;
        let line = line.trim().replace("\\|", "\0");
        let line = line.strip_prefix('|').unwrap_or(&line);
        let cells = line.strip_suffix('|').unwrap_or(line).split('|');
        grid.push(number, cells.map(|cell| Cell::text(&unmarked(cell.trim()).replace('\0', "|"))).collect())
    });
    Some(pushed.map(|()| grid))
}

/// A cell's text without emphasis, link or escape.
fn unmarked(mut text: &str) -> &str {
    if let Some((label, _)) =
        text.strip_prefix('[').filter(|_| text.ends_with(')')).and_then(|rest| rest.split_once("]("))
    {
        text = label;
    }
    for mark in ["**", "__", "*", "`"] {
        text = text
            .strip_prefix(mark)
            .and_then(|rest| rest.strip_suffix(mark))
            .filter(|rest| !rest.is_empty())
            .unwrap_or(text);
    }
    text.strip_prefix('\\').filter(|rest| rest.len() == 1).unwrap_or(text)
}

fn tokens(line: &str) -> Vec<String> {
    let mut tokens: Vec<String> = Vec::new();
    for token in line.split([' ', '\t']).map(str::trim).filter(|token| !token.is_empty()) {
        let glued = token
            .rsplit_once([':', '='])
            .filter(|(key, number)| !key.is_empty() && Written::new(number).is_some());
        match (tokens.last_mut(), glued) {
            (Some(last), _) if token == "%" && Written::new(last).is_some() => last.push('%'),
            (_, Some((key, number))) => tokens.extend([format!("{key}:"), number.to_owned()]),
            _ => tokens.push(token.to_owned()),
        }
    }
    tokens
}

fn is_number(token: &impl AsRef<str>) -> bool {
    Written::new(token.as_ref()).is_some()
}

/// Lines of a key, which may have spaces, with numbers before or after it.
pub(super) fn spaced(text: &str) -> Result<Grid, ImportError> {
    check_cells(text.split_ascii_whitespace().count())?;
    let lines: Vec<_> = numbered(text)
        .filter(|(line, _)| !line.trim().is_empty() && !is_rule(line))
        .map(|(line, number)| (tokens(line), line, number))
        .collect();
    let mixed = || {
        lines
            .iter()
            .map(|line| &line.0)
            .filter(|tokens| (1..tokens.len()).contains(&tokens.iter().filter(is_number).count()))
    };
    let before = mode(mixed().map(|tokens| tokens.iter().take_while(is_number).count())).unwrap_or(0);
    let after = mode(mixed().map(|tokens| tokens.iter().rev().take_while(is_number).count())).unwrap_or(0);
    let mut grid = Grid::separated_by(None);
    for (tokens, line, number) in &lines {
        let mut cells = tokens.clone();
        let numbers = tokens.iter().filter(is_number).count();
        let is_linked =
            tokens.iter().rev().skip(1).any(|token| LINKS.iter().any(|link| token.ends_with(link)));
        if numbers == 0 && (line.trim_end().ends_with(':') || tokens.len() > before + after + 1 && !is_linked)
        {
            cells =
                line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect();
        } else if before + after > 0 && tokens.len() > before + after {
            let key = cells.drain(before..tokens.len() - after).collect::<Vec<_>>().join(" ");
            cells.insert(before, without_link(&key).to_owned());
        } else if before + after > 0
            && numbers == tokens.len()
            && numbers == before + after
            && line.len() > line.trim().len()
        {
            cells.insert(before, " ".to_owned());
        }
        grid.push(*number, cells.iter().map(|cell| Cell::text(cell)).collect())?;
    }
    Ok(grid)
}

/// A key without a bullet before it, quotes around it, or the sign that leads to its number.
fn without_link(key: &str) -> &str {
    let filled = |rest: &&str| !rest.is_empty();
    let key =
        LINKS.iter().find_map(|link| key.strip_suffix(link).map(str::trim_end).filter(filled)).unwrap_or(key);
    let key = ["- ", "* ", "• "].iter().find_map(|bullet| key.strip_prefix(bullet)).unwrap_or(key);
    ['"', '\'']
        .into_iter()
        .find_map(|quote| key.strip_prefix(quote)?.strip_suffix(quote).filter(filled))
        .unwrap_or(key)
}
