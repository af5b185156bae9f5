//! Makes the parser that pest generates several times faster, without changing what it matches.
//!
//! pest saves and restores its state around every attempt, and most attempts fail on their first byte. So each part of
//! each rule becomes a rule of its own, with a table of what the next byte decides: that it fails, that it takes
//! nothing, or that it takes just that character. Only otherwise is pest's code for it run, and without saving the
//! state where nothing could have to be restored. `src/glue/shortcut.rs` reads the tables.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use pest_meta::ast::{Expr, Rule, RuleType};

use crate::outlook::{Outlooks, TABLE_LENGTH};

/// Where pest's generator puts the functions of the rules, and how they call each other.
const MODULE: &str = "pub mod visible {";
const FUNCTION: &str = "pub fn r#";
const CALL: &str = "self :: r#";

pub struct Shortcuts {
    /// The grammar with its parts as rules, for pest to compile.
    pub grammar: String,
    functions: String,
    /// The rules whose sequence leaves nothing to undo when it fails.
    tidy: HashSet<String>,
    /// Whether the grammar has `POP`, the only thing that changes the stack even when it fails.
    pops: bool,
}

impl Shortcuts {
    pub fn new(rules: &[Rule]) -> Self {
        let mut splitter = Splitter {
            outlooks: Outlooks::new(rules),
            grammar: String::new(),
            functions: String::new(),
            tidy: HashSet::new(),
            parts: HashMap::new(),
            tables: HashMap::new(),
        };
        for Rule { name, ty, expr } in rules {
            let (mark, body) = match ty {
                RuleType::Silent => ("_", splitter.body(expr)),
                RuleType::Atomic => ("@", splitter.part(expr, false)),
                RuleType::CompoundAtomic => ("$", splitter.part(expr, false)),
                RuleType::NonAtomic => ("!", splitter.part(expr, false)),
                RuleType::Normal => ("", splitter.part(expr, false)),
            };
            _ = writeln!(splitter.grammar, "{name} = {mark}{{ {body} }}");
            let reference = Expr::Ident(name.clone());
            splitter.add_function(name, if *ty == RuleType::Silent { expr } else { &reference }, false);
        }
        let pops = rules
            .iter()
            .flat_map(|rule| rule.expr.iter_top_down())
            .any(|part| matches!(part, Expr::Ident(name) if name.starts_with("POP")));
        Self { grammar: splitter.grammar, functions: splitter.functions, tidy: splitter.tidy, pops }
    }

    /// Sends the calls in the `parser` that pest made of [`grammar`](Self::grammar) through the tables.
    pub fn apply(&self, parser: &str) -> Result<String, String> {
        if parser.matches(MODULE).count() != 1 || !parser.contains(CALL) {
            return Err("this version of pest generates code that src/build/shortcuts.rs does not know".to_owned());
        }
        let functions = parser.split(FUNCTION).map(|function| {
            match self.tidy.contains(function.split([' ', '(']).next().unwrap_or_default()) {
                true => function.replacen("state . sequence (", "directly (state ,", 1),
                false => function.to_owned(),
            }
        });
        let mut parser = functions.collect::<Vec<_>>().join(FUNCTION);
        if !self.pops {
            parser = parser.replace("state . restore_on_err (", "directly (state ,");
        }
        let mut pieces = parser.split(CALL);
        let mut code = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            // pest's own rules have capitals, and no table.
            code.extend([if piece.starts_with(char::is_uppercase) { CALL } else { "self :: quick_" }, piece]);
        }
        Ok(code.replace(MODULE, &format!("{MODULE}\nuse crate::glue::shortcut::*;\n{}", self.functions)))
    }
}

struct Splitter<'r> {
    outlooks: Outlooks<'r>,
    grammar: String,
    functions: String,
    tidy: HashSet<String>,
    /// The name of each part and of each table, by its contents.
    parts: HashMap<(String, bool), String>,
    tables: HashMap<[u8; TABLE_LENGTH], String>,
}

