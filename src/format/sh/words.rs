//! The layout inside words, where only substitutions, arithmetic and a few parameters change.

use super::{Layout, spelling, starts_with_parenthesis};
use crate::Language;
use crate::syntax::{Kind, Node, descend};

impl<'t> Layout<'t> {
    pub(super) fn word(&mut self, word: Node<'t>) {
        self.page.space_before(word.range().start);
        self.attached_word(word);
    }

    /// A word that touches what is before it. It loses its line continuations.
    pub(super) fn attached_word(&mut self, word: Node<'t>) {
        let is_continued =
            self.page.is_ahead(word.range().end) || word.has_stored_children() && word.bytes().contains(&b'\\');
        if word.kind() == Kind::Word && is_continued && !self.task.is_cautious {
            self.joined_word(word);
        } else {
            self.part(word);
        }
        self.page.wants_space = true;
    }

    fn joined_word(&mut self, word: Node<'t>) {
        let mut is_in_text = true;
        for part in word.children() {
            match part.kind() {
                // After a closing quote or bracket, the break goes before the next word.
                Kind::Continuation if !is_in_text => continue,
                Kind::Continuation => {}
                Kind::Text => self.page.attach(&spelling(part)),
                Kind::DoubleQuoted if self.page.is_ahead(part.range().start) && part.text().starts_with('"') => {
                    self.page.attach("\"\\\n");
                    self.as_written_from(part.range().start + 1, part);
                }
                _ => self.part(part),
            }
            self.page.reach(part.range().end);
            is_in_text = part.kind().is_leaf() || is_bare_variable(part);
        }
    }

    pub(super) fn part(&mut self, part: Node<'t>) {
        match part.kind() {
            Kind::Substitution => self.substitution(part),
            Kind::Arithmetic => self.arithmetic(part, "$(("),
            Kind::Index => self.index(part),
            Kind::Modifier if !self.task.is_cautious => self.modifier(part),
            Kind::Word | Kind::DoubleQuoted | Kind::Parameter | Kind::Modifier | Kind::Expression => {
                self.as_written(part)
            }
            _ => self.page.copy(part),
        }
    }

    /// Writes `node` as it is, but for the expansions in it.
    pub(super) fn as_written(&mut self, node: Node<'t>) {
        self.as_written_from(node.range().start, node);
    }

    fn as_written_from(&mut self, mut copied: usize, node: Node<'t>) {
        let mut follows_variable = false;
        for child in node.stored_children() {
            let is_needless =
                follows_variable && child.kind() == Kind::Continuation && node.kind() == Kind::DoubleQuoted;
            follows_variable = is_bare_variable(child);
            if is_needless || !child.kind().is_leaf() && !follows_variable {
                self.page.attach(&self.source[copied..child.range().start]);
                self.page.reach(child.range().start);
                if !is_needless {
                    descend(|| self.part(child));
                }
                copied = child.range().end;
            }
        }
        if copied < node.range().end {
            self.page.attach(&self.source[copied..node.range().end]);
            self.page.reach(node.range().end);
        }
    }

    fn modifier(&mut self, node: Node<'t>) {
        let operator = node.child(Kind::Operator).map_or("", Node::text);
        if operator == ":" && self.task.language != Language::Yash {
            return self.slice(node);
        }
        self.as_written(node);
        // After an empty pattern, another slash would become the pattern.
        let lacks_replacement = |pattern: Node<'_>| {
            pattern.range().end == node.range().end && (!pattern.text().is_empty() || operator.ends_with(['#', '%']))
        };
        let is_replacement = operator.starts_with('/') && self.task.language != Language::Yash;
        if is_replacement && node.child(Kind::Word).is_some_and(lacks_replacement) {
            self.page.attach("/");
        }
    }

    pub(super) fn substitution(&mut self, node: Node<'t>) {
        // Shells disagree on which line a here-document follows if a substitution spans several.
        let may_break = self.page.has_heredocs() && node.text().contains(['\n', ';', '&']);
        let Some(opener) = node.child(Kind::Operator).filter(|_| !may_break).map(spelling) else {
            return self.page.copy(node);
        };
        self.page.reach(node.range().start);
        self.page.attach(&opener);
        self.page.wants_space = opener == "${" || starts_with_parenthesis(node);
        // A break that is due belongs after the command that holds this word.
        let wants_break = std::mem::take(&mut self.page.wants_break);
        let closer = node.range().end - 1;
        self.block(node, closer, true);
        if opener.ends_with('(') {
            self.closing_parenthesis(node);
        } else if self.page.break_if_due(closer) {
            self.page.attach("}");
        } else {
            self.page.attach(if self.is_terminated { " }" } else { ";}" });
        }
        (self.page.wants_break, self.is_terminated) = (wants_break, false);
    }
}

/// Whether `part` is like `$name`, whose end only the next character decides.
#[inline]
fn is_bare_variable(part: Node<'_>) -> bool {
    part.kind() == Kind::Parameter
        && part.bytes().get(1).is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_')
}
