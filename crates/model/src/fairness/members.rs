//! Named keys in named groups: cities, a string of digits, or the user's own list.

use robust_trees_core::pareto::{FrontError, Groups};
use robust_trees_core::table::{key_order, quoted};

use crate::saved::choices::{Choices, Mode};

const CITIES: &str = include_str!("../../../../data/european-cities.csv");
pub const MAX_CITIES: usize = 100;
pub const MAX_COUNTRIES: usize = 4;

/// Each city and its country, by falling population within a country.
fn cities() -> impl Iterator<Item = (&'static str, &'static str)> {
    CITIES.lines().skip(1).filter_map(|line| line.rsplit_once(',')?.0.split_once(','))
}

pub fn countries() -> Vec<&'static str> {
    let mut countries: Vec<&str> = cities().map(|city| city.1).collect();
    countries.dedup();
    countries.sort_unstable();
    countries
}

/// Each pair of countries, the earlier first.
pub(crate) fn country_pairs() -> Vec<[&'static str; 2]> {
    let all = countries();
    all.iter()
        .enumerate()
        .flat_map(|(at, &first)| all[at + 1..].iter().map(move |&second| [first, second]))
        .collect()
}

/// The most cities that each of this many countries can have.
pub fn most_cities(countries: usize) -> usize {
    Groups::most_keys(countries).map_or(0, |keys| keys / countries.max(1)).min(MAX_CITIES)
}

#[derive(Debug, Clone, PartialEq)]
pub struct Members {
    /// In key order.
    pub keys: Vec<String>,
    pub groups: Groups,
    /// One for each of [`Groups::sizes`].
    pub names: Vec<String>,
    /// Whether the keys are only positions in a string.
    pub anonymous: bool,
}

impl Members {
    pub fn chosen(choices: &Choices) -> Result<Self, String> {
        match choices.mode {
            Mode::String => Self::of_string(&choices.string),
            Mode::Names => Self::of_list(&choices.names),
            _ => Self::of_countries(&choices.countries, choices.cities),
        }
    }

    pub fn of_string(digits: &str) -> Result<Self, String> {
        let groups: Groups = digits.parse().map_err(|error: FrontError| error.to_string())?;
        let keys = (1..=groups.digits().len()).map(|position| position.to_string()).collect();
        let names = (0..groups.sizes().len()).map(|group| format!("Group {group}")).collect();
        Ok(Self { keys, groups, names, anonymous: true })
    }

