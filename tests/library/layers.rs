//! Each folder of `src/` uses only those below it.
//!
//! The check reads tokens, so it sees paths inside macros and under every `cfg`, unit tests included,
//! and does not see comments or strings.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The layers, from the bottom. Folders on one row may not use each other.
const LAYERS: &[&[&str]] = &[
    &["budget", "draw", "listen", "log2", "metric", "seeded"],
    &["table"],
    &["bst", "huffman", "project"],
    &["problem"],
    &["minimax"],
    &["import", "layout", "pareto"],
    &["theory"],
    &["export", "job"],
    &["model"],
    &["ui/worker"],
    &["ui/parts"],
    &["ui/jobs"],
    &["ui/state"],
    &["ui/widgets"],
    &["ui/editor"],
    &["ui/explorer", "ui/fairness"],
    &["ui/learn", "ui/paper"],
    &["ui/practice"],
    &["ui/shell"],
    &["bin"],
];

/// The files that only gather folders. What they re-export counts as in the folder that it comes from.
const ROOTS: [&str; 2] = ["lib.rs", "ui/mod.rs"];

#[test]
fn each_folder_uses_only_those_below_it() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut files = Vec::new();
    read_sources(&src, "", &mut files);
    assert!(files.iter().any(|(file, _)| file == "lib.rs"), "no sources were found");
    files.sort();
    let faults = faults(&files);
    assert!(faults.is_empty(), "the layers in tests/layers.rs are broken:\n{}", faults.join("\n"));
}

/// Adds each Rust file under `folder`, with its path from `src/`.
fn read_sources(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().to_string_lossy());
        if path.is_dir() {
            read_sources(&path, &format!("{name}/"), files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push((name, fs::read_to_string(path).unwrap()));
        }
    }
}

/// One line for each file that is in no layer, and for each path that does not lead down.
fn faults(files: &[(String, String)]) -> Vec<String> {
    let (roots, others): (Vec<_>, Vec<_>) =
        files.iter().partition(|(file, _)| ROOTS.contains(&file.as_str()));
    let origins: HashMap<String, String> =
        roots.iter().flat_map(|(file, source)| re_exports(file, source)).collect();
    let mut faults = Vec::new();
    for (file, source) in others {
        let module = module_of(file);
        let own = folder_of(&module);
        let Some(own_row) = row_of(&own) else {
            faults.push(format!("src/{file}:1: {own} is in no layer"));
            continue;
        };
        for Mention { path, line, .. } in mentions(&tokens_of(source), &module) {
            let named = folder_of(&path);
            let used = origins.get(&named).unwrap_or(&named);
            let fault = match row_of(used) {
                None => "in no layer",
                Some(row) if row > own_row => "above it",
                Some(row) if row == own_row && *used != own => "beside it",
                Some(_) => continue,
            };
            faults.push(format!("src/{file}:{line}: {own} uses {used}, which is {fault}"));
        }
    }
    faults
}

fn row_of(folder: &str) -> Option<usize> {
    LAYERS.iter().position(|row| row.contains(&folder))
}

/// The folder that a path from the crate's root leads into, as [`LAYERS`] would name it.
fn folder_of(path: &[String]) -> String {
    match path {
        [] => "crate".to_owned(),
        [ui, folder, ..] if ui == "ui" => format!("ui/{folder}"),
        [folder, ..] => folder.clone(),
    }
}

fn module_of(file: &str) -> Vec<String> {
    let names = file.trim_end_matches(".rs").split('/');
    names.filter(|name| !["lib", "mod"].contains(name)).map(str::to_owned).collect()
}

/// Each name that a root file brings in with `use`, and the folder that it comes from.
fn re_exports(file: &str, source: &str) -> Vec<(String, String)> {
    let (module, tokens) = (module_of(file), tokens_of(source));
    let mut used = Vec::new();
    for at in (0..tokens.len()).filter(|&at| is_word(&tokens[at], "use")) {
        follow(&tokens[at + 1..], module.clone(), &mut used);
    }
    let origin =
        |Mention { path, name, .. }| (folder_of(&[module.clone(), vec![name]].concat()), folder_of(&path));
    used.into_iter().map(origin).collect()
}

/// A path in the source.
struct Mention {
    /// From the crate's root.
    path: Vec<String>,
    /// Its last word, or the name after `as`.
    name: String,
    line: usize,
}

/// The paths that could leave `module`: those that start from the crate's root or climb with `super`.
fn mentions(tokens: &[TokenTree], module: &[String]) -> Vec<Mention> {
    let mut found = Vec::new();
    let mut rest = tokens;
    while !rest.is_empty() {
        rest = match rest {
            [first, after @ ..] if starts_path(first) && after_colons(after).is_some() => {
                follow(rest, module.to_vec(), &mut found)
            }
            [keyword, TokenTree::Ident(name), TokenTree::Group(body), after @ ..]
                if is_word(keyword, "mod") =>
            {
                let inner = [module, &[name.to_string()]].concat();
                found.extend(mentions(&flat(body.stream()), &inner));
                after
            }
            [TokenTree::Group(group), after @ ..] => {
                found.extend(mentions(&flat(group.stream()), module));
                after
            }
            _ => &rest[1..],
        };
    }
    found
}

