//! Every request, and all that the page makes of its response, on tables at the edge of what can be typed.
//!
//! A request either fails with a message or gives something that can be shown. Neither may panic.

use std::sync::Arc;

use proptest::prelude::*;
use robust_trees_core::huffman::Base;
use robust_trees_core::job::fronts::OfScenarios;
use robust_trees_core::job::limits::Limits;
use robust_trees_core::job::{Job, Solve, Trace};
use robust_trees_core::theory::{Formulation, Model};
use robust_trees_core::{Budget, Metric, Misses, Problem, Rules, Scaling, Table, TreeKind, Unused};

use crate::explorer::remarks::remarks;
use crate::explorer::scene::{Focus, Scene};
use crate::explorer::track::Track;
use crate::explorer::{bars, cards, course, explanation, finding, limits, picture, records, verdict};
use crate::export::{diagram, text, tree};
use crate::fairness::chart;
use crate::fairness::front::Front;
use crate::layout::Figure;
use crate::lesson::{self, Replay};
use crate::saved::choices::{Branches, Shown};
use crate::wording::terms::Terms;

const WEIGHTS: [f64; 8] = [0.0, 0.0, 0.0, 1.0, 1.0, 7.0, 1e-9, 4.0 / 9.0];
const CEILINGS: [f64; 6] = [-1.0, 0.0, 1e-9, 1.0, 1.5, 1e100];

/// The weights of the keys and of the gaps. Either half is often all zeros.
fn scenario(keys: usize) -> impl Strategy<Value = [Vec<f64>; 2]> {
    [keys, keys + 1].map(|count| {
        let weights = prop::collection::vec(prop::sample::select(&WEIGHTS[..]), count);
        prop_oneof![1 => Just(vec![0.0; count]), 3 => weights]
    })
}

fn table(keys: usize, has_gaps: bool, name: char) -> impl Strategy<Value = Arc<Table>> {
    prop::collection::vec(scenario(keys), 1..=3).prop_map(move |scenarios| {
        let columns = scenarios.iter().zip(0..).map(|([keys, _], at)| (format!("{name}{at}"), keys.clone()));
        let table = Table::new((0..keys).map(|key| format!("k{key}")), columns).unwrap();
        let gaps = scenarios.into_iter().map(|[_, gaps]| gaps).collect();
        Arc::new(if has_gaps { table.with_gaps(gaps).unwrap() } else { table })
    })
}

fn request() -> impl Strategy<Value = Solve> {
    let tables = (1..=8_usize, any::<bool>()).prop_flat_map(|(keys, has_gaps)| {
        (table(keys, has_gaps, 'F'), prop::option::of(table(keys, has_gaps, 'U')))
    });
    let choices = (
        prop::sample::select(&[TreeKind::Bst, TreeKind::Huffman][..]),
        prop::sample::select(&[Metric::Cost, Metric::Ratio, Metric::Regret][..]),
        prop::sample::select(&[Scaling::Raw, Scaling::SumToOne][..]),
        prop::sample::select(&[Misses::Leaf, Misses::Comparisons][..]),
        prop::option::of(0..6_u32),
        prop::sample::select(&[2, 2, 3, 16][..]),
        prop::sample::select(&[Unused::Keep, Unused::Drop][..]),
    );
    (tables, choices).prop_map(
        |((table, left_out), (kind, metric, scaling, misses, max_level, base, unused))| {
            let mut rules = Rules::of(misses, max_level);
            (rules.base, rules.unused) = (Base::new(base).unwrap(), unused);
            Solve::new(table)
                .with_kind(kind)
                .with_metric(metric)
                .with_scaling(scaling)
                .with_rules(rules)
                .with_left_out(left_out)
                .with_budget(Some(Budget::UNLIMITED))
        },
    )
}

fn drawn(figure: &Figure) -> [String; 4] {
    [
        tree::tree_document(figure, "", 800.0),
        diagram::dot(figure, ""),
        diagram::tikz(figure, ""),
        text::indented(figure),
    ]
}

