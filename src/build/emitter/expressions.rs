//! Writes the Rust for each kind of pest expression.
//!
//! The code of an expression moves the variable `at` on if it matches, and else runs `fail`, which leaves a block.
//! `known` holds the bytes that may come next where that code stands, so that no test is written twice.

use std::array::from_fn;
use std::collections::HashSet;
use std::fmt::Write;

use pest_meta::ast::{Expr, Rule, RuleType};

use super::outlook::{
    EVERY_BYTE, Outlooks, Set, Stack, TABLE_LENGTH, Table, Verdict, is_mostly_idle, openings, verdicts,
};
use super::sets::Sets;
use super::survey::{Survey, alternatives, only_looks};
use crate::names::rule_constant;

/// A call costs more than the work of a rule whose code is no longer than this.
const LONGEST_INLINED: usize = 400;

/// A test before a call pays if it spares the call before so many bytes.
const OFTEN: usize = 8;

pub struct Emitter<'r> {
    survey: Survey<'r>,
    outlooks: Outlooks<'r>,
    outlooks_with_empty_stack: Outlooks<'r>,
    sets: Sets,
    /// The rules that the code calls, and those of them that have no function yet.
    called: HashSet<&'r str>,
    waiting: Vec<&'r Rule>,
    labels: usize,
}

impl<'r> Emitter<'r> {
    pub fn new(rules: &'r [Rule]) -> Self {
        Self {
            survey: Survey::new(rules),
            outlooks: Outlooks::new(rules, Stack::Any),
            outlooks_with_empty_stack: Outlooks::new(rules, Stack::Empty),
            sets: Sets::default(),
            called: HashSet::new(),
            waiting: Vec::new(),
            labels: 0,
        }
    }

    /// The functions of all the rules that are called, and the tables that they use.
    pub fn finish(mut self) -> String {
        let mut code = String::new();
        while let Some(rule) = self.waiting.pop() {
            code += &self.function(rule);
        }
        code + &self.sets.definitions()
    }

    /// An expression that matches the rule `name` at `place`, and gives an `Option` of the end.
    pub fn call(&mut self, name: &str, place: &str) -> String {
        let Some(&rule) = self.survey.rules.get(name) else { return built_in(name) };
        if self.called.insert(&rule.name) {
            self.waiting.push(rule);
        }
        if self.survey.recursive.contains(name) {
            format!("m.recurse(text, {place}, rule_{name})")
        } else {
            format!("rule_{name}(m, text, {place})")
        }
    }

    fn function(&mut self, rule: &Rule) -> String {
        self.labels = 0;
        let (name, mut body) = (&rule.name, self.expression(&rule.expr, &EVERY_BYTE, "return None"));
        if rule.ty == RuleType::Atomic && self.survey.has_effects(&rule.expr) {
            body = format!("let inside = m.save();\n{body}m.forget_pairs(inside);\n");
        }
        if rule.ty != RuleType::Silent {
            let id = rule_constant(name);
            body = format!("m.open({id}, at);\n{body}m.close({id}, at);\n");
        }
        let hint = match is_mostly_idle(&self.outlooks.table(&Expr::Ident(name.clone()))) {
            true => "#[inline(never)]\n",
            false if body.len() <= LONGEST_INLINED => "#[inline]\n",
            false => "",
        };
        format!(
            "{hint}fn rule_{name}(m: &mut Matching<'_>, text: glue::Text<'_>, mut at: usize) -> Option<usize> {{\n{body}Some(at)\n}}\n"
        )
    }

