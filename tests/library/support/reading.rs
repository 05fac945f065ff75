//! Reading a file, and a table in one line.

use robust_trees::Table;
use robust_trees::import::{self, Imported, Options};

pub fn read(bytes: impl AsRef<[u8]>) -> Result<Imported, String> {
    import::read(bytes.as_ref(), &Options::default()).map_err(|error| error.to_string())
}

/// A table in one line: `x,y: a 1 2; b 3 4`, in key order, and then any gaps.
pub fn brief(table: &Table) -> String {
    let table = table.sorted();
    let row = |(key, name): (usize, &String)| {
        table.weights().iter().fold(name.clone(), |row, column| format!("{row} {}", column[key]))
    };
    let gaps = table.gaps().map(|gaps| format!(" gaps {gaps:?}")).unwrap_or_default();
    format!(
        "{}: {}{gaps}",
        table.scenarios().join(","),
        table.keys().iter().enumerate().map(row).collect::<Vec<_>>().join("; ")
    )
}

/// Each text must be refused with a message that holds the words beside it.
pub fn assert_refused(cases: &[(&str, &str)]) {
    for (text, want) in cases {
        let result = read(text).map(|imported| brief(&imported.table));
        assert!(result.as_ref().is_err_and(|error| error.contains(want)), "{text}: {result:?}");
    }
}
