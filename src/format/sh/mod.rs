//! The layout of yash and POSIX scripts, which is shfmt's. This file has lists, chains and simple commands.

mod arithmetic;
mod backquotes;
mod compounds;
mod words;

pub(super) use self::arithmetic::arithmetic_tokens;
pub(super) use self::backquotes::backquoted_commands;
use super::Task;
use super::page::{Page, WaitingHeredoc, end_line};
use crate::source::Lines;
use crate::syntax::view::{self, joined};
use crate::syntax::{Kind, Node, Tree, descend};

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> Option<String> {
    let rewritten =
        if task.is_cautious || task.keeps_backquotes { None } else { backquotes::rewrite(tree, task.language).ok()? };
    let tree = rewritten.as_ref().unwrap_or(tree);
    let lines = Lines::new(tree.text());
    let mut layout = Layout::new(tree.root(), tree.text(), &lines, task);
    layout.statements(tree.root());
    Some(layout.page.finish())
}

struct Layout<'t> {
    page: Page<'t>,
    source: &'t str,
    lines: &'t Lines<'t>,
    task: Task<'t>,
    /// Whether a keyword can follow without a `;` before it.
    is_terminated: bool,
    /// Whether the lines of a chain are already indented as those of the chain around it.
    is_in_broken_chain: bool,
}

impl<'t> Layout<'t> {
    fn new(root: Node<'t>, source: &'t str, lines: &'t Lines<'t>, task: Task<'t>) -> Self {
        Self {
            page: Page::new(root, lines, task),
            source,
            lines,
            task,
            is_terminated: false,
            is_in_broken_chain: false,
        }
    }

    /// Each statement gets its own line, but one alone stays where it is.
    fn statements(&mut self, list: Node<'t>) {
        let mut stays_on_line = !self.page.wants_break;
        for (index, statement) in view::parts(list).enumerate() {
            let start = statement.range().start;
            stays_on_line &= index == 0 && !self.page.is_ahead(start);
            self.page.wants_break |= index > 0;
            self.page.take_comments(start);
            self.page.break_if_due(start);
            self.page.reach(start);
            self.statement(statement);
            self.page.wants_break = !stays_on_line;
        }
    }

    /// The statements of `body`, a level in. `next` is where the token after them is, and `is_closed` whether that
    /// token may stand on a line of its own.
    fn block(&mut self, body: Node<'t>, next: usize, is_closed: bool) {
        self.page.nest();
        let mut statements = view::parts(body);
        self.page.wants_break |= match (statements.next(), statements.next()) {
            (Some(only), None) => {
                let closes_later = is_closed
                    && self.page.is_ahead(next)
                    && self.page.line_of(only.range().end) < self.page.line_of(next);
                closes_later || self.page.has_due_comments()
            }
            (_, second) => second.is_some(),
        };
        self.is_terminated = true;
        descend(|| self.statements(body));
        if ["fi", "el"].iter().any(|keyword| self.source[next..].starts_with(keyword)) {
            self.page.take_comments_not_about(next);
        } else {
            self.page.take_comments(next);
        }
        if is_closed {
            self.page.write_comments();
        }
        self.page.unnest();
    }

    fn statement(&mut self, statement: Node<'t>) {
        self.page.reach(statement.range().start);
        self.page.space_if_wanted();
        let mut parts = view::parts(statement);
        match statement.kind() {
            Kind::Command => self.command(statement),
            Kind::Pipeline | Kind::AndOr => self.chain(statement),
            Kind::Negation => {
                self.page.spaced("!");
                parts.for_each(|negated| self.statement(negated));
            }
            Kind::Background => {
                parts.for_each(|job| self.statement(job));
                self.page.nest();
                if self.page.is_ahead(statement.range().end - 1) {
                    self.page.escaped_break();
                }
                self.page.spaced("&");
                self.page.unnest();
            }
            Kind::Redirected => {
                parts.next().inspect(|&compound| self.statement(compound));
                self.last_redirections(parts);
            }
            _ => self.compound(statement),
        }
        self.is_terminated = statement.kind() == Kind::Background;
    }

    fn chain(&mut self, chain: Node<'t>) {
        let operators = std::iter::once(None).chain(chain.children_of(Kind::Operator).map(Some));
        for (operator, operand) in operators.zip(view::parts(chain)) {
            let start = operand.range().start;
            let Some(operator) = operator.filter(|_| self.page.is_ahead(start)) else {
                operator.inspect(|operator| self.page.spaced(&joined(operator.text())));
                self.statement(operand);
                continue;
            };
            let nests = !self.is_in_broken_chain;
            if nests {
                self.page.nest();
            }
            let has_comments = !self.page.comments_before(start).is_empty();
            let leads = self.task.style.binary_next_line && !has_comments;
            if leads && !self.page.has_heredocs() {
                self.page.escaped_break();
            }
            self.page.spaced(&joined(operator.text()));
            if !leads {
                self.page.reach(operator.range().start);
                self.page.take_comments(start);
                self.page.line_break();
            }
            self.is_in_broken_chain = operand.kind() == Kind::Pipeline;
            self.statement(operand);
            self.is_in_broken_chain = false;
            if nests {
                self.page.unnest();
            }
        }
    }

