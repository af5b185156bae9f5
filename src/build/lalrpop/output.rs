//! Reads the tables out of the Rust that LALRPOP generates. Nothing else depends on the shape of that text.
//!
//! LALRPOP's own driver cannot be asked what the parser could take next, and it moves a value for every symbol, where
//! the grammars here have none. So the glue steps through the tables itself. Anything unexpected here is an error.

use std::collections::HashMap;
use std::str::FromStr;

use super::tables::{Production, Tables};
use crate::Outcome;

pub fn read(generated: &str) -> Outcome<Tables> {
    let names = between(generated, "const __TERMINAL: &[&str] = &[\n", "\n    ];")?.lines();
    let terminals = names.map(|line| Ok(between(line, "r###\"", "\"###,")?.to_owned())).collect::<Outcome<Vec<_>>>()?;
    let (on_terminals, at_end) = (numbers(generated, "const __ACTION: ")?, numbers(generated, "const __EOF_ACTION: ")?);
    if on_terminals.len() != at_end.len() * terminals.len() || terminals.is_empty() {
        return Err("the table of actions does not have an entry for each state and terminal".to_owned());
    }
    let rows = on_terminals.chunks(terminals.len()).zip(&at_end);
    let moves = rows.map(|(row, &at_end)| [row, &[at_end]].concat()).collect();
    let productions = productions(generated)?;
    let nonterminals =
        productions.iter().filter_map(|production| production.nonterminal).max().map_or(0, |last| last + 1);
    Ok(Tables { terminals, moves, gotos: gotos(generated, at_end.len(), nonterminals)?, productions })
}

fn after<'t>(text: &'t str, start: &str) -> Outcome<&'t str> {
    Ok(text.split_once(start).ok_or_else(|| format!("{start:?} is missing"))?.1)
}

fn between<'t>(text: &'t str, start: &str, end: &str) -> Outcome<&'t str> {
    Ok(after(text, start)?.split_once(end).ok_or_else(|| format!("{end:?} is missing after {start:?}"))?.0)
}

fn number<T: FromStr>(text: &str) -> Outcome<T> {
    text.trim().parse().map_err(|_| format!("{text:?} is not a number"))
}

fn numbers(generated: &str, constant: &str) -> Outcome<Vec<i16>> {
    let rows = between(after(generated, constant)?, "= &[", "];")?.lines().filter(|line| !line.contains("//"));
    rows.flat_map(|row| row.trim().split_terminator(',')).map(number).collect()
}

/// `__goto` is a `match` on the nonterminal. Each arm is a state, or a `match` on the state whose last arm is `_`.
fn gotos(generated: &str, states: usize, nonterminals: usize) -> Outcome<Vec<Vec<u16>>> {
    let mut gotos = vec![vec![0; nonterminals]; states];
    let mut lines = between(after(generated, "fn __goto(")?, "match nt {\n", "\n        }\n")?.lines().map(str::trim);
    while let Some(line) = lines.next().filter(|line| !line.starts_with("_ =>")) {
        let (nonterminal, result) = arm(line)?;
        let arms = match result {
            "match state {" => lines.by_ref().take_while(|line| *line != "},").map(arm).collect::<Outcome<_>>()?,
            _ => vec![("_", result)],
        };
        for (pattern, target) in arms.into_iter().rev() {
            for state in matching_states(pattern, states)? {
                let entry = gotos.get_mut(state).and_then(|row| row.get_mut(number::<usize>(nonterminal).ok()?));
                *entry.ok_or_else(|| format!("{line:?} is outside the table"))? = number(target)?;
            }
        }
    }
    Ok(gotos)
}

fn arm(line: &str) -> Outcome<(&str, &str)> {
    line.trim_end_matches(',').split_once(" => ").ok_or_else(|| format!("{line:?} is not an arm of a match"))
}

fn matching_states(pattern: &str, states: usize) -> Outcome<Vec<usize>> {
    if pattern == "_" {
        return Ok((0..states).collect());
    }
    let mut matching = Vec::new();
    for range in pattern.split('|') {
        let (first, last) = range.split_once("..=").unwrap_or((range, range));
        matching.extend(number::<usize>(first)?..=number(last)?);
    }
    Ok(matching)
}

/// The functions whose names are `prefix` and a number, by that number.
fn functions<'g>(generated: &'g str, prefix: &str) -> HashMap<&'g str, &'g str> {
    generated.split(prefix).skip(1).filter_map(|function| function.split_once('<')).collect()
}

fn productions(generated: &str) -> Outcome<Vec<Production>> {
    let (reductions, actions) = (functions(generated, "\n    fn __reduce"), functions(generated, "\nfn __action"));
    let arms = between(generated, "fn __simulate_reduce<", "_ => panic!")?.split(" => ").skip(1);
    let production = |(index, arm): (usize, &str)| {
        if arm.starts_with("__state_machine::SimulatedReduce::Accept") {
            return Ok(Production { text: String::new(), length: 0, nonterminal: None, call: None });
        }
        // The function that reduces a production starts with a comment: `// A = b, c => ActionFn(7);`.
        let function = reductions.get(&*index.to_string()).ok_or_else(|| format!("__reduce{index} is missing"))?;
        Ok(Production {
            text: between(function, "// ", " => ActionFn(")?.to_owned(),
            length: number(between(arm, "states_to_pop: ", ",")?)?,
            nonterminal: Some(number(between(arm, "nonterminal_produced: ", ",")?)?),
            call: call(between(function, " => ActionFn(", ")")?, &actions)?,
        })
    };
    arms.enumerate().map(production).collect()
}

/// The grammar's call on `tree` that an action function makes, itself or through those that `?` and `*` add.
fn call(function: &str, actions: &HashMap<&str, &str>) -> Outcome<Option<String>> {
    let source = actions.get(function).ok_or_else(|| format!("__action{function} is missing"))?;
    let body = between(source, "\n{", "\n}\n")?.trim();
    if body.starts_with("tree.") {
        return Ok(Some(body.to_owned()));
    }
    if body.contains("tree.") {
        return Err(format!("an action must be one call on `tree`, but this is {body:?}"));
    }
    let inner = body.split("__action").skip(1).map(|rest| call(between(rest, "", "(")?, actions));
    let mut calls: Vec<_> = inner.filter_map(Result::transpose).collect::<Outcome<_>>()?;
    if calls.len() > 1 {
        return Err(format!("a production can have one action, but this one has {calls:?}"));
    }
    Ok(calls.pop())
}
