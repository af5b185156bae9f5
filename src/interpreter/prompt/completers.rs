//! SerenityOS's protocol of completion: a completer gets `--complete --` and the words, and prints a JSON object a line.

use serde::Deserialize;

use super::completion::{Suggestion, paths_starting};
use crate::interpreter::value::Bytes;
use crate::interpreter::{Shell, builtins};

/// How many completers may hand the work on to one another.
const MOST_PROXIES: usize = 8;

#[derive(Default, Deserialize)]
#[serde(default)]
struct Answer {
    kind: Option<String>,
    completion: String,
    /// Together, these two are how many of the typed characters the completion replaces.
    invariant_offset: Option<usize>,
    static_offset: Option<usize>,
    trailing_trivia: Option<String>,
    display_trivia: String,
    treat_as_code: bool,
    base: String,
    part: String,
    executable_only: bool,
    name: String,
    argv: String,
}

impl Shell {
    /// What the completer of the command `words` offers for the last of them. `proxies` have led here.
    pub(super) fn ask_completer(&mut self, words: &[String], proxies: usize) -> Vec<Suggestion> {
        let [name, arguments @ .., typed] = words else { return Vec::new() };
        let (name, completer) = self.completer_of(name);
        let protocol = [completer.as_deref().unwrap_or(&name), "--complete", "--", &name];
        let words = protocol.into_iter().chain(arguments.iter().chain([typed]).map(String::as_str));
        let words: Vec<Bytes> = words.map(Bytes::from).collect();
        let output = match completer {
            Some(_) => self.answer_of(&words, Self::call),
            // A function or an alias would most likely do its usual work, so only a program is asked.
            None if self.options.invoke_program_for_autocomplete && !self.is_known(&name) => {
                self.answer_of(&words, Self::run_program)
            }
            None => return Vec::new(),
        };
        let mut answers: Vec<Answer> =
            output.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok()).collect();
        // With one proxy for each answer, the work cannot multiply.
        let mut may_proxy = proxies < MOST_PROXIES;
        answers.retain(|answer| answer.kind.as_deref() != Some("proxy") || std::mem::take(&mut may_proxy));
        answers.into_iter().flat_map(|answer| self.follow(answer, typed, proxies)).collect()
    }

    /// The command's name, or that in its alias, and `_complete_NAME` if there is one.
    fn completer_of(&self, name: &str) -> (String, Option<String>) {
        let completer = |name: &str| {
            let completer = format!("_complete_{name}");
            let is_program = || !name.contains('/') && self.programs_named(completer.as_bytes()).next().is_some();
            (self.is_known(&completer) || is_program()).then_some(completer)
        };
        let alias = self.aliases.get(name.as_bytes()).map(|text| String::from_utf8_lossy(text));
        let name = match alias.as_deref().and_then(|text| text.split_whitespace().next()) {
            Some(aliased) if completer(name).is_none() && completer(aliased).is_some() => aliased,
            _ => name,
        };
        (name.to_owned(), completer(name))
    }

    /// Whether the shell runs `name` itself.
    fn is_known(&self, name: &str) -> bool {
        let name = name.as_bytes();
        self.aliases.contains_key(name) || self.functions.contains_key(name) || builtins::find(name).is_some()
    }

    fn follow(&mut self, answer: Answer, typed: &str, proxies: usize) -> Vec<Suggestion> {
        let after = |replaced: &str, mut found: Vec<Suggestion>| {
            found.iter_mut().for_each(|it| it.value.insert_str(0, typed.strip_suffix(replaced).unwrap_or_default()));
            found
        };
        match answer.kind.as_deref() {
            None | Some("plain") => vec![plain(answer, typed)],
            Some("path") => {
                let base = self.folder_named(&answer.base);
                after(&answer.part, paths_starting(&base, &answer.part, answer.executable_only))
            }
            Some("program") => after(&answer.name, self.commands_starting(&answer.name)),
            Some("proxy") => self.suggest(&answer.argv, proxies + 1).1,
            Some(_) => Vec::new(),
        }
    }
}

fn plain(answer: Answer, typed: &str) -> Suggestion {
    let offsets = [answer.invariant_offset, answer.static_offset];
    let is_whole_word = offsets == [None, None] && answer.completion.starts_with(typed);
    let replaced =
        if is_whole_word { usize::MAX } else { offsets.into_iter().flatten().fold(0, usize::saturating_add) };
    let kept: String = typed.chars().take(typed.chars().count().saturating_sub(replaced)).collect();
    Suggestion {
        listed: format!("{}  {}", answer.completion, answer.display_trivia).trim_end().to_owned(),
        value: kept + &answer.completion,
        end: answer.trailing_trivia.unwrap_or_else(|| if is_whole_word { " " } else { "" }.to_owned()),
        is_code: answer.treat_as_code,
    }
}
