//! The layout of redirections, and of the text of here-documents.

use std::borrow::Cow;

use super::{Layout, spelling};
use crate::format::Task;
use crate::format::page::{WaitingHeredoc, end_line};
use crate::syntax::{Kind, Node};

impl<'t> Layout<'t> {
    /// The redirections at the end of a command, each of which may start a line.
    pub(super) fn last_redirections(&mut self, redirections: impl Iterator<Item = Node<'t>>) {
        for redirection in redirections {
            self.page.nest();
            if self.page.is_ahead(redirection.range().start) && !self.task.minifies {
                self.page.escaped_break();
            }
            self.redirection(redirection);
            self.page.unnest();
            self.is_terminated = false;
        }
    }

    pub(super) fn redirection(&mut self, node: Node<'t>) {
        let Some(target) = node.stored_children().last() else { return };
        let operator = node.child(Kind::Operator).map_or(Cow::Borrowed(""), spelling);
        if self.page.wants_space {
            self.page.space_before(node.range().start);
        }
        if let Some(descriptor) =
            node.stored_children().next().filter(|first| matches!(first.kind(), Kind::Number | Kind::Name))
        {
            self.page.attach(&spelling(descriptor));
        }
        self.page.attach(&operator);
        let is_spaced =
            self.task.style.space_redirects && !self.task.minifies && operator.ends_with(['<', '>', '|', '-']);
        let would_merge = !operator.is_empty() && target.text().starts_with(['<', '>'])
            || operator == "<<" && target.text().starts_with('-');
        self.page.wants_space = is_spaced || would_merge;
        if self.page.is_ahead(target.range().start) && !operator.is_empty() {
            self.page.wants_space = true;
            self.page.escaped_break();
        }
        self.page.space_if_wanted();
        self.page.reach(target.range().start);
        let Some(body) = target.heredoc_body() else { return self.attached_word(target) };
        self.page.copy(target);
        self.page.wants_space = true;
        let is_indented = operator == "<<-" && self.task.unit == "\t" && !self.task.minifies && !self.task.is_cautious;
        let heredoc = self.heredoc(body, target, is_indented);
        self.page.add_heredoc(heredoc);
    }

    /// After a line continuation, and within an expansion, the tabs that start a line may be text.
    fn heredoc(&self, body: Node<'t>, delimiter: Node<'t>, is_indented: bool) -> WaitingHeredoc<'t> {
        let (mut text, mut margins) = (String::with_capacity(body.text().len() + 16), Vec::new());
        margins.extend(is_indented.then_some(0));
        for part in body.children() {
            if is_indented && part.kind() == Kind::Text {
                margins.extend(part.text().match_indices('\n').map(|(offset, _)| text.len() + offset + 1));
            }
            text.push_str(&self.heredoc_part(part));
        }
        let line = end_line(body, self.source);
        let end = body.range().end + if line.ends_with('\\') { line.len() + 1 } else { 0 };
        // In bash, the end line may go on with the `)` of a substitution, or be continued.
        let word = || delimiter.text().replace(['\'', '"', '\\'], "");
        let is_irregular = self.is_bash() && line.contains([')', '\\']) && !delimiter.text().contains(')');
        text.push_str(&if is_irregular && !line.trim_end_matches('\\').contains('\\') {
            Cow::Owned(word())
        } else {
            Cow::Borrowed(line)
        });
        WaitingHeredoc { text: text.into(), end, margins }
    }

    /// An expansion in a here-document is laid out only if it is and stays on one line.
    fn heredoc_part(&self, part: Node<'t>) -> Cow<'t, str> {
        let is_broken = |node: Node<'_>| matches!(node.kind(), Kind::Missing | Kind::Error | Kind::Invalid);
        let text = part.text();
        if part.kind().is_leaf()
            || !text.contains(['(', '[', '/', ':'])
            || text.contains('\n')
            || part.stored_descendants().any(is_broken)
        {
            return text.into();
        }
        let mut layout =
            Layout::new(part, self.source, self.lines, self.arrays, Task { keeps_padding: false, ..self.task });
        layout.part(part);
        let laid_out = layout.page.into_text();
        if laid_out.contains('\n') { text.into() } else { laid_out.into() }
    }
}

pub(super) fn has_heredoc(redirection: Node<'_>) -> bool {
    redirection.stored_children().last().and_then(Node::heredoc_body).is_some()
}
