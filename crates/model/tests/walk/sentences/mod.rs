//! Each sentence that the explorer can say, with what makes it true. A sentence that is not listed here fails the walk.

mod codes;
mod own;

use std::sync::LazyLock;

use regex::Regex;
use robust_trees_core::Metric;

use crate::reading::read;
use crate::screen::Screen;
use crate::truth::{Scenario, Truth};

/// A sentence on the screen, cut into the parts that its pattern leaves open.
struct Said<'a> {
    parts: Vec<&'a str>,
    screen: &'a Screen,
    truth: &'a Truth,
}

type Check = fn(&Said) -> bool;

/// `#` is a number, `@` one name or several, `&` a ceiling, and `~` a unit. "tree" also matches "code".
const SENTENCES: &[(&str, Check)] = &[
    (r"Of the scenarios that were left out, @ do(?:es)? worst\. (?:It|Each) needs # ~\.", worst_left_out),
    (r"(?:Of those without a ceiling, )?@ do(?:es)? worst\. (?:It|Each) needs # ~\.", worst_counted),
    (r"Each scenario( in use)? needs less than in its own best tree within the limit\.", all_need_less),
    (r"No scenario( in use)? could do better with a tree of its own( within the limit)?\.", none_could_gain),
    (r"@ needs # ~\. No tree( within the limit)? needs fewer\.", needs_the_least),
    (r"@ needs # ~\. Its own best tree(?: within the limit)? needs #(?:, so its regret is #)?\.", has_regret),
    (r"Its entropy is # (bits|digits)\.", codes::entropy),
    (r"It was not used in choosing this tree\.", |said| said.truth.scenarios.iter().any(|one| !one.is_used)),
    (r"(?:Holding|Letting) @ (?:pay up )?to & (raises|brings) the worst of .+? from # to # \(@\)\.", price),
    (r"Holding @ to & leaves the worst of .+? at # \(@\)\.", no_price),
    (
        r"With @ held to &, the worst of .+? needs # ~( in the best tree found so far)? \(@\)\.",
        under_ceilings,
    ),
    (r"A better tree may exist\.", |said| !said.screen.is_proved),
    (r"In the best tree found without ceilings, that figure is #\.", found_without_ceilings),
    (r"Above the ceiling: @\.", above_the_ceiling),
    (r"This tree has depth #, which breaks the limit\.", too_deep),
    (r"(?:This tree|It) needs # ~ in all, and # ~ on average\.", total_and_average),
    (r"(?:This tree|It) needs # ~ on average\.", average),
    (r"The best( within the limit)? needs #\.", least_total),
    (r"No tree( within the limit)? can meet the ceilings? of @(?: together)?\.", clash),
    (r"The search ended before it found a tree that meets the ceilings? of @(?: together)?\.", |said| {
        said.screen.has_clash
    }),
    (r"The search has proved that no tree gets below #\.", proved_bound),
    (r"The search has not proved its tree to be the best\. The best possible lies between # and #\.", bounds),
    (r"Only the trees that meet the ceilings count here\.", |said| said.truth.used().any(is_held)),
    (r"A simpler argument .+? their average is at least #\. .+? below that\.", mixture_bound),
    (r"The quick method .+? promises a (\w+) of at most # on any table of # scenarios?\.", promise),
    (r"For @, a fixed length of # (bit|digit)s? is shorter than this tree\.", codes::longer_than_fixed),
    (r"“Extra” is now measured against .+? limit\.", |said| said.truth.limit.is_some()),
    (r"The plot of the limits ignores the ceilings\.", |said| {
        said.truth.limit.is_some() && said.truth.used().any(is_held)
    }),
    (r"Left out, because all (?:its|their) weights are zero: @\.", weightless),
    (r"A tree has no failed searches, so the gaps are ignored\.", only_keys_count),
    (r"Your tree is optimal( within the limit)?\.", |said| said.minds_limit(0) && own::excess(said) == 0.0),
    (r"Your tree is not optimal( within the limit)?\.", |said| {
        said.minds_limit(0) && own::excess(said) > 0.0
    }),
    (r"The best saves # ~\.", own::saves),
    (r"Huffman’s algorithm added (\d+) dummy keys? of weight 0\. .+? empty\.", codes::dummies),
    (r"That is optimal(?: within the limit| under the ceilings)?\.", |said| said.is_proved_best()),
    (
        r"That is not optimal\. In the best tree( found so far)?[a-z ]*, the worst scenario needs # ~\.",
        own::beaten,
    ),
    (r"No better tree has been found so far\.", |said| {
        !said.screen.is_proved && said.screen.advised.is_none()
    }),
    (r"One change that helps: (.+?)\. (?:That saves # ~|The worst scenario then needs # ~)\.", own::helps),
    (r"If the weights are counts, this tree needs (.+?)\.", codes::size_in_bytes),
    (r"Average length L = Σ p × length: # ~\.", average),
    (r"Entropy H = −Σ p × log p, to base (\d+): # ~\.", codes::entropy_of_one),
    (r"Efficiency = H ÷ L: ((?:about )?[\d.e-]+)%\.", codes::efficiency),
    (r"Variance of the length = Σ p × \(length − L\)²: #\.", codes::variance),
    (r"(\d+) unused keys? (?:(has a codeword|have codewords)|is dropped|are dropped)\.", codes::unused),
    (r"@ cannot be encoded without the dropped keys? .+?\.", |said| {
        said.truth.unencodable.iter().any(|name| name == said.parts[0])
    }),
];

