//! Replays of Huffman's algorithm and of R-HT.

use super::{Beside, Frame, Replay, plain};
use crate::Problem;
use crate::huffman::robust::Step;
use crate::huffman::{self, Fork, PrefixCode, Reading};
use crate::layout::{Figure, Tone};
use crate::listen::Log;
use crate::page::words::{counted, name, short};
use crate::problem::ceil_log2;
use crate::table::{Units, clip};

pub(crate) fn huffman(keys: &[String], weights: &[f64]) -> Replay {
    let (keys, count, units) = (keys.to_vec(), keys.len(), Units::of(weights));
    let mut log = Log::new(count);
    let code = huffman::huffman(&units.counts, &mut log);
    let merges = log.events;
    let weights: Vec<f64> = units
        .counts
        .iter()
        .copied()
        .chain(merges.iter().map(|merge| merge.weight))
        .map(|weight| weight / units.divisor)
        .collect();
    let mut names: Vec<String> = keys.iter().map(|key| name(key)).collect();
    for merge in &merges {
        names.push(clip(&format!("{}+{}", names[merge.children[0]], names[merge.children[1]]), 11));
    }
    let steps = 2 * merges.len() + 2;
    let frame = move |step: usize, _| {
        let done = (step / 2).min(merges.len());
        let forks: Vec<Fork> = merges[..done].iter().map(|merge| merge.children.map(Some)).collect();
        // The queue is in the order in which its trees will be taken.
        let taken_later = merges[done..].iter().flat_map(|merge| merge.children);
        let queue: Vec<usize> =
            taken_later.chain([weights.len() - 1]).filter(|&node| node < count + done).collect();
        let both = |[a, b]: [usize; 2]| {
            format!("{} ({}) and {} ({})", names[a], short(weights[a]), names[b], short(weights[b]))
        };
        let (line, lit, sentence) = match step {
            0 => (
                0,
                Vec::new(),
                format!(
                    "Each key starts as a tree of its own, and the queue holds all {count}, lightest first."
                ),
            ),
            _ if step == steps - 1 => {
                let total = crate::metric::cost(&weights[..count], &code.lengths());
                (
                    4,
                    Vec::new(),
                    format!(
                        "One tree is left. The path to a key spells its codeword, and weights times lengths add up to {}.",
                        short(total)
                    ),
                )
            }
            _ if step % 2 == 1 => (
                2,
                merges[done].children.to_vec(),
                format!("The two lightest trees are {}.", both(merges[done].children)),
            ),
            _ => (
                3,
                vec![count + done - 1],
                format!(
                    "Joined, {} weigh {}, and go back in the queue as one.",
                    both(merges[done - 1].children),
                    short(weights[count + done - 1])
                ),
            ),
        };
        let tone = |node: usize| if lit.contains(&node) { Tone::Lit } else { Tone::Plain };
        let (mut figure, numbers) = if count == 1 && step > 0 {
            Figure::forest(&keys, code.forks(), &[1])
        } else {
            Figure::forest(&keys, &forks, &queue)
        };
        for (node, number) in figure.nodes.iter_mut().zip(numbers) {
            (node.tone, node.note) = (
                tone(number),
                weights
                    .get(number)
                    .filter(|_| count <= 16 || node.parent.is_none() && node.key.is_none())
                    .map(|&weight| short(weight))
                    .unwrap_or_default(),
            );
        }
        let beside = if step == steps - 1 {
            let rows = code
                .codewords()
                .into_iter()
                .zip(0..)
                .map(|(word, key)| vec![plain(&names[key]), plain(short(weights[key])), plain(word)]);
            table("The codewords", &["Key", "Weight", "Codeword"], rows)
        } else {
            table(
                "The queue",
                &["Tree", "Weight"],
                queue
                    .iter()
                    .map(|&node| vec![(names[node].clone(), tone(node)), (short(weights[node]), tone(node))]),
            )
        };
        Frame { line, sentence, tree: (counted(queue.len(), "tree"), figure), beside }
    };
    let pseudocode = &[
        "queue ← one tree for each key",
        "while the queue has two trees or more:",
        "  take out the two lightest",
        "  join them, and put the result back",
        "return the last tree",
    ];
    Replay { pseudocode, steps, frame: Box::new(frame) }
}

fn table(title: &str, header: &[&str], rows: impl Iterator<Item = Vec<(String, Tone)>>) -> Beside {
    let header = header.iter().map(|&name| plain(name)).collect();
    Beside::Table {
        title: title.to_owned(),
        rows: std::iter::once(header).chain(rows).collect(),
        pickable: false,
    }
}

