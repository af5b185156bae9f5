//! The layout of compound commands and functions.

use super::{Layout, spelling, starts_with_parenthesis};
use crate::Language;
use crate::syntax::{Kind, Node, view};

impl<'t> Layout<'t> {
    pub(super) fn compound(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Subshell => self.subshell(node),
            Kind::Case => self.case(node),
            Kind::Function => self.function(node),
            Kind::Test => self.test(node),
            Kind::Arithmetic => {
                self.arithmetic(node, "((");
                self.page.wants_space = true;
            }
            _ => self.keywords_and_bodies(node),
        }
    }

    /// Any construct that is a row of keywords, words and bodies, also one that a grammar has newly gained.
    fn keywords_and_bodies(&mut self, node: Node<'t>) {
        let clauses = node.stored_children().flat_map(|child| {
            let is_clause = child.kind() == Kind::Else;
            (!is_clause).then_some(child).into_iter().chain(child.stored_children().take_while(move |_| is_clause))
        });
        let is_written = |kind| matches!(kind, Kind::Keyword | Kind::Body | Kind::Name | Kind::Word | Kind::Arithmetic);
        let mut parts = clauses.filter(|part| is_written(part.kind())).peekable();
        while let Some(part) = parts.next() {
            match part.kind() {
                Kind::Word => {
                    let others = std::iter::from_fn(|| parts.next_if(|next| next.kind() == Kind::Word));
                    self.continued(std::iter::once(part).chain(others), Self::word);
                }
                Kind::Arithmetic => {
                    self.page.space_if_wanted();
                    self.loop_header(part);
                    self.page.wants_space = true;
                }
                Kind::Body => {
                    self.page.wants_break |= self.task.style.function_next_line && node.kind() == Kind::Group;
                    parts.peek().inspect(|&&next| self.block(part, next.range().start, !opens_body(&spelling(next))));
                }
                _ => self.keyword(part, node),
            }
        }
    }

    fn keyword(&mut self, keyword: Node<'t>, owner: Node<'t>) {
        let (start, spelt) = (keyword.range().start, spelling(keyword));
        let text = match (owner.kind(), &*spelt) {
            (Kind::For, "{") => "do",
            (Kind::For, "}") => "done",
            (_, text) => text,
        };
        if keyword.kind() == Kind::Keyword && opens_body(text) {
            self.body_opener(start, text, owner);
        } else if keyword.kind() == Kind::Keyword && start > owner.range().start && text != "in" {
            self.closer(keyword, text);
        } else {
            self.page.spaced(text);
        }
    }

    /// `then` or `do`, which stays on the line before it where it can.
    fn body_opener(&mut self, start: usize, text: &str, owner: Node<'t>) {
        if owner.kind() == Kind::For {
            self.is_terminated = false;
        } else if !matches!(owner.kind(), Kind::If | Kind::While) {
            // Only `for` is known to take a `;` that the source does not have after its words.
            let follows_words = owner.child(Kind::Body).is_some_and(|body| body.range().start > start);
            self.is_terminated |= follows_words && owner.child(Kind::Operator).or(owner.child(Kind::Newline)).is_none();
        }
        self.page.take_comments(start);
        if self.page.must_break() {
            self.page.line_break()
        } else {
            self.terminate()
        }
        self.page.spaced(text);
        self.page.reach(start);
    }

    fn terminate(&mut self) {
        if !self.is_terminated {
            self.page.attach(";");
        }
        let ends_in_operator = !self.is_terminated || self.page.ends_with([';', '&']);
        self.page.wants_space = !self.task.minifies || !ends_in_operator;
    }

    pub(super) fn closer(&mut self, keyword: Node<'t>, text: &str) {
        self.page.take_comments(keyword.range().start);
        if !self.page.break_if_due(keyword.range().start) {
            self.terminate();
            self.page.space_before(keyword.range().start);
        }
        self.page.spaced(text);
    }

    fn subshell(&mut self, node: Node<'t>) {
        self.page.attach("(");
        if let Some(body) = node.child(Kind::Body) {
            self.page.wants_space = starts_with_parenthesis(body);
            self.block(body, node.range().end - 1, true);
        }
        self.closing_parenthesis(node);
        self.is_terminated = false;
    }

    pub(super) fn closing_parenthesis(&mut self, node: Node<'t>) {
        let closer = node.range().end - 1;
        let may_break =
            !self.task.minifies || self.page.is_line_closed() || self.page.has_heredocs() && node.text().contains("<<");
        let starts_line = may_break && self.page.break_if_due(closer);
        self.page.wants_space = false;
        if node.kind() != Kind::Subshell {
            self.page.reach(closer);
        } else if !starts_line {
            self.page.space_before(closer);
        }
        self.page.attach(")");
        (self.page.wants_space, self.page.wants_break) = (true, false);
    }

    /// A function, or a test of bats.
    fn function(&mut self, node: Node<'t>) {
        let Some(body) = view::parts(node).last() else { return };
        let keyword = node.child(Kind::Keyword).map(spelling);
        keyword.as_ref().inspect(|keyword| self.page.spaced(keyword));
        for name in view::parts(node).take_while(|&part| part != body) {
            self.page.space_if_wanted();
            self.page.reach(name.range().start);
            if name.kind() == Kind::Name { self.page.attach(&spelling(name)) } else { self.attached_word(name) }
        }
        let has_parentheses = node.child(Kind::Operator).is_some() || body.text().starts_with('(');
        if has_parentheses {
            self.page.attach("()");
        }
        // bats finds a test only by its first line, which may also be that of a function with the comment `# @test`.
        let first_line = || body.text().lines().next().unwrap_or_default().trim_end();
        let is_test = self.task.language == Language::Bats
            && (keyword.is_some_and(|keyword| keyword == "@test") || first_line().ends_with("@test"));
        self.page.wants_space = !self.task.minifies || !has_parentheses || is_test;
        if self.task.style.function_next_line && !is_test {
            self.page.line_break();
        }
        self.page.reach(body.range().start);
        self.page.take_comments(body.range().start);
        self.statement(body);
    }
}

fn opens_body(keyword: &str) -> bool {
    matches!(keyword, "then" | "do")
}
