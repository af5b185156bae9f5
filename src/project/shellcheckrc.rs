//! `.shellcheckrc`, which silences rules and names the shell and the folders to source from. It turns no rule on.

use std::env;
use std::path::{Path, PathBuf};

use super::files::Fault;
use crate::check::Selector;
use crate::lang::Language;
use crate::lang::directive::{self, Setting};

pub(super) const NAMES: [&str; 2] = [".shellcheckrc", "shellcheckrc"];

#[derive(Default)]
pub(super) struct Shellcheckrc {
    pub(super) folder: PathBuf,
    pub(super) disabled: Vec<Selector>,
    pub(super) shell: Option<Language>,
    pub(super) source_paths: Vec<String>,
}

impl Shellcheckrc {
    pub(super) fn parse(text: &str, folder: &Path) -> Result<Self, Fault> {
        let (mut settings, mut start) = (Self { folder: folder.to_owned(), ..Self::default() }, 0);
        for line in text.split(['\n', '\r']) {
            let found = directive::in_line(line).map_err(|offset| Fault {
                offset: start + offset,
                cause: "expected a setting such as `disable=SC2086,SC2006`, with no blanks in it".to_owned(),
            })?;
            found.into_iter().for_each(|setting| settings.take(setting));
            start += line.len() + 1;
        }
        Ok(settings)
    }

    fn take(&mut self, Setting { key, values }: Setting<'_>) {
        let mut values = values.into_iter().map(|(_, value)| value);
        match key {
            "disable" => self.disabled.extend(values.filter_map(Selector::from_shellcheck)),
            "source-path" => self.source_paths.extend(values.map(str::to_owned)),
            "shell" => self.shell = self.shell.or(values.next().and_then(shell_named)),
            _ => {}
        }
    }
}

fn shell_named(name: &str) -> Option<Language> {
    Language::from_alias(name).filter(|language| language.is_sh())
}

/// The files that hold where no folder above a script has one.
pub(super) fn of_the_user() -> impl Iterator<Item = PathBuf> {
    let home = env::home_dir();
    let settings = env::var_os("XDG_CONFIG_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let settings = settings.or_else(|| Some(home.as_ref()?.join(".config")));
    home.map(|home| home.join(NAMES[0])).into_iter().chain(settings.map(|folder| folder.join(NAMES[1])))
}

/// Whether the comments before the first command name a shell, which then wins over this file.
pub(super) fn is_overruled_by(script: &str) -> bool {
    let comments = script.lines().map(str::trim_start).take_while(|line| line.is_empty() || line.starts_with('#'));
    comments.flat_map(directive::in_comment).any(|setting| setting.key == "shell")
}
