//! A replay of R-HT.

use robust_trees_core::Problem;
use robust_trees_core::huffman::robust::Step;
use robust_trees_core::huffman::{self, Base, PrefixCode, Reading};
use robust_trees_core::listen::Log;

use super::{Beside, Frame, Replay, canonical, plain};
use crate::layout::{Figure, Tone};
use crate::wording::amounts::about_short;
use crate::wording::words::{counted, digits, key_name, name};

const FROM_CODEWORDS: &[&str] = &[
    "find each scenario’s Huffman code",
    "for each key:",
    "  take its shortest codeword, and",
    "  put that scenario’s number in front",
    "build the tree of these codewords",
    "contract each node with one child",
];
const FROM_LENGTHS: &[&str] = &[
    "find each scenario’s Huffman code",
    "for each key:",
    "  take its shortest length, and",
    "  add the length of a scenario’s number",
    "fill a tree with these lengths",
    "contract each node with one child",
];

struct Prefixes {
    keys: Vec<String>,
    scenarios: Vec<String>,
    reading: Reading,
    own: Vec<PrefixCode>,
    /// By scenario, then by key.
    words: Vec<Vec<String>>,
    base: Base,
    /// The digits in a scenario's number.
    number_length: usize,
    /// For each key, the scenario with its shortest codeword.
    chosen: Vec<usize>,
    /// The code before contraction, and after.
    built: PrefixCode,
    result: PrefixCode,
    regret: f64,
}

pub fn r_ht(keys: &[String], problem: &Problem, reading: Reading) -> Replay {
    let (own, mut log) = (problem.own_codes(), Log::new(keys.len() + 1));
    let result = huffman::r_ht(&own, reading, &mut log);
    let (mut chosen, mut built) = (Vec::new(), result.clone());
    for event in log.events {
        match event {
            Step::Shortest { scenario } => chosen.push(scenario),
            Step::Built(code) => built = code,
        }
    }
    let prefixes = Prefixes {
        keys: keys.to_vec(),
        scenarios: problem.scenarios().iter().map(|scenario| name(scenario)).collect(),
        reading,
        words: own.iter().map(PrefixCode::codewords).collect(),
        base: result.base(),
        number_length: result.base().ceil_log(own.len()) as usize,
        regret: problem.score(&result.lengths()).regret,
        own,
        chosen,
        built,
        result,
    };
    let pseudocode = if reading == Reading::Codewords { FROM_CODEWORDS } else { FROM_LENGTHS };
    Replay { pseudocode, steps: keys.len() + 3, frame: Box::new(move |step, _| prefixes.frame(step)) }
}

impl Prefixes {
    fn prefixed(&self, key: usize) -> String {
        let (scenario, length) = (self.chosen[key], self.number_length);
        let digit = |place: usize| {
            let value = scenario / self.base.get().pow(place as u32) % self.base.get();
            &self.base.digits()[value..=value]
        };
        let word = &self.words[scenario][key];
        match self.reading {
            Reading::Codewords if length > 0 => {
                format!("{}·{word}", (0..length).rev().map(digit).collect::<String>())
            }
            Reading::Codewords => word.clone(),
            Reading::Lengths => format!("{length} + {}", word.len()),
        }
    }

    fn own_tree(&self, scenario: usize, lit: Option<usize>) -> (String, Figure) {
        let tone = |key: usize| if Some(key) == lit { Tone::Lit } else { Tone::Plain };
        (
            format!("The code of {}", self.scenarios[scenario]),
            Figure::code(&self.keys, &self.own[scenario]).toned(tone),
        )
    }

    fn frame(&self, step: usize) -> Frame {
        let (from_words, promised) = (self.reading == Reading::Codewords, self.number_length);
        let (line, sentence, tree) = if step == 0 {
            let (scenarios, length) = (counted(self.own.len(), "scenario"), digits(promised, self.base));
            (
                0,
                format!(
                    "Each scenario has its own Huffman code. A number for each of the {scenarios} takes {length}."
                ),
                self.own_tree(0, None),
            )
        } else if let Some(&scenario) = self.chosen.get(step - 1) {
            let (key, word, owner) =
                (key_name(&self.keys[step - 1]), &self.words[scenario][step - 1], &self.scenarios[scenario]);
            let next = if from_words {
                "Behind that scenario’s number it is"
            } else {
                "With that scenario’s number, its length is"
            };
            let sentence = format!(
                "The shortest codeword of {key} is {word}, in {owner}. {next} {}.",
                self.prefixed(step - 1)
            );
            (if from_words { 3 } else { 2 }, sentence, self.own_tree(scenario, Some(step - 1)))
        } else if step == self.keys.len() + 1 {
            let single =
                counted(self.built.forks().filter(|fork| fork.iter().flatten().count() == 1).count(), "node");
            let how = if from_words {
                "The prefixed codewords form a tree"
            } else {
                "These lengths fill a tree from the left"
            };
            let tree = ("Before contraction".to_owned(), Figure::code(&self.keys, &self.built));
            (4, format!("{how}. It wastes room at {single} with one child."), tree)
        } else {
            let [before, after] =
                [&self.built, &self.result].map(|code| code.lengths().iter().sum::<u32>() as usize);
            let (saved, regret) = (digits(before - after, self.base), about_short(self.regret));
            let sentence = format!(
                "Contracting them saves {saved}. The worst regret is {regret}, and at most {promised} was \
                 promised."
            );
            (
                5,
                sentence,
                (
                    "The robust code, with its leaves sorted as in the Huffman view".to_owned(),
                    Figure::code(&self.keys, &canonical(&self.result)),
                ),
            )
        };
        Frame { line, sentence, tree, beside: self.codewords(step) }
    }

    fn codewords(&self, step: usize) -> Beside {
        let row = |key: usize| {
            let mut cells = vec![plain(name(&self.keys[key])), plain("")];
            cells.extend(self.words.iter().map(|words| plain(&words[key])));
            if key < step {
                cells[1].0 = self.prefixed(key);
                cells[2 + self.chosen[key]].1 = if key + 1 == step { Tone::Lit } else { Tone::Candidate };
            }
            cells
        };
        let mut header = vec!["Key", if self.reading == Reading::Codewords { "Prefixed" } else { "Length" }];
        header.extend(self.scenarios.iter().map(String::as_str));
        Beside::table("Each scenario’s codewords", &header, (0..self.keys.len()).map(row))
    }
}
