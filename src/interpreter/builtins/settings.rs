//! The builtins that show or change the state of the shell as a whole.

use nix::sys::stat::{self, Mode};

use super::{Arguments, Outcome, print};
use crate::interpreter::value::quote;
use crate::interpreter::{Options, Script, Shell};

pub(super) fn setopt(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Options { inline_exec_keep_empty_segments, verbose, invoke_program_for_autocomplete } = &mut shell.options;
    let mut options = [
        ("inline_exec_keep_empty_segments", inline_exec_keep_empty_segments),
        ("verbose", verbose),
        ("invoke_program_for_autocomplete", invoke_program_for_autocomplete),
    ];
    if arguments.operands.is_empty() {
        options.iter().filter(|(_, is_on)| **is_on).try_for_each(|(name, _)| print(&[name.as_bytes()]))?;
    }
    for word in arguments.operands {
        let (name, turns_on) =
            word.strip_prefix(b"--no_").map_or((word.strip_prefix(b"--"), true), |name| (Some(name), false));
        let option = options.iter_mut().find(|(known, _)| Some(known.as_bytes()) == name);
        *option.ok_or_else(|| format!("there is no option {}", quote(word)))?.1 = turns_on;
    }
    Ok(0)
}

pub(super) fn umask(_: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if let Some(digits) = arguments.optional()? {
        let bits =
            nix::libc::mode_t::from_str_radix(&String::from_utf8_lossy(digits), 8).ok().filter(|&bits| bits <= 0o777);
        stat::umask(Mode::from_bits_truncate(
            bits.ok_or_else(|| format!("expected an octal mask, found {}", quote(digits)))?,
        ));
        return Ok(0);
    }
    let mask = stat::umask(Mode::empty());
    stat::umask(mask);
    let allowed = |(who, shift): (char, u8)| {
        let letters = [(4, 'r'), (2, 'w'), (1, 'x')].into_iter().filter(|(bit, _)| mask.bits() >> shift & bit == 0);
        [who, '='].into_iter().chain(letters.map(|(_, letter)| letter)).collect::<String>()
    };
    let shown = if arguments.has(b'S') {
        [('u', 6), ('g', 3), ('o', 0)].map(allowed).join(",")
    } else {
        format!("0{:o}", mask.bits())
    };
    print(&[shown.as_bytes()]).map(|()| 0)
}

pub(super) fn history(shell: &mut Shell, _: Arguments<'_>) -> Outcome {
    shell
        .history
        .entries
        .iter()
        .zip(1..)
        .try_for_each(|(entry, number)| print(&[format!("{number:6}  {entry}").as_bytes()]))
        .map(|()| 0)
}

pub(super) fn dump(_: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let script = Script::from_bytes("<dump>", arguments.optional()?.ok_or("expected a text to parse")?.to_vec());
    print(&[script.tree.to_string().trim_end().as_bytes()])?;
    Ok((!script.show_errors()).into())
}

/// The environment, the arguments, the working directory and the jobs stay.
pub(super) fn reset(shell: &mut Shell, _: Arguments<'_>) -> Outcome {
    let names: Vec<_> = shell
        .variables
        .locals()
        .into_keys()
        .filter(|name| !matches!(*name, b"0" | b"ARGV"))
        .map(<[u8]>::to_vec)
        .collect();
    for name in names {
        while shell.variables.remove_local(&name) {}
    }
    shell.functions.clear();
    shell.aliases.clear();
    (shell.options, shell.directories) = Default::default();
    shell.settle_working_directory();
    Ok(0)
}

pub(super) fn set_active_prompt(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    shell.next_prompt = Some(String::from_utf8_lossy(arguments.optional()?.ok_or("expected a prompt")?).into_owned());
    Ok(0)
}