static PATTERNS: LazyLock<Vec<Regex>> = LazyLock::new(|| {
    let compile = |pattern: &str| {
        let pattern = pattern
            .replace("tree", "(?:tree|code)")
            .replace('&', "(?:#|their ceilings)")
            .replace('#', r"((?:about )?-?[\d./]*\d(?:e-?\d+)?%?)")
            .replace('@', r"([A-Z](?:[\w ,]|\(\d\))*?)")
            .replace('~', r"[a-z ]+?");
        Regex::new(&format!("^{pattern} *")).unwrap()
    };
    SENTENCES.iter().map(|(pattern, _)| compile(pattern)).collect()
});

/// The sentences of a text that are false or unknown. `met` counts how often each listed one was said.
pub fn faults(mut text: &str, screen: &Screen, truth: &Truth, met: &mut Vec<usize>) -> Vec<String> {
    let mut faults = Vec::new();
    met.resize(SENTENCES.len(), 0);
    while !text.is_empty() {
        let found = PATTERNS.iter().enumerate().find_map(|(at, pattern)| Some((at, pattern.captures(text)?)));
        let Some((at, found)) = found else { return vec![format!("unknown sentence: {text}")] };
        let parts = found.iter().skip(1).map(|part| part.map_or("", |part| part.as_str())).collect();
        if !SENTENCES[at].1(&Said { parts, screen, truth }) {
            faults.push(format!("false sentence: {}", &found[0]));
        }
        met[at] += 1;
        text = &text[found[0].len()..];
    }
    faults
}

/// The patterns that the walk never met.
pub fn never_said(met: &[usize]) -> Vec<&'static str> {
    SENTENCES.iter().zip(met).filter(|(_, count)| **count == 0).map(|(sentence, _)| sentence.0).collect()
}

impl Said<'_> {
    fn shown(&self) -> &[u32] {
        &self.screen.levels
    }

    /// Whether a part states this figure, in the metric's units.
    fn states(&self, part: usize, figure: f64) -> bool {
        read(self.parts[part]).states(figure, 2.0 * self.truth.slack() + 1e-9 * figure.abs())
    }

    fn states_cost(&self, part: usize, cost: f64) -> bool {
        read(self.parts[part]).states(cost, 1e-9 * cost)
    }

    fn rounds(&self, part: usize, figure: f64) -> bool {
        read(self.parts[part]).rounds(figure, self.truth.slack())
    }

    /// The names in a part, without a closing "2 others".
    fn names(&self, part: usize) -> Vec<&str> {
        let names = self.parts[part].split(", ").flat_map(|names| names.split(" and "));
        names.filter(|name| !name.ends_with(" others")).collect()
    }

    fn each(&self, part: usize, holds: impl Fn(&Scenario) -> bool) -> bool {
        self.names(part).into_iter().all(|name| holds(self.truth.named(name)))
    }

    /// Whether those named in the first part have ceilings, and the second part states that of a lone one.
    fn states_the_ceilings(&self) -> bool {
        let states = |most: f64| read(self.parts[1]).states_rounded_up(most, 1e-9 * most);
        self.each(0, |one| one.ceiling.is_some_and(|most| self.parts[1].is_empty() || states(most)))
    }

    /// Whether those named in a part are the worst off among some scenarios.
    fn are_worst(&self, part: usize, among: &[&Scenario]) -> bool {
        let worst = self.truth.worst_of(among, self.shown());
        self.each(part, |one| {
            among.iter().any(|other| other.name == one.name)
                && self.truth.figure(one, self.shown()) >= worst - 2.0 * self.truth.slack()
        })
    }

    fn regret(&self, scenario: &Scenario) -> f64 {
        self.truth.in_metric(Metric::Regret, scenario, self.shown())
    }

    /// All scenarios, or only those in use if the part says so.
    fn meant(&self, part: usize) -> impl Iterator<Item = &Scenario> {
        self.truth.scenarios.iter().filter(move |one| one.is_used || self.parts[part].is_empty())
    }

    /// Whether the sentence names the limit, if there is one.
    fn minds_limit(&self, part: usize) -> bool {
        self.truth.limit.is_some() != self.parts[part].is_empty()
    }

    fn is_proved_best(&self) -> bool {
        let is_least = |best| self.truth.worst(self.shown()) <= best + 2.0 * self.truth.slack();
        self.screen.is_proved && self.truth.best().is_some_and(is_least)
    }

    /// The figure of the best tree without ceilings, if that tree is proved.
    fn before(&self) -> Option<f64> {
        let (tree, is_proved) = self.screen.without_ceilings.as_ref()?;
        (*is_proved && self.truth.is_best_without_ceilings(tree)).then(|| self.truth.worst(tree))
    }

    fn is_lower_bound(&self, part: usize) -> bool {
        read(self.parts[part]).value <= self.truth.best().unwrap() + 2.0 * self.truth.slack()
    }
}

