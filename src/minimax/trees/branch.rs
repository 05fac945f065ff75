//! How a set of trees is split: by the root of one open range.

use std::ops::Range;

use super::set::{Member, Priced, TreeSet};
use crate::sorting::Arrange;

/// One part of a range's choices, and the least rise in it.
pub(super) struct Branch {
    pub choices: Range<usize>,
    pub rise: f64,
}

/// The range to branch on, and its branches, most promising first. Those whose rise passes `slack` are left out.
///
/// A set's bound is that of a lottery over trees, which may mix roots from far apart. One cut between those rules the
/// lottery out on both sides, where a branch for each root would do so many times over.
pub(super) fn branches(
    set: &TreeSet,
    priced: &Priced,
    lottery: &[(Member, f64)],
    slack: f64,
) -> Option<(usize, Vec<Branch>)> {
    let open: Vec<(usize, f64)> = set.open(priced).collect();
    // For each open range, the lottery's choices on it with their shares.
    let mut drawn: Vec<(usize, usize, f64)> = Vec::new();
    for (member, share) in lottery {
        for &choice in &member.choices {
            let place = open.partition_point(|&(range, _)| set.on(range).end <= choice as usize);
            if open.get(place).is_some_and(|&(range, _)| set.on(range).start <= choice as usize) {
                drawn.push((place, choice as usize, *share));
            }
        }
    }
    drawn.arrange_by_key(|&(place, choice, _)| (place, choice));
    let promise = |drawn: &[(usize, usize, f64)]| {
        let largest = drawn
            .chunk_by(|a, b| a.1 == b.1)
            .map(|same| same.iter().map(|drawn| drawn.2).sum())
            .fold(0.0, f64::max);
        open[drawn[0].0].1 * (1.3 - largest)
    };
    let on_range = drawn
        .chunk_by(|a, b| a.0 == b.0)
        .map(|drawn| (promise(drawn), drawn))
        .max_by(|a, b| a.0.total_cmp(&b.0))?
        .1;
    let range = open[on_range[0].0].0;
    let (all, rise) = (set.on(range), set.rises(range, priced));
    let cuts: Vec<usize> = match cut_between(on_range) {
        Some(cut) => vec![cut],
        None => vec![on_range[0].1, on_range[0].1 + 1],
    };
    let ends =
        std::iter::once(all.start).chain(cuts.iter().copied()).zip(cuts.iter().copied().chain([all.end]));
    let branch = |(start, end): (usize, usize)| {
        let share: f64 =
            on_range.iter().filter(|drawn| (start..end).contains(&drawn.1)).map(|drawn| drawn.2).sum();
        (share, Branch { choices: start..end, rise: (start..end).map(&rise).fold(f64::INFINITY, f64::min) })
    };
    let mut branches: Vec<(f64, Branch)> =
        ends.map(branch).filter(|(_, branch)| branch.rise <= slack).collect();
    branches.arrange_by(|a, b| b.0.total_cmp(&a.0).then(a.1.rise.total_cmp(&b.1.rise)));
    Some((range, branches.into_iter().map(|(_, branch)| branch).collect()))
}

/// The choice before which to cut, if the lottery draws several: where the two sides are most even and furthest apart.
fn cut_between(drawn: &[(usize, usize, f64)]) -> Option<usize> {
    let mut before = 0.0;
    let cut = |pair: &[(usize, usize, f64)]| {
        before += pair[0].2;
        let apart = pair[1].1 - pair[0].1;
        (apart > 0).then(|| ((before * (1.0 - before) + 1e-9) * apart as f64, pair[0].1 + apart.div_ceil(2)))
    };
    drawn.windows(2).filter_map(cut).max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, cut)| cut)
}
