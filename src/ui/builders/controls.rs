//! Buttons, menus and fields. Each takes its closures boxed, so that it is compiled once.

use std::ops::RangeInclusive;
use std::sync::Arc;

use leptos::prelude::*;

use super::browser::use_lasting;

/// A value that is read reactively.
pub(crate) type Getter<T> = Arc<dyn Fn() -> T + Send + Sync>;
pub(crate) type Setter<T> = Arc<dyn Fn(T) + Send + Sync>;

/// Builds a view anew whenever `value` changes, and at no other time.
pub(crate) fn switch<T: Clone + PartialEq + Send + Sync + 'static>(
    value: impl Fn() -> T + Send + Sync + 'static,
    build: impl Fn(T) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let value = Memo::new(move |_| value());
    let turn = Memo::new(move |before: Option<&usize>| value.with(|_| before.map_or(0, |turn| turn + 1)));
    keyed(move || turn.with(|&turn| turn..turn + 1), move |_| build(value.get()))
}

/// One view for each number in a range. A view stays for as long as its number does.
pub(crate) fn keyed(
    range: impl Fn() -> std::ops::Range<usize> + Send + Sync + 'static,
    build: impl Fn(usize) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn erased(
        range: Getter<std::ops::Range<usize>>,
        build: Arc<dyn Fn(usize) -> AnyView + Send + Sync>,
    ) -> AnyView {
        view! { <For each=move || range() key=|&at| at children=move |at| untrack(|| build(at)) /> }
            .into_any()
    }
    erased(Arc::new(range), Arc::new(build))
}

pub(crate) fn when(
    shown: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    keyed(move || 0..usize::from(shown()), move |_| build())
}

/// Text that follows `text`.
pub(crate) fn live(text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    fn erased(text: Getter<String>) -> AnyView {
        (move || text()).into_any()
    }
    erased(Arc::new(text))
}

/// Views without state of their own, redrawn whenever what they read changes.
pub(crate) fn redrawn(build: impl Fn() -> Vec<AnyView> + Send + Sync + 'static) -> AnyView {
    fn erased(build: Getter<Vec<AnyView>>) -> AnyView {
        (move || build()).into_any()
    }
    erased(Arc::new(build))
}

pub(crate) fn text(text: impl Into<String>) -> AnyView {
    text.into().into_any()
}

/// An element that has only a class. `name` is a tag, a tag and its classes as in `p.note wide`, or
/// the classes of a `div` as in `.row`.
pub(crate) fn el(name: &'static str, children: impl Into<Vec<AnyView>>) -> AnyView {
    fn erased(name: &'static str, children: Vec<AnyView>) -> AnyView {
        let (tag, class) = name.split_once('.').map_or((name, None), |(tag, class)| (tag, Some(class)));
        leptos::html::custom(if tag.is_empty() { "div" } else { tag }).class(class).child(children).into_any()
    }
    erased(name, children.into())
}

/// [`el()`] with its children listed after its name.
macro_rules! element {
    ($name:literal $(, $child:expr)* $(,)?) => {
        $crate::ui::builders::controls::el($name, [$($child),*])
    };
}
pub(crate) use element as el;

/// An element with fixed text.
pub(crate) fn say(name: &'static str, words: impl Into<String>) -> AnyView {
    el(name, [text(words)])
}

/// The sentence that says what a view shows. Screen readers announce it when it changes.
pub(crate) fn headline(sentence: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    let sentence = live(sentence);
    view! {
        <p class="headline" role="status">
            {sentence}
        </p>
    }
    .into_any()
}

pub(crate) fn problem(message: impl Fn() -> Option<String> + Send + Sync + 'static) -> AnyView {
    switch(message, |message| {
        message
            .map(|message| {
                view! {
                    <p class="problem" role="alert">
                        {message}
                    </p>
                }
            })
            .into_any()
    })
}

