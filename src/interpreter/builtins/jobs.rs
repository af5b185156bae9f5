//! The builtins for jobs. A job is `%NUMBER`, `%?TEXT`, `%TEXT`, or the number of one of its processes.

use std::time::Duration;

use nix::sys::signal::Signal;
use nix::sys::wait::WaitPidFlag;
use nix::unistd::Pid;

use super::{Arguments, Outcome, number, print};
use crate::interpreter::command::Call;
use crate::interpreter::process::{tell, was_interrupted};
use crate::interpreter::value::{parse, quote};
use crate::interpreter::{Shell, Stop};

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

pub(super) fn jobs(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut listed: Vec<_> =
        shell.jobs.inherited.iter().chain(&shell.jobs.table).filter(|job| !job.has_ended()).collect();
    listed.sort_by_key(|job| job.number);
    for job in listed {
        let ids = job.process_ids().map(|id| id.to_string()).collect::<Vec<_>>().join(" ");
        let line = match (arguments.has(b'p'), arguments.has(b'l')) {
            (true, _) => ids,
            (_, true) => format!("{} ({ids})", job.describe()),
            _ => job.describe(),
        };
        print(&[line.as_bytes()])?;
    }
    Ok(0)
}

pub(super) fn fg(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let job = shell.jobs.table.remove(find(shell, arguments.optional()?)?);
    tell(&job.text);
    Ok(shell.jobs.wait_in_foreground(job))
}

pub(super) fn bg(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let index = find(shell, arguments.optional()?)?;
    shell.jobs.table[index].resume();
    tell(&shell.jobs.table[index].describe());
    Ok(0)
}

pub(super) fn disown(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    for name in
        arguments.operands.iter().map(|name| Some(&name[..])).chain(arguments.operands.is_empty().then_some(None))
    {
        let index = find(shell, name)?;
        shell.jobs.disown(index);
    }
    Ok(0)
}

/// With no job named, it waits for all that run, and succeeds.
pub(super) fn wait(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let named = arguments.operands.iter().map(|name| find(shell, Some(name))).collect::<Outcome<Vec<_>>>()?;
    let mut awaited = Vec::new();
    for index in if named.is_empty() { (0..shell.jobs.table.len()).collect() } else { named } {
        let job = &mut shell.jobs.table[index];
        job.update(WaitPidFlag::WUNTRACED);
        if was_interrupted() {
            return Err(Stop::Aborted.into());
        }
        awaited.push((job.number, job.status()));
    }
    shell.jobs.table.retain(|job| !job.has_ended() || awaited.iter().all(|&(number, _)| number != job.number));
    Ok(awaited.last().filter(|_| !arguments.operands.is_empty()).map_or(0, |&(_, status)| status))
}

pub(super) fn kill(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (name, targets) = match arguments.operands {
        [option] if option == b"-l" => {
            return Signal::iterator().try_for_each(|signal| print(&[&signal.as_str().as_bytes()[3..]])).map(|()| 0);
        }
        [option, name, targets @ ..] if option == b"-s" => (&name[..], targets),
        [option, targets @ ..] if option.starts_with(b"-") && option != b"--" => (&option[1..], targets),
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
    for target in targets.iter().filter(|target| *target != b"--") {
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
    let call = Call { is_final: true, ..arguments.as_call()? };
    let most =
        arguments.count(b'j')?.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)).max(1);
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
