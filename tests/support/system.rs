//! The real scripts that a Debian system has.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The regular files that a package installs under a path that holds `part`.
pub fn package_files(package: &str, part: &str) -> Vec<PathBuf> {
    let listed = Command::new("dpkg").args(["-L", package]).output().expect("dpkg is needed");
    assert!(listed.status.success(), "the Debian package {package} is needed");
    let paths = String::from_utf8(listed.stdout).unwrap();
    let paths = paths.lines().filter(|path| path.contains(part)).map(PathBuf::from);
    paths.filter(|path| path.symlink_metadata().is_ok_and(|metadata| metadata.is_file())).collect()
}

/// Every file of the system that starts with `#!/bin/sh`.
pub fn sh_scripts() -> Vec<PathBuf> {
    fn gather(folder: &Path, scripts: &mut Vec<PathBuf>) {
        for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
            let (path, kind) = (entry.path(), entry.file_type().unwrap());
            let mut start = [0; 10];
            if kind.is_dir() {
                gather(&path, scripts);
            } else if kind.is_file()
                && std::fs::File::open(&path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
                && matches!(&start, b"#!/bin/sh\n" | b"#!/bin/sh " | b"#! /bin/sh")
            {
                scripts.push(path);
            }
        }
    }
    let mut scripts = Vec::new();
    for folder in ["/usr", "/etc", "/var/lib/dpkg/info"] {
        gather(Path::new(folder), &mut scripts);
    }
    scripts.sort();
    assert!(scripts.len() >= 50, "too few scripts to compare on: {}", scripts.len());
    scripts
}
