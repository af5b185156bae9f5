//! Holds the three ways to run a `.pest` file to the same pairs: pest_derive, the emitted parser and pest_vm.

use fastrand::Rng;

use super::corpus;
use super::shelf::Shelf;
use super::stand_in::stand_in;
use crate::glue::{Grammar, Matcher, Matching, RuleId, Session, Trace};
use crate::order::Order;
use crate::{Language, Options};

#[allow(warnings, clippy::all, reason = "generated code")]
mod references {
    include!(concat!(env!("OUT_DIR"), "/references.rs"));
}

struct Matchers {
    grammar: &'static Grammar,
    reference: &'static dyn Matcher,
    interpreted: &'static dyn Matcher,
    /// The rules that can be run by themselves.
    entries: Vec<RuleId>,
}

fn all_matchers() -> Vec<Matchers> {
    let shelf = Shelf::with(Vec::new()).unwrap();
    let matchers = references::ALL.iter().map(|&(grammar, reference)| {
        let member = shelf.member(grammar.stem).unwrap();
        // pest panics if a rule reads the stack before the rules around it have pushed anything.
        let needs_stack =
            |source: &str| source.contains("PEEK") || source.contains("POP") || source.contains("_closer");
        let rules = member.word_rules.iter().filter(|rule| !rule.head.text().ends_with('_'));
        let entries = rules.filter(|rule| !needs_stack(rule.source.text()));
        let entries = entries.map(|rule| grammar.words.rule_named(&rule.name).unwrap()).collect();
        Matchers { grammar, reference, interpreted: stand_in(member, grammar).unwrap().words.matcher, entries }
    });
    matchers.collect()
}

impl Matchers {
    /// Gives the number of events.
    fn assert_agree(&self, rule: RuleId, text: &str) -> usize {
        let run = |matcher: &dyn Matcher| {
            let mut matching = Matching::new(text, Vec::new());
            matcher.run(rule, &mut matching).then_some(matching.events)
        };
        let (expected, name) = (run(self.reference), self.grammar.words.names[rule.index()]);
        assert_eq!(run(self.grammar.words.matcher), expected, "compiled {} {name} on {text:?}", self.grammar.stem);
        assert_eq!(run(self.interpreted), expected, "interpreted {} {name} on {text:?}", self.grammar.stem);
        expected.map_or(0, |events| events.len())
    }
}

fn corpus_inputs(language: Language) -> Vec<String> {
    let folder = std::fs::read_dir(format!("{}/tests/corpus/{language}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().unwrap() != "snap");
    paths.order();
    let cases = paths.iter().flat_map(|path| corpus::cases(&std::fs::read_to_string(path).unwrap()));
    cases.map(|case| case.input).collect()
}

#[test]
fn all_three_agree_on_every_call_that_the_corpus_makes() {
    let (all, mut events) = (all_matchers(), 0);
    for &language in Language::ALL {
        for input in corpus_inputs(language) {
            let mut session = Session::new(input.len());
            session.trace = Some(Trace { keeps_calls: true, ..Trace::default() });
            crate::lang::build(language, &input, &Options::default(), &mut session);
            for (stem, rule, text) in session.trace.unwrap().calls {
                for matchers in all.iter().filter(|matchers| matchers.grammar.stem == stem) {
                    events += matchers.assert_agree(matchers.grammar.words.rule_named(&rule).unwrap(), &text);
                }
            }
        }
    }
    assert!(events > 10_000, "there were only {events} events");
}

/// Two scraps of the corpus, joined.
fn generate(texts: &[String], random: &mut Rng) -> String {
    let mut scrap = || {
        let text = random.choice(texts).unwrap();
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        &text[start..text.floor_char_boundary(start + random.usize(..30))]
    };
    [scrap(), scrap()].concat()
}

#[test]
fn all_three_agree_on_generated_text_for_every_rule() {
    let texts: Vec<_> = Language::ALL.iter().flat_map(|&language| corpus_inputs(language)).collect();
    let random = &mut Rng::with_seed(1);
    for matchers in all_matchers() {
        let tries = matchers.entries.iter().flat_map(|&rule| [rule; 200]);
        let events: usize = tries.map(|rule| matchers.assert_agree(rule, &generate(&texts, random))).sum();
        assert!(events > 0, "{} never matched", matchers.grammar.stem);
    }
}
