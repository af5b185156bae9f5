use super::*;
use crate::order::Order;
use crate::syntax::did_you_mean;

rule! {
    /// A built-in command does not take this argument.
    ///
    /// In Kakoune, it may be a type of option, completer or highlighter that does not exist. A script may `try` a type
    /// of highlighter that a later Kakoune might have.
    "invalid-argument", Fault,
    faulty: "add-highlighter global/ show-whitespace",
    mended: "add-highlighter global/ show-whitespaces",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    check_members(outline, "option-type", "option type", findings);
    check_members(outline, "completer-type", "completer type", findings);
    for (call, word) in outline.words_of("highlighter") {
        let Some(name) = word.literal().filter(|name| !builtins().highlighters.contains_key(name)) else { continue };
        let mut names: Vec<_> = builtins().highlighters.keys().copied().collect();
        names.order();
        if !call.place.is_guarded || did_you_mean(name, names.iter().copied()).is_some() {
            report_unknown(word, "highlighter", &names, findings);
        }
    }
}
