//! The blanks inside and at the end of lines, and empty lines. Several blanks become one, unless they line a word up.

use std::ops::Range;

use super::Edit;
use super::indentation::Indent;
use super::rows::{Rows, next_column};
use super::survey::Survey;

/// A line is compared with those this far above and below it that start with the same word.
const FARTHEST_ROW: usize = 12;

pub(super) fn edits(rows: &Rows<'_>, survey: &Survey<'_, '_>) -> Vec<Edit> {
    let (mut edits, mut wide) = (Vec::new(), Vec::new());
    for run in survey.blanks.iter().flat_map(|blank| runs(rows.text, blank.clone())) {
        let (row, after) = (rows.row_of(run.start), &rows.text[run.end..]);
        if after.starts_with('\n') {
            edits.push((run, String::new()));
        } else if run.start > rows.margin_range(row).start && is_wide(&rows.text[run.clone()], after) {
            wide.push((row, run));
        }
    }
    for gaps in wide.chunk_by(|(row, _), (other, _)| row == other) {
        if !is_lined_up(rows, &survey.indents, gaps[0].0) {
            edits.extend(gaps.iter().map(|(_, gap)| (gap.clone(), " ".to_owned())));
        }
    }
    for pair in survey.empty_rows.windows(2).filter(|pair| pair[0] + 1 == pair[1]) {
        let line_end = rows.margin_range(pair[1]).end;
        edits.push((line_end..line_end + 1, String::new()));
    }
    edits
}

/// The runs of spaces and tabs in `blank`, which may also hold line continuations.
fn runs(text: &str, blank: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let pieces = text[blank].split(|character| character != ' ' && character != '\t').filter(|run| !run.is_empty());
    pieces.map(|run| {
        let start = run.as_ptr().addr() - text.as_ptr().addr();
        start..start + run.len()
    })
}

/// A tab always lines something up, and two blanks before a comment are a habit.
fn is_wide(gap: &str, after: &str) -> bool {
    !gap.contains('\t') && gap.len() > if after.starts_with('#') { 2 } else { 1 }
}

/// Whether the writer has padded a word of `row` to stand in the same column as a word of a line near it.
fn is_lined_up(rows: &Rows<'_>, indents: &[Indent], row: usize) -> bool {
    let padded: Vec<_> =
        word_columns(rows, row).filter(|(_, is_padded)| *is_padded).map(|(column, _)| column).collect();
    let first_word = |row: usize| rows.content(row).split([' ', '\t']).next();
    let near = row.saturating_sub(FARTHEST_ROW)..rows.count().min(row + FARTHEST_ROW + 1);
    let is_in_same_block = |other: usize| indents[other] == indents[row] && first_word(other) == first_word(row);
    near.filter(|&other| other != row).any(|other| {
        let is_next = other.abs_diff(row) == 1;
        let is_continued = other > row && matches!(indents[other], Indent::Following(_) | Indent::Comment);
        let first = is_continued.then(|| (rows.depth(other), true));
        // Lines of other commands count only if they are near, or padded to the same column themselves.
        let counts =
            |is_padded: bool| is_next || is_in_same_block(other) || is_padded && indents[other] == indents[row];
        word_columns(rows, other)
            .chain(first)
            .any(|(column, is_padded)| padded.binary_search(&column).is_ok() && counts(is_padded))
    })
}

/// The column of each word but the first, and whether more than one blank comes before it.
fn word_columns<'t>(rows: &Rows<'t>, row: usize) -> impl Iterator<Item = (usize, bool)> + use<'t> {
    let (mut column, mut blanks) = (rows.depth(row), 0);
    rows.content(row).chars().filter_map(move |character| {
        let is_blank = character == ' ' || character == '\t';
        let word = (!is_blank && blanks > 0).then_some((column, blanks > 1));
        (column, blanks) = (next_column(column, character), if is_blank { blanks + 1 } else { 0 });
        word
    })
}
