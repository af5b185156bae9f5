//! The builtins that show or change the state of the shell as a whole.

use std::io::IsTerminal;

use nix::sys::stat::{self, Mode};

use super::{Arguments, Outcome, print};
use crate::interpreter::process::tell;
use crate::interpreter::value::quote;
use crate::interpreter::{Options, Shell};
use crate::render::stderr;
use crate::{Language, parse};

pub(super) fn setopt(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Options { inline_exec_keep_empty_segments, verbose, invoke_program_for_autocomplete } = &mut shell.options;
    let options = [
        ("inline_exec_keep_empty_segments", inline_exec_keep_empty_segments),
        ("verbose", verbose),
        ("invoke_program_for_autocomplete", invoke_program_for_autocomplete),
    ];
    for (name, is_on) in options {
        if *is_on && arguments.call.words.len() == 1 {
            tell(name);
        }
        *is_on = (*is_on || arguments.has(&format!("--{name}"))) && !arguments.has(&format!("--no_{name}"));
    }
    Ok(0)
}

pub(super) fn umask(_: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if let Some(digits) = arguments.first().filter(|digits| !digits.is_empty()) {
        let bits = nix::libc::mode_t::from_str_radix(String::from_utf8_lossy(digits).trim(), 8);
        let bits = bits.map_err(|_| format!("expected an octal mask, found {}", quote(digits)))?;
        stat::umask(Mode::from_bits_truncate(bits & 0o777));
        return Ok(0);
    }
    let mask = stat::umask(Mode::empty());
    stat::umask(mask);
    let allowed = |(who, shift): (char, u8)| {
        let letters = [(4, 'r'), (2, 'w'), (1, 'x')].into_iter().filter(|(bit, _)| mask.bits() >> shift & bit == 0);
        let letters: String = letters.map(|(_, letter)| letter).collect();
        format!("{who}={}", if letters.is_empty() { "-" } else { &letters })
    };
    let shown = if arguments.has("-S") {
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
    let text = String::from_utf8_lossy(arguments.operands[0]);
    let language = if arguments.has("-p") { Language::Posix } else { Language::Serenity };
    print(&[parse(language, text).tree.to_string().trim_end().as_bytes()]).map(|()| 0)
}

pub(super) fn reset(shell: &mut Shell, _: Arguments<'_>) -> Outcome {
    const CLEAR_SCREEN: &str = "\x1b[3J\x1b[H\x1b[2J";
    shell.jobs.end_all();
    if std::io::stderr().is_terminal() {
        stderr::write(CLEAR_SCREEN);
    }
    Ok(0)
}

pub(super) fn set_active_prompt(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    shell.next_prompt = Some(String::from_utf8_lossy(arguments.operands[0]).into_owned());
    Ok(0)
}
