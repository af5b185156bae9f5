//! Replaces a file's contents all at once.

use std::fs::OpenOptions;
use std::io::{self, Write};
use std::path::Path;

/// Links are followed, and the mode is kept. Whatever happens, the file has its old contents or its new ones.
pub(crate) fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    let metadata = target.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("this is no regular file, so it cannot be replaced"));
    }
    // Renaming would get around a file's being read-only.
    OpenOptions::new().write(true).open(&target)?;
    let mut new = tempfile::Builder::new().prefix(".shlingo").tempfile_in(target.parent().unwrap_or(Path::new("/")))?;
    new.write_all(contents)?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only root can give a file away; anyone else keeps at least the group if they can.
        _ = fchown(new.as_file(), Some(metadata.uid()), Some(metadata.gid()))
            .or_else(|_| fchown(new.as_file(), None, Some(metadata.gid())));
    }
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    new.persist(&target).map(drop).map_err(|error| error.error)
}
