//! One binary search tree or prefix code for several frequency tables.
//!
//! A [`Table`] has keys and several *scenarios*, each a list of weights. A tree is given by its keys'
//! *levels*, and its cost in a scenario is their weighted sum. This crate finds the trees that do well
//! in every scenario, and those that are fairest between groups of keys, following Angelopoulos, Dürr,
//! Elenter and Melidi, *Scenario-Based Robust Optimization of Tree Structures* (arXiv:2408.11422).
//!
//! ```
//! use robust_trees::{Budget, Metric, Problem, Scaling, TreeKind, import, minimax};
//!
//! let file = "key,North,South\na,60,5\nb,25,15\nc,10,20\nd,5,60\n";
//! let table = import::read(file.as_bytes(), &import::Options::default())?.table.sorted();
//! let problem = Problem::new(&table, TreeKind::Huffman, Scaling::SumToOne)?;
//! let best = minimax::search(&problem, Metric::Regret, Budget::seconds(1.0));
//! assert!(best.proved);
//! assert_eq!(best.levels, [2, 2, 2, 2]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | read a table, or count a text | [`import`] |
//! | get each scenario's own tree, the robust tree and the tree for the mean | [`Problem`] |
//! | weigh failed searches, or limit the depth | [`Table::with_gaps`], [`Rules`] |
//! | get the best possible tree | [`minimax`] |
//! | get all of these at once | [`job::Solve`] |
//! | turn levels into a tree or into codewords | [`bst`], [`huffman`] |
//! | trade one group or scenario against another | [`pareto`] |
//! | write an integer program, or build the paper's hard cases | [`theory`] |

pub mod bst;
mod budget;
mod draw;
pub mod huffman;
pub mod import;
pub mod job;
mod listen;
mod log2;
mod metric;
pub mod minimax;
pub mod pareto;
mod problem;
mod project;
#[cfg(test)]
mod seeded;
pub mod table;
pub mod theory;

// What only the page uses. It knows no browser, so its unit tests run natively.
#[cfg(any(test, feature = "web"))]
#[cfg_attr(not(feature = "web"), expect(dead_code, reason = "the tests are built without the page"))]
mod export;
#[cfg(any(test, feature = "web"))]
#[cfg_attr(not(feature = "web"), expect(dead_code, reason = "the tests are built without the page"))]
mod layout;
#[cfg(any(test, feature = "web"))]
#[cfg_attr(not(feature = "web"), expect(dead_code, reason = "the tests are built without the page"))]
mod model;

#[cfg(feature = "bindings")]
#[doc(hidden)]
pub mod ui;

pub use budget::Budget;
pub use metric::{Metric, Score, TOLERANCE};
pub use problem::{Misses, Problem, Rules, Scaling, TreeKind};
#[cfg(test)]
use seeded::seeded;
pub use table::Table;
