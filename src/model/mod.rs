//! What the page holds and works out, apart from the browser, so that it is tested natively.

pub(crate) mod choices;
pub(crate) mod front;
pub(crate) mod lesson;
pub(crate) mod members;
pub(crate) mod message;
pub(crate) mod outcome;
pub(crate) mod presets;
pub(crate) mod saved;
pub(crate) mod sheet;
pub(crate) mod words;

#[cfg(test)]
pub(crate) fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
