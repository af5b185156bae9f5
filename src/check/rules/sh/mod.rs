//! The rules for sh and the shells that extend it.

mod commands;
mod conditions;
mod control;
mod loops;
mod portability;
mod quoting;
mod redirections;
mod spelling;
mod variables;
mod when_run;

use std::borrow::Cow;
use std::collections::HashSet;
use std::ops::Range;

use super::prelude::*;
use crate::analysis::sh::lists::{CODE_VARIABLES, DECLARATIONS, List};
use crate::analysis::sh::notation::{self, form};
use crate::analysis::sh::{Call, Facts, Glob, Parameter, Place, Unquoted, control as flow, word};
use crate::check::findings::Finding;
use crate::syntax::{Code, Diagnostic};

pub(in crate::check) struct Rules;

impl Family for Rules {
    type Context<'t> = Facts<'t>;

    const RULES: &'static [&'static Rule<Self>] = registry!("sh");
    const DIALECTS: &'static [Language] =
        &[Language::Bash, Language::Posix, Language::Dash, Language::Busybox, Language::Bats, Language::Yash];

    fn context(script: Script<'_>) -> Facts<'_> {
        Facts::new(script)
    }

    #[inline]
    fn command_name<'t>(command: Node<'t>, _: &Facts<'t>) -> Option<Cow<'t, str>> {
        Call::of(command).map(|call| Cow::Borrowed(call.name))
    }

    /// Where the default rule for bash's syntax in sh and a rule of portability say the same, the latter stays.
    fn drop_repeats(found: &mut Vec<Diagnostic>) {
        let is_general = |found: &Diagnostic| found.code == Code::ReadOtherwiseByBash;
        if found.iter().any(is_general) {
            let place = |found: &Diagnostic| (found.range.start, found.shellcheck);
            let specific: HashSet<_> = found.iter().filter(|found| !is_general(found)).map(place).collect();
            found.retain(|found| !is_general(found) || !specific.contains(&place(found)));
        }
    }
}

/// Offers to put `node` in double quotes, which stops any splitting that the script relies on.
fn offer_quotes(finding: Finding<'_>, node: Node<'_>) {
    let finding = finding.help("put it in double quotes");
    // In double quotes, the single quotes and the tilde of `${name:-'text'}` would become text.
    let operand = Parameter::cast(node).and_then(Parameter::operand).map_or("", Node::text);
    let is_in_backquotes = || node.ancestors().skip(1).any(|around| around.kind() == Kind::Backquote);
    let has_escapes = node.kind() == Kind::Backquote && node.text().contains('\\');
    if !operand.contains(['\'', '~', '\\']) && !has_escapes && !is_in_backquotes() {
        finding.unsafe_fix(node.range(), format!("\"{}\"", node.text()));
    }
}

/// Offers to put a word that is plain text in single quotes.
fn offer_single_quotes(finding: Finding<'_>, node: Node<'_>) {
    let finding = finding.help("put it in quotes");
    if let Some(text) = word::plain(node).filter(|text| !text.starts_with('~') && !word::has_braces(node)) {
        finding.unsafe_fix(node.range(), format!("'{text}'"));
    }
}

/// The operands of `trap` after its code.
fn trapped_signals(command: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    Call::of(command).into_iter().flat_map(|call| call.options().operands).skip(1)
}

/// The part of `node` that a finding marks, as a compound command may be long.
fn first_line(node: Node<'_>) -> Range<usize> {
    node.range().start..node.range().start + node.text().lines().next().map_or(0, str::len)
}

/// Whether `node` has text that a build may replace, so that what the script will say is not known yet.
fn is_template(node: Node<'_>) -> bool {
    notation::is(form::PLACEHOLDER, node.text())
}
