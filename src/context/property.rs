//! What the property tests have in common.

use proptest::test_runner::{Config, RngSeed};

/// The same cases in every run, and no file of failures.
pub fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
