//! How a file was read, with the means to overrule each guess.

use leptos::prelude::*;

use crate::Table;
use crate::import::{Account, DecimalMark, Options};
use crate::job::files::ReadTable;
use crate::model::saved::Document;
use crate::model::words::{counted, name};
use crate::project::sheet::Sheet;
use crate::table::format_weight;
use crate::ui::builders::controls::{
    Button, button, check, el, folded, keyed, labelled, problem, redrawn, say, select, switch, table, text,
    when,
};
use crate::ui::builders::job::use_job;
use crate::ui::shell::App;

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

/// A table's size and first rows, and the notes on it.
pub(super) fn summary(found: &Table, notes: &[String]) -> Vec<AnyView> {
    let header = std::iter::once(text("Key"))
        .chain(found.scenarios().iter().map(|scenario| text(name(scenario))))
        .collect();
    let row = |(key, label): (usize, &String)| {
        std::iter::once(text(name(label)))
            .chain(found.weights().iter().map(|column| text(format_weight(column[key]))))
            .collect()
    };
    let rows = std::iter::once(header).chain(found.keys().iter().enumerate().take(5).map(row)).collect();
    let size =
        format!("{} in {}", counted(found.keys().len(), "key"), counted(found.scenarios().len(), "scenario"));
    vec![say("h3", size), table("The first rows", rows), list(notes)]
}

fn list(notes: &[String]) -> AnyView {
    el("ul.notes", notes.iter().map(|note| say("li", note)).collect::<Vec<_>>())
}

/// The two ways to take a table in.
pub(super) fn accept(
    app: App,
    found: impl Fn() -> Option<(String, Table)> + Copy + Send + Sync + 'static,
) -> AnyView {
    let take = move |join: bool| {
        let Some((name, table)) = untrack(found) else { return };
        app.dialog.set(None);
        if join {
            app.try_edit(|sheet| sheet.join(&table));
        } else {
            app.open_table(Document::named(&name, Sheet::from(&table)));
        }
    };
    let ready = Memo::new(move |_| found().is_some());
    el![
        ".row accept",
        Button::new(text("Use as a new table"))
            .class("primary")
            .enabled(move || ready.get())
            .does(move || take(false)),
        Button::new(text("Add to the present table")).enabled(move || ready.get()).does(move || take(true)),
    ]
}

pub(super) fn view(app: App) -> AnyView {
    let (options, file) =
        (RwSignal::new(Options::default()), Memo::new(move |_| app.incoming.read().first().cloned()));
    Effect::new(move || file.with(|_| options.set(Options::default())));
    let run = use_job(move || Some(ReadTable(file.get()?, options.get())));
    let answer = move || run.answer.get().filter(|_| file.read().is_some());
    let account = Memo::new(move |_| answer().map(|answer| answer.response.1.clone()).unwrap_or_default());
    let result = move || match answer().as_ref().map(|answer| &answer.response) {
        Some((Ok(table), account)) => summary(table, &account.notes),
        Some((Err(_), account)) if !account.sample.is_empty() => {
            let rows = std::iter::once(column_names(account))
                .chain(account.sample.iter().cloned())
                .map(|row| row.into_iter().map(text).collect());
            vec![table("The first rows, as they stand", rows.collect()), list(&account.notes)]
        }
        _ => Vec::new(),
    };
    el![
        ".stack",
        run.control.view(),
        problem(move || answer()?.response.0.as_ref().err().map(ToString::to_string)),
        redrawn(result),
        when(move || answer().is_some(), move || guesses(account, options)),
        accept(app, move || {
            run.fresh().and_then(|answer| Some((answer.request.0.0.clone(), answer.response.0.clone().ok()?)))
        }),
    ]
}

fn column_names(account: &Account) -> Vec<String> {
    account
        .columns
        .iter()
        .zip(1..)
        .map(|(heading, number)| if heading.is_empty() { format!("Column {number}") } else { name(heading) })
        .collect()
}

fn guesses(account: Memo<Account>, options: RwSignal<Options>) -> AnyView {
    let chosen = move || account.read().chosen.clone();
    // Columns are counted after these choices, so choices of columns do not outlast them.
    let reshape = move |change: &dyn Fn(&mut Options)| {
        let options = &mut *options.write();
        (options.key_column, options.columns) = (None, None);
        change(options);
    };
    let names = move || column_names(&account.read());
    let set_key = move |column: usize| reshape(&|options| options.key_column = Some(column));
    let marks = [None, Some(DecimalMark::Point), Some(DecimalMark::Comma)];
    let mark = select(
        "Decimal mark",
        || ["As guessed", "Point: 1,234.5", "Comma: 1.234,5"].map(str::to_owned).to_vec(),
        move || marks.iter().position(|&mark| mark == options.read().decimal_mark).unwrap_or(0),
        move |at| options.write().decimal_mark = marks[at],
    );
    let encoding = move || {
        select(
            "Encoding",
            || std::iter::once("As guessed").chain(ENCODINGS).map(str::to_owned).collect(),
            move || {
                ENCODINGS
                    .iter()
                    .position(|&label| Some(label) == options.read().encoding.as_deref())
                    .map_or(0, |at| at + 1)
            },
            move |at| options.write().encoding = at.checked_sub(1).map(|at| ENCODINGS[at].to_owned()),
        )
    };
    let sheet = move || {
        labelled(
            "Sheet",
            select(
                "Sheet",
                move || account.read().sheets.clone(),
                move || chosen().sheet.unwrap_or(0),
                move |at| reshape(&|options| options.sheet = Some(at)),
            ),
        )
    };
    let column = move |column: usize| {
        let toggle = move |on: bool| {
            let mut columns = untrack(chosen).columns.unwrap_or_default();
            columns.retain(|&other| other != column);
            columns.extend(on.then_some(column));
            options.write().columns = Some(columns);
        };
        let tick = move |name: Option<String>| {
            name.map(|name| {
                check(name, move || chosen().columns.is_some_and(|columns| columns.contains(&column)), toggle)
            })
            .into_any()
        };
        switch(move || names().get(column).cloned().filter(|_| chosen().key_column != Some(column)), tick)
    };
    folded(
        "Change how it is read",
        [
            el![
                ".row",
                check(
                    "Rows are scenarios",
                    move || chosen().transpose == Some(true),
                    move |on| reshape(&|options| (options.transpose, options.header) = (Some(on), None)),
                ),
                check(
                    "The first row is a header",
                    move || chosen().header == Some(true),
                    move |on| reshape(&|options| options.header = Some(on)),
                ),
            ],
            el![
                ".row",
                when(move || account.read().sheets.len() > 1, sheet),
                labelled("Keys", select("Keys", names, move || chosen().key_column.unwrap_or(0), set_key),),
                labelled("Decimal mark", mark),
                when(move || account.read().sheets.is_empty(), move || labelled("Encoding", encoding())),
            ],
            el![".row", say("span", "Scenarios:"), keyed(move || 0..account.read().columns.len(), column)],
            el!["p", button("Guess again", move || options.set(Options::default()))],
        ],
    )
}
