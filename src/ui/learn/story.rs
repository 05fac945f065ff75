//! The guided story, in six live pictures of the letter table.

use std::sync::Arc;

use leptos::prelude::*;
use robust_trees_core::job::Solve;
use robust_trees_core::job::fronts::OfScenarios;
use robust_trees_core::project::Preset;
use robust_trees_core::{Metric, Table};
use robust_trees_model::explorer::scene::Focus;
use robust_trees_model::explorer::steering::Change;
use robust_trees_model::explorer::verdict::verdict;
use robust_trees_model::saved::choices::{Lesson, Route, Shown, put_or_swap};
use robust_trees_model::wording::nouns::Nouns;
use robust_trees_model::wording::terms::Terms;

use super::keys::use_step_keys;
use crate::ui::jobs::{JobProgress, use_job};
use crate::ui::parts::{Button, Headline, Labelled, Menu, Segments, TreeCanvas};
use crate::ui::state::{Exhibit, use_app};
use crate::ui::widgets::{
    Bars, Ceilings, FrontExplorer, MetricSwitch, ViewLink, shaded_tree, use_scenario_front, use_scene,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Chapter {
    OwnTree,
    Regret,
    Metrics,
    OneForAll,
    TradeOff,
    Steering,
}

/// Each with its title and its text.
const CHAPTERS: [(Chapter, &str, &str); 6] = [
    (
        Chapter::OwnTree,
        "One language has a best tree",
        "To find a letter, start at the top and go left or right by the alphabet. Each node on the way is \
         one comparison. So common letters, which are bluer here, should be near the top. Point at a letter to \
         see its path.",
    ),
    (
        Chapter::Regret,
        "Another language does worse in it",
        "The tree is the same, but now the blue letters are the common ones of another language. Some of them lie \
         deep. Regret = cost in this tree − cost in the language’s own best tree.",
    ),
    (
        Chapter::Metrics,
        "Three ways to say “worst”",
        "Now ten languages share one tree. We judge the tree by the language that does worst. That can mean the \
         highest cost, the highest ratio or the highest regret. Each may pick a different language.",
    ),
    (
        Chapter::OneForAll,
        "One tree for all",
        "One tree makes the worst case as small as possible. It is usually not the best tree for any single \
         language. Switch between the two trees, and watch the bars become more even.",
    ),
    (
        Chapter::TradeOff,
        "Fairness is a trade\u{2011}off",
        "Two languages have no single best tree. Each dot is a tree in which one language can only gain if the \
         other loses. These dots are called the Pareto front. Drag along it.",
    ),
    (
        Chapter::Steering,
        "You choose who pays",
        "Now all ten languages share the tree again. Drag the handle on a bar to set a ceiling: the most that this \
         language may pay. Pull Finnish to the left, and watch the other bars grow.",
    ),
];

/// What the reader has set. It lasts from chapter to chapter, and is not saved.
#[derive(Clone, Copy)]
struct Setting {
    chapter: Memo<Chapter>,
    letters: StoredValue<Arc<Table>>,
    /// The language that the tree is made for, and the one that suffers in it.
    languages: RwSignal<[usize; 2]>,
    metric: RwSignal<Metric>,
    for_all: RwSignal<bool>,
}

impl Setting {
    fn names(self) -> Vec<String> {
        self.letters.read_value().scenarios().to_vec()
    }

    fn set_language(self, side: usize, language: usize) {
        put_or_swap(&mut *self.languages.write(), side, language);
    }
}

#[component]
pub(super) fn Story() -> impl IntoView {
    const LAST: usize = CHAPTERS.len() - 1;
    let app = use_app();
    let step = app.choice(|choices| choices.step.min(LAST));
    let letters = Arc::new(Preset::Letters.table());
    let place = |language: &str| letters.scenarios().iter().position(|name| name == language).unwrap_or(0);
    let setting = Setting {
        chapter: Memo::new(move |_| CHAPTERS[step.get()].0),
        languages: RwSignal::new(["Finnish", "English"].map(place)),
        letters: StoredValue::new(letters),
        metric: RwSignal::new(Metric::Ratio),
        for_all: RwSignal::new(true),
    };
    let go = move |to: usize| {
        app.choose(|choices| {
            if std::mem::replace(&mut choices.step, to.min(LAST)) != choices.step {
                choices.point = None;
            }
        });
    };
    let next = move || match step.get_untracked() {
        LAST => app.choose(|choices| choices.start_lesson(Lesson::Huffman)),
        step => go(step + 1),
    };
    use_step_keys(step, go, next);
    view! {
        <div class="story">
            <div class="words">
                <p class="aside">{move || format!("{} of {}", step.get() + 1, CHAPTERS.len())}</p>
                <h2>{move || CHAPTERS[step.get()].1}</h2>
                <p>{move || CHAPTERS[step.get()].2}</p>
                <Controls setting />
                <div class="row">
                    <Button enabled=move || step.get() != 0 on_click=move |()| go(step.get() - 1)>
                        "Back"
                    </Button>
                    <Button class="primary" on_click=move |()| next()>
                        {move || if step.get() == LAST { "On to the algorithms" } else { "Next" }}
                    </Button>
                </div>
                <Show when=move || step.get() == LAST>
                    <p>
                        <ViewLink to=Route::Practice>"Or try it yourself in Practice"</ViewLink>
                    </p>
                </Show>
            </div>
            <Show
                when=move || setting.chapter.get() == Chapter::TradeOff
                fallback=move || view! { <Trees setting /> }
            >
                <TradeOff setting />
            </Show>
        </div>
    }
}

/// What the present chapter lets the reader change.
#[component]
fn Controls(setting: Setting) -> impl IntoView {
    let Setting { chapter, metric, for_all, .. } = setting;
    let is = move |wanted: Chapter| chapter.get() == wanted;
    view! {
        <div class="stack">
            <Show when=move || is(Chapter::OwnTree) || is(Chapter::Regret) || is(Chapter::Metrics)>
                <LanguageMenu setting side=0 label="The tree for" />
            </Show>
            <Show when=move || is(Chapter::Regret)>
                <LanguageMenu setting side=1 label="Used by" />
            </Show>
            <Show when=move || is(Chapter::OneForAll)>
                <Segments
                    label="Tree"
                    options=vec![(false, "For one"), (true, "For all ten")]
                    value=for_all
                    on_change=move |on| for_all.set(on)
                />
            </Show>
            <Show when=move || is(Chapter::Metrics) || is(Chapter::OneForAll)>
                <MetricSwitch value=metric on_change=move |chosen| metric.set(chosen) />
            </Show>
            <Show when=move || is(Chapter::Metrics)>
                <p class="aside">{move || Terms::new(Nouns::LETTERS).meaning(metric.get())}</p>
            </Show>
            <Show when=move || is(Chapter::TradeOff)>
                <LanguageMenu setting side=0 label="Between" />
                <LanguageMenu setting side=1 label="And" />
            </Show>
        </div>
    }
}

#[component]
fn LanguageMenu(setting: Setting, side: usize, label: &'static str) -> impl IntoView {
    view! {
        <Labelled label>
            <Menu
                label
                names=setting.names()
                value=move || setting.languages.get()[side]
                on_change=move |language| setting.set_language(side, language)
            />
        </Labelled>
    }
}

/// The picture of all chapters but that on the trade-off.
#[component]
fn Trees(setting: Setting) -> impl IntoView {
    let app = use_app();
    let is_steering = Memo::new(move |_| setting.chapter.get() == Chapter::Steering);
    let steered = RwSignal::new(Solve::new(setting.letters.get_value()));
    let request = Memo::new(move |_| {
        let plain = || Solve::new(setting.letters.get_value()).with_metric(setting.metric.get());
        Some(if is_steering.get() { steered.get() } else { plain() })
    });
    let steer = move |Change { scenario, most, start }| {
        let steered = &mut *steered.write();
        steered.ceilings.retain(|(other, _)| *other != scenario);
        steered.ceilings.extend(most.map(|most| (scenario, most)));
        steered.start = start;
    };
    let run = use_job(move || request.get());
    let ceilings = Ceilings {
        request,
        control: run.control,
        on_change: Callback::new(steer),
        on_cancel: Callback::new(|()| ()),
        on_end: Callback::new(|()| ()),
    };
    let focus = Memo::new(move |_| {
        let [own, other] = setting.languages.get().map(|language| setting.names().swap_remove(language));
        let (shown, pinned) = match setting.chapter.get() {
            Chapter::OwnTree => (Shown::Own, Some(own.clone())),
            Chapter::Regret => (Shown::Own, Some(other)),
            Chapter::OneForAll if setting.for_all.get() => (Shown::Best, None),
            Chapter::Steering => (Shown::Best, None),
            _ => (Shown::Own, None),
        };
        Focus { own, pinned, ..Focus::on(shown) }
    });
    let scene = use_scene(run, Signal::default(), focus);
    let figure = shaded_tree(scene);
    let sentence = move || scene.read().as_ref().map(verdict).unwrap_or_default();
    app.offer(Some(run.control), move || Exhibit {
        caption: sentence(),
        tree: Some(figure.get()),
        ..Exhibit::default()
    });
    let show_own_tree = move |language: String| {
        setting.for_all.set(false);
        if let Some(at) = setting.names().iter().position(|name| *name == language) {
            setting.set_language(0, at);
        }
    };
    view! {
        <div class="fill">
            <Headline text=sentence />
            <JobProgress control=run.control />
            <div class="drawing">
                <TreeCanvas label="The tree" figure pointed=app.pointed />
            </div>
            <Show when=move || matches!(setting.chapter.get(), Chapter::Metrics | Chapter::OneForAll)>
                <Bars scene on_click=show_own_tree />
            </Show>
            <Show when=move || is_steering.get()>
                <Bars scene on_click=|_| () ceilings />
            </Show>
        </div>
    }
}

#[component]
fn TradeOff(setting: Setting) -> impl IntoView {
    let run = use_job(move || {
        let names = setting.names();
        let pair = setting.languages.get().map(|language| names[language].as_str());
        Some(OfScenarios(Solve::new(setting.letters.read_value().select(&pair).ok()?)))
    });
    let with_marks = use_scenario_front(run);
    let front = Memo::new(move |_| with_marks.get().map(|front| Arc::new(front.without_marks())));
    view! {
        <div class="fill">
            <JobProgress control=run.control />
            <FrontExplorer front control=run.control plain=true />
        </div>
    }
}
