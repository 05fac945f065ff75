//! A front beside the tree of its chosen point, or beside the user's own tree.

use std::sync::Arc;

use leptos::prelude::*;

use super::chart::Axes;
use crate::TreeKind;
use crate::bst::SearchTree;
use crate::export::svg::sign;
use crate::model::choices::Mode;
use crate::model::front::{Front, Spot};
use crate::model::words::counted;
use crate::ui::builders::browser::use_interval;
use crate::ui::builders::canvas::{Canvas, Pick};
use crate::ui::builders::controls::{
    Button, check, dimmed, el, headline, keyed, labelled, live, redrawn, select, text, when,
};
use crate::ui::builders::job::Control;
use crate::ui::builders::picker::Picker;
use crate::ui::shell::{App, Exhibit};

/// The sweep along a front takes about this long, and no step of it longer than [`SLOWEST`].
const SWEEP_MILLIS: usize = 14_000;
const SLOWEST: usize = 700;

/// Picks a point of a front, given whether regrets are per key.
type Jump = Arc<dyn Fn(&Front, bool) -> usize>;

#[derive(Clone, Copy)]
struct Explorer {
    app: App,
    front: Memo<Option<Arc<Front>>>,
    per_key: Memo<bool>,
    axes: Memo<Option<Axes>>,
    chosen: Memo<usize>,
    mine: Memo<Option<Spot>>,
    /// Whether the user's tree is the one that is drawn.
    trying: RwSignal<bool>,
    /// The user's earlier trees.
    undo: RwSignal<Vec<Vec<u32>>>,
    playing: RwSignal<bool>,
}

/// Without `tools` there is only the plot, the tree and the sentence.
pub(crate) fn view(app: App, front: Memo<Option<Arc<Front>>>, control: Control, tools: bool) -> AnyView {
    let (per_key, wanted, point, mine) = (
        app.choice(|choices| choices.per_key),
        app.choice(|choices| choices.axes),
        app.choice(|choices| choices.point),
        app.choice(|choices| choices.mine.clone()),
    );
    let even = Memo::new(move |_| front.get().map_or(0, |front| front.most_even(per_key.get())));
    let mine = Memo::new(move |_| {
        let (front, levels) = (front.get()?, mine.get().filter(|_| tools)?);
        (front.kind() == TreeKind::Bst
            && levels.len() == front.keys().len()
            && SearchTree::from_levels(&levels).is_ok())
        .then(|| front.spot(levels))
    });
    let explorer = Explorer {
        app,
        front,
        per_key,
        axes: Memo::new(move |_| front.get().map(|front| Axes::new(&front, wanted.get(), per_key.get()))),
        chosen: Memo::new(move |_| {
            point
                .get()
                .filter(|&point| front.get().is_some_and(|front| point < front.points.len()))
                .unwrap_or_else(|| even.get())
        }),
        mine,
        trying: RwSignal::new(true),
        undo: RwSignal::default(),
        playing: RwSignal::new(false),
    };
    let plot = Memo::new(move |_| {
        front.get().zip(explorer.axes.get()).map(|(front, axes)| axes.plot(&front)).unwrap_or_default()
    });
    let picker = Picker {
        plot,
        chosen: explorer.chosen,
        mine: Memo::new(move |_| Some(explorer.axes.get()?.place(&mine.get()?))),
        describe: Arc::new(move |at| explorer.describe(at).unwrap_or_default()),
        choose: Arc::new(move |at| explorer.choose(at)),
        open: Arc::new(drop),
    };
    let figure = move || {
        front.get().zip(explorer.shown()).map(|(front, spot)| front.figure(&spot.levels)).unwrap_or_default()
    };
    let group_of = move |key: usize| {
        front
            .get()?
            .members()
            .and_then(|members| members.names.get(usize::from(*members.groups.digits().get(key)?)).cloned())
    };
    let canvas = Canvas::new("The chosen tree", figure)
        .detail(move |key| group_of(key).unwrap_or_default())
        .on_pick(move |key, pick| explorer.pick(key, pick));
    app.offer(move || Exhibit {
        caption: explorer.sentence(),
        tree: Some(figure()),
        plot: Some((plot.get(), Some(explorer.chosen.get()))),
        records: front.get().map(|front| ("Front", front.records())).into_iter().collect(),
        stale: control.is_stale(),
        ..Exhibit::default()
    });
    let (left, right) = if tools {
        (explorer.plot_tools(), explorer.tree_tools())
    } else {
        (().into_any(), el!["p.legend", explorer.legend()])
    };
    let panels =
        el![".panels", el![".panel narrow", picker.view(app), left], el![".panel", canvas.view(app), right]];
    dimmed("result", move || control.is_stale(), [headline(move || explorer.sentence()), panels])
}

