//! Keeps the arguments after `run -c TEXT` from being taken for options of shlingo.

use std::ffi::OsString;

/// The process's arguments, with `--` before the first that belongs to the text of `run -c`.
pub(in crate::cli) fn with_separator(mut arguments: Vec<OsString>) -> Vec<OsString> {
    if let Some(first) = first_argument_of_text(&arguments) {
        arguments.insert(first, "--".into());
    }
    arguments
}

fn first_argument_of_text(arguments: &[OsString]) -> Option<usize> {
    let mut words = arguments.iter().map(|argument| argument.to_string_lossy()).enumerate().skip(1);
    let (mut is_in_run, mut has_text) = (false, false);
    loop {
        let (index, word) = words.next()?;
        let (name, takes_next) = word.split_once('=').map_or((&*word, true), |(name, _)| (name, false));
        let letters = word.strip_prefix('-').unwrap_or_default().trim_start_matches(['i', 'l', 'f']);
        match name {
            "--" => return None,
            // The first release took these after the text too, so they stay ours there.
            "--color" | "--history" => _ = takes_next.then(|| words.next()),
            "--skip-shellrc" | "--help" | "-h" => {}
            _ if has_text => return Some(index),
            "run" if !is_in_run => is_in_run = true,
            _ if !is_in_run || !word.starts_with('-') || word == "-" => return None,
            _ if name == "--command-string" || letters.starts_with('c') => {
                has_text = true;
                if word == "--command-string" || letters == "c" {
                    words.next();
                }
            }
            _ => {}
        }
    }
}
