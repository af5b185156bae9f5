//! The real scripts that a Debian system has.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Command;

use shlingo::Language;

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
    system_scripts(|start| matches!(start.get(..10), Some("#!/bin/sh\n" | "#!/bin/sh " | "#! /bin/sh")), 50)
}

/// Every file of the system whose first line names bash.
pub fn bash_scripts() -> Vec<PathBuf> {
    system_scripts(
        |start| start.starts_with("#!") && start.lines().next().is_some_and(|line| line.contains("bash")),
        30,
    )
}

/// The files under `folder` that are in `language`. Those that are only some shell's count as bash.
pub fn scripts_in(folder: &Path, language: Language) -> Vec<PathBuf> {
    let is_wanted = |path: &Path, start: &str| match Language::detect(&path.to_string_lossy(), start) {
        Some(Language::Yash) => language == Language::Bash,
        found => found == Some(language),
    };
    let mut scripts = Vec::new();
    gather(folder, &is_wanted, &mut scripts);
    scripts
}

fn system_scripts(is_wanted: fn(&str) -> bool, least: usize) -> Vec<PathBuf> {
    let mut scripts = Vec::new();
    for folder in ["/usr", "/etc", "/var/lib/dpkg/info"] {
        gather(Path::new(folder), &|_, start| is_wanted(start), &mut scripts);
    }
    scripts.sort();
    assert!(scripts.len() >= least, "too few scripts to compare on: {}", scripts.len());
    scripts
}

/// `is_wanted` is given the path of a file and its first bytes.
fn gather(folder: &Path, is_wanted: &dyn Fn(&Path, &str) -> bool, scripts: &mut Vec<PathBuf>) {
    for entry in std::fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, kind, mut start) = (entry.path(), entry.file_type().unwrap(), [0; 40]);
        if kind.is_dir() {
            gather(&path, is_wanted, scripts);
        } else if kind.is_file()
            && let Ok(length) = std::fs::File::open(&path).and_then(|mut file| file.read(&mut start))
            && is_wanted(&path, &String::from_utf8_lossy(&start[..length]))
        {
            scripts.push(path);
        }
    }
}
