//! The builtins that run other commands, or stop running.

use std::ffi::OsStr;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::time::Instant;

use super::names::{Meaning, meanings};
use super::{Arguments, Outcome, find, number, print};
use crate::SIZE_LIMIT;
use crate::interpreter::command::Call;
use crate::interpreter::process::{Jobs, cause, tell};
use crate::interpreter::value::{Value, quote};
use crate::interpreter::{Script, Shell, Stop};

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
    let (path, words) = arguments.operands.split_first().ok_or("expected a file")?;
    let mut bytes = Vec::new();
    let read = std::fs::File::open(OsStr::from_bytes(path))
        .and_then(|file| file.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| format!("cannot read {}: {}", quote(path), cause(&error)))?;
    if crate::source::Encoding::sniff_utf16(&bytes).is_some() {
        return Err(format!("{} is UTF-16; save it as UTF-8", quote(path)).into());
    }
    let outer = shell.variables.local(b"ARGV").cloned().filter(|_| !words.is_empty());
    if outer.is_some() {
        shell.variables.assign(b"ARGV", Value::texts(words));
    }
    let flow = shell.run_nested(&Script::from_bytes(String::from_utf8_lossy(path), bytes), arguments.call.place);
    if let Some(outer) = outer {
        shell.variables.assign(b"ARGV", outer);
    }
    flow.or_else(|stop| if stop == Stop::Return { Ok(()) } else { Err(stop) })?;
    Ok(shell.status)
}

/// It comes back only if the program cannot be run.
pub(super) fn exec(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let call = Call { is_final: true, ..arguments.as_call()? };
    Jobs::with_default_signals(shell.jobs.has_terminal(), || shell.run_program(call))?;
    Ok(shell.status)
}

/// Runs a builtin or a program, whatever alias or function has its name.
pub(super) fn command(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let call = arguments.as_call()?;
    if arguments.has(b'V') {
        return super::names::describe(shell, arguments);
    }
    if arguments.has(b'v') {
        return match meanings(shell, &call.words[0]).first() {
            Some(Meaning::Program(path)) => print(&[path]).map(|()| 0),
            Some(_) => print(&[&call.words[0]]).map(|()| 0),
            None => Ok(1),
        };
    }
    let script = std::rc::Rc::clone(&shell.script);
    shell.within(&script, call.place, |shell| match find(&call.words[0]) {
        Some(builtin) => shell.call_builtin(builtin, call),
        None => shell.run_program(call),
    })?;
    Ok(shell.status)
}

pub(super) fn not(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Ok(call) = arguments.as_call() else { return Ok(1) };
    Ok((shell.status_of(call)? == 0).into())
}

pub(super) fn time(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (call, mut times, mut status) = (arguments.as_call()?, Vec::new(), 0);
    for _ in 0..arguments.count(b'n')?.unwrap_or(1).max(1) {
        let started = Instant::now();
        status = shell.status_of(call)?;
        times.push(started.elapsed().as_secs_f64() * 1000.0);
    }
    times.sort_by(f64::total_cmp);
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
    Ok(arguments.optional()?.map(number::<i64>).transpose()?.map(|status| status as u8))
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
