//! What the bars and their marks mean, and what can be done with them.

use leptos::prelude::*;
use robust_trees_model::explorer::bars::meaning_of_marks;
use robust_trees_model::explorer::picture::shading;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::wording::nouns::Nouns;
use robust_trees_model::wording::words::{name, tree_noun};

use super::steering::Steering;
use crate::ui::parts::browser::{use_changes, use_lasting};
use crate::ui::state::use_app;

#[component]
pub(super) fn Legend(
    /// The tree and its figures.
    scene: Memo<Option<Scene>>,
    /// What moves the handles.
    steering: Steering,
) -> impl IntoView {
    let app = use_app();
    let text = move |words: fn(&Scene) -> Option<String>| use_changes(move || words(scene.read().as_ref()?));
    let measure = text(|scene| {
        let terms = scene.question().terms;
        Some(format!("Each {}’s {}", terms.nouns.scenario, terms.measure(scene.question().metric())))
    });
    let left_out = text(|scene| {
        let question = scene.question();
        question.has_left_out().then(|| format!("not used in choosing the {}", tree_noun(question.kind())))
    });
    let marks = text(meaning_of_marks);
    let is_waiting = use_lasting(Memo::new(move |_| steering.awaited().is_some()));
    let hint = move || {
        if is_waiting.get() {
            return Some(format!("Working out how low {} can go…", name(&steering.awaited()?)));
        }
        Some(hint(scene.read().as_ref()?, app.shading.read().as_deref(), steering.is_offered()))
    };
    view! {
        <p class="legend">
            <span>{move || measure.get()}</span>
            <span class="worst">"worst"</span>
            {move || left_out.get().map(|words| view! { <span class="left-out">{words}</span> })}
            {move || marks.get().map(|words| view! { <span class="marks">{words}</span> })}
            <span class="shading">{hint}</span>
        </p>
    }
}

fn hint(scene: &Scene, pointed: Option<&str>, offers_steering: bool) -> String {
    let question = scene.question();
    let (Nouns { scenario, key }, can_steer) =
        (question.terms.nouns, offers_steering && question.used().len() > 1);
    match shading(scene, pointed) {
        Some(shading) if can_steer && pointed.is_some() && question.aim.is_plain() => {
            format!("Drag to set a ceiling. Bluer nodes: {} uses them more.", name(shading))
        }
        Some(shading) => format!("The bluer a node, the more {} uses it.", name(shading)),
        None if can_steer && question.aim.is_plain() => {
            format!("Drag a handle to set a ceiling: an upper limit for that {scenario}.")
        }
        None if can_steer => "Click a figure to type a ceiling.".to_owned(),
        None => format!("Click a {scenario} to shade the {key}s that it uses most."),
    }
}
