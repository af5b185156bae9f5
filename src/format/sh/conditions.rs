//! The layout of `[[ ]]`.

use super::{Layout, spelling};
use crate::syntax::{Kind, Node, descend, view};

impl<'t> Layout<'t> {
    pub(super) fn test(&mut self, node: Node<'t>) {
        self.page.attach("[[ ");
        self.page.nest();
        view::parts(node).for_each(|condition| self.condition_on_its_line(condition));
        self.page.unnest();
        self.page.wants_space = true;
        self.page.space_before(node.range().end.saturating_sub(2));
        self.page.attach("]]");
        self.page.wants_space = true;
    }

    fn condition_on_its_line(&mut self, condition: Node<'t>) {
        let start = condition.range().start;
        if self.page.is_ahead(start) {
            // Only bash lets a line end within the brackets.
            if self.is_bash() && !self.page.has_heredocs() {
                self.page.take_comments(start);
                self.page.break_if_due(start);
            } else {
                self.page.escaped_break();
            }
        }
        self.page.reach(start);
        self.page.space_if_wanted();
        descend(|| self.condition(condition));
    }

    fn condition(&mut self, node: Node<'t>) {
        for part in node.stored_children().filter(|part| !part.kind().is_trivia() && part.kind() != Kind::Newline) {
            match (part.kind(), &*spelling(part)) {
                (Kind::Operator, "(") if self.is_bash() => self.page.attach("("),
                (Kind::Operator, ")") if self.is_bash() => {
                    self.page.attach(")");
                    self.page.wants_space = true;
                }
                (Kind::Operator, "-a") => self.page.spaced("-e"),
                (Kind::Operator, "-h") => self.page.spaced("-L"),
                (Kind::Operator | Kind::Keyword, text) => self.page.spaced(text),
                (Kind::Word | Kind::Number, _) => self.test_operand(part),
                _ if node.kind() == Kind::Negation => {
                    self.page.space_if_wanted();
                    descend(|| self.condition(part));
                }
                _ => self.condition_on_its_line(part),
            }
        }
    }

    fn test_operand(&mut self, word: Node<'t>) {
        self.page.space_if_wanted();
        self.page.reach(word.range().start);
        // In a regular expression of yash, quotes and parentheses mean something else.
        if self.is_bash() {
            self.attached_word(word)
        } else {
            self.page.copy(word)
        }
        self.page.wants_space = true;
    }
}
