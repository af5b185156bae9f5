//! The builtins for the working directory.

use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use super::{Arguments, Outcome, number, print};
use crate::interpreter::Shell;
use crate::interpreter::expand::matching_paths;
use crate::interpreter::process::cause;
use crate::interpreter::value::{Bytes, quote};

/// How many directories `cdh` offers.
const MOST_VISITED: usize = 8;

#[derive(Default)]
pub(in crate::interpreter) struct Directories {
    pub(in crate::interpreter) current: Bytes,
    /// Those that `pushd` left, the latest last.
    stack: Vec<Bytes>,
    /// Those that `cd` has entered, the latest last.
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
        self.variables.environment.insert(b"OLDPWD".to_vec(), self.directories.current.clone());
        self.settle_working_directory();
        Ok(0)
    }

    /// Enters `path`, and notes it for `cdh`.
    fn visit(&mut self, path: &[u8]) -> Outcome {
        self.change_directory(path)?;
        let Directories { current, visited, .. } = &mut self.directories;
        if visited.last() != Some(current) {
            visited.drain(..visited.len().saturating_sub(MOST_VISITED - 1));
            visited.push(current.clone());
        }
        Ok(0)
    }
}

pub(super) fn cd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let path = match arguments.first() {
        None | Some(b"") => shell.variables.string(b"HOME").ok_or("`HOME` is not set")?,
        Some(b"-") => shell.variables.string(b"OLDPWD").ok_or("there is no earlier directory")?,
        Some(path) => path.to_vec(),
    };
    shell.visit(&path)
}

pub(super) fn cdh(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut numbered = shell.directories.visited.iter().rev().zip(1usize..);
    let Some(wanted) = arguments.first().map(number::<usize>).transpose()? else {
        return numbered.try_for_each(|(path, index)| print(&[format!("{index}: ").as_bytes(), path])).map(|()| 0);
    };
    let (path, _) =
        numbered.find(|&(_, index)| index == wanted).ok_or_else(|| format!("there is no entry {wanted}"))?;
    shell.visit(&path.clone())
}

pub(super) fn pwd(shell: &mut Shell, _: Arguments<'_>) -> Outcome {
    print(&[&shell.directories.current]).map(|()| 0)
}

pub(super) fn dirs(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let Directories { current, stack, .. } = &mut shell.directories;
    if (arguments.has("-v") || arguments.has("-p")) && !arguments.operands.is_empty() {
        return Err("`-p` and `-v` take no folders".into());
    }
    if arguments.has("-c") {
        stack.clear();
    }
    stack.extend(arguments.operands.iter().map(|path| path.to_vec()));
    let all: Vec<&[u8]> = std::iter::once(&*current).chain(&*stack).map(Vec::as_slice).collect();
    if arguments.has("-v") {
        all.iter().enumerate().try_for_each(|(index, path)| print(&[format!("{index} ").as_bytes(), path]))?;
    } else if arguments.has("-p") {
        print(&[&all.join(&b'\n')])?;
    } else if !arguments.has("-c") && arguments.operands.is_empty() {
        print(&[&all.join(&b' ')])?;
    }
    Ok(0)
}

pub(super) fn pushd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let left = shell.directories.current.clone();
    match arguments.operands[..] {
        [] => {
            let oldest = shell.directories.stack.first().ok_or("the directory stack is empty")?.clone();
            shell.change_directory(&oldest)?;
            shell.directories.stack[0] = left;
        }
        [path] => {
            shell.change_directory(path)?;
            shell.directories.stack.push(left);
        }
        [b"-n" | b"--no-switch", path] | [path, b"-n" | b"--no-switch"] => {
            let folder = std::fs::canonicalize(OsStr::from_bytes(path)).ok().filter(|folder| folder.is_dir());
            let folder = folder.ok_or_else(|| format!("there is no folder {}", quote(path)))?;
            shell.directories.stack.push(folder.into_os_string().into_vec());
        }
        [.., extra] => return Err(format!("{} is one operand too many", quote(extra)).into()),
    }
    Ok(0)
}

pub(super) fn popd(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let path = shell.directories.stack.pop().ok_or("the directory stack is empty")?;
    if arguments.has("-n") { Ok(0) } else { shell.change_directory(&path) }
}

pub(super) fn glob(_: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    arguments.operands.into_iter().flat_map(matching_paths).try_for_each(|path| print(&[&path])).map(|()| 0)
}
