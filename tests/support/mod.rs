//! What the test targets share.
#![allow(dead_code, reason = "each target uses a part")]

#[cfg(feature = "cli")]
pub mod binary;
pub mod corpus;
pub mod generate;
pub mod invariants;
#[cfg(feature = "cli")]
pub mod lsp;
pub mod system;

use std::path::{Path, PathBuf};

use serde_json::Value;

pub fn project_path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The cases of a set such as `yash/syntax`.
pub fn conformance_cases(set: &str) -> Vec<Value> {
    let lines = std::fs::read_to_string(project_path(&format!("tests/conformance/{set}.jsonl"))).unwrap();
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// How many rounds a seeded test runs: `usual`, unless `SHLINGO_ROUNDS` says otherwise.
pub fn rounds(usual: u64) -> std::ops::Range<u64> {
    let setting = |name: &str| std::env::var(name).ok().map(|value| value.parse::<u64>().unwrap());
    let first = setting("SHLINGO_SEED").unwrap_or(0);
    first..first + setting("SHLINGO_ROUNDS").unwrap_or(usual)
}
