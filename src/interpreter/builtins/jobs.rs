//! The builtins for jobs. A job is `%NUMBER`, `%?TEXT`, `%TEXT`, or the number of one of its processes.

use std::time::Duration;

use nix::sys::signal::Signal;
use nix::sys::wait::WaitPidFlag;
use nix::unistd::Pid;

use super::{Arguments, Fault, Outcome, number, print};
use crate::interpreter::command::Call;
use crate::interpreter::process::{tell, was_interrupted};
use crate::interpreter::value::{parse, quote};
use crate::interpreter::{Shell, Stop};
use crate::order::Order;

/// The place in the table of the job that `name` means, or of the latest.
fn find(shell: &Shell, name: Option<&[u8]>) -> Outcome<usize> {
    let text = name.map(String::from_utf8_lossy);
    let found =
        shell.jobs.table.iter().rposition(|job| match text.as_deref().map(|text| (text, text.strip_prefix('%'))) {
            None | Some((_, Some("" | "%" | "+"))) => true,
            Some((_, Some(rest))) => match (rest.parse::<usize>(), rest.strip_prefix('?')) {
                (Ok(number), _) => job.number == number,
                (_, Some(part)) => job.text.contains(part),
                _ => job.text.starts_with(rest),
            },
            Some((digits, None)) => job.process_ids().any(|id| id.to_string() == digits),
        });
    found.ok_or_else(|| {
        name.map_or("there is no job".to_owned(), |name| format!("there is no job {}", quote(name))).into()
    })
}

/// The numbers of the jobs that the operands name. A number that names none is told of and passed over.
fn find_all(shell: &Shell, arguments: &Arguments<'_>) -> Outcome<Vec<usize>> {
    let mut numbers = Vec::new();
    for &name in &arguments.operands {
        match find(shell, Some(name)) {
            Ok(index) => numbers.push(shell.jobs.table[index].number),
            Err(Fault::Message(message)) if parse::<u32>(name.strip_prefix(b"%").unwrap_or(name)).is_some() => {
                arguments.complain(shell, &message)
            }
            Err(fault) => return Err(fault),
        }
    }
    Ok(numbers)
}

pub(super) fn jobs(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut listed: Vec<_> =
        shell.jobs.inherited.iter().chain(&shell.jobs.table).filter(|job| !job.has_ended()).collect();
    listed.order_by(|job| job.number);
    for job in listed {
        let Some(process) = job.process_ids().next() else { continue };
        let line = match (arguments.has("-l"), arguments.has("-p")) {
            (true, _) => job.describe_with(&format!("{process} {} ", job.process_group())),
            (_, true) => job.describe_with(&format!("{process} ")),
            _ => job.describe(),
        };
        print(&[line.as_bytes()])?;
    }
    Ok(0)
}

pub(super) fn fg(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let job = shell.jobs.table.remove(find(shell, arguments.first())?);
    tell(&job.text);
    Ok(shell.jobs.wait_in_foreground(job))
}

pub(super) fn bg(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let index = find(shell, arguments.first())?;
    shell.jobs.table[index].resume();
    tell(&shell.jobs.table[index].describe());
    Ok(0)
}

pub(super) fn disown(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let numbers = match arguments.operands[..] {
        [] => vec![shell.jobs.table[find(shell, None)?].number],
        _ => find_all(shell, &arguments)?,
    };
    shell.jobs.disown(&numbers);
    Ok(numbers.is_empty().into())
}

/// With no job named, it waits for all that run. It succeeds whatever they give.
pub(super) fn wait(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let numbers = find_all(shell, &arguments)?;
    let is_awaited = |number: usize| arguments.operands.is_empty() || numbers.contains(&number);
    for job in shell.jobs.table.iter_mut().filter(|job| is_awaited(job.number)) {
        job.update(WaitPidFlag::WUNTRACED);
        if was_interrupted() {
            return Err(Stop::Aborted.into());
        }
    }
    shell.jobs.table.retain(|job| !job.has_ended() || !is_awaited(job.number));
    Ok(0)
}

pub(super) fn kill(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (name, targets) = match &arguments.operands[..] {
        [b"-l"] => {
            return Signal::iterator().try_for_each(|signal| print(&[&signal.as_str().as_bytes()[3..]])).map(|()| 0);
        }
        [b"-s", name, targets @ ..] => (*name, targets),
        [option @ [b'-', name @ ..], targets @ ..] if *option != b"--" => (name, targets),
        targets => (&b"TERM"[..], targets),
    };
    let spelled = format!("SIG{}", String::from_utf8_lossy(name).to_uppercase().trim_start_matches("SIG"));
    let signal = match parse::<i32>(name) {
        Some(0) => Ok(None),
        Some(number) => Signal::try_from(number).map(Some),
        None => spelled.parse().map(Some),
    };
    let signal = signal.map_err(|_| format!("there is no signal {}", quote(name)))?;
    if targets.is_empty() {
        return Err("expected a job or a process".into());
    }
    for &target in targets.iter().filter(|target| **target != b"--") {
        let sent = if target.starts_with(b"%") {
            let index = find(shell, Some(target))?;
            let job = &mut shell.jobs.table[index];
            // A stopped job would not see that it is meant to end.
            job.signal(signal).map(|()| {
                if matches!(signal, Some(Signal::SIGTERM | Signal::SIGHUP)) {
                    job.resume()
                }
            })
        } else {
            nix::sys::signal::kill(Pid::from_raw(number(target)?), signal)
        };
        sent.map_err(|error| format!("cannot signal {}: {}", quote(target), error.desc()))?;
    }
    Ok(0)
}

pub(super) fn in_parallel(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    const PAUSE: Duration = Duration::from_millis(2);
    let call = Call { is_final: true, ..arguments.as_call() };
    let processors = || Ok(std::thread::available_parallelism().map_or(1, usize::from));
    let most = arguments.value("-j").map_or_else(processors, number)?.max(1);
    while shell.jobs.table.iter().filter(|job| job.is_running()).count() >= most {
        if was_interrupted() {
            return Err(Stop::Aborted.into());
        }
        std::thread::sleep(PAUSE);
        shell.jobs.reap();
    }
    shell.run_job(call.place, 1, true, |_| false, |shell, _| shell.call(call))?;
    Ok(0)
}
