//! The builtins for the working directory.

use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use super::{Arguments, Outcome, number, print};
use crate::interpreter::Shell;
use crate::interpreter::expand::matching_paths;
use crate::interpreter::process::cause;
use crate::interpreter::value::{Bytes, quote};

/// How many earlier directories `cdh` offers.
const MOST_VISITED: usize = 8;

#[derive(Default)]
pub(in crate::interpreter) struct Directories {
    pub(in crate::interpreter) current: Bytes,
    /// Those that `pushd` left, the latest last.
    stack: Vec<Bytes>,
    /// Those that the shell was in before, the latest last.
    visited: Vec<Bytes>,
}

impl Shell {
    pub(in crate::interpreter) fn settle_working_directory(&mut self) {
        if let Ok(current) = std::env::current_dir() {
            self.directories.current = current.into_os_string().into_vec();
            self.variables.environment.insert(b"PWD".to_vec(), self.directories.current.clone());
        }
    }

    fn change_directory(&mut self, path: &[u8]) -> Outcome {
        std::env::set_current_dir(OsStr::from_bytes(path))
            .map_err(|error| format!("cannot enter {}: {}", quote(path), cause(&error)))?;
        let (left, visited) = (self.directories.current.clone(), &mut self.directories.visited);
        visited.retain(|earlier| *earlier != left);
        visited.drain(..visited.len().saturating_sub(MOST_VISITED - 1));
        visited.push(left.clone());
        self.variables.environment.insert(b"OLDPWD".to_vec(), left);
        self.settle_working_directory();
        Ok(0)
    }
}

pub(super) fn cd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let path = match arguments.optional()? {
        None => shell.variables.string(b"HOME").ok_or("`HOME` is not set")?,
        Some(b"-") => shell.variables.string(b"OLDPWD").ok_or("there is no earlier directory")?,
        Some(path) => path.to_vec(),
    };
    shell.change_directory(&path)
}

pub(super) fn cdh(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut numbered = shell.directories.visited.iter().rev().zip(1usize..);
    let Some(wanted) = arguments.optional()?.map(number::<usize>).transpose()? else {
        let lines: Vec<_> = numbered.collect();
        return lines
            .iter()
            .rev()
            .try_for_each(|(path, index)| print(&[format!("{index}: ").as_bytes(), path]))
            .map(|()| 0);
    };
    let (path, _) = numbered
        .find(|&(_, index)| index == wanted)
        .ok_or_else(|| format!("there is no earlier directory {wanted}"))?;
    shell.change_directory(&path.clone())
}

pub(super) fn pwd(shell: &mut Shell, _: Arguments<'_>) -> Outcome {
    print(&[&shell.directories.current]).map(|()| 0)
}

pub(super) fn dirs(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Directories { current, stack, .. } = &mut shell.directories;
    if arguments.has(b'c') {
        stack.clear();
    }
    stack.extend_from_slice(arguments.operands);
    let all: Vec<&[u8]> = std::iter::once(&*current).chain(stack.iter().rev()).map(Vec::as_slice).collect();
    match (arguments.has(b'v'), arguments.has(b'p')) {
        (true, _) => {
            all.iter().enumerate().try_for_each(|(index, path)| print(&[format!("{index} ").as_bytes(), path]))?
        }
        (_, true) => print(&[&all.join(&b'\n')])?,
        _ if arguments.has(b'c') || !arguments.operands.is_empty() => {}
        _ => print(&[&all.join(&b' ')])?,
    }
    Ok(0)
}

/// With no folder, it swaps the current one with the top of the stack.
pub(super) fn pushd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let (left, operand) = (shell.directories.current.clone(), arguments.optional()?);
    let path =
        operand.or(shell.directories.stack.last().map(Vec::as_slice)).ok_or("the directory stack is empty")?.to_vec();
    if !arguments.has(b'n') {
        shell.change_directory(&path)?;
    }
    shell.directories.stack.pop_if(|_| operand.is_none());
    shell.directories.stack.push(if arguments.has(b'n') { path } else { left });
    Ok(0)
}

pub(super) fn popd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let path = shell.directories.stack.pop().ok_or("the directory stack is empty")?;
    if arguments.has(b'n') { Ok(0) } else { shell.change_directory(&path) }
}

pub(super) fn glob(_: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    arguments.operands.iter().flat_map(|mask| matching_paths(mask)).try_for_each(|path| print(&[&path])).map(|()| 0)
}
