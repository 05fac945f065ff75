//! What a teacher sets. With a student's seed it gives that student's exercises.

use std::ops::RangeInclusive;
use std::sync::Arc;

use robust_trees_core::Table;
use serde::{Deserialize, Serialize};

use super::numbers::Numbers;
use super::{Exercise, Kind};

/// The version of the rules that draw exercises. Other rules need another number, beside these.
const GENERATOR: u32 = 1;
pub const COUNTS: RangeInclusive<usize> = 1..=30;
pub const SIZES: RangeInclusive<usize> = 4..=7;
/// What is taken from a teacher's table.
const MATERIAL_KEYS: RangeInclusive<usize> = 5..=20;
const MATERIAL_SCENARIOS: usize = 6;
const MATERIAL_WEIGHT: u32 = 1000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Homework {
    pub generator: u32,
    /// Tells it from another with the same settings.
    pub id: u32,
    pub title: String,
    /// They take turns.
    pub kinds: Vec<Kind>,
    pub count: usize,
    /// About the number of keys in each exercise.
    pub size: usize,
    pub material: Option<Material>,
    /// What a student gives beside their name, for a gradebook to match on.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub asks_for: Option<Contact>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Contact {
    Number,
    Email,
}

impl Contact {
    pub fn title(self) -> &'static str {
        match self {
            Self::Number => "Student number",
            Self::Email => "Email",
        }
    }

    /// What a text plainly is, if anything. A student number may have letters, as a user name does. No such text is a
    /// formula. Canvas would change `12.345.678`, and Moodle takes `0` for an empty cell, so those are none.
    pub fn of(text: &str) -> Option<Self> {
        let is_word = |word: &str, signs: &str| {
            word.starts_with(|c: char| c.is_ascii_alphanumeric())
                && word.chars().all(|c| c.is_ascii_alphanumeric() || signs.contains(c))
        };
        if let Some((user, domain)) = text.split_once('@') {
            let has_ending = domain.rsplit_once('.').is_some_and(|(_, ending)| !ending.is_empty());
            return (is_word(user, "._-+'") && is_word(domain, ".-") && has_ending).then_some(Self::Email);
        }
        let is_decimal = text.contains('.') && text.chars().all(|c| c.is_ascii_digit() || c == '.');
        (is_word(text, "._-/") && !is_decimal && text != "0").then_some(Self::Number)
    }
}

/// The part of a teacher's table that exercises are drawn from.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Material {
    pub keys: Vec<String>,
    pub scenarios: Vec<String>,
    pub weights: Vec<Vec<u32>>,
}

impl Material {
    /// The heaviest keys and the first scenarios, or why the table will not do.
    pub fn of(table: &Table) -> Result<Self, String> {
        let mut keys = table.by_weight();
        keys.truncate(*MATERIAL_KEYS.end());
        keys.sort_unstable();
        let scaled = |weights: &Vec<f64>| {
            let most = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
            keys.iter()
                .map(|&key| (weights[key] / most * f64::from(MATERIAL_WEIGHT)).round() as u32)
                .collect()
        };
        let material = Self {
            keys: keys.iter().map(|&key| table.keys()[key].clone()).collect(),
            scenarios: table.scenarios().iter().take(MATERIAL_SCENARIOS).cloned().collect(),
            weights: table.weights().iter().take(MATERIAL_SCENARIOS).map(scaled).collect(),
        };
        let too_small = || format!("Exercises need a table of at least {} keys.", MATERIAL_KEYS.start());
        material.is_sound().then_some(material).ok_or_else(too_small)
    }

    fn is_sound(&self) -> bool {
        let columns = self.weights.iter().map(|weights| weights.iter().copied().map(f64::from).collect());
        MATERIAL_KEYS.contains(&self.keys.len())
            && (1..=MATERIAL_SCENARIOS).contains(&self.scenarios.len())
            && self.weights.len() == self.scenarios.len()
            && self.weights.iter().flatten().all(|&weight| weight <= MATERIAL_WEIGHT)
            && Table::new(self.keys.clone(), self.scenarios.iter().cloned().zip(columns)).is_ok()
    }
}

impl Default for Homework {
    /// Free practice: one exercise of each kind.
    fn default() -> Self {
        Self {
            generator: GENERATOR,
            id: 0,
            title: String::new(),
            kinds: Kind::ALL.to_vec(),
            count: Kind::ALL.len(),
            size: 5,
            material: None,
            asks_for: None,
        }
    }
}

impl Homework {
    /// Why it gives no exercises, if it does not.
    pub fn fault(&self) -> Option<String> {
        let fault = if self.generator > GENERATOR {
            "This homework was set with a newer version of Robust Trees. Ask for the address of that version."
                .to_owned()
        } else if self.kinds.is_empty() {
            "A homework needs at least one kind of exercise.".to_owned()
        } else if !COUNTS.contains(&self.count) {
            format!("A homework has from {} to {} exercises.", COUNTS.start(), COUNTS.end())
        } else if self.generator == 0
            || !SIZES.contains(&self.size)
            || self.material.as_ref().is_some_and(|material| !material.is_sound())
        {
            "This homework is damaged. Ask for its link again.".to_owned()
        } else {
            return None;
        };
        Some(fault)
    }

    pub fn heading(&self) -> String {
        match self.title.trim() {
            "" if self.id == 0 => "Practice".to_owned(),
            "" => "Homework".to_owned(),
            title => robust_trees_core::table::clip(title, 80),
        }
    }

    /// What a student's number or email is called. A teacher can add one that was not asked for.
    pub fn contact_title(&self) -> &'static str {
        self.asks_for.map_or("Number or email", Contact::title)
    }

    pub fn kind(&self, at: usize) -> Kind {
        self.kinds[at % self.kinds.len()]
    }

    pub fn exercises(&self, seed: u32) -> Vec<Arc<dyn Exercise>> {
        (0..self.count).map(|at| self.exercise(seed, at)).collect()
    }

    /// One of a student's exercises. The homework has no [`Self::fault`].
    pub fn exercise(&self, seed: u32, at: usize) -> Arc<dyn Exercise> {
        let mut numbers = Numbers::new(u64::from(seed) << 32 | at as u64, self.size, self.material.as_ref());
        loop {
            if let Some(exercise) = self.kind(at).draw(&mut numbers) {
                return exercise;
            }
        }
    }
}
