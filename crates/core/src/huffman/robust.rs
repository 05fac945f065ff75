//! The paper's R-HT (its Algorithm 3), in both readings.

use serde::{Deserialize, Serialize};

use super::PrefixCode;
use super::code::Fork;
use crate::listen::Listener;
use crate::log2::ceil_log2;

/// Which of the paper's two descriptions of R-HT to follow. Both keep its guarantee.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reading {
    /// Keep only each key's length, and fill a new tree level by level. This one reproduces the
    /// paper's experiment.
    #[default]
    Lengths,
    /// Keep each key's codeword behind its scenario's number, as the pseudocode does.
    Codewords,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Step {
    /// This scenario is the first to give the next key its shortest codeword.
    Shortest { scenario: usize },
    /// The code before contraction.
    Built(PrefixCode),
}

/// Merges k codes, k ≥ 1, into one in which no codeword is more than ⌈log₂ k⌉ bits longer than in
/// any of them. Takes O(kn).
pub fn r_ht(own_codes: &[PrefixCode], reading: Reading, listener: &mut impl Listener<Step>) -> PrefixCode {
    let own_lengths: Vec<Vec<u32>> = own_codes.iter().map(PrefixCode::lengths).collect();
    let choose = |key: usize| {
        let scenario = (0..own_codes.len()).min_by_key(|&scenario| own_lengths[scenario][key]).unwrap_or(0);
        let length = own_lengths[scenario][key];
        listener.hear(|| Step::Shortest { scenario });
        (scenario, ceil_log2(own_codes.len()) + length)
    };
    let (chosen, lengths): (Vec<usize>, Vec<u32>) = (0..own_codes[0].key_count()).map(choose).unzip();
    let code = match reading {
        Reading::Lengths => {
            PrefixCode::from_lengths(&lengths).expect("the prefixed codewords have these lengths")
        }
        Reading::Codewords => prefixed(own_codes, &chosen),
    };
    listener.hear(|| Step::Built(code.clone()));
    code.contracted()
}

/// Hangs each scenario's tree, cut down to the keys that chose it, under the scenario's number.
fn prefixed(own_codes: &[PrefixCode], chosen: &[usize]) -> PrefixCode {
    let count = chosen.len();
    let mut forks: Vec<Fork> = Vec::new();
    let mut join = |fork: Fork| {
        (fork != [None, None]).then(|| {
            forks.push(fork);
            count + forks.len() - 1
        })
    };
    let mut roots: Vec<Option<usize>> = Vec::new();
    for (scenario, code) in own_codes.iter().enumerate() {
        let mut copies: Vec<Option<usize>> =
            (0..count).map(|key| (chosen[key] == scenario).then_some(key)).collect();
        for fork in code.forks() {
            copies.push(join(fork.map(|child| child.and_then(|child| copies[child]))));
        }
        roots.push(copies.pop().flatten());
    }
    while roots.len() > 1 {
        roots = roots.chunks(2).map(|pair| join([pair[0], pair.get(1).copied().flatten()])).collect();
    }
    PrefixCode::from_forks(count, forks)
}
