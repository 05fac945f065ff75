//! Spelling a message in the code, and reading bits back.

use leptos::prelude::*;

use crate::huffman::{PrefixCode, Rest};
use crate::log2::ceil_log2;
use crate::model::message::{Symbol, symbols};
use crate::model::outcome::{Outcome, SHOWN};
use crate::model::words::{counted, listed, name};
use crate::table::{clip, quoted};
use crate::ui::builders::controls::{Button, el, field, labelled, redrawn, say, table, text};
use crate::ui::shell::App;

/// Longer input is counted in full and shown in part.
const MOST_SHOWN: usize = 400;
const MOST_BYTES: usize = 20_000;

pub(super) fn view(app: App, outcome: Memo<Option<Outcome>>) -> AnyView {
    let (message, bits) = (app.choice(|choices| choices.message.clone()), RwSignal::new(String::new()));
    let code = Memo::new(move |_| outcome.read().as_ref().and_then(|outcome| outcome.code(outcome.shown)));
    let spelled = Memo::new(move |_| {
        outcome
            .read()
            .as_ref()
            .filter(|_| (1..=MOST_BYTES).contains(&message.read().len()))
            .map(|outcome| symbols(&message.read(), outcome.keys()))
    });
    let encoded = move || match (outcome.get(), code.get(), spelled.get()) {
        (Some(outcome), Some(code), Some(spelled)) => encoded(&outcome, &code, &spelled),
        _ if message.read().len() > MOST_BYTES => {
            vec![say("p.fault", format!("A message can have up to {MOST_BYTES} bytes."))]
        }
        _ => Vec::new(),
    };
    let take = move || {
        let words = code.get_untracked().map(|code| code.codewords()).unwrap_or_default();
        bits.set(
            keys_in(&spelled.get_untracked().unwrap_or_default())
                .filter_map(|key| words.get(key).map(String::as_str))
                .collect(),
        );
    };
    let decoded = move || {
        outcome
            .get()
            .zip(code.get())
            .map(|(outcome, code)| decoded(outcome.keys(), &code, &bits.read()))
            .unwrap_or_default()
    };
    el![
        "section.message",
        say("h2", "Try the code"),
        labelled(
            "Message",
            field(
                1,
                "type a few words",
                move || message.get(),
                move |message| app.choose(|choices| choices.message = message),
            ),
        ),
        el![".stack encoded", redrawn(encoded)],
        el![
            ".row",
            labelled("Bits", field(1, "type 0s and 1s", move || bits.get(), move |typed| bits.set(typed)),),
            Button::new(text("Use the message’s bits")).enabled(move || spelled.read().is_some()).does(take),
        ],
        el![".stack decoded", redrawn(decoded)],
    ]
}

fn keys_in(spelled: &[Symbol]) -> impl Iterator<Item = usize> {
    spelled.iter().filter_map(|symbol| if let Symbol::Key(key) = symbol { Some(*key) } else { None })
}

fn chip(label: String, bits: &str, key: Option<usize>) -> AnyView {
    let class = key.map_or_else(|| "unknown".to_owned(), |key| format!("hue{}", key % 6));
    view! {
        <li class=class>
            <code>{clip(bits, 40)}</code>
            <span>{label}</span>
        </li>
    }
    .into_any()
}

fn encoded(outcome: &Outcome, code: &PrefixCode, spelled: &[Symbol]) -> Vec<AnyView> {
    let (keys, words, count) = (outcome.keys(), code.codewords(), keys_in(spelled).count());
    let chips = spelled.iter().take(MOST_SHOWN).map(|symbol| match symbol {
        Symbol::Key(key) => chip(name(&keys[*key]), &words[*key], Some(*key)),
        Symbol::Unknown(unknown) => chip(name(unknown), "?", None),
    });
    let total = |levels: &[u32]| keys_in(spelled).map(|key| levels[key] as usize).sum::<usize>();
    let fixed = ceil_log2(keys.len()).max(1) as usize;
    let columns = SHOWN
        .into_iter()
        .map(|shown| (outcome.title(shown), total(outcome.tree_for(shown).0)))
        .chain([(format!("Fixed, {} each", counted(fixed, "bit")), fixed * count)]);
    let (titles, totals): (Vec<AnyView>, Vec<AnyView>) = std::iter::once((text("Code"), text("Bits")))
        .chain(columns.map(|(title, bits)| (text(title), text(bits.to_string()))))
        .unzip();
    let mut parts = vec![
        el("ol.chips", chips.collect::<Vec<_>>()),
        table("The message’s length in each code", vec![titles, totals]),
    ];
    let (mut unknown, are_letters) = (Vec::new(), keys.iter().all(|key| key.chars().count() <= 1));
    for symbol in spelled {
        let Symbol::Unknown(text) = symbol else { continue };

        unknown.extend(if are_letters {
            text.chars().map(|c| quoted(&c.to_string())).collect()
        } else {
            vec![quoted(text)]
        });
    }
    unknown.sort_unstable();
    unknown.dedup();
    parts.extend(
        (!unknown.is_empty()).then(|| {
            say("p.fault", format!("Not in the table, and so not counted: {}.", listed(unknown, 6)))
        }),
    );
    parts.extend(
        (spelled.len() > MOST_SHOWN).then(|| {
            say("p.aside", format!("The first {MOST_SHOWN} of {} symbols are shown.", spelled.len()))
        }),
    );
    parts
}

fn decoded(keys: &[String], code: &PrefixCode, typed: &str) -> Vec<AnyView> {
    if let Some((stray, position)) =
        typed.chars().zip(1..).find(|(c, _)| !"01".contains(*c) && !c.is_whitespace())
    {
        return vec![say(
            "p.fault",
            format!("Character {position} is {}, and bits are 0 and 1.", quoted(&stray.to_string())),
        )];
    }
    let bits: String = typed.split_whitespace().collect();
    if bits.is_empty() {
        return Vec::new();
    }
    let (read, words) = (code.decode(bits.bytes().map(|bit| bit == b'1')), code.codewords());
    let mut chips: Vec<AnyView> = read
        .keys
        .iter()
        .take(MOST_SHOWN)
        .map(|&key| chip(name(&keys[key]), &words[key], Some(key)))
        .collect();
    let fault = match read.rest {
        Rest::Nothing => None,
        Rest::Unfinished(from) => Some((from, "start a codeword and do not finish it")),
        Rest::Unknown(from) => Some((from, "match no codeword")),
    };
    chips.extend(fault.map(|(from, _)| chip("?".to_owned(), &bits[from..], None)));
    let fault =
        fault.map(|(from, cause)| say("p.fault", format!("The bits from number {} on {cause}.", from + 1)));
    std::iter::once(el("ol.chips", chips)).chain(fault).collect()
}
