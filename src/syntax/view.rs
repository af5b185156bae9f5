//! Typed views, which name the parts of a node. A part that broken text lacks is `None`.
//!
//! ```
//! use shlingo::{Language, view};
//!
//! let parse = shlingo::parse(Language::Posix, "LC_ALL=C sort -u \"$file\" >out");
//! let command = parse.tree.root().descendants().find_map(view::Command::cast).unwrap();
//! assert_eq!(command.name().and_then(|name| name.literal()).as_deref(), Some("sort"));
//! assert_eq!(command.arguments().map(|word| word.node().text()).collect::<Vec<_>>(), ["-u", "\"$file\""]);
//! ```

use std::borrow::Cow;

use super::{Kind, Node};

macro_rules! views {
    ($($(#[$doc:meta])* $view:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct $view<'t>(Node<'t>);

        impl<'t> $view<'t> {
            /// The view of `node`, if it is of this kind.
            pub fn cast(node: Node<'t>) -> Option<Self> {
                (node.kind() == Kind::$view).then_some(Self(node))
            }

            /// The node behind the view.
            pub fn node(self) -> Node<'t> {
                self.0
            }
        }
    )*};
}

views! {
    /// A simple command.
    Command,
    /// A word.
    Word,
    /// An assignment to a variable.
    Assignment,
    /// A redirection.
    Redirection,
    /// The commands of a compound command.
    Body,
    /// Commands joined by `|`.
    Pipeline,
    /// Operands joined by `&&` or `||`.
    AndOr,
    /// A function definition.
    Function,
    /// A conditional command.
    If,
    /// A loop over words.
    For,
    /// A `while` or `until` loop.
    While,
    /// A choice by pattern.
    Case,
    /// One choice of a [`Case`].
    CaseItem,
}

/// The children that are neither punctuation nor comments: in a program or body, its statements.
#[inline]
pub fn parts(node: Node<'_>) -> impl Iterator<Item = Node<'_>> + Clone {
    node.stored_children().only(is_part)
}

#[inline]
pub(crate) fn is_part(kind: Kind) -> bool {
    !kind.is_trivia() && !matches!(kind, Kind::Newline | Kind::Operator | Kind::Keyword | Kind::Missing)
}

fn all<'t, V>(node: Node<'t>, cast: fn(Node<'t>) -> Option<V>) -> impl Iterator<Item = V> {
    node.stored_children().filter_map(cast)
}

/// The first part after a keyword that is spelt like one of `keywords`.
fn after<'t>(node: Node<'t>, keywords: &[&str]) -> Option<Node<'t>> {
    let keyword = node.children_of(Kind::Keyword).find(|keyword| keywords.contains(&&*joined(keyword.text())))?;
    parts(node).find(|part| part.range().start >= keyword.range().end)
}

/// `text` without its line continuations.
pub(crate) fn joined(text: &str) -> Cow<'_, str> {
    if text.contains("\\\n") { Cow::Owned(text.replace("\\\n", "")) } else { Cow::Borrowed(text) }
}

impl<'t> Command<'t> {
    /// The name and the arguments.
    pub fn words(self) -> impl Iterator<Item = Word<'t>> {
        all(self.0, Word::cast)
    }

    /// The first word.
    pub fn name(self) -> Option<Word<'t>> {
        self.words().next()
    }

    /// The words after the first.
    pub fn arguments(self) -> impl Iterator<Item = Word<'t>> {
        self.words().skip(1)
    }

    /// The assignments before the name.
    pub fn assignments(self) -> impl Iterator<Item = Assignment<'t>> {
        all(self.0, Assignment::cast)
    }

    /// The redirections, wherever they stand.
    pub fn redirections(self) -> impl Iterator<Item = Redirection<'t>> {
        all(self.0, Redirection::cast)
    }
}

impl<'t> Word<'t> {
    /// The word's value, if it is plain text, bare or in one pair of quotes, with no escape and no expansion.
    pub fn literal(self) -> Option<Cow<'t, str>> {
        let mut children = self.0.stored_children();
        match (children.next(), children.next()) {
            (None, _) => Some(joined(self.0.text())),
            (Some(only), None) if only.kind() == Kind::Notation => Some(Cow::Borrowed(only.text())),
            (Some(string), None)
                if string.range() == self.0.range() && matches!(string.kind(), Kind::String | Kind::DoubleQuoted) =>
            {
                let mut contents = string.stored_children();
                match (contents.next(), contents.next()) {
                    (None, _) => Some(Cow::Borrowed("")),
                    (Some(text), None) if matches!(text.kind(), Kind::Text | Kind::Notation) => {
                        Some(Cow::Borrowed(text.text()))
                    }
                    _ => None,
                }
            }
            _ => None,
        }
    }
}

