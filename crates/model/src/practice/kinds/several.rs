//! One tree for several scenarios: the least worst regret, and for two the way there along the front.
//!
//! These tables have at most 429 trees, so all are looked at, on the page and without a worker.

use robust_trees_core::TreeKind;
use robust_trees_core::bst::SearchTree;

use super::trees::{COST, HOW_TO_ROTATE, Posed, after, every_tree, lift, root_of, taps_to};
use crate::lesson::{Frame, Replay};
use crate::plot::Plot;
use crate::practice::numbers::Numbers;
use crate::practice::{Answer, Exercise, Picture, Verdict};
use crate::wording::words::{key_name, listed, short};

#[derive(Clone)]
struct Point {
    regrets: Vec<f64>,
    levels: Vec<u32>,
}

impl Point {
    fn worst(&self) -> f64 {
        self.regrets.iter().copied().fold(0.0, f64::max)
    }

    fn total(&self) -> f64 {
        self.regrets.iter().sum()
    }

    fn is_as_good_as(&self, other: &Self) -> bool {
        self.regrets.iter().zip(&other.regrets).all(|(ours, theirs)| ours <= theirs)
    }

    fn in_words(&self) -> String {
        listed(self.regrets.iter().map(|&regret| short(regret)).collect(), 3)
    }
}

pub(super) struct Several {
    posed: Posed,
    start: SearchTree,
    /// The regrets that no tree beats, by rising regret of the first scenario.
    front: Vec<Point>,
    /// One of those whose worst regret is least, and one whose sum is.
    even: Point,
    mean: Point,
    /// Whether the answer must be on the front too.
    asks_for_front: bool,
}

impl Several {
    /// No tree for the mean is an answer, nor a scenario's own tree, nor the balanced one.
    pub fn draw(numbers: &mut Numbers, asks_for_front: bool) -> Option<Self> {
        let posed = Posed::new(numbers.table(0, if asks_for_front { 2 } else { 3 }, 9), TreeKind::Bst);
        let point = |levels: Vec<u32>| Point { regrets: posed.regrets(&levels), levels };
        let count = posed.table.keys().len();
        let all: Vec<Point> = every_tree(count).into_iter().map(point).collect();
        let mut front: Vec<Point> = Vec::new();
        for point in &all {
            if !front.iter().any(|known| known.is_as_good_as(point)) {
                front.retain(|known| !point.is_as_good_as(known));
                front.insert(front.partition_point(|known| known.regrets < point.regrets), point.clone());
            }
        }
        let least =
            |figure: fn(&Point) -> f64| front.iter().min_by(|a, b| figure(a).total_cmp(&figure(b))).cloned();
        let (even, mean) = (least(Point::worst)?, least(Point::total)?);
        let is_easy = |point: &Point| point.total() == mean.total() || point.regrets.contains(&0.0);
        let balanced = point(SearchTree::balanced(count).levels().to_vec());
        if balanced.worst() == even.worst()
            || all.iter().any(|point| point.worst() == even.worst() && is_easy(point))
        {
            return None;
        }
        // The start is more than one rotation from any answer, and on the way to the front it is off the front.
        let is_far = |start: &SearchTree| {
            let is_beaten = front.iter().all(|known| known.regrets != posed.regrets(start.levels()));
            (is_beaten || !asks_for_front)
                && (0..count).all(|key| point(after(start, &[key])).worst() > even.worst())
        };
        let starts = [mean.levels.clone(), (1..=count as u32).collect(), (1..=count as u32).rev().collect()];
        let start = starts.iter().filter_map(|levels| SearchTree::from_levels(levels).ok()).find(is_far)?;
        Some(Self { posed, start, front, even, mean, asks_for_front })
    }

    fn frame(&self, line: usize, sentence: &str, title: &str, point: &Point) -> Frame {
        self.posed.frame(
            line,
            format!("{sentence} Its regrets are {}.", point.in_words()),
            title,
            &point.levels,
        )
    }
}

impl Exercise for Several {
    fn task(&self) -> String {
        let goal = if self.asks_for_front {
            "First reach the front: the dots in the plot. There, no other tree is better for one scenario and no worse for the other. Then find its most even point, where the larger regret is least."
        } else {
            "Find one search tree whose worst regret over the three scenarios is least."
        };
        format!(
            "{goal} {COST} Regret = cost in this tree − cost in the scenario’s own best tree (its optimum)."
        )
    }

