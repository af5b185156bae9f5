//! Subpatterns that have no meaning, and those that can never match.

use std::collections::HashMap;

use super::characters::Characters;
use super::subpattern::{Branch, Form, Subpattern, start, surely_taken};
use crate::syntax::{Builder, Code, Diagnostic};

pub(super) fn check(branches: &[Branch], builder: &mut Builder) {
    for branch in branches {
        check_sequence(&branch.members, builder);
    }
    check_branch_order(branches, builder);
}

/// The tokenizer skips blanks, and takes an empty match for none.
pub(super) fn check_token_starts(branches: &[Branch], builder: &mut Builder) {
    for branch in branches {
        let message = match start(&branch.members) {
            (first, _) if first == Characters::default() => "this pattern takes no text, so it never makes a token",
            (first, false) if Characters::ascii_where(u8::is_ascii_whitespace).covers(first) => {
                "blanks are skipped before each token, so a pattern that starts with one never matches"
            }
            _ => continue,
        };
        builder.report(Diagnostic::new(Code::NeverMatches, branch.range.clone(), message));
    }
}

fn check_sequence(members: &[Subpattern], builder: &mut Builder) {
    for (repeat, next) in members.iter().zip(members.iter().skip(1)) {
        if let Form::Repeat(repeated) = &repeat.form
            && repeated.iter().all(|member| !member.is_exit && !member.may_be_empty)
            && is_hidden_by(surely_taken(repeated), next)
        {
            let warning = Diagnostic::new(Code::NeverMatches, next.range.clone(), "this can never match");
            let warning =
                warning.label(repeat.range.clone(), "this repeat takes it first, and never gives anything back");
            builder.report(warning.help("make it the exit pattern of the repeat: move it to the front, after `{!`"));
        }
    }
    members.iter().for_each(|member| check_subpattern(member, builder));
}

fn is_hidden_by(taken: Characters, subpattern: &Subpattern) -> bool {
    !subpattern.may_be_empty && taken.covers(subpattern.first)
}

fn check_subpattern(subpattern: &Subpattern, builder: &mut Builder) {
    let mut refuse = |message: &str, help: &str| {
        builder.report(Diagnostic::new(Code::InvalidPattern, subpattern.range.clone(), message).help(help));
    };
    let is_endless = |member: &Subpattern| {
        !member.is_exit && matches!(&member.form, Form::Repeat(inner) if !inner.iter().any(|member| member.is_exit))
    };
    match &subpattern.form {
        Form::Group { is_negated: true, .. } if subpattern.width.is_none() => refuse(
            "the subpatterns of `[! ]` must all take the same number of characters",
            "it takes that many when none of them matches; to stop at longer text, use an exit pattern: `{!(ab).}`",
        ),
        Form::Sequence { is_negated: true, .. } if subpattern.width.is_none() => {
            refuse("`(! )` must take a fixed number of characters", "it cannot hold `{ }`, or a choice of lengths");
        }
        Form::Repeat(members) if members.iter().any(is_endless) => refuse(
            "a repeat right inside a repeat would match nothing for ever",
            "take the inner braces away, or put something before them: `{(,{%d})}`",
        ),
        Form::Sequence { members, .. } => check_sequence(members, builder),
        Form::Group { members, .. } | Form::Repeat(members) => check_choices(members, builder),
        _ => {}
    }
}

fn check_choices(members: &[Subpattern], builder: &mut Builder) {
    let (mut taken, mut last_taker) = (Characters::default(), None::<&Subpattern>);
    for member in members {
        // A character that is merely listed twice does no harm.
        if let Some(taker) = last_taker.filter(|_| member.is_exit || member.width != Some(1))
            && is_hidden_by(taken, member)
        {
            let what = if member.is_exit { "this exit pattern" } else { "this subpattern" };
            let sole = members.iter().take(64).find(|other| other.as_set().is_some_and(|set| set.covers(member.first)));
            let warning = Diagnostic::new(Code::NeverMatches, member.range.clone(), format!("{what} can never match"));
            let warning = warning.label(sole.unwrap_or(taker).range.clone(), "this is tried first, and takes its text");
            builder.report(warning.help("subpatterns are tried in order; move it further to the front"));
        }
        if let Some(set) = member.as_set() {
            (taken, last_taker) = (taken | set, Some(member));
        }
        check_subpattern(member, builder);
    }
}

/// The first branch that matches wins, so plain text hides every later branch that starts with it.
fn check_branch_order(branches: &[Branch], builder: &mut Builder) {
    const LONGEST: usize = 64;
    let mut plain = HashMap::<String, &Branch>::new();
    for branch in branches {
        let (mut text, mut length) = (String::new(), 0);
        for member in branch.members.iter().take(LONGEST) {
            let Form::Character(character) = member.form else { break };
            text.push(character);
            length += 1;
            if let Some(earlier) = plain.get(&text) {
                let warning = Diagnostic::new(Code::NeverMatches, branch.range.clone(), "this branch can never match");
                let warning = warning.label(earlier.range.clone(), "this one matches first");
                builder.report(warning.help("put the longer branch before the shorter one"));
                break;
            }
        }
        if length == branch.members.len() {
            plain.entry(text).or_insert(branch);
        }
    }
}
