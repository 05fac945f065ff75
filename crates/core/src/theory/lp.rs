//! Handing a model to a solver: as an LP file, or to microlp.

use std::fmt::Write;

use microlp::{ComparisonOp, OptimizationDirection, SolutionStatus};

use super::TheoryError;
use super::milp::{Domain, Model, Sense};
use crate::bst::SearchTree;
use crate::huffman::PrefixCode;
use crate::problem::TreeKind;

/// CPLEX reads lines of up to 560 characters.
const TERMS_A_LINE: usize = 6;

/// Within these, the objective is the figure itself. Beyond them a solver would take it for 0 or for infinite.
const OBJECTIVE_FACTORS: std::ops::RangeInclusive<f64> = 1e-4..=1e12;

impl Model {
    /// The most keys at which microlp solves the paper's model in a few seconds.
    #[doc(hidden)]
    pub fn most_keys_to_solve(kind: TreeKind) -> usize {
        match kind {
            TreeKind::Bst => 12,
            TreeKind::Huffman => 26,
        }
    }

    /// The model in the LP format that HiGHS, Gurobi and CPLEX read.
    pub fn to_lp(&self) -> String {
        let mut text = String::new();
        self.write_lp(&mut text).map(|()| text).unwrap_or_default()
    }

    fn write_lp(&self, text: &mut String) -> std::fmt::Result {
        self.about.iter().try_for_each(|line| writeln!(text, "\\ {line}"))?;
        let factor = match self.unit {
            1.0 => String::new(),
            unit if OBJECTIVE_FACTORS.contains(&unit) => format!("{} ", number(unit)),
            unit => {
                writeln!(text, "\\ The objective is in units of {unit:e} too.").map(|()| String::new())?
            }
        };
        writeln!(text, "Minimize\n objective: {factor}{}\nSubject To", self.variables[0].0)?;
        for constraint in &self.constraints {
            write!(text, " {}:", constraint.name)?;
            for (place, &(variable, times)) in constraint.terms.iter().enumerate() {
                let gap = if place > 0 && place % TERMS_A_LINE == 0 { "\n  " } else { " " };
                let size = if times.abs() == 1.0 { String::new() } else { number(times.abs()) + " " };
                write!(
                    text,
                    "{gap}{} {size}{}",
                    if times < 0.0 { '-' } else { '+' },
                    self.variables[variable].0
                )?;
            }
            writeln!(
                text,
                " {} {}",
                if constraint.sense == Sense::Equal { "=" } else { "<=" },
                number(constraint.bound)
            )?;
        }
        let (mut bounds, mut whole, mut binary) = (String::new(), String::new(), String::new());
        for (name, domain) in &self.variables {
            match domain {
                Domain::Binary => writeln!(binary, " {name}")?,
                Domain::Whole(most) => {
                    writeln!(bounds, " 0 <= {name} <= {most}").and(writeln!(whole, " {name}"))?;
                }
                Domain::NotNegative => {}
            }
        }
        for (title, lines) in [("Bounds", bounds), ("Generals", whole), ("Binaries", binary)] {
            if !lines.is_empty() {
                write!(text, "{title}\n{lines}")?;
            }
        }
        writeln!(text, "End")
    }

    /// The levels of an optimal tree, found by microlp. This is for comparison on small tables:
    /// [`minimax::search`](crate::minimax::search) is faster by orders of magnitude.
    ///
    /// # Errors
    /// When there are more than 12 keys in a search tree or 26 in a code, or the solver fails.
    pub fn solve(&self) -> Result<Vec<u32>, TheoryError> {
        let (keys, most) = (self.shape.kept(), Self::most_keys_to_solve(self.shape.kind));
        if keys > most {
            return Err(TheoryError::TooManyKeys { keys, most });
        }
        let mut program = microlp::Problem::new(OptimizationDirection::Minimize);
        let add = |(index, (_, domain)): (usize, &(String, Domain))| match *domain {
            Domain::Binary => program.add_binary_var(0.0),
            Domain::Whole(most) => program.add_integer_var(0.0, (0, most as i32)),
            Domain::NotNegative => program.add_var(f64::from(index == 0), (0.0, f64::INFINITY)),
        };
        let variables: Vec<_> = self.variables.iter().enumerate().map(add).collect();
        for constraint in &self.constraints {
            let terms: Vec<_> =
                constraint.terms.iter().map(|&(variable, times)| (variables[variable], times)).collect();
            let sense = if constraint.sense == Sense::Equal { ComparisonOp::Eq } else { ComparisonOp::Le };
            program.add_constraint(&terms, sense, constraint.bound);
        }
        let unsolved = |cause: &dyn std::fmt::Display| TheoryError::Unsolved(cause.to_string());
        let outcome = program.solve().map_err(|cause| unsolved(&cause))?;
        let solution =
            outcome.into_solution().ok().filter(|solution| solution.status() == SolutionStatus::Optimal);
        let solution = solution.ok_or_else(|| unsolved(&"it proved no optimum"))?;
        let level = |sum: &Vec<(usize, f64)>| {
            sum.iter()
                .map(|&(variable, times)| times * solution.var_value(variables[variable]))
                .sum::<f64>()
                .round() as u32
        };
        // Where slack is free, a solution may skip levels or waste codewords.
        let levels: Vec<u32> = self.levels[..self.shape.keys].iter().map(level).collect();
        match self.shape.kind {
            TreeKind::Bst => SearchTree::closing_gaps(&levels)
                .map(|tree| tree.levels().to_vec())
                .map_err(|cause| unsolved(&cause)),
            TreeKind::Huffman => PrefixCode::canonical(&levels, self.shape.base)
                .map(|code| code.tight_lengths())
                .map_err(|cause| unsolved(&cause)),
        }
    }
}

/// Exact, and never hundreds of digits long.
fn number(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}
