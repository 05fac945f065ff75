//! The explorer's results as rows, for CSV and JSON.

use robust_trees_core::Metric;
use serde_json::json;

use crate::explorer::outcome::{Fate, Outcome};
use crate::export::data::Records;

impl Outcome {
    /// Each key's level, and its codeword in a code.
    pub fn level_records(&self) -> Records {
        let words = self.code(self.shown).map(|code| code.codewords());
        let header = if words.is_some() { &["key", "length", "codeword"][..] } else { &["key", "level"] };
        let row = |(key, name): (usize, &String)| {
            [json!(name), json!(self.levels()[key])]
                .into_iter()
                .chain(words.as_ref().map(|words| json!(words[key])))
                .collect()
        };
        Records {
            header: header.iter().map(|&name| name.to_owned()).collect(),
            rows: self.keys().iter().enumerate().map(row).collect(),
        }
    }

    /// The comparisons of a search that fails in each gap.
    pub fn gap_records(&self) -> Records {
        let (keys, depths) =
            (self.keys(), self.request.weighing(&self.request.table).shape.depths(self.levels()));
        let key = |key: Option<usize>| json!(key.and_then(|key| keys.get(key)).map_or("", String::as_str));
        let row = |(gap, depth): (usize, &u32)| vec![key(gap.checked_sub(1)), key(Some(gap)), json!(depth)];
        Records {
            header: ["after", "before", "comparisons"].map(str::to_owned).to_vec(),
            rows: depths[keys.len()..].iter().enumerate().map(row).collect(),
        }
    }

    /// Each tree's figures in each scenario. A column that would say the same of all is left out.
    pub fn figure_records(&self) -> Records {
        let aim = self.aim();
        let extras = [
            ("used", self.unused.is_some()),
            ("within limit", self.request.rules.max_level.is_some()),
            ("ceiling", !aim.is_plain()),
            ("within ceiling", !aim.is_plain()),
        ];
        let mut header = vec!["tree", "scenario", "optimum", "cost", "ratio", "regret"];
        header.extend(extras.iter().filter(|extra| extra.1).map(|extra| extra.0));
        let mut rows = Vec::new();
        for shown in self.offered() {
            let broken = self.broken_ceilings(shown);
            for (at, Fate { scenario, cost, optimum, is_used, .. }) in
                self.fates(shown).into_iter().enumerate()
            {
                let mut row = vec![json!(self.title(shown)), json!(scenario), json!(optimum)];
                row.extend(Metric::ALL.map(|metric| json!(metric.of(cost, optimum))));
                let ceiling = aim.ceilings.get(at).copied().flatten().map_or(json!(""), |most| json!(most));
                let values =
                    [json!(is_used), json!(!self.breaks_limit(shown)), ceiling, json!(!broken.contains(&at))];
                row.extend(
                    values.into_iter().zip(extras).filter(|(_, extra)| extra.1).map(|(value, _)| value),
                );
                rows.push(row);
            }
        }
        Records { header: header.into_iter().map(str::to_owned).collect(), rows }
    }
}
