//! What the emitter has to know of a grammar as a whole.

use std::collections::{HashMap, HashSet};

use pest_meta::ast::{Expr, Rule, RuleType};

/// Whether the emitter knows every construct in `rules`. Implicit white space is among those it leaves to pest_derive.
pub fn is_supported(rules: &[Rule]) -> bool {
    let is_known = |part: Expr| match part {
        Expr::Ident(name) => !matches!(&*name, "PEEK_ALL" | "POP_ALL"),
        Expr::PeekSlice(start, end) => start == 0 && end.is_some_and(|end| end >= 0),
        Expr::Skip(_) => false,
        _ => true,
    };
    rules.iter().all(|rule| {
        matches!(rule.ty, RuleType::Normal | RuleType::Silent | RuleType::Atomic)
            && !matches!(&*rule.name, "WHITESPACE" | "COMMENT")
            && rule.expr.iter_top_down().all(is_known)
    })
}

pub struct Survey<'r> {
    pub rules: HashMap<&'r str, &'r Rule>,
    /// The rules that may make a pair or change the stack.
    with_effects: HashSet<&'r str>,
    /// Every cycle of calls passes through one of these.
    pub recursive: HashSet<&'r str>,
}

impl<'r> Survey<'r> {
    pub fn new(rules: &'r [Rule]) -> Self {
        let by_name = rules.iter().map(|rule| (&*rule.name, rule)).collect();
        let with_pairs = rules.iter().filter(|rule| rule.ty != RuleType::Silent).map(|rule| &*rule.name).collect();
        let mut survey = Self { rules: by_name, with_effects: with_pairs, recursive: HashSet::new() };
        while let Some(rule) =
            rules.iter().find(|rule| !survey.with_effects.contains(&*rule.name) && survey.has_effects(&rule.expr))
        {
            survey.with_effects.insert(&rule.name);
        }
        let mut seen = HashSet::new();
        rules.iter().for_each(|rule| survey.find_cycles(rule, &mut Vec::new(), &mut seen));
        survey
    }

    pub fn has_effects(&self, expression: &Expr) -> bool {
        match expression {
            Expr::Ident(name) => matches!(&**name, "EOI" | "POP" | "DROP") || self.with_effects.contains(&**name),
            Expr::Push(_) => true,
            Expr::PosPred(_) | Expr::NegPred(_) => false,
            _ => parts(expression).into_iter().any(|part| self.has_effects(part)),
        }
    }

    fn find_cycles(&mut self, rule: &'r Rule, path: &mut Vec<&'r str>, seen: &mut HashSet<&'r str>) {
        if path.contains(&&*rule.name) {
            self.recursive.insert(&rule.name);
        } else if seen.insert(&rule.name) {
            path.push(&rule.name);
            let mut open = vec![&rule.expr];
            while let Some(expression) = open.pop() {
                open.extend(parts(expression));
                if let Expr::Ident(name) = expression
                    && let Some(&called) = self.rules.get(&**name)
                {
                    self.find_cycles(called, path, seen);
                }
            }
            path.pop();
        }
    }
}

fn parts(expression: &Expr) -> Vec<&Expr> {
    match expression {
        Expr::Seq(left, right) | Expr::Choice(left, right) => vec![left, right],
        Expr::PosPred(inner)
        | Expr::NegPred(inner)
        | Expr::Opt(inner)
        | Expr::Rep(inner)
        | Expr::RepOnce(inner)
        | Expr::RepExact(inner, _)
        | Expr::RepMin(inner, _)
        | Expr::RepMax(inner, _)
        | Expr::RepMinMax(inner, ..)
        | Expr::Push(inner) => vec![inner],
        _ => Vec::new(),
    }
}

/// Whether a match of `expression` never moves on in the text.
pub fn only_looks(expression: &Expr) -> bool {
    match expression {
        Expr::Seq(left, right) => only_looks(left) && only_looks(right),
        _ => matches!(expression, Expr::PosPred(_) | Expr::NegPred(_)),
    }
}

pub fn alternatives(expression: &Expr) -> Vec<&Expr> {
    match expression {
        Expr::Choice(left, right) => [alternatives(left), alternatives(right)].concat(),
        _ => vec![expression],
    }
}