    fn expression(&mut self, expression: &Expr, known: &Set, fail: &str) -> String {
        let table = self.outlooks.table(expression);
        if !verdicts(&table, known).any(|verdict| verdict == Verdict::Unknown) {
            return self.by_next_byte(&table, known, fail);
        }
        let take = |end: String| format!("at = match {end} {{ Some(end) => end, None => {{ {fail} }} }};\n");
        let literal = |test: &str, text: &str| {
            format!("if !text.{test}(at, b\"{}\") {{ {fail} }} at += {};\n", text.as_bytes().escape_ascii(), text.len())
        };
        match expression {
            Expr::Str(text) => literal("has", text),
            Expr::Insens(text) => literal("has_in_any_case", text),
            Expr::Range(first, last) => {
                let [first, last] = [first, last].map(|end| end.chars().next().unwrap_or_default());
                take(format!("text.character(at, |next| ({first:?}..={last:?}).contains(&next))"))
            }
            Expr::Ident(name) => {
                let call = take(self.call(name, "at"));
                self.where_it_is_needed(expression, &table, known, call)
            }
            Expr::PeekSlice(_, count) => take(format!("m.peek_lowest(at, {})", count.unwrap_or(0))),
            Expr::Push(inner) => {
                format!("{{ let from = at;\n{}m.push(from..at); }}\n", self.expression(inner, known, fail))
            }
            Expr::Seq(left, right) => self.sequence(left, right, known, fail),
            Expr::Choice(..) => self.choice(expression, known, fail),
            Expr::PosPred(inner) => self.lookahead(inner, true, known, fail),
            Expr::NegPred(inner) => self.lookahead(inner, false, known, fail),
            Expr::Opt(inner) => {
                let done = self.label();
                format!("{done}: {{ {} }}\n", self.attempt(inner, known, &format!("break {done}")))
            }
            Expr::Rep(inner) => self.any_number(inner),
            Expr::RepOnce(inner) => self.expression(inner, known, fail) + &self.any_number(inner),
            Expr::RepExact(inner, count) => self.counted(inner, *count, 0, fail),
            Expr::RepMin(inner, least) => self.counted(inner, *least, 0, fail) + &self.any_number(inner),
            Expr::RepMax(inner, most) => self.counted(inner, 0, *most, fail),
            Expr::RepMinMax(inner, least, most) => self.counted(inner, *least, most.saturating_sub(*least), fail),
            Expr::Skip(_) => unreachable!("the survey leaves a grammar with this construct to pest_derive"),
        }
    }

    fn label(&mut self) -> String {
        self.labels += 1;
        format!("'l{}", self.labels)
    }

    /// A condition that holds if the verdict on the next byte `is_member`.
    fn test(&mut self, table: &Table, known: &Set, is_member: impl Fn(Verdict) -> bool) -> String {
        self.sets.test(table.map(is_member), known)
    }

    /// For an expression whose result the next byte decides.
    fn by_next_byte(&mut self, table: &Table, known: &Set, fail: &str) -> String {
        let takes_one = self.test(table, known, |verdict| verdict == Verdict::TakesOne);
        let takes_nothing = self.test(table, known, |verdict| verdict == Verdict::TakesNothing);
        let step = step(table, known);
        match (&*takes_one, &*takes_nothing) {
            (_, "true") => String::new(),
            ("true", _) => format!("{step}\n"),
            ("false", _) => format!("if !{takes_nothing} {{ {fail} }}\n"),
            (_, "false") => format!("if !{takes_one} {{ {fail} }} {step}\n"),
            _ => format!("if {takes_one} {{ {step} }} else if !{takes_nothing} {{ {fail} }}\n"),
        }
    }

    /// Spares the `call` of a rule where the next byte often tells its result.
    fn where_it_is_needed(&mut self, rule: &Expr, table: &Table, known: &Set, call: String) -> String {
        let usual = self.outlooks_with_empty_stack.table(rule);
        let is_often = |table, wanted| verdicts(table, known).filter(|&verdict| verdict == wanted).count() >= OFTEN;
        let has_work = |verdict| verdict != Verdict::TakesNothing;
        if is_often(table, Verdict::TakesNothing) {
            format!("if {} {{ {call} }}\n", self.test(table, known, has_work))
        } else if is_often(&usual, Verdict::TakesNothing) {
            format!("if m.has_pushed() || {} {{ {call} }}\n", self.test(&usual, known, has_work))
        } else if is_often(table, Verdict::TakesOne) {
            let takes_one = self.test(table, known, |verdict| verdict == Verdict::TakesOne);
            format!("if {takes_one} {{ {} }} else {{ {call} }}\n", step(table, known))
        } else {
            call
        }
    }

    fn sequence(&mut self, left: &Expr, right: &Expr, known: &Set, fail: &str) -> String {
        let known_after = if only_looks(left) { openings(&self.outlooks.table(left), known) } else { EVERY_BYTE };
        self.expression(left, known, fail) + &self.expression(right, &known_after, fail)
    }

    /// Runs `leave` if `expression` matches. Otherwise everything is as it was, and the next statement follows.
    fn attempt(&mut self, expression: &Expr, known: &Set, leave: &str) -> String {
        self.where_it_may_match(expression, known, |emitter, known| {
            let (failed, (save, restore)) = (emitter.label(), emitter.saving(expression));
            let fail = format!("break {failed};");
            match emitter.expression(expression, known, &fail) {
                body if body.contains(&fail) => format!("{save}\n{failed}: {{\n{body}{leave}; }} {restore}"),
                body => format!("{body}{leave};"),
            }
        })
    }

