//! The builtins for variables and aliases.

use super::{Arguments, Outcome, number, print};
use crate::interpreter::Shell;
use crate::interpreter::value::{Value, listed, quote};
use crate::lang::serenity::signature::split_definition;
use crate::order::Order;

fn print_definition(name: &[u8], value: &[u8]) -> Outcome<()> {
    print(&[&listed(name), b"=", &listed(value)])
}

pub(super) fn alias(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.operands.is_empty() {
        shell.aliases.iter().try_for_each(|(name, text)| print_definition(name, text))?;
    }
    let mut status = 0;
    for (name, text) in arguments.operands.iter().map(|word| split_definition(word)) {
        match (text, shell.aliases.get(name)) {
            (Some(text), _) => _ = shell.aliases.insert(name.to_vec(), text.to_vec()),
            (None, Some(text)) => print_definition(name, text)?,
            (None, None) => status = 1,
        }
    }
    Ok(status)
}

pub(super) fn unalias(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.has("-a") {
        shell.aliases.clear();
        return Ok(0);
    }
    let missing: Vec<_> = arguments.operands.iter().filter(|name| shell.aliases.remove(**name).is_none()).collect();
    missing.first().map_or(Ok(0), |name| Err(format!("there is no alias {}", quote(name)).into()))
}

/// The environment gets a copy, and a local variable of the same name stays as it is.
pub(super) fn export(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.operands.is_empty() {
        shell.variables.environment.iter().try_for_each(|(name, value)| print(&[name, b"=", value]))?;
    }
    for word in arguments.operands {
        let (name, given) = split_definition(word);
        let value = given.map(<[u8]>::to_vec).or_else(|| shell.variables.string(name));
        if name.is_empty() || name.contains(&0) || value.as_ref().is_some_and(|value| value.contains(&0)) {
            return Err(format!("{} cannot be in the environment", quote(word)).into());
        }
        shell.variables.environment.extend(value.map(|value| (name.to_vec(), value)));
    }
    Ok(0)
}

/// A local variable goes first, and shows the environment's again.
pub(super) fn unset(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    for &name in &arguments.operands {
        if arguments.has("-f") {
            shell.functions.remove(name);
        } else if !shell.variables.remove_local(name) {
            shell.variables.environment.remove(name);
        }
    }
    Ok(0)
}

pub(super) fn set(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if arguments.call.words.len() > 1 {
        shell.variables.assign(b"ARGV", Value::texts(arguments.operands));
        return Ok(0);
    }
    for (name, value) in shell.variables.locals().into_iter().filter(|(name, _)| *name != b"0") {
        print_definition(name, &value.joined())?;
    }
    let mut functions: Vec<_> = shell.functions.iter().map(|(name, function)| function.listing(name)).collect();
    functions.order();
    functions.iter().try_for_each(|listing| print(&[listing])).map(|()| 0)
}

pub(super) fn shift(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Ok(count) = usize::try_from(arguments.first().map_or(Ok(1), number::<i32>)?) else { return Ok(0) };
    let all: Vec<_> = shell.variables.local(b"ARGV").into_iter().flat_map(Value::leaves).cloned().collect();
    let rest = all.get(count..).ok_or_else(|| format!("cannot drop {count} of {} arguments", all.len()))?;
    shell.variables.assign(b"ARGV", Value::list(rest.to_vec()));
    Ok(0)
}
