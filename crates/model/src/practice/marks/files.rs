//! Finding the results in what a teacher has been handed: files, links in any text, and zips of both.

use std::io::{Cursor, Read};

use robust_trees_core::project::is_project;
use zip::ZipArchive;

use crate::practice::Progress;
use crate::saved::State;

/// How a link to a result goes on after the page's address.
const LINK: &str = "#/practice?s=";
/// The most that is unpacked of one file in a zip, and of all of them.
const MOST_OF_ONE: u64 = 1 << 20;
const MOST_OF_ALL: u64 = 64 << 20;

/// The file that a result came from, and the result or why there is none.
pub(super) type Found = (String, Result<Progress, String>);

pub fn is_zip(name: &str) -> bool {
    name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("zip"))
}

/// Whether a file is a result, or a text with a link to one. It is a quick guess, for the page's thread.
pub fn holds_result(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(20_000)]);
    start.contains(if is_project(bytes) { "\"handed_in\"" } else { LINK })
}

pub(super) fn results_in(name: &str, bytes: &[u8]) -> Vec<Found> {
    if is_zip(name) { unzipped(name, bytes) } else { in_one_file(name, bytes) }
}

fn in_one_file(name: &str, bytes: &[u8]) -> Vec<Found> {
    let result = |state: Result<State, String>| {
        let result = state?.choices.handed_in.ok_or("It has no result. It may be the homework itself.")?;
        result.fault().map_or(Ok(result), Err)
    };
    if is_project(bytes) {
        return vec![(name.to_owned(), result(State::from_json(bytes).map_err(|error| error.to_string())))];
    }
    let text = String::from_utf8_lossy(bytes);
    let mut links: Vec<_> =
        text.match_indices(LINK).filter_map(|(at, _)| State::from_link(&text[at..])).collect();
    // HTML has a link twice: as the address, and as the text that is shown.
    links.dedup_by(|a, b| a.as_ref().is_ok_and(|a| b.as_ref().is_ok_and(|b| a == b)));
    if links.is_empty() {
        return vec![(name.to_owned(), Err("It is neither a result nor a link to one.".to_owned()))];
    }
    let are_several = links.len() > 1;
    let found = |(link, number): (Result<State, _>, usize)| {
        let source = if are_several { format!("{name}, link {number}") } else { name.to_owned() };
        (source, result(link.map_err(|error: crate::saved::SavedError| error.to_string())))
    };
    links.into_iter().zip(1..).map(found).collect()
}

fn unzipped(name: &str, bytes: &[u8]) -> Vec<Found> {
    let refusal = |source: &str, reason: &str| (source.to_owned(), Err(reason.to_owned()));
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return vec![refusal(name, "This zip is damaged.")];
    };
    let (mut found, mut unpacked) = (Vec::new(), 0);
    for at in 0..archive.len() {
        let path = archive.name_for_index(at).and_then(Result::ok).unwrap_or_default().into_owned();
        // Folders, and what macOS adds to a zip.
        if path.ends_with('/') || path.split('/').any(|part| part == "__MACOSX" || part == ".DS_Store") {
            continue;
        }
        let mut contents = Vec::new();
        let read =
            archive.by_index(at).ok().and_then(|file| file.take(MOST_OF_ONE).read_to_end(&mut contents).ok());
        unpacked += contents.len() as u64;
        if unpacked > MOST_OF_ALL {
            let limit = MOST_OF_ALL >> 20;
            found.push(refusal(
                name,
                &format!("It unpacks to more than {limit} MB, so the rest of it was not read."),
            ));
            break;
        }
        match read {
            Some(_) if is_zip(&path) => {
                found.push(refusal(&path, "It is a zip inside a zip. Unpack it first."));
            }
            Some(_) => found.extend(in_one_file(&path, &contents)),
            None => {
                found.push(refusal(&path, "It could not be unpacked. It may be damaged or have a password."));
            }
        }
    }
    if found.is_empty() { vec![refusal(name, "This zip is empty.")] } else { found }
}