/// Where the user's tree starts: balanced but for its root, which leaves something to improve.
fn lopsided(count: usize) -> SearchTree {
    SearchTree::from_roots(
        count,
        |keys, parent| if parent.is_none() { count / 8 } else { keys.start.midpoint(keys.end) },
    )
}

impl Explorer {
    fn is_trying(self) -> bool {
        self.trying.get() && self.mine.read().is_some()
    }

    fn shown(self) -> Option<Spot> {
        if self.is_trying() {
            self.mine.get()
        } else {
            self.front.get()?.points.get(self.chosen.get()).cloned()
        }
    }

    fn describe(self, at: usize) -> Option<String> {
        let front = self.front.get()?;
        let texts = front.texts(front.points.get(at)?, self.per_key.get());
        Some(
            front
                .sides
                .iter()
                .zip(texts)
                .map(|(side, text)| format!("{}: {text}", side.0))
                .collect::<Vec<_>>()
                .join(" · "),
        )
    }

    fn sentence(self) -> String {
        let Some((front, spot)) = self.front.get().zip(self.shown()) else { return "\u{a0}".to_owned() };
        let sentence = front.sentence(&spot, self.per_key.get());
        match (self.is_trying(), front.complete, front.points.len()) {
            (true, ..) => format!("In your tree, {sentence} {}", front.standing(&spot)),
            (_, false, found) => format!(
                "{sentence} This front is partial: the search stopped at {}.",
                counted(found, "point")
            ),
            (.., 1) => format!("{sentence} There is no trade-off: one tree is best for all."),
            _ => sentence,
        }
    }

    fn choose(self, at: usize) {
        self.playing.set(false);
        self.go_to(at);
    }

    fn go_to(self, at: usize) {
        if self.trying.get_untracked() {
            self.trying.set(false);
        }
        self.app.choose(|choices| choices.point = Some(at));
    }

    fn pick(self, key: usize, pick: Pick) {
        let Some(front) = self.front.get_untracked() else { return };
        if let Some(mine) = self.mine.get_untracked().filter(|_| self.trying.get_untracked()) {
            let rotated = SearchTree::from_levels(&mine.levels)
                .ok()
                .map(|tree| tree.rotated(key).levels().to_vec())
                .filter(|levels| *levels != mine.levels);
            if rotated.is_some() {
                self.undo.write().push(mine.levels);
                self.app.choose(|choices| choices.mine = rotated);
            }
        } else if let Some(members) = front.members().filter(|_| pick != Pick::Node) {
            if self.app.choices.read_untracked().mode == Mode::Countries {
                self.app.shelve_names();
            }
            self.app.choose(|choices| members.regroup(key, choices));
        }
    }

    fn count(self) -> usize {
        self.front.get().map_or(0, |front| front.points.len())
    }

