//! The fields that choose countries and their cities.

use leptos::prelude::*;
use robust_trees_model::fairness::members::{MAX_COUNTRIES, countries, most_cities};
use robust_trees_model::saved::choices::{Choices, put_or_swap};

use crate::ui::parts::{Menu, NumberField, SignButton};
use crate::ui::state::use_app;

#[component]
pub(super) fn CountryInputs() -> impl IntoView {
    let app = use_app();
    let count = app.choice(|choices| choices.countries.len().min(MAX_COUNTRIES));
    view! {
        <div class="row">
            <For each=move || 0..count.get() key=|&place| place let:place>
                <CountryMenu place />
            </For>
            <div class="row">
                <SignButton
                    sign="+"
                    name="Add a country"
                    enabled=move || count.get() < MAX_COUNTRIES
                    on_click=move |()| app.choose_front(add_country)
                />
                <SignButton
                    sign="−"
                    name="Remove the last country"
                    enabled=move || { count.get() > 2 }
                    on_click=move |()| app.choose_front(|choices| drop(choices.countries.pop()))
                />
            </div>
            <CityCount most=move || most_cities(count.get()) />
        </div>
    }
}

/// Adds the first country that is not chosen yet, with few enough cities for a quick front.
fn add_country(choices: &mut Choices) {
    let unused =
        countries().into_iter().map(str::to_owned).find(|country| !choices.countries.contains(country));
    choices.countries.extend(unused);
    choices.cities = choices.cities.min(most_cities(choices.countries.len()) / 2);
}

#[component]
fn CountryMenu(place: usize) -> impl IntoView {
    let app = use_app();
    let chosen = app.choice(|choices| choices.countries.clone());
    let names = Signal::stored(countries().into_iter().map(str::to_owned).collect::<Vec<_>>());
    let value =
        move || names.read().iter().position(|name| Some(name) == chosen.read().get(place)).unwrap_or(0);
    let choose = move |at: usize| {
        app.choose_front(|choices| put_or_swap(&mut choices.countries, place, names.read()[at].clone()));
    };
    view! { <Menu label=format!("Country {}", place + 1) names value on_change=choose /> }
}

/// How many of each country's cities are keys.
#[component]
pub(crate) fn CityCount(
    /// The most that there can be.
    #[prop(into)]
    most: Signal<usize>,
) -> impl IntoView {
    let app = use_app();
    view! {
        <NumberField
            label="Largest cities of each"
            range=move || 1..=most.get()
            value=app.choice(|choices| choices.cities)
            on_input=move |count| app.choose_front(|choices| choices.cities = count)
        />
    }
}
