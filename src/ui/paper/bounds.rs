//! The constructions in the paper's proofs, each checked by the exact search.

use std::sync::Arc;

use leptos::prelude::*;

use super::{footer, open, section};
use crate::job::Solve;
use crate::job::fronts::OfGroups;
use crate::layout::{Figure, Tone};
use crate::minimax::Best;
use crate::model::choices::{Choices, Mode, Route};
use crate::model::saved::Document;
use crate::model::words::{figure, short, tree_noun};
use crate::project::Preset;
use crate::project::sheet::Sheet;
use crate::table::{format_weight, quoted};
use crate::theory::{self, Gadget};
use crate::ui::builders::canvas::Canvas;
use crate::ui::builders::controls::{
    el, field, folded, headline, labelled, live, number, problem, redrawn, say, table, text,
};
use crate::ui::builders::job::{Run, use_job};
use crate::ui::shell::App;
use crate::{Metric, Scaling, Table, TreeKind};

const KINDS: [TreeKind; 2] = [TreeKind::Bst, TreeKind::Huffman];

fn slider(label: &'static str, most: usize, value: RwSignal<usize>) -> AnyView {
    el![
        "label.scrubber",
        el!["span", live(move || format!("{label} = {}", value.get()))],
        number("range", move || 1..=most, move || value.get(), move |to| value.set(to)),
    ]
}

fn solved(run: Run<Solve>) -> Option<(Arc<Solve>, Best)> {
    run.answer.get().and_then(|answer| Some((Arc::clone(&answer.request), answer.response.exact.clone()?)))
}

/// The best tree of a run, its sentence, and the way to the explorer.
fn case(
    app: App,
    run: Run<Solve>,
    name: &'static str,
    tone: fn(&Table, usize) -> Tone,
    sentence: impl Fn(&Solve, &Best) -> String + Send + Sync + 'static,
    kind: TreeKind,
) -> AnyView {
    let tree = move || {
        Arc::new(
            solved(run)
                .map(|(request, best)| {
                    Figure::new(kind, request.table.keys(), &best.levels)
                        .toned(|key| tone(&request.table, key))
                })
                .unwrap_or_default(),
        )
    };
    let explore = move |choices: &mut Choices| {
        let (request, _) = untrack(|| solved(run))?;
        (choices.metric, choices.raw, choices.as_listed) =
            (request.metric, request.scaling == Scaling::Raw, true);
        Some(Document::named(name, Sheet::from(&*request.table)))
    };
    let label = if kind == TreeKind::Bst { "Open this search tree" } else { "Open this code" };
    el![
        ".stack case",
        Canvas::new(format!("{name}: the best {}", tree_noun(kind)), tree).view(app),
        headline(move || {
            solved(run).map(|(request, best)| sentence(&request, &best)).unwrap_or_default()
        }),
        footer(
            move || Some(solved(run)?.1.millis),
            &[run.control],
            open(app, Route::of(kind), label, explore),
        ),
    ]
}

fn proof(best: &Best) -> &'static str {
    if best.proved { "proves" } else { "has so far found" }
}

pub(super) fn families(app: App) -> AnyView {
    let count = RwSignal::new(7);
    let cases = KINDS.map(|kind| {
        let run = use_job(move || {
            theory::lower_bound_family(kind, count.get()).ok().map(|(table, metric, _)| Solve {
                kind,
                metric,
                ..Solve::new(table)
            })
        });
        let sentence = move |request: &Solve, best: &Best| {
            let bound = theory::lower_bound_family(kind, request.table.scenarios().len())
                .map_or(0.0, |family| family.2);
            let formula = if kind == TreeKind::Bst { "⌈log₂(k + 1)⌉" } else { "⌊log₂ k⌋" };
            format!(
                "The paper’s bound on a {}’s {} is {formula} = {bound}. The exact search {} {}.",
                tree_noun(kind),
                request.metric.name(),
                proof(best),
                short(best.score.worst(request.metric))
            )
        };
        case(app, run, "Lower-bound family", |_, _| Tone::Plain, sentence, kind)
    });
    section(
        "No algorithm can promise more",
        "Let each of k scenarios want one key alone. Some key must lie deep, and its scenario pays.",
        [slider("k", 32, count), el(".pair", cases)],
    )
}

fn numbers(typed: &str) -> Result<Vec<u32>, String> {
    let parts = typed.split([',', ' ', ';', '+']).filter(|part| !part.is_empty()).zip(1..);
    parts
        .map(|(part, place)| {
            part.parse().map_err(|_| {
                format!("Number {place} is {}, and only whole numbers up to 9,999 will do.", quoted(part))
            })
        })
        .collect()
}

