//! What a lesson shows beside its tree.

use std::sync::Arc;

use leptos::prelude::*;

use crate::layout::Tone;
use crate::model::lesson::{Beside, Frame, Picked};
use crate::model::words::figure;
use crate::ui::builders::canvas::Canvas;
use crate::ui::builders::controls::{el, keyed, live, redrawn, say, scroller, switch, table, text};
use crate::ui::builders::plot::{Plot, Series, picture};
use crate::ui::shell::App;

pub(super) fn view(app: App, frame: Memo<Option<Frame>>, picked: RwSignal<Picked>) -> AnyView {
    let beside = Memo::new(move |_| {
        frame.read().as_ref().map_or(Beside::Trees(Vec::new()), |frame| frame.beside.clone())
    });
    switch(
        move || std::mem::discriminant(&*beside.read()),
        move |_| match beside.get() {
            Beside::Table { .. } => cells(beside, picked),
            Beside::Trees(_) => trees(app, beside),
            Beside::Fronts(_) => picture(app, move || plot(&beside.read())),
            Beside::Bounds { .. } => el![
                ".bounds",
                picture(app, move || plot(&beside.read())),
                redrawn(move || shares(&beside.read()))
            ],
        },
    )
}

fn cells(beside: Memo<Beside>, picked: RwSignal<Picked>) -> AnyView {
    let rows = move || {
        let Beside::Table { rows, pickable, .. } = beside.get() else { return Vec::new() };
        let cell = |row: usize, column: usize, (words, tone): (String, Tone)| {
            let class = match tone {
                Tone::Lit => "lit",
                Tone::Candidate => "candidate",
                _ => "",
            };
            if row == 0 && !words.is_empty() || column == 0 && row > 0 {
                view! { <th class=class>{words}</th> }.into_any()
            } else if pickable && !words.is_empty() {
                view! {
                    <td class=class>
                        <button type="button" on:click=move |_| picked.set(Some((row, column)))>
                            {words}
                        </button>
                    </td>
                }
                .into_any()
            } else {
                view! { <td class=class>{words}</td> }.into_any()
            }
        };
        rows.into_iter()
            .enumerate()
            .map(|(row, cells)| {
                el(
                    "tr",
                    cells
                        .into_iter()
                        .enumerate()
                        .map(|(column, entry)| cell(row, column, entry))
                        .collect::<Vec<_>>(),
                )
            })
            .collect()
    };
    Effect::new(move || {
        beside.with(|_| ());
        request_animation_frame(|| _ = follow_the_lit_cell());
    });
    let title =
        move || if let Beside::Table { title, .. } = &*beside.read() { title.clone() } else { String::new() };
    el![
        ".cells",
        el!["h2", live(title)],
        scroller("The lesson’s table", el!["table.figures", el!["tbody", redrawn(rows)]]),
    ]
}

/// Scrolls the table, and not the page, to the cell that the step is about.
fn follow_the_lit_cell() -> Option<()> {
    let window = document().query_selector(".cells .scroller").ok()??;
    let (cell, frame) =
        (window.query_selector(".lit").ok()??.get_bounding_client_rect(), window.get_bounding_client_rect());
    let shift = |before: f64, after: f64| (before - 60.0).min(0.0) + (after + 20.0).max(0.0);
    window.scroll_by_with_x_and_y(
        shift(cell.left() - frame.left(), cell.right() - frame.right()),
        shift(cell.top() - frame.top(), cell.bottom() - frame.bottom()),
    );
    Some(())
}

fn trees(app: App, beside: Memo<Beside>) -> AnyView {
    let count = move || if let Beside::Trees(trees) = &*beside.read() { trees.len() } else { 0 };
    let own = move |at: usize| {
        if let Beside::Trees(trees) = &*beside.read() {
            trees.get(at).cloned().unwrap_or_default()
        } else {
            Default::default()
        }
    };
    let tree = move |at: usize| {
        el![
            ".own-tree",
            el!["h2", live(move || own(at).0)],
            Canvas::new(format!("The tree of scenario {}", at + 1), move || Arc::new(own(at).1)).view(app),
        ]
    };
    el![".own-trees", keyed(move || 0..count(), tree)]
}

fn plot(beside: &Beside) -> Plot {
    let (mut plot, series) = match beside {
        Beside::Fronts(fronts) => {
            let colours = if fronts.len() == 1 { &[0][..] } else { &[2, 3, 1, 0] };
            let series = fronts.iter().zip(colours).map(|((name, points), &group)| Series {
                name: name.clone(),
                points: points.iter().map(|point| point.map(f64::from)).collect(),
                group,
            });
            (Plot::of_points(["Regret of the 0s", "Regret of the 1s"], &[]), series.collect::<Vec<_>>())
        }
        Beside::Bounds { history, steps, .. } => {
            let line = |name: &str, side: usize| Series {
                name: name.to_owned(),
                points: history
                    .iter()
                    .zip(1..)
                    .map(|(bounds, step)| [f64::from(step), bounds[side]])
                    .collect(),
                group: side,
            };
            let plot = Plot {
                axes: ["Step", "Worst figure"].map(str::to_owned),
                ranges: [[1.0, *steps as f64], history[0]],
                whole: [true, false],
                ..Plot::default()
            };
            (plot, vec![line("Best tree so far", 1), line("Lower bound", 0)])
        }
        _ => return Plot::default(),
    };
    series.iter().flat_map(|series| &series.points).for_each(|&point| plot.include(point));
    Plot { series, ..plot }
}

fn shares(beside: &Beside) -> Vec<AnyView> {
    let Beside::Bounds { scenarios, .. } = beside else { return Vec::new() };
    let worst = scenarios.iter().map(|scenario| scenario.2).fold(f64::MIN, f64::max);
    let row = |(name, share, value): &(String, f64, f64)| {
        let share = view! {
            <span class="share" style=format!("--share:{share:.3}")>
                {format!("{:.0}%", 100.0 * share)}
            </span>
        };
        vec![text(name), share.into_any(), say(if *value == worst { "b" } else { "span" }, figure(*value))]
    };
    vec![table(
        "The mixture",
        std::iter::once(["Scenario", "Mixture", "Figure"].map(text).into())
            .chain(scenarios.iter().map(row))
            .collect(),
    )]
}
