//! The paper's reductions from Partition, each checked by the exact search.

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::minimax::Best;
use robust_trees_core::table::{format_weight, quoted};
use robust_trees_core::theory::Gadget;
use robust_trees_core::{Metric, Scaling, Table, TreeKind};
use robust_trees_model::wording::minimum::Minimum;
use robust_trees_model::wording::words::tree_noun;

use super::section::{BestTree, PENDING, Section, solved};
use crate::ui::jobs::use_job;
use crate::ui::parts::{Alert, Folded, TextField, TextTable};

#[component]
pub(super) fn Gadgets() -> impl IntoView {
    let typed = RwSignal::new("3, 1, 4, 2".to_owned());
    view! {
        <Section title="Why the best tree is NP-hard to find">
            <p>
                "The paper turns a list of numbers into two scenarios. A tree can reach a given cost only if \
                the list splits into two parts with the same sum. Each number has a marked key, and that key’s \
                level says which part it is in."
            </p>
            <div class="row wide">
                <TextField
                    label="Numbers"
                    placeholder="3, 1, 4, 2"
                    value=typed
                    on_input=move |list| typed.set(list)
                />
            </div>
            <Alert message=move || gadget(TreeKind::Bst, &typed.read()).err() />
            <div class="pair">
                <Reduction kind=TreeKind::Bst typed />
                <Reduction kind=TreeKind::Huffman typed />
            </div>
        </Section>
    }
}

#[component]
fn Reduction(kind: TreeKind, typed: RwSignal<String>) -> impl IntoView {
    let gadget = move || gadget(kind, &typed.read()).ok();
    let run = use_job(move || {
        Some(
            Solve::new(gadget()?.table().clone())
                .with_kind(kind)
                .with_metric(Metric::Cost)
                .with_scaling(Scaling::Raw),
        )
    });
    let sentence = move || {
        let (request, best) = solved(run)?;
        let answered = gadget().filter(|gadget| *gadget.table() == *request.table);
        Some(answered.map_or_else(|| PENDING.to_owned(), |gadget| verdict(&gadget, kind, &best)))
    };
    let instance =
        move || solved(run).map(|(request, _)| view! { <Instance table=(*request.table).clone() /> });
    view! {
        <div class="stack">
            <BestTree run kind name="Hardness gadget" sentence is_marked=|key| key.starts_with(['a', 'v']) />
            <Folded summary="The instance">{instance}</Folded>
        </div>
    }
}

/// A table with its scenarios as rows.
#[component]
fn Instance(table: Table) -> impl IntoView {
    let headings = [&["Key".to_owned()], table.keys()].concat();
    let row = |(name, weights): (&String, &Vec<f64>)| {
        std::iter::once(name.clone()).chain(weights.iter().map(|&weight| format_weight(weight))).collect()
    };
    let rows = table.scenarios().iter().zip(table.weights()).map(row).collect();
    view! { <TextTable label="The instance’s weights" headings rows /> }
}

fn gadget(kind: TreeKind, typed: &str) -> Result<Gadget, String> {
    let number = |(text, place): (&str, usize)| {
        let refusal =
            |_| format!("Number {place} is {}, and only whole numbers up to 9,999 will do.", quoted(text));
        text.parse().map_err(refusal)
    };
    let texts = typed.split([',', ' ', ';', '+']).filter(|text| !text.is_empty());
    let numbers: Vec<u32> = texts.zip(1..).map(number).collect::<Result<_, _>>()?;
    Gadget::new(kind, &numbers).map_err(|error| error.to_string())
}

/// What the best tree says about the list.
fn verdict(gadget: &Gadget, kind: TreeKind, best: &Best) -> String {
    let sum = |part: &[u32]| match part {
        [] => "0".to_owned(),
        _ => part.iter().map(u32::to_string).collect::<Vec<_>>().join(" + "),
    };
    let (hedge, cost) = match Minimum::of(best, best.score.cost) {
        Minimum::Proved(least) => ("", least),
        Minimum::Open { found, .. } => (" found so far", found),
    };
    let costs = format!(
        "The best {}{hedge} costs {}, and the threshold is {}",
        tree_noun(kind),
        format_weight(cost),
        format_weight(gadget.threshold())
    );
    match gadget.partition(&best.levels) {
        Some([one, other]) => {
            format!("{costs}. Its levels give the partition {} = {}.", sum(&one), sum(&other))
        }
        None if best.proved => format!("{costs}, so the list has no partition."),
        None => format!("{costs}. The search has not finished."),
    }
}
