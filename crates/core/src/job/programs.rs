//! Requests about the integer programs. They go to the reader's worker, which keeps microlp out of the first load.

use serde::{Deserialize, Serialize};

use super::{Failure, Job, Progress, Solve, Tree};
use crate::Problem;
use crate::table::clip;
use crate::theory::{Formulation, Model};

/// A model as an LP file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct WriteLp(pub Solve, pub Formulation);

impl Job for WriteLp {
    const NAME: &'static str = "lp";
    const READER: bool = true;
    type Response = String;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<String, Failure> {
        let lp = model(&self.0, self.1)?.1.to_lp();
        let comment = |(key, number): (&String, usize)| {
            format!("\\ key {number} is \"{}\"\n", clip(key, 40).escape_default())
        };
        Ok(self.0.table.keys().iter().zip(1..).map(comment).chain([lp]).collect())
    }
}

/// The paper's model, solved by microlp.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SolveLp(pub Solve);

impl Job for SolveLp {
    const NAME: &'static str = "microlp";
    const READER: bool = true;
    type Response = Tree;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Tree, Failure> {
        let (problem, model) = model(&self.0, Formulation::Paper)?;
        let levels = model.solve()?;
        Ok(Tree { score: problem.score(&levels), levels })
    }
}

fn model(request: &Solve, formulation: Formulation) -> Result<(Problem, Model), Failure> {
    let problem = request.problem(&request.table)?;
    let model = Model::with_ceilings(&problem, request.metric, formulation, &request.ceilings)?;
    Ok((problem, model))
}
