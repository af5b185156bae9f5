//! Tells whether two trees mean the same. It shares no decision with the layouts, only the reading of the text.

use super::sh::{arithmetic_tokens, backquoted_commands};
use crate::Language;
use crate::syntax::view::{self, joined};
use crate::syntax::{Kind, Node, Tree, descend};

pub(super) fn is_same(language: Language, before: &Tree, after: &Tree) -> bool {
    if language == Language::Termpose {
        return crate::termpose::terms(before.root()) == crate::termpose::terms(after.root());
    }
    let [before, after] = [before, after].map(|tree| {
        let mut outline = Outline { language, code: Vec::with_capacity(2 * tree.text().len()), comments: Vec::new() };
        outline.node(tree.root());
        (outline.code, outline.comments)
    });
    before == after
}

/// A tree as bytes, without what is only layout. Its own marks are bytes that UTF-8 never has.
struct Outline {
    language: Language,
    code: Vec<u8>,
    comments: Vec<String>,
}

const OPEN: u8 = 0xfe;
const CLOSE: u8 = 0xff;

impl Outline {
    fn node(&mut self, node: Node<'_>) {
        let (outer, kind) = (self.language, node.kind());
        if node.is_foreign() {
            self.language = Language::Posix;
        }
        match kind {
            Kind::Comment => self.comments.push(node.text().trim_end().to_owned()),
            Kind::Blank | Kind::Newline | Kind::Continuation | Kind::HeredocEnd | Kind::HeredocBody => {}
            Kind::Text if node.text().contains("\\\n") && self.is_in_shell_word(node) => {
                self.code.extend(joined(node.text()).bytes())
            }
            Kind::Text | Kind::Escape | Kind::Invalid => self.code.extend(node.text().bytes()),
            _ if kind.is_leaf() => self.enclose(kind, |outline| {
                outline.code.extend(joined(node.text()).trim_matches([' ', '\t', '\n']).bytes())
            }),
            Kind::Backquote if node.child(Kind::Program).is_some() => {
                let commands = crate::parse(self.language, backquoted_commands(node));
                match commands.has_errors() {
                    true => self.code.extend(node.text().bytes()),
                    false => self.enclose(Kind::Substitution, |outline| outline.children(commands.tree.root())),
                }
            }
            _ => self.enclose(kind, |outline| descend(|| outline.children(node))),
        }
        self.language = outer;
    }

    fn is_in_shell_word(&self, text: Node<'_>) -> bool {
        self.language.is_sh() && text.parent().is_some_and(|parent| parent.kind() == Kind::Word)
    }

    fn enclose(&mut self, kind: Kind, write: impl FnOnce(&mut Self)) {
        self.code.extend([OPEN, kind as u8]);
        write(self);
        self.code.push(CLOSE);
    }

    fn children(&mut self, node: Node<'_>) {
        match node.kind() {
            // Where redirections stand among the words makes no difference.
            Kind::Command if self.language.is_sh() => {
                node.stored_children()
                    .filter(|child| child.kind() != Kind::Redirection)
                    .for_each(|child| self.node(child));
                node.children_of(Kind::Redirection).for_each(|child| self.node(child));
            }
            Kind::Arithmetic => self.arithmetic(node),
            _ => node.children().filter(|child| !is_optional(*child, node)).for_each(|child| self.node(child)),
        }
        let heredoc = match node.kind() {
            Kind::Redirection => view::Redirection::cast(node).and_then(view::Redirection::heredoc_body),
            Kind::Heredoc => node.child(Kind::Operator).and_then(Node::heredoc_body),
            _ => None,
        };
        if let Some(body) = heredoc {
            let strips_tabs = node.kind() == Kind::Redirection
                && node.child(Kind::Operator).is_some_and(|operator| operator.text().ends_with('-'));
            self.heredoc(body, strips_tabs);
        }
    }

    fn heredoc(&mut self, body: Node<'_>, strips_tabs: bool) {
        for part in body.children() {
            if part.kind() != Kind::Text {
                self.node(part);
                continue;
            }
            for (index, line) in part.text().split_inclusive('\n').enumerate() {
                let starts_line = index > 0 || part.range().start == body.range().start;
                self.code.extend(if strips_tabs && starts_line { line.trim_start_matches('\t') } else { line }.bytes());
            }
        }
    }

    /// Blanks count only between two operands, or two operators that they keep apart.
    fn arithmetic(&mut self, node: Node<'_>) {
        let mut follows_operand = false;
        for token in arithmetic_tokens(node) {
            if token.follows_blank && follows_operand && !token.is_operator {
                self.code.push(b' ');
            }
            follows_operand = !token.is_operator;
            match token.node {
                Some(expansion) => self.node(expansion),
                None if token.is_operator => {
                    self.enclose(Kind::Operator, |outline| outline.code.extend(token.text.bytes()))
                }
                None => self.code.extend(token.text.bytes()),
            }
        }
    }
}

/// Punctuation whose meaning the shape of the tree already has.
fn is_optional(child: Node<'_>, parent: Node<'_>) -> bool {
    child.kind() == Kind::Operator
        && matches!(
            (parent.kind(), &*joined(child.text())),
            (_, ";") | (Kind::Substitution, "$(" | ")") | (Kind::CaseItem, "(" | ";;") | (Kind::Function, "(" | ")")
        )
}
