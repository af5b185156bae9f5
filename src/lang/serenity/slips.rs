//! Moves a syntax error from where the parser noticed it to where the writer slipped.
//!
//! Indentation and long strings suggest some edits. One is believed only if it makes the whole text valid.

use std::ops::Range;

use crate::lang::Language;
use crate::syntax::{Code, Diagnostic, Kind, Node, Parse, Tree};

/// Each trial parses the whole text, so there are only so many, and they read only so many bytes together.
const MOST_TRIALS: usize = 24;
const MOST_BYTES_TRIED: usize = 4 << 20;

struct Slip {
    error: Diagnostic,
    /// The edit that would mend it.
    removed: Range<usize>,
    inserted: &'static str,
}

/// A line on which code starts, with the lines that continue it.
struct Row {
    indentation: usize,
    code: Range<usize>,
    /// Where its braces are that no later one in the row closes.
    openers: Vec<usize>,
    starts_with_closer: bool,
}

pub(crate) fn point_at_slip(parse: &mut Parse) {
    let Some(first) = parse.diagnostics.iter().find(|found| found.is_error()).cloned() else { return };
    if !matches!(first.code, Code::Unclosed | Code::UnexpectedToken | Code::MissingToken | Code::InvalidExpansion) {
        return;
    }
    let (tree, text) = (&parse.tree, parse.tree.text());
    let (rows, trials) = (rows(tree), MOST_TRIALS.min(MOST_BYTES_TRIED / text.len().max(1)));
    let suspects = [lost_parentheses(tree), stray_quotes(tree), misplaced_braces(&rows, text)].into_iter().flatten();
    let mended = suspects.take(trials).filter_map(|slip| Some((slip.lines_quoted_after(text)?, slip)));
    // Taking the quote off a good long string mends the count of quotes too, but leaves more of the code quoted.
    match mended.min_by_key(|(quoted, _)| *quoted) {
        Some((_, Slip { error, .. })) => {
            let (slip, noticed) = (error.range.start, first.range.start);
            let is_in_place = !text[slip.min(noticed)..slip.max(noticed)].contains('\n') && first.help.is_some();
            parse.diagnostics = vec![if is_in_place && error.code != Code::Unclosed { first } else { error }];
        }
        None => {
            parse.diagnostics.iter_mut().for_each(|found| move_to_opener(found, text));
            parse.order_diagnostics();
        }
    }
}

/// Something that is still open at the end of the text is shown where it opens.
fn move_to_opener(error: &mut Diagnostic, text: &str) {
    let is_at_end = error.code == Code::Unclosed && error.range.start == text.len();
    if let Some(opener) = error.labels.pop_if(|_| is_at_end) {
        // The message of a heredoc says more than its label: it names the line that would end it.
        if !text[opener.range.clone()].starts_with("<<") {
            error.message = opener.message;
        }
        error.range = opener.range;
    }
}

impl Slip {
    fn inserting(inserted: &'static str, offset: usize, error: Diagnostic) -> Self {
        Self { error, removed: offset..offset, inserted }
    }

    fn removing(error: Diagnostic) -> Self {
        Self { removed: error.range.clone(), error, inserted: "" }
    }

    /// How many line ends lie in strings after the edit, if the text is valid then.
    fn lines_quoted_after(&self, text: &str) -> Option<usize> {
        let edited = [&text[..self.removed.start], self.inserted, &text[self.removed.end..]].concat();
        let parse = crate::lang::parse(Language::Serenity, edited);
        let strings = parse.tree.root().stored_descendants().filter(|node| is_string(*node));
        (!parse.has_errors()).then(|| strings.map(|string| string.text().matches('\n').count()).sum())
    }
}

fn is_string(node: Node<'_>) -> bool {
    matches!(node.kind(), Kind::String | Kind::DoubleQuoted)
}

/// A lost or stray quote makes a string that runs over the end of its line.
fn stray_quotes(tree: &Tree) -> Vec<Slip> {
    let (text, mut slips) = (tree.text(), Vec::new());
    let strings = tree.root().stored_descendants().filter(|node| is_string(*node));
    for string in strings.filter(|string| string.text().contains('\n')).take(MOST_TRIALS / 4) {
        let (start, is_single) = (string.range().start, string.kind() == Kind::String);
        let quote = if is_single { "'" } else { "\"" };
        let error = Diagnostic::new(Code::Unclosed, start..start + 1, format!("this `{quote}` is never closed"));
        let error = match is_single && text[..start].ends_with(char::is_alphanumeric) {
            true => error.help("for an apostrophe, write `\\'`, or put the text in double quotes"),
            false => error,
        };
        let line_end = start + string.text().find('\n').unwrap_or_default();
        slips.extend([Slip::inserting(quote, line_end, error.clone()), Slip::removing(error)]);
    }
    slips
}

