//! Answering one exercise: its entry, its verdict, its hint and its worked solution.

use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use robust_trees_model::practice::{Answer, Exercise, Verdict, Work};
use wasm_bindgen::JsCast;

use super::board::{Pictures, Task};
use super::session::Session;
use crate::ui::learn::Player;
use crate::ui::parts::{Button, Headline, Sentence, TextField};

/// Pixels left free under a verdict that is scrolled into sight.
const MARGIN: f64 = 12.0;

/// One exercise with the student's work on it.
#[derive(Clone, Copy)]
struct Desk {
    session: Session,
    at: usize,
    exercise: StoredValue<Arc<dyn Exercise>>,
    work: Memo<Work>,
    /// Of the answer as it is, once it is checked.
    verdict: Memo<Option<Verdict>>,
}

impl Desk {
    fn new(session: Session, at: usize) -> Self {
        let exercise = StoredValue::new(Arc::clone(&session.model.read_untracked().exercises()[at]));
        let work = Memo::new(move |_| session.progress.read().work[at].clone());
        let verdict = Memo::new(move |_| {
            work.with(|work| work.checked.then(|| exercise.get_value().judge(&work.answer)))
        });
        Self { session, at, exercise, work, verdict }
    }

    fn is_right(self) -> bool {
        self.verdict.read().as_ref().is_some_and(Verdict::is_right)
    }

    /// A right answer stays as it is.
    fn edit(self, change: impl FnOnce(&mut Answer)) {
        if !self.is_right() {
            self.session.change_work(self.at, |work| work.edit(change));
        }
    }

    fn next_open(self) -> Option<usize> {
        let count = self.session.count();
        (1..count).map(|step| (self.at + step) % count).find(|&at| !self.session.is_right(at))
    }

    /// What the main button says, unless there is nothing left for it to do.
    fn action(self) -> Option<&'static str> {
        match self.next_open() {
            _ if !self.is_right() => Some("Check"),
            Some(_) => Some("Next"),
            None => (self.session.progress.read().homework.id != 0).then_some("Hand in"),
        }
    }

    /// Checks the answer, or goes on from a right one.
    fn submit(self) {
        if !self.is_right() {
            self.session.change_work(self.at, |work| work.check(&*self.exercise.get_value()));
        } else if let Some(next) = self.next_open() {
            self.session.at.set(next);
            request_animation_frame(|| _ = focus(".exercise h3"));
        } else {
            focus(".hand-in input");
        }
    }
}

fn focus(selector: &str) -> Option<()> {
    document().query_selector(selector).ok()??.unchecked_into::<web_sys::HtmlElement>().focus().ok()
}

/// On a phone, a verdict or a hint may have come in below the screen.
fn bring_up(answer: NodeRef<Div>) -> Option<()> {
    let answer = answer.try_get_untracked()??;
    let below = answer.get_bounding_client_rect().bottom() - window().inner_height().ok()?.as_f64()?;
    (below > 0.0).then(|| window().scroll_by_with_x_and_y(0.0, below + MARGIN))
}

#[component]
pub(super) fn Attempt(session: Session, at: usize) -> impl IntoView {
    let desk = Desk::new(session, at);
    let exercise = desk.exercise.get_value();
    let title = format!("{}. {}", at + 1, session.progress.read_untracked().homework.kind(at).title());
    let shows_solution = RwSignal::new(false);
    let taps = Memo::new(move |_| desk.work.read().answer.taps.clone());
    let on_tap = move |node: usize| desk.edit(|answer| desk.exercise.get_value().tap(&mut answer.taps, node));
    let answer = NodeRef::new();
    let told = Memo::new(move |_| desk.work.with(|work| (work.checked, work.hinted)));
    let reveal = move |&(checked, hinted): &(bool, bool), before: Option<&(bool, bool)>, _| {
        if checked || before.is_some_and(|before| hinted != before.1) {
            request_animation_frame(move || _ = bring_up(answer));
        }
    };
    Effect::watch(move || told.get(), reveal, false);
    view! {
        <div class="exercise">
            <div class="stack asked">
                <h3 tabindex="-1">{title}</h3>
                <Task exercise=Arc::clone(&exercise) />
            </div>
            <Pictures exercise taps on_tap />
            <div class="stack answer" node_ref=answer>
                <Entry desk />
                <Feedback desk shows_solution />
            </div>
        </div>
        <Show when=move || shows_solution.get()>
            <Solution exercise=desk.exercise.get_value() />
        </Show>
    }
}

