//! From the user's wishes to ceilings. A wish that may be out of reach waits for the search that says whether it is.

use leptos::prelude::*;
use robust_trees_core::Metric;
use robust_trees_core::job::{Job, Least, Lowest, Solve};
use robust_trees_model::explorer::ceilings::ceiling_in_words;
use robust_trees_model::explorer::request::ceiling_of;
use robust_trees_model::explorer::scene::Scene;
use robust_trees_model::explorer::steering::{Change, Handle, Wish};
use robust_trees_model::wording::words::name;

use crate::ui::jobs::{Control, Run, Status, use_job};
use crate::ui::parts::browser::use_changes;

const NO_LOWEST: &str =
    "The ceiling was not changed, because nothing was found that meets the other ceilings.";

/// The ceilings, wherever a view keeps them.
#[derive(Clone, Copy)]
pub(crate) struct Ceilings {
    /// The present request. Its ceilings may be newer than the scene's.
    pub request: Memo<Option<Solve>>,
    /// The job that answers it.
    pub control: Control,
    /// Sets one, or lifts it.
    pub on_change: Callback<Change>,
    /// Runs when the browser has taken a gesture away, once its ceiling is put back.
    pub on_cancel: Callback<()>,
    /// Runs when one gesture is over.
    pub on_end: Callback<()>,
}

#[derive(Clone)]
struct Waiting {
    scenario: String,
    wish: Wish,
    /// A wish lapses if the table, the metric or a ceiling changes, unless an earlier wish did that.
    asked_of: Solve,
    /// A handle is seen to stop, but a typed number that is not taken needs a word.
    was_typed: bool,
    /// Whether its gesture is over, so that the step for Undo ends with it.
    ends_gesture: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Steering {
    scene: Memo<Option<Scene>>,
    ceilings: Option<Ceilings>,
    /// The metric of the bars, and the ceilings that are shown on them.
    pub metric: Signal<Metric>,
    held: Signal<Vec<(String, f64)>>,
    /// The scenario that the pointer or the keyboard is on.
    pub active: RwSignal<Option<String>>,
    /// Why a ceiling was not taken, with the request of that moment.
    refusal: RwSignal<Option<(String, Option<Solve>)>>,
    waiting: RwSignal<Vec<Waiting>>,
    /// How low the first waiting scenario can go, or else the active one.
    search: Memo<Option<Least>>,
    least: Run<Least>,
}

/// Asks something of a scenario's handle, if that can move now.
fn with_handle<T>(
    scene: Memo<Option<Scene>>,
    ceilings: Option<Ceilings>,
    scenario: &str,
    ask: impl FnOnce(&Handle) -> T,
) -> Option<T> {
    let (present, answer) = (ceilings?.request.get()?, scene.get()?.answer);
    Handle::new(answer, present, scenario).as_ref().map(ask)
}

impl Steering {
    pub fn new(scene: Memo<Option<Scene>>, ceilings: Option<Ceilings>) -> Self {
        let (active, waiting) = (RwSignal::new(None), RwSignal::new(Vec::<Waiting>::new()));
        let search = Memo::new(move |_| {
            let first = waiting.read().first().map(|first| first.scenario.clone());
            with_handle(scene, ceilings, &first.or_else(|| active.get())?, Handle::search)?
        });
        let least = use_job(move || {
            let Least(request, scenario) = search.get()?;
            let start = untrack(|| with_handle(scene, ceilings, &scenario, Handle::start));
            Some(Least(request.with_start(start.flatten()), scenario))
        });
        let held = move || {
            let (present, answered) = (ceilings?.request.get(), scene.get()?.answer.question.request.clone());
            let present = present.filter(|present| present.has_problem_of(&answered));
            Some(present.map_or_else(|| answered.ceilings.clone(), |present| present.ceilings))
        };
        let steering = Self {
            scene,
            ceilings,
            metric: use_changes(move || {
                scene.read().as_ref().map(|scene| scene.question().metric()).unwrap_or_default()
            }),
            held: use_changes(move || held().unwrap_or_default()),
            active,
            refusal: RwSignal::new(None),
            waiting,
            search,
            least,
        };
        Effect::new(move || {
            least.control.status.track();
            steering.held.track();
            untrack(|| steering.grant_what_is_due());
        });
        if let Some(ceilings) = ceilings {
            Effect::new(move || {
                let present = ceilings.request.get();
                steering
                    .refusal
                    .maybe_update(|refusal| refusal.take_if(|(_, request)| *request != present).is_some());
            });
            ceilings.control.on_stop(move || steering.drop_wishes());
        }
        steering
    }

    pub fn is_offered(self) -> bool {
        self.ceilings.is_some()
    }

    pub fn ceiling_of(self, scenario: &str) -> Option<f64> {
        ceiling_of(&self.held.read(), scenario)
    }

    /// Where a scenario's handle is: at the figure that it waits for, or at its ceiling.
    pub fn position_of(self, scenario: &str) -> Option<f64> {
        match self.waiting.read().iter().rfind(|waiting| waiting.scenario == scenario) {
            Some(&Waiting { wish: Wish::AtMost(most), .. }) => Some(most),
            _ => self.ceiling_of(scenario),
        }
    }

    /// The scenario whose wish waits for a search.
    pub fn awaited(self) -> Option<String> {
        self.waiting.read().first().map(|first| first.scenario.clone())
    }

    /// The least that a scenario can reach under the other ceilings, once a search has ended.
    pub fn stop_of(self, scenario: &str) -> Option<f64> {
        let lowest = self.lowest(scenario)?;
        with_handle(self.scene, self.ceilings, scenario, |handle| handle.stop(Some(&lowest)))
    }

