//! Applies a layout until the text is at rest, and checks the result. If that fails, it tries a more careful layout.

use std::borrow::Cow;

use super::document::read_code;
use super::{Style, exemptions, kakoune, meaning, serenity, sh, termpose};
use crate::syntax::{Code, Diagnostic, Tree};
use crate::{Language, lang};

/// How often a layout may be applied before it must have come to rest.
const MOST_PASSES: usize = 8;

/// What a layout is asked to do.
#[derive(Clone, Copy)]
pub(super) struct Task<'t> {
    pub(super) language: Language,
    pub(super) style: &'t Style,
    /// One level of indentation.
    pub(super) unit: &'t str,
    /// The level of the outermost lines.
    pub(super) depth: usize,
    /// Whether to do without the rewrites that some rare texts cannot bear.
    pub(super) is_cautious: bool,
    // These three hold for shell scripts, but not for the shell code in another language.
    pub(super) simplifies: bool,
    pub(super) minifies: bool,
    pub(super) keeps_padding: bool,
}

impl<'t> Task<'t> {
    pub(super) fn new(language: Language, style: &'t Style, unit: &'t str) -> Self {
        let minifies = language.is_sh() && style.minify;
        let simplifies = language.is_sh() && style.simplify || minifies;
        let keeps_padding = language.is_sh() && style.keep_padding && !minifies;
        Self { language, style, unit, depth: 0, is_cautious: false, simplifies, minifies, keeps_padding }
    }

    pub(super) fn format(self, tree: &Tree) -> Result<String, Box<Diagnostic>> {
        if !self.simplifies {
            return self.safely(tree);
        }
        // The commands in backquotes can be simplified only after the layout has made a substitution of them.
        let mut latest = Cow::Borrowed(tree);
        for _ in 0..MOST_PASSES {
            let simplified = sh::simplify(&latest, self).and_then(|text| read_code(self.language, text).ok());
            let text = self.safely(simplified.as_ref().unwrap_or(&latest)).or_else(|_| self.safely(&latest))?;
            if text == latest.text() {
                return Ok(text);
            }
            latest = Cow::Owned(read_code(self.language, text)?);
        }
        Err(refusal(0, CHANGES_MEANING))
    }

    /// The first layout of `original` that means the same to every shell that may run it.
    pub(super) fn safely(self, original: &Tree) -> Result<String, Box<Diagnostic>> {
        self.attempt(original, self).or_else(|refusal| {
            self.fallbacks().find_map(|fallback| self.attempt(original, fallback).ok()).ok_or(refusal)
        })
    }

    /// The layouts to try after this one. That of bash keeps `&>` and `((` together, which sh reads as two tokens.
    pub(super) fn fallbacks(self) -> impl Iterator<Item = Self> {
        let as_bash = self.may_run_in_bash().then_some(Self { language: Language::Bash, ..self });
        let cautious = |task: Self| Self { is_cautious: true, ..task };
        [as_bash, Some(cautious(self)), as_bash.map(cautious)].into_iter().flatten()
    }

    /// On many systems `sh` is bash, and so many scripts for sh were only ever tried with that.
    fn may_run_in_bash(self) -> bool {
        matches!(self.language, Language::Posix | Language::Dash | Language::Busybox)
    }

    /// The text of `tree`, which is in `language`, as the language of this task reads it.
    pub(super) fn reading_of(self, tree: &Tree, language: Language) -> Option<Cow<'_, Tree>> {
        match language == self.language {
            true => Some(Cow::Borrowed(tree)),
            false => read_code(self.language, tree.text()).ok().map(Cow::Owned),
        }
    }

    fn attempt(self, original: &Tree, layout: Self) -> Result<String, Box<Diagnostic>> {
        let failure = || refusal(0, CHANGES_MEANING);
        let start = layout.reading_of(original, self.language).ok_or_else(failure)?;
        let result = layout.settle(&start).ok_or_else(failure)?;
        if result.text() == original.text() {
            return Ok(original.text().to_owned());
        }
        let own_reading = self.reading_of(&result, layout.language).ok_or_else(failure)?;
        if let Some(offset) = meaning::first_difference(self, original, &own_reading) {
            return Err(refusal(offset, CHANGES_MEANING));
        }
        let bash = Self { language: Language::Bash, ..self };
        if self.may_run_in_bash()
            && let Some(before) = bash.reading_of(&start, layout.language)
            && let Some(offset) =
                meaning::first_difference(bash, &before, &lang::parse(bash.language, result.text()).tree)
        {
            return Err(refusal(offset, "bash reads this otherwise than sh, and no layout keeps both meanings"));
        }
        Ok(result.text().to_owned())
    }

    /// Lays the text out until that changes nothing.
    fn settle(self, original: &Tree) -> Option<Cow<'_, Tree>> {
        let mut latest = Cow::Borrowed(original);
        for _ in 0..MOST_PASSES {
            let text = self.pass(&latest)?;
            if text == latest.text() {
                return Some(latest);
            }
            latest = Cow::Owned(read_code(self.language, text).ok()?);
        }
        None
    }

    pub(super) fn leaves_unchanged(self, tree: &Tree) -> bool {
        self.pass(tree).is_some_and(|text| text == tree.text())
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
            Language::Kakoune => Some(kakoune::lay_out(tree, self)),
            Language::Serenity => Some(serenity::lay_out(tree, self)),
            Language::Termpose => Some(termpose::lay_out(tree, self)),
            shell if shell.is_sh() => sh::lay_out(tree, self),
            _ => Some(tree.text().to_owned()),
        }
    }
}

const CHANGES_MEANING: &str = "formatting would change what this means";

fn refusal(offset: usize, cause: &'static str) -> Box<Diagnostic> {
    let refusal = Diagnostic::new(Code::NotFormatted, offset..offset, cause);
    Box::new(refusal.help("`# fmt: off` and `# fmt: on` keep a part as it is"))
}