/// Reads one path on from `path`, or several if it ends in braces. Gives the tokens after it.
fn follow<'a>(tokens: &'a [TokenTree], mut path: Vec<String>, found: &mut Vec<Mention>) -> &'a [TokenTree] {
    let [first, rest @ ..] = tokens else { return tokens };
    if let TokenTree::Group(group) = first
        && group.delimiter() == Delimiter::Brace
    {
        for branch in flat(group.stream()).split(|token| is_mark(token, ',')) {
            follow(branch, path.clone(), found);
        }
        return rest;
    }
    let word = first.to_string();
    match word.as_str() {
        "crate" | "robust_trees" => path.clear(),
        "super" => drop(path.pop()),
        "self" | "*" => {}
        _ => path.push(word.clone()),
    }
    if let Some(rest) = after_colons(rest) {
        return follow(rest, path, found);
    }
    let name = match rest {
        [keyword, alias, ..] if is_word(keyword, "as") => alias.to_string(),
        _ => word,
    };
    found.push(Mention { path, name, line: first.span().start().line });
    rest
}

fn tokens_of(source: &str) -> Vec<TokenTree> {
    flat(source.parse().expect("the source is made of Rust's tokens"))
}

fn flat(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn starts_path(token: &TokenTree) -> bool {
    ["crate", "robust_trees", "super"].iter().any(|word| is_word(token, word))
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    match tokens {
        [first, second, rest @ ..] if is_mark(first, ':') && is_mark(second, ':') => Some(rest),
        _ => None,
    }
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// The check itself, on made-up sources.
mod checker {
    fn faults(file: &str, source: &str) -> Vec<String> {
        let files = [
            ("lib.rs", "pub use problem::{Problem, TreeKind as Kind}; pub use table::Table;"),
            ("ui/mod.rs", "pub use shell::start_page;"),
            (file, source),
        ];
        super::faults(&files.map(|(file, source)| (file.to_owned(), source.to_owned())))
    }

    #[test]
    fn a_path_that_leads_up_is_found_however_it_is_written() {
        for source in [
            "use crate::problem::Problem;",
            "use crate::{Table, problem::{self}};",
            "use crate::{table::{A, b::C}, Problem as P,};",
            "use crate::Kind;",
            "use super::super::problem::*;",
            "use super::{SearchTree, super::Problem};",
            "fn f() -> Vec<crate::Problem> {}",
            "fn f() { crate::table::g::<crate::Problem>() }",
            "fn f() { view! { <p>{crate::problem::name()}</p> } }",
            "macro_rules! m { () => { $crate::Problem } }",
            "#[cfg(test)] mod tests { use super::super::super::Problem; }",
        ] {
            assert_eq!(
                faults("bst/tree.rs", source),
                ["src/bst/tree.rs:1: bst uses problem, which is above it"],
                "{source}"
            );
        }
    }

    #[test]
    fn paths_that_stay_or_lead_down_pass_as_do_comments_and_strings() {
        let source = r#"
            //! See [`Problem`](crate::Problem).
            use crate::{Table, bst::knuth, table::{self, Units}};
            use super::SearchTree; // not crate::minimax
            pub(crate) const NAME: &str = "crate::minimax";
            pub(super) mod tests { use super::super::*; }
        "#;
        assert_eq!(faults("bst/tree.rs", source), [""; 0]);
        assert_eq!(faults("bin/app.rs", "fn main() { robust_trees::ui::start_page() }"), [""; 0]);
    }

    #[test]
    fn each_folder_of_the_page_is_a_layer_and_a_fault_names_its_line() {
        let source = "use crate::ui::{\nparts::Button,\nfairness::Plot,\n};\nuse super::start_page;";
        assert_eq!(
            faults("ui/explorer/mod.rs", source),
            [
                "src/ui/explorer/mod.rs:3: ui/explorer uses ui/fairness, which is beside it",
                "src/ui/explorer/mod.rs:5: ui/explorer uses ui/shell, which is above it",
            ]
        );
    }

    #[test]
    fn nothing_is_outside_the_layers() {
        assert_eq!(faults("extra.rs", ""), ["src/extra.rs:1: extra is in no layer"]);
        assert_eq!(faults("ui/extra/mod.rs", ""), ["src/ui/extra/mod.rs:1: ui/extra is in no layer"]);
        // Importing a root whole would hide what is used from it.
        assert_eq!(
            faults("job/mod.rs", "use crate::*;"),
            ["src/job/mod.rs:1: job uses crate, which is in no layer"]
        );
        assert_eq!(
            faults("job/mod.rs", "use crate::ui;"),
            ["src/job/mod.rs:1: job uses ui, which is in no layer"]
        );
    }
}
