//! From words to values.

mod capture;
mod files;
mod immediates;
mod math;
mod ranges;
mod replace;
pub(super) mod wildcards;

use std::os::unix::ffi::OsStringExt;

pub(super) use self::files::matching_paths;
use super::value::{Bytes, ITEM_WEIGHT, Value, WEIGHT_LIMIT, parse, quote};
use super::{Flow, Shell, Stop};
use crate::lang::serenity::quoted_escape;
use crate::syntax::{Kind, Node, descend, view};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Globs {
    /// A glob stands for the files that it matches.
    Expand,
    /// A glob stands for itself, as in a pattern of `match`.
    Keep,
}

/// The only part of `word`, if it has one.
fn sole_part(word: Node<'_>) -> Option<Node<'_>> {
    word.stored_children().next().filter(|part| part.range() == word.range())
}

impl Shell {
    /// The product of the parts of `word`.
    pub(super) fn expand(&mut self, word: Node<'_>, globs: Globs) -> Flow<Value> {
        let mut product: Option<Value> = None;
        for part in word.children() {
            product = Some(match product {
                // A path is globbed as a whole, and not from the root folder.
                Some(folders)
                    if part.kind() == Kind::Glob && part.text().starts_with('/') && globs == Globs::Expand =>
                {
                    let mask = self.mask(part);
                    self.glob(folders.strings().map(|folder| [wildcards::escape(folder), mask.clone()].concat()), word)?
                }
                Some(left) => {
                    let right = self.expand_part(part, globs)?;
                    self.juxtapose(&left, &right, word)?
                }
                // Only here would a tilde expand, so only here does its backslash go.
                None if part.kind() == Kind::Text && part.text().starts_with("\\~") => {
                    Value::text(self.script.bytes(&part.text()[1..]))
                }
                None => self.expand_part(part, globs)?,
            });
        }
        Ok(product.unwrap_or_else(|| Value::text("")))
    }

    /// A glob on its own is kept for when the variable is used.
    pub(super) fn expand_assigned(&mut self, word: Node<'_>) -> Flow<Value> {
        match sole_part(word) {
            Some(glob) if glob.kind() == Kind::Glob => Ok(Value::Glob(self.mask(glob).into())),
            Some(capture) if capture.kind() == Kind::Substitution => {
                let (value, status) = self.capture(capture)?;
                self.set_status(status);
                Ok(value)
            }
            _ => self.expand(word, Globs::Expand),
        }
    }

    /// Gives `visit` the items of `word` for as long as it wants more. Those of `$( )` come as they are written.
    pub(super) fn for_each_item(
        &mut self,
        word: Node<'_>,
        visit: &mut dyn FnMut(&mut Self, Value) -> Flow<bool>,
    ) -> Flow {
        if let Some(capture) = sole_part(word).filter(|part| part.kind() == Kind::Substitution) {
            return self.stream(capture, visit).map(drop);
        }
        for item in self.expand(word, Globs::Expand)?.items() {
            if !visit(self, item.clone())? {
                break;
            }
        }
        Ok(())
    }

    fn expand_part(&mut self, part: Node<'_>, globs: Globs) -> Flow<Value> {
        let value = match part.kind() {
            Kind::Text => return Ok(Value::text(self.script.bytes(part.text()))),
            Kind::Escape => return Ok(Value::text(self.script.bytes(&view::joined(part.text())[1..]))),
            Kind::String => return Ok(Value::text(self.script.bytes(part.child(Kind::Text).map_or("", Node::text)))),
            Kind::Glob if globs == Globs::Keep => Value::text(self.mask(part)),
            Kind::Glob => self.glob([self.mask(part)], part)?,
            Kind::Tilde => self.home(part.text()),
            Kind::Parameter => self.expand_parameter(part, globs)?,
            Kind::Heredoc => self.expand_heredoc(part)?,
            Kind::Substitution => self.capture(part)?.0,
            Kind::DoubleQuoted | Kind::List | Kind::Choice | Kind::Expansion => descend(|| match part.kind() {
                Kind::DoubleQuoted => self.interpolate(part).map(Value::text),
                Kind::List => self.expand_list(part, globs),
                Kind::Choice => self.expand_braces(part, globs),
                _ => self.call_immediate(part),
            })?,
            _ => Value::text(""),
        };
        self.weighed(value, part)
    }

    pub(super) fn weighed(&self, value: Value, place: Node<'_>) -> Flow<Value> {
        self.afford(value.weight(), place).map(|()| value)
    }

    /// Going on without the value would most likely make the same one again, so this aborts.
    fn afford(&self, weight: usize, place: Node<'_>) -> Flow {
        if weight <= WEIGHT_LIMIT {
            return Ok(());
        }
        let (size, items) = (WEIGHT_LIMIT >> 20, WEIGHT_LIMIT / ITEM_WEIGHT / 1_000_000);
        self.fail(place, format!("this value is too large: the limit is {size} MiB, or about {items} million items"));
        Err(Stop::Aborted)
    }

    fn juxtapose(&self, left: &Value, right: &Value, place: Node<'_>) -> Flow<Value> {
        let (lefts, rights): (Vec<_>, Vec<_>) = (left.strings().collect(), right.strings().collect());
        let weight = |strings: &[&[u8]]| strings.iter().map(|string| string.len() + ITEM_WEIGHT / 2).sum::<usize>();
        self.afford(
            weight(&lefts).saturating_mul(rights.len()).saturating_add(weight(&rights).saturating_mul(lefts.len())),
            place,
        )?;
        let mut products = lefts.iter().flat_map(|left| rights.iter().map(move |right| [*left, *right].concat()));
        Ok(if left.is_list() || right.is_list() {
            Value::texts(products)
        } else {
            Value::text(products.next().unwrap_or_default())
        })
    }

    fn expand_words(&mut self, parent: Node<'_>, globs: Globs) -> Flow<Vec<Value>> {
        let mut weight = 0;
        let values = parent.children_of(Kind::Word).map(|word| {
            let value = self.expand(word, globs)?;
            weight += value.weight();
            self.afford(weight, parent).map(|()| value)
        });
        values.collect()
    }

    /// Parentheses around one list add no level.
    fn expand_list(&mut self, list: Node<'_>, globs: Globs) -> Flow<Value> {
        let items = self.expand_words(list, globs)?;
        Ok(match &items[..] {
            [only] if only.is_list() => only.clone(),
            _ => Value::list(items),
        })
    }

    fn expand_parameter(&mut self, parameter: Node<'_>, globs: Globs) -> Flow<Value> {
        let value = match (parameter.child(Kind::Name), parameter.child(Kind::Word)) {
            (Some(name), _) => self.look_up(view::joined(name.text()).as_bytes()),
            (None, Some(word)) => {
                let name = self.expand(word, Globs::Expand)?;
                self.look_up(&name.joined())
            }
            (None, None) => None,
        };
        let value = match value {
            Some(Value::Glob(mask)) if globs == Globs::Expand => self.glob([mask.to_vec()], parameter)?,
            Some(Value::Glob(mask)) => Value::Text(mask),
            value => value.unwrap_or_else(|| Value::text("")),
        };
        match parameter.child(Kind::Index) {
            Some(index) => self.slice(&value, index),
            None => Ok(value),
        }
    }

    fn look_up(&self, name: &[u8]) -> Option<Value> {
        let arguments = || self.variables.local(b"ARGV").into_iter().flat_map(Value::strings);
        match (name, name.first().filter(|first| first.is_ascii_digit()).and_then(|_| parse::<usize>(name))) {
            (b"?", _) => Some(Value::number(self.status)),
            (b"$", _) => Some(Value::number(self.process_id)),
            (b"*", _) => Some(Value::texts(arguments())),
            (b"#", _) => Some(Value::number(arguments().count())),
            (_, Some(position @ 1..)) => {
                self.variables.get(name).or_else(|| arguments().nth(position - 1).map(Value::text))
            }
            _ => self.variables.get(name),
        }
    }

    /// The text of double quotes or of a heredoc.
    fn interpolate(&mut self, string: Node<'_>) -> Flow<Bytes> {
        let mut text = Vec::new();
        for part in string.children() {
            match part.kind() {
                Kind::Text => text.extend(&*self.script.bytes(part.text())),
                Kind::Escape if part.text().is_ascii() => {
                    text.extend(quoted_escape(part.text()).unwrap_or_default().bytes())
                }
                Kind::Delimiter => {}
                _ => text.extend(&*self.expand_part(part, Globs::Expand)?.joined()),
            }
            self.afford(text.len(), string)?;
        }
        Ok(text)
    }

    fn expand_heredoc(&mut self, initiator: Node<'_>) -> Flow<Value> {
        let Some(operator) = initiator.child(Kind::Operator) else { return Ok(Value::text("")) };
        let mut text = operator.heredoc_body().map_or(Ok(Vec::new()), |body| self.interpolate(body))?;
        if operator.text().ends_with('~') {
            let lines = text.split(|&byte| byte == b'\n').filter(|line| !line.is_empty());
            text = lines.flat_map(|line| [line.trim_ascii_start(), b"\n"]).flatten().copied().collect();
        } else if initiator.child(Kind::Name).is_some() {
            text.pop_if(|last| *last == b'\n');
        }
        Ok(Value::text(text))
    }

    /// A user who does not exist leaves the tilde as it is.
    fn home(&self, tilde: &str) -> Value {
        if let Some(home) = self.variables.get(b"HOME").filter(|_| tilde == "~") {
            return home;
        }
        let user = match &tilde[1..] {
            "" => nix::unistd::User::from_uid(nix::unistd::getuid()),
            name => nix::unistd::User::from_name(name),
        };
        user.ok().flatten().map_or_else(|| Value::text(tilde), |user| Value::text(user.dir.into_os_string().into_vec()))
    }

    /// The glob as [`wildcards`] reads it. A backslash that has stayed in its text makes the next character plain.
    fn mask(&self, glob: Node<'_>) -> Bytes {
        let pieces = glob.children().map(|piece| match piece.kind() {
            Kind::Class | Kind::Text => self.script.bytes(piece.text()).into_owned(),
            Kind::Escape => wildcards::escape(&self.script.bytes(&view::joined(piece.text())[1..])),
            _ => Vec::new(),
        });
        pieces.flatten().collect()
    }

    fn glob(&self, masks: impl IntoIterator<Item = Bytes>, place: Node<'_>) -> Flow<Value> {
        let mut paths = Vec::new();
        for mask in masks {
            let found = matching_paths(&mask);
            if found.is_empty() {
                return Err(self.fail(place, format!("no file matches {}", quote(&mask))));
            }
            paths.extend(found);
        }
        Ok(Value::texts(paths))
    }
}
