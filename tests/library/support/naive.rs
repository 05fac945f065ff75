//! The paper's recurrence for f(s, α) as it is written: the twin that the fast one is held against.

use robust_trees::pareto::loss;

/// f(s, α) for α from 0 to α*, with a table over every substring and every α up to the paper's bound.
pub fn staircase(bits: &[u8]) -> Vec<u32> {
    const NONE: u32 = u32::MAX / 4;
    let count = |part: &[u8], group: u8| part.iter().map(|&bit| usize::from(bit == group)).sum::<usize>();
    let (n, most) = (bits.len(), count(bits, 0) * (count(bits, 1) + 2).ilog2() as usize);
    let mut f = vec![vec![vec![0; most + 1]; n + 1]; n + 1];
    for (i, j) in (1..=n).flat_map(|length| (0..=n - length).map(move |i| (i, i + length))) {
        let mut row = vec![NONE; most + 1];
        for r in i..j {
            let [zeros, ones] = [0, 1].map(|group| {
                loss(count(&bits[i..r], group), bits[r] == group, count(&bits[r + 1..j], group))
            });
            for (alpha, least) in row.iter_mut().enumerate().skip(zeros) {
                for first in 0..=alpha - zeros {
                    *least = (*least).min(f[i][r][first] + ones as u32 + f[r + 1][j][alpha - zeros - first]);
                }
            }
        }
        f[i][j] = row;
    }
    let last = f[0][n].iter().position(|&beta| beta == 0).expect("the paper's bound on α* holds");
    f[0][n][..=last].to_vec()
}
