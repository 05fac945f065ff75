//! What the explorer has for the Export dialog.

use std::sync::Arc;

use robust_trees_model::explorer::bars;
use robust_trees_model::explorer::ceilings::ceiling_text;
use robust_trees_model::explorer::outcome::Outcome;
use robust_trees_model::export::program;
use robust_trees_model::wording::words::name;

use crate::ui::state::Exhibit;

pub(super) fn of(outcome: &Outcome) -> Exhibit {
    let mut figure = outcome.figure(None).unclipped();
    let shading =
        outcome.shading(None).map(|scenario| format!(" Shaded by the weights of {}.", name(scenario)));
    let words = outcome.code(outcome.shown).map(|code| code.codewords());
    for (label, word) in figure.strip.iter_mut().zip(words.iter().flatten()) {
        *label = format!("{label}:  {word}");
    }
    let limit = outcome.request.rules.max_level.map(|limit| format!(" The limit on depth is {limit}."));
    let ceiling = |(scenario, most): &(String, f64)| {
        format!("{} {}", name(scenario), ceiling_text(outcome.request.metric, *most))
    };
    let ceilings: Vec<String> = outcome.request.ceilings.iter().map(ceiling).collect();
    let ceilings = (!ceilings.is_empty()).then(|| format!(" Ceilings: {}.", ceilings.join(", ")));
    let comparison = outcome.calculation().map(|calculation| format!(" {}", calculation.comparison()));
    Exhibit {
        caption: [Some(outcome.caption()), limit, ceilings, shading, comparison]
            .into_iter()
            .flatten()
            .collect(),
        drawing: outcome.single.is_none().then(|| ("Bars", bars::document(outcome))),
        origin: program::origin(&outcome.request, &outcome.solved.scenarios, &outcome.title(outcome.shown)),
        tree: Some(Arc::new(figure)),
        records: vec![
            (if words.is_some() { "Codewords" } else { "Levels" }, outcome.level_records()),
            ("Gaps", outcome.gap_records()),
            ("Costs", outcome.figure_records()),
        ],
        program: Some((*outcome.request).clone()),
        ..Exhibit::default()
    }
}
