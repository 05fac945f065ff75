//! A replay of the front: first how losses add up to regrets, then how fronts combine under a root.

use super::{Beside, Frame, Replay, plain};
use crate::bst::SearchTree;
use crate::layout::{Figure, Tone};
use crate::page::words::counted;
use crate::pareto::two::{Fronts, corners};
use crate::pareto::{Groups, loss};

/// `groups` has only zeros and ones.
pub(crate) fn front(groups: &Groups) -> Replay {
    let (bits, count) = (groups.digits().to_vec(), groups.digits().len());
    let fronts = Fronts::new(&bits, |_| ());
    let even = groups
        .front()
        .into_iter()
        .min_by_key(|point| point.regret[0].max(point.regret[1]))
        .expect("a front has a point");
    let tree = SearchTree::from_levels(&even.levels).expect("a point has a tree");
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_key(|&key| even.levels[key]);
    let frame = move |step: usize, _| {
        let sides = |span: std::ops::Range<usize>, root: usize, group: u8| {
            let members = |part: &[u8]| part.iter().map(|&bit| usize::from(bit == group)).sum::<usize>();
            (members(&bits[span.start..root]), bits[root] == group, members(&bits[root + 1..span.end]))
        };
        let losses = |span: std::ops::Range<usize>, root: usize| {
            [0, 1]
                .map(|group| sides(span.clone(), root, group))
                .map(|(left, here, right)| loss(left, here, right))
        };
        let drawn = |levels: &[u32], lit: Option<usize>| {
            let mut figure = Figure::of_string(&bits, levels);
            lit.into_iter().for_each(|key| figure.nodes[key].note = "▼".to_owned());
            figure
        };
        if step <= count {
            let seen = &order[..count.min(step + 1)];
            let mut figure = drawn(&even.levels, None);
            let mut rows = vec![["Key", "Loss of 0s", "Loss of 1s"].map(plain).to_vec()];
            let mut sums = [0, 0];
            for (at, &key) in seen.iter().enumerate() {
                let [zeros, ones] = losses(tree.span(key), key);
                (sums, figure.nodes[key].note) =
                    ([sums[0] + zeros, sums[1] + ones], format!("{zeros}, {ones}"));
                rows.push(
                    [key + 1, zeros, ones]
                        .map(|number| (number.to_string(), if at == step { Tone::Lit } else { Tone::Plain }))
                        .to_vec(),
                );
            }
            rows.push(
                ["Sum".to_owned(), sums[0].to_string(), sums[1].to_string()]
                    .map(|text| (text, Tone::Candidate))
                    .to_vec(),
            );
            let (line, sentence) = order.get(step).map_or_else(
                || (1, format!("The losses add up to {} and {}, and these are exactly the tree’s regrets, {} and {}.", sums[0], sums[1], even.regret[0], even.regret[1])),
                |&key| {
                    let ([zeros, ones], [a, b]) = (losses(tree.span(key), key), [0, 1].map(|group| sides(tree.span(key), key, group)));
                    (0, format!("Key {} splits the 0s below it {} to {} and the 1s {} to {}. Against the best split of each group alone, the 0s lose {zeros} and the 1s {ones}.", key + 1, a.0, a.2, b.0, b.2))
                },
            );
            return Frame {
                line,
                sentence,
                tree: ("One tree of the front".to_owned(), figure),
                beside: Beside::Table { title: "Losses".to_owned(), rows, pickable: false },
            };
        }
        let root = step - count - 1;
        let mut so_far: Vec<[u32; 2]> =
            (0..count.min(root + 1)).flat_map(|root| fronts.under_root(root)).collect();
        so_far.sort_unstable();
        so_far.dedup_by(|later, kept| later[1] >= kept[1]);
        if root == count {
            let sentence = format!(
                "Every root has been tried. What no root beats is the front: {}.",
                counted(so_far.len(), "point")
            );
            return Frame {
                line: 5,
                sentence,
                tree: ("The most even tree".to_owned(), drawn(&even.levels, None)),
                beside: Beside::Fronts(vec![("The front".to_owned(), so_far)]),
            };
        }
        let ([zeros, ones], under) = (losses(0..count, root), fronts.under_root(root));
        let [left, right] = [0..root, root + 1..count].map(|side| corners(&fronts.staircase(side)));
        let sentence = format!(
            "With key {} as the root, add any of {} on the left to any of {} on the right, and the root’s losses ({zeros}, {ones}). The front so far keeps {} of the sums.",
            root + 1,
            counted(left.len(), "point"),
            right.len(),
            under.iter().filter(|point| so_far.contains(point)).count(),
        );
        let figure = drawn(fronts.tree_under(root, under[under.len() / 2][0] as usize).levels(), Some(root));
        let series = [
            ("Left side", left),
            ("Right side", right),
            ("Under this root", under),
            ("Front so far", so_far),
        ];
        Frame {
            line: 4,
            sentence,
            tree: (format!("One tree with root {}", root + 1), figure),
            beside: Beside::Fronts(series.map(|(name, points)| (name.to_owned(), points)).to_vec()),
        }
    };
    let pseudocode = &[
        "loss: what a root’s split costs a group",
        "regret = the sum of all nodes’ losses",
        "front(string):",
        "  for each key as the root:",
        "    front(left) + front(right) + its losses",
        "  keep the sums that no other beats",
    ];
    Replay { pseudocode, steps: 2 * count + 2, frame: Box::new(frame) }
}