/// The first `$(` that is still open when its line ends may have been meant to end there, or before a quote or block.
fn lost_parentheses(tree: &Tree) -> Vec<Slip> {
    let is_open = |node: &Node<'_>| node.children().any(|child| matches!(child.kind(), Kind::Newline | Kind::Missing));
    let open = tree.root().stored_descendants().filter(|node| node.kind() == Kind::Substitution).find(is_open);
    let Some(opener) = open.and_then(|open| open.child(Kind::Operator)).map(Node::range) else { return Vec::new() };
    let line = tree.text()[opener.end..].lines().next().unwrap_or_default();
    let ends = line.match_indices(['"', '{']).map(|(end, _)| end).take(MOST_TRIALS / 4).chain([line.len()]);
    let error = Diagnostic::new(Code::Unclosed, opener.clone(), "this `$(` has no `)`");
    ends.map(|end| Slip::inserting(") ", opener.end + end, error.clone())).collect()
}

fn rows(tree: &Tree) -> Vec<Row> {
    let (text, mut rows, mut starts_row) = (tree.text(), Vec::<Row>::new(), true);
    let mut heredoc_end = 0;
    for node in tree.root().descendants().filter(|node| !node.range().is_empty()) {
        let Range { start, end } = node.range();
        match node.kind() {
            Kind::HeredocBody | Kind::HeredocEnd => heredoc_end = heredoc_end.max(end),
            _ if start < heredoc_end => {}
            Kind::Newline => starts_row = true,
            // A blank may hold the parentheses of a list, or the line ends before an `else`.
            Kind::Blank if !node.text().contains(['(', ')']) => {
                starts_row |= node.text().replace("\\\n", "").contains('\n')
            }
            Kind::Comment => {}
            kind if kind.is_leaf() => {
                let brace = if kind == Kind::Operator { node.text() } else { "" };
                if std::mem::take(&mut starts_row) {
                    let blanks = text[..start].bytes().rev().take_while(|byte| matches!(byte, b' ' | b'\t'));
                    let indentation = blanks.map(|blank| if blank == b'\t' { 8 } else { 1 }).sum();
                    let starts_with_closer = brace == "}";
                    rows.push(Row { indentation, code: start..end, openers: Vec::new(), starts_with_closer });
                }
                let Some(row) = rows.last_mut() else { continue };
                row.code.end = end;
                match brace {
                    "{" => row.openers.push(start),
                    "}" => _ = row.openers.pop(),
                    _ => {}
                }
            }
            _ => {}
        }
    }
    rows
}

/// The places where the braces disagree with the indentation.
fn misplaced_braces(rows: &[Row], text: &str) -> Vec<Slip> {
    // The rows that the current one is indented under, and the row before it.
    let (mut slips, mut above) = (Vec::new(), Vec::<usize>::new());
    for index in 0..=rows.len() {
        let row = rows.get(index);
        let mut partner = None;
        while let Some(ended) = above.pop_if(|it| row.is_none_or(|row| rows[*it].indentation >= row.indentation)) {
            if row.is_some_and(|row| row.starts_with_closer && row.indentation == rows[ended].indentation) {
                partner = Some(ended);
            } else {
                slips.extend(lost_closer(&rows[ended], &rows[index - 1], row.map_or(text.len(), |row| row.code.start)));
            }
        }
        if let Some(row) = row.filter(|row| row.starts_with_closer) {
            let head = partner.filter(|&partner| partner + 1 < index).map(|partner| &rows[partner]);
            if partner.is_none_or(|partner| rows[partner].openers.is_empty()) {
                slips.extend(head.map(|head| lost_opener(head, row)));
                let stray = row.code.start..row.code.start + 1;
                slips.push(Slip::removing(Diagnostic::new(Code::UnexpectedToken, stray, "this `}` closes nothing")));
            }
        }
        if slips.len() >= MOST_TRIALS {
            break;
        }
        above.push(index);
    }
    slips
}

/// The block that `head` opens has `last` as its last row, and other code goes on at `next`.
fn lost_closer(head: &Row, last: &Row, next: usize) -> Option<Slip> {
    // If nothing is indented under the brace, indentation says nothing about it.
    let opener = *head.openers.last().filter(|&&opener| opener + 1 < last.code.end)?;
    let error = Diagnostic::new(Code::Unclosed, opener..opener + 1, "this `{` has no `}`");
    Some(Slip::inserting("\n}\n", next, error.label(last.code.end..last.code.end, "its block seems to end here")))
}

fn lost_opener(head: &Row, closing: &Row) -> Slip {
    let (end, closer) = (head.code.end, closing.code.start);
    let error = Diagnostic::new(Code::MissingToken, end..end, "expected `{` at the end of this line");
    Slip::inserting(" {", end, error.label(closer..closer + 1, "this `}` would close it"))
}