/// A region that is dimmed while what it shows is out of date.
pub(crate) fn dimmed(
    class: &'static str,
    stale: impl Fn() -> bool + Send + Sync + 'static,
    children: impl Into<Vec<AnyView>>,
) -> AnyView {
    let (stale, children): (_, Vec<AnyView>) = (Memo::new(move |_| stale()), children.into());
    view! {
        <div class=class class:dim=use_lasting(stale) data-stale=move || stale.get().to_string()>
            {children}
        </div>
    }
    .into_any()
}

/// A part that is folded away until it is asked for.
pub(crate) fn folded(summary: &'static str, children: impl Into<Vec<AnyView>>) -> AnyView {
    el("details", [say("summary", summary), el(".folded", children)])
}

/// A table whose first row and first column are headings.
pub(crate) fn table(label: &str, rows: Vec<Vec<AnyView>>) -> AnyView {
    let row = |(at, cells): (usize, Vec<AnyView>)| {
        el(
            "tr",
            cells
                .into_iter()
                .enumerate()
                .map(|(column, cell)| el(if at == 0 || column == 0 { "th" } else { "td" }, [cell]))
                .collect::<Vec<_>>(),
        )
    };
    scroller(
        label,
        el("table.figures", [el("tbody", rows.into_iter().enumerate().map(row).collect::<Vec<_>>())]),
    )
}

/// A region that can be scrolled from the keyboard.
pub(crate) fn scroller(label: &str, contents: AnyView) -> AnyView {
    view! {
        <div class="scroller" role="group" tabindex="0" aria-label=label.to_owned()>
            {contents}
        </div>
    }
    .into_any()
}

pub(crate) struct Button {
    label: AnyView,
    name: Option<&'static str>,
    class: Option<&'static str>,
    enabled: Getter<bool>,
    pressed: Getter<Option<bool>>,
}

impl Button {
    pub fn new(label: AnyView) -> Self {
        Self { label, name: None, class: None, enabled: Arc::new(|| true), pressed: Arc::new(|| None) }
    }

    /// A button whose label is a sign, and whose name is read out and shown on hover.
    pub fn sign(sign: &'static str, name: &'static str) -> Self {
        Self { name: Some(name), ..Self::new(text(sign)).class("sign") }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class: Some(class), ..self }
    }

    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Arc::new(enabled), ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Arc::new(move || Some(pressed())), ..self }
    }

    pub fn does(self, action: impl Fn() + 'static) -> AnyView {
        self.erased(Box::new(action))
    }

    /// It is never `disabled`, which would drop the keyboard's focus when it turns off.
    fn erased(self, action: Box<dyn Fn()>) -> AnyView {
        let Self { label, name, class, enabled, pressed } = self;
        let allowed = Arc::clone(&enabled);
        let (off, pressed) =
            (move || (!enabled()).then_some("true"), move || pressed().map(|pressed| pressed.to_string()));
        let click = move |_| {
            if allowed() {
                action();
            }
        };
        view! {
            <button
                type="button"
                class=class
                aria-label=name
                title=name
                aria-disabled=off
                aria-pressed=pressed
                on:click=click
            >
                {label}
            </button>
        }
        .into_any()
    }
}

pub(crate) fn button(label: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    Button::new(text(label)).does(action)
}

