//! Turns the pairs of `pepper.pest` into the tokens of `pepper.lalrpop`, and gathers what they define.

use std::ops::Range;

use super::grammar::{PEPPER, rule, terminal};
use super::subpattern::{self, Branch};
use super::{Dialect, checks, strings};
use crate::glue::{Expectations, RuleId, Scanner, Session, Terminal, TerminalId, Token, TokenSource};
use crate::source::Excerpt;
use crate::syntax::{Code, Diagnostic, Kind, TokenKind};

/// The patterns for the files that a glob matches.
pub(super) struct Definition {
    pub(super) glob: String,
    /// Where the glob is written, unless its word is broken or missing.
    pub(super) glob_place: Option<Range<usize>>,
    pub(super) rules: Vec<KindRule>,
}

/// The patterns of one kind of token, each with its branches.
pub(super) struct KindRule {
    pub(super) kind: TokenKind,
    name: Range<usize>,
    pub(super) patterns: Vec<Vec<Branch>>,
}

pub(super) struct Lexer<'a> {
    scanner: Scanner<'a>,
    dialect: Dialect,
    has_told_form: bool,
    /// The value of the latest word.
    value: Excerpt,
    /// Whether that word lacks its closing quote, so that its value means nothing.
    is_unclosed: bool,
    pub(super) definitions: Vec<Definition>,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect, session: &'a mut Session) -> Self {
        let (scanner, value) = (Scanner::new(&PEPPER, text, session), Excerpt::starting_at(0));
        Self { scanner, dialect, has_told_form: false, value, is_unclosed: false, definitions: Vec::new() }
    }

    fn start_rule(&mut self, kind: TokenKind) {
        let name = self.scanner.builder().last().range();
        if self.definitions.is_empty() {
            // In Lua, the parser has reported the missing glob.
            if self.dialect == Dialect::Classic {
                return;
            }
            let error = Diagnostic::new(Code::MissingToken, name.clone(), "no definition has been started");
            self.scanner.builder().report(error.help("start one with a glob, such as `syntax \"**/*.c\"`"));
            self.definitions.push(Definition { glob: String::new(), glob_place: None, rules: Vec::new() });
        }
        let Some(Definition { rules, .. }) = self.definitions.last_mut() else { return };
        if let Some(earlier) = rules.iter().position(|rule| rule.kind == kind) {
            let warning =
                Diagnostic::new(Code::NeverMatches, rules.remove(earlier).name, "these patterns are never used");
            self.scanner.builder().report(warning.label(name.clone(), "these replace them"));
        }
        rules.push(KindRule { kind, name, patterns: Vec::new() });
    }

    /// Parses the value of the latest word as a pattern, and puts that in the place of its text.
    fn add_pattern(&mut self) {
        let (value, dialect) = (&self.value, self.dialect);
        let session = &mut *self.scanner.session;
        let (mark, word) = (session.builder.mark() - 1, session.builder.last());
        if session.builder.latest(mark).any(|piece| piece.kind() == Kind::Invalid) {
            return;
        }
        let branches = session.embed(value, |session| {
            let branches = subpattern::parse(&value.text, dialect, session);
            checks::check_token_starts(&branches, &mut session.builder);
            branches
        });
        let host = match session.builder.children(word).next() {
            Some(first) if first.kind() == Kind::String => Some(first),
            Some(first) if first.kind() == Kind::Operator => session.builder.children(word).nth(1),
            _ => None,
        };
        if session.builder.mark() > mark + 1 {
            session.builder.embed(mark, host.unwrap_or(word).id);
        }
        if let Some(rule) = self.definitions.last_mut().and_then(|definition| definition.rules.last_mut()) {
            rule.patterns.extend(branches);
        }
    }

    fn refuse_expansions(&mut self) {
        let word = self.scanner.builder().last();
        let is_raw = self.scanner.builder().children(word).next().is_some_and(|first| first.kind() == Kind::Operator);
        if self.dialect == Dialect::Modern && !is_raw {
            self.scanner.verify(rule::EXPANSIONS, word.range());
        }
    }
}

