//! Lists of lengths that waste no room.

use super::Base;

/// The depths of `count` leaves in a tree that is as flat as can be. A lone leaf has depth 0.
pub fn balanced_depths(count: usize, base: Base) -> impl Iterator<Item = u32> {
    let depth = base.ceil_log(count);
    // A leaf on the level above takes the place of `base` leaves.
    let higher = (base.get().pow(depth) - count) / (base.get() - 1);
    (0..count).map(move |leaf| depth - u32::from(leaf < higher))
}

/// Shortens the longest codewords of a code for as long as Kraft's inequality allows. Afterwards no codeword can be
/// shortened, and the only free places are those of the dummy keys. A length of 0 stays.
pub(crate) fn use_spare_room(lengths: &mut [u32], base: Base) {
    let mut longest = lengths.iter().copied().max().unwrap_or(0) as usize;
    let mut counts = vec![0; longest + 1];
    for &length in &*lengths {
        counts[length as usize] += 1;
    }
    // For each length, the words of that length that are not codewords and do not start with one.
    let mut free = vec![1_usize; longest + 1];
    for length in 1..=longest {
        free[length] = free[length - 1].saturating_mul(base.get()) - counts[length];
    }
    // We shorten all the longest codewords by one digit, again and again. `risen` counts the keys that were shortened.
    // In the last round there is room only for `can_rise` of them.
    let (mut risen, mut can_rise) = (0, 0);
    while longest > 1 {
        can_rise = (free[longest] - risen) / (base.get() - 1);
        if can_rise < counts[longest] + risen {
            break;
        }
        risen += counts[longest];
        longest -= 1;
        can_rise = 0;
    }
    for length in lengths.iter_mut().filter(|length| **length as usize >= longest) {
        *length = longest as u32 - u32::from(can_rise > 0);
        can_rise = can_rise.saturating_sub(1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_codewords_take_the_spare_room() {
        let shortened = |base: u32, mut lengths: Vec<u32>| {
            use_spare_room(&mut lengths, Base::new(base).unwrap());
            lengths
        };
        assert_eq!(shortened(3, vec![1, 2, 2, 2, 0]), [1, 1, 2, 2, 0]);
        assert_eq!(shortened(3, vec![1, 1, 2, 2]), [1, 1, 2, 2]);
        assert_eq!(shortened(2, vec![1, 300, 7]), [1, 2, 2]);
        assert_eq!(shortened(10, vec![5]), [1]);
    }
}
