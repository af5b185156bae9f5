//! The builtins that run other commands, or stop running.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::time::Instant;

use super::{Arguments, Outcome, find, meanings, number};
use crate::interpreter::command::Call;
use crate::interpreter::process::{Jobs, cause, system_folders, tell};
use crate::interpreter::value::{Value, quote};
use crate::interpreter::{Script, Shell, Stop};
use crate::order::Order;

/// What `source` gives if the file cannot be run, or ends in failure.
const SOURCE_FAILED: u8 = 126;

impl Shell {
    /// The status of `call`, for a builtin that has more to do even if it fails.
    fn status_of(&mut self, call: Call<'_>) -> Outcome {
        let script = std::rc::Rc::clone(&self.script);
        match self.within(&script, call.place, |shell| shell.call(call)) {
            Err(Stop::Failed) => Ok(1),
            flow => Ok(flow.map(|()| self.status)?),
        }
    }
}

pub(super) fn source(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (path, words) = (arguments.operands[0], &arguments.operands[1..]);
    let script = match Script::read(Path::new(OsStr::from_bytes(path))) {
        Ok(script) => script,
        Err(error) => {
            arguments.complain(shell, &format!("cannot read {}: {}", quote(path), cause(&error)));
            return Ok(SOURCE_FAILED);
        }
    };
    let mut bindings = vec![(&b"0"[..], Value::text(path))];
    bindings.extend((!words.is_empty()).then(|| (&b"ARGV"[..], Value::texts(words))));
    let outer: Vec<_> =
        bindings.into_iter().map(|(name, value)| (name, shell.variables.replace(name, value))).collect();
    let flow = shell.run_nested(&script, arguments.call.place);
    for (name, value) in outer {
        value.into_iter().for_each(|value| shell.variables.assign(name, value));
    }
    match flow {
        Ok(()) | Err(Stop::Return) if shell.status == 0 => Ok(0),
        Ok(()) | Err(Stop::Return | Stop::Failed) => Ok(SOURCE_FAILED),
        Err(stop) => Err(stop.into()),
    }
}

/// If the program cannot be run, a script ends. A prompt stays, so that a slip does not close the terminal.
pub(super) fn exec(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let call = Call { is_final: true, ..arguments.as_call() };
    Jobs::with_default_signals(shell.jobs.has_terminal(), || shell.run_program(call))?;
    if shell.jobs.has_terminal() { Ok(shell.status) } else { Err(Stop::Exit.into()) }
}

/// Runs a builtin or a program, whatever alias or function has its name.
pub(super) fn command(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let folders = if arguments.has("-p") { system_folders() } else { shell.program_folders() };
    if arguments.has("-v") || arguments.has("-V") {
        return meanings::identify(shell, &arguments, &folders);
    }
    let (call, script) = (arguments.as_call(), std::rc::Rc::clone(&shell.script));
    shell.within(&script, call.place, |shell| match find(&call.words[0]) {
        Some(builtin) => shell.call_builtin(builtin, call),
        None => shell.run_program_from(folders, call),
    })?;
    Ok(shell.status)
}

pub(super) fn not(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    Ok((shell.status_of(arguments.as_call())? == 0).into())
}

pub(super) fn time(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (call, mut times, mut status) = (arguments.as_call(), Vec::new(), 0);
    let count: i32 = arguments.value("-n").map_or(Ok(1), number)?;
    if count < 1 {
        return Err(format!("cannot run a command {count} times").into());
    }
    for _ in 0..count {
        let started = Instant::now();
        status = shell.status_of(call)?;
        times.push(started.elapsed().as_secs_f64() * 1000.0);
    }
    times.order_with(f64::total_cmp);
    let mean = times.iter().sum::<f64>() / times.len() as f64;
    tell(&match times[..] {
        [least, .., most] => {
            format!("Time: {mean:.1} ms on average, from {least:.1} to {most:.1} ms in {} runs", times.len())
        }
        _ => format!("Time: {mean:.0} ms"),
    });
    Ok(status)
}

/// Only the low eight bits of a status count.
fn status(arguments: &Arguments<'_>) -> Outcome<Option<u8>> {
    Ok(arguments.first().map(number::<i64>).transpose()?.map(|status| status as u8))
}

pub(super) fn exit(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    shell.set_status(status(&arguments)?.unwrap_or(0));
    Err(Stop::Exit.into())
}

pub(super) fn leave(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    if shell.depth == 0 {
        return Err("no function or sourced file is running".into());
    }
    shell.set_status(status(&arguments)?.unwrap_or(shell.status));
    Err(Stop::Return.into())
}
