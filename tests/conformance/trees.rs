//! The driver for cases that run one command in a small tree of files.

use serde_json::Value;

use crate::support::binary::{BINARY, Scratch, finish};
use crate::{strings, text};

/// Runs the case's command among its files. A file that `after` does not name must keep every byte.
pub fn assert_scenario(scratch: &Scratch, case: &Value) {
    plant(scratch, &case["files"]);
    let mut command = scratch.command(BINARY);
    command.args(strings(&case["args"])).current_dir(scratch.path().join(case["cwd"].as_str().unwrap_or(".")));
    let done = finish(&mut command, case["stdin"].as_str().unwrap_or_default().as_bytes());
    let done = done.expect(case["status"].as_i64().unwrap() as i32);

    if case["stdout"].is_string() {
        assert_eq!(done.stdout, text(case, "stdout"));
    }
    let said = format!("{}{}", done.stdout, done.stderr).to_lowercase();
    for (field, is_wanted) in [("says", true), ("never_says", false)] {
        for words in strings(&case[field]) {
            assert_eq!(said.contains(&words.to_lowercase()), is_wanted, "{field} {words:?}: {said}");
        }
    }

    let mut expected = case["files"].as_object().unwrap().clone();
    expected.extend(case["after"].as_object().cloned().unwrap_or_default());
    for (name, contents) in expected.iter().filter(|(name, _)| !name.ends_with('/')) {
        assert_eq!(std::fs::read_to_string(scratch.path().join(name)).unwrap(), contents.as_str().unwrap(), "{name}");
    }
}

/// Writes the files of a JSON object, if there is one. A name that ends in `/` is a folder.
pub fn plant(scratch: &Scratch, files: &Value) {
    for (name, contents) in files.as_object().into_iter().flatten() {
        if name.ends_with('/') {
            std::fs::create_dir_all(scratch.path().join(name)).unwrap();
        } else {
            scratch.write(name, contents.as_str().unwrap());
        }
    }
}
