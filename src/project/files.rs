//! Reads the files that the user did not name, which may turn out to be anything.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};

use crate::source::{BYTE_ORDER_MARK, Lines, decode};
use crate::syntax::SIZE_LIMIT;

/// The text of a regular file, without its byte order mark. A pipe or a device is never opened, as it could block.
pub(crate) fn read_text(path: &Path) -> io::Result<String> {
    let metadata = path.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("this is no regular file"));
    }
    if metadata.len() > SIZE_LIMIT as u64 {
        return Err(io::Error::other(format!("the file is too large: the limit is {} MiB", SIZE_LIMIT >> 20)));
    }
    // Some files of the system have no size and no end.
    let mut bytes = Vec::with_capacity(metadata.len() as usize);
    File::open(path)?.take(metadata.len()).read_to_end(&mut bytes)?;
    let (text, _) = decode(bytes).map_err(io::Error::other)?;
    Ok(text.strip_prefix(BYTE_ORDER_MARK).map(str::to_owned).unwrap_or(text))
}

/// `path` without `.` and `..`, going by its text alone.
pub(crate) fn normalised(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => _ = result.pop(),
            _ => result.push(component),
        }
    }
    result
}

/// What is wrong in a file of settings.
pub(super) struct Fault {
    pub(super) offset: usize,
    pub(super) cause: String,
}

impl Fault {
    pub(super) fn describe(&self, name: &Path, text: &str) -> String {
        let position = Lines::with_carriage_returns(text).position(self.offset);
        format!("{}:{}:{}: {}", name.display(), position.line, position.column, self.cause)
    }
}
