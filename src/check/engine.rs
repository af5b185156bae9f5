//! Runs each family of rules on the parts of a file that are in its languages.

use std::path::Path;

use super::findings::Findings;
use super::rule::{About, Check, Family};
use super::rules::common;
use super::rules::kakoune::{self, Project, Summary};
use super::selection::{Plans, Selection};
use crate::analysis::Script;
use crate::lang::Language;
use crate::order::Order;
use crate::syntax::{Code, Diagnostic, Node};

/// What the rules find in one file, and what the rules across files need of it. `known` is what the parser found.
pub(super) fn run(
    script: Script<'_>,
    known: &[Diagnostic],
    selection: &Selection,
) -> (Vec<Diagnostic>, Option<Summary>) {
    let (mut found, mut summary) = (Vec::new(), None);
    let is_on = |rule: &About| selection.is_on(rule);
    let mut errors: Vec<_> = known.iter().filter(|known| known.is_error()).collect();
    match script.language {
        Language::Kakoune => {
            errors.order_by(|error| error.range.start);
            let mut outside = Vec::new();
            let mut rest = &errors[..];
            for block in shell_blocks(script.root) {
                let (before, later) =
                    rest.split_at(rest.partition_point(|error| error.range.start < block.range().start));
                let (inside, later) =
                    later.split_at(later.partition_point(|error| error.range.start <= block.range().end));
                let shell = Script { root: block, language: Language::Posix, host: Some(Language::Kakoune), ..script };
                let earlier = found.len();
                run_family(&selection.embedded_sh, shell, inside, |rule| rule.embedded && is_on(rule), &mut found);
                if found.len() > earlier && is_in_quotes(block) {
                    found[earlier..].iter_mut().for_each(|finding| finding.fix = None);
                }
                outside.extend(before);
                rest = later;
            }
            outside.extend(rest);
            let is_whole = !outside.iter().any(|error: &&Diagnostic| kakoune::Rules::is_stopped_by(error.code));
            let plan = is_whole.then(|| selection.kakoune.get(script.language, is_on));
            summary = Some(super::kakoune::check(script.root, plan, &mut found));
        }
        Language::Serenity => _ = run_family(&selection.serenity, script, &errors, is_on, &mut found),
        language if language.is_sh() => _ = run_family(&selection.sh, script, &errors, is_on, &mut found),
        _ => {}
    }
    run_family(&selection.common, script, &errors, is_on, &mut found);
    (found, summary)
}

/// Whether quotes delimit a string around `block`, so that the quotes in a fix would have to be doubled.
fn is_in_quotes(block: Node<'_>) -> bool {
    block.ancestors().skip(1).any(|around| around.parent().is_some() && around.text().ends_with(['"', '\'']))
}

/// The outermost programs in sh. One that such a program prints has text that is not all known.
fn shell_blocks(root: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let mut covered = 0;
    root.stored_descendants().filter(move |node| {
        let is_outermost = node.is_foreign() && node.range().start >= covered;
        if is_outermost {
            covered = node.range().end;
        }
        is_outermost
    })
}

/// Gives the context in which the rules ran, unless one of `errors` kept them from running.
fn run_family<'t, F: Family>(
    plans: &Plans<F>,
    script: Script<'t>,
    errors: &[&Diagnostic],
    is_on: impl Fn(&About) -> bool,
    found: &mut Vec<Diagnostic>,
) -> Option<F::Context<'t>> {
    if errors.iter().any(|error| F::is_stopped_by(error.code)) {
        return None;
    }
    let (context, earlier) = (F::context(script), found.len());
    plans.get(script.language, is_on).run(script.root, &context, found);
    let mut own = found.split_off(earlier);
    F::drop_repeats(&mut own);
    found.append(&mut own);
    Some(context)
}

/// Kakoune files that are checked together.
pub(crate) struct Together<'s>(Project<'s>);

impl<'s> Together<'s> {
    /// `is_whole` says that these are all the files of a folder, rather than some that the user picked.
    pub(crate) fn new(files: &[(&'s Path, &'s Summary)], is_whole: bool) -> Self {
        Self(Project::new(files, is_whole))
    }

    /// What the rules across files find in one of the files.
    pub(crate) fn findings(&self, file: &'s Summary, selection: &Selection) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        for rule in kakoune::Rules::RULES.iter().filter(|rule| selection.is_on(&rule.about)) {
            if let Check::AcrossFiles(check) = rule.check {
                check(file, &self.0, &mut Findings { rule: &rule.about, found: &mut found });
            }
        }
        found
    }
}

/// Whether a parser's finding says that some of the text cannot be read, at once or when it runs.
pub(super) fn is_fault_of_syntax(found: &Diagnostic) -> bool {
    found.is_error() || matches!(found.code, Code::BackquoteSyntax | Code::FailsWhenRun)
}

/// Whether an error with this code leaves a tree that cannot be trusted.
pub(crate) fn breaks_the_tree(code: Code) -> bool {
    common::Rules::is_stopped_by(code)
}
