//! What GLU's unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// The same cases in every run, so a failure needs no file to repeat it.
pub fn seeded() -> Config {
    Config { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
