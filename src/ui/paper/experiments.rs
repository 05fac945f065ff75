//! The paper's example and its experiments.

use std::sync::Arc;

use leptos::prelude::*;

use super::{footer, open, section};
use crate::job::Solve;
use crate::job::fronts::{Every, OfGroups};
use crate::model::choices::{Mode, PAPER_STRING, Route};
use crate::model::words::{duration, figure, listed, robust_name};
use crate::project::Preset;
use crate::ui::builders::controls::{button, el, headline, redrawn, say, table, text, when};
use crate::ui::builders::job::use_job;
use crate::ui::builders::plot::{Plot, picture};
use crate::ui::fairness::{every, pairs};
use crate::ui::shell::App;
use crate::{Metric, Problem, Scaling, TreeKind};

/// For each kind of tree and each metric, the paper's figures: the optimum, the robust algorithm's
/// figure, and Gurobi's seconds.
const PUBLISHED: [(TreeKind, [[f64; 3]; 3]); 2] = [
    (TreeKind::Bst, [[3.389, 3.940, 8.23], [1.047, 1.215, 14.47], [0.151, 0.680, 13.78]]),
    (TreeKind::Huffman, [[4.271, 4.425, 0.07], [1.038, 1.091, 0.12], [0.155, 0.364, 0.04]]),
];

pub(super) fn three_keys(app: App) -> AnyView {
    let started = web_time::Instant::now();
    let problem = Problem::new(&Preset::ThreeKeys.table(), TreeKind::Bst, Scaling::SumToOne)
        .expect("the preset has weights");
    let trees = [[1, 2, 3], [1, 3, 2], [2, 1, 2], [2, 3, 1], [3, 2, 1]];
    let scores = trees.map(|levels| problem.score(&levels));
    let millis = started.elapsed().as_secs_f64() * 1000.0;
    let least = |metric: Metric| scores.iter().map(|score| score.worst(metric)).fold(f64::INFINITY, f64::min);
    let row = |(levels, score): (&[u32; 3], &crate::Score)| {
        let worst = Metric::ALL.map(|metric| {
            say(
                if score.worst(metric) == least(metric) { "mark" } else { "span" },
                figure(score.worst(metric)),
            )
        });
        [
            format!("{}, {}, {}", levels[0], levels[1], levels[2]),
            figure(score.costs[0]),
            figure(score.costs[1]),
        ]
        .map(text)
        .into_iter()
        .chain(worst)
        .collect()
    };
    let header =
        ["Levels of a, b, c", "Cost in F1", "Cost in F2", "Worst cost", "Worst ratio", "Worst regret"]
            .map(text)
            .into();
    let published = ["The paper’s best", "", "", "16/9 = 1.778", "19/16 = 1.188", "1/4 = 0.250"]
        .map(|cell| say("span.published", cell))
        .into();
    let rows = std::iter::once(header).chain(trees.iter().zip(&scores).map(row)).chain([published]).collect();
    section(
        "Three keys, three winners",
        "Three keys have five search trees. With the weights (0, 1/4, 3/4) and (4/9, 2/9, 1/3), each metric \
         picks a different one.",
        [
            table("The five trees", rows),
            footer(
                move || Some(millis),
                &[],
                open(app, Route::Bst, "Open the three keys", |_| Some(Preset::ThreeKeys.into())),
            ),
        ],
    )
}

