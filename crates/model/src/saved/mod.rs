//! The one format of links, autosaves and project files. It is described in `docs/formats.md`.

pub mod choices;
pub mod renaming;

use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use robust_trees_core::project::sheet::Sheet;
use robust_trees_core::project::{FORMAT, Preset, Project, ProjectError};
use serde_json::{Value, json};
use thiserror::Error;

use crate::practice::{Homework, Progress};
use crate::saved::choices::{Branches, Choices, Lesson, Route, SINCE_VERSION_2, SINCE_VERSION_3, Shown};

/// Longer links are cut by many programs that carry them.
const MAX_LINK: usize = 32_000;
/// The most that a link may unpack to.
const MAX_UNPACKED: usize = 4 << 20;

#[derive(Debug, Clone, PartialEq, Eq, Error)]
pub enum SavedError {
    #[error("The link is cut off or damaged. Ask for it again, and copy the whole of it.")]
    Cut,
    #[error(transparent)]
    Project(#[from] ProjectError),
    #[error("This table is too large for a link. Save a project file and send that instead.")]
    TooLong,
}

/// A table, and where it came from.
#[derive(Debug, Clone, PartialEq)]
pub struct Document {
    /// The preset that it started as, which Reset goes back to.
    pub preset: Option<Preset>,
    /// The name of the file that it came from.
    pub name: String,
    pub sheet: Arc<Sheet>,
}

impl From<Preset> for Document {
    fn from(preset: Preset) -> Self {
        Self { preset: Some(preset), name: String::new(), sheet: Arc::new(preset.sheet()) }
    }
}

impl Document {
    pub fn named(name: &str, sheet: Sheet) -> Self {
        Self { preset: None, name: name.to_owned(), sheet: Arc::new(sheet) }
    }

    /// Whether it holds anything that no preset has.
    pub fn is_own(&self) -> bool {
        self.preset.is_none_or(|preset| preset.sheet() != *self.sheet)
    }

