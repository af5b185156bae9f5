//! A parsed text, which lives for as long as a function that it defines.

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use super::value::Bytes;
use crate::render::{Excerpts, stderr};
use crate::source::{BYTE_ORDER_MARK, Encoding};
use crate::syntax::{Diagnostic, Kind, Node, Severity, SlotId, Tree, view};
use crate::{Language, Lines, Options};

pub(crate) struct Script {
    name: String,
    pub(super) tree: Tree,
    encoding: Encoding,
    /// The errors, and any warning about how the file was saved.
    findings: Vec<Diagnostic>,
    /// In the text of an alias: its last command, and the arguments that the alias was given.
    appended: Option<(SlotId, Vec<Bytes>)>,
}

impl Script {
    pub(crate) fn new(name: impl Into<String>, mut text: String, encoding: Encoding) -> Rc<Self> {
        if text.starts_with(BYTE_ORDER_MARK) {
            text.remove(0);
        }
        let crate::Parse { tree, diagnostics: mut findings } =
            crate::check::without_exceptions(Language::Serenity, text, &Options::default());
        findings.retain(|found| found.is_error() || found.code == crate::Code::Crlf);
        Rc::new(Self { name: name.into(), tree, encoding, findings, appended: None })
    }

    /// A script that was put together from values, which need not be UTF-8.
    pub(crate) fn from_bytes(name: impl Into<String>, bytes: Vec<u8>) -> Rc<Self> {
        let (text, encoding) = crate::source::decode_bytes(bytes);
        Self::new(name, text, encoding)
    }

    /// A file that is sourced, or run when the shell starts.
    pub(super) fn read(path: &Path) -> io::Result<Rc<Self>> {
        let mut bytes = Vec::new();
        std::fs::File::open(path)?.take(crate::SIZE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
        if Encoding::sniff_utf16(&bytes).is_some() {
            return Err(io::Error::other("it is UTF-16; save it as UTF-8"));
        }
        Ok(Self::from_bytes(path.to_string_lossy(), bytes))
    }

    /// The text of an alias, whose last command gets `arguments`. There is none if it ends in no simple command.
    pub(super) fn of_alias(name: &[u8], text: Bytes, arguments: &[Bytes]) -> Option<Rc<Self>> {
        let mut script = Self::from_bytes(format!("<alias {}>", String::from_utf8_lossy(name)), text);
        if !arguments.is_empty() && !script.findings.iter().any(Diagnostic::is_error) {
            let mut last = script.tree.root();
            while matches!(last.kind(), Kind::Program | Kind::AndOr | Kind::Pipeline | Kind::Background) {
                last = view::parts(last).last()?;
            }
            let command = (last.kind() == Kind::Command).then(|| last.id())?;
            Rc::get_mut(&mut script)?.appended = Some((command, arguments.to_vec()));
        }
        Some(script)
    }

    /// The words that follow those of `command`, and that have been expanded already.
    pub(super) fn appended_to(&self, command: Node<'_>) -> &[Bytes] {
        self.appended.as_ref().filter(|(last, _)| *last == command.id()).map_or(&[], |(_, words)| words)
    }

    /// The bytes that `text` has in the file.
    pub(super) fn bytes<'t>(&self, text: &'t str) -> Cow<'t, [u8]> {
        self.encoding.encode(text)
    }

    /// Shows what is wrong, and tells whether the script may run.
    pub(super) fn show_errors(&self) -> bool {
        const MOST_SHOWN: usize = 20;
        self.findings.iter().take(MOST_SHOWN).for_each(|found| self.show(found));
        !self.findings.iter().any(Diagnostic::is_error)
    }

    pub(super) fn show(&self, diagnostic: &Diagnostic) {
        let excerpts = Excerpts { name: &self.name, text: self.tree.text(), lines: Lines::new(self.tree.text()) };
        stderr::write(&(excerpts.render(diagnostic, stderr::has_color()) + "\n"));
    }

    /// Shows what `check` warns of, now that it has made a statement fail.
    pub(super) fn show_as_error(&self, warning: Diagnostic) {
        self.show(&Diagnostic { severity: Severity::Error, ..warning });
    }
}