fn of_trees(request: &Solve) -> Vec<String> {
    let Scene { answer, offers, .. } = Scene::of(request, Shown::Best);
    let last = answer.question.scenarios.last().map(|scenario| scenario.name.clone());
    let mut texts = Vec::new();
    for (offer, pinned) in offers.iter().zip([last, None].into_iter().cycle()) {
        let focus = Focus { pinned, ..Focus::on(offer.origin.choice()) };
        let scene = Scene::new(Arc::clone(&answer), None, &focus);
        texts.extend([verdict::caption(&scene), bars::document(&scene)]);
        texts.push(format!(
            "{:?}",
            (cards::cards(&scene), explanation::explanation(&scene), Track::of(&scene))
        ));
        texts.extend(remarks(&scene));
        texts.extend(course::figures(&scene));
        texts.extend(["k0", "a", "z"].map(|query| finding::find(&scene, query).unwrap().sentence));
        texts.extend([records::levels, records::gaps, records::costs].map(|records| records(&scene).csv()));
        texts.extend(drawn(&picture::on_the_page(&scene, None)));
    }
    texts
}

/// The request with a ceiling on each of its first scenarios, if it has several.
fn steered(request: &Solve, problem: &Problem, ceilings: &[f64]) -> Solve {
    let names = problem.scenarios().iter().filter(|_| problem.scenarios().len() > 1);
    request.clone().with_ceilings(names.cloned().zip(ceilings.iter().copied()).collect())
}

fn of_front(request: &Solve, problem: &Problem) -> Vec<String> {
    let weighted = OfScenarios(request.clone()).work(&mut |_| ());
    assert_eq!(weighted.is_ok(), problem.scenarios().len() == 2);
    let Ok(weighted) = weighted else { return Vec::new() };
    let front = Front::of_scenarios(request, &weighted);
    let even = &front.points[front.most_even(true)];
    let mut texts =
        vec![front.sentence(even, true), front.records().csv(), format!("{:?}", chart::plot(&front, true))];
    texts.extend(drawn(&front.figure(&even.levels)));
    texts
}

fn of_limits(request: &Solve) -> Vec<String> {
    let points = Limits(request.clone()).work(&mut |_| ()).unwrap();
    let texts = points.iter().map(|point| limits::describe(point, Terms::of(request)));
    texts.chain([format!("{:?}", limits::plot(&points, Terms::of(request)))]).collect()
}

fn of_lessons(request: &Solve, problem: &Problem) -> Vec<String> {
    let Solve { table, kind, rules, median, reading, .. } = request;
    // The page takes the dropped keys out of a lesson's table.
    let lesson_problem = request.problem(&table.keeping(&rules.kept_keys(*kind, table))).unwrap();
    let replays: Vec<Replay> = match kind {
        TreeKind::Bst => vec![
            lesson::knuth(table, 0, rules.misses),
            lesson::r_bst(table.keys(), problem, *median).then_marked(problem),
            lesson::search(request, problem, Trace(request.clone()).work(&mut |_| ()).unwrap()),
        ],
        TreeKind::Huffman => vec![
            lesson::huffman(table.keys(), &table.weights()[0], rules.base, Branches::Heavier),
            lesson::r_ht(table.keeping(&rules.kept_keys(*kind, table)).keys(), &lesson_problem, *reading)
                .then_marked(problem),
        ],
    };
    let frames = replays.iter().flat_map(|replay| (0..replay.steps).map(|step| (replay.frame)(step, None)));
    frames.map(|frame| frame.sentence).collect()
}

fn of_models(request: &Solve, problem: &Problem) -> Vec<String> {
    let written =
        |formulation| Model::new(problem, request.metric, formulation).ok().map(|model| model.to_lp());
    [Formulation::Paper, Formulation::Interval].into_iter().filter_map(written).collect()
}

proptest! {
    #![proptest_config(crate::seeded(1500))]
    #[test]
    fn a_request_is_refused_or_all_its_figures_are_numbers(
        request in request(),
        ceilings in prop::collection::vec(prop::sample::select(&CEILINGS[..]), 0..=3),
    ) {
        let Ok(problem) = request.problem(&request.table) else {
            prop_assert!(request.work(&mut |_| ()).is_err());
            prop_assert!(Trace(request.clone()).work(&mut |_| ()).is_err());
            prop_assert!(OfScenarios(request).work(&mut |_| ()).is_err());
            return Ok(());
        };
        let texts = [
            of_trees(&steered(&request, &problem, &ceilings)),
            of_front(&request, &problem),
            of_limits(&request),
            of_lessons(&request, &problem),
            of_models(&request, &problem),
        ];
        for text in texts.iter().flatten() {
            prop_assert!(!text.split(|c: char| !c.is_alphabetic()).any(|word| word == "NaN" || word == "inf"), "{text}");
        }
    }
}
