//! The settings that the property tests of every layer share.

use proptest::test_runner::{Config, RngSeed};

/// The same `cases` on every run, and no files left behind by a failure.
pub(crate) fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
