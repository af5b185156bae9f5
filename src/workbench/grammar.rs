//! The rules of a grammar file, in one form for pest and LALRPOP.

use std::rc::Rc;

use crate::grammar_files::piece::{File, Piece};

pub(crate) struct Grammar {
    /// From the root of the project.
    pub(crate) path: String,
    /// The comment at the top of the file.
    pub(crate) introduction: Vec<String>,
    pub(crate) rules: Vec<Rule>,
}

pub(crate) struct Rule {
    pub(crate) name: String,
    pub(crate) line: usize,
    /// The title of the section, if the rule is its first.
    pub(crate) section: Option<String>,
    pub(crate) docs: Vec<String>,
    pub(crate) source: String,
    /// Each with its line. A pest rule has one.
    pub(super) alternatives: Vec<(usize, Shape)>,
}

#[derive(Clone)]
pub(super) enum Shape {
    /// Text, a set of characters, or a token.
    Terminal(String),
    /// Another rule, or one that pest provides.
    Reference(String),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    Optional(Box<Self>),
    /// Once or more.
    Repeated(Box<Self>),
    /// A lookahead, a count or the like.
    Labelled(String, Box<Self>),
}

impl Grammar {
    pub(super) fn of_file(file: &Rc<File>) -> Result<Self, String> {
        let rules =
            if file.path.ends_with(".pest") { super::words::rules(file) } else { super::commands::rules(file) }?;
        let header = file.text.lines().map_while(|line| line.strip_prefix("//"));
        let introduction = header.map(|line| line.trim_start_matches('!').trim().to_owned()).collect();
        Ok(Self { rules, path: file.path.clone(), introduction })
    }
}

impl Rule {
    /// The rule that is written at `source`, with the comments above it.
    pub(super) fn new(name: &str, source: &Piece, alternatives: Vec<(usize, Shape)>) -> Self {
        let above = || source.file.text[..source.range.start].lines().rev().map(str::trim);
        let mut docs: Vec<_> =
            above().map_while(|line| line.strip_prefix("///")).map(|doc| doc.trim().to_owned()).collect();
        docs.reverse();
        let mut comments = above().take_while(|line| line.is_empty() || line.starts_with("//"));
        let section = comments.find_map(|line| line.strip_prefix("// ---- ")?.strip_suffix(" ----")).map(str::to_owned);
        Self {
            name: name.to_owned(),
            line: source.line(),
            section,
            docs,
            source: source.text().to_owned(),
            alternatives,
        }
    }
}
