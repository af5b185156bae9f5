//! Checks a command against what `kakoune.builtins` says it takes, and parses the code among its words.

use std::ops::Range;

use super::builtins::{Signature, builtins};
use super::tokens::{Lexer, Purpose, Word};
use crate::glue::TokenSource;
use crate::source::{Excerpt, OffsetMap};
use crate::syntax::{Code, Diagnostic, Kind, quote};

/// As in `eval eval echo a`, where each `eval` reads all the words after it once more.
const MOST_PREFIXES: usize = 8;

/// The words after a command's name, sorted as Kakoune sorts them.
#[derive(Default)]
struct Arguments<'w> {
    /// Each switch's name, and its value with that one's kind.
    switches: Vec<(&'static str, Option<(&'static str, &'w Word)>)>,
    parameters: Vec<&'w Word>,
}

impl Lexer<'_> {
    pub(super) fn check_command(&mut self, words: &[Word]) {
        self.check_words(&words.iter().collect::<Vec<_>>(), self.prefixes);
    }

    fn check_words(&mut self, words: &[&Word], depth: usize) {
        let name = words.first().and_then(|name| name.value.literal()).filter(|name| !self.defined.contains(*name));
        // An unclosed string has taken words that were meant to follow it.
        if let Some(signature) =
            name.and_then(|name| builtins().commands.get(name)).filter(|_| !self.scanner.has_swallowed_end())
        {
            self.check_call(signature, words, depth);
        }
    }

    /// `depth` counts the commands and highlighters around this one that are written in the same words.
    fn check_call(&mut self, signature: &Signature, words: &[&Word], depth: usize) {
        if depth > MOST_PREFIXES {
            let cause =
                format!("the limit is {MOST_PREFIXES} commands that each take the words after them as a command");
            return self.scanner.builder().refuse_nesting(words[0].range.start, &cause);
        }
        let Arguments { switches, parameters } = match sort_arguments(signature, words) {
            Ok(arguments) => arguments,
            // An expansion is taken for one word, as long as everything then fits.
            Err(_)
                if words.iter().any(|word| word.value.is_uncertain())
                    && !has_unknown_switch_first(signature, words) =>
            {
                return;
            }
            Err(error) => return self.scanner.builder().report(*error),
        };
        for (kind, word) in switches.iter().filter_map(|(_, value)| *value) {
            self.check_parameter(kind, word);
        }
        for (index, word) in parameters.iter().enumerate() {
            let (kind, rest) = (signature.parameters[index.min(signature.parameters.len() - 1)], &parameters[index..]);
            match kind {
                "joined-commands" if switches.iter().any(|(name, _)| *name == "-verbatim") => {
                    return self.check_words(rest, depth + 1);
                }
                "joined-commands" => return self.parse_joined(rest, depth),
                "highlighter" => return self.check_highlighter(rest, depth),
                "handlers" => return self.check_handlers(rest),
                "completer-script" if parameters[index - 1].value.start().starts_with("shell-script") => {
                    self.check_parameter("shell", word)
                }
                _ => self.check_parameter(kind, word),
            }
        }
    }

    fn check_parameter(&mut self, kind: &str, word: &Word) {
        match (kind, word.value.literal()) {
            ("commands", _) => self.parse_joined(&[word], 0),
            ("shell", Some(_)) => {
                self.parse_shell(&word.value.known);
                self.embed_in(word);
            }
            ("new-command", Some(name)) => _ = self.defined.insert(name.to_owned()),
            (_, Some(name)) => {
                let set = builtins().set(kind);
                if !set.members().is_empty() && !set.contains(name) {
                    let (code, noun) = match kind {
                        "hook" => (Code::UnknownHook, kind.to_owned()),
                        "scope" | "option-scope" => (Code::UnknownScope, "scope".to_owned()),
                        _ => (Code::InvalidArgument, kind.replace('-', " ")),
                    };
                    self.scanner.builder().report(unknown(code, &noun, word, set.names().collect()));
                }
            }
            _ => {}
        }
    }

    fn check_highlighter(&mut self, words: &[&Word], depth: usize) {
        let Some(name) = words[0].value.literal() else { return };
        match builtins().highlighters.get(name) {
            Some(signature) => self.check_call(signature, words, depth + 1),
            None => {
                let mut names: Vec<_> = builtins().highlighters.keys().copied().collect();
                names.sort_unstable();
                self.scanner.builder().report(unknown(Code::InvalidArgument, "highlighter", words[0], names));
            }
        }
    }

    fn check_handlers(&mut self, words: &[&Word]) {
        for pair in words.chunks(2) {
            let error = match (pair[0].value.literal(), pair.get(1)) {
                (None, _) => return,
                (Some("catch"), Some(handler)) => {
                    self.parse_joined(&[handler], 0);
                    continue;
                }
                (Some("catch"), None) => {
                    Diagnostic::new(Code::ArgumentCount, pair[0].range.clone(), "`catch` needs commands after it")
                }
                (Some(found), _) => {
                    let error = Diagnostic::new(
                        Code::InvalidArgument,
                        pair[0].range.clone(),
                        format!("expected `catch`, found {}", quote(found)),
                    );
                    error
                        .help("`try` takes its commands as one string: `try %{ … } catch %{ … }`")
                        .suggest(found, ["catch"])
                }
            };
            return self.scanner.builder().report(error);
        }
    }

    /// Parses `words`, joined by blanks, as commands, up to the first expansion.
    fn parse_joined(&mut self, words: &[&Word], depth: usize) {
        let known = words.iter().position(|word| word.value.literal().is_none());
        let purpose = if known.is_some() { Purpose::CheckStart } else { Purpose::Check };
        let mut code = std::borrow::Cow::Borrowed(&words[0].value.known);
        let mut end = words[0].value.start().len();
        for word in &words[1..known.map_or(words.len(), |last| last + 1)] {
            let joined: &mut Excerpt = code.to_mut();
            joined.push(word.range.start..word.range.start, " ");
            end = joined.text.len() + word.value.start().len();
            joined.append(&word.value.known, &OffsetMap::starting_at(0));
        }
        let (checkpoint, defined) = (self.scanner.session.builder.checkpoint(), &mut *self.defined);
        self.scanner.session.embed_program(&code, |session| {
            let mut lexer = Lexer::new(&code.text[..end], purpose, defined, session);
            lexer.prefixes = if words.len() > 1 { depth + 1 } else { 0 };
            lexer.drive();
        });
        match words {
            [word] if known.is_none() => self.embed_in(word),
            // No one node holds all of this code, so only its findings are kept.
            _ => self.scanner.builder().roll_back_nodes(checkpoint),
        }
    }

    /// Makes the latest node the contents of `word`.
    fn embed_in(&mut self, word: &Word) {
        let builder = self.scanner.builder();
        let whole = builder.get(word.mark);
        let string = builder.children(whole).next().filter(|child| child.kind() != Kind::Escape);
        let host = string.map_or(builder.id(word.mark), |_| whole.first_child());
        if word.value.known.text.is_empty() || builder.has_refused() {
            builder.discard(builder.mark() - 1);
        } else {
            builder.embed(word.mark, host);
        }
    }
}