pub(super) fn languages(app: App) -> AnyView {
    let letters = Arc::new(Preset::Letters.table());
    let tables = PUBLISHED.map(|(kind, published)| {
        let runs = Metric::ALL.map(|metric| {
            let request = Solve { kind, metric, ..Solve::new(Arc::clone(&letters)) };
            use_job(move || Some(request.clone()))
        });
        let rows = move || {
            let names = [
                if kind == TreeKind::Bst { "Search trees" } else { "Codes" },
                "Optimal",
                "Paper",
                robust_name(kind),
                "Paper",
                "Time here",
                "Paper’s Gurobi",
            ];
            let row = |at: usize| {
                let (metric, answer, [optimal, robust, seconds]) =
                    (Metric::ALL[at], runs[at].answer.get(), published[at]);
                let best = answer.as_ref().and_then(|answer| answer.response.exact.as_ref());
                let here = |figure: Option<String>| say("b", figure.unwrap_or_else(|| "…".to_owned()));
                vec![
                    text(format!("Worst {}", metric.name())),
                    here(best.map(|best| format!("{:.4}", best.score.worst(metric)))),
                    say("span.published", figure(optimal)),
                    here(
                        answer
                            .as_ref()
                            .map(|answer| format!("{:.4}", answer.response.robust.score.worst(metric))),
                    ),
                    say("span.published", figure(robust)),
                    here(best.map(|best| duration(best.millis))),
                    say("span.published", format!("{seconds} s")),
                ]
            };
            vec![table(names[0], std::iter::once(names.map(text).into()).chain((0..3).map(row)).collect())]
        };
        let label = if kind == TreeKind::Bst { "Open the search trees" } else { "Open the codes" };
        let millis = move || runs.iter().map(|run| Some(run.answer.get()?.millis)).sum();
        el![
            ".stack",
            redrawn(rows),
            footer(
                millis,
                &runs.map(|run| run.control),
                open(app, Route::of(kind), label, |_| Some(Preset::Letters.into())),
            ),
        ]
    });
    let [trees, codes] = tables;
    section(
        "Ten languages",
        "One tree for the letters a to z of ten European languages. Each optimal figure comes from its own \
         tree.",
        [
            trees,
            codes,
            say(
                "p",
                "The optimal ratios and regrets agree with the paper’s to 0.001. Our costs are slightly \
                 lower, and we do not know why: the paper does not print its frequencies, so they may \
                 differ from ours. Its times are from another machine.",
            ),
        ],
    )
}

pub(super) fn string(app: App) -> AnyView {
    let run = use_job(|| PAPER_STRING.parse().ok().map(OfGroups));
    let points = move || {
        run.answer
            .get()
            .map(|answer| {
                answer.response.0.iter().map(|point| [point.regret[0], point.regret[1]]).collect::<Vec<_>>()
            })
            .unwrap_or_default()
    };
    let plot = move || Plot {
        cloud: run.answer.get().map(|answer| answer.response.1.clone()).unwrap_or_default(),
        ..Plot::of_points(["Regret of the 0s", "Regret of the 1s"], &points())
    };
    section(
        "The front of 1011011001111000",
        "The paper plots this string’s undominated regrets, and prints no figures for them. The faint \
         points are the other trees.",
        [
            picture(app, plot),
            headline(move || {
                format!(
                    "{} points: {}.",
                    points().len(),
                    listed(points().iter().map(|[alpha, beta]| format!("({alpha}, {beta})")).collect(), 20)
                )
            }),
            footer(
                move || Some(run.answer.get()?.millis),
                &[run.control],
                open(app, Route::Fairness, "Open this string", |choices| {
                    choices.mode = Mode::String;
                    None
                }),
            ),
        ],
    )
}

pub(super) fn countries(app: App) -> AnyView {
    let run = use_job(|| pairs::request(30).ok());
    section(
        "45 pairs of countries",
        "Take the 30 largest cities of two countries, in alphabetical order. The paper reports that every \
         pair reaches (27, 28) and (28, 27).",
        [
            headline(move || {
                run.answer
                    .get()
                    .map(|answer| {
                        format!(
                            "Here all {} pairs reach {}.",
                            answer.response.fronts.len(),
                            pairs::shared_points(&answer.response)
                        )
                    })
                    .unwrap_or_default()
            }),
            footer(
                move || Some(run.answer.get()?.millis),
                &[run.control],
                open(app, Route::Fairness, "Open all pairs", |choices| {
                    choices.mode = Mode::Pairs;
                    None
                }),
            ),
        ],
    )
}

pub(super) fn every_string(app: App) -> AnyView {
    let asked = RwSignal::new(false);
    let run = use_job(move || asked.get().then_some(Every(11, 11)));
    let plot = move || {
        run.answer.get().map(|answer| every::plot(&answer.request, &answer.response)).unwrap_or_default()
    };
    section(
        "Every string of 11 + 11",
        "The paper tries all 705,432 strings of 11 zeros and 11 ones, and finds that each allows regrets \
         within (11, 11). It conjectures (a, b) for any a zeros and b ones.",
        [
            el!["p", button("Try them all", move || asked.set(true))],
            when(move || run.answer.read().is_some(), move || picture(app, plot)),
            headline(move || {
                run.answer
                    .get()
                    .map(|answer| every::conjecture(&answer.request, &answer.response))
                    .unwrap_or_default()
            }),
            footer(
                move || Some(run.answer.get()?.millis),
                &[run.control],
                open(app, Route::Fairness, "Open every string", |choices| {
                    (choices.mode, choices.zeros, choices.ones) = (Mode::Every, 11, 11);
                    None
                }),
            ),
        ],
    )
}
