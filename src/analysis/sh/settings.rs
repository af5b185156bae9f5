//! Where `set -e` holds.

use std::collections::HashMap;

use super::functions::Functions;
use super::{Call, control, word};
use crate::analysis::Script;
use crate::lang::Language;
use crate::syntax::{Kind, Node};

pub(crate) struct Settings<'t> {
    root: Node<'t>,
    starts_with_errexit: bool,
    /// Where `set -e` is turned on or off, by the start of the subshell or function that does it.
    switches: HashMap<Option<usize>, Vec<(usize, bool)>>,
    /// Where a function first turns it on, which then holds for its callers too.
    first_in_function: Option<usize>,
    is_ever_on_at_top: bool,
}

impl<'t> Settings<'t> {
    pub(super) fn read(script: Script<'t>, functions: &Functions<'t>) -> Self {
        let shebang = script.root.text().lines().next().filter(|line| line.starts_with("#!")).unwrap_or("");
        let starts_with_errexit =
            script.language == Language::Bats || errexit_after(shebang.split_ascii_whitespace().skip(1)) == Some(true);
        let (mut switches, mut first_in_function) = (HashMap::<_, Vec<_>>::new(), None);
        for &call in functions.calls_of("set") {
            let Some(is_on) = errexit_after(Call::arguments(call).map(word::start)) else { continue };
            let (scope, start) = (scopes_of(call.node).next(), call.node.range().start);
            switches.entry(scope.map(|scope| scope.range().start)).or_default().push((start, is_on));
            if is_on && scope.is_some_and(|scope| scope.kind() == Kind::Function) {
                first_in_function.get_or_insert(start);
            }
        }
        let is_ever_on_at_top = switches.get(&None).is_some_and(|top| top.iter().any(|&(_, is_on)| is_on));
        Self { root: script.root, starts_with_errexit, switches, first_in_function, is_ever_on_at_top }
    }

    /// Whether the script ends if `command` fails. A function is taken to run while that holds, if it ever does.
    pub(crate) fn exits_on_error(&self, command: Node<'t>) -> bool {
        let latest = |scope: Option<usize>| {
            let switches = self.switches.get(&scope)?;
            switches[..switches.partition_point(|&(start, _)| start < command.range().start)]
                .last()
                .map(|&(_, is_on)| is_on)
        };
        for scope in scopes_of(command).take_while(|&scope| scope != self.root) {
            if let Some(is_on) = latest(Some(scope.range().start)) {
                return is_on;
            } else if scope.kind() == Kind::Function {
                return self.starts_with_errexit || self.is_ever_on_at_top || self.first_in_function.is_some();
            }
        }
        let is_set_by_function = self.first_in_function.is_some_and(|start| start < command.range().start);
        latest(None).unwrap_or(self.starts_with_errexit || is_set_by_function)
    }
}

fn scopes_of(command: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let is_scope = |kind| matches!(kind, Kind::Function | Kind::Subshell | Kind::Substitution | Kind::Backquote);
    control::within_script(command).filter(move |around| is_scope(around.kind()))
}

/// What the arguments of `set`, or of a shell, do to `errexit`.
fn errexit_after<'w>(words: impl Iterator<Item = &'w str>) -> Option<bool> {
    let (mut setting, mut previous) = (None, "");
    for word in words.take_while(|word| *word != "--") {
        if word.starts_with(['-', '+']) && !word.starts_with("--") && word.contains('e') {
            setting = Some(word.starts_with('-'));
        } else if word == "errexit" && previous.ends_with('o') {
            setting = Some(previous.starts_with('-'));
        }
        previous = word;
    }
    setting
}
