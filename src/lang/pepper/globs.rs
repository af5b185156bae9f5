//! The faults of the glob with which a definition names its files. The rule `glob` of the grammar reads it.

use super::grammar::{PEPPER, rule};
use super::tokens::Definition;
use crate::glue::{Session, traced_pairs};
use crate::syntax::{Code, Diagnostic, quote};

pub(super) fn check(definition: &Definition, session: &mut Session) {
    let (glob, Some(place)) = (&definition.glob, &definition.glob_place) else { return };
    let fault =
        traced_pairs(&PEPPER, rule::GLOB, glob, session.trace.as_mut()).into_iter().find_map(|(rule, range)| {
            let written = &glob[range];
            Some(match rule {
                rule::UNCLOSED_CHOICE => "a `{` in this glob is never closed".to_owned(),
                rule::UNCLOSED_CLASS => "a `[` in this glob is never closed".to_owned(),
                rule::UNOPENED_CHOICE => "a `}` in this glob closes nothing".to_owned(),
                rule::LAST_BACKSLASH => "this glob ends in a backslash".to_owned(),
                rule::GLOB_RANGE if written.chars().next() > written.chars().next_back() => {
                    format!("the range {} in this glob runs backwards", quote(written))
                }
                _ => return None,
            })
        });
    if let Some(message) = fault {
        session.builder.report(Diagnostic::new(Code::InvalidPattern, place.clone(), message));
    }
}
