//! Each kind against enumeration and the library's searches, from nothing but what a student is shown.

use std::collections::hash_map::{Entry, HashMap};
use std::fmt::Write;

use proptest::prelude::*;
use robust_trees_core::bst::SearchTree;
use robust_trees_core::project::Preset;
use robust_trees_core::{Budget, Metric, Problem, Scaling, TreeKind, minimax, pareto};

use super::*;
use crate::wording::words::unmarked;

fn homework(kind: Kind, size: usize, preset: Option<Preset>) -> Homework {
    let material = preset.map(|preset| Material::of(&preset.table()).unwrap());
    Homework { kinds: vec![kind], size, material, ..Homework::default() }
}

/// Exercises of one kind, in each size, with made-up numbers and from two tables.
fn many(kind: Kind) -> impl Iterator<Item = std::sync::Arc<dyn Exercise>> {
    let sources = [None, None, Some(Preset::default()), Some(Preset::Cormen)];
    (0..96)
        .map(move |seed| homework(kind, 4 + seed % 3 + seed / 90, sources[seed % 4]).exercise(seed as u32, 0))
}

fn tapped(taps: Vec<usize>) -> Answer {
    Answer { taps, ..Answer::default() }
}

fn typed(texts: &[String]) -> Answer {
    Answer { texts: texts.to_vec(), ..Answer::default() }
}

fn numbers(row: &[String]) -> Vec<f64> {
    row[1..].iter().filter_map(|text| text.parse().ok()).collect()
}

fn levels(figure: &Figure) -> Vec<u32> {
    (0..figure.keys.len()).map(|key| figure.level(figure.nodes[figure.node_of(key).unwrap()].row)).collect()
}

fn cost(weights: &[f64], levels: &[u32]) -> f64 {
    weights.iter().zip(levels).map(|(weight, &level)| weight * f64::from(level)).sum()
}

fn least(figures: impl Iterator<Item = f64>) -> f64 {
    figures.fold(f64::INFINITY, f64::min)
}

/// Every tree that taps can reach, with the taps.
fn reachable(exercise: &dyn Exercise) -> HashMap<Vec<u32>, Vec<usize>> {
    let (mut found, mut open) = (HashMap::new(), std::collections::VecDeque::from([Vec::new()]));
    while let Some(taps) = open.pop_front() {
        let levels = levels(&exercise.pictures(&taps)[0].1);
        if let Entry::Vacant(place) = found.entry(levels) {
            for key in 0..place.key().len() {
                let mut next = taps.clone();
                exercise.tap(&mut next, key);
                open.push_back(next);
            }
            place.insert(taps);
        }
    }
    let count = found.keys().next().unwrap().len();
    assert_eq!(found.len(), [1, 1, 2, 5, 14, 42, 132, 429][count]);
    found
}

#[test]
fn each_kind_starts_unsolved_and_has_a_solution_that_plays() {
    for exercise in Kind::ALL.into_iter().flat_map(many) {
        assert!(!exercise.judge(&Answer::default()).is_right(), "{}", exercise.task());
        assert!(exercise.judge(&exercise.model_answer().1).is_right(), "{}", exercise.task());
        assert!(exercise.given().iter().skip(1).flat_map(|row| numbers(row)).all(|number| number < 200.0));
        let (replay, first) = exercise.solution();
        assert!(first < replay.steps && exercise.hint().ends_with('.'));
        assert!((0..replay.steps).all(|step| (replay.frame)(step, None).line < replay.pseudocode.len()));
    }
}

#[test]
fn every_order_of_merges_is_judged_by_its_cost() {
    fn orders(
        trees: &[(usize, f64)],
        next: usize,
        taps: &[usize],
        cost: f64,
        all: &mut Vec<(Vec<usize>, f64)>,
    ) {
        if trees.len() == 1 {
            all.push((taps.to_vec(), cost));
        }
        for (a, b) in (0..trees.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let (mut rest, weight) = (trees.to_vec(), trees[a].1 + trees[b].1);
            let pair = [rest.remove(a).0, rest.remove(b).0];
            rest.push((next, weight));
            orders(
                &rest,
                next + 1,
                &[taps, &[pair[next % 2], pair[1 - next % 2]]].concat(),
                cost + weight,
                all,
            );
        }
    }
    for exercise in many(Kind::Merge).filter(|exercise| exercise.given()[0].len() <= 7) {
        let (trees, mut all): (Vec<_>, _) =
            (numbers(&exercise.given()[1]).into_iter().enumerate().collect(), Vec::new());
        orders(&trees, trees.len(), &[], 0.0, &mut all);
        let optimum = least(all.iter().map(|order| order.1));
        for (taps, cost) in all {
            let verdict = exercise.judge(&tapped(taps));
            assert_eq!(verdict.is_right(), cost == optimum);
            assert!(verdict.is_right() || verdict.sentence().contains("was still in the queue"));
        }
    }
}