    pub fn title(&self) -> String {
        match self.preset {
            Some(Preset::Blank | Preset::BlankColumn) if self.is_own() => "My table".to_owned(),
            Some(preset) if self.is_own() => format!("{} (edited)", preset.title()),
            Some(preset) => preset.title().to_owned(),
            None => robust_trees_core::table::clip(&self.name, 40),
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct State {
    pub document: Document,
    pub choices: Choices,
}

impl Default for State {
    fn default() -> Self {
        Self { document: Preset::default().into(), choices: Choices::default() }
    }
}

impl State {
    pub fn of_homework(homework: Homework) -> Self {
        let choices = Choices { view: Route::Practice, homework: Some(homework), ..Choices::default() };
        Self { choices, ..Self::default() }
    }

    pub fn of_result(result: Progress) -> Self {
        let choices = Choices { view: Route::Practice, handed_in: Some(result), ..Choices::default() };
        Self { choices, ..Self::default() }
    }

    /// A homework together with a student's answers so far.
    pub fn of_unfinished(progress: Progress) -> Self {
        let mut state = Self::of_homework(progress.homework.clone());
        state.choices.carried = Some(progress);
        state
    }

    /// What opening this leads to. A bare homework or result leaves the user's `own` table and choices as they are.
    #[must_use]
    pub fn opened_beside(self, own: Self) -> Self {
        let Choices { view, homework, handed_in, carried, .. } = self.choices.clone();
        let with = |state: Self| Self {
            choices: Choices {
                view,
                homework: homework.clone(),
                handed_in: handed_in.clone(),
                carried: carried.clone(),
                ..state.choices
            },
            ..state
        };
        let is_bare = (homework.is_some() || handed_in.is_some()) && self == with(Self::default());
        if is_bare { with(own) } else { self }
    }

    pub fn to_json(&self) -> String {
        self.json_around(self.table_json())
    }

    /// With a number that differs when the table or the list of names does.
    pub fn to_json_and_fingerprint(&self) -> (String, u64) {
        let table = self.table_json();
        let fingerprint = crate::layout::id((&table, &self.choices.names));
        (self.json_around(table), fingerprint)
    }

    fn table_json(&self) -> String {
        serde_json::to_string(&self.document.sheet).unwrap_or_default()
    }

    fn json_around(&self, table: String) -> String {
        let (Document { preset, name, .. }, mut choices) = (&self.document, json!(self.choices));
        if let (Some(choices), Value::Object(defaults)) = (choices.as_object_mut(), json!(Choices::default()))
        {
            choices.retain(|name, value| defaults.get(name) != Some(value));
        }
        let version = self.version(&choices);
        if let Some(choices) = choices.as_object_mut().filter(|_| version < 4) {
            choices.remove("branches");
        }
        let parts = [
            preset.map(|preset| ("preset", json!(preset).to_string())),
            (!name.is_empty()).then(|| ("name", json!(name).to_string())),
            Some(("choices", choices.to_string())),
            self.document.is_own().then_some(("table", table)),
        ];
        let members: Vec<String> =
            parts.into_iter().flatten().map(|(name, value)| format!(",\"{name}\":{value}")).collect();
        format!("{{\"format\":\"{FORMAT}\",\"version\":{version}{}}}", members.concat())
    }

    /// The oldest version that can hold it, so that copies of the page already handed out still open it. `changed` has
    /// the choices that are not at their defaults.
    fn version(&self, changed: &Value) -> u64 {
        let (document, choices) = (&self.document, &self.choices);
        let needs_4 = (choices.base, choices.unused) != Default::default()
            || choices.branches != self.branches_before_version_4()
            || document.sheet.needs_version_4();
        let needs_3 = SINCE_VERSION_3.iter().any(|name| changed.get(name).is_some())
            || document.sheet.has_ceilings()
            || choices.handed_in.as_ref().is_some_and(Progress::needs_version_3)
            || choices.homework.as_ref().is_some_and(|homework| homework.asks_for.is_some())
            || matches!(choices.tree, Shown::Greedy | Shown::Balanced)
            || document.preset == Some(Preset::BlankColumn);
        let needs_2 = SINCE_VERSION_2.iter().any(|name| changed.get(name).is_some())
            || choices.tree == Shown::Given
            || choices.view == Route::Practice
            || document.preset.is_some_and(Preset::needs_version_2)
            || document.sheet.needs_version_2();
        if needs_4 {
            4
        } else if needs_3 {
            3
        } else {
            1 + u64::from(needs_2)
        }
    }

    /// The older versions cannot say which codewords Huffman's code gets, and always showed the canonical ones. So
    /// those are meant if that code is on the screen, and otherwise the default.
    fn branches_before_version_4(&self) -> Branches {
        let sheet = &self.document.sheet;
        let has_weight = |&(peak, column): &(f64, usize)| peak > 0.0 && sheet.is_on(column);
        let is_shown = match self.choices.view {
            Route::Huffman => sheet.peaks().into_iter().zip(1..).filter(has_weight).count() == 1,
            Route::Learn => self.choices.lesson == Lesson::Huffman,
            _ => false,
        };
        if is_shown { Branches::Canonical } else { Branches::default() }
    }

    pub fn has_own_names(&self) -> bool {
        self.choices.names != Choices::default().names
    }

    /// Whether it holds a table or a list of names that exists nowhere else.
    pub fn has_own_work(&self) -> bool {
        self.document.is_own() || self.has_own_names()
    }

    /// Whether the two have the same table, names and string, whatever is chosen about them.
    pub fn has_same_input(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.choices, &other.choices);
        self.document == other.document && ours.names == theirs.names && ours.string == theirs.string
    }

    pub fn from_json(bytes: &[u8]) -> Result<Self, SavedError> {
        let Project { version, preset, name, sheet, choices } = Project::from_json(bytes)?;
        let mut state = Self { document: Document { preset, name, sheet }, choices };
        if version < 4 {
            state.choices.branches = state.branches_before_version_4();
        }
        Ok(state)
    }

    /// The fragment of a link, from its `#` on.
    pub fn to_link(&self) -> Result<String, SavedError> {
        let json = self.to_json();
        if json.len() > MAX_UNPACKED {
            return Err(SavedError::TooLong);
        }
        let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 6));
        if packed.len() > MAX_LINK {
            Err(SavedError::TooLong)
        } else {
            Ok(format!("{}?s={packed}", self.choices.view.hash()))
        }
    }

