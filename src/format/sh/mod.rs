//! The layout of the shells of the sh family, which is shfmt's. This file has lists and chains of commands.

mod arithmetic;
mod arrays;
mod backquotes;
mod cases;
mod commands;
mod compounds;
mod conditions;
mod redirections;
mod simplify;
mod words;

use std::borrow::Cow;

pub(super) use self::arrays::Arrays;
pub(super) use self::backquotes::backquoted_commands;
pub(super) use self::simplify::simplify;
use super::Task;
use super::page::Page;
use crate::Language;
use crate::source::Lines;
use crate::syntax::{Kind, Node, Tree, descend, view};

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> Option<String> {
    let rewritten = if task.is_cautious { None } else { backquotes::rewrite(tree, task.language).ok()? };
    let tree = rewritten.as_ref().unwrap_or(tree);
    let (lines, arrays) = (Lines::new(tree.text()), Arrays::of(tree.root()));
    let mut layout = Layout::new(tree.root(), tree.text(), &lines, &arrays, task);
    layout.statements(tree.root());
    let text = layout.page.finish();
    Some(if text.is_empty() && !tree.text().is_empty() && task.depth == 0 { "\n".to_owned() } else { text })
}

struct Layout<'t> {
    page: Page<'t>,
    source: &'t str,
    lines: &'t Lines<'t>,
    arrays: &'t Arrays<'t>,
    task: Task<'t>,
    /// Whether a keyword can follow without a `;` before it.
    is_terminated: bool,
    /// Whether the lines of a chain are already indented as those of the chain around it.
    is_in_broken_chain: bool,
}

impl<'t> Layout<'t> {
    fn new(root: Node<'t>, source: &'t str, lines: &'t Lines<'t>, arrays: &'t Arrays<'t>, task: Task<'t>) -> Self {
        Self {
            page: Page::new(root, lines, task),
            source,
            lines,
            arrays,
            task,
            is_terminated: false,
            is_in_broken_chain: false,
        }
    }

    fn is_bash(&self) -> bool {
        matches!(self.task.language, Language::Bash | Language::Bats)
    }

    /// Each statement gets its own line, but one alone stays where it is.
    fn statements(&mut self, list: Node<'t>) {
        let (mut stays_on_line, mut is_first) = (!self.page.wants_break, true);
        for child in list.stored_children() {
            let start = child.range().start;
            match child.kind() {
                Kind::Operator if self.page.is_ahead(start) && child.text() == ";" => self.late_terminator(child),
                Kind::Operator | Kind::Keyword | Kind::Newline | Kind::Missing => {}
                kind if kind.is_trivia() => {}
                _ => {
                    stays_on_line &= is_first && !self.page.is_ahead(start);
                    self.page.wants_break |= !is_first;
                    self.page.take_comments(start);
                    // A minified script has a line end only where it would need a blank otherwise.
                    if !self.task.minifies || !is_first || self.page.wants_space || self.page.is_line_closed() {
                        self.page.break_if_due(start);
                    }
                    is_first = false;
                    self.statement(child);
                    self.page.wants_break = !stays_on_line;
                }
            }
        }
    }

    /// A `;` or `&` that the source has on a continued line.
    fn late_terminator(&mut self, terminator: Node<'t>) {
        if !self.page.is_line_closed() {
            self.page.nest();
            self.page.escaped_break();
            self.page.spaced(&spelling(terminator));
            self.page.unnest();
            self.is_terminated = true;
        }
    }

    /// The statements of `body`, a level in. `next` is where the token after them is, and `is_closed` whether that
    /// token may stand on a line of its own.
    fn block(&mut self, body: Node<'t>, next: usize, is_closed: bool) {
        let mut statements = view::parts(body);
        if let (Some(only), None, true) = (statements.next(), statements.next(), is_closed) {
            let end = body.children_of(Kind::Operator).filter(|found| found.text() == ";").last().unwrap_or(only);
            self.page.wants_break |= self.page.is_ahead(next) && self.ends_line_before(end, next);
        }
        self.nested_statements(body, next);
        if is_closed {
            self.page.write_comments();
        }
        self.page.unnest();
    }

    /// The statements of a last `case` item that has no terminator, with the comments before `end`.
    fn open_block(&mut self, body: Node<'t>, end: usize) {
        self.nested_statements(body, end);
        self.page.write_comments();
        self.page.unnest();
    }

    /// Goes a level in, and leaves it to the caller to come back.
    fn nested_statements(&mut self, body: Node<'t>, next: usize) {
        self.page.nest();
        let mut statements = view::parts(body);
        self.page.wants_break |=
            statements.next().is_some() && (statements.next().is_some() || self.page.has_due_comments());
        self.is_terminated = true;
        descend(|| self.statements(body));
        if matches!(self.source.as_bytes()[next..], [b'f', b'i', ..] | [b'e', b'l', ..]) {
            self.page.take_comments_not_about(next);
        } else {
            self.page.take_comments(next);
        }
    }

