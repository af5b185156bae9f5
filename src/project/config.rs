//! `shlingo.toml`

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use serde::Deserialize;
use toml::Spanned;

use super::files::Fault;
use crate::check::{Choice, Selector};
use crate::lang::Language;
use crate::order::Order;
use crate::syntax::quote;

pub(super) const NAMES: [&str; 2] = ["shlingo.toml", ".shlingo.toml"];

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields)]
struct Written {
    select: Vec<Spanned<String>>,
    ignore: Vec<Spanned<String>>,
    exclude: Vec<Spanned<String>>,
    paths: BTreeMap<Spanned<String>, WrittenSection>,
}

#[derive(Deserialize, Default)]
#[serde(default, deny_unknown_fields, expecting = "a table such as [paths.\"tests/**\"]")]
struct WrittenSection {
    select: Vec<Spanned<String>>,
    ignore: Vec<Spanned<String>>,
    exclude: Option<bool>,
    language: Option<Spanned<String>>,
}

pub(super) struct Config {
    pub(super) folder: PathBuf,
    choices: Vec<Choice>,
    exclude: Gitignore,
    /// In the order of the file, in which the last wins.
    sections: Vec<Section>,
}

struct Section {
    paths: Gitignore,
    choices: Vec<Choice>,
    exclude: Option<bool>,
    language: Option<Language>,
}

/// What a [`Config`] says about one file.
#[derive(Default)]
pub(super) struct Verdict {
    pub(super) choices: Vec<Choice>,
    pub(super) is_excluded: bool,
    pub(super) language: Option<Language>,
}

impl Config {
    pub(super) fn parse(text: &str, folder: &Path) -> Result<Self, Fault> {
        let written: Written = toml::from_str(text).map_err(|error| Fault {
            offset: error.span().map_or(0, |span| span.start),
            cause: error.message().replace("unknown field", "unknown key"),
        })?;
        let mut sections = Vec::from_iter(written.paths);
        sections.order_by(|(glob, _)| glob.span().start);
        Ok(Self {
            folder: folder.to_owned(),
            choices: choices(&written.select, &written.ignore)?,
            exclude: patterns(&written.exclude)?,
            sections: sections.into_iter().map(Section::new).collect::<Result<_, _>>()?,
        })
    }

    /// `path` lies under the folder of this file.
    pub(super) fn verdict(&self, path: &Path) -> Verdict {
        let Ok(path) = path.strip_prefix(&self.folder) else { return Verdict::default() };
        let matches = |patterns: &Gitignore| patterns.matched_path_or_any_parents(path, false).is_ignore();
        let mut verdict =
            Verdict { choices: self.choices.clone(), is_excluded: matches(&self.exclude), language: None };
        for section in self.sections.iter().filter(|section| matches(&section.paths)) {
            verdict.choices.extend_from_slice(&section.choices);
            verdict.is_excluded = section.exclude.unwrap_or(verdict.is_excluded);
            verdict.language = section.language.or(verdict.language);
        }
        verdict
    }
}

impl Section {
    fn new((glob, written): (Spanned<String>, WrittenSection)) -> Result<Self, Fault> {
        Ok(Self {
            paths: patterns(&[glob])?,
            choices: choices(&written.select, &written.ignore)?,
            exclude: written.exclude,
            language: written.language.as_ref().map(language).transpose()?,
        })
    }
}

fn parsed<T: FromStr<Err: ToString>>(name: &Spanned<String>) -> Result<T, Fault> {
    name.get_ref().parse().map_err(|error: T::Err| Fault { offset: name.span().start, cause: error.to_string() })
}

fn language(name: &Spanned<String>) -> Result<Language, Fault> {
    Language::from_alias(name.get_ref()).map_or_else(|| parsed(name), Ok)
}

fn choices(select: &[Spanned<String>], ignore: &[Spanned<String>]) -> Result<Vec<Choice>, Fault> {
    let selectors = |names: &[Spanned<String>]| names.iter().map(parsed).collect::<Result<Vec<Selector>, _>>();
    Ok(Choice::list(selectors(select)?, selectors(ignore)?))
}

fn patterns(globs: &[Spanned<String>]) -> Result<Gitignore, Fault> {
    let mut builder = GitignoreBuilder::new("");
    for glob in globs {
        let text = glob.get_ref();
        // In `.gitignore`, a pattern that starts with `./` matches nothing.
        let pattern = text.strip_prefix("./").map_or(text.clone(), |rest| format!("/{rest}"));
        builder.add_line(None, &pattern).map_err(|error| {
            let cause = if let ignore::Error::Glob { err, .. } = error { err } else { error.to_string() };
            Fault { offset: glob.span().start, cause: format!("{} is no pattern: {cause}", quote(text)) }
        })?;
    }
    let offset = globs.first().map_or(0, |glob| glob.span().start);
    builder.build().map_err(|error| Fault { offset, cause: error.to_string() })
}
