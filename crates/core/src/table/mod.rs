//! Frequency tables: keys, scenarios and weights.

mod accents;
mod digits;
mod gaps;
mod label;
mod order;
mod units;
mod weight;

use std::collections::HashSet;

pub use accents::without_accents;
pub use digits::plain_digits;
pub(crate) use gaps::gap_name;
pub use gaps::{GAP, merged_gaps};
pub use label::visible;
pub use label::{byte_index, byte_of, character_of, clip, listed, quoted, unused_name};
pub use order::{key_order, order_around};
use serde::{Deserialize, Serialize};
use thiserror::Error;
pub use units::Units;
pub use weight::WeightError;
pub use weight::{check_weight, format_weight, parse_weight};

/// The most keys in a table.
pub const MAX_KEYS: usize = 5_000;
/// The most scenarios in a table.
pub const MAX_SCENARIOS: usize = 64;
/// The first cell of a table that the page wrote. Such a table is read without any guess.
pub const CORNER: &str = "key / scenario";
/// The most bytes in a file that holds a table.
pub const MAX_FILE_BYTES: usize = 32 << 20;

/// Why a table is not valid, or has no tree.
#[derive(Debug, Clone, PartialEq, Error)]
#[non_exhaustive]
pub enum TableError {
    /// There are this many keys, more than [`MAX_KEYS`].
    #[error("The table has {0} keys, and the limit is {MAX_KEYS}.")]
    TooManyKeys(usize),
    /// There are this many scenarios, more than [`MAX_SCENARIOS`].
    #[error("The table has {0} scenarios, and the limit is {MAX_SCENARIOS}.")]
    TooManyScenarios(usize),
    /// Two keys are the same.
    #[error("The key {} appears twice.", quoted(.0))]
    RepeatedKey(String),
    /// Two scenarios have the same name.
    #[error("The scenario {} appears twice.", quoted(.0))]
    RepeatedScenario(String),
    /// This scenario does not have one weight for each key.
    #[error("The scenario {} does not have one weight for each key.", quoted(.0))]
    WrongLength(String),
    /// A weight is not allowed.
    #[error("Key {}, scenario {}: {cause}.", quoted(.key), quoted(.scenario))]
    BadWeight {
        /// The weight's key.
        key: String,
        /// The weight's scenario.
        scenario: String,
        /// What is wrong with it.
        cause: WeightError,
    },
    /// This scenario does not have one more gap than there are keys.
    #[error("The scenario {} needs one gap more than there are keys.", quoted(.0))]
    WrongGaps(String),
    /// A gap's weight is not allowed.
    #[error("The gap {gap}, scenario {}: {cause}.", quoted(.scenario))]
    BadGap {
        /// Where the gap lies, in words.
        gap: String,
        /// The weight's scenario.
        scenario: String,
        /// What is wrong with it.
        cause: WeightError,
    },
    /// Tables with gaps were to be joined, and their keys differ.
    #[error(
        "Failed searches belong to one order of the keys, so both tables need the same keys in that order."
    )]
    OtherOrder,
    /// No tree on this many keys meets the limit on depth.
    #[error("{keys} keys do not fit within a depth of {limit}. The least limit that works is {least}.")]
    TooShallow {
        /// The number of keys.
        keys: usize,
        /// The limit that was asked for.
        limit: u32,
        /// The tightest limit that a tree can meet.
        least: u32,
    },
    /// As [`Self::TooShallow`], for a code that is not binary.
    #[error(
        "In base {base}, {keys} keys do not fit within a depth of {limit}. The least limit that works is {least}."
    )]
    TooShallowInBase {
        /// The number of keys that need a codeword.
        keys: usize,
        /// The number of digits.
        base: usize,
        /// The limit that was asked for.
        limit: u32,
        /// The tightest limit that a code can meet.
        least: u32,
    },
    /// No scenario has this name.
    #[error("There is no scenario named {}.", quoted(.0))]
    UnknownScenario(String),
    /// A tree was asked of a table without keys.
    #[error("The table has no keys.")]
    NoKeys,
    /// A tree was asked of a table without a weight above zero.
    #[error("No scenario has a weight above zero.")]
    NoScenarios,
}

/// Keys, and a list of weights for each scenario.
///
/// Keys are distinct, and so are the scenarios' names. A weight is zero or lies between 10⁻¹⁰⁰ and
/// 10¹⁰⁰. Keys stay in the order given, which is the order of a search tree over them. A table
/// may also weigh the searches that fail: see [`Table::with_gaps`].
///
/// ```
/// use robust_trees::Table;
///
/// let table = Table::new(["pear", "10", "Éclair", "9"], [("sales", vec![1.0, 2.0, 3.0, 4.0])])?;
/// assert_eq!(table.sorted().keys(), ["9", "10", "Éclair", "pear"]);
/// assert_eq!(table.sorted().weights(), [[4.0, 2.0, 3.0, 1.0]]);
/// # Ok::<(), robust_trees::table::TableError>(())
/// ```
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Table {
    keys: Vec<String>,
    scenarios: Vec<String>,
    weights: Vec<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    gaps: Option<Vec<Vec<f64>>>,
}

