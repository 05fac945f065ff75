//! The explorer's results as rows, for CSV and JSON.

use robust_trees_core::problem::Weighing;
use robust_trees_core::{Metric, Scaling};
use serde_json::{Value, json};

use super::cards::title;
use super::scene::Scene;
use crate::export::data::Records;

/// Each key's level, and its codeword in a code.
pub fn levels(scene: &Scene) -> Records {
    let words = scene.code().map(|code| code.codewords());
    let header = if words.is_some() { &["key", "length", "codeword"][..] } else { &["key", "level"] };
    let row = |(key, name): (usize, &String)| {
        [json!(name), json!(scene.levels()[key])]
            .into_iter()
            .chain(words.as_ref().map(|words| json!(words[key])))
            .collect()
    };
    Records {
        header: header.iter().map(|&name| name.to_owned()).collect(),
        rows: scene.question().keys().iter().enumerate().map(row).collect(),
    }
}

/// The comparisons of a search that fails in each gap.
pub fn gaps(scene: &Scene) -> Records {
    let (request, keys) = (&scene.question().request, scene.question().keys());
    let depths = request.weighing(&request.table).shape.depths(scene.levels());
    let key = |key: Option<usize>| json!(key.and_then(|key| keys.get(key)).map_or("", String::as_str));
    let row = |(gap, depth): (usize, &u32)| vec![key(gap.checked_sub(1)), key(Some(gap)), json!(depth)];
    Records {
        header: ["after", "before", "comparisons"].map(str::to_owned).to_vec(),
        rows: depths[keys.len()..].iter().enumerate().map(row).collect(),
    }
}

/// Each tree's figures in each scenario. `total` is the cost with the weights as typed. A column that would say the same
/// of all is left out.
pub fn costs(scene: &Scene) -> Records {
    let (question, request) = (scene.question(), &scene.question().request);
    let left_out = request.encodable_left_out();
    let tables = std::iter::once(&*request.table).chain(&left_out);
    let as_typed: Vec<Weighing> =
        tables.map(|table| Weighing::new(table, request.kind, Scaling::Raw, request.rules)).collect();
    let mut records = Records::default();
    for offer in &scene.offers {
        let (tree, too_high) = (&offer.tree, question.too_high(&offer.tree));
        let totals = as_typed.iter().flat_map(|weighing| weighing.costs(&tree.levels));
        for (at, (scenario, total)) in question.scenarios.iter().zip(totals).enumerate() {
            let mut cells = vec![
                ("tree", json!(title(question, &offer.origin))),
                ("scenario", json!(scenario.name)),
                ("optimum", json!(scenario.optimum)),
            ];
            cells.extend(
                Metric::ALL.map(|metric| (metric.name(), json!(metric.of(tree.costs[at], scenario.optimum)))),
            );
            if question.has_left_out() {
                cells.push(("used", json!(scenario.is_used)));
            }
            if request.rules.max_level.is_some() {
                cells.push(("within limit", json!(request.rules.allows(&tree.levels))));
            }
            if !question.aim.is_plain() {
                let ceiling = question.aim.ceilings.get(at).copied().flatten();
                cells.push(("ceiling", ceiling.map_or(json!(""), Value::from)));
                cells.push(("within ceiling", json!(!too_high.contains(&scenario.name.as_str()))));
            }
            cells.push(("total", json!(total)));
            let (header, row) = cells.into_iter().map(|(heading, cell)| (heading.to_owned(), cell)).unzip();
            records.header = header;
            records.rows.push(row);
        }
    }
    records
}
