//! The layout of simple commands, with their assignments and arrays.

use super::redirections::has_heredoc;
use super::{Layout, is_declaration, spelling};
use crate::syntax::{Kind, Node, view};

impl<'t> Layout<'t> {
    /// Redirections go to the end, except that those before the name or the first argument stay there.
    pub(super) fn command(&mut self, command: Node<'t>) {
        if self.task.is_cautious {
            return self.continued(view::parts(command), Self::element);
        }
        let mut redirections = command.children_of(Kind::Redirection).peekable();
        let mut rest =
            command.stored_children().only(|kind| view::is_part(kind) && kind != Kind::Redirection).peekable();
        if let Some(first) = rest.peek() {
            self.page.reach(first.range().start);
        }
        let has_prefix = rest.peek().is_some_and(|first| first.kind() == Kind::Assignment);
        self.assignments(std::iter::from_fn(|| rest.next_if(|part| part.kind() == Kind::Assignment)));
        let name = rest.next();
        for (next, is_name) in [(name, true), (rest.peek().copied(), false)] {
            let Some(next) = next else { break };
            let is_early = |found: &Node<'_>| found.range().start < next.range().start && !has_heredoc(*found);
            while let Some(redirection) = redirections.next_if(is_early) {
                self.redirection(redirection);
            }
            if is_name {
                self.continued(std::iter::once(next), Self::word);
            }
        }
        match name.filter(|_| self.is_bash() && !has_prefix).map_or("", Node::text) {
            name if is_declaration(name) => self.assignments(rest),
            "let" => rest.for_each(|expression| self.on_its_line(expression, Self::as_argument)),
            _ => self.continued(rest, Self::as_argument),
        }
        self.last_redirections(redirections);
    }

    fn element(&mut self, part: Node<'t>) {
        match part.kind() {
            Kind::Redirection => self.redirection(part),
            Kind::Assignment => self.assignment(part),
            _ => self.word(part),
        }
    }

    /// To `let`, `eval` and `alias`, what looks like an array is text.
    fn as_argument(&mut self, part: Node<'t>) {
        self.page.space_before(part.range().start);
        self.attached_word(part);
    }

    fn assignments(&mut self, assignments: impl Iterator<Item = Node<'t>>) {
        self.page.nest();
        for assignment in assignments {
            if self.task.minifies {
                self.page.reach(assignment.range().start);
            }
            self.on_its_line(assignment, Self::element);
        }
        self.page.unnest();
    }

    fn on_its_line(&mut self, part: Node<'t>, write: impl Fn(&mut Self, Node<'t>)) {
        if self.page.is_ahead(part.range().start) {
            self.page.escaped_break();
        }
        self.page.reach(part.range().start);
        write(self, part);
    }

    /// Writes `parts` in a row, which goes on a level in wherever the source starts a line.
    pub(super) fn continued(&mut self, parts: impl Iterator<Item = Node<'t>>, write: impl Fn(&mut Self, Node<'t>)) {
        let mut is_nested = false;
        for part in parts {
            while self.page.is_ahead(part.range().start) {
                if !std::mem::replace(&mut is_nested, true) {
                    self.page.nest();
                }
                self.page.escaped_break();
                if self.page.has_heredocs() || self.task.is_cautious {
                    self.page.reach(part.range().start);
                }
            }
            write(self, part);
        }
        if is_nested {
            self.page.unnest();
        }
    }

    fn assignment(&mut self, assignment: Node<'t>) {
        self.page.space_before(assignment.range().start);
        self.attached_assignment(assignment);
    }

    fn attached_assignment(&mut self, assignment: Node<'t>) {
        // With text after its parenthesis, the value is a string.
        if assignment.child(Kind::List).is_some() && assignment.child(Kind::Word).is_some() {
            return self.attached_word(assignment);
        }
        for part in assignment.stored_children() {
            self.page.reach(part.range().start);
            match part.kind() {
                Kind::List => self.array(part),
                Kind::Word => self.attached_word(part),
                Kind::Index => self.index(part),
                _ => self.page.attach(&spelling(part)),
            }
        }
        self.page.wants_space = true;
    }

    fn array(&mut self, list: Node<'t>) {
        if self.page.has_heredocs() && list.text().contains('\n') {
            return self.page.copy(list);
        }
        self.page.attach("(");
        (self.page.wants_space, self.page.wants_break) = (false, false);
        self.page.nest();
        for element in view::parts(list) {
            self.page.take_comments(element.range().start);
            self.page.break_if_due(element.range().start);
            self.page.space_if_wanted();
            if element.kind() == Kind::Assignment {
                self.attached_assignment(element)
            } else {
                self.attached_word(element)
            }
        }
        self.page.take_comments(list.range().end);
        self.page.write_comments();
        self.page.unnest();
        self.closing_parenthesis(list);
    }
}
