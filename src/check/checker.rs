//! Takes one text from its parse to its findings.

use std::path::Path;

use super::engine::{self, Together};
use super::rules::kakoune::Summary;
use super::selection::Selection;
use super::selector::Subject;
use super::silences::Silences;
use super::{own_aliases, without_exceptions, zsh_branches};
use crate::analysis::{Script, Sources, payload};
use crate::lang::{Language, Options};
use crate::order::Order;
use crate::syntax::{Code, Diagnostic, FINDINGS_LIMIT, Node, Parse, Severity, too_many_findings};

/// All that decides what is found in a text.
pub(crate) struct Checker<'a> {
    pub(crate) language: Language,
    pub(crate) options: &'a Options,
    pub(crate) selection: &'a Selection,
    pub(crate) sources: &'a dyn Sources,
}

/// A text with the findings that need no other Kakoune file.
pub(crate) struct Checked {
    /// Its diagnostics are those that are selected, and that no comment silences.
    pub(crate) parse: Parse,
    pub(crate) language: Language,
    /// Whether the parser found no error, reported or not.
    pub(crate) is_valid: bool,
    /// What the rules across files need of a Kakoune file.
    pub(crate) summary: Option<Summary>,
    /// How many faults of syntax the parser found, reported or not.
    pub(super) syntax_faults: usize,
    /// Whether one of them leaves a tree that cannot be trusted.
    pub(super) is_broken: bool,
    silences: Silences,
}

impl Checker<'_> {
    pub(crate) fn check(&self, text: String) -> Checked {
        let parse = without_exceptions(self.language, text, self.options);
        if let Some(aliased) = own_aliases::reparse(&parse, self.language, self.options) {
            // The rules would misread a tree whose tokens are not the text of the file.
            return self.check_parsed(aliased, false);
        }
        let Some(payload) = self.language.is_sh().then(|| payload::likely_start(&parse)).flatten() else {
            return self.check_parsed(parse, true);
        };
        let code = without_exceptions(self.language, &parse.tree.text()[..payload], self.options);
        let mut checked = self.check_parsed(code, true);
        checked.parse.tree = parse.tree;
        checked
    }

    fn check_parsed(&self, mut parse: Parse, runs_rules: bool) -> Checked {
        let (root, known) = (parse.tree.root(), &mut parse.diagnostics);
        zsh_branches::excuse(root, known);
        let script = Script { root, language: self.language, host: None, sources: self.sources };
        let selection = self.affordable_rules(root, known);
        let (found, summary) = if runs_rules { engine::run(script, known, selection) } else { Default::default() };
        let syntax_faults = known.iter().filter(|known| engine::is_fault_of_syntax(known)).count();
        let is_broken = known.iter().any(|known| known.is_error() && engine::breaks_the_tree(known.code));
        let (language, is_valid) = (self.language, !known.iter().any(Diagnostic::is_error));
        let mut silences = Silences::read(root, known);
        known.retain(|known| is_reported(known, Subject::of_parser(known), self.selection, &mut silences));
        let mut checked = Checked { parse, language, is_valid, summary, syntax_faults, is_broken, silences };
        checked.add(found, self.selection);
        checked
    }

    /// The optional rules keep facts about every variable and command, which a huge tree has no room for.
    fn affordable_rules(&self, root: Node<'_>, known: &mut Vec<Diagnostic>) -> &Selection {
        const MOST_NODES: usize = 5_000_000;
        if root.tree_size() <= MOST_NODES || !self.selection.adds_rules() {
            return self.selection;
        }
        let message = format!("only the default rules are run, since the syntax tree has over {MOST_NODES} nodes");
        known.push(Diagnostic { severity: Severity::Warning, ..Diagnostic::new(Code::TooLarge, 0..0, message) });
        Selection::usual()
    }
}

impl Checked {
    /// Adds what rules have found.
    pub(crate) fn add(&mut self, mut found: Vec<Diagnostic>, selection: &Selection) {
        found.retain(|found| is_reported(found, Subject::of_rule(found), selection, &mut self.silences));
        if found.len() > FINDINGS_LIMIT {
            found.order_by(|found| (!found.is_error(), found.range.start));
            found.truncate(FINDINGS_LIMIT);
            found.push(too_many_findings(self.parse.tree.text().len()));
        }
        self.parse.diagnostics.append(&mut found);
        self.parse.order_diagnostics();
    }

    /// Adds what the rules across files can tell from this file alone.
    pub(crate) fn finish_alone(&mut self, path: &Path, selection: &Selection) {
        if let Some(summary) = &self.summary {
            let found = Together::new(&[(path, summary)], false).findings(summary, selection);
            self.add(found, selection);
        }
    }
}

fn is_reported(found: &Diagnostic, subject: Subject, selection: &Selection, silences: &mut Silences) -> bool {
    selection.reports(subject) && !silences.cover(found, subject)
}
