//! Slips that make the shell take commands for text: in quotes, expansions, here-documents and continuations.

use std::ops::Range;

use super::outline::Outline;
use super::{Guess, MOST_ATTEMPTS};
use crate::syntax::{Code, Diagnostic, Kind, Node, quote};

pub(super) fn guesses(outline: &Outline<'_>) -> Vec<Guess> {
    let guesses = outline.parts.iter().flat_map(|&part| match part.kind() {
        Kind::String | Kind::DoubleQuoted | Kind::Backquote if has_run_away(part, outline) => of_quote(part, outline),
        Kind::Parameter | Kind::Arithmetic if part.text().contains('\n') => of_expansion(part, outline),
        Kind::HeredocBody => Vec::from_iter(of_heredoc(part, outline)),
        Kind::Escape => Vec::from_iter(of_escape(part, outline)),
        _ => Vec::new(),
    });
    // The other kinds of slip should get their turn too.
    guesses.take(MOST_ATTEMPTS / 3).collect()
}

/// A slip that needs no proof: a string of several lines that ends right before a word, or a here-document with no end.
pub(super) fn certain_slip(outline: &Outline<'_>) -> Option<Diagnostic> {
    outline.parts.iter().find_map(|&part| {
        let after = &outline.text[part.range().end..];
        match part.kind() {
            Kind::String | Kind::DoubleQuoted if part.text().contains('\n') => {
                after.starts_with(|next: char| next.is_alphanumeric() || next == '$').then(|| unclosed_quote(part))
            }
            Kind::HeredocBody if after.is_empty() => {
                let delimiter = delimiter_of(part, outline)?;
                let message =
                    format!("this here-document is never closed: no line holds just {}", quote(end_line(delimiter)));
                Some(Diagnostic::new(Code::Unclosed, delimiter.range(), message))
            }
            _ => None,
        }
    })
}

/// Whether a string goes past its line, and then never ends, or ends where one would start.
fn has_run_away(string: Node<'_>, outline: &Outline<'_>) -> bool {
    let (text, after) = (string.text(), &outline.text[string.range().end..]);
    let ends_well = after.starts_with([' ', '\t', '\n', ';', ')', '|', '&', '<', '>']);
    let looks_like_opener = text.strip_suffix(['"', '\'', '`']).is_some_and(|inside| inside.ends_with(['=', '(']));
    after.is_empty() || text.contains('\n') && (!ends_well || looks_like_opener)
}

fn opening_quote(string: Node<'_>) -> Range<usize> {
    let start = string.range().start + string.text().find(['"', '\'', '`']).unwrap_or(0);
    start..start + 1
}

fn unclosed_quote(string: Node<'_>) -> Diagnostic {
    let (opener, text) = (opening_quote(string), string.text());
    let is_in_word = string.parent().is_some_and(|word| word.range().start < opener.start);
    let error = Diagnostic::new(
        Code::Unclosed,
        opener,
        "this quote has no partner on its line, and swallows the lines after it",
    );
    if text.starts_with('\'') && is_in_word {
        return error.help("write an apostrophe as `\\'` outside quotes, or put the text in double quotes");
    }
    error.help("close the string, or take the quote away")
}

/// The quote is one too many, or it lacks its partner, or it is that of an outer string around an unclosed `$(`.
fn of_quote(string: Node<'_>, outline: &Outline<'_>) -> Vec<Guess> {
    let (opener, finding) = (opening_quote(string), unclosed_quote(string));
    let (line_end, mark) = (outline.line_end(opener.start), &outline.text[opener.clone()]);
    let lacking = |closer: &str| {
        let finding = Diagnostic::new(Code::Unclosed, opener.clone(), format!("expected `{closer}` before this quote"));
        Guess::with_fix(finding, opener.start..opener.start, closer)
    };
    let (surplus, partner) =
        (Guess::new(finding.clone(), opener.clone(), "_"), Guess::new(finding, line_end..line_end, mark));
    let is_nested = mark == "\"" && string.ancestors().skip(1).any(|outer| outer.kind() == Kind::DoubleQuoted);
    if is_nested { vec![lacking(")"), lacking("}"), surplus, partner] } else { vec![surplus, partner] }
}

fn of_expansion(expansion: Node<'_>, outline: &Outline<'_>) -> Vec<Guess> {
    let (start, line_end) = (expansion.range().start, outline.line_end(expansion.range().start));
    let (opener, closer) = if expansion.kind() == Kind::Parameter { ("${", "}") } else { ("$((", "))") };
    if !expansion.text().starts_with(opener) {
        return Vec::new();
    }
    let finding =
        Diagnostic::new(Code::Unclosed, start..start + opener.len(), format!("this `{opener}` has no `{closer}`"));
    let name_end = expansion.child(Kind::Name).map(|name| name.range().end);
    name_end.into_iter().chain([line_end]).map(|end| Guess::new(finding.clone(), end..end, closer)).collect()
}

fn delimiter_of<'t>(body: Node<'t>, outline: &Outline<'t>) -> Option<Node<'t>> {
    const NEAR: usize = 200;
    let before = &outline.tokens[..outline.tokens.partition_point(|token| token.range().start < body.range().start)];
    before.iter().rev().take(NEAR).map(|token| token.node).find(|word| word.heredoc_body() == Some(body))
}

fn end_line(delimiter: Node<'_>) -> &str {
    delimiter.text().trim_matches(['"', '\'', '\\'])
}

/// A line of the body that was meant to end it.
fn of_heredoc(body: Node<'_>, outline: &Outline<'_>) -> Option<Guess> {
    let delimiter = delimiter_of(body, outline)?;
    let (wanted, mut start) = (end_line(delimiter), body.range().start);
    let (range, line) = body.text().split('\n').find_map(|line| {
        let range = start..start + line.len();
        start = range.end + 1;
        let is_near = !wanted.is_empty() && line.trim().trim_end_matches(';').eq_ignore_ascii_case(wanted);
        is_near.then_some((range, line))
    })?;
    let cause = if line.trim() == wanted { "its blanks keep" } else { "its spelling keeps" };
    let finding =
        Diagnostic::new(Code::Unclosed, range.clone(), format!("{cause} this line from ending the here-document"))
            .label(delimiter.range(), "the here-document starts here")
            .help(format!("the end line holds just {}; `<<-` allows tabs before it, but no spaces", quote(wanted)));
    Some(Guess::with_fix(finding, range, wanted))
}

fn of_escape(escape: Node<'_>, outline: &Outline<'_>) -> Option<Guess> {
    let start = escape.range().start + 1;
    let rest = &outline.text[start..];
    let blanks = start..start + rest.len() - rest.trim_start_matches([' ', '\t', '\r']).len();
    let message = "a blank after this backslash keeps it from continuing the line";
    (!blanks.is_empty() && outline.text[blanks.end..].starts_with('\n'))
        .then(|| Guess::with_fix(Diagnostic::new(Code::UnexpectedToken, start - 1..blanks.end, message), blanks, ""))
}
