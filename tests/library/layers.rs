//! The compiler keeps the crates apart. Inside one, each folder uses only those below it.
//!
//! The check reads text, so it asks that a path to another folder starts with `crate::`.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom. Folders on one row may not use each other.
type Layers = &'static [&'static [&'static str]];

const CORE: Layers = &[
    &["budget", "draw", "listen", "log2", "sort", "metric"],
    &["table"],
    &["bst", "huffman"],
    &["problem"],
    &["minimax", "project"],
    &["pareto"],
    &["theory"],
    &["job"],
];
const MODEL: Layers = &[
    &["seeded"],
    &["layout"],
    &["export"],
    &["awkward explorer fairness lesson plot practice saved wording"],
];
const PAGE: Layers = &[
    &["parts"],
    &["jobs"],
    &["state"],
    &["widgets"],
    &["editor"],
    &["explorer", "fairness"],
    &["learn", "paper"],
    &["practice"],
    &["shell"],
];

#[test]
fn each_folder_uses_only_those_below_it() {
    let parts = [
        ("crates/core/src", "crate::", CORE),
        ("crates/model/src", "crate::", MODEL),
        ("src/ui", "crate::ui::", PAGE),
    ];
    for (root, prefix, layers) in parts {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join(root);
        let files = sources(&root);
        assert!(files.len() > 10, "no sources were found");
        for file in files {
            let name = file.strip_prefix(&root).unwrap().to_string_lossy().replace('\\', "/");
            if !["lib.rs", "mod.rs"].contains(&name.as_str()) {
                assert_eq!(faults(&name, &fs::read_to_string(file).unwrap(), prefix, layers), [""; 0]);
            }
        }
    }
}

#[test]
fn a_path_that_does_not_lead_down_is_found() {
    let in_core = |source: &str| faults("bst/tree.rs", source, "crate::", CORE);
    assert_eq!(in_core("\nuse crate::problem::Problem;"), ["bst/tree.rs:2: bst may not use problem"]);
    for source in
        ["f(crate::huffman::g())", "use crate::{Table,\nProblem};", "use super::super::job;", "use crate::*;"]
    {
        assert_eq!(in_core(source).len(), 1, "{source}");
    }
    assert_eq!(in_core("use crate::{Table, table::{Units}, bst}; // not crate::job"), [""; 0]);
    assert_eq!(faults("extra.rs", "", "crate::", CORE), ["extra.rs: extra is in no layer"]);
}

fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => {
            path.extension().filter(|ending| *ending == "rs").map(|_| path.into()).into_iter().collect()
        }
    }
}

fn faults(file: &str, source: &str, prefix: &str, layers: Layers) -> Vec<String> {
    let own = file.split(['/', '.']).next().unwrap();
    let Some(own_place) = place(own, layers) else { return vec![format!("{file}: {own} is in no layer")] };
    let lines: Vec<&str> = source.lines().map(|line| line.split("//").next().unwrap()).collect();
    let climb = "super::".repeat(file.trim_end_matches("/mod.rs").split('/').count().max(2));
    let code = lines.join("\n").replace(&climb, prefix);
    let mut faults = Vec::new();
    for (at, _) in code.match_indices(prefix) {
        for used in first_names(&code[at + prefix.len()..]).into_iter().map(folder_of) {
            if !place(used, layers).is_some_and(|place| place == own_place || place.0 < own_place.0) {
                faults.push(format!("{file}:{}: {own} may not use {used}", code[..=at].lines().count()));
            }
        }
    }
    faults
}

/// A folder's row, and its place in that row. Names in one string count as one folder.
fn place(folder: &str, layers: Layers) -> Option<(usize, usize)> {
    let is_it = |names: &&str| names.split(' ').any(|name| name == folder);
    layers.iter().enumerate().find_map(|(row, folders)| Some((row, folders.iter().position(is_it)?)))
}

/// The name that a path starts with, or that of each path in braces.
fn first_names(path: &str) -> Vec<&str> {
    let name_at =
        |at: usize| path[at..].trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    if !path.starts_with('{') {
        return name_at(0).into_iter().collect();
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, mark) in path.char_indices() {
        depth += i32::from(mark == '{') - i32::from(mark == '}');
        match (depth, mark) {
            (0, _) => break,
            (1, '{' | ',') => names.extend(name_at(at + 1).filter(|name| !name.is_empty())),
            _ => {}
        }
    }
    names
}

/// The core's root re-exports these.
fn folder_of(name: &str) -> &str {
    match name {
        "Budget" => "budget",
        "Metric" | "Score" | "TOLERANCE" => "metric",
        "Misses" | "Problem" | "Rules" | "Scaling" | "TreeKind" | "Unused" => "problem",
        "Table" => "table",
        _ => name,
    }
}
