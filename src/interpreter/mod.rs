//! An interpreter for the language of the SerenityOS Shell, over the common tree.
//!
//! It forks, so the process that runs it must have one thread. It writes to descriptors, as scripts redirect them.

mod builtins;
mod command;
mod control;
mod expand;
mod process;
mod prompt;
mod script;
mod statements;
mod value;
mod variables;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

pub(crate) use self::prompt::Prompt;
pub(crate) use self::script::Script;
use self::value::{Bytes, Value};
use crate::syntax::{Code, Diagnostic, Node, SlotId};

/// Why the statements of a block stop early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    /// An error has been shown, and fails its statement.
    Failed,
    /// A limit was passed or the user interrupted, which ends everything up to the outermost statement.
    Aborted,
    Break,
    Continue,
    Return,
    Exit,
}

type Flow<T = ()> = Result<T, Stop>;

#[derive(Clone)]
struct Function {
    script: Rc<Script>,
    declaration: SlotId,
}

/// What `setopt` sets.
#[derive(Clone, Copy, Default)]
struct Options {
    inline_exec_keep_empty_segments: bool,
    verbose: bool,
    invoke_program_for_autocomplete: bool,
}

pub(crate) struct Shell {
    /// The script that the nodes being run belong to.
    script: Rc<Script>,
    variables: variables::Variables,
    functions: HashMap<Bytes, Function>,
    aliases: BTreeMap<Bytes, Bytes>,
    /// The aliases whose values are running, and which therefore do not apply.
    active_aliases: Vec<Bytes>,
    options: Options,
    directories: builtins::Directories,
    jobs: process::Jobs,
    history: prompt::History,
    /// What `shell_set_active_prompt` asked for.
    next_prompt: Option<String>,
    /// `$?`
    status: u8,
    /// `$$`, which a subshell keeps.
    process_id: u32,
    /// How many times the status has been set, which tells whether a block ran any command.
    commands_run: u64,
    /// How many functions, aliases and sourced files are running.
    depth: usize,
    /// Whether `exit` was run.
    has_exited: bool,
}

impl Shell {
    /// `name` becomes `$0`.
    pub(crate) fn new(name: Bytes, arguments: Vec<Bytes>) -> Self {
        process::restore_sigpipe();
        let mut shell = Self {
            script: Script::new("", String::new(), crate::source::Encoding::Utf8),
            variables: variables::Variables::from_environment(),
            functions: HashMap::new(),
            aliases: BTreeMap::new(),
            active_aliases: Vec::new(),
            options: Options::default(),
            directories: builtins::Directories::default(),
            jobs: process::Jobs::default(),
            history: prompt::History::default(),
            next_prompt: None,
            status: 0,
            process_id: std::process::id(),
            commands_run: 0,
            depth: 0,
            has_exited: false,
        };
        shell.variables.declare(b"0", Value::text(name));
        shell.variables.declare(b"ARGV", Value::texts(arguments));
        shell.settle_working_directory();
        shell
    }

    /// Runs the system's start-up file and then the user's, where they exist.
    pub(crate) fn run_startup_files(&mut self) {
        let own = std::env::home_dir().map(|home| home.join(".shellrc"));
        for path in [PathBuf::from("/etc/shellrc")].into_iter().chain(own) {
            match Script::read(&path) {
                Ok(script) => _ = self.run_text(script),
                Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
                Err(error) => process::tell(&format!("shlingo: {}: {}", path.display(), process::cause(&error))),
            }
        }
    }

    /// Runs a command line unless the shell has exited, and gives the status of the last command.
    pub(crate) fn run_text(&mut self, script: Rc<Script>) -> u8 {
        if self.has_exited {
            return self.status;
        }
        if !script.show_errors() {
            self.set_status(1);
            return 1;
        }
        self.script = Rc::clone(&script);
        for statement in crate::view::parts(script.tree.root()) {
            match self.run_statement(statement) {
                Err(Stop::Exit) => self.has_exited = true,
                Err(Stop::Aborted) if !process::was_interrupted() => continue,
                Err(_) => {}
                Ok(()) => continue,
            }
            break;
        }
        self.status
    }

    /// Runs a file. As in the real Shell, it ends with 0 or 1 unless it calls `exit`.
    pub(crate) fn run_file(&mut self, script: Rc<Script>) -> u8 {
        let status = self.run_text(script);
        if self.has_exited { status } else { status.min(1) }
    }

    fn set_status(&mut self, status: u8) {
        self.status = status;
        self.commands_run += 1;
    }

    /// Shows an error at `place`, which fails the statement.
    fn fail(&self, place: Node<'_>, message: impl Into<String>) -> Stop {
        self.script.show(&Diagnostic::new(Code::RunFailed, place.range(), message));
        Stop::Failed
    }
}
