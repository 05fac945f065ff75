//! A front as the fairness view shows it, whether of groups or of scenarios.

use std::sync::Arc;

use robust_trees_core::TreeKind;
use robust_trees_core::bst::SearchTree;
use robust_trees_core::job::fronts::{AgainstTheRest, Weighted};
use robust_trees_core::job::{Job, Solve};
use robust_trees_core::pareto::{Point, ScenarioPoint};
use robust_trees_core::project::sheet::Given;
use serde_json::json;

use crate::explorer::given::given_title;
use crate::export::data::Records;
use crate::fairness::members::Members;
use crate::fairness::rest::Rest;
use crate::layout::{Figure, Tone};
use crate::wording::amounts::without_noise;
use crate::wording::terms::Terms;
use crate::wording::words::{figure, listed, name, robust_name};

/// A tree, and each side's regret in it. Against the rest, these are figures in the chosen metric.
#[derive(Debug, Clone, PartialEq)]
pub struct Spot {
    pub regrets: Vec<f64>,
    pub levels: Vec<u32>,
}

#[derive(Debug, Clone, PartialEq)]
enum Source {
    Groups(Members),
    /// With each scenario's optimum.
    Scenarios(Solve, Vec<f64>),
    Rest(Rest),
}

#[derive(Debug, Clone, PartialEq)]
pub struct Front {
    source: Source,
    /// Each side's name, and the number of its colour and shape.
    pub sides: Vec<(String, usize)>,
    pub points: Vec<Spot>,
    /// Other trees, for comparison.
    pub marks: Vec<(String, Spot)>,
    pub cloud: Vec<[f64; 2]>,
    pub complete: bool,
    /// Enough to tell all points apart.
    decimals: usize,
    /// The deepest level in any point's tree.
    deepest: u32,
}

fn mark_name(name: String, request: &Solve, levels: &[u32]) -> String {
    if request.rules.allows(levels) { name } else { format!("{name}, too deep") }
}

fn decimals_for(points: &[Spot]) -> usize {
    let gaps = points
        .windows(2)
        .flat_map(|pair| [0, 1].map(|side| (pair[0].regrets[side] - pair[1].regrets[side]).abs()));
    (-gaps.fold(1e-3, f64::min).log10()).ceil().min(15.0) as usize
}

impl Front {
    pub fn of_groups(members: Members, (points, cloud): &(Vec<Point>, Vec<[f64; 2]>)) -> Self {
        let mut shown = members.groups.present();
        if shown.len() == 1 {
            shown.push(usize::from(shown[0] == 0));
            shown.sort_unstable();
        }
        let sides = shown.into_iter().map(|group| (name(&members.names[group]), group)).collect();
        let balanced = SearchTree::balanced(members.keys.len()).levels().to_vec();
        let mut front = Self {
            source: Source::Groups(members),
            sides,
            points: Vec::new(),
            marks: Vec::new(),
            cloud: cloud.clone(),
            complete: true,
            decimals: 0,
            deepest: points.iter().flat_map(|point| &point.levels).copied().max().unwrap_or(0),
        };
        front.points = points.iter().map(|point| front.spot(point.levels.clone())).collect();
        front.marks = vec![("Height-balanced".to_owned(), front.spot(balanced))];
        front
    }

    pub fn of_scenarios(request: &Solve, weighted: &Weighted) -> Self {
        let spot = |costs: &[f64], levels: &Vec<u32>| Spot {
            regrets: costs
                .iter()
                .zip(&weighted.optima)
                .map(|(&cost, &best)| without_noise(cost, best) - best)
                .collect(),
            levels: levels.clone(),
        };
        let points: Vec<Spot> =
            weighted.front.points.iter().map(|point| spot(&point.costs, &point.levels)).collect();
        let names = [
            robust_name(request.kind),
            "Made for the average",
            &format!("Best {}{}", request.metric.name(), if weighted.front.complete { "" } else { " found" }),
            if request.kind == TreeKind::Bst { "Height-balanced" } else { "Nearly fixed length" },
        ]
        .map(str::to_owned);
        Self {
            source: Source::Scenarios(request.clone(), weighted.optima.clone()),
            sides: request.table.scenarios().iter().map(|scenario| name(scenario)).zip(0..).collect(),
            decimals: decimals_for(&points),
            deepest: points.iter().flat_map(|point| &point.levels).copied().max().unwrap_or(0),
            points,
            marks: names
                .into_iter()
                .zip(&weighted.marks)
                .map(|(name, tree)| {
                    (mark_name(name, request, &tree.levels), spot(&tree.score.costs, &tree.levels))
                })
                .collect(),
            cloud: weighted.cloud.clone(),
            complete: weighted.front.complete,
        }
    }

