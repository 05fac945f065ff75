//! The guided story, in five live pictures of the letter table.

use std::sync::Arc;

use leptos::prelude::*;

use super::player::use_keys;
use crate::job::Solve;
use crate::job::fronts::OfScenarios;
use crate::model::choices::{Lesson, Shown};
use crate::model::outcome::Outcome;
use crate::model::words::meaning;
use crate::project::Preset;
use crate::ui::builders::canvas::Canvas;
use crate::ui::builders::controls::{
    Button, el, headline, labelled, live, segments, select, switch, text, when,
};
use crate::ui::builders::job::use_job;
use crate::ui::explorer::{bars, metric_switch, use_outcome};
use crate::ui::fairness::{explore, weighted_front};
use crate::ui::shell::{App, Exhibit};
use crate::{Metric, Scaling, Table, TreeKind};

const CHAPTERS: [(&str, &str); 5] = [
    (
        "One language has a best tree",
        "To find a letter, start at the top and go left or right by the alphabet. Each node on the way is \
         one comparison, so common letters, in stronger colour, belong near the top. Point at a letter to \
         see its path.",
    ),
    (
        "Another language suffers in it",
        "The tree is the same, but now the shading is another language’s. Some of its common letters lie \
         deep. What it pays beyond its own best tree is its regret.",
    ),
    (
        "Three ways to say “worst”",
        "With ten languages in one tree, we judge the tree by whoever does worst. That can mean the highest \
         cost, the highest ratio to one’s own best, or the highest regret, and they need not be the same \
         language.",
    ),
    (
        "One tree for all",
        "Some tree makes the worst case as good as it can be. It is seldom anyone’s favourite. Switch \
         between the two, and watch the bars even out.",
    ),
    (
        "Fairness is a trade\u{2011}off",
        "Between two languages there is no single best tree. Each point is a tree that cannot be improved \
         for one without hurting the other. Drag along the points.",
    ),
];

#[derive(Clone, Copy)]
struct Story {
    app: App,
    step: Memo<usize>,
    letters: StoredValue<Arc<Table>>,
    /// The language that the tree is made for, and the one that suffers in it.
    languages: RwSignal<[usize; 2]>,
    metric: RwSignal<Metric>,
    for_all: RwSignal<bool>,
}

pub(super) fn view(app: App) -> AnyView {
    let (last, letters) = (CHAPTERS.len() - 1, Arc::new(Preset::Letters.table()));
    let languages = ["Finnish", "English"]
        .map(|language| letters.scenarios().iter().position(|name| name == language).unwrap_or(0));
    let step = Memo::new(move |_| app.choices.read().step.min(last));
    let story = Story {
        app,
        step,
        letters: StoredValue::new(letters),
        languages: RwSignal::new(languages),
        metric: RwSignal::new(Metric::Ratio),
        for_all: RwSignal::new(true),
    };
    let go = move |to: usize| app.choose(|choices| (choices.step, choices.point) = (to.min(last), None));
    let next = move || {
        if step.get_untracked() < last {
            go(step.get_untracked() + 1);
        } else {
            app.choose(|choices| (choices.lesson, choices.step) = (Lesson::Huffman, 0));
        }
    };
    use_keys(step, go, next);
    let words = el![
        ".words",
        el!["p.aside", live(move || format!("{} of {}", step.get() + 1, last + 1))],
        el!["h2", live(move || CHAPTERS[step.get()].0.to_owned())],
        el!["p", live(move || CHAPTERS[step.get()].1.to_owned())],
        switch(move || step.get(), move |step| story.controls(step)),
        el![
            ".row",
            Button::new(text("Back"))
                .enabled(move || step.get() > 0)
                .does(move || go(step.get_untracked() - 1)),
            Button::new(live(move || {
                if step.get() < last { "Next" } else { "On to the algorithms" }.to_owned()
            }))
            .class("primary")
            .does(next),
        ],
    ];
    el![
        ".story",
        words,
        switch(
            move || step.get() == last,
            move |is_last| if is_last { story.trade_off() } else { story.trees() },
        ),
    ]
}

impl Story {
    fn name(self, side: usize) -> String {
        self.letters.read_value().scenarios()[self.languages.get()[side]].clone()
    }

    fn set_language(self, side: usize, language: usize) {
        self.languages.update(|languages| {
            if languages[1 - side] == language { languages.swap(0, 1) } else { languages[side] = language }
        });
    }

    fn controls(self, step: usize) -> AnyView {
        let menu = move |side: usize, label: &'static str| {
            labelled(
                label,
                select(
                    label,
                    move || self.letters.read_value().scenarios().to_vec(),
                    move || self.languages.get()[side],
                    move |at| self.set_language(side, at),
                ),
            )
        };
        let metric = move || metric_switch(move || self.metric.get(), move |metric| self.metric.set(metric));
        el(
            ".stack",
            match step {
                0 => vec![menu(0, "The tree for")],
                1 => vec![menu(0, "The tree for"), menu(1, "Used by")],
                2 => vec![
                    menu(0, "The tree for"),
                    metric(),
                    el![
                        "p.aside",
                        live(move || meaning(self.metric.get(), TreeKind::Bst, Scaling::SumToOne))
                    ],
                ],
                3 => vec![
                    segments(
                        "Tree",
                        &[(false, "For one"), (true, "For all ten")],
                        move || self.for_all.get(),
                        move |on| self.for_all.set(on),
                    ),
                    metric(),
                ],
                _ => vec![menu(0, "Between"), menu(1, "And")],
            },
        )
    }

    fn trees(self) -> AnyView {
        let app = self.app;
        let run = use_job(move || {
            Some(Solve { metric: self.metric.get(), ..Solve::new(self.letters.get_value()) })
        });
        let outcome = use_outcome(run, move |_| {
            let (step, languages) = (self.step.get(), self.languages.get());
            let shown = if step == 3 && self.for_all.get() { Shown::Best } else { Shown::Own };
            (shown, languages[0], languages.get(step).copied())
        });
        let tree = move || {
            Arc::new(
                outcome.get().map(|outcome| outcome.figure(app.shading.get().as_deref())).unwrap_or_default(),
            )
        };
        let sentence = move || outcome.read().as_ref().map(Outcome::verdict).unwrap_or_default();
        app.offer(move || Exhibit { caption: sentence(), tree: Some(tree()), ..Exhibit::default() });
        let choose = move |language: String| {
            self.for_all.set(false);
            if let Some(at) = self.letters.get_value().scenarios().iter().position(|name| *name == language) {
                self.set_language(0, at);
            }
        };
        el![
            ".fill",
            headline(sentence),
            run.control.view(),
            el![".drawing", Canvas::new("The tree", tree).view(app)],
            when(move || self.step.get() >= 2, move || bars::view(app, outcome, choose)),
        ]
    }

    fn trade_off(self) -> AnyView {
        let run = use_job(move || {
            self.letters
                .get_value()
                .select(&[&self.name(0), &self.name(1)])
                .ok()
                .map(|pair| OfScenarios(Solve::new(pair)))
        });
        let weighted = weighted_front(run);
        let front = Memo::new(move |_| weighted.get().map(|front| Arc::new(front.without_marks())));
        el![".fill", run.control.view(), explore::view(self.app, front, run.control, false)]
    }
}