    fn plot_tools(self) -> AnyView {
        let pause = move || {
            self.playing.get().then(|| (SWEEP_MILLIS / self.count().max(1)).clamp(30, SLOWEST) as u64)
        };
        use_interval(pause, move || match self.chosen.get_untracked() + 1 {
            next if next < untrack(|| self.count()) => self.go_to(next),
            _ => self.playing.set(false),
        });
        let play = move || {
            self.playing.update(|playing| *playing = !*playing);
            if self.playing.get_untracked()
                && self.app.choices.read_untracked().point.is_none_or(|at| at + 1 >= untrack(|| self.count()))
            {
                self.go_to(0);
            }
        };
        let jump = move |label: AnyView, to: Jump| {
            Button::new(label).does(move || {
                if let Some(front) = self.front.get_untracked() {
                    self.choose(to(&front, self.per_key.get_untracked()));
                }
            })
        };
        let names = move || {
            self.front
                .get()
                .map(|front| front.sides.iter().map(|side| side.0.clone()).collect::<Vec<_>>())
                .unwrap_or_default()
        };
        let best_for = move |side: usize| {
            jump(
                live(move || format!("Best for {}", names().get(side).map_or("", String::as_str))),
                Arc::new(move |front, _| front.best_for(side.min(front.sides.len() - 1))),
            )
        };
        let sides = move || self.axes.get().map_or([0, 1], |axes| axes.sides);
        let axis = move |axis: usize, label: &'static str| {
            let set = move |side: usize| {
                let mut sides = untrack(sides);
                if sides[1 - axis] == side {
                    sides.swap(0, 1);
                } else {
                    sides[axis] = side;
                }
                self.app.choose(|choices| choices.axes = sides);
            };
            labelled(label, select(label, names, move || sides()[axis], set))
        };
        let per_key = move || {
            check(
                "Per key",
                move || self.per_key.get(),
                move |on| self.app.choose(|choices| choices.per_key = on),
            )
        };
        el![
            ".row small",
            Button::new(live(move || if self.playing.get() { "Pause" } else { "Play" }.to_owned()))
                .class("primary play")
                .does(play),
            jump(text("Most even"), Arc::new(Front::most_even)),
            jump(text("Least total"), Arc::new(Front::least_total)),
            when(move || self.front.get().is_some_and(|front| front.members().is_some()), per_key),
            el![".row break", keyed(move || 0..names().len(), best_for)],
            when(move || names().len() > 2, move || el![".row break", axis(0, "Across"), axis(1, "Up")]),
        ]
    }

    fn legend(self) -> AnyView {
        redrawn(move || {
            let Some(front) = self.front.get() else { return Vec::new() };
            let entry = |(name, group): (String, usize)| {
                let sign = sign(group, [0.0; 2], 5.0);
                view! {
                    <span class="side">
                        <svg viewBox="-7 -7 14 14" aria-hidden="true" inner_html=sign></svg>
                        {name}
                    </span>
                }
                .into_any()
            };
            front.legend().into_iter().map(entry).collect()
        })
    }

    fn tree_tools(self) -> AnyView {
        let start = move || {
            self.playing.set(false);
            self.trying.set(true);
            if let Some(front) = self.front.get_untracked().filter(|_| self.mine.read_untracked().is_none()) {
                self.undo.set(Vec::new());
                self.app
                    .choose(|choices| choices.mine = Some(lopsided(front.keys().len()).levels().to_vec()));
            }
        };
        let undo = move || {
            if let Some(levels) = self.undo.write().pop() {
                self.app.choose(|choices| choices.mine = Some(levels));
            }
        };
        let has_mine = move || self.mine.read().is_some();
        let game = move || {
            let label = live(move || {
                if self.is_trying() {
                    "Done"
                } else if has_mine() {
                    "Back to your tree"
                } else {
                    "Beat the front"
                }
                .to_owned()
            });
            let toggle = move || {
                if untrack(|| self.is_trying()) {
                    self.app.choose(|choices| choices.mine = None);
                } else {
                    start();
                }
            };
            let undo = move || {
                Button::new(text("Undo rotation")).enabled(move || !self.undo.read().is_empty()).does(undo)
            };
            el![".row", when(move || self.is_trying(), undo), Button::new(label).does(toggle)]
        };
        let hint = move || match self.front.get().is_some_and(|front| front.members().is_some()) {
            _ if self.is_trying() => "Click a node to rotate it above its parent.",
            true => {
                "Regret is what a group pays beyond a tree of its own. Click a key on the strip to change \
                 its group."
            }
            false => "Regret is what a scenario pays beyond its own best tree.",
        };
        el![
            ".small",
            el![
                ".row spread",
                el!["p.legend", self.legend()],
                when(move || self.front.get().is_some_and(|front| front.kind() == TreeKind::Bst), game,),
            ],
            el!["p.aside", live(move || hint().to_owned())],
        ]
    }
}
