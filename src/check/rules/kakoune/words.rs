//! What several rules ask about a word.

use super::*;
use crate::syntax::Diagnostic;

/// What is wrong with `text` as a word of this kind, which is a notation or a set. Its range is in that text.
pub(super) fn fault_in(kind: &str, text: &str) -> Option<Diagnostic> {
    if let Some(notation) = builtins().notation(kind) {
        return notation.fault(text);
    }
    let set = builtins().set(kind);
    (!set.members().is_empty() && !set.contains(text)).then(|| {
        let message = format!("{} is none of {}", quote(text), set.members().join(", "));
        Diagnostic::new(Code::InvalidArgument, 0..text.len(), message)
    })
}

/// The same for a word whose value is known. One that the parser has given a subtree is not read again.
pub(super) fn fault_of(kind: &str, word: &Word<'_>) -> Option<Diagnostic> {
    fault_in(kind, word.literal().filter(|_| !word.is_well_formed)?)
}

pub(super) fn report_fault(kind: &str, word: &Word<'_>, findings: &mut Findings) {
    if let Some(fault) = fault_of(kind, word) {
        let finding = findings.report(word.origin(fault.range), fault.message);
        fault.help.map(|help| finding.help(help));
    }
}

pub(super) fn is_register(name: &str) -> bool {
    let name = if name.len() == 1 { &name.to_ascii_lowercase() } else { name };
    builtins().set("register").lookup(name).is_some()
}

pub(super) fn long_register_names() -> impl Iterator<Item = &'static str> {
    builtins().set("register").names().filter_map(|member| Some(member.split_once('=')?.0))
}
