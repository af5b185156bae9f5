//! Reads a script again with the aliases that it defines itself, as they may stand for keywords.

use crate::analysis::sh::word;
use crate::lang::{Language, Options, parse_with};
use crate::syntax::Parse;
use crate::syntax::view::{Command, Word};

/// The parse with the script's own aliases, if they mend any of the errors in `plain`.
pub(super) fn reparse(plain: &Parse, language: Language, options: &Options) -> Option<Parse> {
    let text = plain.tree.text();
    if !language.is_sh() || !plain.has_errors() || !text.contains("alias") {
        return None;
    }
    let (mut options, mut defines_any) = (options.clone(), false);
    for command in plain.tree.root().stored_descendants().filter_map(Command::cast) {
        let Some(name) = command.name().and_then(Word::literal).filter(|name| name.ends_with("alias")) else {
            continue;
        };
        // The shell has read the rest of the line before it runs the command.
        let end = command.node().range().end;
        let next_line = text[end..].find('\n').map_or(text.len(), |length| end + length + 1);
        for argument in command.arguments().filter_map(|argument| word::literal(argument.node())) {
            match (&*name, argument.split_once('=')) {
                ("alias", Some((alias, value))) => {
                    options.aliases_mut().define_from(alias, value, next_line);
                    defines_any = true;
                }
                ("unalias", _) => {
                    options.aliases_mut().remove_from(Some(&*argument).filter(|name| *name != "-a"), next_line)
                }
                _ => {}
            }
        }
    }
    let parse = defines_any.then(|| parse_with(language, text, &options))?;
    (parse.errors().count() < plain.errors().count()).then_some(parse)
}
