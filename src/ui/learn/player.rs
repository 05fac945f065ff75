//! Plays a replay: its pictures, its pseudocode and one sentence a step.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::beside;
use crate::model::lesson::{Picked, Replay};
use crate::ui::builders::browser::{is_for_a_field, target_in, use_interval};
use crate::ui::builders::canvas::Canvas;
use crate::ui::builders::controls::{Button, el, headline, labelled, live, number, redrawn, select, when};
use crate::ui::shell::{App, Exhibit};

const SPEEDS: [(&str, u64); 4] = [("Slow", 3000), ("Normal", 1400), ("Fast", 450), ("Very fast", 80)];

/// Goes through steps with the arrow keys, and with Space plays, unless they are meant for a control.
pub(super) fn use_keys(step: Memo<usize>, go: impl Fn(usize) + 'static, play: impl Fn() + 'static) {
    let keys = window_event_listener(leptos::ev::keydown, move |event: KeyboardEvent| {
        if event.default_prevented()
            || event.alt_key()
            || event.ctrl_key()
            || event.meta_key()
            || is_for_a_field(&event)
            || target_in(&event, ".scroller").is_some()
        {
            return;
        }
        match event.key().as_str() {
            "ArrowLeft" => go(step.get_untracked().saturating_sub(1)),
            "ArrowRight" => go(step.get_untracked() + 1),
            "Home" => go(0),
            "End" => go(usize::MAX),
            " " if target_in(
                &event,
                "button:not([aria-pressed=true], .sign), summary, input[type=checkbox]",
            )
            .is_none() =>
            {
                play();
            }
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || keys.remove());
}

pub(super) fn view(app: App, replay: Signal<Option<Arc<Replay>>>) -> AnyView {
    let last = Memo::new(move |_| replay.get().map_or(0, |replay| replay.steps - 1));
    let step = Memo::new(move |_| app.choices.read().step.min(last.get()));
    let (playing, speed, picked) = (RwSignal::new(false), RwSignal::new(1), RwSignal::<Picked>::new(None));
    let frame = Memo::new(move |_| {
        replay.get().map(|replay| (replay.frame)(step.get().min(replay.steps - 1), picked.get()))
    });
    let set = move |to: usize| {
        picked.set(None);
        app.choose(|choices| choices.step = to.min(last.get_untracked()));
    };
    let go = move |to: usize| {
        playing.set(false);
        set(to);
    };
    let play = move || {
        playing.update(|playing| *playing = !*playing);
        if playing.get_untracked() {
            set((step.get_untracked() + 1) % (last.get_untracked() + 1));
        }
    };
    use_interval(
        move || playing.get().then(|| SPEEDS[speed.get()].1),
        move || match step.get_untracked() + 1 {
            next if next < last.get_untracked() => set(next),
            next => go(next),
        },
    );
    use_keys(step, go, play);
    let figure =
        move || Arc::new(frame.read().as_ref().map(|frame| frame.tree.1.clone()).unwrap_or_default());
    let sentence = move || frame.read().as_ref().map(|frame| frame.sentence.clone()).unwrap_or_default();
    app.offer(move || Exhibit { caption: sentence(), tree: Some(figure()), ..Exhibit::default() });
    let pseudocode = move || {
        let lit = frame.read().as_ref().map(|frame| frame.line);
        let line = |(at, line): (usize, &&'static str)| {
            view! { <li aria-current=(lit == Some(at)).then_some("step")>{*line}</li> }.into_any()
        };
        replay
            .get()
            .map(|replay| replay.pseudocode.iter().enumerate().map(line).collect())
            .unwrap_or_default()
    };
    let transport = el![
        ".row transport",
        Button::new(live(move || if playing.get() { "Pause" } else { "Play" }.to_owned()))
            .class("primary play")
            .does(play),
        Button::sign("‹", "Step back")
            .enabled(move || step.get() > 0)
            .does(move || go(step.get_untracked() - 1)),
        Button::sign("›", "Step forward")
            .enabled(move || step.get() < last.get())
            .does(move || go(step.get_untracked() + 1)),
        el![
            "label.scrubber",
            el!["span", live(move || format!("Step {} of {}", step.get() + 1, last.get() + 1))],
            number("range", move || 0..=last.get(), move || step.get(), go),
        ],
        labelled(
            "Speed",
            select(
                "Speed",
                || SPEEDS.iter().map(|speed| speed.0.to_owned()).collect(),
                move || speed.get(),
                move |at| speed.set(at),
            ),
        ),
    ];
    let title = live(move || frame.read().as_ref().map(|frame| frame.tree.0.clone()).unwrap_or_default());
    el![
        ".fill player",
        transport,
        headline(sentence),
        el![
            ".panels",
            el![".panel", el!["h2", title], Canvas::new("The lesson’s tree", figure).view(app)],
            el![
                ".panel beside",
                el!["ol.pseudocode", redrawn(pseudocode)],
                when(move || frame.read().is_some(), move || beside::view(app, frame, picked)),
            ],
        ],
    ]
}
