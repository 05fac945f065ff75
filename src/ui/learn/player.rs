//! Plays a replay: its pictures, its pseudocode and one sentence a step.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_model::lesson::{Beside, Frame, Picked, Replay, tables};

use super::beside::BesideTheTree;
use super::cells::ThreeTables;
use super::keys::use_step_keys;
use crate::ui::parts::browser::use_interval;
use crate::ui::parts::{
    Headline, Introduction, Labelled, Menu, PlayButton, Sentence, SignButton, Slider, TreeCanvas,
};
use crate::ui::state::{Exhibit, use_app};

/// Each speed's name, and its milliseconds a step.
const SPEEDS: [(&str, u64); 4] = [("Slow", 3000), ("Normal", 1400), ("Fast", 450), ("Very fast", 80)];

#[component]
pub(crate) fn Player(
    /// The steps, once there are any.
    #[prop(into)]
    replay: Signal<Option<Arc<Replay>>>,
    /// The present step. It may lie past the last.
    #[prop(into)]
    step: Signal<usize>,
    /// Gets each step that the user goes to.
    #[prop(into)]
    on_step: Callback<usize>,
    /// The problem and the goal, which stand above the pseudocode.
    #[prop(optional)]
    introduction: Option<&'static str>,
) -> impl IntoView {
    let app = use_app();
    let last = Memo::new(move |_| replay.get().map_or(0, |replay| replay.steps - 1));
    let step = Memo::new(move |_| step.get().min(last.get()));
    let picked = RwSignal::<Picked>::new(None);
    let frame = Memo::new(move |_| {
        replay.get().map(|replay| (replay.frame)(step.get().min(replay.steps - 1), picked.get()))
    });
    let go = move |to: usize| {
        picked.set(None);
        on_step.run(to.min(last.get_untracked()));
    };
    let figure =
        move || Arc::new(frame.read().as_ref().map(|frame| frame.tree.1.clone()).unwrap_or_default());
    let sentence = move || frame.read().as_ref().map(|frame| frame.sentence.clone()).unwrap_or_default();
    let title = move || frame.read().as_ref().map(|frame| frame.tree.0.clone()).unwrap_or_default();
    app.offer(None, move || Exhibit {
        caption: sentence(),
        tree: Some(figure()),
        latex: replay.get().and_then(|replay| finished_tables(&replay)),
        ..exhibit_of(frame.read().as_ref())
    });
    view! {
        <div class="fill player">
            <Headline text=sentence />
            <div class="panels">
                <div class="panel">
                    <h2>
                        <Sentence text=title />
                    </h2>
                    <TreeCanvas label="The lesson’s tree" figure pointed=app.pointed />
                </div>
                <div class="panel beside">
                    {introduction.map(|text| view! { <Introduction text /> })} <Pseudocode replay frame />
                    <Show when=move || frame.read().is_some()>
                        <BesideTheTree frame />
                    </Show>
                </div>
            </div>
            <ThreeTables frame picked />
            <Transport step last on_step=go />
        </div>
    }
}

/// Knuth's tables as LaTeX, whichever step is shown. In a document, only the finished tables are of use.
fn finished_tables(replay: &Replay) -> Option<String> {
    let Beside::Tables(all) = (replay.frame)(replay.steps - 1, None).beside else { return None };
    Some(tables::latex(&all))
}

/// Knuth's tables, if the step has them, as a picture and as data.
fn exhibit_of(frame: Option<&Frame>) -> Exhibit {
    let Some(Beside::Tables(all @ [costs, weights, roots])) = frame.map(|frame| &frame.beside) else {
        return Exhibit::default();
    };
    Exhibit {
        drawing: Some((
            "Tables",
            tables::document(all, "Each cell is about the keys from its row to its column."),
        )),
        records: vec![
            ("Costs", costs.records(true)),
            ("Weights", weights.records(true)),
            ("Roots", roots.records(false)),
        ],
        ..Exhibit::default()
    }
}

/// The buttons, the slider and the keys that go from step to step.
#[component]
fn Transport(step: Memo<usize>, last: Memo<usize>, #[prop(into)] on_step: Callback<usize>) -> impl IntoView {
    let playing = RwSignal::new(false);
    let speed = RwSignal::new(1);
    let stop_at = move |to: usize| {
        playing.set(false);
        on_step.run(to);
    };
    let toggle = move || {
        playing.update(|playing| *playing = !*playing);
        if playing.get_untracked() {
            on_step.run((step.get_untracked() + 1) % (last.get_untracked() + 1));
        }
    };
    use_interval(
        move || playing.get().then(|| SPEEDS[speed.get()].1),
        move || match step.get_untracked() + 1 {
            next if next < last.get_untracked() => on_step.run(next),
            next => stop_at(next),
        },
    );
    use_step_keys(step, stop_at, toggle);
    view! {
        <div class="row transport">
            <PlayButton playing on_click=move |()| toggle() />
            <SignButton
                sign="‹"
                name="Step back"
                enabled=move || step.get() != 0
                on_click=move |()| stop_at(step.get() - 1)
            />
            <SignButton
                sign="›"
                name="Step forward"
                enabled=move || step.get() != last.get()
                on_click=move |()| stop_at(step.get() + 1)
            />
            <Slider
                label=move || format!("Step {} of {}", step.get() + 1, last.get() + 1)
                range=move || 0..=last.get()
                value=step
                on_input=stop_at
            />
            <Labelled label="Speed">
                <Menu
                    label="Speed"
                    names=SPEEDS.map(|(name, _)| name.to_owned()).to_vec()
                    value=speed
                    on_change=move |at| speed.set(at)
                />
            </Labelled>
        </div>
    }
}

/// The algorithm's lines, with the present one marked.
#[component]
fn Pseudocode(replay: Signal<Option<Arc<Replay>>>, frame: Memo<Option<Frame>>) -> impl IntoView {
    let lines = move || replay.get().map_or(&[][..], |replay| replay.pseudocode).iter().copied().enumerate();
    let is_present = move |at: usize| frame.read().as_ref().is_some_and(|frame| frame.line == at);
    view! {
        <ol class="pseudocode">
            <For each=lines key=|&line| line let((at, line))>
                <li aria-current=move || is_present(at).then_some("step")>{line}</li>
            </For>
        </ol>
    }
}