impl<'t> Assignment<'t> {
    /// The variable.
    pub fn name(self) -> Option<Node<'t>> {
        self.0.child(Kind::Name)
    }

    /// A word, or the list of an array.
    pub fn value(self) -> Option<Node<'t>> {
        parts(self.0).nth(1)
    }
}

impl<'t> Redirection<'t> {
    /// The number before the operator.
    pub fn descriptor(self) -> Option<Node<'t>> {
        self.0.child(Kind::Number)
    }

    /// The operator. A process redirection has none.
    pub fn operator(self) -> Option<Node<'t>> {
        self.0.child(Kind::Operator)
    }

    /// The file, descriptor, delimiter or process.
    pub fn target(self) -> Option<Node<'t>> {
        parts(self.0).find(|part| part.kind() != Kind::Number)
    }

    /// The text of a here-document, which lies after the end of the line.
    pub fn heredoc_body(self) -> Option<Node<'t>> {
        self.target()?.heredoc_body()
    }
}

impl<'t> Body<'t> {
    /// The commands, without separators and comments.
    pub fn statements(self) -> impl Iterator<Item = Node<'t>> {
        parts(self.0)
    }
}

/// Each operand of `node` with the operator before it.
fn operands(node: Node<'_>) -> impl Iterator<Item = (Option<Node<'_>>, Node<'_>)> {
    std::iter::once(None).chain(node.children_of(Kind::Operator).map(Some)).zip(parts(node))
}

impl<'t> Pipeline<'t> {
    /// Each command, with the operator before it.
    pub fn stages(self) -> impl Iterator<Item = (Option<Node<'t>>, Node<'t>)> {
        operands(self.0)
    }
}

impl<'t> AndOr<'t> {
    /// Each operand, with the operator before it.
    pub fn operands(self) -> impl Iterator<Item = (Option<Node<'t>>, Node<'t>)> {
        operands(self.0)
    }
}

impl<'t> Function<'t> {
    /// The name: a [`Kind::Name`], or a word after `function`.
    pub fn name(self) -> Option<Node<'t>> {
        parts(self.0).next()
    }

    /// The names of the parameters, in a language that has them.
    pub fn parameters(self) -> impl Iterator<Item = Node<'t>> {
        self.0.children_of(Kind::Name).skip(1)
    }

    /// What the function runs.
    pub fn body(self) -> Option<Node<'t>> {
        parts(self.0).skip(1).last().filter(|body| body.kind() != Kind::Name)
    }
}

impl<'t> If<'t> {
    /// Each branch in order, as its condition and its body. The `else` branch has no condition.
    pub fn branches(self) -> impl Iterator<Item = (Option<Node<'t>>, Body<'t>)> {
        std::iter::once(self.0).chain(self.0.children_of(Kind::Else)).filter_map(|clause| {
            let mut parts = parts(clause).filter(|part| part.kind() != Kind::Else);
            match (parts.next()?, parts.next()) {
                (condition, Some(body)) => Some((Some(condition), Body::cast(body)?)),
                (body, None) => Some((None, Body::cast(body)?)),
            }
        })
    }
}

impl<'t> For<'t> {
    /// The variable that takes each value.
    pub fn variable(self) -> Option<Node<'t>> {
        self.0.children_of(Kind::Name).last()
    }

    /// The variable that counts the rounds, in a language that has one.
    pub fn index_variable(self) -> Option<Node<'t>> {
        after(self.0, &["index"])
    }

    /// The words to loop over.
    pub fn words(self) -> impl Iterator<Item = Word<'t>> {
        all(self.0, Word::cast)
    }

    /// The commands of each round.
    pub fn body(self) -> Option<Body<'t>> {
        all(self.0, Body::cast).next()
    }
}

impl<'t> While<'t> {
    /// The commands that decide whether to go on.
    pub fn condition(self) -> Option<Body<'t>> {
        all(self.0, Body::cast).next()
    }

    /// The commands of each round.
    pub fn body(self) -> Option<Body<'t>> {
        all(self.0, Body::cast).nth(1)
    }
}

impl<'t> Case<'t> {
    /// The word that is matched.
    pub fn subject(self) -> Option<Word<'t>> {
        all(self.0, Word::cast).next()
    }

    /// The variable that `as` gives the subject to.
    pub fn subject_variable(self) -> Option<Node<'t>> {
        self.0.child(Kind::Name)
    }

    /// The choices.
    pub fn items(self) -> impl Iterator<Item = CaseItem<'t>> {
        all(self.0, CaseItem::cast)
    }
}

impl<'t> CaseItem<'t> {
    /// The patterns.
    pub fn patterns(self) -> impl Iterator<Item = Word<'t>> {
        all(self.0, Word::cast)
    }

    /// The variables that `as` gives the matched pieces to.
    pub fn variables(self) -> impl Iterator<Item = Node<'t>> {
        self.0.children_of(Kind::Name)
    }

    /// The commands.
    pub fn body(self) -> Option<Body<'t>> {
        all(self.0, Body::cast).next()
    }
}
