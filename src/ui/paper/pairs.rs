//! All 45 pairs of countries.

use leptos::prelude::*;
use robust_trees_model::fairness::members::{MAX_CITIES, countries};
use robust_trees_model::fairness::pairs::{self, Pair};
use robust_trees_model::saved::choices::Mode;

use crate::ui::fairness::CityCount;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Alert, Dimmed, FigureTable, Headline, PlotPicture};
use crate::ui::state::{Exhibit, use_app};

const ABOUT_CELLS: &str = "Each number is the largest regret of one country when the tree is best for the other. \
                           Click a pair to open its front.";

#[component]
pub(super) fn AllPairs() -> impl IntoView {
    let app = use_app();
    let cities = app.choice(|choices| choices.cities);
    let request = Memo::new(move |_| pairs::request(cities.get()));
    let run = use_job(move || request.get().ok());
    let sentence = move || {
        let Some(answer) = run.answer.get() else { return String::new() };
        let (count, points) = (answer.response.fronts.len(), pairs::shared_points(&answer.response));
        format!("All {count} pairs of countries can keep their regrets within {points}.")
    };
    let plot = move || run.answer.get().map(|answer| pairs::plot(&answer.response)).unwrap_or_default();
    let matrix =
        move || run.answer.get().map(|answer| view! { <Matrix pairs=pairs::in_brief(&answer.response) /> });
    app.offer(Some(run.control), move || Exhibit {
        caption: sentence(),
        plot: Some((plot(), None)),
        records: run.answer.get().iter().map(|answer| ("Fronts", pairs::records(&answer.response))).collect(),
        ..Exhibit::default()
    });
    view! {
        <div class="fill">
            <div class="row inputs">
                <CityCount most=MAX_CITIES />
                <JobProgress control=run.control />
            </div>
            <Alert message=move || request.get().err() />
            <Dimmed stale=move || run.control.is_stale()>
                <Headline text=sentence />
                <div class="panels">
                    <div class="panel narrow">
                        <p class="aside">
                            "Every pair can reach the dark dots. Faint dots are the trees of single pairs."
                        </p>
                        <PlotPicture plot />
                    </div>
                    <div class="panel matrix">
                        <p class="aside">{ABOUT_CELLS}</p>
                        {matrix}
                    </div>
                </div>
            </Dimmed>
        </div>
    }
}

/// The first country of each pair down the side, and the second along the top.
#[component]
fn Matrix(pairs: Vec<Pair>) -> impl IntoView {
    let all = countries();
    let (firsts, seconds) = (&all[..all.len() - 1], &all[1..]);
    let mut headings = vec!["Country".to_owned()];
    headings.extend(seconds.iter().map(|country| country.replace("Nether", "Nether\u{ad}")));
    let cell = |countries: [&str; 2]| {
        let pair = pairs.iter().find(|pair| pair.countries == countries).copied();
        view! { <td>{pair.map(|pair| view! { <PairButton pair /> })}</td> }
    };
    let row = |&first: &&'static str| {
        view! {
            <tr>
                <th>{first}</th>
                {seconds.iter().map(|&second| cell([first, second])).collect_view()}
            </tr>
        }
    };
    let rows = firsts.iter().map(row).collect_view();
    view! {
        <FigureTable label="What is at stake in each pair" headings>
            {rows}
        </FigureTable>
    }
}

#[component]
fn PairButton(pair: Pair) -> impl IntoView {
    let app = use_app();
    let Pair { countries: [first, second], unusual, stake, share } = pair;
    let even = unusual.map(|[alpha, beta]| format!(" even at {alpha}, {beta}"));
    let open = move |_| {
        app.choose_front(|choices| {
            choices.mode = Mode::Countries;
            choices.countries = vec![first.to_owned(), second.to_owned()];
        });
    };
    view! {
        <button
            type="button"
            style=format!("--share:{share:.2}")
            aria-label=format!("{stake}{}: {first} and {second}", even.as_deref().unwrap_or_default())
            on:click=open
        >
            <b>{stake.to_string()}</b>
            {even.clone()}
        </button>
    }
}
