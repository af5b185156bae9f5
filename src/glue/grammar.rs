//! What `build.rs` tells the glue about a pair of grammars.

use std::ops::Range;

use super::{Automaton, Matcher};
use crate::syntax::{Code, Diagnostic, Kind, quote};

/// A token as the `extern` block of a command grammar declares it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Terminal {
    /// Text that always means this.
    Operator(&'static str),
    /// A word that cannot name a command.
    Reserved(&'static str),
    /// A word that means this where the grammar can take it, and is an ordinary word elsewhere.
    Contextual(&'static str),
    /// A class of texts: its name, and what messages call it.
    Class(&'static str, &'static str),
}

impl Terminal {
    /// Stands in for a terminal that only another dialect of the grammar has.
    pub(crate) const ABSENT: Self = Self::Class("", "");

    pub(crate) fn describe(self) -> String {
        match self {
            Self::Operator("\n") => "the end of the line".to_owned(),
            Self::Operator(text) | Self::Reserved(text) | Self::Contextual(text) => quote(text),
            Self::Class(_, description) => description.to_owned(),
        }
    }
}

/// The sort of a [`Terminal`] without its texts, as the driver asks for it at every token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flavour {
    Class,
    Operator,
    Contextual,
    Reserved,
}

impl Flavour {
    /// It has an entry for every number that a terminal can have.
    pub(crate) const fn table(terminals: &[Terminal]) -> [Self; 256] {
        let (mut table, mut number) = ([Self::Class; 256], 0);
        while number < terminals.len() {
            table[number] = match terminals[number] {
                Terminal::Class(..) => Self::Class,
                Terminal::Operator(_) => Self::Operator,
                Terminal::Contextual(_) => Self::Contextual,
                Terminal::Reserved(_) => Self::Reserved,
            };
            number += 1;
        }
        table
    }
}

/// A place in the `extern` block. A grammar and its dialects share these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TerminalId(pub(crate) u8);

/// A finding that a grammar asks for. `{}` in its texts stands for what was matched.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Note {
    pub(crate) code: Code,
    pub(crate) message: &'static str,
    pub(crate) help: Option<&'static str>,
    /// What should stand in place of the match.
    pub(crate) fix: Option<&'static str>,
    /// The number under which ShellCheck reports the same.
    pub(crate) shellcheck: Option<u16>,
}

impl Note {
    pub(crate) fn about(&self, range: Range<usize>, matched: &str) -> Diagnostic {
        let fill = |template: &str| template.replace("{}", &quote(matched));
        let mut diagnostic = Diagnostic::new(self.code, range.clone(), fill(self.message));
        (diagnostic.help, diagnostic.shellcheck) = (self.help.map(fill), self.shellcheck);
        match self.fix {
            Some(fix) => diagnostic.fix(range, fix.replace("{}", matched)),
            None => diagnostic,
        }
    }
}

/// A pest rule. A grammar and its dialects share these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct RuleId(pub(crate) u16);

impl RuleId {
    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// The `@` directives of a pest rule; `docs/grammars.md` describes them.
pub(crate) struct Role {
    pub(crate) node: Option<Kind>,
    pub(crate) terminal: Option<TerminalId>,
    pub(crate) resume: Option<RuleId>,
    pub(crate) hook: bool,
    pub(crate) note: Option<&'static Note>,
    /// Whether the pair asks for no more than a node and a terminal. [`settled`](Self::settled) works it out.
    pub(crate) is_plain: bool,
}

impl Role {
    pub(crate) const NONE: Self =
        Self { node: None, terminal: None, resume: None, hook: false, note: None, is_plain: true };

    pub(crate) const fn settled(self) -> Self {
        Self { is_plain: !self.hook && self.resume.is_none() && self.note.is_none(), ..self }
    }
}

/// A `.pest` grammar.
pub(crate) struct Words {
    pub(crate) names: &'static [&'static str],
    pub(crate) roles: &'static [Role],
    /// The rules that read the next token whenever the parser can take their terminal.
    pub(crate) contexts: &'static [(TerminalId, RuleId)],
    pub(crate) matcher: &'static dyn Matcher,
}

impl Words {
    /// What a command grammar has in place of words, if it only arranges the nodes of another language.
    pub(crate) const NONE: Self = Self { names: &[], roles: &[], contexts: &[], matcher: &() };

    #[inline]
    pub(crate) fn role(&self, rule: RuleId) -> &'static Role {
        &self.roles[rule.index()]
    }

    pub(crate) fn rule_named(&self, wanted: &str) -> Option<RuleId> {
        self.names.iter().position(|&name| name == wanted).map(|number| RuleId(number as u16))
    }
}

/// A `.lalrpop` grammar.
#[derive(Clone, Copy)]
pub(crate) struct Commands {
    pub(crate) terminals: &'static [Terminal],
    pub(crate) flavours: [Flavour; 256],
    /// As the `extern` block writes them.
    pub(crate) terminal_names: &'static [&'static str],
    pub(crate) spelled: fn(&[u8]) -> Option<TerminalId>,
    pub(crate) automaton: Automaton,
}

impl Commands {
    /// What a small language of words alone has in place of a command grammar.
    pub(crate) const NONE: Self = Self {
        terminals: &[],
        flavours: Flavour::table(&[]),
        terminal_names: &[],
        spelled: |_| None,
        automaton: Automaton::NONE,
    };
}

pub(crate) struct Grammar {
    /// The name of its files, without the extension.
    pub(crate) stem: &'static str,
    pub(crate) words: Words,
    pub(crate) commands: Commands,
}

impl Grammar {
    #[inline]
    pub(crate) fn terminal(&self, id: TerminalId) -> Terminal {
        self.commands.terminals[usize::from(id.0)]
    }

    #[inline(always)]
    pub(crate) fn flavour(&self, id: TerminalId) -> Flavour {
        self.commands.flavours[usize::from(id.0)]
    }

    /// The terminal that is written as `text`.
    #[inline]
    pub(crate) fn spelled(&self, text: &str) -> Option<TerminalId> {
        (self.commands.spelled)(text.as_bytes())
    }
}