#[test]
fn only_the_message_itself_is_encoded_or_decoded_right() {
    for (encode, decode) in many(Kind::Encode).zip(many(Kind::Decode)).take(12) {
        let figure = &encode.pictures(&[])[0].1;
        let (codewords, count) = (figure.codewords().unwrap(), figure.keys.len());
        for number in 0..count.pow(5) {
            let keys: Vec<usize> = (0..5).map(|place| number / count.pow(place) % count).collect();
            let bits: String = keys.iter().map(|&key| codewords[key].as_str()).collect();
            let names: Vec<&str> = keys.iter().map(|&key| figure.keys[key].as_str()).collect();
            let is_right = encode.judge(&typed(std::slice::from_ref(&bits))).is_right();
            assert_eq!(is_right, unmarked(&encode.task()).ends_with(&format!("\n{}", names.join(" "))));
            assert_eq!(decode.judge(&tapped(keys)).is_right(), decode.task().ends_with(&format!("\n{bits}")));
        }
    }
}

#[test]
fn a_cell_takes_only_the_least_cost_which_no_heaviest_root_has() {
    for exercise in many(Kind::Cell) {
        let weights: Vec<f64> = exercise.given()[1..].iter().map(|row| numbers(row)[0]).collect();
        let best = TreeKind::Bst.optimal_levels(&weights);
        for number in 0..250 {
            assert_eq!(
                exercise.judge(&typed(&[number.to_string()])).is_right(),
                f64::from(number) == cost(&weights, &best)
            );
        }
        let root = best.iter().position(|&level| level == 1).unwrap();
        assert!(weights.iter().any(|&weight| weight > weights[root]));
    }
}

#[test]
fn every_tree_is_judged_by_its_cost_with_and_without_failed_searches() {
    for exercise in many(Kind::Rotate).chain(many(Kind::Misses)) {
        let (rows, trees) = (exercise.given(), reachable(&*exercise));
        let (weights, gaps) = (numbers(&rows[1]), rows.get(2).map(|row| numbers(row)).unwrap_or_default());
        let total = |levels: &[u32]| {
            let padded = [&[0], levels, &[0]].concat();
            cost(&weights, levels)
                + cost(&gaps, &padded.windows(2).map(|pair| pair[0].max(pair[1])).collect::<Vec<_>>())
        };
        let optimum = least(trees.keys().map(|levels| total(levels)));
        assert!(total(SearchTree::balanced(weights.len()).levels()) > optimum);
        for (levels, taps) in trees {
            assert_eq!(exercise.judge(&tapped(taps)).is_right(), total(&levels) == optimum);
        }
    }
}

/// The problem in a table whose last column has the optima.
fn posed(exercise: &dyn Exercise) -> Problem {
    let rows = exercise.given();
    let count = rows[0].len() - 2;
    let columns = rows[1..].iter().map(|row| (row[0].clone(), numbers(row)[..count].to_vec()));
    let problem =
        Problem::new(&Table::new(rows[0][1..=count].to_vec(), columns).unwrap(), TreeKind::Bst, Scaling::Raw)
            .unwrap();
    assert_eq!(rows[1..].iter().map(|row| numbers(row)[count]).collect::<Vec<_>>(), problem.optima());
    problem
}

#[test]
fn each_of_the_three_figures_must_be_the_worst() {
    for exercise in many(Kind::ReadOff) {
        let score = posed(&*exercise).score(&levels(&exercise.pictures(&[])[0].1));
        let right = [score.cost, score.ratio, score.regret];
        let is_right = |figures: [f64; 3]| {
            exercise.judge(&typed(&figures.map(|figure| format!("{figure:.2}").replace('.', ",")))).is_right()
        };
        assert!(is_right(right));
        for (field, step) in [(0, 1.0), (0, -1.0), (1, 0.02), (1, -0.02), (2, 1.0), (2, -1.0)] {
            let mut wrong = right;
            wrong[field] += step;
            assert!(!is_right(wrong));
        }
    }
}

#[test]
fn either_median_is_the_next_root_and_no_other_key() {
    for exercise in many(Kind::NextRoot) {
        let pictures = exercise.pictures(&[]);
        let highest = |key: usize| pictures.iter().map(|picture| levels(&picture.1)[key]).min();
        let range = pictures[0].1.band.clone();
        let candidates: Vec<usize> =
            range.clone().filter(|&key| Some(highest(key)) == range.clone().map(highest).min()).collect();
        for key in 0..pictures[0].1.keys.len() {
            let [before, after] = [std::cmp::Ordering::Less, std::cmp::Ordering::Greater]
                .map(|side| candidates.iter().filter(|other| (*other).cmp(&key) == side).count());
            assert_eq!(
                exercise.judge(&tapped(vec![key])).is_right(),
                candidates.contains(&key) && before.abs_diff(after) <= 1
            );
        }
    }
}

