//! The page's jobs from a terminal. Prints one JSON object, or a message with exit status 2.

use std::error::Error;
use std::io::{Read, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use pico_args::Arguments;
use robust_trees::huffman::Base;
use robust_trees::import::{self, DecimalMark, GivenTree, Imported, Options, Others};
use robust_trees::job::Solve;
use robust_trees::pareto::{self, Groups};
use robust_trees::theory::{Formulation, Model};
use robust_trees::{Budget, Metric, Misses, Problem, Rules, Scaling, Score, Table, TreeKind, Unused};
use serde_json::{Value, json};

const USAGE: &str = "\
usage: solve FILE [--tree bst|huffman] [--metric cost|ratio|regret] [--raw] [--seconds S] [--given FILE]
       solve FILE --read
       solve FILE --front A B [--tree bst|huffman] [--raw] [--seconds S]
       solve FILE --lp paper|interval [--tree bst|huffman] [--metric cost|ratio|regret] [--raw]
       solve --groups DIGITS
       solve --every ZEROS ONES
For trees and models: [--ceiling NAME=VALUE], which can be repeated
For trees, fronts and models: [--max-level L] [--misses comparisons|leaf]
For those of codes: [--base 2..16] [--unused keep|drop]
Several FILEs are several scenarios. For a long list: [--keep N [--rest drop|gaps]]
To overrule the reader: [--transpose yes|no] [--header yes|no] [--key-column N] [--columns N,N]
                        [--decimal point|comma] [--encoding NAME] [--sheet N|all]";

type Outcome<T = Value> = Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    let mut arguments = Arguments::from_env();
    let printed = if arguments.contains(["-h", "--help"]) {
        Ok(USAGE.to_owned())
    } else {
        run(arguments).map(|json| json.to_string())
    };
    match printed.and_then(|text| Ok(writeln!(std::io::stdout(), "{text}")?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::from(2)
        }
    }
}

pub(crate) fn run(mut arguments: Arguments) -> Outcome {
    if let Some(digits) = arguments.opt_value_from_str::<_, String>("--groups")? {
        finish(arguments, 0..=0)?;
        let groups: Groups = digits.parse()?;
        return timed(|| Ok(json!({ "front": groups.front() })));
    }
    if let Some(counts) = pair(&mut arguments, "--every")? {
        finish(arguments, 0..=0)?;
        let [zeros, ones] = counts.map(|count| {
            count.parse().map_err(|_| format!("--every takes whole numbers, and not {count:?}."))
        });
        return timed(|| Ok(json!({ "front": pareto::every_string(zeros?, ones?)? })));
    }
    let front = pair(&mut arguments, "--front")?;
    let kind = choice(&mut arguments, "--tree", &[("bst", TreeKind::Bst), ("huffman", TreeKind::Huffman)])?
        .unwrap_or_default();
    let metric = choice(&mut arguments, "--metric", &Metric::ALL.map(|metric| (metric.name(), metric)))?
        .unwrap_or_default();
    let lp = choice(
        &mut arguments,
        "--lp",
        &[("paper", Formulation::Paper), ("interval", Formulation::Interval)],
    )?;
    let scaling = if arguments.contains("--raw") { Scaling::Raw } else { Scaling::SumToOne };
    let seconds = parsed(&mut arguments, "--seconds", "a number that is not negative", |text| {
        text.parse().ok().filter(|&seconds: &f64| seconds >= 0.0)
    })?;
    let rules = rules(&mut arguments)?;
    if kind == TreeKind::Bst && (rules.base, rules.unused) != (Base::BINARY, Unused::Keep) {
        return Err("--base and --unused are for codes. Add --tree huffman.".into());
    }
    let ceilings = arguments.values_from_fn("--ceiling", ceiling)?;
    let given: Option<PathBuf> = arguments.opt_value_from_str("--given")?;
    let (only_read, options) = (arguments.contains("--read"), reading(&mut arguments)?);
    let imported = read_tables(&finish(arguments, 1..=usize::MAX)?, &options)?;
    let (table, mut notes) = (imported.table.sorted(), imported.notes);
    let budget = Budget::seconds(seconds.unwrap_or(10.0));
    if only_read {
        let mut json = json!(table);
        json["notes"] = json!(notes);
        return Ok(json);
    }
    if table.gaps().is_some() && kind == TreeKind::Huffman {
        notes.push("A code has no failed searches, so the gaps were ignored.".to_owned());
    }
    for (name, _) in &ceilings {
        table.select(&[name])?;
    }
    if let Some([first, second]) = front {
        if !ceilings.is_empty() {
            return Err("--ceiling does not go with --front.".into());
        }
        let problem = Problem::with_rules(&table.select(&[&first, &second])?, kind, scaling, rules)?;
        return timed(|| {
            let front = pareto::scenario_front(&problem, budget)?;
            Ok(
                json!({ "keys": table.keys(), "front": front.points, "complete": front.complete, "notes": notes }),
            )
        });
    }
    if let Some(formulation) = lp {
        let problem = Problem::with_rules(&table, kind, scaling, rules)?;
        let model = Model::with_ceilings(&problem, metric, formulation, &ceilings)?;
        return Ok(json!({ "keys": table.keys(), "lp": model.to_lp(), "notes": notes }));
    }
    let given = given.map(|path| read_tree(&path, &table, kind, rules)).transpose()?;
    let mut request = Solve::new(table);
    request.rules = rules;
    request.ceilings = ceilings;
    (request.kind, request.metric, request.scaling) = (kind, metric, scaling);
    request.budget = (seconds != Some(0.0)).then_some(budget);
    trees(&request, given, notes)
}

