//! The Export dialog: what the present view shows, as files.

use std::sync::Arc;

use leptos::either::Either;
use leptos::prelude::*;
use leptos::task::spawn_local;
use robust_trees_core::job::Solve;
use robust_trees_core::job::programs::WriteLp;
use robust_trees_core::project::sheet::Fault;
use robust_trees_core::theory::Formulation;
use robust_trees_core::{Table, TreeKind};
use robust_trees_model::export::data::{Records, table_csv, table_json};
use robust_trees_model::export::{diagram, program, text, tree};
use robust_trees_model::layout::Figure;
use robust_trees_model::plot::Plot;
use robust_trees_model::wording::words::unmarked;

use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::browser::download_png;
use crate::ui::parts::{Button, plot_document};
use crate::ui::state::{Exhibit, Standing, use_app};

/// A PNG cannot be zoomed into as an SVG can, so a large tree is drawn as an overview.
const PNG_WIDTH: f64 = 3200.0;

#[component]
pub(super) fn Exports() -> impl IntoView {
    let app = use_app();
    let exhibit = Memo::new_with_compare(move |_| app.exhibit(), |_, _| true);
    // An LP file that is being written must outlast a better tree.
    let program = Memo::new(move |_| exhibit.read().program.clone());
    view! {
        <div class="stack">
            <Warning exhibit />
            {move || view! { <ResultFiles exhibit=exhibit.get() /> }}
            {move || view! { <TableFiles table=app.document.read().sheet.table(false) /> }}
            {move || program.get().map(|request| view! { <ProgramFiles request /> })}
        </div>
    }
}

/// Says so if the files are missing or out of date.
#[component]
fn Warning(exhibit: Memo<Exhibit>) -> impl IntoView {
    let app = use_app();
    let warning = Memo::new(move |_| match app.exhibit_standing() {
        Standing::Fresh => None,
        Standing::Awaited => Some(("aside", "The result is being computed. Its files will appear here.")),
        Standing::Stale if exhibit.read().caption.trim().is_empty() => {
            Some(("problem", "There is no result to export."))
        }
        Standing::Stale => {
            Some(("problem", "The result is out of date: these files show the last one that was computed."))
        }
    });
    move || {
        warning.get().map(|(class, text)| {
            view! {
                <p class=class role="status">
                    {text}
                </p>
            }
        })
    }
}

#[component]
fn ResultFiles(exhibit: Exhibit) -> impl IntoView {
    let Exhibit { caption, tree, origin, drawing, latex, plot, records, .. } = exhibit;
    let caption = StoredValue::new(unmarked(&caption));
    let tree = tree.filter(|figure| !figure.nodes.is_empty());
    let plot = plot.filter(|(plot, _)| !plot.dots.is_empty());
    let records = records.into_iter().filter(|(_, records)| !records.rows.is_empty());
    view! {
        {tree.map(|figure| view! { <TreeFiles figure caption origin /> })}
        {drawing.map(|(title, document)| view! { <DrawingFiles title document latex /> })}
        {plot.map(|(plot, chosen)| view! { <PlotFiles plot chosen caption /> })}
        {records.map(|(title, records)| view! { <RecordFiles title records /> }).collect_view()}
    }
}

/// One thing to export, with a button for each of its formats.
#[component]
fn Formats(title: &'static str, children: Children) -> impl IntoView {
    view! {
        <div class="export" role="group" aria-label=title>
            <h3>{title}</h3>
            <div class="row">{children()}</div>
        </div>
    }
}

/// A button that writes a file only when it is clicked.
#[component]
fn TextFile(
    format: &'static str,
    #[prop(into)] name: String,
    #[prop(into)] contents: Callback<(), String>,
) -> impl IntoView {
    let app = use_app();
    view! { <Button on_click=move |()| app.save_file(&name, &contents.run(()))>{format}</Button> }
}

/// The buttons for PNG and SVG. `document` is told the greatest width that it may have.
#[component]
fn PictureFiles(#[prop(into)] name: String, #[prop(into)] document: Callback<f64, String>) -> impl IntoView {
    let app = use_app();
    let png = format!("{name}.png");
    let save_png = move |()| {
        let (png, document) = (png.clone(), document.run(PNG_WIDTH));
        spawn_local(async move {
            app.after_download(download_png(&png, &document).await.is_ok());
        });
    };
    view! {
        <Button on_click=save_png>"PNG"</Button>
        <TextFile format="SVG" name=format!("{name}.svg") contents=move |()| document.run(f64::INFINITY) />
    }
}

