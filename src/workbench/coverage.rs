//! Which rules and productions the corpus reaches.
//!
//! The compiled parsers only note their calls and reductions, and only when asked. Each call is then run again on the
//! grammar file, with every rule reporting when it matches.

use std::collections::{BTreeMap, HashSet};

use super::commands::{expansions, shape};
use super::words::Observed;
use crate::glue::{Session, Trace};
use crate::grammar_files::Member;
use crate::grammar_files::piece::Piece;
use crate::{Language, Options};

#[derive(Default)]
pub(crate) struct Coverage {
    calls: HashSet<(&'static str, String, String)>,
    productions: HashSet<(&'static str, &'static str)>,
}

/// The rules or the productions by their file and offset. One that dialects share is reached if any of them reaches it.
#[derive(Default)]
pub(crate) struct Items(pub(crate) BTreeMap<(String, usize), Item>);

pub(crate) struct Item {
    pub(crate) line: usize,
    pub(crate) description: String,
    pub(crate) is_reached: bool,
}

impl Items {
    fn add(&mut self, source: &Piece, description: String, is_reached: bool) {
        let item = self.0.entry((source.file.path.clone(), source.range.start));
        item.or_insert_with(|| Item { line: source.line(), description, is_reached }).is_reached |= is_reached;
    }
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

    pub(crate) fn of_words(&self, member: &Member, items: &mut Items) -> Result<(), String> {
        let (observed, words, mut matched) = (Observed::new(member)?, member.words()?, HashSet::new());
        for (_, rule, text) in self.calls.iter().filter(|(stem, rule, _)| *stem == member.stem && words.has_rule(rule))
        {
            _ = observed.machine.parse(rule, text);
            matched
                .extend(observed.take_events().into_iter().filter(|event| event.has_matched).map(|event| event.rule));
        }
        for rule in &member.word_rules {
            items.add(&rule.source, format!("the rule `{}`", rule.name), matched.contains(&rule.name));
        }
        Ok(())
    }

    pub(crate) fn of_commands(&self, member: &Member, items: &mut Items) {
        for rule in &member.commands.rules {
            for alternative in &rule.alternatives {
                let (name, forms) = (&rule.name, expansions(&shape(alternative)));
                let is_reduced = |symbols: &Vec<String>| {
                    self.productions.contains(&(&member.stem, &format!("{name} = {}", symbols.join(", "))))
                };
                let symbols = forms.first().map_or(String::new(), |symbols| symbols.join(" "));
                items.add(alternative, format!("the production `{name} = {symbols}`"), forms.iter().any(is_reduced));
            }
        }
    }
}
