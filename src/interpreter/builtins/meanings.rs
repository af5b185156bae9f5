//! The builtins that tell what a name means as a command.

use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;

use super::{Arguments, Outcome, find, print};
use crate::interpreter::process::tell;
use crate::interpreter::value::{Bytes, listed};
use crate::interpreter::{Function, Shell};
use crate::syntax::{Kind, Node, view};

/// What `where` and `command -v` know. As in the real Shell, they know no function and no name with a slash.
enum Meaning<'s> {
    Alias(&'s [u8]),
    Builtin,
    Program(PathBuf),
}

/// What `name` can mean, the one that it does mean first.
fn meanings<'s>(shell: &'s Shell, name: &[u8], folders: Vec<PathBuf>) -> Vec<Meaning<'s>> {
    let inner = [shell.aliases.get(name).map(|text| Meaning::Alias(text)), find(name).map(|_| Meaning::Builtin)];
    let programs = crate::interpreter::process::programs_in(folders, name).filter(|_| !name.contains(&b'/'));
    inner.into_iter().flatten().chain(programs.map(Meaning::Program)).collect()
}

impl Meaning<'_> {
    fn print(&self, name: &[u8]) -> Outcome<()> {
        match self {
            Self::Alias(text) => print(&[name, b": aliased to ", text]),
            Self::Builtin => print(&[name, b": shell built-in command"]),
            Self::Program(path) => print(&[path.as_os_str().as_bytes()]),
        }
    }
}

fn tell_not_found(name: &[u8]) {
    tell(&format!("{} not found", String::from_utf8_lossy(name)));
}

impl Function {
    /// The declaration as `type` and `set` print it, with the body on lines of its own.
    pub(super) fn listing(&self, name: &[u8]) -> Bytes {
        let node = Node::stored(&self.script.tree, self.declaration);
        let parameters = view::Function::cast(node).into_iter().flat_map(view::Function::parameters);
        let parameters: Vec<_> = parameters.map(|parameter| view::joined(parameter.text())).collect();
        let opener = node.children_of(Kind::Operator).find(|operator| operator.text() == "{");
        let inside = opener.map_or("", |opener| &self.script.tree.text()[opener.range().end..node.range().end - 1]);
        let body = inside.trim_matches([' ', '\t']).trim_matches('\n');
        [name, &self.script.bytes(&format!("({}) {{\n{body}\n}}", parameters.join(" ")))].concat()
    }
}

/// `type`
pub(super) fn describe(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut status = 0;
    for &name in &arguments.operands {
        if let Some(text) = shell.aliases.get(name) {
            print(&[&listed(name), b" is aliased to `", &listed(text), b"`"])?;
        } else if find(name).is_some() {
            print(&[name, b" is a shell builtin"])?;
        } else if let Some(function) = shell.functions.get(name) {
            print(&[name, b" is a function"])?;
            if !arguments.has("-f") {
                print(&[&function.listing(name)])?;
            }
        } else if let Some(path) = shell.programs_named(name).next() {
            print(&[name, b" is ", &listed(path.as_os_str().as_bytes())])?;
        } else {
            print(&[b"type: ", name, b" not found"])?;
            status = 1;
        }
    }
    Ok(status)
}

/// `where`
pub(super) fn locate(shell: &mut Shell, arguments: Arguments<'_>) -> Outcome {
    let mut status = 1;
    for &name in &arguments.operands {
        let mut found = meanings(shell, name, shell.program_folders());
        found.retain(|meaning| matches!(meaning, Meaning::Program(_)) || !arguments.has("-p"));
        if found.is_empty() {
            tell_not_found(name);
        }
        for meaning in found {
            match meaning {
                Meaning::Alias(_) if arguments.has("-w") => print(&[name, b": alias"]),
                Meaning::Builtin if arguments.has("-w") => print(&[name, b": builtin"]),
                Meaning::Program(_) if arguments.has("-w") => print(&[name, b": command"]),
                Meaning::Program(path) if arguments.has("-s") => {
                    Meaning::Program(path.canonicalize().unwrap_or(path)).print(name)
                }
                _ => meaning.print(name),
            }?;
            status = 0;
        }
    }
    Ok(status)
}

/// `command -v` and `command -V`
pub(super) fn identify(shell: &Shell, arguments: &Arguments<'_>, folders: &[PathBuf]) -> Outcome {
    let (is_verbose, mut status) = (arguments.has("-V"), 0);
    for &name in &arguments.operands {
        match meanings(shell, name, folders.to_vec()).first() {
            Some(Meaning::Alias(text)) if !is_verbose => print(&[text])?,
            Some(Meaning::Builtin) if !is_verbose => print(&[name])?,
            Some(meaning) => meaning.print(name)?,
            None => {
                is_verbose.then(|| tell_not_found(name));
                status = 1;
            }
        }
    }
    Ok(status)
}
