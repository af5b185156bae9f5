//! Tells a file's language from a ShellCheck directive, its shebang, its name and an editor's modeline.

use super::Language;
use super::plain::Plain;
use crate::source::BYTE_ORDER_MARK;

/// What the signs in a file and its name say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Detection {
    Known(Language),
    /// A shell script that does not say for which shell, as `*.sh` with no shebang.
    SomeShell,
    /// The name of a language or interpreter that shlingo does not read.
    Foreign(String),
    Unknown,
}

/// The language to read a file in, as far as it is known before the file is parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Guess {
    Sure(Language),
    /// bash, unless the text is valid only as yash.
    SomeShell,
}

impl Guess {
    pub(crate) fn likeliest(self) -> Language {
        match self {
            Self::Sure(language) => language,
            Self::SomeShell => Language::Bash,
        }
    }

    /// Decides the language by reading the file. There is a second `attempt` only if bash rejects some shell's script.
    pub(crate) fn settle<T>(
        self,
        mut attempt: impl FnMut(Language) -> T,
        is_valid: impl Fn(&T) -> bool,
    ) -> (Language, T) {
        let first = attempt(self.likeliest());
        if self != Self::SomeShell || is_valid(&first) {
            return (self.likeliest(), first);
        }
        let second = attempt(Language::Yash);
        if is_valid(&second) { (Language::Yash, second) } else { (Language::Bash, first) }
    }

    /// The language of `text`, for a caller that has no use for the tree.
    pub(crate) fn language_of(self, text: &str) -> Language {
        match self {
            Self::Sure(language) => language,
            Self::SomeShell => self.settle(|language| super::parse(language, text).has_errors(), |fails| !fails).0,
        }
    }
}

impl Language {
    /// The other names that users may give the languages.
    pub(crate) const ALIASES: &[(&str, Self)] = &[("sh", Self::Posix), ("ash", Self::Busybox), ("kak", Self::Kakoune)];

    /// The language that has this name or alias.
    pub(crate) fn from_alias(name: &str) -> Option<Self> {
        let aliased = Self::ALIASES.iter().find(|(alias, _)| *alias == name).map(|&(_, language)| language);
        aliased.or_else(|| Self::ALL.iter().copied().find(|language| language.name() == name))
    }
}

/// The answer of [`Language::detect`], which never parses: `*.sh` is yash, and `.profile` alone is no sign.
pub(super) fn for_library(file_name: &str, text: &str) -> Option<Language> {
    let file_name = if base_name(file_name) == ".profile" { "" } else { file_name };
    match Detection::of(file_name, text) {
        Detection::Known(language) => Some(language),
        Detection::SomeShell => Some(Language::Yash),
        Detection::Foreign(_) | Detection::Unknown => None,
    }
}