    /// Whether the search for this scenario has ended, with a tree or without.
    fn is_searched(self, scenario: &str) -> bool {
        let asked = self.search.read();
        let Some(Least(asked, _)) = asked.as_ref().filter(|asked| asked.1 == scenario) else { return false };
        self.least.answer.get().is_some_and(|reply| {
            let Least(answered, name) = &*reply.request;
            name == scenario && answered.ceilings == asked.ceilings && answered.has_problem_of(asked)
        })
    }

    fn lowest(self, scenario: &str) -> Option<Lowest> {
        self.is_searched(scenario).then(|| self.least.answer.get()?.response.clone())?
    }

    pub fn ask(self, scenario: String, wish: Wish) {
        self.queue(scenario, wish, false);
    }

    /// As a step of its own for Undo.
    pub fn ask_in_one_step(self, scenario: String, wish: Wish) {
        self.end_gesture();
        self.queue(scenario, wish, true);
        self.end_gesture();
    }

    fn queue(self, scenario: String, wish: Wish, was_typed: bool) {
        let asked_of = match self.current_request(&scenario) {
            Ok(request) => request,
            Err(refusal) => return self.set_refusal(Some(refusal)),
        };
        self.set_refusal(None);
        self.waiting.update(|waiting| {
            waiting.retain(|other| other.scenario != scenario || other.ends_gesture);
            waiting.push(Waiting { scenario, wish, asked_of, was_typed, ends_gesture: false });
        });
        untrack(|| self.grant_what_is_due());
    }

    /// Goes through the wishes in order, as far as the first that must wait.
    fn grant_what_is_due(self) {
        let Some(ceilings) = self.ceilings else { return };
        while let Some(Waiting { scenario, wish, asked_of, was_typed, ends_gesture }) =
            self.waiting.get().into_iter().next()
        {
            let has_ended =
                self.is_searched(&scenario) || matches!(self.least.control.status.get(), Status::Failed(_));
            let has_lapsed = !ceilings.request.get().is_some_and(|present| present.is_related_to(&asked_of));
            let lowest = self.lowest(&scenario);
            let decide = |handle: &Handle| {
                (has_ended || !handle.needs_search(wish)).then(|| handle.grant(wish, lowest.as_ref()))
            };
            let decision = with_handle(self.scene, self.ceilings, &scenario, decide).filter(|_| !has_lapsed);
            if decision == Some(None) {
                return;
            }
            self.waiting.write().remove(0);
            if decision.is_some() && wish == Wish::Lowest && lowest.is_none() && self.has_others(&scenario) {
                self.set_refusal(Some(NO_LOWEST.to_owned()));
            } else if let Some(change) = decision.flatten() {
                let refusal = self.why_not(wish, &change).filter(|_| was_typed);
                ceilings.on_change.run(change);
                if refusal.is_some() {
                    self.set_refusal(refusal);
                }
                if let Some(present) = self.present_request() {
                    self.waiting.write().iter_mut().for_each(|later| later.asked_of = present.clone());
                }
            }
            if ends_gesture {
                ceilings.on_end.run(());
            }
        }
    }

    /// Forgets the waiting wishes, since granting one would start another search.
    fn drop_wishes(self) {
        self.waiting.set(Vec::new());
        self.end_gesture();
    }

    /// Why a ceiling was not taken. It goes with the next change of the table, the metric or a ceiling.
    pub fn refusal(self) -> Option<String> {
        self.refusal.get().map(|(reason, _)| reason)
    }

    pub fn set_refusal(self, reason: Option<String>) {
        self.refusal.set(reason.map(|reason| (reason, self.present_request())));
    }

    /// The present request, or why a handle cannot move: its figures are for another table or metric.
    pub fn current_request(self, scenario: &str) -> Result<Solve, String> {
        let request =
            untrack(|| with_handle(self.scene, self.ceilings, scenario, |_| self.present_request()));
        request
            .flatten()
            .ok_or_else(|| "The ceiling was not changed, because the figures were out of date.".to_owned())
    }

    fn present_request(self) -> Option<Solve> {
        self.ceilings?.request.get_untracked()
    }

    fn why_not(self, wish: Wish, change: &Change) -> Option<String> {
        let (Wish::AtMost(wished), Some(most)) = (wish, change.most) else { return None };
        let (scenario, least) = (name(&change.scenario), ceiling_in_words(self.metric.get(), most));
        let cause = if self.has_others(&change.scenario) { " under the other ceilings" } else { "" };
        (most > wished).then(|| format!("{scenario} cannot go that low{cause}, so its ceiling is {least}."))
    }

    /// Whether any other scenario has a ceiling.
    fn has_others(self, scenario: &str) -> bool {
        self.present_request()
            .is_some_and(|request| request.ceilings.iter().any(|(other, _)| other != scenario))
    }

    /// The change that would put a scenario's ceiling back as it is now.
    pub fn as_it_is(self, scenario: String) -> Change {
        let start = self.present_request().and_then(|request| request.start);
        Change { most: untrack(|| self.ceiling_of(&scenario)), scenario, start }
    }

    pub fn put_back(self, change: Change) {
        self.waiting.write().retain(|waiting| waiting.ends_gesture);
        // Behind an earlier gesture that still waits, this one has changed nothing yet.
        if let Some(ceilings) = self.ceilings.filter(|_| self.waiting.read_untracked().is_empty()) {
            ceilings.on_change.run(change);
            ceilings.on_cancel.run(());
        }
    }

    /// It may be called after the bars have gone, since removing a handle takes its focus.
    pub fn end_gesture(self) {
        let must_wait = self
            .waiting
            .try_update_untracked(|waiting| waiting.last_mut().map(|last| last.ends_gesture = true));
        if let Some(ceilings) = self.ceilings.filter(|_| must_wait.flatten().is_none()) {
            ceilings.on_end.try_run(());
        }
    }
}
