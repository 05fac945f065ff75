//! What every string with given counts of zeros and ones can reach.

use leptos::prelude::*;
use robust_trees_core::job::fronts::Every;
use robust_trees_core::pareto::{MAX_EVERY, Reached};
use robust_trees_model::fairness::every;
use robust_trees_model::saved::choices::Mode;

use crate::ui::jobs::{JobProgress, Run, use_job};
use crate::ui::parts::{Button, Dimmed, Headline, NumberField, PointPicker};
use crate::ui::state::{App, Exhibit, use_app};
use crate::ui::widgets::use_conjecture;

const ABOUT: &str = "Take any of these points. In every order of the zeros and ones, some tree has regrets that are \
                     no larger. The paper conjectures that a zeros and b ones can always reach (a, b).";

#[component]
pub(super) fn EveryString() -> impl IntoView {
    let app = use_app();
    let zeros = app.choice(|choices| choices.zeros);
    let ones = app.choice(|choices| choices.ones);
    let run = use_job(move || Some(Every(zeros.get(), ones.get())));
    let front = move || run.answer.get().map(|answer| answer.response.clone()).unwrap_or_default();
    let (plot, sentence) = use_conjecture(run);
    let chosen = Memo::new(move |_| {
        let count = plot.read().dots.len();
        app.choices.read().point.filter(|&at| at < count).unwrap_or(count / 2)
    });
    let describe = move |at: usize| {
        let Reached { regret: [alpha, beta], forced_by, .. } = front().into_iter().nth(at)?;
        Some(format!("({alpha}, {beta}), forced by {forced_by}"))
    };
    let open = Callback::new(move |at: usize| {
        if let Some(point) = front().get(at) {
            open_string(app, point);
        }
    });
    app.offer(Some(run.control), move || Exhibit {
        caption: sentence.get(),
        plot: Some((plot.get(), None)),
        records: vec![("Front", every::records(&front()))],
        ..Exhibit::default()
    });
    view! {
        <div class="fill">
            <div class="row inputs">
                <NumberField
                    label="Zeros"
                    range=0..=MAX_EVERY
                    value=zeros
                    on_input=move |zeros| app.choose_front(|choices| choices.zeros = zeros)
                />
                <NumberField
                    label="Ones"
                    range=0..=MAX_EVERY
                    value=ones
                    on_input=move |ones| app.choose_front(|choices| choices.ones = ones)
                />
                <span class="aside">{format!("Up to {MAX_EVERY} keys together.")}</span>
                <JobProgress control=run.control />
            </div>
            <Dimmed stale=move || run.control.is_stale()>
                <Headline text=sentence />
                <div class="panels">
                    <div class="panel">
                        <PointPicker
                            plot
                            chosen
                            describe
                            on_choose=move |at| app.choose(|choices| choices.point = Some(at))
                            on_open=open
                        />
                    </div>
                    <div class="panel prose">
                        <p>{ABOUT}</p>
                        <p>"Click a point to open a string that cannot do better."</p>
                        <Show when=move || run.answer.read().is_some()>
                            <Witnesses run open />
                        </Show>
                    </div>
                </div>
            </Dimmed>
        </div>
    }
}

/// Goes to the front of the string that forces a point. The user's own string is kept for the way back.
fn open_string(app: App, point: &Reached) {
    if app.earlier_string.read_untracked().is_none() {
        app.earlier_string.set(Some(app.choices.get_untracked().string));
    }
    app.choose(|choices| {
        choices.leave_front();
        choices.mode = Mode::String;
        choices.string.clone_from(&point.forced_by);
        choices.point = every::place_on_own_front(point);
    });
}

/// Each point, with a string that forces it.
#[component]
fn Witnesses(run: Run<Every>, open: Callback<usize>) -> impl IntoView {
    let entry = move |(at, point): (usize, Reached)| {
        let [alpha, beta] = point.regret;
        view! {
            <li>
                <Button on_click=move |()| open.run(at)>
                    <b>{format!("({alpha}, {beta})")}</b>
                    <code>{point.forced_by}</code>
                </Button>
            </li>
        }
    };
    let entries =
        move || Some(run.answer.get()?.response.iter().cloned().enumerate().map(entry).collect_view());
    view! { <ul class="witnesses">{entries}</ul> }
}
