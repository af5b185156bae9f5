//! Writes the comments that silence findings.

use super::checker::Checked;
use super::fix::{Fixed, apply, carry_over};
use super::selection::Selection;
use crate::order::ordered_set;
use crate::syntax::{Diagnostic, Fix, Kind, Node, Tree};

/// Where a comment goes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place<'t> {
    /// At the start of a command that has this indentation.
    Above(&'t str),
    /// At the end of a line.
    Behind,
}

/// The text of `checked` with a comment for each finding that one can silence, unless that changes its code.
///
/// `across` holds what the rules across files found in it.
pub(crate) fn add_ignores(
    mut checked: Checked,
    mut across: Vec<Diagnostic>,
    check: &dyn Fn(String) -> Checked,
    selection: &Selection,
) -> Fixed {
    checked.add(across.clone(), selection);
    let edits = checked.ignore_comments(&checked.parse.diagnostics);
    if edits.is_empty() {
        return Fixed { checked, count: 0 };
    }
    let mut commented = check(apply(checked.parse.tree.text(), &edits));
    if !commented.has_the_code_of(&checked) {
        return Fixed { checked, count: 0 };
    }
    carry_over(&mut across, &Vec::from_iter(&edits));
    commented.add(across, selection);
    Fixed {
        count: checked.parse.diagnostics.len().saturating_sub(commented.parse.diagnostics.len()),
        checked: commented,
    }
}

/// The leaves that mean something. What looks like a comment in a string or a here-document is among them.
fn code(tree: &Tree) -> impl Iterator<Item = (Kind, &str)> {
    let leaves = tree.root().leaves().map(|leaf| (leaf.kind(), leaf.text()));
    leaves.filter(|(kind, _)| !matches!(kind, Kind::Blank | Kind::Newline | Kind::Comment))
}

impl Checked {
    /// Whether this text differs from `old` in its comments only.
    pub(crate) fn has_the_code_of(&self, old: &Self) -> bool {
        self.is_as_sound_as(old) && code(&self.parse.tree).eq(code(&old.parse.tree))
    }

    /// The edits that add the comments for `findings`, in order. A text that does not parse gets none.
    pub(crate) fn ignore_comments(&self, findings: &[Diagnostic]) -> Vec<Fix> {
        if self.is_broken || findings.is_empty() {
            return Vec::new();
        }
        let statements = Statements::of(&self.parse.tree);
        let placed = |found: &Diagnostic| Some((statements.place_for(found.range.start)?, found.code.name()));
        let codes = ordered_set(findings.iter().filter_map(placed));
        let edit = |codes: &[((usize, Place<'_>), &str)]| {
            let ((offset, place), _) = codes[0];
            let comment =
                format!("# shlingo: ignore {}", Vec::from_iter(codes.iter().map(|&(_, code)| code)).join(", "));
            let replacement = match place {
                Place::Above(indentation) => format!("{comment}\n{indentation}"),
                Place::Behind => format!(" {comment}"),
            };
            Fix { range: offset..offset, replacement, is_safe: true }
        };
        codes.chunk_by(|(first, _), (second, _)| first == second).map(edit).collect()
    }
}

/// The statements of a file, found by offset.
struct Statements<'t> {
    text: &'t str,
    /// Each statement outside the here-documents, in the order of the text.
    all: Vec<Node<'t>>,
    /// The line ends between statements, with whether a comment stands before each.
    line_ends: Vec<(usize, bool)>,
}

impl<'t> Statements<'t> {
    fn of(tree: &'t Tree) -> Self {
        let (mut all, mut line_ends, mut comment_end) = (Vec::new(), Vec::new(), None);
        let mut heredoc_end = 0;
        for node in tree.root().stored_descendants() {
            match node.kind() {
                _ if node.range().start < heredoc_end => {}
                Kind::HeredocBody => heredoc_end = node.range().end,
                Kind::Comment => comment_end = Some(node.range().end),
                Kind::Newline => line_ends.push((node.range().start, comment_end == Some(node.range().start))),
                _ if is_statement(node) => all.push(node),
                _ => {}
            }
        }
        Self { text: tree.text(), all, line_ends }
    }

    fn place_for(&self, offset: usize) -> Option<(usize, Place<'t>)> {
        let latest = self.all[..self.all.partition_point(|statement| statement.range().start <= offset)].last()?;
        let holder = latest.ancestors().find(|node| node.range().contains(&offset));
        let around = || holder.into_iter().flat_map(Node::ancestors).filter(|&node| is_statement(node));
        let innermost = around().next().filter(|&statement| !self.is_in_later_heredoc(*latest, statement, offset));
        let innermost = innermost.or_else(|| self.owner_of_heredoc(*latest, offset))?;
        let above = |statement: Node<'t>| Some((statement.range().start, Place::Above(self.indentation(statement)?)));
        let same_line = innermost.ancestors().filter(|&node| is_statement(node));
        let mut same_line = same_line.take_while(|node| self.is_one_line(node.range().start, innermost.range().start));
        same_line.find_map(above).or_else(|| self.behind(offset)).or_else(|| around().find_map(above))
    }

    /// Whether `offset` lies in a here-document that belongs to a statement within `outer`.
    fn is_in_later_heredoc(&self, latest: Node<'t>, outer: Node<'t>, offset: usize) -> bool {
        latest != outer && self.owner_of_heredoc(latest, offset).is_some()
    }

    /// The statement around `latest` that announces the here-document which holds `offset`.
    fn owner_of_heredoc(&self, latest: Node<'t>, offset: usize) -> Option<Node<'t>> {
        let ended = latest.ancestors().take_while(|node| node.range().end <= offset);
        ended.filter(|&node| is_statement(node)).find(|statement| {
            let mut bodies = statement.stored_descendants().filter_map(Node::heredoc_body);
            bodies.any(|body| body.range().contains(&offset))
        })
    }

    fn is_one_line(&self, start: usize, end: usize) -> bool {
        memchr::memchr(b'\n', &self.text.as_bytes()[start..end]).is_none()
    }

    /// The blanks before `statement`, if it starts a line that no backslash joins to the line above.
    fn indentation(&self, statement: Node<'t>) -> Option<&'t str> {
        let before = &self.text[..statement.range().start];
        let above = before.trim_end_matches([' ', '\t']);
        let starts_line = above.is_empty() || above.ends_with('\n') && !above.ends_with("\\\n");
        starts_line.then(|| &before[above.len()..])
    }

    fn behind(&self, offset: usize) -> Option<(usize, Place<'t>)> {
        let &(end, has_comment) = self.line_ends.get(self.line_ends.partition_point(|&(end, _)| end < offset))?;
        (!has_comment && self.is_one_line(offset, end)).then_some((end, Place::Behind))
    }
}

fn is_statement(node: Node<'_>) -> bool {
    let is_in_list = || node.parent().is_some_and(|parent| matches!(parent.kind(), Kind::Program | Kind::Body));
    let is_code = !node.kind().is_leaf() && !matches!(node.kind(), Kind::HeredocBody | Kind::Line | Kind::Error);
    is_code && is_in_list()
}
