//! Runs the target named by `SLP_FUZZ_TARGET` under libFuzzer. `fuzz/run` builds and starts it.
#![no_main]

use std::sync::LazyLock;

use slp_fuzz::{TARGETS, Target};

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    let name = std::env::var("SLP_FUZZ_TARGET").unwrap_or_default();
    TARGETS.into_iter().find(|target| target.0 == name).expect("the name of a target").1
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| TARGET(input));
