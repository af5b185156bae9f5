//! Tells whether two trees mean the same. It shares no decision with the layouts, only the reading of the text.

use super::Task;
use super::sh::{Arrays, backquoted_commands};
use crate::Language;
use crate::syntax::view::{self, joined};
use crate::syntax::{Kind, Node, Tree, descend};

/// Where in `before` the first command starts that `after` has otherwise, if there is any difference.
pub(super) fn first_difference(task: Task<'_>, before: &Tree, after: &Tree) -> Option<usize> {
    if task.language == Language::Termpose {
        return (crate::termpose::terms(before.root()) != crate::termpose::terms(after.root())).then_some(0);
    }
    let arrays = Arrays::of(before.root());
    let [before, after] = [before, after].map(|tree| Outline::of(tree, task.language, &arrays));
    if before.code == after.code {
        return (!task.minifies && before.comments != after.comments).then_some(0);
    }
    let same = before.code.iter().zip(&after.code).take_while(|(before, after)| before == after).count();
    Some(before.commands.iter().rfind(|(position, _)| *position <= same).map_or(0, |&(_, offset)| offset))
}

/// A tree as bytes, without what is only layout. Its own marks are bytes that UTF-8 never has.
struct Outline<'t> {
    language: Language,
    arrays: &'t Arrays<'t>,
    code: Vec<u8>,
    comments: Vec<u8>,
    /// Where each command starts, in the code and in the text.
    commands: Vec<(usize, usize)>,
    /// Whether this is a subscript that may be the key of an associative array, in which blanks count.
    is_in_key: bool,
}

const OPEN: u8 = 0xfe;
const CLOSE: u8 = 0xff;

impl<'t> Outline<'t> {
    fn of(tree: &Tree, language: Language, arrays: &'t Arrays<'t>) -> Self {
        let code = Vec::with_capacity(2 * tree.text().len());
        let mut outline = Self { language, arrays, code, comments: Vec::new(), commands: Vec::new(), is_in_key: false };
        outline.node(tree.root());
        outline
    }

    fn node(&mut self, node: Node<'_>) {
        let (outer, kind) = ((self.language, self.is_in_key), node.kind());
        match kind {
            Kind::Program if node.is_foreign() => self.language = Language::Posix,
            Kind::Command | Kind::Test => self.commands.push((self.code.len(), node.range().start)),
            Kind::Index => self.is_in_key |= node.text().contains([' ', '\t', '\n']) && !self.arrays.is_numeric(node),
            Kind::Substitution | Kind::Arithmetic | Kind::Backquote | Kind::Parameter => self.is_in_key = false,
            _ => {}
        }
        match kind {
            Kind::Comment => self.comments.extend(node.text().trim_end().bytes().chain([CLOSE])),
            Kind::Blank if self.is_in_key => self.code.extend(node.text().bytes()),
            Kind::Blank | Kind::Newline | Kind::Continuation | Kind::HeredocEnd | Kind::HeredocBody => {}
            Kind::Text if node.text().contains("\\\n") && self.is_in_shell_word(node) => {
                self.code.extend(joined(node.text()).bytes())
            }
            Kind::Text | Kind::Escape | Kind::Invalid => self.code.extend(node.text().bytes()),
            _ if kind.is_leaf() => self.token(kind, joined(node.text()).trim_matches([' ', '\t', '\n'])),
            Kind::Backquote if node.child(Kind::Program).is_some() => self.backquote(node),
            _ => self.enclose(kind, |outline| descend(|| outline.children(node))),
        }
        (self.language, self.is_in_key) = outer;
    }

    fn token(&mut self, kind: Kind, text: &str) {
        self.enclose(kind, |outline| outline.code.extend(text.bytes()));
    }

    fn backquote(&mut self, node: Node<'_>) {
        let (commands, known) = (crate::parse(self.language, backquoted_commands(node)), self.commands.len());
        match commands.has_errors() {
            true => self.code.extend(node.text().bytes()),
            false => self.enclose(Kind::Substitution, |outline| outline.children(commands.tree.root())),
        }
        // The offsets of these commands are not those of the text.
        self.commands.truncate(known);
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
            Kind::Modifier if self.language.is_sh() => self.modifier(node),
            Kind::Condition => node.children().for_each(|child| match (child.kind(), child.text()) {
                (Kind::Operator, "-a") => self.token(Kind::Operator, "-e"),
                (Kind::Operator, "-h") => self.token(Kind::Operator, "-L"),
                _ => self.node(child),
            }),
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

    /// `${a/b/}` is `${a/b}`, but `${a///}` is not `${a//}`.
    fn modifier(&mut self, node: Node<'_>) {
        let operator = node.child(Kind::Operator).map_or("", Node::text);
        let mut words = node.children_of(Kind::Word).map(Node::text);
        let has_pattern = words.next().is_some_and(|pattern| !pattern.is_empty()) || operator.ends_with(['#', '%']);
        let deletes = operator.starts_with('/') && has_pattern && words.next() == Some("");
        for child in node.children().take_while(|child| !deletes || child.kind() != Kind::Delimiter) {
            if !matches!((child.kind(), child.text().trim()), (Kind::Delimiter, "")) {
                self.node(child);
            }
        }
    }
}

/// Punctuation whose meaning the shape of the tree already has.
fn is_optional(child: Node<'_>, parent: Node<'_>) -> bool {
    match (parent.kind(), child.kind()) {
        (Kind::Arithmetic, kind) => kind == Kind::Delimiter,
        (Kind::For, Kind::Keyword) => matches!(&*joined(child.text()), "do" | "done" | "{" | "}"),
        (parent, Kind::Operator) => matches!(
            (parent, &*joined(child.text())),
            (_, ";") | (Kind::Substitution, "$(" | ")") | (Kind::CaseItem, "(" | ";;") | (Kind::Function, "(" | ")")
        ),
        _ => false,
    }
}