/// Where the word's value lies, without its quotes.
fn value_range(word: &Word) -> Range<usize> {
    let known = &word.value.known;
    if known.text.is_empty() { word.range.clone() } else { known.map.range(0..known.text.len()) }
}

fn unknown(code: Code, noun: &str, word: &Word, names: Vec<&str>) -> Diagnostic {
    const MOST_LISTED: usize = 12;
    let name = &word.value.known.text;
    let error = Diagnostic::new(code, value_range(word), format!("there is no {noun} {}", quote(name)));
    let error = if names.len() <= MOST_LISTED { error.help(format!("it can be {}", names.join(", "))) } else { error };
    error.suggest(name, names)
}

/// Whether a switch is unknown whatever the expansions give, because it comes before them all.
fn has_unknown_switch_first(signature: &Signature, words: &[&Word]) -> bool {
    let certain = words.iter().take_while(|word| !word.value.is_uncertain()).count();
    sort_arguments(signature, &words[..certain.max(1)]).is_err_and(|error| error.code == Code::UnknownSwitch)
}

fn sort_arguments<'w>(signature: &Signature, words: &[&'w Word]) -> Result<Arguments<'w>, Box<Diagnostic>> {
    let (mut arguments, mut takes_switches) = (Arguments::default(), !signature.no_switches);
    let (command, mut rest) = (quote(signature.name), words[1..].iter().copied());
    while let Some(word) = rest.next() {
        let written = word.value.literal().filter(|text| takes_switches && text.starts_with('-'));
        let fault = |code, message: String| Box::new(Diagnostic::new(code, value_range(word), message));
        match (written, signature.switches.iter().find(|(name, _)| Some(*name) == written)) {
            (_, Some((name, _))) if arguments.switches.iter().any(|(seen, _)| seen == name) => {
                return Err(fault(Code::InvalidArgument, format!("`{name}` is given twice")));
            }
            (_, Some(&(name, None))) => arguments.switches.push((name, None)),
            (_, Some(&(name, Some(kind)))) => {
                let value = rest
                    .next()
                    .ok_or_else(|| fault(Code::ArgumentCount, format!("`{name}` needs a value after it")))?;
                arguments.switches.push((name, Some((kind, value))));
            }
            (Some("--"), _) if !signature.unknown_switches => takes_switches = false,
            (Some(written), _) if !signature.unknown_switches => {
                let error = fault(Code::UnknownSwitch, format!("{command} has no switch {}", quote(written)));
                let error = error.help("if it is not meant as a switch, put `--` before it; quotes do not hide it");
                return Err(Box::new(error.suggest(written, signature.switches.iter().map(|(name, _)| *name))));
            }
            _ => {
                arguments.parameters.push(word);
                takes_switches &= !signature.switches_first;
            }
        }
    }

    let (given, fewest) = (arguments.parameters.len(), signature.fewest);
    let range = match signature.most.and_then(|most| arguments.parameters.get(most)) {
        Some(extra) => extra.range.clone(),
        None if given < fewest => words[0].range.clone(),
        None => return Ok(arguments),
    };
    let (bound, last) = match signature.most {
        Some(most) if most == fewest => (most.to_string(), most),
        Some(most) => (format!("{fewest} to {most}"), most + 1),
        None => (format!("at least {fewest}"), fewest),
    };
    let message = format!("{command} takes {bound} parameter{}, but has {given}", if last == 1 { "" } else { "s" });
    let error = Diagnostic::new(Code::ArgumentCount, range, message);
    Err(Box::new(if given > fewest { error.label(words[0].range.clone(), "in this command") } else { error }))
}