    pub fn against_the_rest(
        request: &AgainstTheRest,
        (found, optima): &<AgainstTheRest as Job>::Response,
    ) -> Self {
        let rest = Rest::new(request, optima);
        let spot =
            |point: &ScenarioPoint| Spot { regrets: rest.plotted(point.costs), levels: point.levels.clone() };
        let points: Vec<Spot> = found.points.iter().map(spot).collect();
        Self {
            sides: vec![(name(&request.1), 0), ("the others".to_owned(), 1)],
            decimals: decimals_for(&points),
            deepest: points.iter().flat_map(|point| &point.levels).copied().max().unwrap_or(0),
            source: Source::Rest(rest),
            points,
            marks: Vec::new(),
            cloud: Vec::new(),
            complete: found.complete,
        }
    }

    pub fn rest(&self) -> Option<&Rest> {
        if let Source::Rest(rest) = &self.source { Some(rest) } else { None }
    }

    /// The request, unless the sides are groups.
    fn request(&self) -> Option<&Solve> {
        match &self.source {
            Source::Groups(_) => None,
            Source::Scenarios(request, _) | Source::Rest(Rest { request, .. }) => Some(request),
        }
    }

    /// What a side's figure is called.
    pub fn axis(&self, side: usize) -> String {
        self.rest().map_or_else(|| format!("Regret of {}", self.sides[side].0), |rest| rest.axis(side))
    }

    /// With the user's tree among the marks, if it fits.
    pub fn with_given(&self, given: &Given) -> Option<Self> {
        let request = self.request()?;
        let levels = given.on(&request.table, request.kind, request.rules).ok()?;
        let mut front = self.clone();
        front
            .marks
            .insert(0, (mark_name(given_title(given, request.kind), request, &levels), self.spot(levels)));
        Some(front)
    }

    pub fn without_marks(&self) -> Self {
        Self { marks: Vec::new(), ..self.clone() }
    }

    pub fn members(&self) -> Option<&Members> {
        if let Source::Groups(members) = &self.source { Some(members) } else { None }
    }

    pub fn kind(&self) -> TreeKind {
        self.request().map_or(TreeKind::Bst, |request| request.kind)
    }

    pub fn keys(&self) -> &[String] {
        match &self.source {
            Source::Groups(members) => &members.keys,
            Source::Scenarios(request, _) | Source::Rest(Rest { request, .. }) => request.table.keys(),
        }
    }

    /// Where a tree on these keys lies.
    pub fn spot(&self, levels: Vec<u32>) -> Spot {
        let regrets = match &self.source {
            Source::Groups(members) => {
                let all = members.groups.regret(&levels);
                self.sides.iter().map(|side| all[side.1].into()).collect()
            }
            Source::Rest(rest) => rest.plotted(rest.figures(&levels).0),
            Source::Scenarios(request, optima) => {
                let costs = request.weighing(&request.table).costs(&levels);
                costs.iter().zip(optima).map(|(&cost, &best)| without_noise(cost, best) - best).collect()
            }
        };
        Spot { regrets, levels }
    }

    /// What each side's regret is divided by: 1, or for a group its number of keys.
    pub fn divisors(&self, per_key: bool) -> Vec<f64> {
        let sizes = self.members().filter(|_| per_key).map(|members| members.groups.sizes());
        self.sides.iter().map(|side| sizes.as_ref().map_or(1, |sizes| sizes[side.1].max(1)) as f64).collect()
    }

    /// Each side's regret, with enough digits to tell all points apart.
    pub fn exact_texts(&self, spot: &Spot) -> Vec<String> {
        spot.regrets.iter().map(|regret| format!("{regret:.*}", self.decimals)).collect()
    }

    /// Each side's regret, with as many digits as a person needs.
    pub fn texts(&self, spot: &Spot, per_key: bool) -> Vec<String> {
        if self.members().is_some() && !per_key {
            return self.exact_texts(spot);
        }
        spot.regrets
            .iter()
            .zip(self.divisors(per_key))
            .map(|(regret, divisor)| figure(regret / divisor))
            .collect()
    }

