//! `${regex_replace }`. The rules `extended_regex` and `replacement` of the grammar read its first two arguments.

use regex::bytes::{Regex, RegexBuilder};

use crate::glue::pairs;
use crate::interpreter::value::{Bytes, Value};
use crate::interpreter::{Flow, Shell};
use crate::lang::grammars::serenity::{SERENITY, rule};
use crate::syntax::Node;

enum Piece {
    Text(Bytes),
    Group(usize),
}

impl Shell {
    pub(super) fn regex_replace(&mut self, pattern: Node<'_>, template: Node<'_>, word: Node<'_>) -> Flow<Value> {
        let (source, template, text) = (self.string(pattern)?, self.string(template)?, self.string(word)?);
        let regex = compile(&String::from_utf8_lossy(&source))
            .map_err(|cause| self.fail(pattern, format!("this regular expression is malformed: {cause}")))?;
        let pieces = pieces(template, regex.captures_len());
        let (mut result, mut copied) = (Vec::new(), 0);
        for groups in regex.captures_iter(&text) {
            let whole = groups.get_match().range();
            result.extend(&text[copied..whole.start]);
            for piece in &pieces {
                result.extend(match piece {
                    Piece::Text(text) => text,
                    Piece::Group(index) => groups.get(*index).map_or(&[][..], |group| group.as_bytes()),
                });
                self.afford(result.len(), word)?;
            }
            copied = whole.end;
        }
        result.extend(&text[copied..]);
        Ok(Value::text(result))
    }
}

fn compile(posix: &str) -> Result<Regex, String> {
    let (mut source, mut copied) = (String::new(), 0);
    for (_, plain) in pairs(&SERENITY, rule::EXTENDED_REGEX, posix) {
        source.extend([&posix[copied..plain.start], "\\"]);
        copied = plain.start;
    }
    RegexBuilder::new(&(source + &posix[copied..]))
        .multi_line(true)
        .build()
        .map_err(|error| error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned())
}

/// A reference to a group that the regex lacks stays as it is written.
fn pieces(template: Bytes, groups: usize) -> Vec<Piece> {
    let (template, encoding) = crate::source::decode_bytes(template);
    let found = pairs(&SERENITY, rule::REPLACEMENT, &template);
    let pieces = found.into_iter().map(|(rule, range)| {
        let written = &template[range];
        let group = match rule {
            rule::WHOLE_MATCH => Some(0),
            rule::GROUP_REFERENCE => written[1..].parse().ok().filter(|&index| index < groups),
            _ => None,
        };
        group.map_or_else(|| Piece::Text(encoding.encode(written).into_owned()), Piece::Group)
    });
    pieces.collect()
}
