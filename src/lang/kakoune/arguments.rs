//! Sorts the words of a built-in command as Kakoune sorts them, to tell which kind of parameter each one is.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::builtins::{Signature, builtins};
use crate::syntax::{Code, Diagnostic, quote};

/// As in `eval eval echo a`, where each `eval` reads all the words after it once more.
pub(crate) const MOST_PREFIXES: usize = 8;

/// What sorting needs to know of a word.
pub(crate) trait Argument {
    /// The whole value, if no expansion has a part in it.
    fn literal(&self) -> Option<&str>;

    /// The value before the first expansion.
    fn start(&self) -> &str;

    /// Where the word lies, with its quotes.
    fn range(&self) -> Range<usize>;

    /// Where its value lies, without its quotes.
    fn value_range(&self) -> Range<usize>;

    /// Whether the word might be a switch, or more or fewer words than one.
    fn is_uncertain(&self) -> bool {
        self.literal().is_none() && (self.start().is_empty() || self.start().starts_with('-'))
    }
}

/// The kind of each word of a command, as `kakoune.builtins` names it. Beside those there are `switch`, and `verbatim`
/// for the words of a command that `evaluate-commands` runs as they are. Where the kind is not known, it is `text`.
pub(crate) type Kinds = SmallVec<[&'static str; 8]>;

pub(crate) struct Sorted {
    pub(crate) kinds: Kinds,
    /// Why the words, or the last of them, do not fit.
    pub(crate) misfit: Option<Box<Diagnostic>>,
}

type Fit<T> = Result<T, Box<Diagnostic>>;

/// The first of `words` is the name of the command.
pub(crate) fn sort<W: Argument>(signature: &'static Signature, words: &[W]) -> Sorted {
    let mut kinds = smallvec!["text"; words.len()];
    let misfit = sort_call(signature, words, &mut kinds, 0).err();
    Sorted { kinds, misfit }
}

pub(super) fn too_many_prefixes() -> String {
    format!("the limit is {MOST_PREFIXES} commands that each take the words after them as a command")
}

/// `depth` counts the highlighters around this one.
fn sort_call<W: Argument>(signature: &Signature, words: &[W], kinds: &mut [&'static str], depth: usize) -> Fit<()> {
    if depth > MOST_PREFIXES {
        return Err(Box::new(Diagnostic::new(Code::TooDeep, words[0].range(), too_many_prefixes())));
    }
    let Places { switches, parameters } = match find_places(signature, words) {
        Ok(places) => places,
        // An expansion is taken for one word, as long as everything then fits.
        Err(_) if words.iter().any(W::is_uncertain) && !has_unknown_switch_first(signature, words) => return Ok(()),
        Err(error) => return Err(error),
    };
    for &(place, value) in &switches {
        kinds[place] = "switch";
        value.inspect(|kind| kinds[place + 1] = kind);
    }
    let is_verbatim = switches.iter().any(|&(place, _)| words[place].literal() == Some("-verbatim"));
    for (index, &place) in parameters.iter().enumerate() {
        let (rest, rest_kinds) = (&words[place..], &mut kinds[place..]);
        rest_kinds[0] = match signature.parameter(index) {
            "joined-commands" if is_verbatim => "verbatim",
            "completer-script" if words[parameters[index - 1]].start().starts_with("shell-script") => "shell",
            "register-value" if matches!(words[parameters[0]].literal(), Some("/" | "slash")) => "regex",
            "highlighter" => return sort_highlighter(rest, rest_kinds, depth),
            "handlers" => return sort_handlers(rest, rest_kinds),
            "keywords" => {
                sort_keywords(rest, rest_kinds);
                break;
            }
            kind => kind,
        };
    }
    Ok(())
}

fn sort_highlighter<W: Argument>(words: &[W], kinds: &mut [&'static str], depth: usize) -> Fit<()> {
    kinds[0] = "highlighter";
    let signature = words[0].literal().and_then(|name| builtins().highlighters.get(name));
    signature.map_or(Ok(()), |signature| sort_call(signature, words, kinds, depth + 1))
}

fn sort_handlers<W: Argument>(words: &[W], kinds: &mut [&'static str]) -> Fit<()> {
    for (pair, kinds) in words.chunks(2).zip(kinds.chunks_mut(2)) {
        let error = match (pair[0].literal(), kinds.get_mut(1)) {
            (None, _) => break,
            (Some("catch"), Some(handler)) => {
                *handler = "commands";
                continue;
            }
            (Some("catch"), None) => {
                Diagnostic::new(Code::ArgumentCount, pair[0].range(), "`catch` needs commands after it")
            }
            (Some(found), _) => {
                let message = format!("expected `catch`, found {}", quote(found));
                Diagnostic::new(Code::InvalidArgument, pair[0].range(), message)
                    .help("`try` takes its commands as one string: `try %{ … } catch %{ … }`")
                    .suggest(found, ["catch"])
            }
        };
        return Err(Box::new(error));
    }
    Ok(())
}

/// The first of `words` names the plugin.
fn sort_keywords<W: Argument>(words: &[W], kinds: &mut [&'static str]) {
    let keyword = |word: &W| builtins().keywords.get(word.literal()?);
    let mut awaited: &[&str] = &[];
    for (index, word) in words.iter().enumerate().skip(1) {
        let is_last_block = index + 1 == words.len() && word.start().contains([' ', '\n']);
        match (awaited, keyword(word)) {
            (["text", later @ ..], _) => awaited = later,
            (_, Some(keyword)) => awaited = &keyword.parameters,
            ([kind, later @ ..], None) => (kinds[index], awaited) = (kind, later),
            ([], None) if is_last_block => kinds[index] = "commands",
            ([], None) => {}
        }
    }
}

/// Indices into the words of a command.
#[derive(Default)]
struct Places {
    /// Each with the kind of its value, if it takes one.
    switches: SmallVec<[(usize, Option<&'static str>); 4]>,
    parameters: SmallVec<[usize; 8]>,
}

/// Whether a switch is unknown whatever the expansions give, because it comes before them all.
fn has_unknown_switch_first<W: Argument>(signature: &Signature, words: &[W]) -> bool {
    let certain = words.iter().take_while(|word| !word.is_uncertain()).count();
    find_places(signature, &words[..certain.max(1)]).is_err_and(|error| error.code == Code::UnknownSwitch)
}

fn find_places<W: Argument>(signature: &Signature, words: &[W]) -> Fit<Places> {
    let (mut places, mut takes_switches) = (Places::default(), !signature.no_switches);
    let mut rest = words.iter().enumerate().skip(1);
    while let Some((place, word)) = rest.next() {
        let written = word.literal().filter(|text| takes_switches && text.starts_with('-'));
        let fault = |code, message: String| Diagnostic::new(code, word.value_range(), message);
        let switch = written.and_then(|written| signature.switches.iter().find(|(name, _)| *name == written));
        match (written, switch) {
            (_, Some((name, _))) if places.switches.iter().any(|&(seen, _)| words[seen].literal() == written) => {
                return Err(Box::new(fault(Code::InvalidArgument, format!("`{name}` is given twice"))));
            }
            (_, Some(&(name, value))) => {
                if value.is_some() && rest.next().is_none() {
                    return Err(Box::new(fault(Code::ArgumentCount, format!("`{name}` needs a value after it"))));
                }
                places.switches.push((place, value));
            }
            (Some("--"), _) if !signature.unknown_switches => takes_switches = false,
            (Some(written), _) if !signature.unknown_switches => {
                let message = format!("{} has no switch {}", quote(signature.name), quote(written));
                let error = fault(Code::UnknownSwitch, message)
                    .help("if it is not meant as a switch, put `--` before it; quotes do not hide it");
                return Err(Box::new(error.suggest(written, signature.switches.iter().map(|(name, _)| *name))));
            }
            _ => {
                places.parameters.push(place);
                takes_switches &= !signature.switches_first;
            }
        }
    }
    check_count(signature, words, &places.parameters).map(|()| places)
}

fn check_count<W: Argument>(signature: &Signature, words: &[W], parameters: &[usize]) -> Fit<()> {
    let (given, fewest) = (parameters.len(), signature.fewest);
    let range = match signature.most.and_then(|most| parameters.get(most)) {
        Some(&extra) => words[extra].range(),
        None if given < fewest => words[0].range(),
        None => return Ok(()),
    };
    let expected = describe_count(fewest, signature.most);
    let message = format!("{} takes {expected}, but has {given}", quote(signature.name));
    let error = Diagnostic::new(Code::ArgumentCount, range, message);
    Err(Box::new(if given > fewest { error.label(words[0].range(), "in this command") } else { error }))
}

/// Such as "1 parameter" or "at least 2 parameters".
pub(crate) fn describe_count(fewest: usize, most: Option<usize>) -> String {
    let (bound, is_one) = match most {
        Some(most) if most == fewest => (most.to_string(), most == 1),
        Some(most) => (format!("{fewest} to {most}"), false),
        None => (format!("at least {fewest}"), fewest == 1),
    };
    format!("{bound} parameter{}", if is_one { "" } else { "s" })
}
