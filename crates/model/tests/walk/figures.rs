//! The figures on the cards and the bars, in the sum and in the Costs file, held against the truth.

use robust_trees_core::Metric;
use robust_trees_model::explorer::cards::Card;

use crate::reading::read;
use crate::screen::Screen;
use crate::truth::Truth;

/// What is wrong with them.
pub fn faults(screen: &Screen, truth: &Truth) -> Vec<String> {
    let mut checks: Vec<(bool, String)> = Vec::new();
    for (card, tree) in &screen.cards {
        let is_alone = screen.cards.iter().filter(|(other, _)| other.title == card.title).count() == 1;
        checks.extend([
            (is_alone, format!("second card: {card:?}")),
            (has_its_figure(card, tree, truth), format!("figure: {card:?}")),
            (earns_its_title(card, tree, screen, truth), format!("title: {card:?}")),
            (has_its_badge(card, tree, screen, truth), format!("badge: {card:?}")),
        ]);
    }
    checks.push((bars_hold(screen, truth), format!("bars: {:?}", screen.bars)));
    checks.push((words_hold(screen, truth), format!("codewords: {:?}", screen.words)));
    checks.push((advice_is_there(screen, truth), "no advice for a tree that is not optimal".to_owned()));
    checks.push((sum_holds(screen, truth), format!("sum: {:?}", screen.sum)));
    checks.push((costs_hold(screen, truth), format!("Costs file: {:?}", screen.costs)));
    checks.push((comparison_holds(screen, truth), format!("comparison: {:?}", screen.comparison)));
    checks.into_iter().filter(|(holds, _)| !holds).map(|(_, fault)| fault).collect()
}

/// They are a prefix code in the base, with the shown lengths.
fn words_hold(screen: &Screen, truth: &Truth) -> bool {
    let words = || screen.words.iter().filter(|word| !word.is_empty());
    screen.words.iter().zip(&screen.levels).all(|(word, &length)| word.len() == length as usize)
        && screen.words.iter().zip(&truth.is_dropped).all(|(word, &is_dropped)| word.is_empty() == is_dropped)
        && words().all(|word| word.chars().all(|digit| digit.is_digit(truth.base)))
        && words().all(|word| words().filter(|other| other.starts_with(word)).count() == 1)
}

fn advice_is_there(screen: &Screen, truth: &Truth) -> bool {
    let keeps_the_rules =
        truth.allows(&screen.levels) && !truth.used().any(|one| truth.is_too_high(one, &screen.levels));
    let is_due = screen.shows_given && screen.is_proved && keeps_the_rules;
    !is_due || screen.advised.is_some() || is_proved_best(&screen.levels, screen, truth)
}

fn has_its_figure(card: &Card, tree: &[u32], truth: &Truth) -> bool {
    match &truth.scenarios[..] {
        [one] => read(&card.figure).states(truth.total(one, tree), 1e-12 * read(&card.figure).value),
        _ => read(&card.figure).rounds(truth.worst(tree), truth.slack()),
    }
}

fn is_proved_best(tree: &[u32], screen: &Screen, truth: &Truth) -> bool {
    screen.is_proved
        && truth.allows(tree)
        && !truth.used().any(|one| truth.is_too_high(one, tree))
        && truth.worst(tree) <= truth.best().unwrap() + 2.0 * truth.slack()
}

fn earns_its_title(card: &Card, tree: &[u32], screen: &Screen, truth: &Truth) -> bool {
    if let Some(name) = card.title.strip_prefix("Made for ") {
        return truth.in_metric(Metric::Ratio, truth.named(name), tree) <= 1.0 + 1e-9;
    }
    match card.title.as_str() {
        "Best found so far" | "Best found without the ceilings" => truth.allows(tree),
        "Best without the ceilings" => {
            screen.without_ceilings.as_ref().is_some_and(|(_, is_proved)| *is_proved)
                && truth.is_best_without_ceilings(tree)
        }
        "Optimal tree" | "Huffman code" => truth.limit.is_none() && is_proved_best(tree, screen, truth),
        title => !title.starts_with("Best") || is_proved_best(tree, screen, truth),
    }
}

