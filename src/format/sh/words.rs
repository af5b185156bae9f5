//! The layout inside words, where only substitutions and arithmetic change.

use super::{Layout, starts_with_parenthesis};
use crate::syntax::view::joined;
use crate::syntax::{Kind, Node, descend};

impl<'t> Layout<'t> {
    pub(super) fn word(&mut self, word: Node<'t>) {
        self.page.space_if_wanted();
        if word.kind() != Kind::Word || self.task.is_cautious {
            self.part(word);
        } else {
            for part in word.children() {
                match part.kind() {
                    Kind::Continuation => continue,
                    Kind::Text => self.page.attach(&joined(part.text())),
                    _ => self.part(part),
                }
                self.page.reach(part.range().end);
            }
        }
        self.page.wants_space = true;
    }

    pub(super) fn part(&mut self, part: Node<'t>) {
        match part.kind() {
            // Shells disagree on which line a here-document follows if a substitution spans several.
            Kind::Substitution if !self.page.has_heredocs() || !part.text().contains(['\n', ';', '&']) => {
                self.substitution(part)
            }
            Kind::Arithmetic if !self.task.is_cautious && !part.text().contains('\n') => self.arithmetic(part),
            Kind::Word | Kind::DoubleQuoted | Kind::Parameter | Kind::Modifier | Kind::Index
                if part.text().contains('(') =>
            {
                descend(|| part.children().for_each(|child| self.part(child)));
            }
            _ => self.page.copy(part),
        }
    }

    fn substitution(&mut self, node: Node<'t>) {
        self.page.reach(node.range().start);
        self.page.attach(&joined(node.child(Kind::Operator).map_or("", Node::text)));
        self.page.wants_space = starts_with_parenthesis(node);
        // A break that is due belongs after the command that holds this word.
        let wants_break = std::mem::take(&mut self.page.wants_break);
        self.block(node, node.range().end - 1, true);
        self.closing_parenthesis(node);
        self.page.wants_break = wants_break;
    }

    /// The text of a here-document. An expansion in it is laid out only if it is and stays on one line.
    pub(super) fn heredoc_text(&self, body: Node<'t>) -> String {
        let pieces = body.children().map(|part| {
            let laid_out = (part.kind() != Kind::Text && part.text().contains('(') && !part.text().contains('\n'))
                .then(|| {
                    let mut layout = Layout::new(part, self.source, self.lines, self.task);
                    layout.part(part);
                    layout.page.into_text()
                });
            laid_out.filter(|text| !text.contains('\n')).map_or(part.text().into(), std::borrow::Cow::Owned)
        });
        pieces.collect()
    }
}
