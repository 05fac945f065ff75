//! The ceilings that the user has set, which are kept with the table so that Undo covers them.

use serde::{Deserialize, Serialize};

use super::Sheet;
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
}

impl Setting {
    pub fn new(tree: TreeKind, metric: Metric, scaling: Scaling) -> Self {
        Self { tree, metric, raw: scaling == Scaling::Raw && metric != Metric::Ratio }
    }
}

impl Sheet {
    /// The ceilings of the ticked scenarios, by name. A lone scenario has no others to pay for it, and so none.
    pub fn ceilings(&self, setting: Setting) -> Vec<(String, f64)> {
        let has_several = (1..=self.scenarios.len()).filter(|&column| self.is_on(column)).count() > 1;
        let holds = |ceiling: &&Ceiling| {
            has_several && ceiling.setting == setting && self.is_on(ceiling.scenario + 1)
        };
        self.ceilings
            .iter()
            .filter(holds)
            .map(|ceiling| (self.scenarios[ceiling.scenario].clone(), ceiling.most))
            .collect()
    }

    /// Sets the named scenario's ceiling, or lifts it.
    pub fn set_ceiling(&mut self, setting: Setting, name: &str, most: Option<f64>) {
        let is_it = |&at: &usize| self.scenarios[at] == name && self.is_on(at + 1);
        let Some(scenario) = (0..self.scenarios.len()).find(is_it) else { return };
        self.ceilings.retain(|ceiling| (ceiling.scenario, ceiling.setting) != (scenario, setting));
        self.ceilings.extend(most.map(|most| Ceiling { scenario, setting, most }));
        self.ceilings.sort_by_key(|ceiling| ceiling.scenario);
    }

    pub fn lift_ceilings(&mut self, setting: Setting) {
        self.ceilings.retain(|ceiling| ceiling.setting != setting);
    }

    /// Whether it holds anything that version 2 of the saved format lacks.
    pub fn needs_version_3(&self) -> bool {
        !self.ceilings.is_empty()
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
        let setting = |tree, metric| Setting::new(tree, metric, Scaling::SumToOne);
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
}
