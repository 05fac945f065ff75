//! What the explorer has for the Export dialog.

use std::sync::Arc;

use robust_trees_model::explorer::ceilings::{ceiling_in_words, clash};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::{bars, cards, picture, records, verdict};
use robust_trees_model::export::program;
use robust_trees_model::wording::words::name;

use crate::ui::state::Exhibit;

pub(super) fn of(scene: &Scene) -> Exhibit {
    let question = scene.question();
    let mut figure = picture::figure(scene, None).unclipped();
    let words = scene.code().map(|code| code.codewords());
    for (label, word) in figure.strip.iter_mut().zip(words.iter().flatten()) {
        *label = format!("{label}:  {word}");
    }
    let used: Vec<String> = question.used().iter().map(|scenario| scenario.name.clone()).collect();
    Exhibit {
        caption: caption(scene),
        drawing: scene.outcome().single().is_none().then(|| ("Bars", bars::document(scene))),
        origin: program::origin(&question.request, &used, &cards::title(question, &scene.shown.origin)),
        tree: Some(Arc::new(figure)),
        records: vec![
            (if words.is_some() { "Codewords" } else { "Levels" }, records::levels(scene)),
            ("Gaps", records::gaps(scene)),
            ("Costs", records::costs(scene)),
        ],
        program: Some((*question.request).clone()),
        ..Exhibit::default()
    }
}

/// A picture in a file has no controls around it, so its caption says what they show.
fn caption(scene: &Scene) -> String {
    let request = &scene.question().request;
    let ceiling = |(scenario, most): &(String, f64)| {
        format!("{} {}", name(scenario), ceiling_in_words(request.metric, *most))
    };
    let ceilings: Vec<String> = request.ceilings.iter().map(ceiling).collect();
    let sentences = [
        Some(verdict::caption(scene)),
        request.rules.max_level.map(|limit| format!("The limit on depth is {limit}.")),
        (!ceilings.is_empty()).then(|| format!("Ceilings: {}.", ceilings.join(", "))),
        clash(scene).map(|(sentence, _)| sentence),
        picture::shading(scene, None).map(|scenario| format!("Shaded by the weights of {}.", name(scenario))),
        cards::in_a_sentence(scene),
    ];
    sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
