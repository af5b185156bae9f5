//! The rules of a grammar file, in one form for pest and LALRPOP.

use crate::Language;

macro_rules! grammars {
    ($($stem:literal)*) => {
        /// The stem of each pair of grammar files.
        pub(crate) const STEMS: &[&str] = &[$($stem),*];

        const BUILT_IN: &[(&str, &str)] = &[$(
            (concat!($stem, ".pest"), include_str!(concat!("../../grammars/", $stem, ".pest"))),
            (concat!($stem, ".lalrpop"), include_str!(concat!("../../grammars/", $stem, ".lalrpop"))),
        )*];
    };
}

grammars!("yash" "kakoune" "serenity" "pepper" "termpose");

pub(crate) fn stem_of(language: Language) -> &'static str {
    if language.is_sh() { "yash" } else { language.name() }
}

pub(crate) struct Grammar {
    /// From the root of the project.
    pub(crate) path: String,
    pub(super) text: String,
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
    /// The two grammars with this stem. `on_disk` gives the text of a path; what it lacks is the built-in one.
    pub(crate) fn read_pair(
        stem: &str,
        on_disk: impl Fn(&str) -> Result<Option<String>, String>,
    ) -> Result<[Self; 2], String> {
        let read = |extension: &str, rules: fn(&str, &str) -> Result<Vec<Rule>, String>| {
            let name = format!("{stem}.{extension}");
            let built_in = BUILT_IN.iter().find(|(file, _)| *file == name).map_or("", |(_, text)| text);
            let path = format!("grammars/{name}");
            let text = on_disk(&path)?.unwrap_or_else(|| built_in.to_owned());
            let header = text.lines().map_while(|line| line.strip_prefix("//"));
            let introduction = header.map(|line| line.trim_start_matches('!').trim().to_owned()).collect();
            Ok::<_, String>(Self { rules: rules(&path, &text)?, path, introduction, text })
        };
        Ok([read("pest", super::words::rules)?, read("lalrpop", super::commands::rules)?])
    }
}

impl Rule {
    /// The rule that is written at `range` of `text`, with the comments above it.
    pub(super) fn new(
        name: &str,
        text: &str,
        range: std::ops::Range<usize>,
        alternatives: Vec<(usize, Shape)>,
    ) -> Self {
        let above = || text[..range.start].lines().rev().map(str::trim);
        let mut docs: Vec<_> =
            above().map_while(|line| line.strip_prefix("///")).map(|doc| doc.trim().to_owned()).collect();
        docs.reverse();
        let mut comments = above().take_while(|line| line.is_empty() || line.starts_with("//"));
        let section = comments.find_map(|line| line.strip_prefix("// ---- ")?.strip_suffix(" ----")).map(str::to_owned);
        let (name, line) = (name.to_owned(), line_of(text, range.start));
        Self { name, line, section, docs, source: text[range].to_owned(), alternatives }
    }
}

pub(super) fn line_of(text: &str, offset: usize) -> usize {
    memchr::memchr_iter(b'\n', &text.as_bytes()[..offset]).count() + 1
}
