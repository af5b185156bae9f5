//! Where a file writes each name, in one form for all languages. Navigation and renaming work on this.
//!
//! The names come from the analyses that the rules use. What is added here is what only a rename has to know: the
//! names in strings that are run as code, and the places where a name is computed.

mod code;
mod kakoune;
mod reserved;
mod serenity;
mod sh;
mod words;

use std::ops::Range;
use std::path::PathBuf;

pub(crate) use self::reserved::is_reserved;
use super::{Script, payload};
use crate::lang::Language;
use crate::order::Order;
use crate::syntax::{Code, Kind, Parse};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Namespace {
    Function,
    Variable,
    /// This and the following are Kakoune's, and all files share them.
    Command,
    Option,
    Module,
    UserMode,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Access {
    /// It defines the name, or gives the variable a value.
    Write,
    Read,
}

/// Why a new name at some place might change what the script does.
#[derive(Clone, Copy)]
pub(crate) enum Doubt {
    /// The script starts with a default for the variable, as in `${name:-1}`, so its caller may set it.
    MayBeInherited,
    /// It is the subscript of an array that this file does not declare.
    MayBeKey,
}

#[derive(Clone)]
pub(crate) struct Occurrence {
    pub(crate) namespace: Namespace,
    pub(crate) name: String,
    /// If the name is written with quotes or escapes in it, the text here differs from it.
    pub(crate) range: Range<usize>,
    pub(crate) access: Access,
    /// The function or block that the name is local to. Without one, other files can see it.
    pub(crate) scope: Option<Range<usize>>,
    /// All of the statement that writes the name.
    pub(crate) statement: Range<usize>,
    pub(crate) docstring: Option<String>,
    pub(crate) doubt: Option<Doubt>,
}

/// A `.` or `source` command.
pub(crate) struct Sourced {
    /// Where its operand is.
    pub(crate) range: Range<usize>,
    /// The true path of the file, if it was found.
    pub(crate) path: Option<PathBuf>,
    /// What the path is known to end with, such as `lib.sh`. It is empty if the end is computed.
    pub(crate) ending: String,
}

/// A place where a script works out a name as it runs.
pub(crate) struct Computed {
    /// Without one, this is code that may use any name.
    pub(crate) namespace: Option<Namespace>,
    pub(crate) offset: usize,
    /// What the name is known to start and to end with.
    pub(crate) start: String,
    pub(crate) end: String,
}

/// A name that the programs which a script starts can see.
pub(crate) struct Export {
    pub(crate) namespace: Namespace,
    /// Without one, it is every name, as after `set -a`.
    pub(crate) name: Option<String>,
    pub(crate) offset: usize,
}

#[derive(Default)]
pub(crate) struct Symbols {
    /// In the order of the text.
    pub(crate) occurrences: Vec<Occurrence>,
    pub(crate) sourced: Vec<Sourced>,
    /// In the order of the text.
    computed: Vec<Computed>,
    pub(crate) exports: Vec<Export>,
    /// Text that never becomes code, such as comments and messages. It is in order, and does not overlap.
    prose: Vec<Range<usize>>,
    /// Whether a syntax error may hide some of the names.
    pub(crate) is_broken: bool,
}

impl Symbols {
    /// For a text that is not parsed, and so may hold any name.
    pub(crate) fn unknown() -> Self {
        Self { is_broken: true, ..Self::default() }
    }
}

impl Namespace {
    pub(crate) fn is_kakounes(self) -> bool {
        !matches!(self, Self::Function | Self::Variable)
    }

    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Function => "function",
            Self::Variable => "variable",
            Self::Command => "command",
            Self::Option => "option",
            Self::Module => "module",
            Self::UserMode => "user mode",
        }
    }

    /// Whether such a name can hold `character` and still be written bare everywhere.
    pub(crate) fn admits(self, character: char) -> bool {
        character.is_ascii_alphanumeric()
            || character == '_'
            || character == '-' && !matches!(self, Self::Variable | Self::Option)
    }
}

impl Occurrence {
    fn new(namespace: Namespace, name: &str, range: Range<usize>, access: Access) -> Self {
        Self {
            namespace,
            name: name.to_owned(),
            statement: range.clone(),
            range,
            access,
            scope: None,
            docstring: None,
            doubt: None,
        }
    }

    /// Whether both are the same name, given that they are in one file or that neither is local.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.namespace == other.namespace && self.name == other.name && self.scope == other.scope
    }

    pub(crate) fn is_write(&self) -> bool {
        self.access == Access::Write
    }
}

