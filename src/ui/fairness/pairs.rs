//! All 45 pairs of countries.

use leptos::prelude::*;
use serde_json::json;

use super::inputs::{change, city_count};
use crate::export::data::Records;
use crate::job::fronts::{Compared, Several};
use crate::model::choices::Mode;
use crate::model::members::{MAX_CITIES, Members, countries, country_pairs};
use crate::model::words::listed;
use crate::ui::builders::controls::{dimmed, el, headline, problem, redrawn, say, table, text};
use crate::ui::builders::job::use_job;
use crate::ui::builders::plot::{Plot, picture};
use crate::ui::shell::{App, Exhibit};

pub(crate) fn request(cities: usize) -> Result<Several, String> {
    country_pairs()
        .iter()
        .map(|pair| Ok(Members::of_countries(pair, cities)?.groups))
        .collect::<Result<_, _>>()
        .map(Several)
}

fn unevenness(&[alpha, beta]: &[u32; 2]) -> (u32, u32) {
    (alpha.max(beta), alpha + beta)
}

fn most_even(front: &[[u32; 2]]) -> [u32; 2] {
    front.iter().copied().min_by_key(unevenness).unwrap_or_default()
}

/// The most even of the points that all pairs reach.
pub(crate) fn shared_points(compared: &Compared) -> String {
    let least = unevenness(&most_even(&compared.shared));
    listed(
        compared
            .shared
            .iter()
            .filter(|point| unevenness(point) == least)
            .map(|[alpha, beta]| format!("({alpha}, {beta})"))
            .collect(),
        4,
    )
}

pub(super) fn view(app: App) -> AnyView {
    let cities = app.choice(|choices| choices.cities);
    let request = Memo::new(move |_| request(cities.get()));
    let run = use_job(move || request.get().ok());
    let sentence = move || {
        run.answer
            .get()
            .map(|answer| {
                format!(
                    "All {} pairs of countries can keep their regrets within {}.",
                    answer.response.fronts.len(),
                    shared_points(&answer.response)
                )
            })
            .unwrap_or_default()
    };
    let plot = move || {
        let Some(answer) = run.answer.get() else { return Plot::default() };
        let plot = Plot::of_points(
            ["Regret of the row’s country", "Regret of the column’s country"],
            &answer.response.shared,
        );
        Plot {
            cloud: answer.response.fronts.iter().flatten().map(|point| point.map(f64::from)).collect(),
            ..plot
        }
    };
    app.offer(move || {
        let fronts = run.answer.get().map(|answer| answer.response.fronts.clone()).unwrap_or_default();
        let rows = country_pairs().into_iter().zip(fronts).flat_map(|(pair, front)| {
            front
                .into_iter()
                .map(move |point| vec![json!(pair[0]), json!(pair[1]), json!(point[0]), json!(point[1])])
        });
        let header =
            ["first", "second", "regret of the first", "regret of the second"].map(str::to_owned).to_vec();
        Exhibit {
            caption: sentence(),
            plot: Some((plot(), None)),
            records: vec![("Fronts", Records { header, rows: rows.collect() })],
            stale: run.control.is_stale(),
            ..Exhibit::default()
        }
    });
    el![
        ".fill",
        el![".row inputs", city_count(app, || MAX_CITIES), run.control.view()],
        problem(move || request.get().err()),
        dimmed(
            "result",
            move || run.control.is_stale(),
            [
                headline(sentence),
                el![
                    ".panels",
                    el![
                        ".panel narrow",
                        picture(app, plot),
                        say(
                            "p.aside",
                            "The front that all pairs share. Faint points are on one pair’s own front.",
                        ),
                    ],
                    el![
                        ".panel matrix",
                        redrawn(move || {
                            run.answer.get().map(|answer| matrix(app, &answer.response)).into_iter().collect()
                        }),
                        say(
                            "p.aside",
                            "Each pair’s most even point: the row’s regret, then the column’s. Below it, \
                             the most that one country pays when the other is favoured. Click a pair to \
                             open its front.",
                        ),
                    ],
                ],
            ],
        ),
    ]
}

fn matrix(app: App, compared: &Compared) -> AnyView {
    let (all, pairs) = (countries(), country_pairs());
    let points: Vec<[u32; 2]> = compared.fronts.iter().map(|front| most_even(front)).collect();
    let stakes: Vec<u32> =
        compared.fronts.iter().map(|front| front.iter().flatten().copied().max().unwrap_or(0)).collect();
    let (least, most) =
        stakes.iter().fold((u32::MAX, 0), |(least, most), &stake| (least.min(stake), most.max(stake)));
    let cell = |pair: [&'static str; 2]| {
        let Some(([alpha, beta], stake)) =
            pairs.iter().position(|&other| other == pair).map(|at| (points[at], stakes[at]))
        else {
            return ().into_any();
        };
        let open = move |_| {
            change(app, |choices| {
                (choices.mode, choices.countries) = (Mode::Countries, pair.map(str::to_owned).to_vec());
            });
        };
        let style = format!("--share:{:.2}", f64::from(stake - least) / f64::from((most - least).max(1)));
        let name = format!("{alpha}, {beta} up to {stake}: {} and {}", pair[0], pair[1]);
        view! {
            <button type="button" style=style aria-label=name on:click=open>
                <b>{format!("{alpha}, {beta}")}</b>
                {format!(" up to {stake}")}
            </button>
        }
        .into_any()
    };
    let header = std::iter::once(text("Country"))
        .chain(all[1..].iter().map(|&country| text(country.replace("Nether", "Nether\u{ad}"))))
        .collect();
    let row = |&first: &&'static str| {
        std::iter::once(text(first)).chain(all[1..].iter().map(|&second| cell([first, second]))).collect()
    };
    table(
        "The most even point of each pair",
        std::iter::once(header).chain(all[..all.len() - 1].iter().map(row)).collect(),
    )
}