#[test]
fn the_best_tree_for_all_is_the_exact_searchs_and_never_the_means() {
    for kind in [Kind::Robust, Kind::Front] {
        for exercise in many(kind) {
            let problem = posed(&*exercise);
            let best = minimax::search(&problem, Metric::Regret, Budget::UNLIMITED).score.regret;
            let front = pareto::scenario_front(&problem, Budget::UNLIMITED).ok();
            assert_eq!(front.is_some(), kind == Kind::Front);
            for (levels, taps) in reachable(&*exercise) {
                let score = problem.score(&levels);
                let is_placed = front
                    .as_ref()
                    .is_none_or(|front| front.points.iter().any(|point| point.costs[..] == score.costs));
                assert!(taps.len() > 1 || score.regret > best);
                let verdict = exercise.judge(&tapped(taps));
                assert_eq!(verdict.is_right(), is_placed && score.regret == best);
                assert_eq!(
                    matches!(verdict, Verdict::Unfinished(_)),
                    front.is_some() && is_placed && score.regret > best
                );
            }
            assert!(problem.own_levels().iter().all(|levels| problem.score(levels).regret > best));
        }
    }
}

/// The word of a sentence that follows `before`.
fn word_after(sentence: &str, before: &str) -> Option<String> {
    Some(unmarked(sentence).split_once(before)?.1.split([' ', ':', ',', '.']).next()?.to_owned())
}

fn root_name(figure: &Figure) -> &str {
    let key = (0..figure.keys.len())
        .find(|&key| figure.node_of(key).is_some_and(|node| figure.nodes[node].row == 0));
    &figure.keys[key.unwrap()]
}

#[test]
fn each_hint_is_true_of_its_own_exercise() {
    for exercise in [Kind::Rotate, Kind::Misses, Kind::Robust, Kind::Front].into_iter().flat_map(many) {
        let hint = exercise.hint();
        let named =
            ["keeps ", "tree has ", ", with "].iter().find_map(|before| word_after(&hint, before)).unwrap();
        let root_after = |taps: &[usize]| root_name(&exercise.pictures(taps)[0].1).to_owned();
        let is_answer =
            |taps: Vec<usize>| root_after(&taps) == named && exercise.judge(&tapped(taps)).is_right();
        assert!(reachable(&*exercise).into_values().any(is_answer), "{hint}");
        let rows = exercise.given();
        let weights = numbers(&rows[1]);
        let weight = weights[rows[0].iter().skip(1).position(|key| *key == named).unwrap()];
        assert!(!hint.contains("heaviest") || weights.iter().any(|&other| other > weight), "{hint}");
        assert!(!hint.contains("keeps") || root_after(&[]) == named, "{hint}");
    }
    for exercise in many(Kind::NextRoot) {
        let pictures = exercise.pictures(&[]);
        let highest =
            pictures.iter().flat_map(|(_, figure)| levels(figure)[figure.band.clone()].to_vec()).min();
        assert_eq!(word_after(&exercise.hint(), "on level "), highest.map(|level| level.to_string()));
    }
    for exercise in many(Kind::Merge) {
        let weights = numbers(&exercise.given()[1]);
        let best = cost(&weights, &TreeKind::Huffman.optimal_levels(&weights));
        assert_eq!(word_after(&exercise.hint(), "code costs "), Some(best.to_string()));
    }
    for (encode, decode) in many(Kind::Encode).zip(many(Kind::Decode)) {
        let first_word =
            |exercise: &dyn Exercise| word_after(&format!(">{}", exercise.model_answer().0), ">");
        assert_eq!(word_after(&encode.hint(), " is "), first_word(&*encode));
        assert_eq!(word_after(&decode.hint(), "first key is "), first_word(&*decode));
    }
}

#[test]
fn each_step_of_knuths_solution_draws_the_root_that_it_names_and_tells_of_a_tie() {
    let mut ties = 0;
    for exercise in [Kind::Cell, Kind::Rotate, Kind::Misses].into_iter().flat_map(many) {
        let replay = exercise.solution().0;
        for frame in (0..replay.steps).map(|step| (replay.frame)(step, None)) {
            if let Some(named) = word_after(&frame.sentence, "The best is ") {
                assert_eq!(root_name(&frame.tree.1), named, "{}", frame.sentence);
                ties += usize::from(frame.sentence.contains("It ties with"));
            }
        }
    }
    assert!(ties > 50);
}

#[test]
fn the_fronts_exercise_plots_the_front_and_the_students_tree_on_it() {
    for exercise in many(Kind::Front) {
        let is_on_a_dot = |taps: &[usize]| {
            let plot = exercise.plot(taps).unwrap();
            plot.dots.iter().any(|dot| dot.at == plot.marks[0].1)
        };
        assert!(!is_on_a_dot(&[]) && is_on_a_dot(&exercise.model_answer().1.taps));
    }
}

