//! One algorithm's lesson: what it runs on, and its replay.

use std::collections::HashSet;
use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::Trace;
use robust_trees_core::project::Preset;
use robust_trees_core::{Misses, Problem, Rules, Scaling, Table, TreeKind, Unused};
use robust_trees_model::fairness::members::Members;
use robust_trees_model::lesson::{self, MAX_KEYS, MAX_SCENARIOS, Replay};
use robust_trees_model::saved::choices::{Choices, Lesson, PAPER_STRING};
use robust_trees_model::wording::introductions;
use robust_trees_model::wording::words::name;

use super::player::Player;
use crate::ui::editor::OutOfDate;
use crate::ui::jobs::{JobProgress, Run, use_job};
use crate::ui::parts::{Alert, Menu, Segments, TextField};
use crate::ui::state::{App, use_app};
use crate::ui::widgets::{BaseMenu, BranchMenu, MissSwitch, VariantSwitch};

#[component]
pub(super) fn Algorithm(
    /// Any lesson but the story.
    lesson: Lesson,
) -> impl IntoView {
    let app = use_app();
    let is_own = app.choice(|choices| choices.own_table);
    let word = app.choice(|choices| choices.word.clone());
    let has_gap_example = app.choice(|choices| choices.gap_example);
    let own_rules = Memo::new(move |_| app.choices.read().rules(kind(lesson)));
    let rules = Memo::new(move |_| {
        let mut rules = own_rules.get();
        // The limit belongs to the user's table.
        rules.max_level = rules.max_level.filter(|_| is_own.get());
        // A lesson never sees a dropped key.
        rules.unused = Unused::Keep;
        rules
    });
    let own_table = Memo::new(move |_| {
        let table = app.table.get().ok()?;
        Some(table.keeping(&own_rules.get().kept_keys(kind(lesson), &table)))
    });
    let table = Memo::new(move |_| {
        let table = match lesson::count_characters(&word.read()) {
            _ if is_own.get() => lesson::cut_down(own_table.read().as_ref()?),
            Some(counted) if lesson == Lesson::Huffman => counted,
            _ if lesson == Lesson::Knuth && has_gap_example.get() => Preset::CormenSearch.table(),
            _ => example(lesson).table(),
        };
        Some(Arc::new(table))
    });
    let scenarios =
        Memo::new(move |_| table.get().map(|table| table.scenarios().to_vec()).unwrap_or_default());
    let trace = use_job(move || {
        let table = table.get().filter(|_| lesson == Lesson::Search)?;
        Some(Trace(app.choices.read().request(table, TreeKind::Bst).with_rules(rules.get())))
    });
    // The choices that a replay depends on. The step is not among them.
    let settings = app.choice(|Choices { scenario, median, reading, string, raw, branches, .. }| {
        (scenario.clone(), *median, *reading, string.clone(), *raw, *branches)
    });
    let replay = Memo::new_with_compare(
        move |_| {
            let choices = settings.with(|_| app.choices.get_untracked());
            let replay = match (lesson, table.get()) {
                (Lesson::Front, _) => {
                    Some(front(if is_own.get() { &choices.string } else { &PAPER_STRING[..9] })?)
                }
                (_, Some(table)) => replay(lesson, &table, &choices, rules.get(), trace)?,
                (_, None) => None,
            };
            Ok::<_, String>(replay.map(Arc::new))
        },
        |_, _| true,
    );

    let uses_own_table = move || is_own.get() && lesson != Lesson::Front;
    let takes_one_scenario = matches!(lesson, Lesson::Huffman | Lesson::Knuth);
    let is_large = |table: &Table| table.keys().len() > MAX_KEYS || table.scenarios().len() > MAX_SCENARIOS;
    view! {
        <div class="fill">
            <div class="row inputs">
                <SourceSwitch lesson />
                <Show when=move || {
                    lesson == Lesson::Knuth && table.get().is_some_and(|table| table.gaps().is_some())
                }>
                    <MissSwitch />
                </Show>
                <Show when=move || { takes_one_scenario && scenarios.read().len() > 1 }>
                    <ScenarioMenu scenarios />
                </Show>
                <Show when=move || matches!(lesson, Lesson::RBst | Lesson::RHt)>
                    <VariantSwitch kind=kind(lesson) />
                </Show>
                <Show when=move || uses_own_table() && own_table.read().as_ref().is_some_and(is_large)>
                    <span class="aside">
                        {format!(
                            "A lesson takes the {MAX_KEYS} heaviest keys and the first {MAX_SCENARIOS} scenarios.",
                        )}
                    </span>
                </Show>
                <Show when=move || lesson == Lesson::Huffman && !is_own.get()>
                    <WordField word />
                </Show>
                <Show when=move || kind(lesson) == TreeKind::Huffman>
                    <BaseMenu />
                </Show>
                <Show when=move || lesson == Lesson::Huffman>
                    <BranchMenu />
                </Show>
                <JobProgress control=trace.control />
            </div>
            <Show when=uses_own_table>
                <OutOfDate />
            </Show>
            <Alert message=move || replay.get().err() />
            <Player
                introduction=introductions::of_lesson(lesson)
                replay=move || replay.get().ok().flatten()
                step=move || app.choices.read().step
                on_step=move |step| app.choose(|choices| choices.step = step)
            />
        </div>
    }
}