    fn how(&self) -> &'static str {
        HOW_TO_ROTATE
    }

    fn given(&self) -> Vec<Vec<String>> {
        self.posed.rows_with_optima()
    }

    fn pictures(&self, taps: &[usize]) -> Vec<Picture> {
        let levels = after(&self.start, taps);
        let regrets = self.posed.regrets(&levels).into_iter().enumerate();
        let regrets: Vec<String> =
            regrets.map(|(at, regret)| format!("{} {}", self.posed.scenario(at), short(regret))).collect();
        vec![(format!("This tree’s regrets: {}", regrets.join(", ")), self.posed.figure(&levels))]
    }

    fn plot(&self, taps: &[usize]) -> Option<Plot> {
        if !self.asks_for_front {
            return None;
        }
        let axes = [0, 1].map(|side| format!("Regret of {}", self.posed.scenario(side)));
        let points: Vec<[u32; 2]> =
            self.front.iter().map(|point| [0, 1].map(|side| point.regrets[side] as u32)).collect();
        let mut plot = Plot::of_points([&axes[0], &axes[1]], &points);
        let own = self.posed.regrets(&after(&self.start, taps));
        plot.include([own[0], own[1]]);
        plot.marks.push(("This tree".to_owned(), own));
        Some(plot)
    }

    fn tap(&self, taps: &mut Vec<usize>, key: usize) {
        lift(&self.start, taps, key);
    }

    fn judge(&self, answer: &Answer) -> Verdict {
        let levels = after(&self.start, &answer.taps);
        let own = Point { regrets: self.posed.regrets(&levels), levels };
        let (regrets, worst) = (own.in_words(), short(own.worst()));
        let better =
            self.front.iter().find(|point| point.is_as_good_as(&own) && point.regrets != own.regrets);
        let loser =
            self.posed.scenario(own.regrets.iter().position(|&regret| regret == own.worst()).unwrap_or(0));
        match better.filter(|_| self.asks_for_front) {
            Some(better) => Verdict::Wrong(format!(
                "Your regrets are {regrets}, and another tree has {}. So yours is not on the front.",
                better.in_words()
            )),
            None if own.worst() == self.even.worst() => Verdict::Right(format!(
                "Your regrets are {regrets}. No tree has all its regrets below {worst}."
            )),
            None if self.asks_for_front => Verdict::Unfinished(format!(
                "You are on the front, with {regrets}. Now move along it, until {loser} loses less than {worst} and the larger regret is least."
            )),
            None => Verdict::Wrong(format!(
                "Your regrets are {regrets}, so {loser} loses {worst}. Another tree has all its regrets below that."
            )),
        }
    }

    fn hint(&self) -> String {
        format!(
            "Make the largest regret small, and not their sum. The largest can be as low as {}, with {} as the root.",
            short(self.even.worst()),
            key_name(&self.posed.table.keys()[root_of(&self.even.levels)])
        )
    }

    fn model_answer(&self) -> (String, Answer) {
        let place = if self.asks_for_front { " on the front" } else { "" };
        (
            format!("Any tree{place} with a worst regret of {} is right.", short(self.even.worst())),
            Answer { taps: taps_to(&self.start, &self.even.levels), ..Answer::default() },
        )
    }

    fn solution(&self) -> (Replay, usize) {
        let mean = self.frame(
            0,
            "This tree is best for the sum of the scenarios.",
            "The tree for the mean",
            &self.mean,
        );
        let on_front = |(at, point): (usize, &Point)| {
            self.frame(
                1,
                &format!("This is number {} of the {} trees that no other beats.", at + 1, self.front.len()),
                "A tree on the front",
                point,
            )
        };
        let even =
            self.frame(2, "Of all those, this one has the least worst regret.", "The answer", &self.even);
        let frames = std::iter::once(mean).chain(self.front.iter().enumerate().map(on_front)).chain([even]);
        let pseudocode = &[
            "the tree for the mean is only a start",
            "list the trees that no other beats",
            "take the one whose worst regret is least",
        ];
        (Replay::of_frames(pseudocode, frames.collect()), 0)
    }
}
