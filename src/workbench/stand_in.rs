//! Makes grammars for the glue out of edited `.pest` files, with pest_vm in place of a build.
//!
//! The glue takes its grammars to be static, so these are never freed. Each is a few hundred kilobytes.

use std::collections::HashMap;
use std::sync::LazyLock;

use pest_vm::Vm;

use super::optimizing::optimize;
use super::shelf::{Shelf, is_built_in};
use crate::glue::{Grammar, Matcher, Matching, Note, Role, RuleId, TerminalId, Words};
use crate::grammar_files::{self, Member};
use crate::lang::grammars;

/// A stand-in for each grammar whose `.pest` files have changed. A change to anything else needs a build.
pub(crate) fn stand_ins(shelf: &Shelf) -> Result<&'static [Grammar], String> {
    let mut stand_ins = Vec::new();
    for member in shelf.members() {
        let build_is_due = |path: &str, cause: &str| format!("{path} {cause}, so a build is due: run `cargo build`");
        let lineage = shelf.lineage(&member.stem);
        if let Some(file) = lineage.iter().flat_map(|member| &member.lalrpop).find(|file| !is_built_in(file)) {
            return Err(build_is_due(&file.path, "is not the one that this program was built from"));
        }
        let mut files = lineage.iter().flat_map(|member| &member.pest);
        if let Some(changed) = files.find(|file| !is_built_in(file)) {
            let compiled = grammars::ALL.iter().find(|compiled| compiled.stem == member.stem);
            stand_ins.push(stand_in(member, compiled.ok_or_else(|| build_is_due(&changed.path, "is new"))?)?);
        }
    }
    Ok(stand_ins.leak())
}

/// The rules of `compiled` keep their numbers, which the Rust of their language knows. New ones come after them.
pub(super) fn stand_in(member: &Member, compiled: &Grammar) -> Result<Grammar, String> {
    let words = member.words()?;
    let mut names = compiled.words.names.to_vec();
    let new = words.roles.iter().filter(|(name, _)| compiled.words.rule_named(name).is_none());
    names.extend(new.map(|(name, _)| leak(name)));
    let ids: HashMap<_, _> = names.iter().zip(0..).map(|(&name, number)| (name, RuleId(number))).collect();

    let (mut roles, mut contexts): (Vec<_>, _) = (names.iter().map(|_| Role::NONE).collect(), Vec::new());
    for (name, written) in &words.roles {
        let terminal = |directive| member.terminal(directive, compiled.commands.terminal_names).map(TerminalId);
        let id = ids[&**name];
        contexts.extend(written.context.as_ref().map(terminal).transpose()?.map(|terminal| (terminal, id)));
        roles[id.index()] = Role {
            node: written.node,
            terminal: written.terminal.as_ref().map(terminal).transpose()?,
            resume: written.resumed_wrapper().map(|wrapper| ids[&*wrapper]),
            hook: written.hook,
            note: note(written),
            ..Role::NONE
        }
        .settled();
    }
    let rules = words.syntax_tree()?;
    let machine = LazyLock::new(Box::new(|| Vm::new(optimize(rules))) as _);
    let entries = words.roles.iter().map(|(name, _)| (ids[&**name], name.clone())).collect();
    let matcher = Box::leak(Box::new(Interpreter { machine, entries, ids }));
    let words = Words { names: names.leak(), roles: roles.leak(), contexts: contexts.leak(), matcher };
    Ok(Grammar { stem: compiled.stem, words, commands: compiled.commands })
}

fn note(written: &grammar_files::role::Role) -> Option<&'static Note> {
    let ((code, message), help, fix) = (written.report.as_ref()?, written.help.as_deref(), written.fix.as_deref());
    let (message, help, fix) = (leak(message), help.map(leak), fix.map(leak));
    Some(Box::leak(Box::new(Note { code: *code, message, help, fix, shellcheck: written.shellcheck })))
}

fn leak(text: &str) -> &'static str {
    text.to_owned().leak()
}

struct Interpreter {
    /// A corpus of one dialect does not need the machines of the others.
    machine: LazyLock<Vm, Box<dyn FnOnce() -> Vm + Send>>,
    /// The rules that the file has now.
    entries: HashMap<RuleId, String>,
    ids: HashMap<&'static str, RuleId>,
}

impl Matcher for Interpreter {
    fn run(&self, rule: RuleId, matching: &mut Matching<'_>) -> bool {
        let (text, id_of) = (matching.text, |name: &str| self.ids[name]);
        self.entries.get(&rule).is_some_and(|name| matching.record(|| self.machine.parse(name, text), id_of))
    }
}
