//! An open text with its tree and its findings.

use std::rc::Rc;

use super::file::File;
use super::places::{Places, Units};
use crate::check::{Checked, Together};
use crate::pepper::Dialect;
use crate::project::Member;
use crate::{Diagnostic, Language, Node, Options};

pub(super) struct Document {
    pub(super) file: Rc<File>,
    pub(super) checked: Checked,
    /// What the rules across files have found, before comments silence any of it.
    pub(super) across: Vec<Diagnostic>,
    units: Units,
}

/// The Kakoune files that a document is checked with, itself among them.
pub(super) struct Company {
    pub(super) files: Vec<Rc<File>>,
    /// Whether they are all those of a folder.
    pub(super) is_whole: bool,
}

impl Document {
    pub(super) fn check(file: Rc<File>, member: &Member<'_>, company: &Company, units: Units) -> Self {
        let guess = member.refine(file.guess, &file.text);
        let mut checked = member.check_guessed(guess, file.text.to_string(), &options_for(&file));
        file.keep_summary_of(&mut checked);
        let across = file.summary().map_or(Vec::new(), |own| {
            let files = Vec::from_iter(company.files.iter().filter_map(|file| Some((&*file.path, file.summary()?))));
            Together::new(&files, company.is_whole).findings(own, &member.selection)
        });
        checked.add(across.clone(), &member.selection);
        if member.settings.is_excluded() {
            checked.parse.diagnostics.clear();
        }
        Self { file, checked, across, units }
    }

    /// Checks another version of the text, on its own.
    pub(super) fn check_changed(&self, member: &Member<'_>, text: String) -> Checked {
        member.check(self.language(), text, &options_for(&self.file))
    }

    pub(super) fn language(&self) -> Language {
        self.checked.language
    }

    pub(super) fn text(&self) -> &str {
        &self.file.text
    }

    pub(super) fn root(&self) -> Node<'_> {
        self.checked.parse.tree.root()
    }

    pub(super) fn findings(&self) -> &[Diagnostic] {
        &self.checked.parse.diagnostics
    }

    pub(super) fn places(&self) -> Places<'_> {
        Places::new(self.text(), self.units)
    }
}

/// The name of a file of Pepper's definitions tells their form. Without a telling name, their text does.
fn options_for(file: &File) -> Options {
    match file.path.extension() {
        Some(name) if name.eq_ignore_ascii_case("pepper") => Options::default().pepper_dialect(Dialect::Modern),
        Some(name) if name.eq_ignore_ascii_case("lua") => Options::default().pepper_dialect(Dialect::Classic),
        _ => Options::default(),
    }
}