    pub fn unit(&self, per_key: bool) -> &'static str {
        match &self.source {
            Source::Groups(_) if per_key => "comparisons per key",
            Source::Groups(_) => "comparisons in all",
            Source::Scenarios(request, _) | Source::Rest(Rest { request, .. }) => Terms::of(request).unit(),
        }
    }

    fn least_by(&self, per_key: bool, rank: impl Fn(f64, f64, &Spot) -> [f64; 2]) -> usize {
        let divisors = self.divisors(per_key);
        let rank = |spot: &Spot| {
            let regrets = spot.regrets.iter().zip(&divisors).map(|(regret, divisor)| regret / divisor);
            rank(regrets.clone().fold(0.0, f64::max), regrets.sum(), spot)
        };
        let ranks: Vec<[f64; 2]> = self.points.iter().map(rank).collect();
        (0..ranks.len()).reduce(|best, at| if ranks[at] < ranks[best] { at } else { best }).unwrap_or(0)
    }

    /// The point whose largest regret is least.
    pub fn most_even(&self, per_key: bool) -> usize {
        self.least_by(per_key, |worst, total, _| [worst, total])
    }

    pub fn least_total(&self, per_key: bool) -> usize {
        self.least_by(per_key, |worst, total, _| [total, worst])
    }

    pub fn best_for(&self, side: usize) -> usize {
        self.least_by(false, |_, total, spot| [spot.regrets[side], total])
    }

    /// Who pays what.
    pub fn sentence(&self, spot: &Spot, per_key: bool) -> String {
        if let Some(rest) = self.rest() {
            return rest.sentence(&spot.levels);
        }
        let texts = self.texts(spot, per_key);
        let unit = self.unit(per_key);
        let unit = if texts[0] == "1" { unit.replacen("s ", " ", 1) } else { unit.to_owned() };
        let first = format!("{} pays {} extra {unit}", self.sides[0].0, texts[0]);
        let others =
            self.sides.iter().zip(&texts).skip(1).map(|(side, text)| format!("{} pays {text}", side.0));
        listed(std::iter::once(first).chain(others).collect(), 6) + "."
    }

    /// Each side's name and regret.
    pub fn in_brief(&self, spot: &Spot, per_key: bool) -> String {
        let parts = self.sides.iter().zip(self.texts(spot, per_key));
        parts.map(|((side, _), text)| format!("{side}: {text}")).collect::<Vec<_>>().join(" · ")
    }

    /// The levels that the user's own tree starts with: lopsided, so that there is something to improve.
    pub fn puzzle(&self) -> Vec<u32> {
        let count = self.keys().len();
        let with_root = |root: usize| {
            SearchTree::from_roots(
                count,
                |keys, parent| if parent.is_none() { root } else { keys.start.midpoint(keys.end) },
            )
        };
        let paths = [
            SearchTree::from_roots(count, |keys, _| keys.start),
            SearchTree::from_roots(count, |keys, _| keys.end - 1),
        ];
        let starts = [with_root(count / 8), with_root(count - 1)]
            .into_iter()
            .chain(paths)
            .map(|tree| tree.levels().to_vec());
        starts.min_by_key(|levels| self.beating(&self.spot(levels.clone())) == 0).unwrap_or_default()
    }

    /// The number of points that are better for one side and worse for none.
    pub fn beating(&self, spot: &Spot) -> usize {
        let slack = 0.1_f64.powi(self.decimals as i32) / 1000.0;
        let beats = |point: &&Spot| {
            let mut gains = point.regrets.iter().zip(&spot.regrets).map(|(theirs, own)| own - theirs);
            gains.clone().all(|gain| gain > -slack) && gains.any(|gain| gain > slack)
        };
        self.points.iter().filter(beats).count()
    }

    /// The place of the point that is nearest to a tree.
    pub fn nearest(&self, spot: &Spot) -> usize {
        let distance = |point: &Spot| -> f64 {
            point.regrets.iter().zip(&spot.regrets).map(|(theirs, own)| (theirs - own).abs()).sum()
        };
        self.least_by(false, |_, _, point| [distance(point), 0.0])
    }

    /// How a tree compares with the front.
    pub fn standing(&self, spot: &Spot) -> String {
        let is_too_deep = self.request().is_some_and(|request| !request.rules.allows(&spot.levels));
        match self.beating(spot) {
            _ if is_too_deep => "It breaks the limit on depth.".to_owned(),
            0 if !self.complete => "No point found so far beats it, but the front is partial.".to_owned(),
            0 => "It is on the front: no tree beats it.".to_owned(),
            1 => "One point of the front beats it.".to_owned(),
            more => format!("The front has {more} points that beat it."),
        }
    }

    pub fn figure(&self, levels: &[u32]) -> Arc<Figure> {
        let figure = match &self.source {
            Source::Groups(members) if members.anonymous => {
                Figure::of_string(members.groups.digits(), levels)
            }
            Source::Groups(members) => {
                let mut figure = Figure::new(TreeKind::Bst, &members.keys, levels);
                // Names are on the strip, and a node's shape already tells its group.
                if members.keys.len() > 10 {
                    figure.labels.fill(String::new());
                }
                figure.toned(|key| Tone::Group(members.groups.digits()[key].into()))
            }
            Source::Rest(rest) => Figure::of_table(rest.request.shape(), &rest.request.table, levels)
                .toned(|key| Tone::Group(usize::from(!rest.is_heavier_in_the_one(key)))),
            Source::Scenarios(request, _) => {
                let weights = request.table.weights();
                let totals = [0, 1].map(|side| weights[side].iter().sum::<f64>());
                Figure::of_table(request.shape(), &request.table, levels).toned(|key| {
                    Tone::Group(usize::from(weights[1][key] / totals[1] > weights[0][key] / totals[0]))
                })
            }
        };
        // Levels keep their height along the whole front, so that a group is seen to sink.
        let has_leaves =
            self.kind() == TreeKind::Huffman || figure.nodes.iter().any(|node| node.gap.is_some());
        let least_rows = self.deepest + u32::from(has_leaves);
        Arc::new(Figure { legend: self.legend(), least_rows: least_rows.min(2 * figure.rows()), ..figure })
    }

    /// What each colour and shape of node stands for.
    pub fn legend(&self) -> Vec<(String, usize)> {
        let lead = if self.members().is_some() { "" } else { "weighs more in " };
        self.sides.iter().map(|(name, group)| (format!("{lead}{name}"), *group)).collect()
    }

    /// One row for each point: its regrets, then each key's level.
    pub fn records(&self) -> Records {
        let heading = |side: usize| {
            self.rest().map_or_else(|| format!("regret of {}", self.sides[side].0), |rest| rest.axis(side))
        };
        let header = (0..self.sides.len())
            .map(heading)
            .chain(self.keys().iter().map(|key| format!("level of {key}")))
            .collect();
        let row = |spot: &Spot| {
            spot.regrets
                .iter()
                .map(|regret| json!(regret))
                .chain(spot.levels.iter().map(|level| json!(level)))
                .collect()
        };
        Records { header, rows: self.points.iter().map(row).collect() }
    }
}

