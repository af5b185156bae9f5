//! Walks a script and its shell code, to find what each line's margin depends on and where the blanks are.

use std::ops::Range;

use super::indentation::Indent;
use super::rows::Rows;
use crate::syntax::{Kind, Node, descend, view};
use crate::{Language, lang};

/// The levels of indentation that a file may have as its own. Of those used equally often, the last wins.
const UNITS: [&str; 5] = ["        ", "   ", "\t", "  ", "    "];

pub(super) struct Survey<'r, 't> {
    rows: &'r Rows<'t>,
    /// One for each row.
    pub(super) indents: Vec<Indent>,
    /// The blanks between tokens, and those that end a comment.
    pub(super) blanks: Vec<Range<usize>>,
    /// The rows that are empty, and in no string.
    pub(super) empty_rows: Vec<usize>,
    /// The shell blocks that are left to shfmt's layout, each with the row that its closer lines up with.
    pub(super) scripts: Vec<(Node<'t>, usize)>,
    leaves_scripts: bool,
    /// How many lines are one of the [`UNITS`] further in than the line that opens their block.
    votes: [usize; UNITS.len()],
}

impl<'r, 't> Survey<'r, 't> {
    pub(super) fn of(root: Node<'t>, rows: &'r Rows<'t>, leaves_scripts: bool) -> Self {
        let (blanks, empty_rows, scripts, votes) = Default::default();
        let indents = vec![Indent::Kept; rows.count()];
        let mut survey = Self { rows, indents, blanks, empty_rows, scripts, leaves_scripts, votes };
        root.children().for_each(|child| survey.statement(child, Indent::Outermost, 0));
        survey
    }

    /// The level of indentation that most lines have.
    pub(super) fn usual_unit(&self) -> Option<&'static str> {
        UNITS
            .into_iter()
            .zip(self.votes)
            .filter(|(_, votes)| *votes > 0)
            .max_by_key(|(_, votes)| *votes)
            .map(|(unit, _)| unit)
    }

    /// Gives the row that starts at `offset` this indentation, unless it has one.
    fn indent(&mut self, offset: usize, indent: Indent) {
        let Some(row) = self.rows.started_by(offset).filter(|&row| self.indents[row] == Indent::Kept) else { return };
        self.indents[row] = indent;
        if let Indent::Inside(anchor) = indent {
            let step = self.rows.margin(row).strip_prefix(self.rows.margin(anchor));
            UNITS.iter().position(|unit| Some(*unit) == step).inspect(|&unit| self.votes[unit] += 1);
        }
    }

    /// Notes `node` if it is no code, and tells whether it is.
    fn trivia(&mut self, node: Node<'t>) -> bool {
        let range = node.range();
        match node.kind() {
            Kind::Blank => self.blanks.push(range),
            Kind::Newline => self.empty_rows.extend(self.rows.started_by(range.start)),
            Kind::Comment => {
                self.indent(range.start, Indent::Comment);
                self.blanks.push(range.start + node.text().trim_end_matches([' ', '\t']).len()..range.end);
            }
            kind => return kind.is_trivia() || range.is_empty(),
        }
        true
    }

    /// A child of a list of statements. `anchor` is the row that the list hangs from.
    fn statement(&mut self, node: Node<'t>, indent: Indent, anchor: usize) {
        if self.trivia(node) {
            return;
        }
        self.indent(node.range().start, indent);
        let row = self.rows.row_of(node.range().start);
        let is_continued = matches!(self.indents[row], Indent::Kept | Indent::Following(_));
        let base = if is_continued && self.rows.started_by(node.range().start).is_none() { anchor } else { row };
        self.part(node, base);
    }

    /// Any part of the statement that starts on the row `base`.
    fn part(&mut self, node: Node<'t>, base: usize) {
        if self.trivia(node) {
            return;
        }
        self.indent(node.range().start, Indent::Following(base));
        descend(|| match node.kind() {
            Kind::Word => self.word(node, base),
            Kind::If | Kind::For | Kind::While | Kind::Case | Kind::Group | Kind::Subshell => self.compound(node, base),
            _ => node.children().for_each(|child| self.part(child, base)),
        });
    }

    fn word(&mut self, word: Node<'t>, base: usize) {
        for piece in word.stored_children() {
            match (piece.kind(), piece.child(Kind::Program)) {
                (Kind::Substitution, _) => self.compound(piece, base),
                (Kind::String | Kind::Expansion, Some(code)) => self.block(piece, code, base),
                (Kind::DoubleQuoted, _) => {
                    piece.children_of(Kind::Substitution).for_each(|inner| self.compound(inner, base));
                }
                _ => {}
            }
        }
    }