fn is_held(scenario: &Scenario) -> bool {
    scenario.ceiling.is_some()
}

fn worst_left_out(said: &Said) -> bool {
    let left_out: Vec<&Scenario> = said.truth.scenarios.iter().filter(|one| !one.is_used).collect();
    said.are_worst(0, &left_out) && said.states(1, said.truth.worst_of(&left_out, said.shown()))
}

fn worst_counted(said: &Said) -> bool {
    said.are_worst(0, &said.truth.counted()) && said.states(1, said.truth.worst(said.shown()))
}

fn all_need_less(said: &Said) -> bool {
    said.meant(0).all(|one| said.regret(one) < 0.0)
}

fn none_could_gain(said: &Said) -> bool {
    said.minds_limit(1) && said.meant(0).all(|one| said.regret(one) <= 1e-9 * one.optimum)
}

fn needs_the_least(said: &Said) -> bool {
    let one = said.truth.named(said.parts[0]);
    said.states_cost(1, said.truth.cost(one, said.shown()))
        && said.minds_limit(2)
        && said.regret(one) <= 1e-9 * one.optimum
}

fn has_regret(said: &Said) -> bool {
    let one = said.truth.named(said.parts[0]);
    said.states_cost(1, said.truth.cost(one, said.shown()))
        && said.states_cost(2, one.optimum)
        && (said.parts[3].is_empty() || read(said.parts[3]).states(said.regret(one), 1e-9 * one.optimum))
}

fn only_keys_count(said: &Said) -> bool {
    said.truth.scenarios[0].weights.len() == said.shown().len()
}

fn price(said: &Said) -> bool {
    let (Some(before), now) = (said.before(), said.truth.worst(said.shown())) else { return false };
    said.is_proved_best()
        && said.states_the_ceilings()
        && (said.parts[2] == "raises") == (now > before)
        && said.rounds(3, before)
        && said.rounds(4, now)
        && said.are_worst(5, &said.truth.counted())
}

fn no_price(said: &Said) -> bool {
    said.is_proved_best()
        && said.states_the_ceilings()
        && said.before().is_some_and(|before| said.rounds(2, before))
        && said.rounds(2, said.truth.worst(said.shown()))
        && said.are_worst(3, &said.truth.counted())
}

fn under_ceilings(said: &Said) -> bool {
    (said.is_proved_best() || !said.parts[3].is_empty())
        && said.states_the_ceilings()
        && said.states(2, said.truth.worst(said.shown()))
        && said.are_worst(4, &said.truth.counted())
}

fn found_without_ceilings(said: &Said) -> bool {
    said.screen.without_ceilings.as_ref().is_some_and(|(tree, _)| said.states(0, said.truth.worst(tree)))
}

fn above_the_ceiling(said: &Said) -> bool {
    said.each(0, |one| said.truth.is_too_high(one, said.shown()))
}

fn too_deep(said: &Said) -> bool {
    !said.truth.allows(said.shown()) && said.parts[0] == said.shown().iter().max().unwrap().to_string()
}

fn total_and_average(said: &Said) -> bool {
    let one = &said.truth.scenarios[0];
    said.states_cost(0, said.truth.total(one, said.shown()))
        && said.states_cost(1, said.truth.average(one, said.shown()))
}

fn average(said: &Said) -> bool {
    said.states_cost(0, said.truth.average(&said.truth.scenarios[0], said.shown()))
}

fn least_total(said: &Said) -> bool {
    let least = said.truth.least(|_| false, |tree| said.truth.total(&said.truth.scenarios[0], tree));
    said.minds_limit(0) && said.states_cost(1, least.unwrap())
}

fn clash(said: &Said) -> bool {
    said.minds_limit(0) && said.truth.least(|name| said.names(1).contains(&name), |_| 0.0).is_none()
}

fn proved_bound(said: &Said) -> bool {
    said.screen.is_proved && said.is_lower_bound(0)
}

fn bounds(said: &Said) -> bool {
    said.is_lower_bound(0) && read(said.parts[1]).value >= said.truth.best().unwrap() - said.truth.slack()
}

fn mixture_bound(said: &Said) -> bool {
    said.is_lower_bound(0)
}

fn promise(said: &Said) -> bool {
    let metric = Metric::ALL.into_iter().find(|metric| metric.name() == said.parts[0]).unwrap();
    let most = read(said.parts[1]).value + 1e-9;
    said.truth.used().all(|one| said.truth.in_metric(metric, one, &said.screen.robust) <= most)
        && said.parts[2] == said.truth.used().count().to_string()
}

fn weightless(said: &Said) -> bool {
    !said.truth.scenarios.iter().any(|one| said.names(0).contains(&one.name.as_str()))
}
