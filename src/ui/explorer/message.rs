//! Spelling a message in the code, and reading digits back.

use leptos::either::Either;
use leptos::prelude::*;
use robust_trees_core::huffman::{Base, PrefixCode, Rest};
use robust_trees_core::table::{clip, plain_digits, quoted};
use robust_trees_model::explorer::cards::title;
use robust_trees_model::explorer::message::{Symbol, keys_in, symbols, unknown_in};
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::wording::words::{digit_noun, digits, listed, name};

use crate::ui::parts::{Button, Fault, TextField, TextTable};
use crate::ui::state::use_app;

/// Longer input is counted in full and shown in part.
const MOST_SHOWN: usize = 400;
const MOST_BYTES: usize = 20_000;

#[component]
pub(super) fn TryTheCode(
    /// The codes, and which of them is looked at.
    scene: Memo<Option<Scene>>,
) -> impl IntoView {
    let app = use_app();
    let message = app.choice(|choices| choices.message.clone());
    let typed = RwSignal::new(String::new());
    let code = Memo::new(move |_| scene.read().as_ref().and_then(Scene::code));
    let base = Memo::new(move |_| code.read().as_ref().map(PrefixCode::base).unwrap_or_default());
    let spelled = Memo::new(move |_| {
        let message = Some(message.get()).filter(|message| (1..=MOST_BYTES).contains(&message.len()))?;
        let scene = scene.get()?;
        let request = &scene.question().request;
        Some(symbols(&message, request.table.keys(), &request.rules.kept_keys(request.kind, &request.table)))
    });
    let encoded = move || {
        let (scene, code, spelled) = (scene.get()?, code.get()?, spelled.get()?);
        Some(view! { <Encoded scene code spelled /> })
    };
    let decoded = move || {
        let typed = Some(plain_digits(&typed.read())).filter(|typed| !typed.trim().is_empty())?;
        let (scene, code) = (scene.get()?, code.get()?);
        Some(view! { <Decoded scene code typed /> })
    };
    let take_digits = move |()| {
        if let Some((code, spelled)) = code.get().zip(spelled.get()) {
            let words = code.codewords();
            typed.set(keys_in(&spelled).map(|key| words[key].as_str()).collect());
        }
    };
    view! {
        <section class="message">
            <h2>"Try the code"</h2>
            <TextField
                label="Message"
                placeholder="type a few words"
                value=message
                on_input=move |message| app.choose(|choices| choices.message = message)
            />
            <div class="stack encoded">
                {encoded} <Show when=move || { message.read().len() > MOST_BYTES }>
                    <p class="fault">{format!("A message can have up to {MOST_BYTES} bytes.")}</p>
                </Show>
            </div>
            <div class="row">
                <TextField
                    label=move || heading(base.get())
                    placeholder=move || format!("type {}", base.get().range())
                    value=typed
                    on_input=move |text| typed.set(text)
                />
                <Button enabled=move || spelled.read().is_some() on_click=take_digits>
                    {move || format!("Use the message’s {}s", digit_noun(base.get()))}
                </Button>
            </div>
            <div class="stack decoded">{decoded}</div>
        </section>
    }
}

fn heading(base: Base) -> String {
    if base.is_binary() { "Bits" } else { "Digits" }.to_owned()
}

/// Digits over what they stand for. Without a key, they or it are unknown.
#[component]
fn Chip(label: String, #[prop(into)] word: String, key: Option<usize>) -> impl IntoView {
    view! {
        <li class=key.map_or_else(|| "unknown".to_owned(), |key| format!("hue{}", key % 6))>
            <code>{clip(&word, 40)}</code>
            <span>{label}</span>
        </li>
    }
}

/// A message's codewords, and its length in each code on offer.
#[component]
fn Encoded(scene: Scene, code: PrefixCode, spelled: Vec<Symbol>) -> impl IntoView {
    let (keys, words) = (scene.question().keys(), code.codewords());
    let chip = |symbol: &Symbol| {
        let (label, word, key) = match symbol {
            Symbol::Key(key) => (name(&keys[*key]), words[*key].as_str(), Some(*key)),
            Symbol::Unknown(text) => (name(text), "?", None),
        };
        view! { <Chip label word key /> }
    };
    let chips = spelled.iter().take(MOST_SHOWN).map(chip).collect_view();

    let mut headings = vec!["Code".to_owned()];
    let mut totals = vec![heading(code.base())];
    for offer in &scene.offers {
        let levels = &offer.tree.levels;
        headings.push(title(scene.question(), &offer.origin));
        totals.push(keys_in(&spelled).map(|key| levels[key] as usize).sum::<usize>().to_string());
    }
    let fixed = scene.question().shape.least_depth() as usize;
    // With one scenario, that code is among those on offer.
    if scene.outcome().single().is_none() {
        headings.push(format!("Fixed, {} each", digits(fixed, code.base())));
        totals.push((fixed * keys_in(&spelled).count()).to_string());
    }

    let unknown = unknown_in(&spelled, keys);
    let or_dropped = if scene.question().shape.dropped > 0 { " or dropped" } else { "" };
    let fault = (!unknown.is_empty())
        .then(|| format!("Not in the table{or_dropped}, and so not counted: {}.", listed(unknown, 6)));
    let cut = (spelled.len() > MOST_SHOWN)
        .then(|| format!("The first {MOST_SHOWN} of {} symbols are shown.", spelled.len()));
    view! {
        <ol class="chips" translate="no">
            {chips}
        </ol>
        <TextTable label="The message’s length in each code" headings rows=vec![totals] />
        {fault.map(|text| view! { <Fault text /> })}
        {cut.map(|cut| view! { <p class="aside">{cut}</p> })}
    }
}

/// The keys that typed digits spell, and what is wrong with the rest.
#[component]
fn Decoded(scene: Scene, code: PrefixCode, typed: String) -> impl IntoView {
    let (base, noun) = (code.base(), digit_noun(code.base()));
    let is_stray = |c: char| base.value_of(c).is_none() && !c.is_whitespace();
    if let Some((stray, position)) = typed.chars().zip(1..).find(|&(c, _)| is_stray(c)) {
        let fault = format!(
            "Character {position} is {}, and {noun}s are {}.",
            quoted(&stray.to_string()),
            base.range()
        );
        return Either::Left(view! { <Fault text=fault /> });
    }
    let typed: String = typed.split_whitespace().collect();
    let read = code.decode_digits(typed.chars().filter_map(|digit| base.value_of(digit)));
    let words = code.codewords();
    let chip = |&key: &usize| view! { <Chip label=name(&scene.question().keys()[key]) word=&words[key] key=Some(key) /> };
    let chips = read.keys.iter().take(MOST_SHOWN).map(chip).collect_view();
    let rest = match read.rest {
        Rest::Nothing => None,
        Rest::Unfinished(from) => Some((from, "start a codeword and do not finish it")),
        Rest::Unknown(from) => Some((from, "match no codeword")),
    };
    let last_chip =
        rest.map(|(from, _)| view! { <Chip label="?".to_owned() word=&typed[from..] key=None /> });
    let fault = rest.map(|(from, cause)| format!("The {noun}s from number {} on {cause}.", from + 1));
    Either::Right(view! {
        <ol class="chips" translate="no">
            {chips}
            {last_chip}
        </ol>
        {fault.map(|text| view! { <Fault text /> })}
    })
}
