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
//! | write a code in another base, or drop its unused keys | [`Rules`], [`huffman::Base`] |
//! | get the best possible tree | [`minimax`] |
//! | get all of these at once, or put a ceiling on a scenario | [`job::Solve`] |
//! | turn levels into a tree or into codewords | [`bst`], [`huffman`] |
//! | trade one group or scenario against another | [`pareto`] |
//! | write an integer program, or build the paper's hard cases | [`theory`] |

// This file lists the whole API. What it leaves out of the other crates, or they hide from the docs, can change.

pub use robust_trees_core::{
    Budget, Metric, Misses, Problem, Rules, Scaling, Score, TOLERANCE, Table, TreeKind, Unused,
};

/// Binary search trees. [`Problem`] runs Knuth's algorithm and R-BST on a table.
pub mod bst {
    pub use robust_trees_core::bst::{LevelError, Median, SearchTree};
}

/// Prefix codes. [`Problem`] runs Huffman's algorithm, package-merge and R-HT on a table.
pub mod huffman {
    pub use robust_trees_core::huffman::{
        Base, BaseError, CodewordError, Decoded, LengthError, PrefixCode, Reading, Rest,
    };
}

/// From the bytes of a file to a table, with a note on every guess.
pub mod import {
    pub use robust_trees_reader::{
        Counting, DecimalMark, GivenTree, ImportError, Imported, MAX_BYTES, Options, Others, Unit, count,
        read, read_several, read_tree, read_tree_with_rules,
    };
}

/// All the trees for one table, from one request.
pub mod job {
    pub use robust_trees_core::job::{Solve, Solved, Tree, Unmet};
}

/// The best possible tree: the one whose worst figure over the scenarios is least.
///
/// The problem is NP-hard, so a search takes a [`Budget`] and always returns a tree together with a lower bound. On
/// tables like the letters of ten languages the two meet in about a millisecond.
pub mod minimax {
    pub use robust_trees_core::minimax::{Best, search, search_with_progress};
}

/// Pareto fronts: the trees in which nobody can gain unless somebody else loses.
///
/// - [`pareto::Groups`] is the paper's setting: each key belongs to one group, and all keys count alike.
/// - [`pareto::every_string`] finds what all strings with given counts can reach.
/// - [`pareto::scenario_front`] takes any two scenarios of a table, for search trees and for codes.
pub mod pareto {
    pub use robust_trees_core::pareto::{
        FrontError, Groups, MAX_EVERY, MAX_FRONT_KEYS, Point, Reached, ScenarioFront, ScenarioPoint,
        every_string, loss, opt, scenario_front,
    };
}

/// Frequency tables: keys, scenarios and weights.
pub mod table {
    pub use robust_trees_core::table::{MAX_KEYS, MAX_SCENARIOS, Table, TableError, WeightError};
}

/// The paper's constructions: its integer programs, hardness gadgets and worst cases.
pub mod theory {
    pub use robust_trees_core::theory::{
        Formulation, Gadget, Model, TheoryError, lower_bound_family, split_shared_keys, worst_string,
    };
}

#[cfg(feature = "bindings")]
#[doc(hidden)]
pub mod worker;
