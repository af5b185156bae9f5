//! What the immediate functions do.

use super::wildcards::{Case, captures};
use super::{Globs, sole_part};
use crate::interpreter::value::{Bytes, ITEM_WEIGHT, Value, quote};
use crate::interpreter::{Flow, Script, Shell, Stop};
use crate::lang::serenity::Immediate;
use crate::syntax::{Kind, Node, view};

#[derive(Clone, Copy, PartialEq)]
enum Measure {
    Infer,
    String,
    List,
}

impl Shell {
    pub(super) fn call_immediate(&mut self, call: Node<'_>) -> Flow<Value> {
        let function = Immediate::called_by(call).map_err(|warning| {
            self.script.show_as_error(*warning);
            Stop::Failed
        })?;
        let words: Vec<_> = call.children_of(Kind::Word).collect();
        match function {
            Immediate::Length | Immediate::LengthAcross => self.length(&words, function == Immediate::LengthAcross),
            Immediate::LengthOfVariable => {
                let name = self.string(words[0])?;
                let value = self.look_up(&name).unwrap_or_else(|| Value::text(""));
                self.measure(&value, Measure::Infer, call)
            }
            Immediate::ConcatLists => Ok(Value::list(
                self.expand_words(call, Globs::Expand)?.iter().flat_map(Value::items).cloned().collect(),
            )),
            Immediate::Join => self.join(words[0], words[1]),
            Immediate::Split => {
                let (delimiter, value) = (self.string(words[0])?, self.expand(words[1], Globs::Expand)?);
                self.split(&delimiter, &value, words[1])
            }
            Immediate::RemovePrefix | Immediate::RemoveSuffix => {
                let (affix, value) = (self.string(words[0])?, self.expand(words[1], Globs::Expand)?);
                let strip =
                    if function == Immediate::RemovePrefix { <[u8]>::strip_prefix } else { <[u8]>::strip_suffix };
                Ok(Value::texts(value.strings().map(|string| strip(string, &affix[..]).unwrap_or(string))))
            }
            Immediate::FilterGlob => {
                let (mask, list) = (self.expand(words[0], Globs::Keep)?, self.expand(words[1], Globs::Expand)?);
                let is_match = |string| captures(&mask.joined(), string, Case::Ignore).is_some();
                Ok(Value::list(list.items().iter().filter(|item| item.strings().any(is_match)).cloned().collect()))
            }
            Immediate::RegexReplace => self.regex_replace(words[0], words[1], words[2]),
            Immediate::Math => {
                let text = self.expand(words[0], Globs::Keep)?;
                let result = super::math::evaluate(&String::from_utf8_lossy(&text.joined()), &mut self.variables);
                result.map(Value::number).map_err(|message| self.fail(words[0], message))
            }
            Immediate::Reexpand => self.reexpand(words[0]),
            _ => self.choose(function, words[0], words[1]),
        }
    }

    pub(super) fn string(&mut self, word: Node<'_>) -> Flow<Bytes> {
        Ok(self.expand(word, Globs::Expand)?.joined().into_owned())
    }

