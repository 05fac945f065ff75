//! Requests for Pareto fronts.

use serde::{Deserialize, Serialize};

use super::{Failure, Job, Progress, Solve, Tree};
use crate::bst::SearchTree;
use crate::pareto::two::corners;
use crate::pareto::{self, Groups, Point, Reached, ScenarioFront, cloud};
use crate::{Budget, TreeKind, minimax};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OfGroups(pub Groups);

impl Job for OfGroups {
    const NAME: &'static str = "groups";
    /// The front, and the cloud of all trees.
    type Response = (Vec<Point>, Vec<[f64; 2]>);
    type Partial = ();

    fn work(&self, progress: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        Ok((self.0.front_with_progress(|share| progress(Progress::Share(share))), cloud::of_groups(&self.0)))
    }
}

/// The front of a table of two scenarios.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OfScenarios(pub Solve);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Weighted {
    pub front: ScenarioFront,
    pub optima: Vec<f64>,
    /// The robust tree, the tree for the mean, the best for the pair and the balanced tree.
    pub marks: [Tree; 4],
    pub cloud: Vec<[f64; 2]>,
}

impl Job for OfScenarios {
    const NAME: &'static str = "scenarios";
    type Response = Weighted;
    type Partial = Box<Weighted>;

    fn work(&self, progress: &mut dyn FnMut(Progress<Box<Weighted>>)) -> Result<Weighted, Failure> {
        let Solve { table, kind, metric, median, reading, budget, .. } = &self.0;
        let count = table.keys().len();
        pareto::within(count, pareto::MAX_FRONT_KEYS)?;
        let problem = self.0.problem(table)?;
        pareto::two_scenarios(&problem)?;
        let balanced = match kind {
            TreeKind::Bst => SearchTree::balanced(count).levels().to_vec(),
            TreeKind::Huffman => problem.weighing().optimal_levels(&vec![1.0; count]),
        };
        let (robust, mean, cloud) =
            (problem.robust_levels(*median, *reading), problem.mean_levels(), cloud::of_scenarios(&problem));
        let weighted = |front: ScenarioFront, searched: Option<Vec<u32>>| {
            let trees = front.points.iter().map(|point| &point.levels).chain(&searched);
            let figures = trees.map(|levels| (problem.score(levels).worst(*metric), levels));
            let best = figures.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(&mean, |best| best.1);
            let marks = [&robust, &mean, best, &balanced];
            let marks = marks.map(|levels| Tree { score: problem.score(levels), levels: levels.clone() });
            Weighted { front, optima: problem.optima().to_vec(), marks, cloud: cloud.clone() }
        };
        let report =
            |share: f64, so_far: Option<ScenarioFront>| {
                progress(so_far.map_or(Progress::Share(share), |front| {
                    Progress::Partial(Box::new(weighted(front, None)))
                }));
            };
        let front =
            pareto::scenario_front_with_progress(&problem, budget.unwrap_or(Budget::UNLIMITED), report)?;
        let searched =
            (!front.complete).then(|| minimax::search(&problem, *metric, Budget::seconds(1.0)).levels);
        Ok(weighted(front, searched))
    }

    fn updated(_: Option<&Weighted>, so_far: Box<Weighted>) -> Option<Weighted> {
        Some(*so_far)
    }
}

/// The front between the named scenario and the worst of the table's others, in the request's metric.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct AgainstTheRest(pub Solve, pub String);

impl Job for AgainstTheRest {
    const NAME: &'static str = "rest";
    /// The front, and each scenario with weight beside its optimum.
    type Response = (ScenarioFront, Vec<(String, f64)>);
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        let Self(request, name) = self;
        pareto::within(request.table.keys().len(), pareto::MAX_FRONT_KEYS)?;
        let problem = request.problem(&request.table)?;
        let names = problem.scenarios();
        let scenario = names.iter().position(|other| other == name).filter(|_| names.len() > 1);
        let scenario = scenario.ok_or("This scenario and at least one other need a weight above zero.")?;
        let budget = request.budget.unwrap_or(Budget::UNLIMITED);
        let front = pareto::against_the_rest(&problem, request.metric, scenario, budget);
        Ok((front, names.iter().cloned().zip(problem.optima().iter().copied()).collect()))
    }
}

/// Every string with these counts of zeros and ones.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Every(pub usize, pub usize);

impl Job for Every {
    const NAME: &'static str = "every";
    type Response = Vec<Reached>;
    type Partial = ();

    fn work(&self, progress: &mut dyn FnMut(Progress<()>)) -> Result<Vec<Reached>, Failure> {
        Ok(pareto::every_string_with_progress(self.0, self.1, |share| progress(Progress::Share(share)))?)
    }
}

/// The fronts of several strings of zeros and ones, without their trees.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Several(pub Vec<Groups>);

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Compared {
    pub fronts: Vec<Vec<[u32; 2]>>,
    /// The undominated points that all of the strings reach.
    pub shared: Vec<[u32; 2]>,
}

impl Job for Several {
    const NAME: &'static str = "several";
    type Response = Compared;
    type Partial = ();

    fn work(&self, progress: &mut dyn FnMut(Progress<()>)) -> Result<Compared, Failure> {
        let (mut fronts, mut worst) = (Vec::new(), Vec::new());
        for groups in &self.0 {
            progress(Progress::Share(fronts.len() as f64 / self.0.len() as f64));
            let steps = groups.staircase();
            worst.resize(worst.len().max(steps.len()), 0);
            worst.iter_mut().zip(&steps).for_each(|(worst, &beta)| *worst = beta.max(*worst));
            fronts.push(corners(&steps));
        }
        Ok(Compared { fronts, shared: corners(&worst) })
    }
}
