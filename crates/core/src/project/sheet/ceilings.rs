//! The ceilings that the user has set, which are kept with the table so that Undo covers them.

use serde::{Deserialize, Serialize};

use super::Sheet;
use crate::huffman::Base;
use crate::metric::Metric;
use crate::problem::{Scaling, TreeKind};

/// The most that one scenario may pay.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Ceiling {
    /// The scenario's column, from 0. It follows the scenario when others are removed.
    pub scenario: usize,
    #[serde(flatten)]
    pub setting: Setting,
    pub most: f64,
}

/// Where a ceiling was set, and holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setting {
    tree: TreeKind,
    metric: Metric,
    /// Whether it counts a total and not an average. A ratio is the same in both.
    raw: bool,
    #[serde(default, skip_serializing_if = "Base::is_binary")]
    base: Base,
}

impl Setting {
    pub fn new(tree: TreeKind, metric: Metric, scaling: Scaling, base: Base) -> Self {
        Self { tree, metric, base, raw: scaling == Scaling::Raw && metric != Metric::Ratio }
    }
}

impl Sheet {
    /// The ceilings that hold now, by name. A ceiling rests while its scenario has no say in the tree, or is the only one
    /// that has: then there is no bar on which to see it, or nobody to pay for it.
    pub fn ceilings(&self, setting: Setting) -> Vec<(String, f64)> {
        let has_a_say = |scenario: usize| self.is_on(scenario + 1) && self.has_weight(scenario, setting.tree);
        let has_several =
            || (0..self.scenarios.len()).filter(|&scenario| has_a_say(scenario)).nth(1).is_some();
        let holds =
            |ceiling: &&Ceiling| ceiling.setting == setting && has_a_say(ceiling.scenario) && has_several();
        self.ceilings
            .iter()
            .filter(holds)
            .map(|ceiling| (self.scenarios[ceiling.scenario].clone(), ceiling.most))
            .collect()
    }

    fn has_weight(&self, scenario: usize, kind: TreeKind) -> bool {
        let gaps = self.gaps.iter().filter(|_| self.shows_gaps() && kind == TreeKind::Bst);
        self.rows.iter().chain(gaps).any(|row| row.weights[scenario] != Some(0.0))
    }

    /// Sets the named scenario's ceiling, or lifts it.
    pub fn set_ceiling(&mut self, setting: Setting, name: &str, most: Option<f64>) {
        let is_it = |&at: &usize| self.scenarios[at] == name && self.is_on(at + 1);
        let Some(scenario) = (0..self.scenarios.len()).find(is_it) else { return };
        self.ceilings.retain(|ceiling| (ceiling.scenario, ceiling.setting) != (scenario, setting));
        if let Some(most) = most {
            let place = self.ceilings.partition_point(|ceiling| ceiling.scenario <= scenario);
            self.ceilings.insert(place, Ceiling { scenario, setting, most });
        }
    }

    /// Whether it has any, in any setting.
    pub fn has_ceilings(&self) -> bool {
        !self.ceilings.is_empty()
    }

    pub fn needs_version_4(&self) -> bool {
        self.ceilings.iter().any(|ceiling| !ceiling.setting.base.is_binary())
            || self.given_code.as_ref().is_some_and(|code| code.needs_version_4())
    }

    /// Whether it has some for other settings, and none for this one.
    pub fn has_ceilings_only_elsewhere(&self, setting: Setting) -> bool {
        self.has_ceilings() && self.ceilings.iter().all(|ceiling| ceiling.setting != setting)
    }

    /// After the scenario at this place was removed.
    pub(super) fn close_up_ceilings(&mut self, removed: usize) {
        self.ceilings.retain(|ceiling| ceiling.scenario != removed);
        for ceiling in &mut self.ceilings {
            ceiling.scenario -= usize::from(ceiling.scenario > removed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::project::Preset;
    use crate::project::sheet::Place;

    #[test]
    fn a_ceiling_follows_its_scenario_and_stays_in_its_setting() {
        let setting = |tree, metric| Setting::new(tree, metric, Scaling::SumToOne, Base::BINARY);
        let (mut sheet, here) = (Preset::Letters.sheet(), setting(TreeKind::Bst, Metric::Ratio));
        sheet.set_ceiling(here, "Danish", Some(1.1));
        sheet.set_ceiling(here, "Finnish", Some(1.01));
        sheet.remove_scenario(1);
        sheet.set(Place { row: 0, column: 3 }, "suomi".into());
        assert_eq!(sheet.ceilings(here), [("suomi".to_owned(), 1.01)]);
        assert_eq!(sheet.ceilings(setting(TreeKind::Huffman, Metric::Ratio)), []);
        assert_eq!(sheet.ceilings(setting(TreeKind::Bst, Metric::Cost)), []);
        sheet.toggle(3);
        assert_eq!(sheet.ceilings(here), []);
    }

    #[test]
    fn a_ceiling_rests_until_a_second_scenario_has_weight() {
        let here = Setting::new(TreeKind::Bst, Metric::Ratio, Scaling::SumToOne, Base::BINARY);
        let mut sheet = Preset::ThreeKeys.sheet();
        sheet.set_ceiling(here, "F1", Some(1.1));
        sheet.remove_scenario(2);
        sheet.grow(3, 2).unwrap();
        assert_eq!(sheet.ceilings(here), []);
        sheet.set(Place { row: 1, column: 2 }, "1".into());
        assert_eq!(sheet.ceilings(here), [("F1".to_owned(), 1.1)]);
    }
}
