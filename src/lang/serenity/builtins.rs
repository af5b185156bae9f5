//! Reads `grammars/serenity.builtins`, which says what each builtin takes.

use std::sync::LazyLock;

use super::signature::{Operand, Order, Signature, Switch};

/// They are sorted by name, as the file is.
pub(crate) static BUILTINS: LazyLock<Vec<Signature>> =
    LazyLock::new(|| read(include_str!("../../../grammars/serenity.builtins")));

pub(crate) fn builtin(name: &[u8]) -> Option<&'static Signature> {
    BUILTINS.binary_search_by(|builtin| builtin.name.as_bytes().cmp(name)).ok().map(|index| &BUILTINS[index])
}

fn read(file: &str) -> Vec<Signature> {
    let mut builtins = Vec::<Signature>::new();
    for line in file.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (head, help) = line.trim().split_once("  ").unwrap_or((line, ""));
        let (words, help) = (head.split_whitespace().collect::<Vec<_>>(), help.trim().to_owned());
        match builtins.last_mut().filter(|_| line.starts_with(' ')) {
            Some(builtin) if words[0].starts_with('@') => apply_directive(builtin, words[0], &words[1..]),
            Some(builtin) => builtin.options.push(option(&words, help)),
            None => builtins.push(Signature {
                name: words[0].to_owned(),
                summary: help,
                operands: words[1..].iter().map(|word| operand(word)).collect(),
                ..Signature::default()
            }),
        }
    }
    builtins
}

fn operand(written: &str) -> Operand {
    let optional = written.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    let repeated = optional.unwrap_or(written).strip_suffix("...");
    Operand {
        name: repeated.or(optional).unwrap_or(written).to_owned(),
        help: String::new(),
        least: optional.is_none().into(),
        most: if repeated.is_some() { usize::MAX } else { 1 },
    }
}

fn option(words: &[&str], help: String) -> Switch {
    Switch {
        spellings: words.iter().map(|word| word.split_once('=').map_or(*word, |(name, _)| name).to_owned()).collect(),
        value: words.iter().find_map(|word| Some(word.split_once('=')?.1.to_owned())),
        help,
        ..Switch::default()
    }
}

fn apply_directive(builtin: &mut Signature, directive: &str, named: &[&str]) {
    let is_named = |spelling: &&String| named.contains(&spelling.as_str());
    match directive {
        "@options-first" => builtin.order = Order::First,
        "@unparsed" => builtin.order = Order::Unparsed,
        "@or" => {
            for option in &mut builtin.options {
                option.replaces_operands = option.spellings.iter().any(|spelling| is_named(&spelling));
            }
        }
        "@own" => {
            for option in &mut builtin.options {
                option.own_spellings = option.spellings.iter().filter(is_named).cloned().collect();
            }
        }
        _ => unreachable!("grammars/serenity.builtins has the unknown directive {directive}"),
    }
}