fn bytes_of(path: &Path) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|file| file.take(import::MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(bytes)
}

fn read_tables(paths: &[PathBuf], options: &Options) -> Outcome<Imported> {
    let files = paths
        .iter()
        .map(|path| Ok((path.to_string_lossy(), bytes_of(path)?)))
        .collect::<Outcome<Vec<_>>>()?;
    let named: Vec<(&str, &[u8])> = files.iter().map(|(name, bytes)| (&**name, &bytes[..])).collect();
    import::read_several(&named, options).map_err(|error| {
        // Among several files, the reader names the one at fault.
        let file = if let [only] = paths { format!("{}: ", only.display()) } else { String::new() };
        let flag = if error.to_string().ends_with("to keep.") { " Use --keep N." } else { "" };
        format!("{file}{error}{flag}").into()
    })
}

fn read_tree(path: &Path, table: &Table, kind: TreeKind, rules: Rules) -> Outcome<GivenTree> {
    Ok(import::read_tree_with_rules(&bytes_of(path)?, table, kind, rules)
        .map_err(|error| format!("{}: {error}", path.display()))?)
}

fn rules(arguments: &mut Arguments) -> Outcome<Rules> {
    let mut rules = Rules::default();
    let misses = [("comparisons", Misses::Comparisons), ("leaf", Misses::Leaf)];
    rules.misses = choice(arguments, "--misses", &misses)?.unwrap_or_default();
    rules.max_level = parsed(arguments, "--max-level", "a whole number", |text| text.parse().ok())?;
    let base = |text: &str| Base::new(text.parse().ok()?).ok();
    rules.base = parsed(arguments, "--base", "a whole number from 2 to 16", base)?.unwrap_or_default();
    let unused = [("keep", Unused::Keep), ("drop", Unused::Drop)];
    rules.unused = choice(arguments, "--unused", &unused)?.unwrap_or_default();
    Ok(rules)
}

/// A name may have `=` in it.
fn ceiling(text: &str) -> Result<(String, f64), &'static str> {
    let parsed =
        text.rsplit_once('=').and_then(|(name, most)| Some((name.to_owned(), most.parse::<f64>().ok()?)));
    parsed
        .filter(|(_, most)| most.is_finite())
        .ok_or("--ceiling takes a name and a number, such as Finnish=1.01")
}

fn trees(request: &Solve, given: Option<GivenTree>, mut notes: Vec<String>) -> Outcome {
    let solved = request.run()?;
    if let Some(unmet) = solved.unmet {
        return Err(unmet.to_string().into());
    }
    notes.extend(
        solved.set_aside.iter().map(|name| format!("The scenario “{name}” has no weight and was set aside.")),
    );
    let tree = |levels: &[u32], &Score { ref costs, cost, ratio, regret, .. }: &Score| {
        let mut tree =
            json!({ "levels": levels, "costs": costs, "cost": cost, "ratio": ratio, "regret": regret });
        if request.rules.max_level.is_some() {
            tree["within_limit"] = json!(request.rules.allows(levels));
        }
        tree
    };
    let mut trees = json!({
        "robust": tree(&solved.robust.levels, &solved.robust.score),
        "mean": tree(&solved.mean.levels, &solved.mean.score),
    });
    if let Some(given) = given {
        trees["given"] = tree(&given.levels, &request.score(&solved, &given.levels));
        if let Some(codewords) = given.codewords {
            trees["given"]["codewords"] = json!(codewords);
        }
        notes.extend(given.notes);
    }
    if let Some(best) = solved.exact {
        let mut exact = tree(&best.levels, &best.score);
        exact["lower_bound"] = json!(best.lower_bound);
        exact["proved"] = json!(best.proved);
        exact["mixture"] = json!(best.mixture);
        exact["millis"] = json!(best.millis);
        trees["exact"] = exact;
    }
    Ok(
        json!({ "keys": request.table.keys(), "scenarios": solved.scenarios, "optima": solved.optima, "trees": trees, "notes": notes }),
    )
}

