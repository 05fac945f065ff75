//! The paper's R-HT (its Algorithm 3), in both readings.

use serde::{Deserialize, Serialize};

use super::{Child, PrefixCode};
use crate::listen::Listener;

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

/// Merges k codes, k ≥ 1, into one in which no codeword is more than ⌈log k⌉ digits longer than in
/// any of them. The logarithm is to the codes' base, which in the paper is 2. Takes O(kn).
pub fn r_ht(own_codes: &[PrefixCode], reading: Reading, listener: &mut impl Listener<Step>) -> PrefixCode {
    let own_lengths: Vec<Vec<u32>> = own_codes.iter().map(PrefixCode::lengths).collect();
    let base = own_codes[0].base();
    let choose = |key: usize| {
        let scenario = (0..own_codes.len()).min_by_key(|&scenario| own_lengths[scenario][key]).unwrap_or(0);
        let length = own_lengths[scenario][key];
        listener.hear(|| Step::Shortest { scenario });
        (scenario, base.ceil_log(own_codes.len()) + length)
    };
    let (chosen, lengths): (Vec<usize>, Vec<u32>) = (0..own_codes[0].key_count()).map(choose).unzip();
    let code = match reading {
        Reading::Lengths => {
            PrefixCode::canonical(&lengths, base).expect("the prefixed codewords have these lengths")
        }
        Reading::Codewords => prefixed(own_codes, &chosen),
    };
    listener.hear(|| Step::Built(code.clone()));
    code.contracted()
}

/// Hangs each scenario's tree, cut down to the keys that chose it, under the scenario's number.
fn prefixed(own_codes: &[PrefixCode], chosen: &[usize]) -> PrefixCode {
    let (count, base) = (chosen.len(), own_codes[0].base());
    let mut children: Vec<Child> = Vec::new();
    let mut join = |fork: &[Child]| {
        fork.iter().any(Option::is_some).then(|| {
            children.extend(fork);
            children.resize(children.len().next_multiple_of(base.get()), None);
            count + children.len() / base.get() - 1
        })
    };
    let mut copied_fork: Vec<Child> = Vec::new();
    let mut roots: Vec<Child> = Vec::new();
    for (scenario, code) in own_codes.iter().enumerate() {
        let mut copies: Vec<Child> = (0..count).map(|key| (chosen[key] == scenario).then_some(key)).collect();
        for fork in code.forks() {
            copied_fork.clear();
            copied_fork.extend(fork.iter().map(|child| child.and_then(|child| copies[child])));
            copies.push(join(&copied_fork));
        }
        roots.push(copies.pop().flatten());
    }
    while roots.len() > 1 {
        roots = roots.chunks(base.get()).map(&mut join).collect();
    }
    PrefixCode::from_forks(count, base, children)
}