fn has_its_badge(card: &Card, tree: &[u32], screen: &Screen, truth: &Truth) -> bool {
    if !truth.allows(tree) {
        return card.badge == format!("too deep: {}", tree.iter().max().unwrap());
    }
    if truth.used().any(|one| truth.is_too_high(one, tree)) {
        return card.badge == "breaks a ceiling";
    }
    if let Some(bound) = card.badge.strip_prefix("the best is at least ") {
        return read(bound).value <= truth.best().unwrap() + 2.0 * truth.slack();
    }
    if let Some((_, average)) = card.badge.split_once(", ") {
        let average = read(average.split(" per ").next().unwrap());
        return average.rounds(truth.average(&truth.scenarios[0], tree), 1e-12);
    }
    match card.badge.as_str() {
        "✗ not optimal" => truth.best().is_some_and(|best| best < truth.worst(tree)),
        "best possible" | "✓ optimal" => is_proved_best(tree, screen, truth),
        other => other.is_empty() || other.contains(" per "),
    }
}

fn bars_hold(screen: &Screen, truth: &Truth) -> bool {
    let worst = truth.worst(&screen.levels);
    let before = screen.without_ceilings.as_ref().map(|(tree, _)| tree);
    let count = if truth.scenarios.len() == 1 { 0 } else { truth.scenarios.len() };
    screen.bars.len() == count
        && screen.bars.iter().all(|bar| {
            let one = truth.named(&bar.scenario);
            let (figure, noise) = (truth.figure(one, &screen.levels), truth.slack().max(1e-9 * one.optimum));
            let stood = before.map(|tree| truth.figure(one, tree));
            read(&bar.figure).rounds(figure, noise)
                && bar.marks.is_left_out != one.is_used
                && bar.marks.is_too_high == truth.is_too_high(one, &screen.levels)
                && (!bar.marks.is_worst || figure >= worst - 2.0 * truth.slack())
                && bar.without_ceilings.is_some() == stood.is_some()
                && bar.without_ceilings.zip(stood).is_none_or(|(mark, stood)| (mark - stood).abs() <= noise)
        })
}

/// Each weight is as typed, and the terms add up to what follows them.
fn sum_holds(screen: &Screen, truth: &Truth) -> bool {
    let Some(written) = &screen.sum else { return truth.scenarios.len() > 1 };
    let one = &truth.scenarios[0];
    let terms = written.terms.iter().map(|(_, term)| term.split_once(" × ").unwrap());
    let terms: Vec<(f64, f64)> =
        terms.map(|(weight, level)| (read(weight).value, read(level).value)).collect();
    let sum: f64 = terms.iter().map(|(weight, level)| weight * level).sum();
    let total = read(written.total.equals().trim_start_matches("= "));
    let has_a_term = |&(slot, _): &(usize, &f64)| screen.levels.get(slot) != Some(&0);
    terms.iter().map(|(weight, _)| weight).eq(one
        .weights
        .iter()
        .enumerate()
        .filter(has_a_term)
        .map(|(_, weight)| weight))
        && total.states(sum, 1e-14 * sum)
        && total.states(truth.total(one, &screen.levels), 1e-14 * sum)
}

fn costs_hold(screen: &Screen, truth: &Truth) -> bool {
    let column = |name: &str| screen.costs.header.iter().position(|heading| heading == name);
    screen.costs.rows.len() == screen.cards.len() * truth.scenarios.len()
        && screen.costs.rows.iter().all(|row| {
            let tree = &screen.cards.iter().find(|(card, _)| row[0] == card.title).unwrap().1;
            let one = truth.named(row[1].as_str().unwrap());
            let figures = Metric::ALL.map(|metric| (metric.name(), truth.in_metric(metric, one, tree)));
            figures.into_iter().chain([("optimum", one.optimum), ("total", truth.total(one, tree))]).all(
                |(name, figure)| {
                    let written = column(name).and_then(|at| row[at].as_f64());
                    written.is_some_and(|written| (written - figure).abs() <= 1e-12 * figure.max(one.optimum))
                },
            )
        })
}

/// The table of each tree's worst cost, ratio and regret.
fn comparison_holds(screen: &Screen, truth: &Truth) -> bool {
    let noise = 1e-9 * truth.used().map(|one| one.optimum).fold(0.0, f64::max);
    screen.comparison.iter().zip(&screen.cards).all(|(row, (_, tree))| {
        Metric::ALL.into_iter().zip(&row[1..]).all(|(metric, text)| {
            let figures = truth.used().map(|one| truth.in_metric(metric, one, tree));
            read(text).rounds(figures.fold(f64::MIN, f64::max), noise)
        })
    })
}