#[derive(Deserialize)]
struct Unchecked {
    keys: Vec<String>,
    scenarios: Vec<String>,
    weights: Vec<Vec<f64>>,
    #[serde(default)]
    gaps: Option<Vec<Vec<f64>>>,
}

impl TryFrom<Unchecked> for Table {
    type Error = TableError;

    fn try_from(Unchecked { keys, scenarios, mut weights, gaps }: Unchecked) -> Result<Self, TableError> {
        Self::check_size(keys.len(), scenarios.len())?;
        if let Some(key) = first_repeat(&keys) {
            return Err(TableError::RepeatedKey(key.clone()));
        }
        if let Some(name) = first_repeat(&scenarios) {
            return Err(TableError::RepeatedScenario(name.clone()));
        }
        weights.resize(scenarios.len(), Vec::new());
        for (scenario, column) in scenarios.iter().zip(&mut weights) {
            if column.len() != keys.len() {
                return Err(TableError::WrongLength(scenario.clone()));
            }
            for (key, weight) in keys.iter().zip(column) {
                *weight = check_weight(*weight).map_err(|cause| TableError::BadWeight {
                    key: key.clone(),
                    scenario: scenario.clone(),
                    cause,
                })?;
            }
        }
        let table = Self { keys, scenarios, weights, gaps: None };
        match gaps {
            Some(gaps) => table.with_gaps(gaps),
            None => Ok(table),
        }
    }
}

/// For each of `count` keys, the sum of its shares of each scenario's weight.
pub fn by_share(weights: &[Vec<f64>], count: usize) -> Vec<f64> {
    let mut shares = vec![0.0; count];
    for column in weights {
        let total = column.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        shares.iter_mut().zip(column).for_each(|(share, weight)| *share += weight / total);
    }
    shares
}

fn first_repeat(names: &[String]) -> Option<&String> {
    let mut seen = HashSet::new();
    names.iter().find(|&name| !seen.insert(name))
}

impl Table {
    /// Builds a table from its keys and its named scenarios.
    ///
    /// # Errors
    /// When a name repeats, a weight is missing or not allowed, or a limit is passed.
    pub fn new(
        keys: impl IntoIterator<Item = impl Into<String>>,
        scenarios: impl IntoIterator<Item = (impl Into<String>, Vec<f64>)>,
    ) -> Result<Self, TableError> {
        let keys = keys.into_iter().map(Into::into).collect();
        let (scenarios, weights) =
            scenarios.into_iter().map(|(name, weights)| (name.into(), weights)).unzip();
        Unchecked { keys, scenarios, weights, gaps: None }.try_into()
    }

    #[doc(hidden)]
    pub fn check_size(keys: usize, scenarios: usize) -> Result<(), TableError> {
        if keys > MAX_KEYS {
            return Err(TableError::TooManyKeys(keys));
        }
        if scenarios > MAX_SCENARIOS {
            return Err(TableError::TooManyScenarios(scenarios));
        }
        Ok(())
    }

    /// The keys.
    pub fn keys(&self) -> &[String] {
        &self.keys
    }

    /// The names of the scenarios.
    pub fn scenarios(&self) -> &[String] {
        &self.scenarios
    }

    /// One list for each scenario, with one weight for each key.
    pub fn weights(&self) -> &[Vec<f64>] {
        &self.weights
    }

    /// Whether some scenario gives this key a weight above zero.
    #[doc(hidden)]
    pub fn is_used(&self, key: usize) -> bool {
        self.weights.iter().any(|column| column[key] > 0.0)
    }

    /// The keys, heaviest first, by their shares of each scenario's weight.
    #[doc(hidden)]
    pub fn by_weight(&self) -> Vec<usize> {
        crate::sort::descending(&by_share(&self.weights, self.keys.len()))
    }

    /// The same table in key order: numbers by value, then text ignoring case and accents.
    /// A table with gaps keeps its order, since they belong to it.
    #[must_use]
    pub fn sorted(&self) -> Self {
        if self.gaps.is_some() {
            return self.clone();
        }
        let order = key_order(&self.keys);
        let pick = |column: &Vec<f64>| order.iter().map(|&key| column[key]).collect();
        Self {
            keys: order.iter().map(|&key| self.keys[key].clone()).collect(),
            scenarios: self.scenarios.clone(),
            weights: self.weights.iter().map(pick).collect(),
            gaps: None,
        }
    }

    /// The table of just these scenarios, in this order.
    ///
    /// # Errors
    /// When a name is unknown or given twice.
    pub fn select(&self, names: &[&str]) -> Result<Self, TableError> {
        let place = |&name: &&str| {
            let found = self.scenarios.iter().position(|scenario| scenario == name);
            found.ok_or_else(|| TableError::UnknownScenario(name.to_owned()))
        };
        let places: Vec<usize> = names.iter().map(place).collect::<Result<_, _>>()?;
        let pick = |columns: &Vec<Vec<f64>>| places.iter().map(|&place| columns[place].clone()).collect();
        Unchecked {
            keys: self.keys.clone(),
            scenarios: names.iter().map(|&name| name.to_owned()).collect(),
            weights: pick(&self.weights),
            gaps: self.gaps.as_ref().map(pick),
        }
        .try_into()
    }
}
