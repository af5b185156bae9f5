//! The formatter. It gives its result only after parsing it again and finding the same meaning and comments.

mod document;
#[cfg(feature = "cli")]
pub(crate) mod editorconfig;
mod exemptions;
mod kakoune;
mod meaning;
mod page;
mod serenity;
mod sh;
mod task;
mod termpose;

use self::document::Document;
use self::task::Task;
use crate::Language;
use crate::syntax::Diagnostic;

/// How [`format()`] lays a text out. The default is that of shfmt.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Style {
    /// The spaces in a level of indentation, or 0 for a tab. With none given, a Kakoune script keeps its own. One
    /// that has none and the SerenityOS Shell get four spaces, and the other languages a tab.
    pub indent: Option<u8>,
    /// Whether `&&`, `||` and `|` start the continued line, rather than end the one before.
    pub binary_next_line: bool,
    /// Whether the patterns of `case` are indented.
    pub switch_case_indent: bool,
    /// Whether a blank follows a redirection's operator.
    pub space_redirects: bool,
    /// Whether a function's opening brace gets a line of its own.
    pub function_next_line: bool,
    /// Whether the words of a shell script stay in the columns that they were padded to.
    pub keep_padding: bool,
    /// Whether a shell script loses needless parentheses, quotes and dollar signs.
    pub simplify: bool,
    /// Whether a shell script is simplified, and loses its comments and indentation.
    pub minify: bool,
}

/// Formats `text`. The result has the same meaning and comments, and formatting it again changes nothing. Pepper's
/// definitions have no layout, and stay as they are.
///
/// ```
/// use shlingo::{Language, Style};
///
/// let formatted = shlingo::format(Language::Posix, "if true\nthen echo `date` > log\nfi", &Style::default())?;
/// assert_eq!(formatted, "if true; then\n\techo $(date) >log\nfi\n");
/// # Ok::<(), Box<shlingo::Diagnostic>>(())
/// ```
///
/// # Errors
/// The first error in the text, a warning about how it was saved, or [`Code::NotFormatted`](crate::Code::NotFormatted).
pub fn format(language: Language, text: &str, style: &Style) -> Result<String, Box<Diagnostic>> {
    let unit = style.unit(language);
    Document::read(language, text)?.format(Task::new(language, style, &unit))
}

/// Whether [`format()`] would give `text` back. Where every layout changes it, that is known without checking any.
pub(crate) fn is_formatted(language: Language, text: &str, style: &Style) -> Result<bool, Box<Diagnostic>> {
    let (unit, document) = (style.unit(language), Document::read(language, text)?);
    let (task, code) = (Task::new(language, style, &unit), &document.code);
    if !task.simplifies && !document.is_pinned() {
        if task.leaves_unchanged(code) {
            return Ok(true);
        }
        let may_keep =
            |other: Task<'_>| other.reading_of(code, language).is_some_and(|tree| other.leaves_unchanged(&tree));
        if !task.fallbacks().any(may_keep) {
            return Ok(false);
        }
    }
    Ok(document.format(task)? == text)
}

impl Style {
    /// One level of indentation.
    fn unit(&self, language: Language) -> String {
        match self.indent.unwrap_or(usual_indent(language)) {
            0 => "\t".to_owned(),
            spaces => " ".repeat(spaces.into()),
        }
    }
}

fn usual_indent(language: Language) -> u8 {
    if matches!(language, Language::Kakoune | Language::Serenity) { 4 } else { 0 }
}