#[component]
fn WordField(word: Memo<String>) -> impl IntoView {
    let app = use_app();
    view! {
        <TextField
            label="Or a word"
            placeholder="ABRACADABRA"
            value=word
            on_input=move |word| restart(app, |choices| choices.word = word)
        />
        <Show when=move || { word.read().chars().collect::<HashSet<_>>().len() > MAX_KEYS }>
            <span class="aside">
                {format!("Only the first {MAX_KEYS} different characters are counted.")}
            </span>
        </Show>
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Source {
    Example,
    WithGaps,
    Own,
}

#[component]
fn SourceSwitch(lesson: Lesson) -> impl IntoView {
    let app = use_app();
    let mut options = vec![(Source::Example, "Small example")];
    options.extend((lesson == Lesson::Knuth).then_some((Source::WithGaps, "Cormen’s, with failed searches")));
    options.push((Source::Own, if lesson == Lesson::Front { "Your string" } else { "Your table" }));
    let value = move || match &*app.choices.read() {
        choices if choices.own_table => Source::Own,
        choices if choices.gap_example && lesson == Lesson::Knuth => Source::WithGaps,
        _ => Source::Example,
    };
    let choose = move |source: Source| {
        restart(app, |choices| {
            choices.own_table = source == Source::Own;
            choices.gap_example = source == Source::WithGaps;
            if choices.gap_example {
                choices.misses = Misses::Leaf;
            }
        });
    };
    view! { <Segments label="What to run it on" options value on_change=choose /> }
}

#[component]
fn ScenarioMenu(scenarios: Memo<Vec<String>>) -> impl IntoView {
    let app = use_app();
    let names = move || scenarios.read().iter().map(|scenario| name(scenario)).collect::<Vec<_>>();
    let choose = move |at: usize| {
        if let Some(scenario) = scenarios.get().into_iter().nth(at) {
            restart(app, |choices| choices.scenario = scenario);
        }
    };
    view! {
        <Menu
            label="Scenario"
            names
            value=move || app.choices.read().scenario_in(&scenarios.read())
            on_change=choose
        />
    }
}

/// Changes what a lesson runs on, and goes back to its start.
fn restart(app: App, change: impl FnOnce(&mut Choices)) {
    app.choose(|choices| {
        change(choices);
        choices.step = 0;
    });
}

fn example(lesson: Lesson) -> Preset {
    match lesson {
        Lesson::Huffman => Preset::Cormen,
        Lesson::Search => Preset::ThreeLanguages,
        _ => Preset::ThreeTowns,
    }
}

fn kind(lesson: Lesson) -> TreeKind {
    if matches!(lesson, Lesson::Huffman | Lesson::RHt) { TreeKind::Huffman } else { TreeKind::Bst }
}

/// On tables cut down for a lesson, all but the exact search take far less than a frame.
fn replay(
    lesson: Lesson,
    table: &Table,
    choices: &Choices,
    rules: Rules,
    trace: Run<Trace>,
) -> Result<Option<Replay>, String> {
    let posed = |table: &Table, scaling| {
        Problem::with_rules(table, kind(lesson), scaling, rules).map_err(|error| error.to_string())
    };
    let problem = posed(table, if lesson == Lesson::Search { choices.scaling() } else { Scaling::SumToOne })?;
    let (keys, scenario) = (table.keys(), choices.scenario_in(table.scenarios()));
    let limited = |replay: Replay| {
        let alone = table
            .select(&[&table.scenarios()[scenario]])
            .ok()
            .and_then(|alone| posed(&alone, Scaling::Raw).ok());
        match alone {
            Some(alone) => replay.then_limited(table, &alone),
            None => replay,
        }
    };
    Ok(match lesson {
        Lesson::Huffman => {
            Some(limited(lesson::huffman(keys, &table.weights()[scenario], rules.base, choices.branches)))
        }
        Lesson::Knuth => Some(limited(lesson::knuth(table, scenario, rules.misses))),
        Lesson::RBst => Some(lesson::r_bst(keys, &problem, choices.median).then_marked(&problem)),
        Lesson::RHt => Some(lesson::r_ht(keys, &problem, choices.reading).then_marked(&problem)),
        _ => (trace.answer.get())
            .filter(|answer| *answer.request.0.table == *table && answer.request.0.rules == rules)
            .map(|answer| lesson::search(&answer.request.0, &problem, answer.response.clone())),
    })
}

fn front(string: &str) -> Result<Replay, String> {
    let groups = Members::of_string(string)?.groups;
    if groups.sizes().len() > 2 || groups.digits().len() > MAX_KEYS {
        return Err(format!(
            "This lesson takes up to {MAX_KEYS} zeros and ones. Your string is the one in the Fairness view."
        ));
    }
    Ok(lesson::front(&groups))
}