    /// Redirections go to the end, except that those before the first argument stay there.
    fn command(&mut self, command: Node<'t>) {
        if self.task.is_cautious {
            return self.continued(view::parts(command), |layout, part| match part.kind() {
                Kind::Redirection => layout.redirection(part),
                Kind::Assignment => layout.assignment(part),
                _ => layout.word(part),
            });
        }
        let mut words = command.children_of(Kind::Word);
        let mut redirections = command.children_of(Kind::Redirection).peekable();
        if let Some(first) = view::parts(command).find(|part| part.kind() != Kind::Redirection) {
            self.page.reach(first.range().start);
        }
        self.page.nest();
        for assignment in command.children_of(Kind::Assignment) {
            if self.page.is_ahead(assignment.range().start) {
                self.page.escaped_break();
            }
            self.assignment(assignment);
        }
        self.page.unnest();
        self.continued(words.next().into_iter(), Self::word);
        if let Some(argument) = words.clone().next() {
            let is_early = |redirection: &Node<'_>| {
                redirection.range().start < argument.range().start && heredoc_of(*redirection).is_none()
            };
            while let Some(redirection) = redirections.next_if(is_early) {
                self.redirection(redirection);
            }
        }
        self.continued(words, Self::word);
        self.last_redirections(redirections);
    }

    /// Writes `parts` in a row, which goes on a level in wherever the source starts a line.
    fn continued(&mut self, parts: impl Iterator<Item = Node<'t>>, write: impl Fn(&mut Self, Node<'t>)) {
        let mut is_nested = false;
        for part in parts {
            if self.page.is_ahead(part.range().start) {
                if !std::mem::replace(&mut is_nested, true) {
                    self.page.nest();
                }
                self.page.escaped_break();
                self.page.reach(part.range().start);
            }
            write(self, part);
        }
        if is_nested {
            self.page.unnest();
        }
    }

    fn last_redirections(&mut self, redirections: impl Iterator<Item = Node<'t>>) {
        self.page.nest();
        for redirection in redirections {
            if self.page.is_ahead(redirection.range().start) {
                self.page.escaped_break();
            }
            self.redirection(redirection);
        }
        self.page.unnest();
    }

    fn redirection(&mut self, node: Node<'t>) {
        let Some((redirection, target)) = view::Redirection::cast(node).and_then(|view| Some((view, view.target()?)))
        else {
            return;
        };
        let operator = joined(redirection.operator().map_or("", Node::text));
        self.page.space_if_wanted();
        self.page.attach(&joined(redirection.descriptor().map_or("", Node::text)));
        self.page.attach(&operator);
        self.page.reach(node.range().start);
        let is_spaced = self.task.style.space_redirects && operator.ends_with(['<', '>', '|', '-']);
        self.page.wants_space = is_spaced || operator == "<<" && target.text().starts_with('-');
        if self.page.is_ahead(target.range().start) {
            self.page.wants_space = true;
            self.page.escaped_break();
        }
        let Some(body) = redirection.heredoc_body() else { return self.word(target) };
        self.page.space_if_wanted();
        self.page.copy(target);
        self.page.wants_space = true;
        let is_plain = |part: Node<'_>| part.kind() == Kind::Text || !part.text().contains('\n');
        let is_indented = operator == "<<-" && self.task.unit == "\t" && body.children().all(is_plain);
        let text = self.heredoc_text(body) + end_line(body, self.source);
        self.page.add_heredoc(WaitingHeredoc { text, end: body.range().end, is_indented });
    }

    fn assignment(&mut self, assignment: Node<'t>) {
        self.page.spaced(&(joined(assignment.child(Kind::Name).map_or("", Node::text)).into_owned() + "="));
        let Some(value) = view::parts(assignment).nth(1) else { return };
        self.page.wants_space = false;
        self.page.reach(value.range().start);
        if value.kind() != Kind::List {
            return self.word(value);
        }
        self.page.attach("(");
        self.page.nest();
        for element in view::parts(value) {
            self.page.take_comments(element.range().start);
            self.page.break_if_due(element.range().start);
            self.word(element);
        }
        self.page.take_comments(value.range().end);
        self.page.write_comments();
        self.page.unnest();
        self.closing_parenthesis(value);
    }

    fn closing_parenthesis(&mut self, node: Node<'t>) {
        self.page.break_if_due(node.range().end - 1);
        self.page.attach(")");
        self.page.wants_space = true;
    }
}

fn heredoc_of(redirection: Node<'_>) -> Option<Node<'_>> {
    view::Redirection::cast(redirection)?.heredoc_body()
}

/// Whether the first statement of `list` starts with `(`, which must not touch another.
fn starts_with_parenthesis(list: Node<'_>) -> bool {
    view::parts(list).next().is_some_and(|first| first.text().starts_with('('))
}