/// The fields, and the buttons that check and take back.
#[component]
fn Entry(desk: Desk) -> impl IntoView {
    let (fields, how) = desk.exercise.with_value(|exercise| (exercise.fields(), exercise.how()));
    let field = move |(at, &label): (usize, &&'static str)| {
        let enter = move |text: String| {
            desk.edit(|answer| {
                answer.texts.resize(fields.len(), String::new());
                answer.texts[at] = text;
            });
        };
        let value = move || desk.work.read().answer.texts.get(at).cloned().unwrap_or_default();
        view! { <TextField label placeholder="" value on_input=enter /> }
    };
    let press = move |event: web_sys::KeyboardEvent| {
        if event.key() == "Enter" {
            desk.submit();
        }
    };
    let has_taps = move || !desk.is_right() && !desk.work.read().answer.taps.is_empty();
    view! {
        <p class="aside" class:unneeded=move || desk.is_right()>
            {how}
        </p>
        <fieldset class="row fields" disabled=move || desk.is_right() on:keydown=press>
            {fields.iter().enumerate().map(field).collect_view()}
        </fieldset>
        <div class="row">
            <Button class="primary" enabled=move || desk.action().is_some() on_click=move |()| desk.submit()>
                {move || desk.action().unwrap_or("All done")}
            </Button>
            <Show when=move || fields.is_empty()>
                <Button enabled=has_taps on_click=move |()| desk.edit(|answer| _ = answer.taps.pop())>
                    "Take back"
                </Button>
                <Button enabled=has_taps on_click=move |()| desk.edit(|answer| answer.taps.clear())>
                    "Clear"
                </Button>
            </Show>
        </div>
    }
}

/// The reason, then on request the hint, and then the worked solution.
#[component]
fn Feedback(desk: Desk, shows_solution: RwSignal<bool>) -> impl IntoView {
    let Desk { session, at, work, verdict, .. } = desk;
    let outcome = move || match *verdict.read() {
        Some(Verdict::Right(_)) => "right",
        Some(Verdict::Wrong(_)) => "wrong",
        Some(Verdict::Unfinished(_)) => "unfinished",
        None => "none",
    };
    let is_stuck = Memo::new(move |before: Option<&bool>| {
        before == Some(&true) || work.with(|work| work.checked || work.mistakes > 0 || work.hinted)
    });
    let offers_solution = move || desk.is_right() || work.read().hinted;
    let help = move |()| {
        let (is_right, is_hinted) = (desk.is_right(), work.read().hinted);
        if offers_solution() {
            shows_solution.update(|shows| *shows = !*shows);
        }
        if !is_right {
            session.change_work(at, |work| (work.hinted, work.helped) = (true, is_hinted));
        }
    };
    let label = Memo::new(move |_| match () {
        () if shows_solution.get() => "Hide the solution",
        () if desk.is_right() || work.read().helped => "Show the solution",
        () if work.read().hinted => "Show the solution (no point for this exercise)",
        () => "Hint",
    });
    view! {
        <div class="verdict" data-outcome=outcome>
            <Headline text=move || verdict.read().as_ref().map(Verdict::sentence).unwrap_or_default() />
        </div>
        <div aria-live="polite">
            <Show when=move || work.read().hinted && !desk.is_right()>
                <p class="tip-off">
                    <Sentence text=desk.exercise.get_value().hint() />
                </p>
            </Show>
        </div>
        <Show when=move || is_stuck.get()>
            <p>
                <Button on_click=help>{move || label.get()}</Button>
            </p>
        </Show>
    }
}

#[component]
fn Solution(exercise: Arc<dyn Exercise>) -> impl IntoView {
    let (replay, first) = exercise.solution();
    let step = RwSignal::new(first);
    let section = NodeRef::<leptos::html::Section>::new();
    Effect::new(move || {
        if let Some(section) = section.get() {
            section.scroll_into_view_with_bool(false);
        }
    });
    view! {
        <section class="solution" aria-label="The worked solution" node_ref=section>
            <Player replay=Some(Arc::new(replay)) step on_step=move |to| step.set(to) />
        </section>
    }
}
