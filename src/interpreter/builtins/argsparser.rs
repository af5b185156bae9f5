//! `argsparser_parse`, which reads a script's own options into variables of the current frame.

use super::declarations::{Binding, Declarations, Type};
use super::{Arguments, Outcome, help};
use crate::interpreter::Shell;
use crate::interpreter::process::tell;
use crate::interpreter::value::{Bytes, Value, quote};
use crate::lang::serenity::signature::Parsed;

const WRONG_USE: u8 = 1;
const WRONG_DECLARATION: u8 = 2;

pub(super) fn parse_arguments(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut declarations = match Declarations::read(&arguments.options) {
        Ok(declarations) => declarations,
        Err(message) => {
            arguments.complain(shell, &message);
            return Ok(WRONG_DECLARATION);
        }
    };
    for flag in declarations.options.iter().chain(&declarations.operands).filter(|bound| bound.kind == Type::Bool) {
        shell.variables.declare(&flag.variable, Value::text("false"));
    }
    let (program, words) = arguments.operands.split_first().ok_or("expected `--` and the name of the program")?;
    declarations.signature.name = String::from_utf8_lossy(program).into_owned();
    let signature = &declarations.signature;
    let values = match signature.parse(words) {
        Ok(Parsed { request: Some(request), operands, .. }) => {
            return help::answer(request, signature, &operands).map(|()| WRONG_USE);
        }
        Ok(parsed) => values(&declarations, &parsed),
        Err(misuse) => Err(misuse.message),
    };
    match values {
        Ok(values) => values.chunk_by(|(one, _), (next, _)| std::ptr::eq(*one, *next)).for_each(|run| bind(shell, run)),
        // The mistake is that of the script's user, so no line of the script is shown.
        Err(message) => {
            tell(&format!("{}: {message}", signature.name));
            tell(&format!("Usage: {}", signature.synopsis()));
            return Ok(WRONG_USE);
        }
    }
    Ok(0)
}

/// Each value that was given, with where it goes. Earlier operands get the spare words first.
fn values<'d>(declarations: &'d Declarations, parsed: &Parsed<'_>) -> Result<Vec<(&'d Binding, Bytes)>, String> {
    let checked = |binding: &'d Binding, name: &str, word: &[u8]| match binding.kind.normalise(word) {
        Ok(value) => Ok((binding, value)),
        Err(expected) => Err(format!("`{name}` takes {expected}, and {} is none", quote(word))),
    };
    let options = parsed.options.iter();
    let mut values: Vec<_> =
        options.map(|given| checked(&declarations.options[given.option], given.spelling, given.value)).collect();
    let (operands, mut words) = (&declarations.signature.operands, parsed.operands.iter());
    let mut spare = words.len() - operands.iter().map(|operand| operand.least).sum::<usize>();
    for (operand, binding) in operands.iter().zip(&declarations.operands) {
        let extra = spare.min(operand.most - operand.least);
        spare -= extra;
        values.extend(words.by_ref().take(operand.least + extra).map(|word| checked(binding, &operand.name, word)));
    }
    values.into_iter().collect()
}

/// Binds values that were given in a row for one variable. A list goes on from what the variable has.
fn bind(shell: &mut Shell, run: &[(&Binding, Bytes)]) {
    let Some((binding, last)) = run.last() else { return };
    let value = if binding.is_list {
        let earlier = shell.variables.local(&binding.variable).into_iter().flat_map(Value::leaves).cloned();
        Value::list(earlier.chain(run.iter().map(|(_, value)| Value::text(value))).collect())
    } else {
        Value::text(last)
    };
    shell.variables.declare(&binding.variable, value);
}
