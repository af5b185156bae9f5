//! Reads a `.pest` grammar, and runs it without compiling it.

use std::sync::{Arc, Mutex};

use pest_meta::ast::{self, Expr, RuleType};
use pest_meta::parser::{self, Rule as Meta};
use pest_vm::Vm;

use super::grammar::{Grammar, Rule, Shape, line_of};

/// The start of the name of the rule that runs once another has matched.
const MATCHED: &str = "matched ";

fn syntax_tree(path: &str, text: &str) -> Result<Vec<ast::Rule>, String> {
    let describe = |errors: Vec<pest::error::Error<Meta>>| {
        let described =
            errors.into_iter().map(|error| error.renamed_rules(parser::rename_meta_rule).with_path(path).to_string());
        described.collect::<Vec<_>>().join("\n")
    };
    pest_meta::parse_and_optimize(text).map_err(describe)?;
    parser::parse(Meta::grammar_rules, text)
        .map_err(|error| vec![error])
        .and_then(parser::consume_rules)
        .map_err(describe)
}

pub(super) fn rules(path: &str, text: &str) -> Result<Vec<Rule>, String> {
    let pairs = parser::parse(Meta::grammar_rules, text).into_iter().flatten();
    let written =
        pairs.filter(|pair| pair.clone().into_inner().next().is_some_and(|first| first.as_rule() == Meta::identifier));
    let rules =
        syntax_tree(path, text)?.into_iter().zip(written.map(|pair| pair.as_span().start()..pair.as_span().end()));
    Ok(rules
        .map(|(rule, range)| {
            Rule::new(&rule.name, text, range.clone(), vec![(line_of(text, range.start), shape(&rule.expr))])
        })
        .collect())
}

fn shape(expression: &Expr) -> Shape {
    let inner = |expression| Box::new(shape(expression));
    let counted = |count: String, expression| Shape::Labelled(format!("{count} times"), inner(expression));
    match expression {
        Expr::Str(text) if text.is_empty() => Shape::Sequence(Vec::new()),
        Expr::Ident(name) => Shape::Reference(name.clone()),
        Expr::Range(first, last) => Shape::Terminal(format!("{first:?} … {last:?}")),
        Expr::Seq(left, right) => match shape(left) {
            Shape::Sequence(parts) => Shape::Sequence([parts, vec![shape(right)]].concat()),
            first => Shape::Sequence(vec![first, shape(right)]),
        },
        Expr::Choice(left, right) => match shape(left) {
            Shape::Choice(parts) => Shape::Choice([parts, vec![shape(right)]].concat()),
            first => Shape::Choice(vec![first, shape(right)]),
        },
        Expr::Opt(expression) => Shape::Optional(inner(expression)),
        Expr::Rep(expression) => Shape::Optional(Box::new(Shape::Repeated(inner(expression)))),
        Expr::RepOnce(expression) => Shape::Repeated(inner(expression)),
        Expr::RepExact(expression, count) => counted(count.to_string(), expression),
        Expr::RepMin(expression, least) => counted(format!("at least {least}"), expression),
        Expr::RepMax(expression, most) => counted(format!("at most {most}"), expression),
        Expr::RepMinMax(expression, least, most) => counted(format!("{least} to {most}"), expression),
        Expr::PosPred(expression) => Shape::Labelled("only before".to_owned(), inner(expression)),
        Expr::NegPred(expression) => Shape::Labelled("not before".to_owned(), inner(expression)),
        Expr::Push(expression) => Shape::Labelled("push".to_owned(), inner(expression)),
        other => Shape::Terminal(other.to_string()),
    }
}

/// A rule was tried at an offset, or has matched up to one.
pub(super) struct Event {
    pub(super) rule: String,
    pub(super) has_matched: bool,
    pub(super) offset: usize,
}

/// A grammar that tells what each of its rules does, the silent ones too.
pub(super) struct Observed {
    pub(super) machine: Vm,
    events: Arc<Mutex<Vec<Event>>>,
}

