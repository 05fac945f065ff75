//! What the reader and the page both know of a project file: its stamp, and the table in it.
//!
//! The format is described in `docs/formats.md`. The page's choices are in it too, but only the page
//! knows what they mean, so here they are a type that the caller names.

mod menu;
mod presets;
pub mod sheet;

use std::sync::Arc;

pub use presets::Preset;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use sheet::Sheet;
use thiserror::Error;

use crate::table::MAX_FILE_BYTES;

pub const FORMAT: &str = "robust-trees";
/// The newest version that is read. Each only adds to the one before.
const VERSION: u64 = 4;

/// Why a project does not open.
#[derive(Debug, Clone, PartialEq, Eq, Error)]
pub enum ProjectError {
    #[error("It unpacks to more than the limit of {0} MB.")]
    TooLarge(usize),
    #[error(
        "It was saved by a newer Robust Trees, in format {0}, and this one reads up to format {VERSION}."
    )]
    Newer(u64),
    #[error("It is not a sound Robust Trees project: {0}")]
    Damaged(String),
}

impl From<serde_json::Error> for ProjectError {
    fn from(error: serde_json::Error) -> Self {
        Self::Damaged(format!("{error}."))
    }
}

/// What a project holds.
#[derive(Debug, Clone, PartialEq)]
pub struct Project<Choices> {
    /// The version of the format that it was saved in.
    pub version: u64,
    /// The preset that its table started as.
    pub preset: Option<Preset>,
    /// The name of the file that its table came from.
    pub name: String,
    pub sheet: Arc<Sheet>,
    pub choices: Choices,
}

#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct Contents<Choices> {
    preset: Option<Preset>,
    #[serde(default)]
    name: String,
    table: Option<Arc<Sheet>>,
    #[serde(default)]
    choices: Choices,
}

/// Whether a file means to be a project, even if it is damaged.
pub fn is_project(bytes: &[u8]) -> bool {
    let start: String = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]).split_whitespace().collect();
    start.contains(&format!("\"format\":\"{FORMAT}\""))
}

impl<Choices: DeserializeOwned + Default> Project<Choices> {
    /// Reads a project. One without a table has its preset's.
    pub fn from_json(bytes: &[u8]) -> Result<Self, ProjectError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(ProjectError::TooLarge(MAX_FILE_BYTES >> 20));
        }
        let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
        let Stamp { format, version } = serde_json::from_slice(bytes)?;
        if format != FORMAT {
            return Err(ProjectError::Damaged("its format has another name.".to_owned()));
        }
        if version > VERSION {
            return Err(ProjectError::Newer(version));
        }
        let Contents { preset, name, table, choices } = serde_json::from_slice(bytes)?;
        let Some(sheet) = table.or_else(|| preset.map(|preset| Arc::new(preset.sheet()))) else {
            return Err(ProjectError::Damaged("it has neither a table nor a preset.".to_owned()));
        };
        sheet.check().map_err(ProjectError::Damaged)?;
        Ok(Self { version, preset, name, sheet, choices })
    }
}
