//! What the `@` directives above a pest rule ask of the glue.

use super::Outcome;
use super::inheritance::Rule;
use super::piece::Directive;
use crate::{Code, Kind};

/// Terminals and rules are still names here, as their numbers depend on the other files.
#[derive(Default)]
pub struct Role {
    pub node: Option<Kind>,
    pub terminal: Option<Directive>,
    pub context: Option<Directive>,
    pub resume: Option<Directive>,
    pub hook: bool,
    /// The code and the message.
    pub report: Option<(Code, String)>,
    pub help: Option<String>,
    pub fix: Option<String>,
    pub shellcheck: Option<u16>,
}

impl Role {
    pub fn of(rule: &Rule) -> Outcome<Self> {
        if !rule.directives.is_empty() && rule.head.text().ends_with('_') {
            return Err(rule
                .source
                .fault(format!("`{}` is silent, so its directives would have no effect", rule.name)));
        }
        let mut role = Self::default();
        for directive in &rule.directives {
            let argument = &directive.argument;
            match &*directive.name {
                "node" => role.node = Some(kind(directive)?),
                "terminal" => role.terminal = Some(directive.clone()),
                "context" => role.context = Some(directive.clone()),
                "resume" => role.resume = Some(directive.clone()),
                "hook" => role.hook = true,
                "report" => role.report = Some(report(directive)?),
                "help" => role.help = Some(argument.clone()),
                "fix" => role.fix = Some(argument.clone()),
                "shellcheck" => role.shellcheck = Some(number(directive)?),
                _ => return Err(directive.unknown()),
            }
        }
        Ok(role)
    }

    /// The name of the rule that is put around the one that `@resume` names.
    pub fn resumed_wrapper(&self) -> Option<String> {
        self.resume.as_ref().map(|resumed| format!("resume_{}", resumed.argument))
    }
}

fn kind(Directive { argument, place, .. }: &Directive) -> Outcome<Kind> {
    let kind = Kind::ALL.iter().find(|kind| kind.name() == argument);
    kind.copied().ok_or_else(|| place.fault(format!("there is no kind `{argument}`")))
}

fn number(Directive { argument, place, .. }: &Directive) -> Outcome<u16> {
    argument.parse().map_err(|_| place.fault(format!("`{argument}` is no number such as 3010")))
}

fn report(Directive { argument, place, .. }: &Directive) -> Outcome<(Code, String)> {
    let (name, message) = argument.split_once(": ").unwrap_or((argument, ""));
    let code = Code::from_name(name).ok_or_else(|| place.fault(format!("there is no code `{name}`")))?;
    Ok((code, message.to_owned()))
}
