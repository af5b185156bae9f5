//! Runs one pest rule on a text.

use std::fmt::Write;

use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pairs;

use super::words::{Event, Observed};
use crate::Lines;
use crate::grammar_files::Member;
use crate::syntax::{descend, did_you_mean, quote};

pub(crate) struct Trial {
    /// Each attempt and each success, one a line.
    pub(crate) trace: String,
    /// The pairs, and where the rule stopped if that is not the end.
    pub(crate) report: String,
    pub(crate) has_taken_all: bool,
}

impl Trial {
    pub(crate) fn new(member: &Member, rule: &str, text: &str) -> Result<Self, String> {
        if !member.word_rules.iter().any(|known| known.name == rule) {
            let meant = did_you_mean(rule, member.word_rules.iter().map(|known| &*known.name));
            let hint = meant
                .map_or("only its rules can be tried, and not those of the command grammar".to_owned(), |meant| {
                    format!("did you mean `{meant}`?")
                });
            return Err(format!("grammars/{}.pest has no rule {}; {hint}", member.stem, quote(rule)));
        }
        let observed = Observed::new(member)?;
        let (matched, mut report, lines) = (observed.machine.parse(rule, text), String::new(), Lines::new(text));
        let events = observed.take_events();
        let place = |offset: usize| {
            let (position, rest) = (lines.position(offset), &text[offset..]);
            let before = if rest.is_empty() { "the end".to_owned() } else { quote(rest) };
            format!("{}:{}, before {before}", position.line, position.column)
        };
        let end = matched.is_ok().then(|| events.last().map_or(0, |last| last.offset));
        match (matched, end) {
            (Ok(pairs), Some(end)) => {
                outline(pairs, 0, &mut report);
                if end < text.len() {
                    _ = writeln!(report, "`{rule}` stopped at {}{}", place(end), expected(&events, end));
                }
            }
            (Err(error), _) if !matches!(error.variant, ErrorVariant::CustomError { .. }) => {
                let (InputLocation::Pos(reported) | InputLocation::Span((reported, _))) = error.location;
                let furthest = events.iter().map(|event| event.offset).fold(reported, usize::max);
                _ = writeln!(
                    report,
                    "`{rule}` does not match: it stopped at {}{}",
                    place(furthest),
                    expected(&events, furthest)
                );
            }
            _ => return Err("the text is nested too deeply".to_owned()),
        }
        let trace = events.iter().map(|Event { rule, has_matched, offset }| {
            format!("{offset:>5} {} {rule}\n", if *has_matched { "matched" } else { "trying " })
        });
        Ok(Self { trace: trace.collect(), report, has_taken_all: end == Some(text.len()) })
    }
}

fn outline(pairs: Pairs<'_, &str>, depth: usize, report: &mut String) {
    for pair in pairs {
        let (span, indent) = (pair.as_span(), 2 * depth);
        _ = writeln!(report, "{:indent$}{} {}..{} {:?}", "", pair.as_rule(), span.start(), span.end(), span.as_str());
        descend(|| outline(pair.into_inner(), depth + 1, report));
    }
}

/// The rules that were tried at `offset` in vain.
fn expected(events: &[Event], offset: usize) -> String {
    let mut names = Vec::new();
    for Event { rule, has_matched, .. } in events.iter().filter(|event| event.offset == offset) {
        names.retain(|name| name != rule);
        names.extend((!has_matched).then(|| rule.clone()));
    }
    if names.is_empty() { String::new() } else { format!("\nexpected one of: {}", names.join(", ")) }
}
