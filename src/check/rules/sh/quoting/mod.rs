//! Expansions that lack quotes, and quotes that do not do what they seem to.

pub(super) mod expansion_between_quotes;
pub(super) mod glob_as_option;
pub(super) mod list_joined_to_text;
pub(super) mod output_split_into_array;
pub(super) mod quoted_tilde;
pub(super) mod single_quoted_expansion;
pub(super) mod unquoted_case_pattern;
pub(super) mod unquoted_default;
pub(super) mod unquoted_list;
pub(super) mod unquoted_star;
pub(super) mod unquoted_substitution;
pub(super) mod unquoted_trim_pattern;
pub(super) mod unquoted_variable;
pub(super) mod variable_split_into_array;
pub(super) mod word_between_quotes;

use super::*;

/// Whether this is the `${name:=value}` of a `:` command, whose result nothing uses.
fn is_default_for_nothing(found: &Unquoted<'_>) -> bool {
    matches!(found.place, Place::Argument(call) if call.name == ":")
        && found.parameter().is_some_and(|parameter| matches!(parameter.operator(), "=" | ":="))
}

/// Reports the expansions outside quotes in a word that is a pattern.
fn report_pattern(pattern: Node<'_>, findings: &mut Findings) {
    for piece in word::pieces(pattern).filter(|piece| piece.is_expansion() && !piece.is_quoted) {
        if !piece.parameter().is_some_and(Parameter::is_always_harmless) {
            let message = format!("without quotes, the wildcards in {} count here", quote(piece.node.text()));
            offer_quotes(findings.report(piece.node.range(), message), piece.node);
        }
    }
}

/// The children of `word` that have a string of the kind `quotes` on either side.
fn between(word: Node<'_>, quotes: Kind) -> impl Iterator<Item = Node<'_>> {
    let children = word.children().take(if word.children_of(quotes).nth(1).is_some() { usize::MAX } else { 0 });
    let threes = children.clone().zip(children.clone().skip(1)).zip(children.skip(2));
    threes
        .filter(move |((before, _), after)| before.kind() == quotes && after.kind() == quotes)
        .map(|((_, inner), _)| inner)
}
