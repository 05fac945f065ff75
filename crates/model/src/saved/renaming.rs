//! The choices know a scenario by its name, so they must follow when it gets another.

use robust_trees_core::project::sheet::Sheet;

use super::choices::Choices;

/// The columns' names as the choices know them. These are the last that were all different, since a name that is being
/// typed may pass through another column's.
#[derive(Debug, Default)]
pub struct KnownNames(Vec<String>);

impl KnownNames {
    /// Gives the choices the new name of each column that an edit has renamed.
    pub fn follow(&mut self, before: &Sheet, after: &Sheet, choices: &mut Choices) {
        let (before, after) = (before.scenarios(), after.scenarios());
        if are_distinct(before) || before.len() != self.0.len() {
            self.0 = before.to_vec();
        }
        if after.len() != self.0.len() || !are_distinct(after) {
            return;
        }
        let Choices { scenario, shading, pair, .. } = choices;
        for name in pair.iter_mut().chain([scenario]).chain(shading) {
            if let Some(column) = self.0.iter().position(|known| known == name) {
                name.clone_from(&after[column]);
            }
        }
    }
}

/// What `to` calls the scenario that `from` calls `name`. Both are the names of one table's columns, at different times.
pub fn renamed(name: &str, from: &[String], to: &[String]) -> String {
    // If either name stands in the other list, columns have moved.
    let is_renamed = |&column: &usize| {
        from.len() == to.len() && !to.contains(&from[column]) && !from.contains(&to[column])
    };
    let column = from.iter().position(|other| other == name).filter(is_renamed);
    column.map_or(name, |column| &to[column]).to_owned()
}

fn are_distinct(names: &[String]) -> bool {
    names.iter().enumerate().all(|(at, name)| !names[..at].contains(name))
}

#[cfg(test)]
mod tests {
    use robust_trees_core::project::Preset;
    use robust_trees_core::project::sheet::Place;

    use super::*;

    #[test]
    fn a_front_keeps_its_languages_while_one_is_renamed() {
        let (mut sheet, mut choices) = (Preset::Letters.sheet(), Choices::default());
        let mut names = KnownNames::default();
        for typed in ["", "English", "English too"] {
            let before = sheet.clone();
            sheet.set(Place { row: 0, column: 4 }, typed.to_owned());
            names.follow(&before, &sheet, &mut choices);
        }
        assert_eq!(choices.pair, ["English", "English too"]);
    }

    #[test]
    fn a_name_is_followed_only_if_its_column_has_got_another() {
        let names = |names: &str| names.split(' ').map(String::from).collect::<Vec<_>>();
        let later =
            ["a B c", "b c d", "a c", "a c d"].map(|later| renamed("b", &names("a b c"), &names(later)));
        assert_eq!(later, ["B", "b", "b", "b"]);
    }
}