fn timed(work: impl FnOnce() -> Outcome) -> Outcome {
    let started = Instant::now();
    let mut json = work()?;
    json["millis"] = json!(started.elapsed().as_secs_f64() * 1000.0);
    Ok(json)
}

fn reading(arguments: &mut Arguments) -> Outcome<Options> {
    let from_one = |text: &str| text.parse::<usize>().ok()?.checked_sub(1);
    let yes_or_no = [("yes", true), ("no", false)];
    let mut options = Options::default();
    options.transpose = choice(arguments, "--transpose", &yes_or_no)?;
    options.header = choice(arguments, "--header", &yes_or_no)?;
    options.decimal_mark =
        choice(arguments, "--decimal", &[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])?;
    options.key_column = parsed(arguments, "--key-column", "a number from 1", from_one)?;
    options.columns = parsed(arguments, "--columns", "numbers from 1, such as 2,4", |text| {
        text.split(',').map(from_one).collect()
    })?;
    let one_or_all = |text: &str| if text == "all" { Some(None) } else { from_one(text).map(Some) };
    let sheet = parsed(arguments, "--sheet", "a number from 1, or all", one_or_all)?;
    (options.sheet, options.together) = (sheet.flatten(), sheet == Some(None));
    options.keep = parsed(arguments, "--keep", "a number from 1", |text| Some(from_one(text)? + 1))?;
    let others = choice(arguments, "--rest", &[("drop", Others::Drop), ("gaps", Others::Gaps)])?;
    if others.is_some() && options.keep.is_none() {
        return Err("--rest goes with --keep.".into());
    }
    options.others = others.unwrap_or_default();
    options.encoding = arguments.opt_value_from_str("--encoding")?;
    Ok(options)
}

fn parsed<T>(
    arguments: &mut Arguments,
    flag: &'static str,
    wanted: &str,
    parse: impl Fn(&str) -> Option<T>,
) -> Outcome<Option<T>> {
    let text: Option<String> = arguments.opt_value_from_str(flag)?;
    Ok(text
        .map(|text| parse(&text).ok_or_else(|| format!("{flag} takes {wanted}, and not {text:?}.")))
        .transpose()?)
}

fn choice<T: Copy>(
    arguments: &mut Arguments,
    flag: &'static str,
    choices: &[(&str, T)],
) -> Outcome<Option<T>> {
    let names: Vec<&str> = choices.iter().map(|choice| choice.0).collect();
    parsed(arguments, flag, &names.join(" or "), |text| {
        choices.iter().find(|choice| choice.0 == text).map(|choice| choice.1)
    })
}

/// The two values after a flag, which is more than pico-args takes.
fn pair(arguments: &mut Arguments, flag: &str) -> Outcome<Option<[String; 2]>> {
    let mut rest = arguments.clone().finish();
    let Some(at) = rest.iter().position(|argument| argument == flag) else { return Ok(None) };
    let Some([first, second]) = rest.get(at + 1..at + 3) else {
        return Err(format!("{flag} takes two values.").into());
    };
    let values = [first, second].map(|value| value.to_string_lossy().into_owned());
    rest.drain(at..at + 3);
    *arguments = Arguments::from_vec(rest);
    Ok(Some(values))
}

fn finish(arguments: Arguments, files: RangeInclusive<usize>) -> Outcome<Vec<PathBuf>> {
    let rest: Vec<PathBuf> = arguments.finish().into_iter().map(PathBuf::from).collect();
    match rest.iter().find(|argument| argument.to_string_lossy().starts_with("--")).or(rest.get(*files.end()))
    {
        Some(extra) => Err(format!("{} is not expected here.\n{USAGE}", extra.display()).into()),
        None if rest.len() < *files.start() => Err(USAGE.into()),
        None => Ok(rest),
    }
}
