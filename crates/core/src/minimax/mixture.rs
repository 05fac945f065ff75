//! The mixture of scenarios that is hardest to serve, by column generation.
//!
//! Call a tree's *excess* in a row its total less the row's cap. For any mixture of the rows, the
//! least mixed excess over all trees is a lower bound on the least worst excess. The best such bound
//! equals the least worst excess of a lottery over trees, which a small linear program finds for the
//! trees seen so far; its prices are the next mixture to try.

use super::inverse::Inverse;
use super::rows::{Goal, Rows, dot};

/// How much of the best mixture so far is blended into the next one, which damps their swings.
const DAMPING: f64 = 0.6;
const MANY_KEYS: usize = 300;
const TINY: f64 = 1e-14;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Variable {
    Worst,
    Slack(usize),
    Tree(usize),
}

/// The best lottery over the trees seen so far, and the hardest mixture tried so far.
#[derive(Debug)]
pub(crate) struct Game {
    caps: Vec<f64>,
    /// For each tree, its excesses and then a 1.
    trees: Vec<f64>,
    inverse: Inverse,
    basis: Vec<Variable>,
    /// The row of [`Variable::Worst`], which never leaves the basis.
    objective: usize,
    product: Vec<f64>,
    /// The mixture to try next.
    pub next: Vec<f64>,
    pub hardest: Vec<f64>,
    /// The bound that `hardest` gives.
    pub lower: f64,
    /// The lottery's worst excess, which no mixture's bound can pass.
    pub upper: f64,
}

impl Game {
    pub fn new(caps: &[f64], first: &[f64]) -> Self {
        Self {
            caps: caps.to_vec(),
            trees: Vec::with_capacity(32 * (caps.len() + 1)),
            inverse: Inverse::identity(caps.len() + 1),
            basis: (0..=caps.len()).map(Variable::Slack).collect(),
            objective: 0,
            product: Vec::new(),
            next: first.to_vec(),
            hardest: first.to_vec(),
            lower: f64::NEG_INFINITY,
            upper: f64::INFINITY,
        }
    }

    /// Adds any tree. Trees are numbered from 0 as they are added.
    pub fn add(&mut self, totals: &[f64]) {
        let width = self.caps.len();
        self.trees.extend(totals.iter().zip(&self.caps).map(|(total, cap)| total - cap).chain([1.0]));
        if self.trees.len() == width + 1 {
            self.objective = (0..width).max_by(|&a, &b| self.trees[a].total_cmp(&self.trees[b])).unwrap_or(0);
            for (row, variable) in [(width, Variable::Tree(0)), (self.objective, Variable::Worst)] {
                self.express(variable);
                self.inverse.pivot(row, &self.product);
                self.basis[row] = variable;
            }
        }
    }

    /// Adds the best tree for the mixture `next`, and chooses another mixture.
    pub fn answer(&mut self, totals: &[f64]) {
        self.add(totals);
        let bound = dot(&self.next, &self.trees[self.trees.len() - totals.len() - 1..]);
        if bound > self.lower {
            self.lower = bound;
            self.hardest.clone_from(&self.next);
        }
        let moved = self.optimise();
        self.upper = self.inverse.row(self.objective)[totals.len()];
        self.inverse.mixture(self.objective, &mut self.next);
        if moved {
            for (next, hardest) in self.next.iter_mut().zip(&self.hardest) {
                *next += DAMPING * (hardest - *next);
            }
        }
    }

    /// The trees in the lottery, each with its share.
    pub fn lottery(&self) -> impl Iterator<Item = (usize, f64)> {
        self.basis.iter().enumerate().filter_map(|(row, variable)| match variable {
            Variable::Tree(tree) => Some((*tree, self.inverse.row(row)[self.caps.len()])),
            _ => None,
        })
    }

    /// Sets `product` to a variable's column in terms of the basis.
    fn express(&mut self, variable: Variable) {
        let width = self.caps.len();
        match variable {
            Variable::Tree(tree) => {
                self.inverse.times(&self.trees[tree * (width + 1)..][..=width], &mut self.product);
            }
            Variable::Slack(slack) => {
                self.product.clear();
                self.product.extend((0..=width).map(|row| self.inverse.row(row)[slack]));
            }
            Variable::Worst => {
                self.product.clear();
                self.product
                    .extend((0..=width).map(|row| -self.inverse.row(row)[..width].iter().sum::<f64>()));
            }
        }
    }

    /// The primal simplex method. Says whether it made a step.
    fn optimise(&mut self) -> bool {
        for step in 0..8 * (self.caps.len() + 2) {
            let Some(variable) = self.entering() else { return step > 0 };
            self.express(variable);
            let Some(row) = self.leaving() else { return step > 0 };
            self.inverse.pivot(row, &self.product);
            self.basis[row] = variable;
        }
        true
    }

    /// The slack or tree that improves the lottery fastest, if one outside the basis does.
    fn entering(&self) -> Option<Variable> {
        let width = self.caps.len();
        let prices = self.inverse.row(self.objective);
        let slacks = (0..width).map(|slack| (prices[slack], Variable::Slack(slack)));
        let trees = self.trees.chunks_exact(width + 1).enumerate();
        let gains = slacks.chain(trees.map(|(tree, column)| (dot(prices, column), Variable::Tree(tree))));
        let (_, best) =
            gains.fold((TINY, Variable::Worst), |best, gain| if gain.0 > best.0 { gain } else { best });
        (best != Variable::Worst && !self.basis.contains(&best)).then_some(best)
    }

    /// The ratio test: the row whose variable first falls to zero as the column in `product` enters.
    fn leaving(&self) -> Option<usize> {
        let width = self.caps.len();
        let rows = (0..=width).filter(|&row| row != self.objective && self.product[row] > 1e-11);
        let room = |row: usize| (self.inverse.row(row)[width].max(0.0) + TINY) / self.product[row];
        let (_, row) = rows.map(|row| (room(row), row)).min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(row)
    }
}

/// Plays the game over all trees, from the even mixture, until it is settled or the goal calls a
/// halt. It plays at least one round, and tells `after_round` of each, with the mixture it tried.
pub(crate) fn hardest_mixture<G: Goal>(
    rows: &Rows,
    caps: &[f64],
    goal: &mut G,
    mut after_round: impl FnMut(&mut G, &Game, &[f64], &[f64]),
) -> Game {
    let mut game = Game::new(caps, &vec![1.0 / rows.width() as f64; rows.width()]);
    for _ in 0..100 + 30 * rows.width() {
        let tried = game.next.clone();
        let levels = rows.optimal_levels(&tried);
        let totals = rows.totals(&levels);
        if goal.wants(&totals) {
            goal.take(&levels);
        }
        game.answer(&totals);
        after_round(goal, &game, &tried, &totals);
        // On many keys each round is dear, and the last few digits are left to the branch and bound.
        let enough = if rows.key_count() > MANY_KEYS { 2e-4 } else { 1e-13 };
        if game.upper - game.lower < enough || !goal.go_on() {
            break;
        }
    }
    game
}
