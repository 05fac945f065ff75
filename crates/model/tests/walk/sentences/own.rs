//! What makes the verdict on the user's own tree true, and the advice.

use super::Said;
use crate::reading::read;

/// For one scenario: how much more the shown tree costs than the best, without the noise of rounding.
pub fn excess(said: &Said) -> f64 {
    let total = |tree: &[u32]| said.truth.total(&said.truth.scenarios[0], tree);
    let excess = total(said.shown()) - said.truth.least(|_| false, total).unwrap();
    if excess > 1e-13 * total(said.shown()) { excess } else { 0.0 }
}

fn states_a_saving(said: &Said, part: usize, saving: f64) -> bool {
    let noise = 1e-13 * said.truth.total(&said.truth.scenarios[0], said.shown());
    saving > 0.0 && read(said.parts[part]).states(saving, noise)
}

pub fn saves(said: &Said) -> bool {
    states_a_saving(said, 0, excess(said))
}

pub fn beaten(said: &Said) -> bool {
    let best = said.truth.best().unwrap();
    best < said.truth.worst(said.shown())
        && (!said.parts[0].is_empty() || said.screen.is_proved && said.states(1, best))
}

pub fn helps(said: &Said) -> bool {
    let (truth, Some((_, after))) = (said.truth, &said.screen.advised) else { return false };
    let gains = match &truth.scenarios[..] {
        [one] => states_a_saving(said, 1, truth.total(one, said.shown()) - truth.total(one, after)),
        _ => truth.worst(after) < truth.worst(said.shown()) && said.states(2, truth.worst(after)),
    };
    gains
        && does_as_it_says(said, after)
        && truth.allows(after)
        && !truth.used().any(|one| truth.is_too_high(one, after))
}

fn does_as_it_says(said: &Said, after: &[u32]) -> bool {
    let key = |name: &str| said.screen.keys.iter().position(|key| key == name).unwrap();
    let (words, mut levels): (Vec<&str>, _) = (said.parts[0].split(' ').collect(), said.shown().to_vec());
    match words[..] {
        ["lift", lifted, ..] => return after[key(lifted)] + 1 == levels[key(lifted)],
        ["arrange", _, _, "from", first, "to", last, .., top, "at", "the", "top"] => {
            let range = key(first)..=key(last);
            levels[range.clone()].copy_from_slice(&after[range.clone()]);
            return levels == after && after[range].iter().min() == Some(&after[key(top)]);
        }
        ["swap", .., first, "and", second] => levels.swap(key(first), key(second)),
        ["give", helped, .., word] => levels[key(helped)] = word.len() as u32,
        ["change", _, _, _, first, "to", length, ..] => return after[key(&first[1..])].to_string() == length,
        _ => return false,
    }
    levels == after
}