impl<'a> TokenSource<'a> for Lexer<'a> {
    fn scanner(&mut self) -> &mut Scanner<'a> {
        &mut self.scanner
    }

    fn next_token(&mut self, _: &impl Expectations) -> Option<Token> {
        let (entry, form) = match self.dialect {
            Dialect::Classic => (rule::LUA_TOKEN, terminal::LUA_FORM),
            Dialect::Modern => (rule::COMMAND_TOKEN, terminal::COMMAND_FORM),
        };
        if !std::mem::replace(&mut self.has_told_form, true) {
            self.read(rule::PREAMBLE);
            return Some(self.scanner.marker(form));
        }
        if std::mem::take(&mut self.is_unclosed) && self.dialect == Dialect::Classic {
            // It has taken the brackets on its line along.
            self.scanner.silence();
        }
        loop {
            let pair = self.next_pair(entry)?;
            let (node, class) = (self.scanner.builder().last(), pair.terminal.map(|(terminal, _)| terminal));
            let readings = match node.kind() {
                Kind::Comment => continue,
                Kind::Word if class == Some(terminal::STRING) => {
                    self.value = strings::value(node, self.dialect, &mut self.scanner);
                    let spelled = PEPPER.spelled(&self.value.text).filter(|&spelled| match PEPPER.terminal(spelled) {
                        Terminal::Reserved(_) => self.dialect == Dialect::Modern,
                        terminal => matches!(terminal, Terminal::Contextual(_)),
                    });
                    [Some(terminal::PATTERN), spelled, Some(terminal::GLOB), class].into_iter().flatten().collect()
                }
                Kind::Word if class == Some(terminal::OBSOLETE_COMMAND) => {
                    [terminal::OBSOLETE_COMMAND, terminal::STRING].into_iter().collect()
                }
                _ => PEPPER.spelled(&self.scanner.text.slice(pair.range.clone())).into_iter().chain(class).collect(),
            };
            return Some(Token { readings, range: pair.range });
        }
    }

    fn hook(&mut self, _: RuleId, _: usize, _: usize) {
        self.is_unclosed = true;
    }

    fn classified(&mut self, id: TerminalId) {
        match (id, PEPPER.terminal(id)) {
            (terminal::GLOB, _) => {
                self.refuse_expansions();
                let glob_place = (!self.is_unclosed).then(|| self.scanner.builder().last().range());
                self.definitions.push(Definition { glob: self.value.text.clone(), glob_place, rules: Vec::new() });
            }
            (terminal::PATTERN, _) if !self.is_unclosed => {
                self.refuse_expansions();
                self.add_pattern();
            }
            (_, Terminal::Contextual(name)) => {
                let singular = name.strip_suffix('s').unwrap_or(name);
                if let Some(&kind) = TokenKind::ALL.iter().find(|kind| kind.name() == singular) {
                    self.start_rule(kind);
                }
            }
            _ => {}
        }
    }

    fn explain(&mut self, error: &mut Diagnostic, previous: Range<usize>, found: Range<usize>) {
        if error.code != Code::UnexpectedToken {
            return;
        }
        let definition = self.definitions.last();
        let written = self.scanner.text.slice(previous.clone()).into_owned();
        if self.dialect == Dialect::Classic {
            if error.labels.is_empty() {
                error.help = Some("a definition is read as data: it may hold only calls of `syntax.rules`".to_owned());
            }
        } else if definition.is_some_and(|definition| definition.glob == written && definition.rules.is_empty())
            && written.chars().all(char::is_alphabetic)
        {
            let names: Vec<_> = TokenKind::ALL.iter().map(|kind| format!("{}s", kind.name())).collect();
            *error =
                Diagnostic::new(Code::UnknownKind, previous, format!("there is no kind of token named `{written}`"))
                    .help(format!("the kinds are {}", names.join(", ")))
                    .suggest(&written, names.iter().map(String::as_str));
        } else if &*self.scanner.text.slice(found.clone()) != "}" {
            self.scanner.explain(error, rule::COMMAND_MISTAKE, [found.start; 2]);
        }
    }
}
