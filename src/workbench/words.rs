//! Reads a `.pest` grammar, and runs it without compiling it.

use std::rc::Rc;
use std::sync::{Arc, Mutex};

use pest_meta::ast::{self, Expr, RuleType};
use pest_meta::parser::{self, Rule as Meta};
use pest_vm::Vm;

use super::grammar::{Rule, Shape};
use crate::grammar_files::piece::File;
use crate::grammar_files::{self, Member};

/// The start of the name of the rule that runs once another has matched.
const MATCHED: &str = "matched ";

pub(super) fn rules(file: &Rc<File>) -> Result<Vec<Rule>, String> {
    let written = grammar_files::words::read(file)?;
    let understood = parser::parse(Meta::grammar_rules, &file.text)
        .map_err(|error| vec![error])
        .and_then(parser::consume_rules)
        .map_err(|errors| {
            errors.into_iter().map(|error| format!("{}\n", error.with_path(&file.path))).collect::<String>()
        })?;
    let describe = |(rule, understood): (&grammar_files::inheritance::Rule, ast::Rule)| {
        Rule::new(&rule.name, &rule.source, vec![(rule.source.line(), shape(&understood.expr))])
    };
    Ok(written.iter().zip(understood).map(describe).collect())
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
    pub(super) fn new(member: &Member) -> Result<Self, String> {
        let mut rules = member.words()?.syntax_tree()?;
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
        Ok(Self { machine: Vm::new_with_listener(super::optimizing::optimize(rules), Box::new(listener)), events })
    }

    /// What has happened since the last call.
    pub(super) fn take_events(&self) -> Vec<Event> {
        self.events.lock().map(|mut events| std::mem::take(&mut *events)).unwrap_or_default()
    }
}
