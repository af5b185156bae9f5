//! Tells a file's language from its first line, an editor's modeline and its name.

use super::Language;
use crate::source::BYTE_ORDER_MARK;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Detection {
    Known(Language),
    /// The name of a language or interpreter that shlingo does not read.
    Foreign(String),
    Unknown,
}

/// How many lines at each end of a file editors search for a modeline.
const MODELINE_LINES: usize = 5;

pub(crate) fn detect(file_name: &str, text: &str) -> Detection {
    let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text);
    let file_name = file_name.rsplit(['/', '\\']).next().unwrap_or(file_name);
    if matches!(file_name, "shellrc" | ".shellrc") {
        return Detection::Known(Language::Serenity);
    }
    if let Some(interpreter) = interpreter(text) {
        return match interpreter {
            "yash" => Detection::Known(Language::Yash),
            "sh" | "dash" | "ash" => Detection::Known(Language::Posix),
            "Shell" | "shell" | "shlingo" => Detection::Known(Language::Serenity),
            _ => Detection::Foreign(interpreter.to_owned()),
        };
    }
    let mut ends = text.lines().take(MODELINE_LINES).chain(text.lines().rev().take(MODELINE_LINES));
    match ends.find_map(file_type) {
        Some("sh" | "yash") => return Detection::Known(Language::Yash),
        Some("kak" | "kakoune" | "kakrc") => return Detection::Known(Language::Kakoune),
        Some(shell @ ("bash" | "zsh")) => return Detection::Foreign(shell.to_owned()),
        _ => {}
    }
    match file_name.rsplit_once('.').map_or(file_name, |(_, extension)| extension) {
        "yashrc" | "yash_profile" => Detection::Known(Language::Yash),
        "kakrc" => Detection::Known(Language::Kakoune),
        _ if !file_name.contains('.') => Detection::Unknown,
        "yash" | "sh" => Detection::Known(Language::Yash),
        "kak" => Detection::Known(Language::Kakoune),
        "term" => Detection::Known(Language::Termpose),
        "pepper" => Detection::Known(Language::Pepper),
        "lua" if calls_syntax_rules(text) => Detection::Known(Language::Pepper),
        shell @ ("bash" | "zsh") => Detection::Foreign(shell.to_owned()),
        _ => Detection::Unknown,
    }
}

fn calls_syntax_rules(lua: &str) -> bool {
    lua.split(['\n', '\r']).any(|line| line.trim_start().starts_with("syntax.rules"))
}

/// The program that the shebang names, also through `env`.
fn interpreter(text: &str) -> Option<&str> {
    let mut words = text.strip_prefix("#!")?.lines().next()?.split_whitespace();
    match words.next()?.rsplit('/').next()? {
        "env" | "busybox" => words.find(|word| !word.starts_with('-') && !word.contains('='))?.rsplit('/').next(),
        program => Some(program),
    }
}

/// The file type in a modeline of Vim, Kakoune or Emacs.
fn file_type(line: &str) -> Option<&str> {
    const LONGEST: usize = 400;
    if line.len() > LONGEST {
        return None;
    }
    if let Some((_, settings)) = line.split_once("-*-") {
        let settings = settings.split_once("-*-")?.0;
        let mode =
            settings.split(';').find_map(|setting| setting.trim().strip_prefix("mode:")).unwrap_or(settings).trim();
        return Some(if mode == "shell-script" { "sh" } else { mode });
    }
    let (_, settings) = ["vim:", "vi:", "ex:", "kak:"]
        .iter()
        .find_map(|editor| line.split_once(editor).filter(|(before, _)| !before.ends_with(char::is_alphanumeric)))?;
    settings
        .split([' ', '\t', ':'])
        .find_map(|setting| setting.strip_prefix("ft=").or_else(|| setting.strip_prefix("filetype=")))
}
