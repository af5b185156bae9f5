//! Comparisons with the real programs, which must be installed: see `.ci/run`.

#[path = "../support/mod.rs"]
mod support;

#[cfg(all(feature = "lsp", target_os = "linux"))]
mod editors;
mod format;
mod kakoune;
mod lints;
mod notations;
mod sarif;
mod shells;
#[cfg(all(feature = "lsp", target_os = "linux"))]
mod terminal;
mod yash;

use std::collections::BTreeSet;

use shlingo::Language;

/// The cases of `sets` and of the corpus.
fn samples(language: Language, sets: &[&str]) -> Vec<String> {
    let cases = sets.iter().flat_map(|set| support::conformance_cases(set));
    let mut samples: Vec<_> = cases.map(|case| case["input"].as_str().unwrap().to_owned()).collect();
    samples.extend(support::corpus::inputs(language));
    samples
}

/// Seeded inputs: programs that were generated, and samples that were edited.
fn inputs(language: Language, sets: &[&str], usual_rounds: u64) -> impl Iterator<Item = String> {
    let samples = samples(language, sets);
    support::rounds(usual_rounds).map(move |seed| support::generate::input(language, &samples, seed))
}

/// Fails if there are `disagreements`, with each shrunk for as long as `disagrees` holds.
fn assert_none(language: Language, disagreements: impl Iterator<Item = String>, disagrees: impl Fn(&str) -> bool) {
    const MOST_SHRUNK: usize = 100;
    let shrunk: BTreeSet<_> =
        disagreements.take(MOST_SHRUNK).map(|input| support::generate::shrink(&input, &disagrees)).collect();
    assert!(shrunk.is_empty(), "{language} disagrees on {shrunk:#?}");
}
