//! The paper's experiments on fairness.

use leptos::prelude::*;
use robust_trees_core::job::fronts::{Every, OfGroups};
use robust_trees_model::fairness::pairs;
use robust_trees_model::plot::{Plot, ZEROS_AND_ONES};
use robust_trees_model::saved::State;
use robust_trees_model::saved::choices::{Mode, PAPER_STRING, Route};
use robust_trees_model::wording::words::listed;

use super::section::{Footer, OpenCase, Section};
use crate::ui::jobs::use_job;
use crate::ui::parts::{Button, Headline, PlotPicture};
use crate::ui::widgets::use_conjecture;

#[component]
pub(super) fn OneString() -> impl IntoView {
    let run = use_job(|| PAPER_STRING.parse().ok().map(OfGroups));
    let points = move || {
        let front = run.answer.get().map(|answer| answer.response.0.clone()).unwrap_or_default();
        front.iter().map(|point| [point.regret[0], point.regret[1]]).collect::<Vec<_>>()
    };
    let plot = move || Plot {
        cloud: run.answer.get().map(|answer| answer.response.1.clone()).unwrap_or_default(),
        ..Plot::of_points(ZEROS_AND_ONES, &points())
    };
    let sentence = move || {
        let texts: Vec<String> = points().iter().map(|[alpha, beta]| format!("({alpha}, {beta})")).collect();
        format!("{} points: {}.", texts.len(), listed(texts, 20))
    };
    view! {
        <Section title="The front of 1011011001111000">
            <p>
                "The paper plots this string’s front, but gives no numbers for it. The \
                faint points are the other trees."
            </p>
            <PlotPicture plot />
            <Headline text=sentence />
            <Footer jobs=[run.control]>
                <OpenCase
                    to=Route::Fairness
                    label="Open this string"
                    case=|state| state.choices.mode = Mode::String
                />
            </Footer>
        </Section>
    }
}

#[component]
pub(super) fn Countries() -> impl IntoView {
    let run = use_job(|| pairs::request(30).ok());
    let sentence = move || {
        let Some(answer) = run.answer.get() else { return String::new() };
        format!(
            "Here all {} pairs reach {}.",
            answer.response.fronts.len(),
            pairs::shared_points(&answer.response)
        )
    };
    view! {
        <Section title="45 pairs of countries">
            <p>
                "Take the 30 largest cities of two countries, in alphabetical order. The paper reports that \
                every pair reaches (27, 28) and (28, 27)."
            </p>
            <Headline text=sentence />
            <Footer jobs=[run.control]>
                <OpenCase
                    to=Route::Fairness
                    label="Open all pairs"
                    case=|state| state.choices.mode = Mode::Pairs
                />
            </Footer>
        </Section>
    }
}

#[component]
pub(super) fn EveryString() -> impl IntoView {
    let asked = RwSignal::new(false);
    let run = use_job(move || asked.get().then_some(Every(11, 11)));
    let (plot, sentence) = use_conjecture(run);
    let case = |State { choices, .. }: &mut State| {
        choices.mode = Mode::Every;
        (choices.zeros, choices.ones) = (11, 11);
    };
    view! {
        <Section title="Every string of 11 + 11">
            <p>
                "The paper tries all 705,432 strings of 11 zeros and 11 ones, and finds that each allows \
                regrets within (11, 11). It conjectures (a, b) for any a zeros and b ones."
            </p>
            <p>
                <Button on_click=move |()| asked.set(true)>"Try them all"</Button>
            </p>
            <Show when=move || run.answer.read().is_some()>
                <PlotPicture plot />
            </Show>
            <Headline text=sentence />
            <Footer jobs=[run.control]>
                <OpenCase to=Route::Fairness label="Open every string" case />
            </Footer>
        </Section>
    }
}
