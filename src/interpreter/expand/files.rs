//! The files that a glob matches.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use super::wildcards::{Case, captures, literal};
use crate::interpreter::value::Bytes;
use crate::order::Order;

/// The paths that match `mask`, sorted. Only a mask that starts with a dot matches a name that does.
pub(in crate::interpreter) fn matching_paths(mask: &[u8]) -> Vec<Bytes> {
    let mut paths = vec![Vec::new()];
    for (index, segment) in mask.split(|&byte| byte == b'/').enumerate() {
        if index > 0 {
            paths.iter_mut().for_each(|path| path.push(b'/'));
        }
        match literal(segment) {
            Some(name) => paths.iter_mut().for_each(|path| path.extend(&name)),
            None => paths = paths.iter().flat_map(|folder| matches_in(folder, segment)).collect(),
        }
    }
    paths.retain(|path| std::fs::symlink_metadata(OsStr::from_bytes(path)).is_ok());
    paths.order();
    paths
}

fn matches_in(folder: &[u8], mask: &[u8]) -> Vec<Bytes> {
    let entries = std::fs::read_dir(OsStr::from_bytes(if folder.is_empty() { b"." } else { folder }));
    let names = entries.into_iter().flatten().flatten().map(|entry| entry.file_name());
    let is_match =
        |name: &[u8]| (mask.starts_with(b".") || !name.starts_with(b".")) && captures(mask, name, Case::Heed).is_some();
    names.filter(|name| is_match(name.as_bytes())).map(|name| [folder, name.as_bytes()].concat()).collect()
}
