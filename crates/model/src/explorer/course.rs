//! The figures of a code that a course on information theory asks for.

use robust_trees_core::TreeKind;

use super::scene::Scene;
use crate::wording::amounts::{about_finer, about_short};

/// One sentence for each, for the shown code of one scenario.
pub fn figures(scene: &Scene) -> Vec<String> {
    let question = scene.question();
    let Some(single) = scene.outcome().single().filter(|_| question.kind() == TreeKind::Huffman) else {
        return Vec::new();
    };
    let (average, entropy) = (single.average(&scene.shown.tree), question.scenarios[0].entropy);
    let square = |(key, &length): (usize, &u32)| single.weight(key) * (f64::from(length) - average).powi(2);
    let variance = scene.levels().iter().enumerate().map(square).sum::<f64>() / single.whole_weight();
    // Equal lengths have no variance, whatever rounding has made of their average.
    let variance = if variance < 1e-24 { 0.0 } else { variance };
    let [length, bound] = [average, entropy].map(|value| question.terms.of_work(&about_finer(value)));
    let spread = about_finer(variance);
    let percent = about_short(100.0 * entropy / average);
    let (each, base) = (question.terms.each(), question.shape.base);
    vec![
        format!("Average length L = Σ p × length: {length} {each}."),
        format!("Entropy H = −Σ p × log p, to base {base}: {bound} {each}."),
        format!("Efficiency = H ÷ L: {percent}%."),
        format!("Variance of the length = Σ p × (length − L)²: {spread}."),
    ]
}

#[cfg(test)]
mod tests {
    use robust_trees_core::Table;
    use robust_trees_core::job::Solve;

    use super::*;
    use crate::saved::choices::Shown;

    #[test]
    fn the_code_has_the_least_variance_of_the_optimal_ones() {
        let table = Table::new(["a", "b", "c", "d", "e"], [("p", vec![0.2, 0.4, 0.2, 0.1, 0.1])]).unwrap();
        assert_eq!(
            figures(&Scene::of(&Solve::new(table).with_kind(TreeKind::Huffman), Shown::Best)),
            [
                "Average length L = Σ p × length: 2.2 bits per symbol.",
                "Entropy H = −Σ p × log p, to base 2: about 2.1219 bits per symbol.",
                "Efficiency = H ÷ L: about 96.451%.",
                "Variance of the length = Σ p × (length − L)²: 0.16.",
            ]
        );
    }
}
