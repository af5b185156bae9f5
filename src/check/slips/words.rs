//! Slips in a single keyword: it is misspelt, it is the wrong one, or it stands where it is an ordinary word.

use super::outline::{Outline, Token};
use super::{Guess, MOST_ATTEMPTS};
use crate::syntax::{Code, Diagnostic, Kind, quote};

/// The keywords that go on with a construct, or end it.
const FOLLOWERS: [&str; 8] = ["then", "do", "fi", "done", "esac", "}", "elif", "else"];

const OPENERS: [&str; 5] = ["if", "while", "until", "for", "case"];

/// Words of other languages, and the keywords that they may stand for.
const FOREIGN: [(&str, &[&str]); 9] = [
    ("elseif", &["elif"]),
    ("elsif", &["elif"]),
    ("endif", &["fi"]),
    ("end", &["fi", "done", "esac"]),
    ("endcase", &["esac"]),
    ("endfor", &["done"]),
    ("endwhile", &["done"]),
    ("od", &["done"]),
    ("foreach", &["for"]),
];

pub(super) fn guesses(outline: &Outline<'_>, error: &Diagnostic) -> Vec<Guess> {
    // The nearest suspects are the likeliest.
    let suspects = (0..outline.tokens.len()).rev().flat_map(|index| {
        let (token, next) = (outline.tokens[index], outline.rest_of_line(index).next());
        match token.node.kind() {
            _ if token.range() == error.range && FOLLOWERS.contains(&token.text()) => wrong_keyword(token, error),
            Kind::Keyword => Vec::from_iter(misused_keyword(token, next)),
            Kind::Word if is_command_name(token) => misspelt_keyword(token, next),
            Kind::Word if next.is_none_or(|next| next.node.kind() != Kind::Word) || token.text() == "then" => {
                Vec::from_iter(keyword_as_argument(token))
            }
            _ => Vec::new(),
        }
    });
    suspects.take(MOST_ATTEMPTS / 3).collect()
}

fn is_command_name(word: Token<'_>) -> bool {
    word.starts_line
        || word
            .node
            .parent()
            .is_some_and(|parent| parent.kind() == Kind::Command && parent.range().start == word.range().start)
}

fn meant(token: Token<'_>, keyword: &str) -> Guess {
    let message = format!("expected `{keyword}`, found {}", quote(token.text()));
    Guess::with_fix(Diagnostic::new(Code::UnexpectedToken, token.range(), message), token.range(), keyword)
}

/// The keyword of another construct, such as `then` for `do`. Only one that the parser asks for can be meant.
fn wrong_keyword(keyword: Token<'_>, error: &Diagnostic) -> Vec<Guess> {
    let is_middle = |text: &str| matches!(text, "then" | "do");
    let others = FOLLOWERS[..6].iter().filter(|&&other| is_middle(other) == is_middle(keyword.text()));
    let wanted = others.filter(|other| error.message.starts_with(&format!("expected `{other}`")));
    wanted.map(|other| meant(keyword, other)).collect()
}

fn misused_keyword(keyword: Token<'_>, next: Option<Token<'_>>) -> Option<Guess> {
    match (keyword.text(), next) {
        ("else", Some(next)) if next.is(&["if"]) => {
            let range = keyword.range().start..next.range().end;
            let finding =
                Diagnostic::new(Code::Unclosed, range.clone(), "`else if` starts another `if`, which has no `fi`");
            Some(Guess::with_fix(finding.help("write `elif`"), range, "elif"))
        }
        ("if", None) => Some(meant(keyword, "fi")),
        _ => None,
    }
}

fn misspelt_keyword(word: Token<'_>, next: Option<Token<'_>>) -> Vec<Guess> {
    const LONGEST: usize = 10;
    let text = word.text();
    let opener = ["{"].iter().chain(&OPENERS).find(|opener| {
        text.strip_prefix(**opener).is_some_and(|rest| rest.starts_with('[') || **opener == "{" && !rest.is_empty())
    });
    if let Some(opener) = opener {
        let end = word.range().start + opener.len();
        let finding =
            Diagnostic::new(Code::UnexpectedToken, word.range(), format!("`{opener}` needs a blank after it"));
        return vec![Guess::with_fix(finding, end..end, " ")];
    }
    if text.len() > LONGEST {
        return Vec::new();
    }
    let (lower, stands_alone) = (text.to_lowercase(), next.is_none_or(|next| next.node.kind() != Kind::Word));
    let foreign = FOREIGN.iter().filter(|(foreign, _)| *foreign == lower).flat_map(|(_, keywords)| *keywords);
    let is_near = |keyword: &&&str| {
        let takes_command = !matches!(**keyword, "fi" | "done" | "esac");
        let distance = strsim::damerau_levenshtein(&lower, keyword);
        (takes_command || stands_alone)
            && (distance == 0 || distance == 1 && keyword.len() > 1 && (keyword.len() > 2 || stands_alone))
    };
    foreign.chain(FOLLOWERS.iter().chain(&OPENERS).filter(is_near)).map(|keyword| meant(word, keyword)).collect()
}

/// `{ echo done }`, or `if [ a ] then`.
fn keyword_as_argument(word: Token<'_>) -> Option<Guess> {
    let text = word.text();
    let is_glued_brace = text.ends_with('}') && !text.contains('{');
    let keyword = if is_glued_brace { "}" } else { FOLLOWERS.into_iter().find(|keyword| *keyword == text)? };
    let range = word.range().end - keyword.len()..word.range().end;
    let finding = Diagnostic::new(Code::MissingToken, range.clone(), format!("`{keyword}` is an ordinary word here"));
    let before = word.node.parent()?.stored_children().take_while(|part| part.range().end <= range.start).last();
    let gap = before.filter(|_| text == keyword).map_or(range.start, |before| before.range().end)..range.start;
    Some(Guess::with_fix(finding.help(format!("put `;` or a line end before `{keyword}`")), gap, "; "))
}
