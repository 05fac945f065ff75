//! Reading off a tree's worst cost, ratio and regret.

use robust_trees_core::{Metric, TreeKind};

use super::trees::{COST, Posed, every_tree};
use crate::lesson::Replay;
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict};
use crate::wording::words::short;

const METRICS: [Metric; 3] = [Metric::Cost, Metric::Ratio, Metric::Regret];
/// A ratio is asked for to two decimals.
const ROUNDING: f64 = 0.005_001;

pub(super) struct ReadOff {
    posed: Posed,
    levels: Vec<u32>,
}

impl ReadOff {
    /// The tree is neither scenario's own, and the one that pays more does not have the larger regret.
    pub fn draw(numbers: &mut Numbers) -> Option<Self> {
        let posed = Posed::new(numbers.table(0, 2, 9), TreeKind::Bst);
        let mut trees = every_tree(posed.table.keys().len());
        trees.retain(|levels| {
            let (costs, regrets) = (posed.costs(levels), posed.regrets(levels));
            levels.iter().all(|&level| level <= 4)
                && regrets[0] * regrets[1] > 0.0
                && (costs[0] - costs[1]) * (regrets[0] - regrets[1]) < 0.0
        });
        let levels = trees.get(numbers.below(trees.len()))?.clone();
        Some(Self { posed, levels })
    }

    fn figures(&self, metric: Metric) -> [f64; 2] {
        [0, 1].map(|side| metric.of(self.posed.costs(&self.levels)[side], self.posed.problem.optima()[side]))
    }

    fn worst(&self, metric: Metric) -> f64 {
        self.posed.problem.score(&self.levels).worst(metric)
    }

    fn texts(&self) -> [String; 3] {
        METRICS.map(|metric| {
            if metric == Metric::Ratio {
                format!("{:.2}", self.worst(metric))
            } else {
                short(self.worst(metric))
            }
        })
    }

    /// What is wrong with a number, if anything.
    fn objection(&self, metric: Metric, number: f64) -> Option<String> {
        let is_near =
            |figure: f64| (figure - number).abs() <= if metric == Metric::Ratio { ROUNDING } else { 0.0 };
        let (term, text) = (metric.name(), short(number));
        match self.figures(metric).into_iter().position(is_near) {
            _ if is_near(self.worst(metric)) => None,
            Some(side) => Some(format!(
                "{text} is the {term} of {}, but {} has a larger one.",
                self.posed.scenario(side),
                self.posed.scenario(1 - side)
            )),
            None => Some(format!(
                "Neither scenario has a {term} of {text}. The worst is {}.",
                if number < self.worst(metric) { "higher" } else { "lower" }
            )),
        }
    }
}

impl Exercise for ReadOff {
    fn task(&self) -> String {
        format!(
            "What are this tree’s worst cost, ratio and regret over the two scenarios? {COST} Ratio = cost ÷ optimum. Regret = cost − optimum."
        )
    }

    fn how(&self) -> &'static str {
        "Give the ratio to two decimals, or as a fraction."
    }

    fn given(&self) -> Vec<Vec<String>> {
        self.posed.rows_with_optima()
    }

    fn pictures(&self, _: &[usize]) -> Vec<Picture> {
        vec![("The tree".to_owned(), self.posed.figure(&self.levels))]
    }

    fn fields(&self) -> &'static [&'static str] {
        &["Worst cost", "Worst ratio", "Worst regret"]
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let Some(numbers) = (0..3).map(|field| answer.number(field)).collect::<Option<Vec<f64>>>() else {
            return Verdict::Unfinished("Type a number in each of the three fields.".to_owned());
        };
        match METRICS.into_iter().zip(numbers).find_map(|(metric, number)| self.objection(metric, number)) {
            Some(objection) => Verdict::Wrong(objection),
            None => Verdict::Right(
                "The scenario with the highest cost does not always have the highest regret.".to_owned(),
            ),
        }
    }

    fn hint(&self) -> String {
        format!(
            "{}. Work out all three figures for each scenario, and take the larger of each pair.",
            self.posed.payment(0, &self.levels)
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        let [cost, ratio, regret] = self.texts();
        (
            format!("Cost {cost}, ratio {ratio}, regret {regret}."),
            Answer { texts: self.texts().into(), ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        let payments = [0, 1].map(|side| (0, format!("{}.", self.posed.payment(side, &self.levels))));
        let worst = |(metric, text): (Metric, String)| {
            (
                2,
                format!(
                    "The two {}s are {}, so the worst is {text}.",
                    metric.name(),
                    self.figures(metric).map(short).join(" and ")
                ),
            )
        };
        let steps = payments.into_iter().chain(METRICS.into_iter().zip(self.texts()).map(worst));
        let frames = steps.map(|(line, sentence)| self.posed.frame(line, sentence, "The tree", &self.levels));
        let pseudocode = &[
            "cost ← the sum of weight × level",
            "ratio ← cost ÷ optimum; regret ← cost − optimum",
            "take the worst scenario for each",
        ];
        (Replay::of_frames(pseudocode, frames.collect()), 0)
    }
}
