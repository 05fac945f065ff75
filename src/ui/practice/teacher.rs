//! Setting a homework.

use std::ops::Range;

use leptos::prelude::*;
use robust_trees_model::practice::{COUNTS, Contact, Homework, Kind, Material, SIZES};
use robust_trees_model::saved::State;

use super::marks::{ClosedMarks, ResultsPicker};
use super::random_seed;
use super::worksheet::Worksheet;
use crate::ui::parts::browser::page_address;
use crate::ui::parts::{Alert, Button, Checkbox, CopyField, Labelled, Menu, NumberField, Slider, TextField};
use crate::ui::state::{Store, use_app};
use crate::ui::widgets::Snippet;

/// Headings, each with its part of [`Kind::ALL`].
const GROUPS: [(&str, Range<usize>); 3] =
    [("Huffman codes", 0..3), ("Optimal search trees", 3..6), ("Search trees for several scenarios", 6..10)];

const CONTACTS: [(Option<Contact>, &str); 3] = [
    (Some(Contact::Email), "name and email"),
    (Some(Contact::Number), "name and student number"),
    (None, "only their name"),
];

const DRAFT: &str = "robust-trees.homework";

/// The teacher's settings, which this tab keeps over a reload.
fn use_draft(kept: StoredValue<Option<Homework>>) -> RwSignal<Homework> {
    let stored = || {
        let draft: Homework = serde_json::from_str(&Store::Session.read(DRAFT)?).ok()?;
        draft.fault().is_none().then_some(draft)
    };
    let draft = RwSignal::new(kept.get_value().or_else(stored).unwrap_or_else(first_draft));
    Effect::new(move |_| {
        kept.set_value(Some(draft.get()));
        Store::Session.write(DRAFT, &serde_json::json!(*draft.read()).to_string());
    });
    draft
}

fn first_draft() -> Homework {
    Homework {
        id: random_seed(),
        kinds: vec![Kind::Merge, Kind::Rotate, Kind::Robust],
        count: 6,
        // Moodle knows every user's email, and often no student number.
        asks_for: Some(Contact::Email),
        ..Homework::default()
    }
}

#[component]
pub(super) fn Teacher(
    /// The settings as they were last left.
    kept_draft: StoredValue<Option<Homework>>,
    #[prop(into)] on_leave: Callback<()>,
) -> impl IntoView {
    let app = use_app();
    let draft = use_draft(kept_draft);
    let fault = Memo::new(move |_| draft.read().fault());
    let fragment = Memo::new(move |_| State::of_homework(draft.get()).to_link().unwrap_or_default());
    let sheet = RwSignal::new(None::<u32>);
    let preview = move |()| app.choose(|choices| choices.homework = Some(draft.get()));
    view! {
        <div class="stack unprinted setting">
            <div class="row spread">
                <h2>"Set a homework"</h2>
                <div class="row">
                    <ResultsPicker />
                    <Button on_click=on_leave>"Back to practice"</Button>
                </div>
            </div>
            <ClosedMarks />
            <Settings draft />
            <Alert message=fault />
            <Show when=move || fault.read().is_none()>
                <h3>"Send your students this link"</h3>
                <p class="aside">
                    "Each student gets different numbers, and hands in a result. Open all the results here, as files or in one zip, to get a list of marks. Everything runs in the \
                    student’s browser, so a student could fake a result. Use it for homework, and not exams."
                </p>
                <CopyField
                    label="Homework link"
                    button="Copy link"
                    text=move || page_address() + &fragment.read()
                />
                <div class="row">
                    <Button on_click=preview>"Try it as a student"</Button>
                    <Button on_click=move |()| {
                        sheet.set(Some(random_seed()));
                    }>
                        {move || {
                            if sheet.read().is_some() { "Make another worksheet" } else { "Make a worksheet" }
                        }}
                    </Button>
                    <Show when=move || sheet.read().is_some()>
                        <Button class="primary" on_click=|()| _ = window().print()>
                            "Print it"
                        </Button>
                    </Show>
                </div>
                <Snippet fragment />
            </Show>
        </div>
        <For
            each=move || sheet.get().filter(|_| fault.read().is_none()).map(|seed| (seed, draft.read().id))
            key=|&key| key
            let((seed, _))
        >
            <Worksheet homework=draft.get_untracked() seed />
        </For>
    }
}

#[component]
fn Settings(draft: RwSignal<Homework>) -> impl IntoView {
    let app = use_app();
    // Answers are kept under a homework's id, so each change makes another homework.
    let change = move |change: &dyn Fn(&mut Homework)| {
        draft.update(|draft| {
            change(draft);
            draft.id = random_seed();
        });
    };
    let kind = move |kind: Kind| {
        let tick = move |is_ticked: bool| {
            change(&|draft| {
                let is_in =
                    |&other: &Kind| if other == kind { is_ticked } else { draft.kinds.contains(&other) };
                draft.kinds = Kind::ALL.into_iter().filter(is_in).collect();
                draft.count = draft.count.max(draft.kinds.len());
            });
        };
        view! { <Checkbox label=kind.title() value=move || draft.read().kinds.contains(&kind) on_change=tick /> }
    };
    let group = |(title, kinds): (&'static str, Range<usize>)| {
        view! {
            <fieldset>
                <legend>{title}</legend>
                {Kind::ALL[kinds].iter().copied().map(kind).collect_view()}
            </fieldset>
        }
    };
    let material = Memo::new(move |_| {
        Material::of(&*app.table.get().map_err(|_| "Your table has a fault.".to_owned())?)
    });
    let use_table =
        move |is_used: bool| change(&|draft| draft.material = material.get().ok().filter(|_| is_used));
    let about_table = move || {
        match material.get() {
        Ok(_) => "Each exercise takes a few of its heaviest keys, with weights rounded to small numbers. If these keys make the exercise too easy, it uses made-up weights and says so.".to_owned(),
        Err(reason) => reason,
    }
    };
    view! {
        <div class="kinds">{GROUPS.map(group).collect_view()}</div>
        <div class="row">
            <TextField
                label="Title"
                placeholder="Homework"
                value=move || draft.read().title.clone()
                on_input=move |title: String| change(&|draft| draft.title = title.chars().take(80).collect())
            />
            <NumberField
                label="Exercises in all"
                range=COUNTS
                value=move || draft.read().count
                on_input=move |count| change(&|draft| draft.count = count)
            />
            <Slider
                label=move || format!("About {} keys each", draft.read().size)
                range=SIZES
                value=move || draft.read().size
                on_input=move |size| change(&|draft| draft.size = size)
            />
            <Labelled label="Students give">
                <Menu
                    label="Students give"
                    names=CONTACTS.map(|(_, words)| words.to_owned()).to_vec()
                    value=move || {
                        CONTACTS
                            .iter()
                            .position(|(contact, _)| *contact == draft.read().asks_for)
                            .unwrap_or(0)
                    }
                    on_change=move |at: usize| change(&|draft| draft.asks_for = CONTACTS[at].0)
                />
            </Labelled>
        </div>
        <Show when=move || draft.read().asks_for.is_none()>
            <p class="doubt">
                "Moodle cannot import marks by name. For its gradebook, ask for an email or a student number too."
            </p>
        </Show>
        <fieldset disabled=move || material.read().is_err()>
            <Checkbox
                label=move || {
                    format!(
                        "Use the table “{}” for the exercises’ numbers",
                        app.document.read().title(),
                    )
                }
                value=move || draft.read().material.is_some()
                on_change=use_table
            />
            <p class="aside">{about_table}</p>
        </fieldset>
    }
}
