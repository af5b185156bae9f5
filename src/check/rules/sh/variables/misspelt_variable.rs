use super::*;
use crate::order::ordered_set;

rule! {
    /// A variable in capitals is never set, and its name is very close to one that is.
    "misspelt-variable", Risk,
    shellcheck: 2153,
    faulty: "OUTPUT_DIR=build\nls \"$OUTPT_DIR\"",
    mended: "OUTPUT_DIR=build\nls \"$OUTPUT_DIR\"",
}

/// Each pair of names has to be compared, so a script with very many gets only its first ones checked.
const MOST_COMPARISONS: usize = 500_000;
const LONGEST: usize = 64;

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let set = ordered_set(facts.variables().uses.iter().filter(|found| found.is_write()).map(|found| found.name));
    let unset =
        never_set(facts).filter(|found| !found.name.contains(char::is_lowercase) && found.name.len() <= LONGEST);
    for found in unset.take(MOST_COMPARISONS / set.len().max(1)) {
        if let Some(meant) = set.iter().find(|known| is_slip_for(found.name, known)) {
            findings
                .report(found.range(), format!("nothing sets {}", quote(found.name)))
                .help(format!("did you mean `{meant}`?"));
        }
    }
}

fn is_slip_for(written: &str, known: &str) -> bool {
    let most = match known.len() {
        0..=3 => return false,
        4..=7 => 1,
        _ => 2,
    };
    written.len().abs_diff(known.len()) <= most
        && (written.eq_ignore_ascii_case(known)
            || !known.contains(char::is_lowercase) && strsim::levenshtein(written, known) <= most)
}