    pub fn of_countries(names: &[impl AsRef<str>], count: usize) -> Result<Self, String> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        if let Some(unknown) = names.iter().find(|name| cities().all(|city| city.1 != **name)) {
            return Err(format!("There are no cities for {}.", quoted(unknown)));
        }
        if !(2..=MAX_COUNTRIES).contains(&names.len())
            || (1..names.len()).any(|at| names[..at].contains(&names[at]))
        {
            return Err(format!("Choose between 2 and {MAX_COUNTRIES} different countries."));
        }
        let most = most_cities(names.len());
        if !(1..=most).contains(&count) {
            return Err(format!(
                "With {} countries, each can have between 1 and {most} cities.",
                names.len()
            ));
        }
        Self::of_pairs(
            &names
                .iter()
                .flat_map(|&name| cities().filter(move |city| city.1 == name).take(count))
                .collect::<Vec<_>>(),
        )
    }

    /// One key on each line, then a tab, a semicolon or a comma, then its group.
    fn of_list(text: &str) -> Result<Self, String> {
        let pair = |(line, number): (&str, usize)| {
            let parts = ['\t', ';', ','].into_iter().find_map(|separator| line.rsplit_once(separator));
            let parts = parts
                .map(|(key, group)| (key.trim().to_owned(), group.trim().to_owned()))
                .filter(|(key, group)| !key.is_empty() && !group.is_empty());
            parts.ok_or_else(|| {
                format!("Line {number} ({}) needs a name, a comma and a group.", quoted(line.trim()))
            })
        };
        let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let pairs: Vec<(String, String)> = lines.map(pair).collect::<Result<_, _>>()?;
        if pairs.is_empty() {
            return Err("The list is empty. Type a name, a comma and a group on each line.".to_owned());
        }
        Self::of_pairs(&pairs.iter().map(|(key, group)| (key.as_str(), group.as_str())).collect::<Vec<_>>())
    }

    fn of_pairs(pairs: &[(&str, &str)]) -> Result<Self, String> {
        robust_trees_core::pareto::within(pairs.len(), Groups::most_keys(2).unwrap_or(0))
            .map_err(|error| error.to_string())?;
        let mut names: Vec<String> = Vec::new();
        for (_, group) in pairs {
            if !names.iter().any(|name| name == group) {
                names.push((*group).to_owned());
            }
        }
        Groups::most_keys(names.len()).ok_or_else(|| FrontError::TooManyGroups(names.len()).to_string())?;
        let order = key_order(&pairs.iter().map(|pair| pair.0).collect::<Vec<_>>());
        let keys: Vec<String> = order.iter().map(|&at| pairs[at].0.to_owned()).collect();
        if let Some([twice, _]) = keys.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(format!("The name {} appears twice.", quoted(twice)));
        }
        let digit = |&at: &usize| {
            char::from(b'0' + names.iter().position(|name| name == pairs[at].1).unwrap_or(0) as u8)
        };
        let groups = order
            .iter()
            .map(digit)
            .collect::<String>()
            .parse()
            .map_err(|error: FrontError| error.to_string())?;
        if names.len() == 1 {
            names.push(robust_trees_core::table::unused_name("Others", &names));
        }
        Ok(Self { keys, groups, names, anonymous: false })
    }

    /// Moves a key to the next group. Cities become a list of names, which can be edited.
    pub fn regroup(&self, key: usize, choices: &mut Choices) {
        let mut digits = self.groups.digits().to_vec();
        digits[key] = (digits[key] + 1) % self.names.len() as u8;
        if self.anonymous {
            choices.string = digits.iter().map(u8::to_string).collect();
        } else {
            let mut lines: Vec<(u8, &String)> = digits.into_iter().zip(&self.keys).collect();
            lines.sort_by_key(|line| line.0);
            let line = |&(group, key): &(u8, &String)| {
                let name = &self.names[usize::from(group)];
                format!(
                    "{key}{}{name}",
                    if key.contains([';', '\t']) || name.contains([',', ';']) { "\t" } else { ", " }
                )
            };
            (choices.mode, choices.names) =
                (Mode::Names, lines.iter().map(line).collect::<Vec<_>>().join("\n"));
        }
        choices.leave_front();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_45_pairs_reach_27_and_28_both_ways() {
        assert_eq!(country_pairs().len(), 45);
        for pair in country_pairs() {
            let steps = Members::of_countries(&pair, 30).unwrap().groups.staircase();
            assert!(steps[27] <= 28 && steps[28] <= 27, "{pair:?}");
        }
    }

    #[test]
    fn a_city_can_change_its_group() {
        let mut choices = Choices { cities: 2, ..Choices::default() };
        let members = Members::chosen(&choices).unwrap();
        assert_eq!(
            (members.keys.join(" ").as_str(), members.groups.to_string().as_str()),
            ("Barcelona Madrid Marseille Paris", "1100")
        );
        members.regroup(0, &mut choices);
        assert_eq!(
            Members::chosen(&choices).unwrap(),
            Members { groups: "0100".parse().unwrap(), ..members }
        );
    }

    #[test]
    fn a_bad_list_names_the_place() {
        assert_eq!(
            Members::of_list("a, x\n\nb").unwrap_err(),
            "Line 3 (“b”) needs a name, a comma and a group."
        );
        assert_eq!(Members::of_list("a, x\na, y").unwrap_err(), "The name “a” appears twice.");
    }
}