impl Export {
    fn of(found: &Occurrence) -> Self {
        Self { namespace: found.namespace, name: Some(found.name.clone()), offset: found.range.start }
    }
}

impl Symbols {
    /// `script` is the root of `parse`.
    pub(crate) fn read(script: Script<'_>, parse: &Parse) -> Self {
        let mut symbols = match script.language {
            Language::Kakoune => kakoune::read(script),
            Language::Serenity => serenity::read(script),
            language if language.is_sh() => sh::read(script),
            _ => Self::default(),
        };
        let comments = script.root.stored_descendants().filter(|node| node.kind() == Kind::Comment);
        symbols.prose.extend(comments.map(|comment| comment.range()));
        let payload = script.language.is_sh().then(|| payload::likely_start(parse)).flatten();
        let hides_names = |code| {
            matches!(
                code,
                Code::UnexpectedToken
                    | Code::MissingToken
                    | Code::Unclosed
                    | Code::UnbalancedBlock
                    | Code::TooDeep
                    | Code::TooLarge
                    | Code::BackquoteSyntax
            )
        };
        let mut faults = parse.diagnostics.iter().filter(|found| hides_names(found.code));
        symbols.is_broken = faults.any(|fault| payload.is_none_or(|start| fault.range.start < start));
        if let Some(start) = payload {
            symbols.drop_payload(start..script.root.range().end);
        }
        symbols.sort();
        symbols
    }

    fn drop_payload(&mut self, payload: Range<usize>) {
        self.occurrences.retain(|found| found.range.start < payload.start);
        self.sourced.retain(|found| found.range.start < payload.start);
        self.computed.retain(|found| found.offset < payload.start);
        self.exports.retain(|found| found.offset < payload.start);
        self.prose.push(payload);
    }

    fn sort(&mut self) {
        self.occurrences.order_by(|found| (found.range.start, found.namespace, found.access));
        self.occurrences.dedup_by(|later, kept| later.range == kept.range && later.namespace == kept.namespace);
        self.computed.order_by(|computed| computed.offset);
        self.prose.order_by(|range| range.start);
        self.prose.dedup_by(|later, kept| {
            let overlaps = later.start <= kept.end;
            kept.end = if overlaps { kept.end.max(later.end) } else { kept.end };
            overlaps
        });
    }

    /// The name that `offset` is in, or right after.
    pub(crate) fn at(&self, offset: usize) -> Option<&Occurrence> {
        let before = &self.occurrences[..self.occurrences.partition_point(|found| found.range.start <= offset)];
        before.last().filter(|found| offset <= found.range.end)
    }

    pub(crate) fn within(&self, range: &Range<usize>) -> &[Occurrence] {
        let index = |offset| self.occurrences.partition_point(|found| found.range.start < offset);
        &self.occurrences[index(range.start)..index(range.end)]
    }

    pub(crate) fn computed_within(&self, range: &Range<usize>) -> &[Computed] {
        let index = |offset| self.computed.partition_point(|computed| computed.offset < offset);
        &self.computed[index(range.start)..index(range.end)]
    }

    pub(crate) fn same_as<'s>(&'s self, wanted: &Occurrence) -> impl Iterator<Item = &'s Occurrence> {
        self.occurrences.iter().filter(|found| found.is_same(wanted))
    }

    /// The offsets at which `text` has the name as a word that is neither a known name nor prose.
    pub(crate) fn loose_mentions(&self, text: &str, wanted: &Occurrence) -> impl Iterator<Item = usize> {
        mentions(text, wanted).filter(|&offset| {
            let prose = self.prose[..self.prose.partition_point(|range| range.start <= offset)].last();
            let is_known = self.at(offset).is_some_and(|found| found.range.contains(&offset));
            !is_known && prose.is_none_or(|prose| !prose.contains(&offset))
        })
    }
}

/// The offsets at which `text` has the name as a word.
pub(crate) fn mentions(text: &str, wanted: &Occurrence) -> impl Iterator<Item = usize> {
    let is_in_name = |character| wanted.namespace.admits(character);
    let starts = text.match_indices(&*wanted.name).map(|(start, _)| start);
    starts.filter(move |&start| {
        let before = &text[..start];
        // These end in a letter or a dash, and yet a word can start after them.
        let is_boundary = !before.ends_with(is_in_name) || ["\\n", "\\t", ":-"].iter().any(|end| before.ends_with(end));
        is_boundary && !text[start + wanted.name.len()..].starts_with(is_in_name)
    })
}
