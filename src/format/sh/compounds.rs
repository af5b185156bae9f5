//! The layout of compound commands and functions.

use super::{Layout, starts_with_parenthesis};
use crate::syntax::view::{self, joined};
use crate::syntax::{Kind, Node};

impl<'t> Layout<'t> {
    pub(super) fn compound(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Subshell => self.subshell(node),
            Kind::Case => self.case(node),
            Kind::Function => self.function(node),
            Kind::Test => self.test(node),
            _ => self.keywords_and_bodies(node),
        }
    }

    /// Any construct that is a row of keywords, words and bodies, also one that a grammar has newly gained.
    fn keywords_and_bodies(&mut self, node: Node<'t>) {
        let flat = node.stored_children().flat_map(|child| match child.kind() {
            Kind::Else => child.stored_children().collect(),
            _ => smallvec::smallvec![child] as smallvec::SmallVec<[_; 1]>,
        });
        let parts: Vec<_> =
            flat.filter(|part| matches!(part.kind(), Kind::Keyword | Kind::Body | Kind::Name | Kind::Word)).collect();
        let opens_body = |keyword: Node<'_>| matches!(&*joined(keyword.text()), "then" | "do");
        let mut rest = &parts[..];
        while let [part, after @ ..] = rest {
            let (start, text) = (part.range().start, joined(part.text()));
            let words = rest.iter().take_while(|part| part.kind() == Kind::Word).count();
            match part.kind() {
                Kind::Word => self.continued(rest[..words].iter().copied(), Self::word),
                Kind::Body => {
                    after.first().into_iter().for_each(|&next| self.block(*part, next.range().start, !opens_body(next)))
                }
                Kind::Keyword if opens_body(*part) => {
                    // Only `for` is known to take a `;` that the source does not have after its words.
                    let follows_words = node.child(Kind::Body).is_some_and(|body| body.range().start > start);
                    let has_separator = node.child(Kind::Operator).or(node.child(Kind::Newline)).is_some();
                    self.is_terminated |= follows_words && !has_separator && node.kind() != Kind::For;
                    self.page.take_comments(start);
                    if self.page.must_break() {
                        self.page.line_break()
                    } else {
                        self.terminate()
                    }
                    self.page.spaced(&text);
                    self.page.reach(start);
                }
                Kind::Keyword if start > node.range().start && text != "in" => self.closer(*part),
                _ => {
                    self.page.spaced(&text);
                    self.page.reach(start);
                    self.page.wants_break |= text == "{"
                        && self.task.style.function_next_line
                        && node.parent().is_some_and(|parent| parent.kind() == Kind::Function);
                }
            }
            self.is_terminated &= part.kind() == Kind::Body;
            rest = &rest[words.max(1)..];
        }
    }

    fn terminate(&mut self) {
        if !self.is_terminated {
            self.page.attach(";");
        }
    }

    fn closer(&mut self, keyword: Node<'t>) {
        self.page.take_comments(keyword.range().start);
        if !self.page.break_if_due(keyword.range().start) {
            self.terminate();
        }
        self.page.spaced(&joined(keyword.text()));
    }

    fn subshell(&mut self, node: Node<'t>) {
        self.page.attach("(");
        if let Some(body) = node.child(Kind::Body) {
            self.page.wants_space = starts_with_parenthesis(body);
            self.block(body, node.range().end - 1, true);
        }
        self.closing_parenthesis(node);
    }

    fn function(&mut self, node: Node<'t>) {
        let Some((name, body)) = view::Function::cast(node).and_then(|function| function.name().zip(function.body()))
        else {
            return;
        };
        if name.kind() == Kind::Name {
            self.page.attach(&joined(name.text()));
        } else {
            self.page.spaced("function");
            self.word(name);
        }
        if node.child(Kind::Operator).is_some() || body.text().starts_with('(') {
            self.page.attach("()");
        }
        self.page.wants_space = true;
        if self.task.style.function_next_line {
            self.page.line_break();
        }
        self.page.reach(body.range().start);
        self.page.take_comments(body.range().start);
        self.statement(body);
    }

    fn case(&mut self, node: Node<'t>) {
        let Some((case, closer)) = view::Case::cast(node).zip(node.children_of(Kind::Keyword).last()) else { return };
        self.page.spaced("case");
        case.subject().inspect(|subject| self.word(subject.node()));
        self.page.spaced("in");
        node.children_of(Kind::Keyword).nth(1).inspect(|keyword| self.page.reach(keyword.range().start));
        let indents = self.task.style.switch_case_indent;
        if indents {
            self.page.nest();
        }
        let mut items = node.children_of(Kind::CaseItem).peekable();
        self.page.wants_break |= items.peek().is_none();
        while let Some(item) = items.next() {
            self.case_item(item, items.peek().copied(), closer);
        }
        self.page.take_comments(closer.range().start);
        if indents {
            self.page.write_comments();
            self.page.unnest();
        }
        self.closer(closer);
    }

    fn case_item(&mut self, item: Node<'t>, next: Option<Node<'t>>, closer: Node<'t>) {
        let (Some(body), Some(first)) = (item.child(Kind::Body), item.child(Kind::Word)) else { return };
        self.page.take_comments(item.range().start);
        self.page.break_if_due(item.range().start);
        self.page.reach(first.range().start);
        if joined(first.text()) == "esac" {
            self.page.spaced("(");
            self.page.wants_space = false;
        }
        let last = item.children_of(Kind::Word).last();
        self.continued(item.children_of(Kind::Word), |layout, pattern| {
            layout.word(pattern);
            if Some(pattern) != last {
                layout.page.spaced("|");
            }
        });
        self.page.attach(")");

        let terminator = item.children_of(Kind::Operator).last().filter(|last| last.text().starts_with(';'));
        let end = terminator.unwrap_or(closer).range().start;
        let (statements, comments) = (view::parts(body), self.page.comments_before(end));
        let content = || statements.clone().chain(comments.iter().copied());
        let (content_start, content_end) =
            (content().map(|part| part.range().start).min(), content().map(|part| part.range().end).max());
        let stands_apart = statements.clone().nth(1).is_some()
            || content_start.is_some_and(|start| self.page.is_ahead(start))
            || terminator.is_some() && content_end.is_some_and(|last| self.page.line_of(last) < self.page.line_of(end));
        self.block(body, if terminator.is_some() { end } else { body.range().end }, terminator.is_some());
        self.page.depth += 1;
        if stands_apart || self.page.has_due_comments() {
            self.page.break_if_due(terminator.map_or(0, |_| end));
            self.page.wants_break = true;
        }
        self.page.spaced(&joined(terminator.map_or(";;", Node::text)));
        terminator.inspect(|_| self.page.reach(end));
        self.is_terminated = true;
        match next {
            Some(next) => self.page.take_comments_not_about(next.range().start),
            None => self.page.take_comments(closer.range().start),
        }
        self.page.write_comments();
        self.page.depth -= 1;
    }

    fn test(&mut self, node: Node<'t>) {
        let (mut tokens, mut unvisited) = (Vec::new(), vec![node]);
        while let Some(part) = unvisited.pop() {
            if part.kind() == Kind::Word || part.kind().is_leaf() {
                tokens.push(part)
            } else {
                unvisited.extend(part.stored_children())
            }
        }
        self.continued(tokens.into_iter().rev(), |layout, token| {
            layout.page.space_if_wanted();
            // In a regular expression, quotes and parentheses mean something else.
            if token.kind() == Kind::Word {
                layout.page.copy(token)
            } else {
                layout.page.attach(&joined(token.text()))
            }
            layout.page.wants_space = true;
        });
    }
}