#[cfg(test)]
mod tests {
    use robust_trees_core::job::fronts::{OfGroups, OfScenarios};
    use robust_trees_core::project::Preset;

    use super::*;

    #[test]
    fn the_papers_string_is_read_in_words() {
        let members = Members::of_string("1011011001111000").unwrap();
        let front = Front::of_groups(members.clone(), &OfGroups(members.groups).work(&mut |_| ()).unwrap());
        let even = &front.points[front.most_even(false)];
        assert_eq!(
            front.sentence(even, false),
            "Group 0 pays 6 extra comparisons in all and Group 1 pays 6."
        );
        assert_eq!(front.texts(even, true), ["0.857", "0.667"]);
        assert_eq!(front.points[front.best_for(1)].regrets, [15.0, 0.0]);
        assert_eq!(front.standing(even), "It is on the front: no tree beats it.");
        let partial = Front { complete: false, ..front.clone() };
        assert_eq!(partial.standing(even), "No point found so far beats it, but the front is partial.");
    }

    #[test]
    fn no_first_puzzle_starts_solved() {
        for pair in crate::fairness::members::country_pairs() {
            let members = Members::of_countries(&pair, 3).unwrap();
            let front =
                Front::of_groups(members.clone(), &OfGroups(members.groups).work(&mut |_| ()).unwrap());
            assert!(front.beating(&front.spot(front.puzzle())) > 0, "{pair:?}");
        }
    }

    #[test]
    fn points_of_two_scenarios_get_different_texts() {
        let request = Solve::new(Preset::Letters.table().select(&["English", "Finnish"]).unwrap())
            .with_kind(TreeKind::Huffman);
        let front = Front::of_scenarios(&request, &OfScenarios(request.clone()).work(&mut |_| ()).unwrap());
        for pair in front.points.windows(2) {
            let (a, b) = (front.exact_texts(&pair[0]), front.exact_texts(&pair[1]));
            assert!(a[0] != b[0] && a[1] != b[1]);
            assert_eq!(front.exact_texts(&front.spot(pair[0].levels.clone())), a);
            assert!(front.texts(&pair[0], false).iter().all(|text| text.len() <= 8));
        }
    }
}