    /// A string of code. It is laid out if it is a `%` string in which nothing is escaped, and whose code can be read.
    fn block(&mut self, string: Node<'t>, code: Node<'t>, base: usize) {
        let closer = &self.rows.text[code.range().end..string.range().end];
        let is_escaped = !closer.ends_with(['}', ']', ')', '>']) && code.text().contains(closer);
        let is_expanded = string.kind() == Kind::Expansion && !code.is_foreign();
        if !string.text().starts_with('%') || closer.trim().chars().count() != 1 || is_escaped || is_expanded {
            return;
        }
        let anchor = self.anchor(string, code.range().end, view::parts(code).next(), base);
        if code.is_foreign() {
            let lines = code.text().trim_matches([' ', '\t']);
            if lang::parse(Language::Posix, code.text()).has_errors() {
                return;
            } else if self.leaves_scripts
                && lines.starts_with('\n')
                && lines.ends_with('\n')
                && !lines.trim().is_empty()
            {
                self.scripts.push((code, anchor));
                return self.indent(code.range().end, Indent::Level(anchor));
            }
        }
        let is_module =
            string.parent().and_then(Node::parent).is_some_and(|command| command.text().starts_with("provide-module"));
        let indent = match self.indent_of_list(code, anchor) {
            // A module is often a whole file, and then is not indented.
            Indent::Inside(_) if is_module && !self.is_deeper(view::parts(code).next(), anchor) => {
                Indent::Level(anchor)
            }
            indent => indent,
        };
        code.children().for_each(|child| self.statement(child, indent, anchor));
        self.indent(code.range().end, Indent::Level(anchor));
    }

    /// A construct of the shell that has statements between its keywords or brackets.
    fn compound(&mut self, node: Node<'t>, base: usize) {
        let closer = node.stored_children().last().unwrap_or(node).range().start;
        let first = view::parts(node).filter(|part| part.kind() != Kind::Word).last();
        let anchor = self.anchor(node, closer, first.map(|first| view::parts(first).next().unwrap_or(first)), base);
        self.clauses(node, anchor);
    }

    fn clauses(&mut self, node: Node<'t>, anchor: usize) {
        let is_indented = self.is_deeper(node.child(Kind::CaseItem), anchor);
        let bare_indent = self.indent_of_list(node, anchor);
        for child in node.children() {
            match child.kind() {
                // The blanks before a `$(` may be the text of a string.
                Kind::Operator if node.kind() == Kind::Substitution && child.range().start == node.range().start => {}
                Kind::Operator if node.kind() == Kind::CaseItem && self.is_deeper(Some(child), anchor) => {
                    self.indent(child.range().start, Indent::Inside(anchor));
                }
                Kind::Keyword | Kind::Operator => self.indent(child.range().start, Indent::Level(anchor)),
                Kind::Else => descend(|| self.clauses(child, anchor)),
                Kind::CaseItem => {
                    self.indent(
                        child.range().start,
                        if is_indented { Indent::Inside(anchor) } else { Indent::Level(anchor) },
                    );
                    descend(|| self.clauses(child, self.rows.row_of(child.range().start)));
                }
                Kind::Body => {
                    let indent = self.indent_of_list(child, anchor);
                    child.children().for_each(|statement| self.statement(statement, indent, anchor));
                }
                Kind::Word | Kind::Name => self.part(child, anchor),
                _ => self.statement(child, bare_indent, anchor),
            }
        }
    }

    /// Statements that start on the line of their opener keep the places that the writer gave them.
    fn indent_of_list(&self, list: Node<'t>, anchor: usize) -> Indent {
        match view::parts(list).next() {
            Some(first) if self.rows.started_by(first.range().start).is_none() => Indent::Following(anchor),
            _ => Indent::Inside(anchor),
        }
    }

    /// The row that a block hangs from. A block that opens on a continued line may hang from that, or from the first
    /// line of its statement, as the writer has it.
    fn anchor(&self, block: Node<'t>, closer: usize, first: Option<Node<'t>>, base: usize) -> usize {
        let opener = self.rows.row_of(block.range().start);
        let closer = self.rows.started_by(closer).map(|row| self.rows.depth(row));
        let hangs_from_opener = match closer {
            _ if self.indents[opener] == Indent::Kept => false,
            Some(depth) if depth == self.rows.depth(opener) => true,
            Some(depth) if depth == self.rows.depth(base) => false,
            _ => self.is_deeper(first, opener),
        };
        if hangs_from_opener { opener } else { base }
    }

    /// Whether `node` starts a row that is further in than `row`.
    fn is_deeper(&self, node: Option<Node<'t>>, row: usize) -> bool {
        let own = node.and_then(|node| self.rows.started_by(node.range().start));
        own.is_some_and(|own| self.rows.depth(own) > self.rows.depth(row))
    }
}
