//! What is wrong, where, and what to do about it.

use std::fmt;
use std::ops::Range;

use super::{Code, Severity};

/// One finding. Ranges are byte offsets into the parsed text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The stable code.
    pub code: Code,
    /// Error or warning.
    pub severity: Severity,
    /// The cause, in one line.
    pub message: String,
    /// Where the fault shows.
    pub range: Range<usize>,
    /// The other places involved.
    pub labels: Vec<Label>,
    /// What to write instead.
    pub help: Option<String>,
    /// The edit that mends the fault, where there is one clear answer.
    pub fix: Option<Fix>,
    /// The number under which ShellCheck reports the same fault, such as 2086.
    pub shellcheck: Option<u16>,
}

/// Another place that a [`Diagnostic`] involves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What this place has to do with the fault.
    pub message: String,
    /// The place.
    pub range: Range<usize>,
}

/// An edit that mends a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// The text to replace.
    pub range: Range<usize>,
    /// What to put there.
    pub replacement: String,
    /// Whether a script that works does the same after the edit.
    pub is_safe: bool,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, range: Range<usize>, message: impl Into<String>) -> Self {
        let (severity, message) = (code.severity(), message.into());
        Self { code, severity, message, range, labels: Vec::new(), help: None, fix: None, shellcheck: None }
    }

    pub(crate) fn label(mut self, range: Range<usize>, message: impl Into<String>) -> Self {
        self.labels.push(Label { message: message.into(), range });
        self
    }

    pub(crate) fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Offers an edit after which a script that works does the same.
    pub(crate) fn fix(mut self, range: Range<usize>, replacement: impl Into<String>) -> Self {
        self.fix = Some(Fix { range, replacement: replacement.into(), is_safe: true });
        self
    }

    /// Offers an edit that is a guess, or that can change what a working script does.
    pub(crate) fn unsafe_fix(mut self, range: Range<usize>, replacement: impl Into<String>) -> Self {
        self.fix = Some(Fix { range, replacement: replacement.into(), is_safe: false });
        self
    }

    pub(crate) fn shellcheck(mut self, number: u16) -> Self {
        self.shellcheck = Some(number);
        self
    }

    /// Offers the closest of `known` in place of `written`, which lies at the diagnostic's range.
    pub(crate) fn suggest<'k>(self, written: &str, known: impl IntoIterator<Item = &'k str>) -> Self {
        let Some(meant) = did_you_mean(written, known) else { return self };
        let range = self.range.clone();
        self.help(format!("did you mean `{meant}`?")).unsafe_fix(range, meant)
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn ranges_mut(&mut self) -> impl Iterator<Item = &mut Range<usize>> {
        let labels = self.labels.iter_mut().map(|label| &mut label.range);
        std::iter::once(&mut self.range).chain(labels).chain(self.fix.as_mut().map(|fix| &mut fix.range))
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[{}]: {}", self.severity.name(), self.code.name(), self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// The user's text as a message shows it: in backquotes, on one short line, with control characters spelt out.
pub(crate) fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    if text == "`" {
        return "backquote".to_owned();
    }
    let mut quoted = String::from("`");
    let mut characters = text.chars();
    for character in characters.by_ref().take(LONGEST) {
        if character.is_control() || character == '\u{feff}' {
            quoted.extend(character.escape_default());
        } else {
            quoted.push(character);
        }
    }
    quoted + if characters.next().is_some() { "…`" } else { "`" }
}

/// The one of `known` that `written` is most likely a slip for.
pub(crate) fn did_you_mean<'k>(written: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    likeliest(written, &mut known.into_iter())
}

/// This part is not generic, so that it is compiled only once.
fn likeliest<'k>(written: &str, known: &mut dyn Iterator<Item = &'k str>) -> Option<&'k str> {
    const LONGEST: usize = 64;
    if written.len() > LONGEST {
        return None;
    }
    let written = written.to_lowercase();
    let distances = known.filter_map(|name| {
        let lower = name.to_lowercase();
        let distance = strsim::osa_distance(&written, &lower);
        let shares_start =
            written.len().min(lower.len()) >= 3 && (written.starts_with(&lower) || lower.starts_with(&written));
        (distance <= written.len().max(3) / 3 || shares_start).then_some((distance, name))
    });
    distances.min_by_key(|&(distance, _)| distance).map(|(_, name)| name)
}
