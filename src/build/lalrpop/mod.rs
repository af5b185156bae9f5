//! Runs LALRPOP on the command grammars, and reads its tables.
//!
//! LALRPOP prints its errors itself, with the lines of the joined grammar. So it runs in a child process, whose output
//! can be led back to the files that the user edits.

pub mod fits;
mod output;
mod tables;

use std::path::Path;
use std::process::{Command, Output};
use std::{env, thread};

pub use tables::{Production, Tables};

use crate::Outcome;
use crate::grammar_files::Member;
use crate::grammar_files::piece::Joined;
use crate::out::Out;

const CHILD_FLAG: &str = "--lalrpop";

/// If this process is such a child, compiles the grammar that it was given.
pub fn serve_parent() -> Option<Outcome<()>> {
    let path = env::args_os().skip_while(|argument| argument != CHILD_FLAG).nth(1)?;
    let mut configuration = lalrpop::Configuration::new();
    configuration.force_build(true).never_use_colors().set_out_dir(Path::new(&path).parent()?);
    Some(configuration.process_file(&path).map_err(|error| error.to_string()))
}

pub fn output_name(stem: &str) -> String {
    format!("{stem}_joined.rs")
}

/// Compiles the grammars that have changed, side by side.
pub fn compile_all<'m>(members: impl Iterator<Item = &'m Member>, out: &Out) -> Outcome<()> {
    let joined =
        members.filter(|member| !member.commands.rules.is_empty()).map(|member| (&member.stem, member.commands.join()));
    let stamp = |stem: &str| format!("{stem}_joined.stamp");
    let changed: Vec<_> = joined.filter(|(stem, joined)| !out.holds(&stamp(stem), &joined.text)).collect();
    let mut paths = Vec::new();
    for (stem, joined) in &changed {
        out.write(&stamp(stem), "")?;
        out.write(&format!("{stem}_joined.lalrpop"), &joined.text)?;
        paths.push(out.path(&format!("{stem}_joined.lalrpop")));
    }
    let outputs: Vec<_> = thread::scope(|scope| {
        let children: Vec<_> = paths.iter().map(|path| scope.spawn(|| run_child(path))).collect();
        children.into_iter().map(|child| child.join().unwrap_or_else(|_| Err("a thread failed".to_owned()))).collect()
    });
    for (((stem, joined), path), output) in changed.iter().zip(&paths).zip(outputs) {
        let output = output?;
        if !output.status.success() {
            let told = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            return Err(format!("{}the command grammar `{stem}` does not compile", relocate(&told, path, joined)));
        }
        out.write(&stamp(stem), &joined.text)?;
    }
    Ok(())
}

fn run_child(path: &Path) -> Outcome<Output> {
    let output = env::current_exe().and_then(|program| Command::new(program).arg(CHILD_FLAG).arg(path).output());
    output.map_err(|error| format!("LALRPOP cannot be started: {error}"))
}

/// Rewrites each `PATH:LINE:COLUMN: LINE:COLUMN` to the place that it came from.
fn relocate(told: &str, path: &Path, joined: &Joined) -> String {
    let prefix = format!("{}:", path.display());
    let relocated = |line: &str| {
        let mut fields = line.strip_prefix(&prefix)?.splitn(3, ':');
        let (number, column) = (fields.next()?.parse::<usize>().ok()?, fields.next()?.parse::<usize>().ok()?);
        let message =
            fields.next()?.trim_start_matches(|next: char| next.is_ascii_digit() || matches!(next, ' ' | ':'));
        let start: usize = joined.text.split_inclusive('\n').take(number - 1).map(str::len).sum();
        let origin = joined.origin(joined.text.floor_char_boundary(start + column - 1))?;
        Some(format!("{}:{}:{column}: {message}", origin.file.path, origin.line()))
    };
    let lines = told.lines().filter(|line| !line.starts_with("processing file"));
    lines.map(|line| relocated(line).unwrap_or_else(|| line.to_owned()) + "\n").collect()
}

pub fn tables(member: &Member, out: &Out) -> Outcome<Tables> {
    let stem = &member.stem;
    output::read(&out.read(&output_name(stem))?).map_err(|cause| {
        format!("grammars/{stem}.lalrpop:1: src/build/lalrpop/output.rs cannot read what LALRPOP made of this: {cause}")
    })
}
