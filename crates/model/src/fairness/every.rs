//! What every string with given counts of zeros and ones can reach.

use robust_trees_core::job::fronts::Every;
use robust_trees_core::pareto::two::corners;
use robust_trees_core::pareto::{Groups, Reached};
use serde_json::json;

use crate::export::data::Records;
use crate::plot::{Plot, ZEROS_AND_ONES};

/// Whether every string reaches (a, b), as the paper conjectures.
pub fn conjecture(&Every(zeros, ones): &Every, front: &[Reached]) -> String {
    let witness = front
        .iter()
        .map(|point| point.regret)
        .rfind(|&[alpha, beta]| alpha as usize <= zeros && beta as usize <= ones);
    match witness {
        Some([alpha, beta]) => format!(
            "The conjecture holds for {zeros} zeros and {ones} ones: every string reaches ({alpha}, \
             {beta}), within ({zeros}, {ones})."
        ),
        None => format!(
            "The conjecture fails for {zeros} zeros and {ones} ones: some string cannot reach ({zeros}, \
             {ones})."
        ),
    }
}

pub fn plot(&Every(zeros, ones): &Every, front: &[Reached]) -> Plot {
    let mut plot =
        Plot::of_points(ZEROS_AND_ONES, &front.iter().map(|point| point.regret).collect::<Vec<_>>());
    plot.marks.push((format!("(a, b) = ({zeros}, {ones})"), vec![zeros as f64, ones as f64]));
    plot.include([zeros as f64, ones as f64]);
    plot
}

pub fn records(front: &[Reached]) -> Records {
    let row = |point: &Reached| vec![json!(point.regret[0]), json!(point.regret[1]), json!(point.forced_by)];
    Records {
        header: ["regret of the 0s", "regret of the 1s", "forced by"].map(str::to_owned).to_vec(),
        rows: front.iter().map(row).collect(),
    }
}

/// The place of a point on the front of the string that forces it.
pub fn place_on_own_front(point: &Reached) -> Option<usize> {
    let groups: Groups = point.forced_by.parse().ok()?;
    corners(&groups.staircase()).iter().rposition(|corner| corner[0] <= point.regret[0])
}
