//! History designators, which stand for earlier commands or some of their words.

use std::ops::Range;

use crate::glue::{RuleId, pairs};
use crate::lang::grammars::serenity::{SERENITY, rule};
use crate::syntax::{Code, Diagnostic, Kind, quote, view};
use crate::{Language, parse};

/// `typed` with each designator replaced by the text that it selects.
pub(super) fn expand(typed: &str, history: &[String]) -> Result<String, Box<Diagnostic>> {
    let mut found = pairs(&SERENITY, rule::DESIGNATORS, typed);
    found.retain(|(rule, _)| *rule != rule::COMMENT);
    let tree = parse(Language::Serenity, typed).tree;
    let (mut expanded, mut copied) = (String::new(), 0);
    for designator in found.chunk_by(|_, (rule, _)| *rule != rule::DESIGNATOR) {
        let range = designator[0].1.clone();
        let leaf = tree.root().leaf_at(range.start);
        if leaf
            .is_some_and(|leaf| leaf.ancestors().any(|node| matches!(node.kind(), Kind::HeredocBody | Kind::Pattern)))
        {
            continue;
        }
        let selected = select(designator, typed, history)
            .map_err(|message| Diagnostic::new(Code::RunFailed, range.clone(), message))?;
        expanded.extend([&typed[copied..range.start], &selected]);
        copied = range.end;
    }
    Ok(expanded + &typed[copied..])
}

fn select(designator: &[(RuleId, Range<usize>)], typed: &str, history: &[String]) -> Result<String, String> {
    let part =
        |wanted: RuleId| designator.iter().find(|(rule, _)| *rule == wanted).map(|(_, range)| &typed[range.clone()]);
    let nth = |digits: &str| digits.parse::<usize>().ok()?.checked_sub(1);
    let mut entries = history.iter();
    let entry = match designator.get(1).map(|(rule, range)| (*rule, &typed[range.clone()])) {
        Some((rule::EVENT_INDEX, digits)) => nth(digits).and_then(|index| entries.nth(index)),
        Some((rule::EVENT_FROM_END, digits)) => nth(digits).and_then(|index| entries.nth_back(index)),
        Some((rule::EVENT_CONTAINING, text)) => entries.rfind(|entry| entry.contains(text)),
        Some((rule::EVENT_STARTING, text)) => entries.rfind(|entry| entry.starts_with(text)),
        _ => entries.next_back(),
    };
    let entry = entry.ok_or("the history has no such entry")?;

    let tree = parse(Language::Serenity, entry).tree;
    let command = tree.root().descendants().find_map(view::Command::cast);
    let words: Vec<_> = command.into_iter().flat_map(view::Command::words).map(|word| word.node().text()).collect();
    let index = |selector: &str| match selector {
        "^" => 1,
        "$" => words.len().wrapping_sub(1),
        digits => digits.parse().unwrap_or(usize::MAX),
    };
    let first = part(rule::FIRST_WORD).map(index);
    let range = match (part(rule::LAST_WORD), designator[designator.len() - 1].0, first) {
        (Some(last), ..) => first.unwrap_or(0)..index(last).saturating_add(1),
        (_, rule::ALL_ARGUMENTS, _) => 1..words.len(),
        (_, rule::ALL_BUT_LAST, _) => first.unwrap_or(0)..words.len().saturating_sub(1),
        (_, rule::TO_THE_END, Some(first)) => first..words.len(),
        (_, _, Some(only)) => only..only.saturating_add(1),
        _ => return Ok(entry.clone()),
    };
    words.get(range).map(|words| words.join(" ")).ok_or_else(|| format!("{} has no such words", quote(entry)))
}