    fn length(&mut self, words: &[Node<'_>], is_across: bool) -> Flow<Value> {
        let word = words[words.len() - 1];
        let measure = match (words.len() > 1).then(|| self.string(words[0])).transpose()?.as_deref() {
            // As in the real Shell, output is not looked into.
            None if !is_across && sole_part(word).is_some_and(|part| part.kind() == Kind::Substitution) => {
                Measure::String
            }
            None | Some(b"infer") => Measure::Infer,
            Some(b"string") => Measure::String,
            Some(b"list") => Measure::List,
            Some(other) => {
                return Err(
                    self.fail(words[0], format!("expected `string`, `list` or `infer`, found {}", quote(other)))
                );
            }
        };
        let value = self.expand(word, Globs::Expand)?;
        match is_across {
            false => self.measure(&value, measure, word),
            true if value.is_list() => {
                value.items().iter().map(|item| self.measure(item, measure, word)).collect::<Flow<_>>().map(Value::list)
            }
            true => Err(self.fail(word, "`length_across` takes a list, and this is a string")),
        }
    }

    fn measure(&self, value: &Value, measure: Measure, place: Node<'_>) -> Flow<Value> {
        match (measure, value.is_list()) {
            (Measure::String, true) => Err(self.fail(place, "this is a list; `${length list …}` counts its items")),
            (Measure::List, _) | (Measure::Infer, true) => Ok(Value::number(value.items().len())),
            _ => Ok(Value::number(value.joined().len())),
        }
    }

    fn join(&mut self, separator: Node<'_>, list: Node<'_>) -> Flow<Value> {
        let (between, items) = (self.expand(separator, Globs::Expand)?, self.expand(list, Globs::Expand)?);
        if between.is_list() {
            return Err(self.fail(separator, "the separator of `join` is a string, and this is a list"));
        }
        if !items.is_list() {
            return Err(self.fail(list, "`join` takes a list, and this is a string"));
        }
        let strings: Vec<_> = items.strings().collect();
        self.afford(between.joined().len().saturating_mul(strings.len()), list)?;
        Ok(Value::text(strings.join(&*between.joined())))
    }

    /// A string gives a list, and a list gives one such list for each of its strings.
    fn split(&self, delimiter: &[u8], value: &Value, place: Node<'_>) -> Flow<Value> {
        let mut count = 0;
        let mut rows = value.strings().map(|string| {
            let ends: Box<dyn Iterator<Item = usize>> = match delimiter.is_empty() {
                // Every byte but those that continue a character starts a piece.
                true => Box::new((1..string.len()).filter(|&at| string[at] & 0xC0 != 0x80)),
                false => Box::new(memchr::memmem::find_iter(string, delimiter)),
            };
            let (mut pieces, mut start) = (Vec::new(), 0);
            for end in ends.chain([string.len()]) {
                if start < end || self.options.inline_exec_keep_empty_segments && !string.is_empty() {
                    pieces.push(&string[start..end]);
                    count += 1;
                    self.afford(count * ITEM_WEIGHT, place)?;
                }
                start = end + delimiter.len();
            }
            Ok(Value::texts(pieces))
        });
        match value {
            Value::Text(_) => rows.next().unwrap_or_else(|| Ok(Value::list(Vec::new()))),
            _ => rows.collect::<Flow<_>>().map(Value::list),
        }
    }

    /// Reads a value as the words of a command, and expands those.
    fn reexpand(&mut self, word: Node<'_>) -> Flow<Value> {
        let script = Script::from_bytes("<reexpand>", [b"noop ".to_vec(), self.string(word)?].concat());
        let mut statements = view::parts(script.tree.root());
        match (statements.next(), statements.next()) {
            _ if !script.show_errors() => Err(Stop::Failed),
            (Some(command), None) if command.kind() == Kind::Command => {
                let parts = self.within(&script, word, |shell| shell.expand_command(command))?;
                Ok(match parts.items() {
                    [_, only] if only.is_list() => only.clone(),
                    all => Value::list(all[1..].to_vec()),
                })
            }
            _ => Err(self.fail(word, "`reexpand` takes words, and this is more than one command")),
        }
    }

    /// The functions that choose between a local variable and a word, which is expanded only if it is chosen.
    fn choose(&mut self, function: Immediate, name: Node<'_>, word: Node<'_>) -> Flow<Value> {
        use Immediate::*;
        let variable = self.string(name)?;
        let is_special = !variable.first().is_some_and(|&first| first.is_ascii_alphabetic() || first == b'_');
        let value = if is_special { self.look_up(&variable) } else { self.variables.local(&variable).cloned() };
        let needs_content = matches!(function, ValueOrDefault | AssignDefault | ErrorIfEmpty | NullOrAlternative);
        let is_empty = |value: &Value| match function {
            NullOrAlternative if value.is_list() => value.leaves().next().is_none(),
            _ => needs_content && value.joined().is_empty(),
        };
        let (empty, value) = if value.as_ref().is_some_and(is_empty) { (value, None) } else { (None, value) };
        match (function, value) {
            (NullOrAlternative | NullIfUnsetOrAlternative, Some(_)) => self.expand(word, Globs::Expand),
            (NullOrAlternative, None) => Ok(empty.unwrap_or_else(|| Value::text(""))),
            (NullIfUnsetOrAlternative, None) => Ok(Value::list(Vec::new())),
            (_, Some(Value::Glob(mask))) => self.glob([mask.to_vec()], name),
            (_, Some(value)) => Ok(value),
            (ErrorIfEmpty | ErrorIfUnset, None) => {
                let (state, message) = (if needs_content { "empty" } else { "not set" }, self.string(word)?);
                Err(self.fail(name, format!("{} is {state}: {}", quote(&variable), String::from_utf8_lossy(&message))))
            }
            (_, None) => {
                let default = self.expand(word, Globs::Expand)?;
                if matches!(function, AssignDefault | AssignDefinedDefault) {
                    self.variables.assign(&variable, default.clone());
                }
                Ok(default)
            }
        }
    }
}
