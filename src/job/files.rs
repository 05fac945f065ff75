//! Requests that need the large libraries: reading files, and the integer programs.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::{Failure, Job, Progress, Solve, Tree};
use crate::import::{self, Counting, GivenTree, Imported, Options, Others, Reading};
use crate::table::{MAX_KEYS, clip};
use crate::theory::{Formulation, Model};
use crate::{Problem, Table, TreeKind};

/// A file's name and contents.
pub(crate) type File = Arc<(String, ByteBuf)>;

/// What is kept of a list that is too long for a table, unless the user says otherwise: as many keys as can still
/// be told apart in a tree, and searched well.
pub(crate) const USUAL_KEYS: usize = 200;

/// Files that together make one table, each with what the user has overruled in it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadTable {
    pub files: Vec<(File, Options)>,
    pub keep: Option<usize>,
    pub others: Others,
}

impl Job for ReadTable {
    const NAME: &'static str = "read";
    #[cfg(feature = "web")]
    const READER: bool = true;
    type Response = Reading;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        let files: Vec<_> =
            self.files.iter().map(|(file, options)| (file.0.as_str(), &file.1[..], options)).collect();
        let keep = |keys: usize| self.keep.or((keys > MAX_KEYS).then_some(USUAL_KEYS));
        Ok(import::read_with_accounts(&files, keep, self.others))
    }
}

/// A tree of the user's, on a table's keys.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadTree(pub File, pub Arc<Table>, pub TreeKind);

impl Job for ReadTree {
    const NAME: &'static str = "tree";
    #[cfg(feature = "web")]
    const READER: bool = true;
    type Response = GivenTree;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<GivenTree, Failure> {
        Ok(import::read_tree(&self.0.1, &self.1, self.2)?)
    }
}

/// Text that was pasted into the editor.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Paste(pub String);

impl Job for Paste {
    const NAME: &'static str = "paste";
    #[cfg(feature = "web")]
    const READER: bool = true;
    /// Its cells, unless it is a whole table.
    type Response = Option<Vec<Vec<String>>>;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Self::Response, Failure> {
        Ok(import::block(&self.0))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Count(pub Vec<File>, pub Counting);

impl Job for Count {
    const NAME: &'static str = "count";
    #[cfg(feature = "web")]
    const READER: bool = true;
    type Response = Imported;
    type Partial = ();

    fn work(&self, _: &mut dyn FnMut(Progress<()>)) -> Result<Imported, Failure> {
        let texts: Vec<(&str, &[u8])> = self.0.iter().map(|file| (file.0.as_str(), &file.1[..])).collect();
        Ok(import::count(&texts, self.1)?)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct WriteLp(pub Solve, pub Formulation);

impl Job for WriteLp {
    const NAME: &'static str = "lp";
    #[cfg(feature = "web")]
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
pub(crate) struct SolveLp(pub Solve);

impl Job for SolveLp {
    const NAME: &'static str = "microlp";
    #[cfg(feature = "web")]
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
    let model = Model::new(&problem, request.metric, formulation)?;
    Ok((problem, model))
}
