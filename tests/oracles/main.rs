//! Comparisons with the real programs, which must be installed: see `.ci/run`.

#[path = "../support/mod.rs"]
mod support;

mod yash;

use std::collections::BTreeSet;

use shlingo::Language;

/// Fails with a shrunk input for each kind of round on which `disagrees` holds.
fn assert_agreement(language: Language, sets: &[&str], usual_rounds: u64, disagrees: impl Fn(&str) -> bool) {
    const MOST_SHRUNK: usize = 40;
    let cases = sets.iter().flat_map(|set| support::conformance_cases(set));
    let mut samples: Vec<_> = cases.map(|case| case["input"].as_str().unwrap().to_owned()).collect();
    samples.extend(support::corpus::inputs(language));
    let inputs = support::rounds(usual_rounds).map(|seed| support::generate::input(language, &samples, seed));
    let found = inputs.filter(|input| disagrees(input)).take(MOST_SHRUNK);
    let shrunk: BTreeSet<_> = found.map(|input| support::generate::shrink(&input, &disagrees)).collect();
    assert!(shrunk.is_empty(), "{language} disagrees on {shrunk:#?}");
}
