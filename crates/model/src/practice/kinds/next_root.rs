//! Choosing the root that R-BST gives to a range of keys.

use robust_trees_core::TreeKind;
use robust_trees_core::bst::{Call, Median, r_bst};
use robust_trees_core::listen::Log;

use super::trees::Posed;
use crate::layout::{Figure, Tone};
use crate::lesson::{self, Replay};
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict};
use crate::wording::words::{counted, key_name, listed};

pub(super) struct NextRoot {
    posed: Posed,
    call: Call,
    /// The number of calls before it.
    earlier: usize,
}

impl NextRoot {
    /// The range is not the first, has several candidates, and its middle key is not the answer.
    pub fn draw(numbers: &mut Numbers) -> Option<Self> {
        let posed = Posed::new(numbers.table(3, 3, 20), TreeKind::Bst);
        let mut log = Log::new(posed.table.keys().len());
        r_bst(posed.problem.own_levels(), Median::Upper, &mut log);
        let is_worth_asking = |call: &Call| {
            let is_central = |&key: &usize| (2 * key + 1).abs_diff(call.keys.start + call.keys.end) == 0;
            call.keys.len() >= 3 && call.candidates.len() >= 2 && !medians(call).iter().any(is_central)
        };
        let (earlier, call) =
            log.events.into_iter().enumerate().skip(1).find(|(_, call)| is_worth_asking(call))?;
        Some(Self { posed, call, earlier })
    }

    fn key(&self, key: usize) -> String {
        key_name(&self.posed.table.keys()[key])
    }

    fn candidates(&self) -> String {
        listed(self.call.candidates.iter().map(|&key| self.key(key)).collect(), 10)
    }

    fn least_level(&self, key: usize) -> u32 {
        self.posed.problem.own_levels().iter().fold(u32::MAX, |least, levels| least.min(levels[key]))
    }
}

/// The middle candidate, or the two in the middle.
fn medians(call: &Call) -> &[usize] {
    &call.candidates[(call.candidates.len() - 1) / 2..=call.candidates.len() / 2]
}

impl Exercise for NextRoot {
    fn task(&self) -> String {
        let (first, last) = (self.key(self.call.keys.start), self.key(self.call.keys.end - 1));
        format!(
            "R-BST is making one tree from these three scenarios’ own trees. Its rule for a range of keys: find the highest level that any of them has in these trees. List the keys of the range on that level, and take the middle one as the root. Which key becomes the root of the range from {first} to {last}?"
        )
    }

    fn how(&self) -> &'static str {
        "Tap that key in any of the trees."
    }

    fn given(&self) -> Vec<Vec<String>> {
        Vec::new()
    }

    fn pictures(&self, taps: &[usize]) -> Vec<Picture> {
        let tone = |key: usize| match key {
            _ if taps.last() == Some(&key) => Tone::Lit,
            _ if self.call.keys.contains(&key) => Tone::Plain,
            _ => Tone::Faint,
        };
        let picture = |(scenario, levels): (usize, &Vec<u32>)| {
            (
                self.posed.scenario(scenario),
                Figure { band: self.call.keys.clone(), ..self.posed.figure(levels).toned(tone) },
            )
        };
        self.posed.problem.own_levels().iter().enumerate().map(picture).collect()
    }

    fn tap(&self, taps: &mut Vec<usize>, key: usize) {
        if self.call.keys.contains(&key) {
            *taps = vec![key];
        }
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Some(&key) = answer.taps.last().filter(|key| self.call.keys.contains(key)) else {
            return Verdict::Unfinished("Tap one of the keys in the marked range.".to_owned());
        };
        let (name, least) = (self.key(key), self.call.least_level);
        match self.call.candidates.iter().position(|&candidate| candidate == key) {
            _ if medians(&self.call).contains(&key) => Verdict::Right(format!(
                "The keys that reach level {least} are {}, and {name} is a median of them.",
                self.candidates()
            )),
            Some(before) => Verdict::Wrong(format!(
                "{name} reaches level {least}, but it has {} before it and {} after it.",
                counted(before, "such key"),
                self.call.candidates.len() - 1 - before
            )),
            None => Verdict::Wrong(format!(
                "{name} gets no higher than level {} in any tree, while another key of the range reaches level {least}.",
                self.least_level(key)
            )),
        }
    }

    fn hint(&self) -> String {
        format!(
            "In the three trees, the key of this range that is nearest the top is on level {}. List the keys of the range on that level, and take the middle one. If there are two in the middle, both are right.",
            self.call.least_level
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        let right: Vec<String> = medians(&self.call).iter().map(|&key| self.key(key)).collect();
        (
            format!("{}. The candidates are {}.", right.join(" or "), self.candidates()),
            Answer { taps: vec![self.call.root], ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        (lesson::r_bst(self.posed.table.keys(), &self.posed.problem, Median::Upper), 2 * self.earlier + 1)
    }
}