pub(super) fn gadgets(app: App) -> AnyView {
    let typed = RwSignal::new("3, 1, 4, 2".to_owned());
    let gadget =
        move |kind: TreeKind| Gadget::new(kind, &numbers(&typed.read())?).map_err(|error| error.to_string());
    let cases = KINDS.map(|kind| {
        let run = use_job(move || {
            gadget(kind).ok().map(|gadget| Solve {
                kind,
                metric: Metric::Cost,
                scaling: Scaling::Raw,
                ..Solve::new(gadget.table().clone())
            })
        });
        let sentence = move |request: &Solve, best: &Best| {
            let Some(gadget) = gadget(kind).ok().filter(|gadget| *gadget.table() == *request.table) else {
                return "…".to_owned();
            };
            let sum = |part: &[u32]| {
                if part.is_empty() {
                    "0".to_owned()
                } else {
                    part.iter().map(u32::to_string).collect::<Vec<_>>().join(" + ")
                }
            };
            let costs = format!(
                "The best {} costs {}, and the threshold is {}",
                tree_noun(kind),
                format_weight(best.score.cost),
                format_weight(gadget.threshold())
            );
            match gadget.partition(&best.levels) {
                Some([one, other]) => {
                    format!("{costs}. Its levels spell the partition {} = {}.", sum(&one), sum(&other))
                }
                None if best.proved => format!("{costs}, so the list has no partition."),
                None => format!("{costs}. The search has not closed."),
            }
        };
        let tone = |table: &Table, key: usize| {
            if table.keys()[key].starts_with(['a', 'v']) { Tone::Candidate } else { Tone::Plain }
        };
        el![
            ".stack",
            case(app, run, "Hardness gadget", tone, sentence, kind),
            folded(
                "The instance",
                [redrawn(move || {
                    solved(run).map(|(request, _)| instance(&request.table)).into_iter().collect()
                })],
            ),
        ]
    });
    section(
        "Why the best tree is NP-hard to find",
        "A list of numbers becomes two scenarios, in which a tree meets a threshold exactly when the list \
         splits into two parts of equal sum. Each number has a marked key, and that key’s level says which \
         part it is in.",
        [
            el![
                ".row wide",
                labelled("Numbers", field(1, "3, 1, 4, 2", move || typed.get(), move |list| typed.set(list)),)
            ],
            problem(move || gadget(TreeKind::Bst).err()),
            el(".pair", cases),
        ],
    )
}

fn instance(found: &Table) -> AnyView {
    let header = std::iter::once(text("Key")).chain(found.keys().iter().map(text)).collect();
    let row = |(name, weights): (&String, &Vec<f64>)| {
        std::iter::once(text(name)).chain(weights.iter().map(|&weight| text(format_weight(weight)))).collect()
    };
    table(
        "The instance’s weights",
        std::iter::once(header).chain(found.scenarios().iter().zip(found.weights()).map(row)).collect(),
    )
}

pub(super) fn worst_string(app: App) -> AnyView {
    let (zeros, ones) = (RwSignal::new(7), RwSignal::new(13));
    let run = use_job(move || {
        theory::worst_string(zeros.get() as u16, ones.get() as u16).ok().map(|(groups, _)| OfGroups(groups))
    });
    let last = move || {
        run.answer
            .get()
            .and_then(|answer| Some((answer.request.0.clone(), answer.response.0.last()?.clone())))
    };
    let tree = move || {
        Arc::new(
            last()
                .map(|(groups, point)| Figure::of_string(groups.digits(), &point.levels))
                .unwrap_or_default(),
        )
    };
    let sentence = move || {
        let (groups, point) = last()?;
        let (sizes, found) = (groups.sizes(), point.regret[0]);
        let bound = theory::worst_string(sizes[0] as u16, sizes[1] as u16).ok()?.1;
        Some(format!(
            "α* = {found}, {} the paper’s bound a⌊log₂(b + 2)⌋ = {bound}.",
            match found.cmp(&bound) {
                std::cmp::Ordering::Less => "below",
                std::cmp::Ordering::Equal => "exactly",
                std::cmp::Ordering::Greater => "above",
            }
        ))
    };
    let explore = move |choices: &mut Choices| {
        let answer = run.answer.get_untracked()?;
        (choices.mode, choices.string, choices.point) =
            (Mode::String, answer.request.0.to_string(), Some(answer.response.0.len() - 1));
        None
    };
    section(
        "The worst string for α*",
        "α* is what the a zeros must pay so that the b ones pay nothing. The paper’s worst case hides all \
         the zeros behind the first one.",
        [
            el![".pair", slider("a", 20, zeros), slider("b", 20, ones)],
            el![
                ".stack case",
                Canvas::new("The tree in which the ones pay nothing", tree).view(app),
                headline(move || sentence().unwrap_or_default()),
            ],
            footer(
                move || Some(run.answer.get()?.millis),
                &[run.control],
                open(app, Route::Fairness, "Open this worst string", explore),
            ),
        ],
    )
}

pub(super) fn splitting(app: App) -> AnyView {
    let shared =
        Preset::Letters.table().select(&["English", "Finnish"]).expect("the letters have both languages");
    let split = theory::split_shared_keys(&shared).expect("the split table is small");
    let sizes = [&shared, &split].map(|table| table.keys().len());
    let runs = [&shared, &split].map(|table| {
        Metric::ALL
            .map(|metric| Solve { metric, ..Solve::new(table.clone()) })
            .map(|request| use_job(move || Some(request.clone())))
    });
    let rows = move || {
        let row = |at: usize| {
            let figures = runs[at].map(|run| {
                say(
                    "b",
                    solved(run).map_or_else(
                        || "…".to_owned(),
                        |(request, best)| figure(best.score.worst(request.metric)),
                    ),
                )
            });
            std::iter::once(text(format!("{}, {} keys", ["Shared", "Split"][at], sizes[at])))
                .chain(figures)
                .collect()
        };
        vec![table(
            "The optimum before and after",
            vec![
                ["English and Finnish", "Best cost", "Best ratio", "Best regret"].map(text).into(),
                row(0),
                row(1),
            ],
        )]
    };
    let explore = move |choices: &mut Choices| {
        choices.as_listed = true;
        Some(Document::named("English and Finnish, split", Sheet::from(&split)))
    };
    let controls: Vec<_> = runs.iter().flatten().map(|run| run.control).collect();
    section(
        "Shared keys are the easy case",
        "Split each key that two scenarios share into two neighbours, one for each. The paper shows that \
         the best tree never gets better, which is why its fairness section gives each key one owner.",
        [
            redrawn(rows),
            footer(
                move || runs.iter().flatten().map(|run| Some(run.answer.get()?.millis)).sum(),
                &controls,
                open(app, Route::Bst, "Open the split table", explore),
            ),
        ],
    )
}
