//! Finding and starting programs.

use std::ffi::OsStr;
use std::io::{self, ErrorKind, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use nix::unistd::{AccessFlags, Pid, access};

use super::{Job, cause};
use crate::Language;
use crate::interpreter::command::Call;
use crate::interpreter::value::quote;
use crate::interpreter::{Flow, Shell};

const NOT_EXECUTABLE: u8 = 126;
const NOT_FOUND: u8 = 127;

/// Where programs are looked for with `command -p`, or when `PATH` is not set.
pub(in crate::interpreter) fn system_folders() -> Vec<PathBuf> {
    ["/usr/local/bin", "/usr/bin", "/bin"].map(PathBuf::from).into()
}

/// The programs that `name` can mean, in the order of `folders`. A name with a slash is a path.
pub(in crate::interpreter) fn programs_in(folders: Vec<PathBuf>, name: &[u8]) -> impl Iterator<Item = PathBuf> {
    let folders = if name.contains(&b'/') { vec![PathBuf::new()] } else { folders };
    let paths = folders.into_iter().map(|folder| folder.join(OsStr::from_bytes(name)));
    paths.filter(|path| access(path, AccessFlags::X_OK).is_ok() && path.is_file())
}

impl Shell {
    /// The folders of `PATH`. An empty entry is the current one.
    pub(in crate::interpreter) fn program_folders(&self) -> Vec<PathBuf> {
        let Some(path) = self.variables.string(b"PATH") else { return system_folders() };
        let folders = std::env::split_paths(OsStr::from_bytes(&path));
        folders.map(|folder| if folder.as_os_str().is_empty() { ".".into() } else { folder }).collect()
    }

    pub(in crate::interpreter) fn programs_named(&self, name: &[u8]) -> impl Iterator<Item = PathBuf> {
        programs_in(self.program_folders(), name)
    }

    pub(in crate::interpreter) fn run_program(&mut self, call: Call<'_>) -> Flow {
        self.run_program_from(self.program_folders(), call)
    }

    pub(in crate::interpreter) fn run_program_from(&mut self, folders: Vec<PathBuf>, call: Call<'_>) -> Flow {
        let name = &call.words[0];
        let Some(path) =
            programs_in(folders, name).next().or_else(|| name.contains(&b'/').then(|| OsStr::from_bytes(name).into()))
        else {
            self.fail(call.place, format!("there is no command {}", quote(name)));
            self.set_status(NOT_FOUND);
            return Ok(());
        };
        if self.jobs.has_terminal() && !call.is_final {
            // The child must take the terminal before the program reads from it.
            let start = |shell: &mut Self, _| shell.start_program(&path, Call { is_final: true, ..call });
            return self.run_job(call.place, 1, false, |_| false, start);
        }
        self.start_program(&path, call)
    }

    fn start_program(&mut self, path: &Path, call: Call<'_>) -> Flow {
        let name = &call.words[0];
        let start = |command: &mut Command| {
            command
                .args(call.words[1..].iter().map(|word| OsStr::from_bytes(word)))
                .env_clear()
                .envs(self.variables.exported());
            if call.is_final { Err(command.exec()) } else { command.spawn() }
        };
        let started = start(Command::new(path).arg0(OsStr::from_bytes(name))).or_else(|error| {
            if is_own_script(path, &error) {
                start(Command::new(std::env::current_exe()?).args(["run", "--"]).arg(path))
            } else {
                Err(error)
            }
        });
        let status = match started {
            Ok(child) => {
                let mut job = Job::new("");
                self.jobs.add_process(&mut job, Pid::from_raw(child.id() as i32));
                self.jobs.wait_in_foreground(job)
            }
            Err(error) => {
                super::restore_sigpipe();
                let lacks_interpreter = error.kind() == ErrorKind::NotFound && path.exists();
                let cause = if lacks_interpreter {
                    "the interpreter on its first line does not exist".to_owned()
                } else {
                    cause(&error)
                };
                self.fail(call.place, format!("cannot run {}: {cause}", quote(name)));
                if error.kind() == ErrorKind::NotFound && !lacks_interpreter { NOT_FOUND } else { NOT_EXECUTABLE }
            }
        };
        self.set_status(status);
        Ok(())
    }
}

/// Whether the file starts with `#!/bin/Shell`, which only SerenityOS has, or is text with no such line at all.
fn is_own_script(path: &Path, error: &io::Error) -> bool {
    let mut start = Vec::new();
    _ = std::fs::File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    match error.kind() {
        ErrorKind::NotFound => Language::detect("", &String::from_utf8_lossy(&start)) == Some(Language::Serenity),
        _ => error.raw_os_error() == Some(nix::libc::ENOEXEC) && !start.contains(&0),
    }
}