impl Detection {
    /// The first of the signs decides. They are in the order of how much they say.
    pub(crate) fn of(file_name: &str, text: &str) -> Self {
        let (file_name, text) = (base_name(file_name), text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text));
        if matches!(file_name, "shellrc" | ".shellrc") {
            return Self::Known(Language::Serenity);
        }
        let by_name = Self::of_name(file_name, text);
        let by_program = match (directive(file_name, text), interpreter(text)) {
            (Some(shell), _) | (None, Some(shell)) => Some(Self::of_program(shell)),
            (None, None) => None,
        };
        match (by_program, by_name) {
            // bats runs its files itself, and they say `bash` for the sake of other tools.
            (Some(Self::Known(Language::Bash)), bats @ Self::Known(Language::Bats)) => bats,
            (Some(by_program), _) => by_program,
            (None, shell @ Self::Known(language)) if language.is_sh() => shell,
            (None, foreign @ Self::Foreign(_)) => foreign,
            (None, by_name) => Self::of_modeline(text).unwrap_or(by_name),
        }
    }

    /// The language of the program that a shebang or a directive names.
    pub(crate) fn of_program(program: &str) -> Self {
        let without_version = program.trim_end_matches(|last: char| last.is_ascii_digit() || matches!(last, '.' | '-'));
        Self::Known(match without_version {
            "sh" | "posix" | "openrc-run" => Language::Posix,
            "bash" | "rbash" => Language::Bash,
            "bats" => Language::Bats,
            "dash" => Language::Dash,
            "ash" | "busybox" => Language::Busybox,
            "yash" => Language::Yash,
            "Shell" | "shell" | "shlingo" => Language::Serenity,
            _ => return Self::Foreign(program.to_owned()),
        })
    }

    fn of_name(file_name: &str, text: &str) -> Self {
        if let Some(plain) = Plain::of_file(file_name) {
            return Self::Known(plain.language);
        }
        match file_name.strip_prefix('.').unwrap_or(file_name) {
            "bashrc" | "bash_profile" | "bash_login" | "bash_logout" | "bash_aliases" | "bash_functions"
            | "bash.bashrc" | "PKGBUILD" => return Self::Known(Language::Bash),
            "APKBUILD" => return Self::Known(Language::Busybox),
            "yashrc" | "yash_profile" => return Self::Known(Language::Yash),
            "kakrc" => return Self::Known(Language::Kakoune),
            "zshrc" | "zshenv" | "zprofile" | "zlogin" | "zlogout" => return Self::Foreign("zsh".to_owned()),
            "kshrc" | "mkshrc" => return Self::Foreign("ksh".to_owned()),
            "profile" if file_name.starts_with('.') => return Self::SomeShell,
            _ => {}
        }
        let Some((_, extension)) = file_name.rsplit_once('.') else { return Self::Unknown };
        Self::Known(match &*extension.to_ascii_lowercase() {
            "sh" => return Self::SomeShell,
            "bash" => Language::Bash,
            "bats" => Language::Bats,
            "dash" => Language::Dash,
            "yash" | "yashrc" | "yash_profile" => Language::Yash,
            "kak" | "kakrc" => Language::Kakoune,
            "term" => Language::Termpose,
            "pepper" => Language::Pepper,
            "lua" if calls_syntax_rules(text) => Language::Pepper,
            shell @ ("zsh" | "ksh" | "mksh") => return Self::Foreign(shell.to_owned()),
            "zsh-theme" => return Self::Foreign("zsh".to_owned()),
            _ => return Self::Unknown,
        })
    }

    fn of_modeline(text: &str) -> Option<Self> {
        /// How many lines at each end of a file editors search for a modeline.
        const LINES: usize = 5;
        match text.lines().take(LINES).chain(text.lines().rev().take(LINES)).find_map(file_type)? {
            "sh" => Some(Self::SomeShell),
            "kak" | "kakoune" | "kakrc" => Some(Self::Known(Language::Kakoune)),
            shell @ ("bash" | "bats" | "dash" | "yash" | "zsh" | "ksh" | "mksh") => Some(Self::of_program(shell)),
            _ => None,
        }
    }

    pub(crate) fn guess(&self) -> Option<Guess> {
        match *self {
            Self::Known(language) => Some(Guess::Sure(language)),
            Self::SomeShell => Some(Guess::SomeShell),
            Self::Foreign(_) | Self::Unknown => None,
        }
    }

    /// Whether this is zsh or a Korn shell, whose scripts a user may well expect to be read.
    pub(crate) fn is_other_shell(&self) -> bool {
        matches!(self, Self::Foreign(program) if program.starts_with("zsh") || program.contains("ksh"))
    }
}

fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

fn calls_syntax_rules(lua: &str) -> bool {
    lua.split(['\n', '\r']).any(|line| line.trim_start().starts_with("syntax.rules"))
}

/// The shell in `# shellcheck shell=NAME`, among the comments before the first command.
fn directive<'t>(file_name: &str, text: &'t str) -> Option<&'t str> {
    let lines = text.lines().map(str::trim_start).filter(|line| !line.is_empty());
    let shell = lines.map_while(|line| line.strip_prefix('#')).find_map(|comment| {
        let mut words = comment.split_whitespace().take_while(|word| !word.starts_with('#'));
        words
            .next()
            .filter(|&first| first == "shellcheck")
            .and_then(|_| words.find_map(|word| word.strip_prefix("shell=")))
    })?;
    // ShellCheck reads no zsh, so a zsh script may claim another shell to be checked at all.
    let is_zsh = interpreter(text) == Some("zsh") || file_name.ends_with(".zsh");
    Some(shell.trim_matches(['"', '\''])).filter(|_| !is_zsh)
}