    /// Puts the code that `write` gives behind a test of the next byte, and tells it what that test has shown.
    fn where_it_may_match(
        &mut self,
        expression: &Expr,
        known: &Set,
        write: impl FnOnce(&mut Self, &Set) -> String,
    ) -> String {
        let (table, is_open) = (self.outlooks.table(expression), |verdict| verdict != Verdict::Fails);
        let mut condition = self.test(&table, known, is_open);
        if condition == "false" {
            return String::new();
        }
        if condition == "true" {
            // Mostly the stack is empty, and then the next byte may still decide.
            let usual = self.outlooks_with_empty_stack.table(expression);
            if !verdicts(&usual, known).all(is_open) {
                condition = format!("m.has_pushed() || {}", self.test(&usual, known, is_open));
            }
        }
        let code = write(self, &openings(&table, known));
        if condition == "true" { format!("{{ {code} }}\n") } else { format!("if {condition} {{ {code} }}\n") }
    }

    /// The statements that note the state before `expression`, and those that go back to it.
    fn saving(&self, expression: &Expr) -> (&'static str, &'static str) {
        if self.survey.has_effects(expression) {
            ("let (from, saved) = (at, m.save());", "at = from; m.restore(saved);")
        } else {
            ("let from = at;", "at = from;")
        }
    }

    fn choice(&mut self, expression: &Expr, known: &Set, fail: &str) -> String {
        let done = self.label();
        let (mut code, mut untried) = (format!("{done}: {{\n"), *known);
        for alternative in alternatives(expression) {
            code += &self.attempt(alternative, &untried, &format!("break {done}"));
            let table = self.outlooks.table(alternative);
            untried = from_fn(|byte| untried[byte] && matches!(table[byte], Verdict::Fails | Verdict::Unknown));
        }
        _ = writeln!(code, "{fail} }}");
        code
    }

    fn lookahead(&mut self, inner: &Expr, must_match: bool, known: &Set, fail: &str) -> String {
        let (done, (save, restore)) = (self.label(), self.saving(inner));
        let trial = self.where_it_may_match(inner, known, |emitter, known| {
            format!("{}break {done} true;", emitter.expression(inner, known, &format!("break {done} false")))
        });
        let negation = if must_match { "!" } else { "" };
        format!("{{ {save} let found = {done}: {{ {trial}false }}; {restore} if {negation}found {{ {fail} }} }}\n")
    }

    fn any_number(&mut self, inner: &Expr) -> String {
        let table = self.outlooks.table(inner);
        let run = self.run_of_plain_characters(&table);
        if !table.contains(&Verdict::Unknown) {
            return run;
        }
        let again = self.label();
        let attempt = self.attempt(inner, &EVERY_BYTE, &format!("if at > round {{ continue {again} }} break {again}"));
        format!("{again}: loop {{ {run}let round = at; {attempt}break }}\n")
    }

    /// Steps over all the characters that each match by themselves. The bytes of a wide character share one verdict.
    fn run_of_plain_characters(&mut self, table: &Table) -> String {
        let stops: Vec<_> = (0..TABLE_LENGTH - 1).filter(|&byte| table[byte] != Verdict::TakesOne).collect();
        match stops[..] {
            [stop] => format!("at = text.until(at, {stop});\n"),
            _ if !table.contains(&Verdict::TakesOne) => String::new(),
            _ => self.sets.skip(table.map(|verdict| verdict == Verdict::TakesOne)),
        }
    }

    fn counted(&mut self, inner: &Expr, needed: u32, optional: u32, fail: &str) -> String {
        let mut code = String::new();
        if needed > 0 {
            _ = writeln!(code, "for _ in 0..{needed} {{ {} }}", self.expression(inner, &EVERY_BYTE, fail));
        }
        if optional > 0 {
            let again = self.label();
            let attempt = self.attempt(inner, &EVERY_BYTE, &format!("continue {again}"));
            _ = writeln!(code, "{again}: for _ in 0..{optional} {{ {attempt}break }}");
        }
        code
    }
}

/// The statement that takes the one character which `table` has promised.
fn step(table: &Table, known: &Set) -> &'static str {
    if known[0x80] && table[0x80] == Verdict::TakesOne { "at = text.after(at);" } else { "at += 1;" }
}

/// The rules that pest provides, apart from those that the next byte decides.
fn built_in(name: &str) -> String {
    match name {
        "SOI" => "(at == 0).then_some(at)",
        "EOI" => "(at == text.0.len()).then(|| { m.open(rule::EOI, at); m.close(rule::EOI, at); at })",
        "NEWLINE" => {
            r#"if text.has(at, b"\r\n") { Some(at + 2) } else { matches!(text.next(at), 10 | 13).then_some(at + 1) }"#
        }
        "PEEK" => "m.peek(at)",
        "POP" => "m.pop(at)",
        "DROP" => "m.drop_top(at)",
        property => return format!("text.character(at, pest::unicode::{property})"),
    }
    .to_owned()
}
