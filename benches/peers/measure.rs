//! Times commands beside one another.

use std::process::{Command, Stdio};
use std::time::Instant;

use crate::support::binary::{BINARY, Scratch};

/// The seconds that one run of a command takes.
#[derive(Clone, Copy)]
struct Cost {
    wall: f64,
    processor: f64,
}

fn command(scratch: &Scratch, words: &[&str]) -> Command {
    let mut command = scratch.command(if words[0] == "shlingo" { BINARY } else { words[0] });
    command.args(&words[1..]).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

fn children_seconds() -> f64 {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

fn measure(scratch: &Scratch, words: &[&str]) -> Cost {
    let mut command = command(scratch, words);
    let (before, started) = (children_seconds(), Instant::now());
    let status = command.status().unwrap_or_else(|error| panic!("{} is needed: {error}", words[0]));
    let wall = started.elapsed().as_secs_f64();
    assert!(matches!(status.code(), Some(0 | 1)), "{words:?} ended with {status}");
    Cost { wall, processor: children_seconds() - before }
}

/// Prints each command beside the first, and gives the median wall time of the first.
///
/// The commands take turns, and ratios are taken within a round, so that a slow spell of the machine falls on both sides.
pub fn compare(scratch: &Scratch, bytes: usize, rounds: usize, commands: &[&[&str]]) -> f64 {
    let rounds: Vec<Vec<_>> =
        (0..rounds).map(|_| commands.iter().map(|words| measure(scratch, words)).collect()).collect();
    let quartiles = |figure: &dyn Fn(&[Cost]) -> f64| {
        let mut figures: Vec<_> = rounds.iter().map(|round| figure(round)).collect();
        figures.sort_by(f64::total_cmp);
        [1, 2, 3].map(|quarter| figures[quarter * figures.len() / 4])
    };
    for (index, words) in commands.iter().enumerate() {
        let name: String = words.join(" ").chars().take(44).collect();
        let [_, time, _] = quartiles(&|round| round[index].wall);
        let speed = if bytes > 0 { format!("{:7.1} MB/s", bytes as f64 / 1e6 / time) } else { String::new() };
        let [low, wall, high] = quartiles(&|round| round[index].wall / round[0].wall);
        let [_, processor, _] = quartiles(&|round| round[index].processor / round[0].processor);
        println!(
            "  {name:<44} {:9.1} ms {speed}   wall {wall:6.2}× ({low:.2} to {high:.2})   CPU {processor:6.2}×",
            1e3 * time
        );
    }
    quartiles(&|round| round[0].wall)[1]
}

fn peak_memory(scratch: &Scratch, arguments: &[&str]) -> f64 {
    command(scratch, &[&["time", "-f", "%M", "-o", "peak", BINARY], arguments].concat())
        .status()
        .expect("GNU time is needed");
    let report = std::fs::read_to_string(scratch.path().join("peak")).unwrap();
    1024.0 * report.lines().last().unwrap().parse::<f64>().unwrap()
}

/// The second figure leaves out what a run on an empty file takes, which is mostly the program's own code.
pub fn print_memory(scratch: &Scratch, bytes: usize, arguments: &[&str]) {
    scratch.write("empty.sh", "");
    let (peak, fixed) = (peak_memory(scratch, arguments), peak_memory(scratch, &["check", "empty.sh"]));
    println!(
        "  peak memory of {}: {:.0} MB, {:.1} bytes a byte of {:.1} MB; {:.1} beyond the {:.0} MB of an empty file",
        arguments[0],
        peak / 1e6,
        peak / bytes as f64,
        bytes as f64 / 1e6,
        (peak - fixed) / bytes as f64,
        fixed / 1e6
    );
}
