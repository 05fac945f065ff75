//! The view `#/learn`: a short story, then each algorithm step by step.

mod beside;
mod player;
mod story;

use std::sync::Arc;

use leptos::prelude::*;

use super::builders::controls::{el, problem, say, segments, select, switch, when};
use super::builders::job::{Run, use_job};
use super::editor;
use super::explorer::details::variant;
use super::shell::App;
use crate::job::Trace;
use crate::model::choices::{Choices, Lesson, PAPER_STRING};
use crate::model::lesson::{self, MAX_KEYS, MAX_SCENARIOS, Replay};
use crate::model::members::Members;
use crate::model::words::name;
use crate::project::Preset;
use crate::{Problem, Scaling, Table, TreeKind};

const LESSONS: [(Lesson, &str); 7] = [
    (Lesson::Story, "The story"),
    (Lesson::Huffman, "Huffman"),
    (Lesson::Knuth, "Knuth"),
    (Lesson::RBst, "R-BST"),
    (Lesson::RHt, "R-HT"),
    (Lesson::Front, "The front"),
    (Lesson::Search, "Exact search"),
];

const CANONICAL: &str = "Only lengths matter: the Huffman view sorts these codewords, so their bits differ.";

pub(super) fn view(app: App) -> AnyView {
    let lesson = app.choice(|choices| choices.lesson);
    let lessons = segments(
        "Lesson",
        &LESSONS,
        move || lesson.get(),
        move |lesson| app.choose(|choices| (choices.lesson, choices.step) = (lesson, 0)),
    );
    let body = switch(
        move || lesson.get(),
        move |lesson| if lesson == Lesson::Story { story::view(app) } else { algorithm(app, lesson) },
    );
    el![".content learn", el![".stage", el![".row controls", lessons], body]]
}

fn cut_note(app: App) -> AnyView {
    let is_large =
        |table: Arc<Table>| table.keys().len() > MAX_KEYS || table.scenarios().len() > MAX_SCENARIOS;
    let note =
        || format!("A lesson takes the {MAX_KEYS} heaviest keys and the first {MAX_SCENARIOS} scenarios.");
    when(move || app.table.get().is_ok_and(is_large), move || say("span.aside", note()))
}

/// Changes what a lesson runs on, and goes back to its start.
fn restart(app: App, change: impl FnOnce(&mut Choices)) {
    app.choose(|choices| {
        change(choices);
        choices.step = 0;
    });
}

fn algorithm(app: App, lesson: Lesson) -> AnyView {
    let own = app.choice(|choices| choices.own_table);
    let example = match lesson {
        Lesson::Huffman => Preset::Cormen,
        Lesson::Search => Preset::ThreeLanguages,
        _ => Preset::ThreeTowns,
    };
    let table = Memo::new(move |_| {
        if own.get() {
            app.table.get().ok().map(|table| Arc::new(lesson::cut_down(&table)))
        } else {
            Some(Arc::new(example.table()))
        }
    });
    let names = move || table.get().map(|table| table.scenarios().to_vec()).unwrap_or_default();
    let settings = Memo::new(move |_| {
        app.choices.with(|choices| {
            (
                choices.scenario_in(&names()),
                choices.median,
                choices.reading,
                choices.string.clone(),
                choices.raw,
            )
        })
    });
    let trace = use_job(move || {
        table
            .get()
            .filter(|_| lesson == Lesson::Search)
            .map(|table| Trace(app.choices.read().request(table, TreeKind::Bst)))
    });
    let replay = Memo::new_with_compare(
        move |_| {
            settings.with(|_| ());
            let table = table.get();
            if lesson == Lesson::Front {
                front(app, own.get())
            } else {
                table.map_or(Ok(None), |table| replay(app, lesson, &table, trace))
            }
            .map(|replay| replay.map(Arc::new))
        },
        |_, _| true,
    );
    let sources = [
        (false, "Small example"),
        (true, if lesson == Lesson::Front { "Your string" } else { "Your table" }),
    ];
    let scenario = move || {
        let set = move |at: usize| {
            if let Some(scenario) = untrack(names).get(at) {
                restart(app, |choices| choices.scenario.clone_from(scenario));
            }
        };
        select(
            "Scenario",
            move || names().iter().map(|scenario| name(scenario)).collect(),
            move || settings.read().0,
            set,
        )
    };
    let options = el![
        ".row inputs",
        segments(
            "What to run it on",
            &sources,
            move || own.get(),
            move |own| restart(app, |choices| choices.own_table = own),
        ),
        match lesson {
            Lesson::Huffman | Lesson::Knuth => when(move || names().len() > 1, scenario),
            Lesson::RBst => variant(app, TreeKind::Bst),
            Lesson::RHt => variant(app, TreeKind::Huffman),
            _ => ().into_any(),
        },
        when(move || own.get() && lesson != Lesson::Front, move || cut_note(app)),
        when(
            move || own.get() && matches!(lesson, Lesson::Huffman | Lesson::RHt),
            || say("span.aside", CANONICAL)
        ),
        trace.control.view(),
    ];
    el![
        ".fill",
        options,
        when(move || own.get() && lesson != Lesson::Front, move || editor::out_of_date(app)),
        problem(move || replay.get().err()),
        player::view(app, Signal::derive(move || replay.get().ok().flatten())),
    ]
}

/// On tables cut down for a lesson, all but the exact search take far less than a frame.
fn replay(app: App, lesson: Lesson, table: &Table, trace: Run<Trace>) -> Result<Option<Replay>, String> {
    let choices = app.choices.get_untracked();
    let kind =
        if matches!(lesson, Lesson::Huffman | Lesson::RHt) { TreeKind::Huffman } else { TreeKind::Bst };
    let scaling = if lesson == Lesson::Search && choices.raw { Scaling::Raw } else { Scaling::SumToOne };
    let problem = Problem::new(table, kind, scaling).map_err(|error| error.to_string())?;
    let (keys, weights) = (table.keys(), &table.weights()[choices.scenario_in(table.scenarios())]);
    Ok(match lesson {
        Lesson::Huffman => Some(lesson::huffman(keys, weights)),
        Lesson::Knuth => Some(lesson::knuth(keys, weights)),
        Lesson::RBst => Some(lesson::r_bst(keys, &problem, choices.median)),
        Lesson::RHt => Some(lesson::r_ht(keys, &problem, choices.reading)),
        _ => trace
            .answer
            .get()
            .filter(|answer| *answer.request.0.table == *table)
            .map(|answer| lesson::search(&answer.request.0, &problem, answer.response.clone())),
    })
}

fn front(app: App, own: bool) -> Result<Option<Replay>, String> {
    let groups = Members::of_string(&if own {
        app.choices.get_untracked().string
    } else {
        PAPER_STRING[..9].to_owned()
    })?
    .groups;
    if groups.sizes().len() > 2 || groups.digits().len() > MAX_KEYS {
        return Err(format!(
            "This lesson takes up to {MAX_KEYS} zeros and ones. Your string is the one in the Fairness view."
        ));
    }
    Ok(Some(lesson::front(&groups)))
}