#[component]
fn TreeFiles(figure: Arc<Figure>, caption: StoredValue<String>, origin: Vec<String>) -> impl IntoView {
    let figure = StoredValue::new(figure);
    let written = move |write: fn(&Figure, &str) -> String| {
        move |()| write(&figure.read_value(), &caption.read_value())
    };
    let document = move |width: f64| tree::tree_document(&figure.read_value(), &caption.read_value(), width);
    view! {
        <Formats title="Tree">
            <PictureFiles name="tree" document />
            <TextFile format="TikZ" name="tree.tex" contents=written(diagram::tikz) />
            <TextFile format="DOT" name="tree.dot" contents=written(diagram::dot) />
            <TextFile format="Text" name="tree.txt" contents=move |()| text::indented(&figure.read_value()) />
        </Formats>
        {figure.read_value().codewords().map(|words| view! { <CodeFiles figure words origin /> })}
    }
}

/// The table of codewords, for a program.
#[component]
fn CodeFiles(figure: StoredValue<Arc<Figure>>, words: Vec<String>, origin: Vec<String>) -> impl IntoView {
    let (keys, base) = figure.with_value(|figure| (figure.keys.clone(), figure.base));
    let code = StoredValue::new(program::Code { keys, words, base, origin });
    let written = move |write: fn(&program::Code) -> String| move |()| write(&code.read_value());
    view! {
        <Formats title="Source code">
            <TextFile format="C" name="code.h" contents=written(program::c) />
            <TextFile format="Rust" name="code.rs" contents=written(program::rust) />
            <TextFile format="Python" name="codewords.py" contents=written(program::python) />
        </Formats>
    }
}

#[component]
fn DrawingFiles(title: &'static str, document: String, latex: Option<String>) -> impl IntoView {
    let latex = latex.map(|latex| {
        view! {
            <TextFile
                format="LaTeX"
                name=format!("{}.tex", title.to_lowercase())
                contents=move |()| latex.clone()
            />
        }
    });
    view! {
        <Formats title>
            <PictureFiles name=title.to_lowercase() document=move |_: f64| document.clone() />
            {latex}
        </Formats>
    }
}

#[component]
fn PlotFiles(plot: Plot, chosen: Option<usize>, caption: StoredValue<String>) -> impl IntoView {
    view! {
        <Formats title="Plot">
            <PictureFiles
                name="plot"
                document=move |_: f64| plot_document(&plot, chosen, &caption.read_value())
            />
        </Formats>
    }
}

#[component]
fn RecordFiles(title: &'static str, records: Records) -> impl IntoView {
    let name = title.to_lowercase();
    let records = StoredValue::new(records);
    view! {
        <Formats title>
            <TextFile format="CSV" name=format!("{name}.csv") contents=move |()| records.read_value().csv() />
            <TextFile
                format="JSON"
                name=format!("{name}.json")
                contents=move |()| records.read_value().json()
            />
        </Formats>
    }
}

#[component]
fn TableFiles(table: Result<Table, Fault>) -> impl IntoView {
    let files = match table.map(StoredValue::new) {
        Ok(table) => Either::Left(view! {
            <TextFile format="CSV" name="table.csv" contents=move |()| table_csv(&table.read_value()) />
            <TextFile format="JSON" name="table.json" contents=move |()| table_json(&table.read_value()) />
        }),
        Err(fault) => Either::Right(view! { <p class="problem">{fault.message}</p> }),
    };
    view! { <Formats title="Table">{files}</Formats> }
}

/// The integer programs, which a worker writes.
#[component]
fn ProgramFiles(request: Solve) -> impl IntoView {
    let app = use_app();
    let kind = request.kind;
    let keys = request.shape().kept();
    let asked = RwSignal::new(None);
    let run = use_job(move || asked.get().map(|formulation| WriteLp(request.clone(), formulation)));
    Effect::new(move || {
        if let Some(answer) = run.fresh() {
            let name =
                if answer.request.1 == Formulation::Paper { "paper-model.lp" } else { "interval-model.lp" };
            app.save_file(name, &answer.response);
            asked.set(None);
        }
    });
    let offer = move |label: &'static str, formulation: Formulation| match formulation.most_keys(kind) {
        most if keys > most => {
            Either::Left(view! { <span class="aside">{format!("{label} takes up to {most} keys.")}</span> })
        }
        _ => {
            Either::Right(view! { <Button on_click=move |()| asked.set(Some(formulation))>{label}</Button> })
        }
    };
    view! {
        <div class="stack">
            <Formats title="LP file">
                {(kind == TreeKind::Bst).then(|| offer("The stronger interval model", Formulation::Interval))}
                {offer("The paper’s model", Formulation::Paper)}
            </Formats>
            <JobProgress control=run.control />
        </div>
    }
}
