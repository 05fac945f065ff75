//! The inputs on which the paper's bounds are tight.

use crate::Metric;
use crate::log2::ceil_log2;
use crate::pareto::{FrontError, Groups};
use crate::problem::TreeKind;
use crate::table::{Table, TableError};

/// The paper's table of `scenarios` scenarios that each want one key alone, with a metric and a figure
/// that no tree gets below: a ratio of ⌈log₂(k + 1)⌉ for search trees, and a regret of ⌊log₂ k⌋ for
/// codes, which get one more key that nobody wants.
///
/// # Errors
/// When there are no scenarios, or more than a table can have.
pub fn lower_bound_family(kind: TreeKind, scenarios: usize) -> Result<(Table, Metric, f64), TableError> {
    if scenarios > crate::table::MAX_SCENARIOS {
        return Err(TableError::TooManyScenarios(scenarios));
    }
    let floor = scenarios.checked_ilog2().ok_or(TableError::NoScenarios)?;
    let (keys, metric, bound) = match kind {
        TreeKind::Bst => (scenarios, Metric::Ratio, ceil_log2(scenarios + 1)),
        TreeKind::Huffman => (scenarios + 1, Metric::Regret, floor),
    };
    let scenario =
        |wanted: usize| (format!("F{wanted}"), (1..=keys).map(|key| f64::from(key == wanted)).collect());
    let table = Table::new((1..=keys).map(|key| key.to_string()), (1..=scenarios).map(scenario))?;
    Ok((table, metric, bound.into()))
}

/// The string 1 0…0 1…1 that the paper gives as the worst for α*, the least 0-regret at which the
/// 1-regret is zero, together with its bound a⌊log₂(b + 2)⌋ on α*.
///
/// # Errors
/// When the string is empty or too long.
pub fn worst_string(zeros: u16, ones: u16) -> Result<(Groups, u32), FrontError> {
    let [a, b] = [zeros, ones].map(usize::from);
    let groups = ["1".repeat(b.min(1)), "0".repeat(a), "1".repeat(b.saturating_sub(1))].concat().parse()?;
    Ok((groups, u32::from(zeros) * (b + 2).ilog2()))
}

/// The table in which each key that several scenarios use becomes one key for each of them, side by
/// side. The paper shows for two scenarios that this never helps the best search tree.
///
/// # Errors
/// When that makes too many keys, or a new key's name is taken.
pub fn split_shared_keys(table: &Table) -> Result<Table, TableError> {
    let mut keys = Vec::new();
    let mut weights = vec![Vec::new(); table.scenarios().len()];
    for (key, name) in table.keys().iter().enumerate() {
        let users: Vec<usize> =
            (0..weights.len()).filter(|&scenario| table.weights()[scenario][key] > 0.0).collect();
        let copies = if users.len() > 1 { users.into_iter().map(Some).collect() } else { vec![None] };
        for owner in copies {
            keys.push(owner.map_or_else(|| name.clone(), |owner| format!("{name}.{}", owner + 1)));
            for (scenario, column) in weights.iter_mut().enumerate() {
                let owns = owner.is_none_or(|owner| owner == scenario);
                column.push(if owns { table.weights()[scenario][key] } else { 0.0 });
            }
        }
    }
    Table::new(keys, table.scenarios().iter().cloned().zip(weights))
}
