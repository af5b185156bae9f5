//! Slips that the indentation gives away: a construct that has lost its closer, or the keyword in its middle.

use super::outline::{Outline, Token};
use super::{Guess, MOST_ATTEMPTS};
use crate::syntax::{Code, Diagnostic, Kind};

struct Construct {
    openers: &'static [&'static str],
    /// The keyword that ends its head.
    middle: Option<&'static str>,
    closer: &'static str,
}

const CONSTRUCTS: [Construct; 6] = [
    Construct { openers: &["if", "elif"], middle: Some("then"), closer: "fi" },
    Construct { openers: &["while", "until", "for", "select"], middle: Some("do"), closer: "done" },
    Construct { openers: &["case"], middle: Some("in"), closer: "esac" },
    Construct { openers: &["{"], middle: None, closer: "}" },
    Construct { openers: &["(", "$(", "<(", ">("], middle: None, closer: ")" },
    Construct { openers: &["[["], middle: None, closer: "]]" },
];

/// The keywords that stand at the indentation of their opener without ending its construct.
const INNER_KEYWORDS: [&str; 8] = ["then", "elif", "else", "do", "in", ";;", "&&", "||"];

/// How many tokens may be looked at in all, in search of where the indentation goes back.
const MOST_STEPS: usize = 5_000_000;

pub(super) fn guesses(outline: &Outline<'_>) -> Vec<Guess> {
    let (mut guesses, mut steps) = (Vec::from_iter(lost_terminator(outline)), 0);
    for (index, &opener) in outline.tokens.iter().enumerate().rev() {
        if let Some(construct) = CONSTRUCTS.iter().find(|construct| opener.is(construct.openers)) {
            guesses.extend(lost_middle(outline, index, construct));
            if opener.text() != "elif" && !ends_on_its_line(opener) {
                guesses.extend(lost_closer(outline, index, construct, &mut steps));
            }
        }
        if guesses.len() >= MOST_ATTEMPTS || steps > MOST_STEPS {
            break;
        }
    }
    guesses
}

fn ends_on_its_line(opener: Token<'_>) -> bool {
    let Some(construct) = opener.node.parent() else { return false };
    let is_part_of_larger = matches!(construct.kind(), Kind::Function | Kind::CaseItem);
    let is_whole = || construct.stored_children().last().is_some_and(|closer| closer.kind() != Kind::Missing);
    is_part_of_larger || !construct.text().contains('\n') && is_whole()
}

fn lost_middle(outline: &Outline<'_>, index: usize, construct: &Construct) -> Option<Guess> {
    let (opener, middle) = (outline.tokens[index], construct.middle?);
    let mut last = index + outline.rest_of_line(index).count();
    // A condition may go on over several lines.
    while outline.tokens[last].is(&["&&", "||", "|"]) && last + 1 < outline.tokens.len() {
        last += 1 + outline.rest_of_line(last + 1).count();
    }
    let alternative = if opener.is(&["for", "select"]) { "{" } else { middle };
    if outline.tokens[index..].iter().take(last + 2 - index).any(|token| token.is(&[middle, alternative])) {
        return None;
    }
    let end = outline.line_end(outline.tokens[last].range().end);
    let finding =
        Diagnostic::new(Code::MissingToken, opener.range(), format!("this `{}` has no `{middle}`", opener.text()));
    Some(Guess::new(finding, end..end, format!("\n{middle}")))
}

fn lost_closer(outline: &Outline<'_>, index: usize, construct: &Construct, steps: &mut usize) -> Vec<Guess> {
    let (opener, closer) = (outline.tokens[index], construct.closer);
    let belongs_inside = |place: usize| {
        let token = outline.tokens[place];
        let is_pattern = || closer == "esac" && is_pattern_line(outline, place);
        !token.starts_line
            || token.indentation > opener.indentation
            || token.indentation == opener.indentation && (token.is(&INNER_KEYWORDS) || is_pattern())
    };
    let after = (index + 1..outline.tokens.len()).find(|&place| !belongs_inside(place)).unwrap_or(outline.tokens.len());
    *steps += after - index;
    if outline.tokens.get(after).is_some_and(|next| next.is(&[closer]) && next.indentation == opener.indentation) {
        return Vec::new();
    }
    let last = outline.tokens[after - 1];
    let finding =
        Diagnostic::new(Code::Unclosed, opener.range(), format!("this `{}` has no `{closer}`", opener.text()));
    let last_word = last.node.leaves().last().filter(|_| last.text().contains('\n')).unwrap_or(last.node);
    let at_gap = finding.clone().label(last_word.range(), "going by the indentation, it should end after this");
    let gap = outline.tokens.get(after).map_or(outline.text.len(), |next| next.range().start);
    let (end_of_line, on_own_line) = (last.range().end..last.range().end, format!("\n{closer}\n"));
    match closer {
        ")" | "]]" if after == index + 1 + outline.rest_of_line(index).count() => {
            vec![Guess::new(finding, end_of_line, format!(" {closer}"))]
        }
        _ => vec![Guess::new(at_gap, gap..gap, on_own_line)],
    }
}

/// Whether the line that starts with the token at `index` starts with the patterns of a `case`.
fn is_pattern_line(outline: &Outline<'_>, index: usize) -> bool {
    let mut operators = outline.rest_of_line(index).filter(|token| token.node.kind() == Kind::Operator);
    operators.find(|operator| !operator.is(&["|"])).is_some_and(|operator| operator.is(&[")"]))
}

/// The error is on the last line of the outline. If that starts with a pattern, the commands before it may lack `;;`.
fn lost_terminator(outline: &Outline<'_>) -> Option<Guess> {
    let index = outline.tokens.iter().rposition(|token| token.starts_line)?;
    let (previous, pattern) = (outline.tokens[..index].last()?, outline.tokens[index]);
    let finding = Diagnostic::new(Code::MissingToken, pattern.range(), "expected `;;` before this pattern");
    let gap = pattern.range().start..pattern.range().start;
    is_pattern_line(outline, index).then(|| {
        Guess::new(finding.label(previous.range(), "the commands of the pattern before it end here"), gap, ";;\n")
    })
}
