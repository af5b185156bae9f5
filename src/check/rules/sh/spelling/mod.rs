//! Blanks, quotes and brackets that are not where they were meant to be.

pub(super) mod backquotes;
pub(super) mod blank_after_equals;
pub(super) mod blanks_around_equals;
pub(super) mod comparison_as_command;
pub(super) mod curly_in_double_quotes;
pub(super) mod curly_in_single_quotes;
pub(super) mod curly_quote;
pub(super) mod dollar_in_arithmetic;
pub(super) mod odd_command_name;
pub(super) mod unbraced_index;

use super::*;

static SIGN_TAKERS: List = List::named("sign-takers");

/// The first two words of a command whose second is `sign`, unless the command takes such an argument.
#[inline]
fn name_before_sign<'t>(command: Node<'t>, sign: &str, facts: &Facts<'_>) -> Option<(Node<'t>, Node<'t>)> {
    let mut words = command.children_of(Kind::Word);
    let (name, second) = (words.next()?, words.next().filter(|second| second.bytes() == sign.as_bytes())?);
    (!SIGN_TAKERS.has(name.text()) && !facts.functions().defines(name.text())).then_some((name, second))
}

/// Reports the first of `signs` in each piece of text of `string`.
fn report_signs(string: Node<'_>, signs: [char; 2], other_quotes: &str, findings: &mut Findings) {
    for text in string.children_of(Kind::Text).filter(|text| !text.text().is_ascii()) {
        if let Some((offset, sign)) = text.text().match_indices(signs).next() {
            let start = text.range().start + offset;
            findings
                .report(start..start + sign.len(), format!("`{sign}` is text here, and does not end the string"))
                .help(format!("if it is meant as text, {other_quotes} quotes around it show that"));
        }
    }
}