/// A row of buttons of which one is pressed.
pub(crate) fn segments<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: &[(T, &'static str)],
    get: impl Fn() -> T + Copy + Send + Sync + 'static,
    set: impl Fn(T) + Copy + 'static,
) -> AnyView {
    let buttons: Vec<AnyView> = options
        .iter()
        .map(|&(value, name)| {
            Button::new(text(name)).pressed(move || get() == value).does(move || set(value))
        })
        .collect();
    view! {
        <div class="segments" role="group" aria-label=label>
            {buttons}
        </div>
    }
    .into_any()
}

/// A menu of names, of which the one at `get` is chosen.
pub(crate) fn select(
    label: impl Into<String>,
    names: impl Fn() -> Vec<String> + Send + Sync + 'static,
    get: impl Fn() -> usize + Send + Sync + 'static,
    set: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn erased(label: String, names: Getter<Vec<String>>, get: Getter<usize>, set: Setter<usize>) -> AnyView {
        let (menu, names) = (NodeRef::<leptos::html::Select>::new(), Memo::new(move |_| names()));
        let changed = Trigger::new();
        let option = move |at: usize| {
            let get = Arc::clone(&get);
            // A choice may be refused, or move its name to another place in the list.
            let chosen = move || {
                changed.track();
                get() == at
            };
            view! { <option prop:selected=chosen>{move || names.with(|names| names.get(at).cloned())}</option> }.into_any()
        };
        let change = move |_| {
            if let Some(menu) = menu.get_untracked() {
                set(menu.selected_index().max(0) as usize);
            }
            changed.notify();
        };
        view! {
            <select node_ref=menu aria-label=label on:change=change>
                {keyed(move || 0..names.with(Vec::len), option)}
            </select>
        }
        .into_any()
    }
    erased(label.into(), Arc::new(names), Arc::new(get), Arc::new(set))
}

pub(crate) fn labelled(label: impl Into<String>, control: AnyView) -> AnyView {
    el("label", [say("span", label), control])
}

pub(crate) fn check(
    label: impl Into<String>,
    get: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    let (get, set): (Getter<bool>, Setter<bool>) = (Arc::new(get), Arc::new(set));
    let tick = view! {
        <input
            type="checkbox"
            prop:checked=move || get()
            on:change=move |event| set(event_target_checked(&event))
        />
    };
    el("label.check", [tick.into_any(), say("span", label)])
}

/// A field for one line of text, or for several.
pub(crate) fn field(
    lines: usize,
    hint: &'static str,
    get: impl Fn() -> String + Send + Sync + 'static,
    set: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    fn erased(lines: usize, hint: &'static str, get: Getter<String>, set: Setter<String>) -> AnyView {
        let (value, input) = (move || get(), move |event| set(event_target_value(&event)));
        if lines == 1 {
            view! {
                <input
                    type="text"
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    placeholder=hint
                    prop:value=value
                    on:input=input
                />
            }
            .into_any()
        } else {
            view! { <textarea rows=lines spellcheck="false" placeholder=hint prop:value=value on:input=input></textarea> }.into_any()
        }
    }
    erased(lines, hint, Arc::new(get), Arc::new(set))
}

/// A whole number, typed or with `kind` "range" slid. A typed one may lie outside the range, for the
/// caller to refuse in its own words.
pub(crate) fn number(
    kind: &'static str,
    range: impl Fn() -> RangeInclusive<usize> + Send + Sync + 'static,
    get: impl Fn() -> usize + Send + Sync + 'static,
    set: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn erased(
        kind: &'static str,
        range: Getter<RangeInclusive<usize>>,
        get: Getter<usize>,
        set: Setter<usize>,
    ) -> AnyView {
        let (field, shown) = (NodeRef::<leptos::html::Input>::new(), Arc::clone(&get));
        // A slider clamps its value, so the range must be set first.
        Effect::new(move || {
            let (range, value) = (range(), get());
            if let Some(field) = field.get() {
                field.set_min(&range.start().to_string());
                field.set_max(&range.end().to_string());
                field.set_value(&value.to_string());
            }
        });
        let input = move |event| {
            if let Ok(value) = event_target_value(&event).parse() {
                set(value);
            }
        };
        let restore = move |_| {
            if let Some(field) = field.get_untracked() {
                field.set_value(&untrack(&*shown).to_string());
            }
        };
        view! { <input node_ref=field type=kind on:input=input on:change=restore /> }.into_any()
    }
    erased(kind, Arc::new(range), Arc::new(get), Arc::new(set))
}
