//! The layout of `case`.

use super::{Layout, spelling};
use crate::syntax::{Kind, Node, view};

impl<'t> Layout<'t> {
    pub(super) fn case(&mut self, node: Node<'t>) {
        let Some((subject, closer)) = node.child(Kind::Word).zip(node.children_of(Kind::Keyword).last()) else {
            return;
        };
        self.page.attach("case ");
        self.page.wants_space = false;
        if self.page.is_ahead(subject.range().start) {
            self.page.escaped_break();
        }
        self.page.reach(subject.range().start);
        self.attached_word(subject);
        self.page.spaced("in");
        node.children_of(Kind::Keyword).nth(1).inspect(|keyword| self.page.reach(keyword.range().start));
        let indents = self.task.style.switch_case_indent;
        if indents {
            self.page.nest();
        }
        let mut items = node.children_of(Kind::CaseItem).peekable();
        self.page.wants_break |= items.peek().is_none();
        while let Some(item) = items.next() {
            self.patterns(item);
            self.case_body(item, items.peek().copied(), closer);
        }
        self.page.take_comments(closer.range().start);
        if indents {
            self.page.write_comments();
            self.page.unnest();
        }
        self.closer(closer, "esac");
    }

    fn patterns(&mut self, item: Node<'t>) {
        let Some(first) = item.child(Kind::Word) else { return };
        self.page.take_comments(item.range().start);
        self.page.break_if_due(item.range().start);
        self.page.reach(first.range().start);
        if spelling(first) == "esac" {
            self.page.spaced("(");
            self.page.wants_space = false;
        }
        let last = item.children_of(Kind::Word).last();
        self.continued(item.children_of(Kind::Word), |layout, pattern| {
            if layout.page.wants_space || pattern == first {
                layout.word(pattern)
            } else {
                layout.attached_word(pattern)
            }
            if Some(pattern) != last {
                layout.page.wants_space = !layout.task.minifies;
                layout.page.spaced("|");
                layout.page.wants_space = !layout.task.minifies;
            }
        });
        self.page.attach(")");
        self.page.wants_space = !self.task.minifies;
    }

    fn case_body(&mut self, item: Node<'t>, next: Option<Node<'t>>, closer: Node<'t>) {
        let Some(body) = item.child(Kind::Body) else { return };
        let terminator = item.children_of(Kind::Operator).last().filter(|last| last.text().starts_with(';'));
        let end = terminator.unwrap_or(closer).range().start;
        let has_commands = view::parts(body).next().is_some();
        let stands_apart = self.stands_apart(body, terminator.map(|_| end));
        match terminator {
            Some(_) => self.block(body, end, true),
            None if stands_apart => self.open_block(body, end),
            None if has_commands => self.open_block(body, view::parts(body).last().map_or(0, |last| last.range().end)),
            None => self.is_terminated = true,
        }
        let spelt = terminator.map_or(";;".into(), spelling);
        if self.task.minifies && next.is_none() && spelt == ";;" {
            self.page.wants_space |= !has_commands;
            return;
        }
        self.page.depth += 1;
        if stands_apart || self.page.has_due_comments() {
            self.page.wants_break = true;
            self.page.break_if_due(terminator.map_or(0, |_| end));
            self.page.wants_break = true;
        }
        self.operator(&spelt, terminator.map_or(0, |_| end));
        terminator.inspect(|_| self.page.reach(end));
        self.is_terminated = true;
        self.page.take_comments_not_about(next.unwrap_or(closer).range().start);
        self.page.write_comments();
        self.page.depth -= 1;
    }

    /// Whether the terminator of an item gets a line of its own. `terminator` is where the source has one.
    fn stands_apart(&self, body: Node<'t>, terminator: Option<usize>) -> bool {
        let mut statements = view::parts(body);
        let Some(first) = statements.next() else { return terminator.is_some_and(|end| self.page.is_ahead(end)) };
        statements.next().is_some()
            || self.page.is_ahead(first.range().start)
            || terminator.is_some_and(|end| self.ends_line_before(first, end))
    }
}
