//! The means to overrule each of the reader's guesses.

use leptos::prelude::*;

use crate::import::{Account, DecimalMark, Options};
use crate::model::words::name;
use crate::ui::parts::{Button, Checkbox, Folded, Labelled, Menu};

const AS_GUESSED: &str = "As guessed";
const MARKS: [(Option<DecimalMark>, &str); 3] = [
    (None, AS_GUESSED),
    (Some(DecimalMark::Point), "Point: 1,234.5"),
    (Some(DecimalMark::Comma), "Comma: 1.234,5"),
];
const ENCODINGS: [&str; 18] = [
    "UTF-8",
    "UTF-16LE",
    "UTF-16BE",
    "windows-1250",
    "windows-1251",
    "windows-1252",
    "windows-1253",
    "windows-1254",
    "windows-1255",
    "windows-1256",
    "ISO-8859-2",
    "KOI8-R",
    "macintosh",
    "Shift_JIS",
    "EUC-JP",
    "EUC-KR",
    "GBK",
    "Big5",
];

pub(super) fn column_names(account: &Account) -> Vec<String> {
    account
        .columns
        .iter()
        .zip(1..)
        .map(|(heading, number)| if heading.is_empty() { format!("Column {number}") } else { name(heading) })
        .collect()
}

#[component]
pub(super) fn Guesses(
    /// How the file was last read.
    account: Memo<Account>,
    /// What the user has overruled.
    options: RwSignal<Options>,
) -> impl IntoView {
    let chosen = move || account.read().chosen.clone();
    // Columns are counted after these choices, so choices of columns do not outlast them.
    let reshape = move |change: &dyn Fn(&mut Options)| {
        let options = &mut *options.write();
        (options.key_column, options.columns) = (None, None);
        change(options);
    };
    let transpose = move |on: bool| {
        reshape(&|options| {
            options.transpose = Some(on);
            options.header = None;
        });
    };
    view! {
        <Folded summary="Change how it is read">
            <div class="row">
                <Checkbox
                    label="Rows are scenarios"
                    value=move || chosen().transpose == Some(true)
                    on_change=transpose
                />
                <Checkbox
                    label="The first row is a header"
                    value=move || chosen().header == Some(true)
                    on_change=move |on| reshape(&|options| options.header = Some(on))
                />
            </div>
            <div class="row">
                <Show when=move || { account.read().sheets.len() > 1 }>
                    <Labelled label="Sheet">
                        <Menu
                            label="Sheet"
                            names=move || account.read().sheets.clone()
                            value=move || chosen().sheet.unwrap_or(0)
                            on_change=move |at| reshape(&|options| options.sheet = Some(at))
                        />
                    </Labelled>
                </Show>
                <Labelled label="Keys">
                    <Menu
                        label="Keys"
                        names=move || column_names(&account.read())
                        value=move || chosen().key_column.unwrap_or(0)
                        on_change=move |at| reshape(&|options| options.key_column = Some(at))
                    />
                </Labelled>
                <MarkMenu options />
                <Show when=move || account.read().sheets.is_empty()>
                    <EncodingMenu options />
                </Show>
            </div>
            <ScenarioColumns account options />
            <p>
                <Button on_click=move |()| options.set(Options::default())>"Guess again"</Button>
            </p>
        </Folded>
    }
}

#[component]
fn MarkMenu(options: RwSignal<Options>) -> impl IntoView {
    let value = move || MARKS.iter().position(|&(mark, _)| mark == options.read().decimal_mark).unwrap_or(0);
    view! {
        <Labelled label="Decimal mark">
            <Menu
                label="Decimal mark"
                names=MARKS.map(|(_, name)| name.to_owned()).to_vec()
                value
                on_change=move |at: usize| options.write().decimal_mark = MARKS[at].0
            />
        </Labelled>
    }
}

#[component]
fn EncodingMenu(options: RwSignal<Options>) -> impl IntoView {
    let names: Vec<String> = std::iter::once(AS_GUESSED).chain(ENCODINGS).map(str::to_owned).collect();
    let value = move || {
        let place = ENCODINGS.iter().position(|&label| Some(label) == options.read().encoding.as_deref());
        place.map_or(0, |at| at + 1)
    };
    let choose =
        move |at: usize| options.write().encoding = at.checked_sub(1).map(|at| ENCODINGS[at].to_owned());
    view! {
        <Labelled label="Encoding">
            <Menu label="Encoding" names value on_change=choose />
        </Labelled>
    }
}

/// A tick box for each column but the keys'.
#[component]
fn ScenarioColumns(account: Memo<Account>, options: RwSignal<Options>) -> impl IntoView {
    let candidates = move || {
        let account = account.read();
        let all = column_names(&account).into_iter().enumerate();
        all.filter(|&(column, _)| account.chosen.key_column != Some(column)).collect::<Vec<_>>()
    };
    let ticked = move || account.read().chosen.columns.clone().unwrap_or_default();
    let tick = move |column: usize, on: bool| {
        let mut columns = ticked();
        columns.retain(|&other| other != column);
        columns.extend(on.then_some(column));
        options.write().columns = Some(columns);
    };
    view! {
        <div class="row">
            <span>"Scenarios:"</span>
            <For each=candidates key=Clone::clone let((column, label))>
                <Checkbox
                    label
                    value=move || ticked().contains(&column)
                    on_change=move |on| tick(column, on)
                />
            </For>
        </div>
    }
}
