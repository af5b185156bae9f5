//! The folder of generated files. A file is written only when it changes, so that the compiler can reuse its work.

use std::path::PathBuf;
use std::{env, fs};

use crate::Outcome;

pub struct Out {
    folder: PathBuf,
    /// Changes whenever the build script itself does.
    generator: String,
}

impl Out {
    pub fn new() -> Outcome<Self> {
        let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
        let built = env::current_exe().and_then(fs::metadata).and_then(|metadata| metadata.modified());
        Ok(Self { folder, generator: format!("{built:?}") })
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.join(name)
    }

    pub fn read(&self, name: &str) -> Outcome<String> {
        fs::read_to_string(self.path(name)).map_err(|error| format!("{}: {error}", self.path(name).display()))
    }

    pub fn holds(&self, name: &str, content: impl AsRef<[u8]>) -> bool {
        fs::read(self.path(name)).is_ok_and(|old| old == content.as_ref())
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Outcome<()> {
        if self.holds(name, &content) {
            return Ok(());
        }
        fs::write(self.path(name), content).map_err(|error| format!("{}: {error}", self.path(name).display()))
    }

    /// Runs `generate`, unless the step with this name last succeeded on the same input.
    pub fn once(&self, step: &str, input: &str, generate: impl FnOnce() -> Outcome<()>) -> Outcome<()> {
        let (name, stamp) = (format!("{step}.stamp"), format!("{}\n{input}", self.generator));
        if self.holds(&name, &stamp) {
            return Ok(());
        }
        self.write(&name, "")?;
        generate()?;
        self.write(&name, stamp)
    }
}