pub(crate) fn r_ht(keys: &[String], problem: &Problem, reading: Reading) -> Replay {
    let (keys, count, own) = (keys.to_vec(), keys.len(), problem.own_codes());
    let mut log = Log::new(count + 1);
    let result = huffman::r_ht(&own, reading, &mut log);
    let (mut chosen, mut built) = (Vec::new(), result.clone());
    for event in log.events {
        match event {
            Step::Shortest { scenario, length, .. } => chosen.push((scenario, length)),
            Step::Built(code) => built = code,
        }
    }
    let scenarios: Vec<String> = problem.scenarios().iter().map(|scenario| name(scenario)).collect();
    let (words, bits): (Vec<Vec<String>>, _) =
        (own.iter().map(PrefixCode::codewords).collect(), ceil_log2(own.len()) as usize);
    let regret = problem.score(&result.lengths()).regret;
    let frame = move |step: usize, _| {
        let prefixed = |key: usize| {
            let (scenario, length) = chosen[key];
            match reading {
                Reading::Codewords if bits > 0 => format!("{scenario:0bits$b}·{}", words[scenario][key]),
                Reading::Codewords => words[scenario][key].clone(),
                Reading::Lengths => format!("{bits} + {length}"),
            }
        };
        let (line, sentence, tree) = match step.checked_sub(1) {
            None => (
                0,
                format!(
                    "Each scenario has its own Huffman code. Telling {} apart takes {}.",
                    counted(own.len(), "scenario"),
                    counted(bits, "bit")
                ),
                (format!("The code of {}", scenarios[0]), Figure::code(&keys, &own[0])),
            ),
            Some(key) if key < count => {
                let (scenario, length) = chosen[key];
                let next = match reading {
                    Reading::Codewords => {
                        format!("Behind that scenario’s number it becomes {}", prefixed(key))
                    }
                    Reading::Lengths => format!(
                        "With room for the scenario’s number, its length becomes {}",
                        bits as u32 + length
                    ),
                };
                let figure = Figure::code(&keys, &own[scenario])
                    .toned(|other| if other == key { Tone::Lit } else { Tone::Plain });
                (
                    2,
                    format!(
                        "The shortest codeword of {} is {}, in {}. {next}.",
                        name(&keys[key]),
                        words[scenario][key],
                        scenarios[scenario]
                    ),
                    (format!("The code of {}", scenarios[scenario]), figure),
                )
            }
            Some(key) if key == count => {
                let single = built.forks().iter().filter(|fork| fork.contains(&None)).count();
                let how = if reading == Reading::Codewords {
                    "The prefixed codewords form a tree"
                } else {
                    "These lengths fill a tree level by level, from the left"
                };
                (
                    4,
                    format!("{how}. It wastes room at {} with one child.", counted(single, "node")),
                    ("Before contraction".to_owned(), Figure::code(&keys, &built)),
                )
            }
            Some(_) => {
                let saved = built.lengths().iter().sum::<u32>() - result.lengths().iter().sum::<u32>();
                let sentence = format!(
                    "Contracting those nodes takes {} off the codewords. The worst regret is {}, and at most {bits} was promised.",
                    counted(saved as usize, "bit"),
                    short(regret)
                );
                (5, sentence, ("The robust code".to_owned(), Figure::code(&keys, &result)))
            }
        };
        let row = |key: usize| {
            let tone = |scenario: usize| match step.checked_sub(key + 1).filter(|_| chosen[key].0 == scenario)
            {
                Some(0) => Tone::Lit,
                Some(_) => Tone::Candidate,
                None => Tone::Plain,
            };
            let cells =
                words.iter().enumerate().map(|(scenario, words)| (words[key].clone(), tone(scenario)));
            [plain(name(&keys[key])), plain(if key < step { prefixed(key) } else { String::new() })]
                .into_iter()
                .chain(cells)
                .collect()
        };
        let header: Vec<&str> = ["Key", if reading == Reading::Codewords { "Prefixed" } else { "Length" }]
            .into_iter()
            .chain(scenarios.iter().map(String::as_str))
            .collect();
        Frame {
            line,
            sentence,
            tree,
            beside: table("Each scenario’s codewords", &header, (0..count).map(row)),
        }
    };
    let pseudocode: &[&str] = match reading {
        Reading::Codewords => &[
            "find each scenario’s Huffman code",
            "for each key:",
            "  take its shortest codeword, and",
            "  put that scenario’s number in front",
            "build the tree of these codewords",
            "contract each node with one child",
        ],
        Reading::Lengths => &[
            "find each scenario’s Huffman code",
            "for each key:",
            "  take its shortest length, and",
            "  add ⌈log₂ k⌉ for k scenarios",
            "fill a tree with these lengths",
            "contract each node with one child",
        ],
    };
    Replay { pseudocode, steps: count + 3, frame: Box::new(frame) }
}