impl Splitter<'_> {
    /// The name of a rule for `expression`. One that `is_repeated` may take many rounds at once.
    fn part(&mut self, expression: &Expr, is_repeated: bool) -> String {
        let body = self.body(expression);
        if matches!(expression, Expr::Ident(_)) && !is_repeated {
            return body;
        }
        if let Some(known) = self.parts.get(&(body.clone(), is_repeated)) {
            return known.clone();
        }
        let name = format!("part__{}", self.parts.len());
        _ = writeln!(self.grammar, "{name} = _{{ {body} }}");
        self.add_function(&name, expression, is_repeated);
        self.parts.insert((body, is_repeated), name.clone());
        name
    }

    /// `expression` in pest's syntax, with names for its parts.
    fn body(&mut self, expression: &Expr) -> String {
        let escaped = |text: &str| {
            text.chars().map(|character| format!("\\u{{{:02x}}}", u32::from(character))).collect::<String>()
        };
        let mut part = |inner: &Expr| self.part(inner, false);
        match expression {
            Expr::Str(text) => format!("\"{}\"", escaped(text)),
            Expr::Insens(text) => format!("^\"{}\"", escaped(text)),
            Expr::Range(first, last) => format!("'{}'..'{}'", escaped(first), escaped(last)),
            Expr::Seq(left, right) if matches!(**left, Expr::Seq(..)) => {
                format!("{} ~ {}", self.body(left), self.part(right, false))
            }
            Expr::Choice(left, right) if matches!(**left, Expr::Choice(..)) => {
                format!("{} | {}", self.body(left), self.part(right, false))
            }
            Expr::Seq(left, right) => format!("{} ~ {}", part(left), part(right)),
            Expr::Choice(left, right) => format!("{} | {}", part(left), part(right)),
            Expr::PosPred(inner) => format!("&{}", part(inner)),
            Expr::NegPred(inner) => format!("!{}", part(inner)),
            Expr::Push(inner) => format!("PUSH({})", part(inner)),
            Expr::Opt(inner) => format!("{}?", part(inner)),
            Expr::Rep(inner) => format!("{}*", self.part(inner, true)),
            Expr::RepOnce(inner) => format!("{}+", self.part(inner, true)),
            Expr::RepExact(inner, count) => format!("{}{{{count}}}", part(inner)),
            Expr::RepMin(inner, least) => format!("{}{{{least},}}", part(inner)),
            Expr::RepMax(inner, most) => format!("{}{{,{most}}}", part(inner)),
            Expr::RepMinMax(inner, least, most) => format!("{}{{{least},{most}}}", part(inner)),
            other => other.to_string(),
        }
    }

    fn add_function(&mut self, name: &str, expression: &Expr, is_repeated: bool) {
        if self.outlooks.fails_only_at_start(expression) {
            self.tidy.insert(name.to_owned());
        }
        let (shortcut, decided, called) = match expression {
            _ if is_repeated => ("round", expression, name.to_owned()),
            Expr::Rep(inner) => ("any_rounds", &**inner, self.part(inner, true)),
            Expr::RepOnce(inner) => ("some_rounds", &**inner, self.part(inner, true)),
            Expr::RepMax(inner, most) => (&*format!("few_rounds::<_, {most}>"), &**inner, self.part(inner, false)),
            _ => ("once", expression, name.to_owned()),
        };
        let (verdicts, next_name) = (self.outlooks.table(decided), format!("TABLE_{}", self.tables.len()));
        let table = self.tables.entry(verdicts).or_insert_with(|| {
            _ = writeln!(self.functions, "static {next_name}: Table = *b\"{}\";", verdicts.escape_ascii());
            next_name
        });
        _ = writeln!(
            self.functions,
            "#[cfg_attr(not(debug_assertions), inline(always))]
            fn quick_{name}(state: State<'_, Rule>) -> Attempt<'_, Rule> {{ {shortcut}(state, &{table}, r#{called}) }}"
        );
    }
}
