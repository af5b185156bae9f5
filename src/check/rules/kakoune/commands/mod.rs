//! Rules about the words of one command.

pub(super) mod broken_command;
pub(super) mod defined_too_late;
pub(super) mod defined_twice;
pub(super) mod hook_never_runs;
pub(super) mod lost_continuation;
pub(super) mod missing_params;
pub(super) mod no_window;
pub(super) mod unknown_hook;
pub(super) mod unknown_register;
pub(super) mod unknown_scope;
pub(super) mod unknown_type;
pub(super) mod unknown_value;
pub(super) mod unusable_name;

use super::*;

/// Reports each word of this kind that is not in the set of that name.
fn check_members(outline: &Outline<'_>, kind: &'static str, noun: &str, findings: &mut Findings) {
    let set = builtins().set(kind);
    for (_, word) in outline.words_of(kind) {
        if word.literal().is_some_and(|name| !set.contains(name)) {
            report_unknown(word, noun, &set.names().collect::<Vec<_>>(), findings);
        }
    }
}

fn report_unknown(word: &Word<'_>, noun: &str, names: &[&str], findings: &mut Findings) {
    const MOST_LISTED: usize = 12;
    let name = word.value.text();
    let finding = findings.report(word.value_range(), format!("there is no {noun} {}", quote(name)));
    let finding =
        if names.len() <= MOST_LISTED { finding.help(format!("it can be {}", names.join(", "))) } else { finding };
    finding.suggest(name, names.iter().copied());
}
