//! Which rules and productions the corpus reaches.
//!
//! The compiled parsers only note their calls and reductions, and only when asked. Each call is then run again on the
//! grammar file, with every rule reporting when it matches.

use std::collections::{BTreeSet, HashSet};

use super::Grammar;
use super::commands::expansions;
use super::words::Observed;
use crate::glue::{Session, Trace};
use crate::{Language, Options};

#[derive(Default)]
pub(crate) struct Coverage {
    calls: BTreeSet<(&'static str, String, String)>,
    productions: HashSet<(&'static str, &'static str)>,
}

/// A rule or a production.
pub(crate) struct Item {
    pub(crate) line: usize,
    pub(crate) description: String,
    pub(crate) is_reached: bool,
}

impl Coverage {
    pub(crate) fn add_text(&mut self, language: Language, text: &str) {
        // Aliases change how a script is read, whether or not it uses them.
        for options in [Options::default(), Options::default().alias("", "")] {
            let mut session = Session::new(text.len());
            session.trace = Some(Trace { keeps_calls: true, ..Trace::default() });
            crate::lang::build(language, text, &options, &mut session);
            let trace = session.trace.unwrap_or_default();
            self.calls.extend(trace.calls);
            self.productions.extend(trace.productions);
        }
    }

    pub(crate) fn add_call(&mut self, stem: &'static str, rule: &str, text: &str) {
        self.calls.insert((stem, rule.to_owned(), text.to_owned()));
    }

    pub(crate) fn of_words(&self, stem: &str, grammar: &Grammar) -> Result<Vec<Item>, String> {
        let (observed, mut matched) = (Observed::new(grammar)?, HashSet::new());
        for (_, rule, text) in self.calls.iter().filter(|(called, ..)| *called == stem) {
            // The build wraps each rule that is resumed.
            let rule = rule.strip_prefix("resume_").unwrap_or(rule);
            if grammar.rules.iter().any(|known| known.name == rule) {
                _ = observed.machine.parse(rule, text);
                matched.extend(
                    observed.take_events().into_iter().filter(|event| event.has_matched).map(|event| event.rule),
                );
            }
        }
        let items = grammar.rules.iter().map(|rule| Item {
            line: rule.line,
            description: format!("the rule `{}`", rule.name),
            is_reached: matched.contains(&rule.name),
        });
        Ok(items.collect())
    }

    pub(crate) fn of_commands(&self, stem: &str, grammar: &Grammar) -> Vec<Item> {
        let productions = grammar
            .rules
            .iter()
            .flat_map(|rule| rule.alternatives.iter().map(move |alternative| (&rule.name, alternative)));
        let items = productions.map(|(name, (line, shape))| {
            let forms = expansions(shape);
            let is_reduced = |symbols: &Vec<String>| {
                self.productions.contains(&(stem, format!("{name} = {}", symbols.join(", ")).as_str()))
            };
            let description = format!(
                "the production `{name} = {}`",
                forms.first().map_or(String::new(), |symbols| symbols.join(" "))
            );
            Item { line: *line, description, is_reached: forms.iter().any(is_reduced) }
        });
        items.collect()
    }
}