    /// The state in a link's fragment, if it has one.
    pub fn from_link(fragment: &str) -> Option<Result<Self, SavedError>> {
        // Mail and chat programs add their own parameters, and sentences end in full stops.
        let packed = fragment
            .split_once("?s=")?
            .1
            .split(|c: char| !c.is_ascii_alphanumeric() && c != '-' && c != '_')
            .next()?;
        let unpack = |bytes: Vec<u8>| {
            miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, MAX_UNPACKED).map_err(|error| {
                match error.status {
                    TINFLStatus::HasMoreOutput => ProjectError::TooLarge(MAX_UNPACKED >> 20).into(),
                    _ => SavedError::Cut,
                }
            })
        };
        Some(
            URL_SAFE_NO_PAD
                .decode(packed)
                .or(Err(SavedError::Cut))
                .and_then(unpack)
                .and_then(|json| Self::from_json(&json)),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use robust_trees_core::huffman::Base;
    use robust_trees_core::project::sheet::Given;
    use robust_trees_core::{Metric, Unused};

    use super::*;
    use crate::saved::choices::Mode;

    fn state() -> impl Strategy<Value = State> {
        let rows = prop::collection::vec(prop::collection::vec(any::<String>(), 3), 0..5);
        (
            rows,
            any::<[String; 3]>(),
            any::<(bool, Option<usize>, Option<Vec<u32>>)>(),
            0..5_usize,
            0..16_usize,
        )
            .prop_map(|(rows, [a, b, c], (raw, point, mine), view, preset)| {
                let mut sheet = Sheet::of_texts(vec![a, b.clone()], rows.into_iter());
                sheet.toggle(1 + view % 2);
                let document = Preset::ALL
                    .get(preset)
                    .map_or_else(|| Document::named(&b, sheet), |&preset| preset.into());
                State {
                    document,
                    choices: Choices {
                        view: Route::ALL[view],
                        names: c,
                        raw,
                        point,
                        mine,
                        ..Choices::default()
                    },
                }
            })
    }

    proptest! {
        #![proptest_config(crate::seeded(200))]
        #[test]
        fn what_is_saved_opens_the_same_and_a_cut_link_is_noticed(state in state(), cut in 1..40_usize) {
            prop_assert_eq!(State::from_json(state.to_json().as_bytes()), Ok(state.clone()));
            let link = state.to_link().unwrap();
            prop_assert_eq!(State::from_link(&format!("{link}).")), Some(Ok(state)));
            prop_assert_eq!(State::from_link(&link[..link.len() - cut]), Some(Err(SavedError::Cut)));
        }
    }

    #[test]
    fn the_frozen_samples_of_version_1_open_whole() {
        let project = include_bytes!("../../../../tests/data/saved/v1-project.json");
        let state = State::from_json(project).unwrap();
        // The sample sets every choice, so writing it again shows that none was dropped or changed.
        assert_eq!(
            serde_json::from_str::<Value>(&state.to_json()).unwrap(),
            serde_json::from_slice::<Value>(project).unwrap()
        );
        assert_eq!(state.document.sheet.table(true).unwrap().weights(), [[12.7, 4.0 / 9.0, 0.0]]);

        let link =
            State::from_link(include_str!("../../../../tests/data/saved/v1-link.txt")).unwrap().unwrap();
        let choices =
            Choices { view: Route::Fairness, mode: Mode::String, point: Some(3), ..Choices::default() };
        assert_eq!(link, State { document: Preset::ThreeLanguages.into(), choices });

        let autosave =
            State::from_json(include_bytes!("../../../../tests/data/saved/v1-autosave.json")).unwrap();
        assert_eq!((autosave.choices.metric, autosave.choices.tree), (Metric::Regret, Shown::Mean));
        assert_eq!(autosave.document.title(), "The paper’s three keys (edited)");
    }

    #[test]
    fn the_frozen_sample_of_version_2_opens_whole() {
        let project = include_str!("../../../../tests/data/saved/v2-project.json");
        let state = State::from_json(project.as_bytes()).unwrap();
        assert_eq!(state.choices.found.bst, Some(vec![3, 2, 1]));
        assert_eq!(state.to_json(), project.trim_end());
    }

    #[test]
    fn the_frozen_sample_with_gaps_a_limit_and_given_trees_opens_whole() {
        let project = include_str!("../../../../tests/data/saved/v2-rules.json");
        let state = State::from_json(project.as_bytes()).unwrap();
        assert_eq!(state.document.sheet.table(true).unwrap().gaps().unwrap(), [[0.5, 0.0, 0.25]]);
        assert_eq!(
            (state.choices.max_level, state.choices.misses),
            (Some(2), robust_trees_core::Misses::Leaf)
        );
        assert_eq!(state.to_json(), project.trim_end());
    }

    #[test]
    fn the_frozen_sample_of_version_3_opens_whole() {
        let project = include_str!("../../../../tests/data/saved/v3-ceilings.json");
        let state = State::from_json(project.as_bytes()).unwrap();
        let setting = state.choices.setting(robust_trees_core::TreeKind::Huffman);
        assert_eq!(state.document.sheet.ceilings(setting), [("South".to_owned(), 0.125)]);
        assert_eq!(state.to_json(), project.trim_end());
        assert!(State::from_json(project.replace("\"scenario\":1", "\"scenario\":2").as_bytes()).is_err());
    }

    #[test]
    fn the_frozen_sample_of_version_4_opens_whole() {
        let project = include_str!("../../../../tests/data/saved/v4-code.json");
        let state = State::from_json(project.as_bytes()).unwrap();
        assert_eq!((state.choices.base.get(), state.choices.unused), (3, Unused::Drop));
        assert_eq!(state.to_json(), project.trim_end());
        let refusal =
            |from, to| State::from_json(project.replace(from, to).as_bytes()).unwrap_err().to_string();
        assert!(refusal("\"base\":3", "\"base\":17").contains("goes from 2 to 16, and cannot be 17"));
        assert!(refusal("\"21\"", "\"01\"").contains("is the start of"));
        assert!(refusal("\"21\"", "\"1\"").contains("do not have the lengths"));
    }

    #[test]
    fn a_ceiling_holds_only_in_its_base() {
        let (mut state, code) = (State::default(), robust_trees_core::TreeKind::Huffman);
        state.choices.base = Base::new(3).unwrap();
        Arc::make_mut(&mut state.document.sheet).set_ceiling(state.choices.setting(code), "Dutch", Some(1.1));
        assert_eq!(state.document.sheet.ceilings(state.choices.setting(code)).len(), 1);
        state.choices.base = Base::BINARY;
        assert_eq!(state.document.sheet.ceilings(state.choices.setting(code)), []);
        assert!(state.to_json().contains("\"version\":4"));
        assert_eq!(State::from_json(state.to_json().as_bytes()), Ok(state));
    }

    #[test]
    fn older_work_that_showed_a_canonical_code_still_does() {
        let older = |preset: &str, choices: &str| {
            format!(r#"{{"format":"robust-trees","version":1,"preset":"{preset}","choices":{choices}}}"#)
        };
        for (project, branches) in [
            (older("cormen", r#"{"view":"huffman"}"#), Branches::Canonical),
            (older("letters", r#"{"lesson":"huffman","view":"learn"}"#), Branches::Canonical),
            (older("letters", r#"{"view":"huffman"}"#), Branches::Lighter),
        ] {
            let mut state = State::from_json(project.as_bytes()).unwrap();
            assert_eq!((state.choices.branches, state.to_json()), (branches, project));
            for other in [Branches::Lighter, Branches::Heavier, Branches::Canonical] {
                state.choices.branches = other;
                assert_eq!(state.to_json().contains("\"version\":4"), other != branches);
                assert_eq!(State::from_json(state.to_json().as_bytes()), Ok(state.clone()));
            }
        }
    }

    #[test]
    fn the_frozen_result_opens_whole_and_leaves_the_teachers_table_alone() {
        let project = include_str!("../../../../tests/data/saved/v2-result.json");
        let state = State::from_json(project.as_bytes()).unwrap();
        assert_eq!(state.to_json(), project.trim_end());
        let own = State { document: Preset::Cormen.into(), ..State::default() };
        let opened = state.opened_beside(own.clone());
        assert_eq!((&opened.document, opened.choices.view), (&own.document, Route::Practice));
        let result = opened.choices.handed_in.unwrap();
        assert_eq!(result.points(&result.homework.exercises(result.seed)), 10);
    }

    #[test]
    fn answers_in_other_digits_earn_the_same_points_and_need_version_3() {
        let project = include_bytes!("../../../../tests/data/saved/v2-result.json");
        let mut result = State::from_json(project).unwrap().choices.handed_in.unwrap();
        let wide =
            |found: char| found.to_digit(10).and_then(|digit| char::from_u32(0x660 + digit)).unwrap_or(found);
        for text in result.work.iter_mut().flat_map(|work| &mut work.answer.texts) {
            *text = text.chars().map(wide).collect();
        }
        assert_eq!(result.points(&result.homework.exercises(result.seed)), 10);
        assert!(State::of_result(result).to_json().contains("\"version\":3"));
    }

    #[test]
    fn only_work_that_uses_something_new_needs_it() {
        let version = |change: &dyn Fn(&mut State)| {
            let mut state = State::default();
            change(&mut state);
            serde_json::from_str::<Value>(&state.to_json()).unwrap()["version"].clone()
        };
        assert_eq!(version(&|state| Arc::make_mut(&mut state.document.sheet).toggle(1)), 1);
        assert_eq!(version(&|state| Arc::make_mut(&mut state.document.sheet).show_gaps(false)), 2);
        assert_eq!(version(&|state| state.choices.tree = Shown::Given), 2);
        assert_eq!(version(&|state| state.choices.view = Route::Practice), 2);
        assert_eq!(version(&|state| state.choices.tree = Shown::Greedy), 3);
        assert_eq!(version(&|state| state.document = Preset::BlankColumn.into()), 3);
        assert_eq!(version(&|state| state.choices.base = Base::new(3).unwrap()), 4);
        assert_eq!(version(&|state| state.choices.unused = Unused::Drop), 4);
        assert_eq!(version(&|state| state.choices.branches = Branches::Heavier), 4);
        assert_eq!(version(&|state| state.choices.view = Route::Huffman), 1);
        let own = Given::of_codewords(&["a".to_owned()], vec!["1".to_owned()], Base::BINARY);
        assert_eq!(
            version(&|state| Arc::make_mut(&mut state.document.sheet).given_code = Some(own.clone().into())),
            4
        );
        let presets = Preset::ALL
            .into_iter()
            .chain([Preset::Blank])
            .filter(|&preset| version(&|state| state.document = preset.into()) == 1);
        let frozen =
            ["letters", "three-languages", "three-keys", "knuth", "cormen", "sicp", "three-towns", "blank"];
        assert_eq!(json!(presets.collect::<Vec<_>>()), json!(frozen));
    }

    #[test]
    fn each_choice_is_of_version_1_or_makes_a_newer_one() {
        let frozen: Value =
            serde_json::from_str(include_str!("../../../../tests/data/saved/v1-defaults.json")).unwrap();
        for name in json!(Choices::default()).as_object().unwrap().keys() {
            let newer = [&SINCE_VERSION_2[..], &SINCE_VERSION_3, &["base", "branches", "unused"]].concat();
            let is_newer = newer.contains(&name.as_str());
            assert_ne!(frozen.get(name).is_some(), is_newer, "{name}");
        }
    }

    #[test]
    fn the_defaults_of_version_1_stay() {
        let frozen: Value =
            serde_json::from_str(include_str!("../../../../tests/data/saved/v1-defaults.json")).unwrap();
        let now = json!(Choices::default());
        assert!(frozen.as_object().unwrap().iter().all(|(name, value)| now[name] == *value));
    }

    #[test]
    fn refusals_name_their_cause() {
        assert_eq!(
            State::from_json(br#"{"format":"robust-trees","version":5,"table":7}"#),
            Err(ProjectError::Newer(5).into())
        );
        let ragged =
            br#"{"format":"robust-trees","version":1,"table":{"scenarios":["x"],"rows":[["a","1"],[]]}}"#;
        assert!(State::from_json(ragged).unwrap_err().to_string().contains("Row 2"));
        let bomb =
            URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 5 << 20], 1));
        assert_eq!(State::from_link(&format!("#/bst?s={bomb}")), Some(Err(ProjectError::TooLarge(4).into())));
        assert!(State::default().to_link().unwrap().len() < 120);
    }
}
