//! The fields that say which front to show.

use leptos::prelude::*;

use crate::TreeKind;
use crate::model::choices::{Choices, Mode};
use crate::model::members::{MAX_COUNTRIES, countries, most_cities};
use crate::model::words::name;
use crate::pareto::Groups;
use crate::ui::builders::controls::{
    Button, button, el, field, keyed, labelled, number, say, segments, select, text, when,
};
use crate::ui::shell::App;

/// Changes which front is shown.
pub(crate) fn change(app: App, change: impl FnOnce(&mut Choices)) {
    app.choose(|choices| {
        change(choices);
        choices.leave_front();
    });
}

/// Puts `chosen` at one place of a list. If it was at another, the two swap.
fn put(list: &mut [String], place: usize, chosen: &str) {
    match list.iter().position(|other| other == chosen) {
        _ if place >= list.len() => {}
        Some(other) => list.swap(place, other),
        None => chosen.clone_into(&mut list[place]),
    }
}

pub(super) fn city_count(app: App, most: impl Fn() -> usize + Send + Sync + 'static) -> AnyView {
    labelled(
        "Largest cities of each",
        number(
            "number",
            move || 1..=most(),
            move || app.choices.read().cities,
            move |count| change(app, |choices| choices.cities = count),
        ),
    )
}

fn set_string(app: App, string: String) {
    app.earlier_string.set(None);
    change(app, |choices| choices.string = string);
}

fn string_hint() -> String {
    let [two, three, four] = [2, 3, 4].map(|groups| Groups::most_keys(groups).unwrap_or(0));
    format!("One digit for each key: up to {two} keys in two groups, {three} in three, {four} in four.")
}

pub(super) fn of_groups(app: App, mode: Mode) -> AnyView {
    match mode {
        Mode::String => el![
            ".row wide",
            labelled(
                "Groups",
                field(
                    1,
                    "0110",
                    move || app.choices.read().string.clone(),
                    move |string| set_string(app, string),
                ),
            ),
            when(
                move || app.earlier_string.read().is_some(),
                move || button("Back to your string", move || set_string(
                    app,
                    app.earlier_string.get_untracked().unwrap_or_default()
                ))
            ),
            say("span.aside", string_hint()),
        ],
        Mode::Names => el![
            ".row wide",
            labelled(
                "Names",
                field(
                    2,
                    "apple, Fruit",
                    move || app.choices.read().names.clone(),
                    move |names| change(app, |choices| choices.names = names),
                ),
            ),
            say("span.aside", "One name on each line, then a comma or a tab, then its group."),
        ],
        _ => of_countries(app),
    }
}

fn of_countries(app: App) -> AnyView {
    let (all, chosen) = (StoredValue::new(countries()), app.choice(|choices| choices.countries.clone()));
    let count = move || chosen.read().len().min(MAX_COUNTRIES);
    let menu = move |place: usize| {
        select(
            format!("Country {}", place + 1),
            move || all.get_value().into_iter().map(str::to_owned).collect(),
            move || {
                all.read_value()
                    .iter()
                    .position(|&country| Some(country) == chosen.read().get(place).map(String::as_str))
                    .unwrap_or(0)
            },
            move |at| change(app, |choices| put(&mut choices.countries, place, all.read_value()[at])),
        )
    };
    let add = move || {
        change(app, |choices| {
            choices.countries.extend(
                all.get_value()
                    .into_iter()
                    .find(|country| choices.countries.iter().all(|taken| taken != country))
                    .map(str::to_owned),
            );
            choices.cities = choices.cities.min(most_cities(choices.countries.len()) / 2);
        });
    };
    el![
        ".row",
        keyed(move || 0..count(), menu),
        el![
            ".row",
            Button::sign("+", "Add a country").enabled(move || count() < MAX_COUNTRIES).does(add),
            Button::sign("−", "Remove the last country")
                .enabled(move || count() > 2)
                .does(move || change(app, |choices| drop(choices.countries.pop()))),
        ],
        city_count(app, move || most_cities(count())),
    ]
}

#[expect(clippy::option_option, reason = "there may be no table, or a table without a pair")]
pub(super) fn of_scenarios(app: App, pair: Memo<Option<Option<[String; 2]>>>) -> AnyView {
    let names = Memo::new(move |before: Option<&Vec<String>>| {
        app.table
            .get()
            .map_or_else(|_| before.cloned().unwrap_or_default(), |table| table.scenarios().to_vec())
    });
    let menu = move |side: usize| {
        let set = move |at: usize| {
            if let Some((mut pair, chosen)) =
                pair.get_untracked().flatten().zip(names.read_untracked().get(at))
            {
                put(&mut pair, side, chosen);
                change(app, |choices| choices.pair = pair);
            }
        };
        let chosen = move || {
            pair.get()
                .flatten()
                .and_then(|pair| names.read().iter().position(|name| *name == pair[side]))
                .unwrap_or(side)
        };
        select(
            ["First scenario", "Second scenario"][side],
            move || names.read().iter().map(|scenario| name(scenario)).collect(),
            chosen,
            set,
        )
    };
    let kinds = [(TreeKind::Bst, "Search trees"), (TreeKind::Huffman, "Codes")];
    el![
        ".row",
        menu(0),
        text("against"),
        menu(1),
        segments(
            "Kind of tree",
            &kinds,
            move || app.choices.read().pair_tree,
            move |kind| change(app, |choices| choices.pair_tree = kind),
        ),
    ]
}
