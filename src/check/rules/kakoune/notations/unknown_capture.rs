use super::*;
use crate::lang::kakoune::notations::captures;

rule! {
    /// A highlighter colours a capture that its regex does not have.
    ///
    /// Kakoune refuses a name that is no capture, and draws nothing for a number that is too high.
    "unknown-capture", Fault,
    faulty: "add-highlighter global/ regex \\bTODO\\b 1:red",
    mended: "add-highlighter global/ regex \\bTODO\\b 0:red",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for call in outline.calls_of("add-highlighter") {
        let is_regex = call.words_of("highlighter").last().and_then(Word::literal) == Some("regex");
        let named = call.words_of("capture-face").filter_map(|word| Some((word, word.start().split_once(':')?.0)));
        let mut named = named.filter(|(_, capture)| is_regex && *capture != "0").peekable();
        let regex = named.peek().and_then(|_| call.words_of("regex").last());
        let Some(regex) = regex.filter(|regex| fault_of("regex", regex).is_none()).and_then(Word::literal) else {
            continue;
        };
        let captures = captures(regex);
        let exists = |name: &str| match name.parse::<usize>() {
            Ok(number) => number <= captures.len(),
            Err(_) => !name.is_empty() && captures.contains(&name),
        };
        if let Some((word, name)) = named.find(|(_, name)| !exists(name)) {
            let finding =
                findings.report(word.origin(0..name.len()), format!("the regex has no capture {}", quote(name)));
            finding
                .help("`0` is the whole match, and each `( )` counts from 1")
                .suggest(name, captures.into_iter().filter(|name| !name.is_empty()));
        }
    }
}
