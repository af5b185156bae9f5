//! Works out the margin of each line from that of the line it depends on.

use super::rows::Rows;

/// What a row's margin is. A number is that of an earlier row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Indent {
    /// The row is empty, or starts inside a string or a here-document.
    Kept,
    Outermost,
    /// The same as that row's.
    Level(usize),
    /// One level further in.
    Inside(usize),
    /// As far from that row's as the writer has put it.
    Following(usize),
    /// That of the code which the comment was in line with.
    Comment,
}

/// The new margin of each row. `own_unit` is the level of indentation that the text has, and `unit` the one it gets.
pub(super) fn margins(rows: &Rows<'_>, indents: &[Indent], own_unit: &str, unit: &str) -> Vec<String> {
    let mut margins: Vec<_> = (0..rows.count()).map(|row| rows.margin(row).to_owned()).collect();
    for (row, indent) in indents.iter().enumerate() {
        margins[row] = match *indent {
            Indent::Kept | Indent::Comment => continue,
            Indent::Outermost => String::new(),
            Indent::Level(anchor) => margins[anchor].clone(),
            Indent::Inside(anchor) => margins[anchor].clone() + unit,
            // After a backslash that touches a word, the margin is all that ends that word.
            Indent::Following(_) if rows.margin(row).is_empty() && follows_touching_backslash(rows, row) => continue,
            Indent::Following(anchor) => match rows.margin(row).strip_prefix(rows.margin(anchor)) {
                Some("") if follows_touching_backslash(rows, row) && margins[anchor].is_empty() => continue,
                Some(step) => margins[anchor].clone() + &converted(step, own_unit, unit),
                None if margins[anchor] == rows.margin(anchor) => continue,
                None => margins[anchor].clone() + unit,
            },
        };
    }
    place_comments(rows, indents, unit, &mut margins);
    margins
}

fn follows_touching_backslash(rows: &Rows<'_>, row: usize) -> bool {
    let before = row.checked_sub(1).and_then(|above| rows.content(above).strip_suffix('\\'));
    before.is_some_and(|before| !before.ends_with([' ', '\t']))
}

/// A step of a level or two is indentation. A wider one lines the row up with something.
fn converted(step: &str, own_unit: &str, unit: &str) -> String {
    (1..=2)
        .find(|&levels| step == own_unit.repeat(levels))
        .map_or_else(|| step.to_owned(), |levels| unit.repeat(levels))
}

fn place_comments(rows: &Rows<'_>, indents: &[Indent], unit: &str, margins: &mut [String]) {
    let (mut above, mut waiting) = (None, Vec::new());
    for (row, indent) in indents.iter().enumerate().chain([(indents.len(), &Indent::Outermost)]) {
        match indent {
            Indent::Kept => continue,
            Indent::Comment => {
                waiting.push(row);
                continue;
            }
            _ => {}
        }
        let below = Some(row).filter(|&row| row < rows.count());
        for comment in waiting.drain(..).filter(|&comment| {
            !rows.margin(comment).is_empty() || below.is_some_and(|below| rows.margin(below).is_empty())
        }) {
            let is_in_line = |code: &usize| rows.depth(*code) == rows.depth(comment);
            margins[comment] = match (below.filter(is_in_line).or(above.filter(is_in_line)), *indent) {
                (Some(code), _) => margins[code].clone(),
                _ if continues_comment(rows, comment, above) => continue,
                (None, Indent::Level(anchor)) if rows.depth(comment) > rows.depth(row) && anchor < comment => {
                    margins[row].clone() + unit
                }
                (None, _) => below.map_or_else(String::new, |below| margins[below].clone()),
            };
        }
        above = below;
    }
}

/// Whether the comment stands right under one that ends a line of code.
fn continues_comment(rows: &Rows<'_>, comment: usize, above: Option<usize>) -> bool {
    above.is_some_and(|above| {
        let column = rows.depth(comment).checked_sub(rows.depth(above));
        column.is_some_and(|column| rows.content(above).chars().nth(column) == Some('#'))
    })
}