    /// Whether `node` ends on an earlier line than `offset` is on.
    fn ends_line_before(&self, node: Node<'_>, offset: usize) -> bool {
        self.source.as_bytes()[node.range().end.min(offset)..offset].contains(&b'\n')
    }

    fn statement(&mut self, statement: Node<'t>) {
        self.page.reach(statement.range().start);
        self.page.space_before(statement.range().start);
        self.is_terminated = false;
        match statement.kind() {
            Kind::Command => self.command(statement),
            Kind::Pipeline | Kind::AndOr => self.chain(statement),
            Kind::Negation | Kind::Timed | Kind::Coprocess => self.prefixed(statement),
            Kind::Background => self.background(statement),
            Kind::Redirected => {
                let mut parts = view::parts(statement);
                parts.next().inspect(|&compound| self.statement(compound));
                self.last_redirections(parts);
            }
            _ => self.compound(statement),
        }
    }

    /// A statement after `!`, `time` or `coproc`.
    fn prefixed(&mut self, node: Node<'t>) {
        for part in node.stored_children().filter(|part| !part.kind().is_trivia()) {
            if part.kind().is_leaf() { self.page.spaced(&spelling(part)) } else { descend(|| self.statement(part)) }
        }
    }

    fn background(&mut self, node: Node<'t>) {
        view::parts(node).for_each(|job| self.statement(job));
        match node.children_of(Kind::Operator).last() {
            Some(operator) if self.page.is_ahead(operator.range().start) => self.late_terminator(operator),
            _ => self.operator("&", 0),
        }
        (self.page.wants_space, self.is_terminated) = (true, true);
    }

    /// An operator that needs no blanks, and gets them unless the script is minified. The source has it at `offset`.
    fn operator(&mut self, text: &str, offset: usize) {
        self.page.wants_space &= !self.task.minifies;
        self.page.space_before(offset);
        self.page.attach(text);
        self.page.wants_space = !self.task.minifies;
    }

    fn chain(&mut self, chain: Node<'t>) {
        let operators = std::iter::once(None).chain(chain.children_of(Kind::Operator).map(Some));
        for (operator, operand) in operators.zip(view::parts(chain)) {
            match operator {
                Some(operator) if self.page.is_ahead(operand.range().start) && !self.task.minifies => {
                    self.link_on_next_line(operator, operand);
                }
                _ => {
                    operator.inspect(|&operator| self.operator(&spelling(operator), operator.range().start));
                    // `|&>log` and `&&>log` would be read otherwise.
                    self.page.wants_space |= operator.is_some() && operand.text().starts_with(['&', '>']);
                    self.statement(operand);
                }
            }
        }
    }

    fn link_on_next_line(&mut self, operator: Node<'t>, operand: Node<'t>) {
        let (start, nests) = (operand.range().start, !self.is_in_broken_chain);
        if nests {
            self.page.nest();
        }
        let has_comments = !self.page.comments_before(start).is_empty();
        let leads = self.task.style.binary_next_line;
        if leads && !self.page.has_heredocs() {
            self.page.escaped_break();
        }
        self.operator(&spelling(operator), operator.range().start);
        if leads && has_comments {
            self.page.reach(start);
            self.page.close_line();
        }
        if !leads || has_comments {
            self.page.reach(operator.range().start);
            self.page.take_comments(start);
            self.page.line_break();
        }
        let negated =
            Some(operand).filter(|found| found.kind() == Kind::Negation).and_then(|found| view::parts(found).next());
        self.is_in_broken_chain = negated.unwrap_or(operand).kind() == Kind::Pipeline;
        self.statement(operand);
        self.is_in_broken_chain = false;
        if nests {
            self.page.unnest();
        }
    }
}

/// Whether the arguments of the command `name` are assignments, in bash.
fn is_declaration(name: &str) -> bool {
    matches!(name, "declare" | "local" | "export" | "readonly" | "typeset" | "nameref")
}

/// The text of a token, without its line continuations.
fn spelling(token: Node<'_>) -> Cow<'_, str> {
    let text = token.text();
    if text.bytes().any(|byte| byte == b'\n') { view::joined(text) } else { Cow::Borrowed(text) }
}

/// Whether the first statement of `list` starts with `(`, which must not touch another.
fn starts_with_parenthesis(list: Node<'_>) -> bool {
    view::parts(list).next().is_some_and(|first| first.text().trim_start_matches(['!', ' ']).starts_with('('))
}