/// The program that the shebang names, also through `env`.
fn interpreter(text: &str) -> Option<&str> {
    let mut words = text.strip_prefix("#!")?.lines().next()?.split_whitespace();
    let mut program = base_name(words.next()?);
    if program == "env" {
        program = base_name(program_of_env(&mut words)?);
    }
    if program == "busybox" {
        return words.next().filter(|applet| !matches!(*applet, "sh" | "ash")).or(Some(program));
    }
    Some(program)
}

/// Passes over the options and assignments of `env`.
fn program_of_env<'t>(words: &mut impl Iterator<Item = &'t str>) -> Option<&'t str> {
    loop {
        let word = words.next()?;
        let word = ["--split-string=", "-S"].iter().find_map(|split| word.strip_prefix(split)).unwrap_or(word);
        match word.trim_matches(['"', '\'']) {
            "-u" | "--unset" | "-C" | "--chdir" | "-P" => _ = words.next(),
            word if word.is_empty() || word.starts_with('-') || word.contains('=') => {}
            program => return Some(program),
        }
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

#[cfg(test)]
mod tests {
    use super::Detection::{Foreign, Known, SomeShell, Unknown};
    use super::Language::{Bash, Bats, Busybox, Dash, Kakoune, Posix, Yash};
    use super::*;

    #[test]
    fn the_first_sign_decides() {
        let zsh = || Foreign("zsh".to_owned());
        for (name, text, expected) in [
            ("a", "#!/bin/sh\n\n# A note.\n# shellcheck disable=SC2034 shell=dash\n", Known(Dash)),
            ("a", "Write\n# shellcheck shell=sh\n", Unknown),
            ("a", "#!/bin/zsh\n# shellcheck shell=bash\n", zsh()),
            ("a.bash", "#!/bin/sh\n", Known(Posix)),
            ("a.bats", "#!/usr/bin/env bash\n", Known(Bats)),
            ("a", "#!/usr/bin/env -S -u HOME A=b bash -e\n", Known(Bash)),
            ("a", "#!/usr/bin/env -Ssh -e\n", Known(Posix)),
            ("a", "#!/usr/bin/env busybox sh\n", Known(Busybox)),
            ("a", "#!/bin/busybox awk\n", Foreign("awk".to_owned())),
            ("a", "#!/usr/local/bin/bash-5.2\r\n", Known(Bash)),
            ("a.bash", "# vim: ft=sh\n", Known(Bash)),
            ("a.sh", "# vim: ft=zsh\n", zsh()),
            ("a.sh", "# vim: ft=kak\n", Known(Kakoune)),
            ("a", "# -*- shell-script -*-\n", SomeShell),
            ("dir/A.SH", "", SomeShell),
            (".profile", "", SomeShell),
            ("speed.profile", "", Unknown),
            ("pkg/PKGBUILD", "", Known(Bash)),
            (".zshrc", "", zsh()),
        ] {
            assert_eq!(Detection::of(name, text), expected, "{name}: {text}");
        }
    }

    #[test]
    fn the_library_takes_some_shell_for_yash() {
        assert_eq!(Language::detect("a.sh", "a=(1)"), Some(Yash));
        assert_eq!(Language::detect(".profile", "# vim: ft=sh"), Some(Yash));
        assert_eq!(Language::detect(".profile", ""), None);
    }

    #[test]
    fn a_script_that_bash_accepts_is_read_once() {
        let attempts = |valid: &[Language]| {
            let mut count = 0;
            let attempt = |language| {
                count += 1;
                valid.contains(&language)
            };
            (Guess::SomeShell.settle(attempt, |&is_valid| is_valid).0, count)
        };
        assert_eq!([attempts(&[Bash, Yash]), attempts(&[Yash]), attempts(&[])], [(Bash, 1), (Yash, 2), (Bash, 2)]);
    }
}
