//! What every string with given counts of zeros and ones can reach.

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::json;

use super::inputs::change;
use crate::export::data::Records;
use crate::job::fronts::Every;
use crate::model::choices::Mode;
use crate::model::words::duration;
use crate::pareto::{Groups, MAX_EVERY, Reached};
use crate::ui::builders::controls::{Button, dimmed, el, headline, labelled, number, redrawn, say, text};
use crate::ui::builders::job::{Answer, use_job};
use crate::ui::builders::picker::Picker;
use crate::ui::builders::plot::Plot;
use crate::ui::shell::{App, Exhibit};

const ABOUT: &str = "However the zeros and ones are ordered, some tree has regrets no larger than each of \
                     these points. The paper conjectures that a zeros and b ones always allow (a, b).";

/// Whether every string reaches (a, b), as the paper conjectures.
pub(crate) fn conjecture(&Every(zeros, ones): &Every, front: &[Reached]) -> String {
    let witness = front
        .iter()
        .map(|point| point.regret)
        .rfind(|&[alpha, beta]| alpha as usize <= zeros && beta as usize <= ones);
    match witness {
        Some([alpha, beta]) => format!(
            "The conjecture holds for {zeros} zeros and {ones} ones: every string reaches ({alpha}, \
             {beta}), within ({zeros}, {ones})."
        ),
        None => format!(
            "The conjecture fails for {zeros} zeros and {ones} ones: some string cannot reach ({zeros}, \
             {ones})."
        ),
    }
}

pub(crate) fn plot(&Every(zeros, ones): &Every, front: &[Reached]) -> Plot {
    let mut plot = Plot::of_points(
        ["Regret of the 0s", "Regret of the 1s"],
        &front.iter().map(|point| point.regret).collect::<Vec<_>>(),
    );
    plot.marks.push((format!("(a, b) = ({zeros}, {ones})"), [zeros as f64, ones as f64]));
    plot.include(plot.marks[0].1);
    plot
}

pub(super) fn view(app: App) -> AnyView {
    let counts = app.choice(|choices| (choices.zeros, choices.ones));
    let run = use_job(move || Some(Every(counts.get().0, counts.get().1)));
    let plot = Memo::new(move |_| {
        run.answer.get().map(|answer| plot(&answer.request, &answer.response)).unwrap_or_default()
    });
    let chosen = Memo::new(move |_| {
        app.choices
            .read()
            .point
            .filter(|&at| at < plot.read().dots.len())
            .unwrap_or(plot.read().dots.len() / 2)
    });
    let reached = move |at: usize| run.answer.get()?.response.get(at).cloned();
    let open = move |at: usize| {
        let Some((point, groups)) = untrack(|| reached(at))
            .and_then(|point| Some((point.regret, point.forced_by.parse::<Groups>().ok()?)))
        else {
            return;
        };
        let place =
            crate::pareto::two::corners(&groups.staircase()).iter().rposition(|corner| corner[0] <= point[0]);
        if app.earlier_string.read_untracked().is_none() {
            app.earlier_string.set(Some(app.choices.get_untracked().string));
        }
        app.choose(|choices| {
            (choices.mode, choices.string, choices.point, choices.mine) =
                (Mode::String, groups.to_string(), place, None);
        });
    };
    let describe = move |at: usize| {
        reached(at)
            .map(|point| format!("({}, {}), forced by {}", point.regret[0], point.regret[1], point.forced_by))
            .unwrap_or_default()
    };
    let choose = move |at: usize| app.choose(|choices| choices.point = Some(at));
    let picker = Picker {
        plot,
        chosen,
        mine: Memo::new(|_| None),
        describe: Arc::new(describe),
        choose: Arc::new(choose),
        open: Arc::new(open),
    };
    let sentence = move || {
        run.answer.get().map(|answer| conjecture(&answer.request, &answer.response)).unwrap_or_default()
    };
    let front = move || run.answer.get().map(|answer| answer.response.clone()).unwrap_or_default();
    app.offer(move || {
        let rows = front()
            .iter()
            .map(|point| vec![json!(point.regret[0]), json!(point.regret[1]), json!(point.forced_by)])
            .collect();
        let header = ["regret of the 0s", "regret of the 1s", "forced by"].map(str::to_owned).to_vec();
        Exhibit {
            caption: sentence(),
            plot: Some((plot.get(), None)),
            records: vec![("Front", Records { header, rows })],
            stale: run.control.is_stale(),
            ..Exhibit::default()
        }
    });
    el![
        ".fill",
        fields(app, counts, run.control.view()),
        dimmed(
            "result",
            move || run.control.is_stale(),
            [
                headline(sentence),
                el![
                    ".panels",
                    el![".panel", picker.view(app)],
                    el![
                        ".panel prose",
                        say("p", ABOUT,),
                        say("p", "Click a point to open a string that forces it."),
                        redrawn(move || run
                            .answer
                            .get()
                            .map(|answer| witnesses(&answer, open))
                            .unwrap_or_default()),
                    ],
                ],
            ],
        ),
    ]
}

fn witnesses(answer: &Answer<Every>, open: impl Fn(usize) + Copy + 'static) -> Vec<AnyView> {
    let entry = |(at, point): (usize, &Reached)| {
        let [alpha, beta] = point.regret;
        let label = vec![say("b", format!("({alpha}, {beta})")), say("code", &point.forced_by)];
        el!["li", Button::new(label.into_any()).does(move || open(at))]
    };
    let entries: Vec<AnyView> = answer.response.iter().enumerate().map(entry).collect();
    vec![
        el("ul.witnesses", entries),
        say("p.aside", format!("All strings were tried in {}.", duration(answer.millis))),
    ]
}

fn fields(app: App, counts: Memo<(usize, usize)>, progress: AnyView) -> AnyView {
    el![
        ".row inputs",
        labelled(
            "Zeros",
            number(
                "number",
                || 0..=MAX_EVERY,
                move || counts.get().0,
                move |zeros| change(app, |choices| choices.zeros = zeros),
            ),
        ),
        labelled(
            "Ones",
            number(
                "number",
                || 0..=MAX_EVERY,
                move || counts.get().1,
                move |ones| change(app, |choices| choices.ones = ones),
            ),
        ),
        el!["span.aside", text(format!("Up to {MAX_EVERY} keys together."))],
        progress,
    ]
}
