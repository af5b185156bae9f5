//! The builtins for variables and aliases, and for telling what a name means.

use std::os::unix::ffi::OsStringExt;

use super::{Arguments, Outcome, find, number, print};
use crate::interpreter::Shell;
use crate::interpreter::value::{Bytes, Value, escape, quote};
use crate::syntax::Node;

fn split_definition(word: &[u8]) -> (&[u8], Option<&[u8]>) {
    word.iter().position(|&byte| byte == b'=').map_or((word, None), |sign| (&word[..sign], Some(&word[sign + 1..])))
}

pub(super) fn alias(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let all: Vec<_> = shell.aliases.keys().cloned().collect();
    let mut status = 0;
    for (name, value) in
        if arguments.operands.is_empty() { &all } else { arguments.operands }.iter().map(|word| split_definition(word))
    {
        match (value, shell.aliases.get(name)) {
            (Some(value), _) => _ = shell.aliases.insert(name.to_vec(), value.to_vec()),
            (None, Some(value)) => print(&[&escape(name), b"=", &escape(value)])?,
            (None, None) => status = 1,
        }
    }
    Ok(status)
}

pub(super) fn unalias(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.has(b'a') {
        shell.aliases.clear();
        return Ok(0);
    }
    let missing: Vec<_> = arguments.operands.iter().filter(|name| shell.aliases.remove(*name).is_none()).collect();
    missing.first().map_or(Ok(0), |name| Err(format!("there is no alias {}", quote(name)).into()))
}

pub(super) fn export(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.operands.is_empty() {
        return shell
            .variables
            .environment
            .iter()
            .try_for_each(|(name, value)| print(&[name, b"=", value]))
            .map(|()| 0);
    }
    for word in arguments.operands {
        let (name, given) = split_definition(word);
        let Some(value) = given.map(<[u8]>::to_vec).or_else(|| shell.variables.string(name)) else { continue };
        if name.is_empty() || name.contains(&0) || value.contains(&0) {
            return Err(format!("{} cannot be in the environment", quote(word)).into());
        }
        if given.is_some() && shell.variables.local(name).is_some() {
            shell.variables.assign(name, Value::text(&value));
        }
        shell.variables.environment.insert(name.to_vec(), value);
    }
    Ok(0)
}

/// A local variable goes first, and shows the environment's again.
pub(super) fn unset(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    for name in arguments.operands {
        if arguments.has(b'f') {
            shell.functions.remove(name);
        } else if !shell.variables.remove_local(name) {
            shell.variables.environment.remove(name);
        }
    }
    Ok(0)
}

pub(super) fn set(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    match arguments.operands {
        [] => {
            for (name, value) in shell.variables.locals() {
                let (words, brackets) =
                    (value.strings().map(escape).collect::<Vec<_>>().join(&b' '), usize::from(value.is_list()));
                print(&[name, b"=", &b"("[..brackets], &words, &b")"[..brackets]])?;
            }
        }
        [first, rest @ ..] if first == b"--" => shell.variables.assign(b"ARGV", Value::texts(rest)),
        [first, ..] if first.starts_with(b"-") => {
            return Err(format!("there is no option {}; options are set with `setopt`", quote(first)).into());
        }
        words => shell.variables.assign(b"ARGV", Value::texts(words)),
    }
    Ok(0)
}

pub(super) fn shift(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let count = arguments.optional()?.map_or(Ok(1), number)?;
    let all: Vec<_> = shell.variables.local(b"ARGV").into_iter().flat_map(Value::leaves).cloned().collect();
    let rest = all.get(count..).ok_or_else(|| format!("cannot drop {count} of {} arguments", all.len()))?;
    shell.variables.assign(b"ARGV", Value::list(rest.to_vec()));
    Ok(0)
}

pub(super) enum Meaning {
    Alias(Bytes),
    Builtin,
    /// With its declaration.
    Function(Bytes),
    Program(Bytes),
}

/// What `name` can mean as a command, the one that it does mean first.
pub(super) fn meanings(shell: &Shell, name: &[u8]) -> Vec<Meaning> {
    let function = shell.functions.get(name).map(|function| {
        Meaning::Function(
            function.script.bytes(Node::stored(&function.script.tree, function.declaration).text()).into_owned(),
        )
    });
    let inner = [shell.aliases.get(name).cloned().map(Meaning::Alias), find(name).map(|_| Meaning::Builtin), function];
    inner
        .into_iter()
        .flatten()
        .chain(shell.programs_named(name).map(|path| Meaning::Program(path.into_os_string().into_vec())))
        .collect()
}

pub(super) fn describe(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut status = 0;
    for name in arguments.operands {
        match meanings(shell, name).first() {
            Some(Meaning::Alias(value)) => print(&[name, b" is aliased to `", value, b"`"])?,
            Some(Meaning::Builtin) => print(&[name, b" is a shell builtin"])?,
            Some(Meaning::Function(_)) if arguments.has(b'f') => print(&[name, b" is a function"])?,
            Some(Meaning::Function(declaration)) => print(&[name, b" is a function\n", declaration])?,
            Some(Meaning::Program(path)) => print(&[name, b" is ", path])?,
            None => status = print(&[b"type: ", name, b" not found"]).map(|()| 1)?,
        }
    }
    Ok(status)
}

pub(super) fn locate(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut status = 1;
    for name in arguments.operands {
        let mut found = meanings(shell, name);
        found.retain(|meaning| matches!(meaning, Meaning::Program(_)) || !arguments.has(b'p'));
        if found.is_empty() {
            crate::interpreter::process::tell(&format!("{} not found", String::from_utf8_lossy(name)));
        }
        for meaning in found {
            let (kind, line): (&[u8], _) = match meaning {
                Meaning::Alias(value) => (b"alias", [name, &b": aliased to "[..], &value].concat()),
                Meaning::Builtin => (b"builtin", [name, &b": shell built-in command"[..]].concat()),
                Meaning::Function(_) => (b"function", [name, &b": shell function"[..]].concat()),
                Meaning::Program(path) => {
                    let target = std::fs::canonicalize(std::ffi::OsString::from_vec(path.clone()))
                        .ok()
                        .filter(|_| arguments.has(b's'));
                    (b"command", target.map_or(path, |target| target.into_os_string().into_vec()))
                }
            };
            if arguments.has(b'w') { print(&[name, b": ", kind]) } else { print(&[&line]) }?;
            status = 0;
        }
    }
    Ok(status)
}
