//! The formatter. It gives its result only after parsing it again and finding the same meaning and comments.

#[cfg(feature = "cli")]
pub(crate) mod editorconfig;
mod exemptions;
mod kakoune;
mod meaning;
mod page;
mod serenity;
mod sh;
mod termpose;

use crate::syntax::{Code, Diagnostic, Tree};
use crate::{Language, Options};

/// How often a layout may be applied before it must have come to rest.
const MOST_PASSES: usize = 8;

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

/// What a layout is asked to do.
#[derive(Clone, Copy)]
struct Task<'t> {
    language: Language,
    style: &'t Style,
    /// One level of indentation.
    unit: &'t str,
    /// The level of the outermost lines.
    depth: usize,
    /// Whether to do without the rewrites that some rare texts cannot bear.
    is_cautious: bool,
    keeps_backquotes: bool,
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
/// The first error in the text, a warning about how it was saved, or [`Code::NotFormatted`].
pub fn format(language: Language, text: &str, style: &Style) -> Result<String, Box<Diagnostic>> {
    let unit = style.unit(language);
    Task::new(language, style, &unit).format(&read(language, text)?)
}

/// Whether [`format()`] would give `text` back. Where every layout changes it, that is known without checking any.
pub(crate) fn is_formatted(language: Language, text: &str, style: &Style) -> Result<bool, Box<Diagnostic>> {
    let (unit, tree) = (style.unit(language), read(language, text)?);
    let task = Task::new(language, style, &unit);
    let changes = |task: Task<'_>| task.pass(&tree).is_some_and(|laid_out| laid_out != text);
    let is_changed = changes(Task { is_cautious: true, ..task }) && changes(Task { keeps_backquotes: true, ..task });
    Ok(!is_changed && task.format(&tree)? == text)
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

/// The tree of a text that can be formatted.
fn read(language: Language, text: impl Into<String>) -> Result<Tree, Box<Diagnostic>> {
    let mut parse = crate::check::without_exceptions(language, text, &Options::default());
    if language == Language::Kakoune {
        kakoune::excuse_shell_errors(&mut parse);
    }
    match parse
        .diagnostics
        .iter()
        .find(|found| matches!(found.code, Code::Crlf | Code::ByteOrderMark | Code::BinaryData))
    {
        Some(warning) => Err(Box::new(warning.clone())),
        None => parse.into_result(),
    }
}

impl<'t> Task<'t> {
    fn new(language: Language, style: &'t Style, unit: &'t str) -> Self {
        Self { language, style, unit, depth: 0, is_cautious: false, keeps_backquotes: false }
    }

    fn format(self, tree: &Tree) -> Result<String, Box<Diagnostic>> {
        self.safely(tree).ok_or_else(|| {
            let refusal = Diagnostic::new(Code::NotFormatted, 0..0, "formatting would change what this means");
            Box::new(refusal.help("`# fmt: off` and `# fmt: on` keep a part as it is"))
        })
    }

    fn safely(self, tree: &Tree) -> Option<String> {
        self.settle(tree).or_else(|| Self { is_cautious: true, ..self }.settle(tree))
    }

    /// Lays the text out until that changes nothing, unless it changes the meaning.
    fn settle(self, original: &Tree) -> Option<String> {
        let mut latest = None::<Tree>;
        for _ in 0..MOST_PASSES {
            let tree = latest.as_ref().unwrap_or(original);
            let text = self.pass(tree)?;
            if text == tree.text() {
                return latest.is_none_or(|latest| meaning::is_same(self.language, original, &latest)).then_some(text);
            }
            latest = Some(read(self.language, text).ok()?);
        }
        None
    }

    fn pass(self, tree: &Tree) -> Option<String> {
        let mut text = exemptions::restore(self.language, tree, self.lay_out(tree)?)?;
        // A line end would turn a last backslash into a continuation.
        if self.is_cautious && tree.text().ends_with('\\') && text.ends_with("\\\n") {
            text.pop();
        }
        Some(text)
    }

    fn lay_out(self, tree: &Tree) -> Option<String> {
        match self.language {
            Language::Yash | Language::Posix | Language::Bash | Language::Bats | Language::Dash | Language::Busybox => {
                sh::lay_out(tree, self)
            }
            Language::Kakoune => Some(kakoune::lay_out(tree, self)),
            Language::Serenity => Some(serenity::lay_out(tree, self)),
            Language::Termpose => Some(termpose::lay_out(tree, self)),
            Language::Pepper => Some(tree.text().to_owned()),
        }
    }
}
