//! Replaces a file's contents all at once, and keeps everything else about it.

use std::fs::{File, Metadata, OpenOptions};
use std::io::{self, Read, Write};
use std::path::Path;

use super::input::{Input, cause};
use super::interrupts;

/// Gives the file at `path`, which was read as `read`, the contents `text` in the same encoding.
///
/// Links are followed. Whatever happens, the file has its old contents or its new ones.
pub(crate) fn replace(path: &Path, read: &Input, text: &str) -> Result<(), String> {
    swap(path, &read.encoding.encode(&read.text), &read.encoding.encode(text)).map_err(|error| cause(path, &error))
}

fn swap(path: &Path, old_contents: &[u8], new_contents: &[u8]) -> io::Result<()> {
    let target = path.canonicalize()?;
    let metadata = target.metadata()?;
    if !metadata.is_file() {
        return Err(io::Error::other("this is no regular file, so it cannot be replaced"));
    }
    // Renaming would get around a file's being read-only.
    let old = OpenOptions::new().write(true).open(&target)?;

    let _uninterrupted = interrupts::postpone();
    let mut new = tempfile::Builder::new().prefix(".shlingo").tempfile_in(target.parent().unwrap_or(Path::new("/")))?;
    new.write_all(new_contents)?;
    copy_attributes(&old, &metadata, new.as_file())?;
    new.as_file().set_permissions(metadata.permissions())?;
    new.as_file().sync_all()?;
    if !holds(&target, old_contents)? {
        return Err(io::Error::other("the file changed on disk after it was read, so it is left alone"));
    }
    new.persist(&target).map(drop).map_err(|error| error.error)
}

fn holds(path: &Path, contents: &[u8]) -> io::Result<bool> {
    let mut found = Vec::with_capacity(contents.len() + 1);
    File::open(path)?.take(contents.len() as u64 + 1).read_to_end(&mut found)?;
    Ok(found == contents)
}

/// Copies the owner and the extended attributes. On Linux, the access control list is one of those.
#[cfg(unix)]
fn copy_attributes(old: &File, metadata: &Metadata, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    // Only root can give a file away; anyone else keeps at least the group if they can.
    _ = fchown(new, Some(metadata.uid()), Some(metadata.gid())).or_else(|_| fchown(new, None, Some(metadata.gid())));
    // A file system that cannot list attributes has none.
    let names = |file: &File| file.list_xattr().into_iter().flatten().collect::<Vec<_>>();
    let wanted = names(old);
    // The new file may have inherited an access control list from its folder.
    names(new).iter().filter(|name| !wanted.contains(name)).for_each(|name| _ = new.remove_xattr(name));
    wanted.iter().try_for_each(|name| match old.get_xattr(name)? {
        Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => new.set_xattr(name, &value).map_err(|error| {
            let (name, cause) = (name.display(), crate::render::cause(&error));
            io::Error::other(format!("its attribute {name} cannot be kept, so it is left alone: {cause}"))
        }),
        _ => Ok(()),
    })
}

#[cfg(not(unix))]
fn copy_attributes(_: &File, _: &Metadata, _: &File) -> io::Result<()> {
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_since_it_was_read_is_not_overwritten() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.sh");
        for edited in ["ole", "old and more", ""] {
            std::fs::write(&path, edited).unwrap();
            assert!(swap(&path, b"old", b"new").unwrap_err().to_string().contains("changed on disk"));
            assert_eq!(std::fs::read_to_string(&path).unwrap(), edited);
            assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}
