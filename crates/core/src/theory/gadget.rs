//! The paper's two reductions from Partition, which show that the best tree is NP-hard to find.

use super::TheoryError;
use crate::problem::{Problem, Scaling, TreeKind};
use crate::table::Table;

pub(super) const MAX_NUMBERS: usize = 16;
/// Keeps costs small enough that a difference of 1 is far above the search's tolerance.
pub(super) const MAX_NUMBER: u32 = 9_999;

/// Two scenarios in which some tree's worst cost meets a threshold exactly when a list of numbers
/// splits into two parts of equal sum.
///
/// ```
/// use robust_trees::{Budget, Metric, TreeKind, minimax, theory::Gadget};
///
/// let gadget = Gadget::new(TreeKind::Bst, &[3, 1, 4, 2])?;
/// let best = minimax::search(gadget.problem(), Metric::Cost, Budget::UNLIMITED);
/// let [one, other] = gadget.partition(&best.levels).unwrap();
/// assert_eq!(one.iter().sum::<u32>(), other.iter().sum::<u32>());
/// # Ok::<(), robust_trees::theory::TheoryError>(())
/// ```
#[derive(Debug, Clone)]
pub struct Gadget {
    numbers: Vec<u32>,
    table: Table,
    problem: Problem,
    threshold: f64,
    /// Number `i` is in the second part when key `stride · i` is on `deep_level`.
    stride: usize,
    deep_level: u32,
}

impl Gadget {
    /// Builds the instance, padding the list with zeros to a power of two.
    ///
    /// # Errors
    /// When the list is empty, or has more than 16 numbers or one above 9,999.
    #[expect(clippy::missing_panics_doc, reason = "the table is valid by construction")]
    pub fn new(kind: TreeKind, numbers: &[u32]) -> Result<Self, TheoryError> {
        if !(1..=MAX_NUMBERS).contains(&numbers.len()) {
            return Err(TheoryError::ListLength(numbers.len()));
        }
        if let Some(&large) = numbers.iter().find(|&&number| number > MAX_NUMBER) {
            return Err(TheoryError::NumberTooLarge(large));
        }
        let mut padded: Vec<f64> = numbers.iter().map(|&number| number.into()).collect();
        padded.resize(numbers.len().next_power_of_two().max(2), 0.0);
        let deep_level = padded.len().ilog2() + 2;
        let (stride, (rows, threshold)) = match kind {
            TreeKind::Bst => (3, search_tree(&padded)),
            TreeKind::Huffman => (1, code(&padded)),
        };
        let column = |side: usize| (["F1", "F2"][side], rows.iter().map(|row| row.1[side]).collect());
        let table =
            Table::new(rows.iter().map(|row| row.0.as_str()), [column(0), column(1)]).expect("keys differ");
        let problem = Problem::new(&table, kind, Scaling::Raw).expect("both scenarios have weight");
        Ok(Self { numbers: numbers.to_vec(), table, problem, threshold, stride, deep_level })
    }

    /// The instance. Its keys count in the order listed, and its weights as written.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The instance, ready for a search under [`Metric::Cost`](crate::Metric::Cost).
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The paper's V.
    pub fn threshold(&self) -> f64 {
        self.threshold
    }

    /// The two parts that a tree spells out, if it meets the threshold.
    ///
    /// # Panics
    /// When `levels` does not have one entry for each key.
    pub fn partition(&self, levels: &[u32]) -> Option<[Vec<u32>; 2]> {
        let part = |deep: bool| {
            let numbers = self.numbers.iter().zip(levels.iter().step_by(self.stride));
            numbers
                .filter(|&(_, &level)| (level == self.deep_level) == deep)
                .map(|(&number, _)| number)
                .collect()
        };
        (self.problem.score(levels).cost <= self.threshold).then(|| [part(false), part(true)])
    }
}

type Instance = (Vec<(String, [f64; 2])>, f64);

/// Heavy keys fill the top ℓ levels. Below them each number has two keys, of which one goes deeper.
fn search_tree(numbers: &[f64]) -> Instance {
    let (sum, height) = (numbers.iter().sum::<f64>(), f64::from(numbers.len().ilog2()));
    let heavy = ((height + 1.5) * sum).floor() + 1.0;
    let keys = |(&number, i): (&f64, usize)| {
        [(format!("a{i}"), [number, 0.0]), (format!("b{i}"), [0.0, number]), (format!("w{i}"), [heavy; 2])]
    };
    let rows = numbers.iter().zip(1..).flat_map(keys).take(3 * numbers.len() - 1).collect();
    (rows, heavy * crate::pareto::opt(numbers.len() - 1) as f64 + (height + 1.5) * sum)
}

/// One huge key takes half the code. The other 3n are nearly equal, so they fill two levels.
fn code(numbers: &[f64]) -> Instance {
    let (sum, half) = (numbers.iter().sum::<f64>(), numbers.len() / 2);
    let (n, m) = (half as f64, f64::from(half.ilog2()));
    let spread = sum * (2.0 * m + 5.0);
    let base = (spread / 2.0).floor() + 1.0;
    let huge = 3.0 * n * base + sum;
    let numbered =
        numbers.iter().zip(1..).map(|(number, i)| (format!("v{i}"), [base + number, base - number]));
    let fillers = (1..=half).map(|j| (format!("u{j}"), [base; 2]));
    let rows = numbered.chain(fillers).chain([("u′".to_owned(), [huge, huge + spread])]).collect();
    (rows, huge + (2.0 * n * (m + 3.0) + n * (m + 2.0)) * base + spread / 2.0)
}
