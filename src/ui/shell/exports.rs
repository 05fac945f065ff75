//! The Export dialog: what the present view shows, as files.

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{App, Exhibit};
use crate::TreeKind;
use crate::export::data::{Records, table_csv, table_json};
use crate::export::{diagram, svg};
use crate::job::Solve;
use crate::job::files::WriteLp;
use crate::layout::Figure;
use crate::theory::Formulation;
use crate::ui::builders::browser::{download, download_png};
use crate::ui::builders::controls::{Button, el, say, text};
use crate::ui::builders::job::use_job;
use crate::ui::builders::plot::Plot;

const REFUSED: &str = "The browser would not make the file. For a large picture, try SVG.";

/// A PNG cannot be zoomed into as an SVG can, so a large tree is drawn as an overview.
const PNG_WIDTH: f64 = 3200.0;

pub(super) fn save(app: App, name: &str, text: &str) {
    if download(name, text).is_err() {
        app.tell(REFUSED);
    }
}

fn row(title: &'static str, buttons: Vec<AnyView>) -> AnyView {
    view! {
        <div class="export" role="group" aria-label=title>
            {say("h3", title)}
            {el(".row", buttons)}
        </div>
    }
    .into_any()
}

fn file(
    app: App,
    label: &'static str,
    name: impl Into<String>,
    contents: impl Fn() -> String + 'static,
) -> AnyView {
    let name = name.into();
    Button::new(text(label)).does(move || save(app, &name, &contents()))
}

/// `document` is told the greatest width that it may have.
fn picture(app: App, name: &'static str, document: impl Fn(f64) -> String + Clone + 'static) -> Vec<AnyView> {
    let unbounded = document.clone();
    let svg = file(app, "SVG", format!("{name}.svg"), move || unbounded(f64::INFINITY));
    let png = move || {
        let document = document(PNG_WIDTH);
        spawn_local(async move {
            download_png(&format!("{name}.png"), &document).await.unwrap_or_else(|_| app.tell(REFUSED));
        });
    };
    vec![Button::new(text("PNG")).does(png), svg]
}

pub(super) fn view(app: App) -> AnyView {
    let Exhibit { caption, tree, bars, plot, records, program, stale } = app.exhibit();
    let mut rows = Vec::new();
    if stale {
        rows.push(say(
            "p.problem",
            "The result is out of date: these files show the last one that was computed.",
        ));
    }
    if let Some(figure) = tree.filter(|figure| !figure.nodes.is_empty()) {
        let with = |write: fn(&Figure, &str) -> String| {
            let (figure, caption) = (Arc::clone(&figure), caption.clone());
            move || write(&figure, &caption)
        };
        let (drawn, words) = (Arc::clone(&figure), caption.clone());
        let mut buttons = picture(app, "tree", move |width| svg::tree_document(&drawn, &words, width));
        buttons.extend([
            file(app, "TikZ", "tree.tex", with(diagram::tikz)),
            file(app, "DOT", "tree.dot", with(diagram::dot)),
        ]);
        rows.push(row("Tree", buttons));
    }
    rows.extend(bars.map(|bars| row("Bars", picture(app, "bars", move |_| bars.clone()))));
    if let Some((plot, chosen)) = plot {
        rows.push(row(
            "Plot",
            picture(app, "plot", move |_| crate::ui::parts::plot_document(&plot, chosen, &caption)),
        ));
    }
    for (title, records) in records {
        let (name, copy) = (title.to_lowercase(), records.clone());
        rows.push(row(
            title,
            vec![
                file(app, "CSV", format!("{name}.csv"), move || copy.csv()),
                file(app, "JSON", format!("{name}.json"), move || records.json()),
            ],
        ));
    }
    rows.push(match app.document.read_untracked().sheet.table(false) {
        Ok(table) => {
            let copy = table.clone();
            row(
                "Table",
                vec![
                    file(app, "CSV", "table.csv", move || table_csv(&copy)),
                    file(app, "JSON", "table.json", move || table_json(&table)),
                ],
            )
        }
        Err(fault) => row("Table", vec![say("p.problem", fault.message)]),
    });
    rows.extend(program.map(|request| programs(app, request)));
    el(".stack", rows)
}

fn programs(app: App, request: Solve) -> AnyView {
    let (kind, keys, asked) = (request.kind, request.table.keys().len(), RwSignal::new(None));
    let run = use_job(move || asked.get().map(|formulation| WriteLp(request.clone(), formulation)));
    Effect::new(move || {
        if let Some(answer) = run.fresh() {
            save(
                app,
                if answer.request.1 == Formulation::Paper { "paper-model.lp" } else { "interval-model.lp" },
                &answer.response,
            );
            asked.set(None);
        }
    });
    let mut models = vec![("The paper’s model", Formulation::Paper)];
    if kind == TreeKind::Bst {
        models.insert(0, ("The stronger interval model", Formulation::Interval));
    }
    let offer = |(label, formulation): (&'static str, Formulation)| match formulation.most_keys(kind) {
        most if keys > most => say("span.aside", format!("{label} takes up to {most} keys.")),
        _ => Button::new(text(label)).does(move || asked.set(Some(formulation))),
    };
    let buttons = models.into_iter().map(offer).collect();
    el![".stack", row("LP file", buttons), run.control.view()]
}
