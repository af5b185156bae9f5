//! Reads a file or standard input, and tells its language.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::options::Naming;
use super::spool::Spooled;
use crate::lang::{Detection, Guess};
use crate::pepper::Dialect;
use crate::source::{BYTE_ORDER_MARK, Encoding, Json, decode};
use crate::{Language, Options, SIZE_LIMIT};

pub(crate) const STANDARD_INPUT: &str = "-";

const UNNAMED: &str = "<stdin>";

/// A decoded file.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: PathBuf,
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
}

/// An input that waits for the end of a walk, and need not do so in memory.
pub(crate) struct Shelved {
    pub(crate) name: PathBuf,
    text: Spooled,
    encoding: Encoding,
}

impl Shelved {
    pub(crate) fn take_out(self) -> Result<Input, String> {
        let text = self.text.into_text().map_err(|error| cause(&self.name, &error))?;
        Ok(Input { name: self.name, text, encoding: self.encoding })
    }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == STANDARD_INPUT
}

pub(crate) fn cause(path: &Path, error: &io::Error) -> String {
    format!("{}: {}", path.display(), crate::render::cause(error))
}

pub(crate) fn name_of(path: &Path, stdin_filename: Option<&Path>) -> PathBuf {
    if is_standard_input(path) { stdin_filename.unwrap_or(Path::new(UNNAMED)) } else { path }.to_owned()
}

pub(crate) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if is_standard_input(path) { Box::new(io::stdin().lock()) } else { Box::new(File::open(path)?) })
}

/// The form of the Pepper definitions in the file at `path`.
pub(crate) fn dialect_of(path: &Path) -> Dialect {
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pepper")) {
        Dialect::Modern
    } else {
        Dialect::Classic
    }
}

impl Input {
    pub(crate) fn read(path: &Path, stdin_filename: Option<&Path>) -> Result<Self, String> {
        let name = name_of(path, stdin_filename);
        let too_large = || format!("{}: the file is too large: the limit is {} MiB", name.display(), SIZE_LIMIT >> 20);
        let size = if is_standard_input(path) { 0 } else { path.metadata().map_or(0, |metadata| metadata.len()) };
        if size > SIZE_LIMIT as u64 {
            return Err(too_large());
        }
        let mut bytes = Vec::with_capacity(size as usize + 1);
        let read = open(path).and_then(|reader| reader.take(SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes));
        if read.map_err(|error| cause(&name, &error))? > SIZE_LIMIT {
            return Err(too_large());
        }
        let (text, encoding) = decode(bytes).map_err(|cause| format!("{}: {cause}", name.display()))?;
        Ok(Self { name, text, encoding })
    }

    /// Reads a file that the user named, and which must therefore be in one of the languages.
    pub(crate) fn read_source(path: &Path, naming: &Naming) -> Result<(Self, Language), String> {
        let input = Self::read(path, naming.stdin_filename.as_deref())?;
        let language = input.guess(path, naming.lang)?.language_of(&input.text);
        input.fits(language)?;
        Ok((input, language))
    }

    /// What the signs say. Standard input that has neither signs nor a name is some shell's.
    pub(crate) fn detect(&self) -> Detection {
        match Detection::of(&self.name.to_string_lossy(), &self.text) {
            Detection::Unknown if self.name == Path::new(UNNAMED) => Detection::SomeShell,
            detection => detection,
        }
    }

    /// The language of a file that the user named, and which was read from `path`.
    pub(super) fn guess(&self, path: &Path, chosen: Option<Language>) -> Result<Guess, String> {
        match chosen.map_or_else(|| self.detect(), Detection::Known) {
            Detection::Known(language) => Ok(Guess::Sure(language)),
            Detection::SomeShell => Ok(Guess::SomeShell),
            Detection::Unknown if is_standard_input(path) => Ok(Guess::SomeShell),
            _ if self.is_binary() => Err(self.fault("this is a binary file")),
            Detection::Foreign(name) => Err(self.fault(&format!(
                "this is a {name} script, which shlingo does not read; --lang reads it as something else"
            ))),
            Detection::Unknown => {
                Err(self.fault("neither its first line nor its name tells its language; choose one with --lang"))
            }
        }
    }

    /// A script may carry a binary payload at its end, so only the start counts, and a shebang outweighs that.
    pub(crate) fn is_binary(&self) -> bool {
        const START: usize = 1024;
        !self.text.starts_with("#!") && self.text.as_bytes()[..self.text.len().min(START)].contains(&0)
    }

    /// Whether the file was saved in a way that `language` can be read in.
    pub(crate) fn fits(&self, language: Language) -> Result<(), String> {
        match self.encoding {
            Encoding::Utf16 { .. } if !language.is_data() => {
                Err(self.fault("the file is UTF-16, which its real program cannot read; save it as UTF-8"))
            }
            _ if self.is_binary() && !(language.is_data() && self.encoding != Encoding::Latin1) => {
                Err(self.fault("this is a binary file: it holds NUL bytes"))
            }
            _ if language.is_data() => self.require_unicode(),
            _ => Ok(()),
        }
    }

    /// Adds what the file's name says about how to read it.
    pub(crate) fn options(&self, options: Options) -> Options {
        if self.name == Path::new(UNNAMED) { options } else { options.pepper_dialect(dialect_of(&self.name)) }
    }

    /// The text for a JSON parser, which takes no byte order mark.
    pub(crate) fn as_json(&self) -> Result<Json<'_>, String> {
        self.require_unicode()?;
        Ok(Json(self.text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&self.text)))
    }

    /// Data has to mean the same to everyone, so its encoding is not guessed.
    fn require_unicode(&self) -> Result<(), String> {
        if self.encoding != Encoding::Latin1 {
            return Ok(());
        }
        let bytes = self.encoding.encode(&self.text);
        let valid = std::str::from_utf8(&bytes).map_or_else(|error| error.valid_up_to(), str::len);
        let line = memchr::memchr_iter(b'\n', &bytes[..valid]).count() + 1;
        Err(self.fault(&format!("line {line} is not UTF-8; the file may be Latin-1 or Windows-1252: save it as UTF-8")))
    }

    pub(crate) fn shelve(self) -> Shelved {
        Shelved { name: self.name, text: Spooled::new(self.text), encoding: self.encoding }
    }

    pub(crate) fn fault(&self, cause: &str) -> String {
        format!("{}: {cause}", self.name.display())
    }
}