#[test]
fn two_copies_of_a_students_work_join_without_loss() {
    let done = |at: usize| {
        let mut progress = Progress::new(Homework::default(), 3);
        let answer = progress.homework.exercise(3, at).model_answer().1;
        progress.work[at] = Work { answer, checked: true, ..Work::default() };
        progress
    };
    let (mut ours, theirs) = (done(0), done(1));
    ours.work[1] = Work { helped: true, mistakes: 2, ..Work::default() };
    ours.catch_up_with(&theirs);
    assert_eq!(ours.work[0], done(0).work[0]);
    assert_eq!(ours.work[1], Work { helped: true, mistakes: 2, ..theirs.work[1].clone() });
}

/// After a change that is meant, add a generator and keep this one.
#[test]
fn the_first_generator_gives_the_exercises_that_were_frozen() {
    let mut text = String::new();
    for (kind, seed) in Kind::ALL.into_iter().flat_map(|kind| (0..8).map(move |seed| (kind, seed))) {
        let exercise = homework(kind, 4 + seed % 4, (seed >= 4).then(Preset::default))
            .exercise(1000 + seed as u32, seed);
        let given: Vec<String> = exercise.given().iter().skip(1).map(|row| row[1..].join(" ")).collect();
        let Answer { taps, texts } = exercise.model_answer().1;
        let trees: Vec<_> = [&[][..], &taps]
            .iter()
            .flat_map(|taps| exercise.pictures(taps))
            .map(|picture| levels(&picture.1))
            .collect();
        writeln!(text, "{kind:?} {seed}: {given:?} {trees:?} {taps:?} {texts:?}").unwrap();
    }
    let path = "../../tests/data/saved/exercises-1.txt";
    assert_eq!(text, std::fs::read_to_string(path).unwrap());
}

#[test]
fn a_point_needs_a_checked_right_answer_without_the_solution() {
    let exercise = &*homework(Kind::Cell, 5, None).exercise(1, 0);
    let mut work = Work::default();
    work.check(exercise);
    work.edit(|answer| answer.texts = vec!["1".to_owned()]);
    work.check(exercise);
    work.check(exercise);
    assert_eq!(work.summary(exercise), "Not right, after 1 wrong answer.");
    work.edit(|answer| *answer = exercise.model_answer().1);
    assert!(!work.counts(exercise));
    work.check(exercise);
    assert!(work.counts(exercise) && !Work { helped: true, ..work }.counts(exercise));
}

#[test]
fn stored_answers_are_taken_only_whole_and_for_their_own_homework() {
    let (homework, other) = (Homework::default(), Homework { id: 7, ..Homework::default() });
    let progress = Progress::new(homework.clone(), 5);
    assert_eq!(Progress::restored(&progress.to_json(), &homework), Some(progress.clone()));
    assert_eq!(Progress::restored(&progress.to_json(), &other), None);
    let short = Progress { work: Vec::new(), ..progress };
    for json in [&short.to_json(), "null", "{\"seed\":-1}", ""] {
        assert_eq!(Progress::restored(json, &homework), None);
    }
    assert!(Homework { count: COUNTS.end() + 1, ..homework }.fault().unwrap().contains("from 1 to 30"));
    assert!(Homework { generator: 2, ..other }.fault().unwrap().contains("newer version"));
}

proptest! {
    #![proptest_config(crate::seeded(300))]
    #[test]
    fn any_answer_is_drawn_and_judged(kind in 0..10_usize, seed: u32, taps in prop::collection::vec(prop_oneof![0..14_usize, any::<usize>()], 0..30), texts: [String; 3]) {
        let exercise = homework(Kind::ALL[kind], 5, None).exercise(seed, 0);
        prop_assert!(exercise.pictures(&taps).iter().all(|picture| !picture.1.nodes.is_empty()));
        let verdict = exercise.judge(&Answer { taps, texts: texts.into() });
        prop_assert!(verdict.sentence().ends_with('.'));
    }

    #[test]
    fn any_table_of_five_keys_gives_exercises(kind in 0..10_usize, size in SIZES, seed: u32, weights in prop::collection::vec([0..3_u8, 0..3, 0..3, 0..3, 0..3], 1..4)) {
        let columns = weights.iter().enumerate().map(|(at, column)| (at.to_string(), column.map(f64::from).to_vec()));
        let material = Material::of(&Table::new(["v", "w", "x", "y", "z"], columns).unwrap()).ok();
        let exercise = Homework { material, ..homework(Kind::ALL[kind], size, None) }.exercise(seed, 0);
        prop_assert!(exercise.judge(&exercise.model_answer().1).is_right());
    }
}
