//! From a job's answer to the tree that is looked at.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::project::sheet::Given;
use robust_trees_model::explorer::answer::Answer;
use robust_trees_model::explorer::picture;
use robust_trees_model::explorer::request::without_ceilings;
use robust_trees_model::explorer::scene::{Focus, Offer, Scene};
use robust_trees_model::layout::Figure;

use crate::ui::jobs::{Run, use_job};
use crate::ui::state::use_app;

/// The answer to a job with the user's tree beside it. Under ceilings, it runs the search without them too.
pub(crate) fn use_scene(
    run: Run<Solve>,
    given: Signal<Option<Arc<Given>>>,
    focus: Memo<Focus>,
) -> Memo<Option<Scene>> {
    let free = use_job(move || without_ceilings(&run.answer.get()?.request));
    run.control.include(free.control);
    let answer = Memo::new(move |_| {
        let reply = run.answer.get()?;
        let free = free.answer.get().filter(|free| free.request.has_problem_of(&reply.request));
        let free = free.as_ref().map(|free| &free.response);
        Answer::new(Arc::clone(&reply.request), &reply.response, free).map(Arc::new)
    });
    let given = Memo::new(move |_| Some(Offer::of_given(&answer.get()?.question, &*given.get()?)));
    Memo::new(move |_| Some(Scene::new(answer.get()?, given.get(), &focus.read())))
}

/// The scene's tree, shaded by the scenario that is pointed at.
pub(crate) fn shaded_tree(scene: Memo<Option<Scene>>) -> Signal<Arc<Figure>> {
    let shading = use_app().shading;
    Signal::derive(move || {
        let figure =
            scene.read().as_ref().map(|scene| picture::on_the_page(scene, shading.read().as_deref()));
        Arc::new(figure.unwrap_or_default())
    })
}