impl Observed {
    pub(super) fn new(grammar: &Grammar) -> Result<Self, String> {
        let mut rules = syntax_tree(&grammar.path, &grammar.text)?;
        let names: Vec<_> = rules.iter().map(|rule| rule.name.clone()).collect();
        for rule in &mut rules {
            rule.expr =
                Expr::Seq(Box::new(rule.expr.clone()), Box::new(Expr::Ident(format!("{MATCHED}{}", rule.name))));
        }
        let reporter =
            |name| ast::Rule { name: format!("{MATCHED}{name}"), ty: RuleType::Silent, expr: Expr::Str(String::new()) };
        rules.extend(names.iter().map(reporter));
        let events = Arc::new(Mutex::new(Vec::new()));
        let heard = Arc::clone(&events);
        let listener = move |rule: String, position: &pest::Position<'_>| {
            let (name, offset) = (rule.strip_prefix(MATCHED), position.pos());
            if let Ok(mut events) = heard.lock()
                && (name.is_some() || !rule.starts_with(char::is_uppercase))
            {
                events.push(Event { has_matched: name.is_some(), rule: name.unwrap_or(&rule).to_owned(), offset });
            }
            false
        };
        Ok(Self { machine: Vm::new_with_listener(pest_meta::optimizer::optimize(rules), Box::new(listener)), events })
    }

    /// What has happened since the last call.
    pub(super) fn take_events(&self) -> Vec<Event> {
        self.events.lock().map(|mut events| std::mem::take(&mut *events)).unwrap_or_default()
    }
}

/// The build speeds the parsers up with tables. They must still match what the grammar files say.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::glue::{Session, Words, pairs};
    use crate::lang::{kakoune, pepper, serenity, sh, termpose};

    fn assert_same_as_interpreted<R: Words>(compiled: &[R]) {
        let [grammar, _] = Grammar::read_pair(R::GRAMMAR, |_| Ok(None)).unwrap();
        let machine = Vm::new(pest_meta::parse_and_optimize(&grammar.text).unwrap().1);
        let folder = std::fs::read_dir(format!("{}/tests/corpus/{}", env!("CARGO_MANIFEST_DIR"), R::GRAMMAR)).unwrap();
        let files = folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() != "snap");
        let mut texts: Vec<_> = files
            .flat_map(|path| super::super::corpus::cases(&std::fs::read_to_string(path).unwrap()))
            .map(|case| case.input)
            .collect();
        texts.sort();
        let (random, mut matches) = (&mut fastrand::Rng::with_seed(1), 0);
        // A silent rule may rely on what the rules around it have pushed.
        for rule in grammar.rules.iter().filter(|rule| {
            !rule.source.contains("= _{") && !rule.source.contains("PEEK") && !rule.source.contains("_closer")
        }) {
            let entry = *compiled.iter().find(|entry| format!("{entry:?}") == rule.name).unwrap();
            for _ in 0..100 {
                let text = random.choice(&texts).unwrap();
                let start = text.floor_char_boundary(random.usize(..=text.len()));
                let text = &text[start..text.floor_char_boundary(start + random.usize(..60))];
                let interpreted = machine.parse(&rule.name, text).into_iter().flat_map(|pairs| pairs.flatten().skip(1));
                let expected: Vec<_> = interpreted
                    .map(|pair| (pair.as_rule().to_owned(), pair.as_span().start()..pair.as_span().end()))
                    .collect();
                let found = pairs(entry, text, &mut Session::new(0))
                    .into_iter()
                    .map(|(rule, range)| (format!("{rule:?}"), range));
                assert_eq!(found.collect::<Vec<_>>(), expected, "{} on {text:?}", rule.name);
                matches += expected.len();
            }
        }
        assert!(matches > 200, "{} made only {matches} pairs", R::GRAMMAR);
    }

    #[test]
    fn the_compiled_grammars_give_the_pairs_of_the_interpreted_ones() {
        assert_same_as_interpreted(sh::grammar::Rule::all_rules());
        assert_same_as_interpreted(kakoune::grammar::Rule::all_rules());
        assert_same_as_interpreted(serenity::grammar::Rule::all_rules());
        assert_same_as_interpreted(pepper::grammar::Rule::all_rules());
        assert_same_as_interpreted(termpose::grammar::Rule::all_rules());
    }
}
