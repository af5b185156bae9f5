//! Describes the parser that LALRPOP has generated as a `glue::Automaton`.
//!
//! LALRPOP's own driver cannot be asked what the parser could take next, and moves a value for every symbol, where the
//! grammars here have none. So the glue steps through the tables itself, and calls the productions' actions.

use std::collections::HashMap;
use std::fmt::Write;

/// The Rust source of a static, for the module that holds LALRPOP's tables.
pub fn describe(generated: &str, terminals: usize) -> String {
    let bodies: HashMap<_, _> =
        generated.split("\nfn __action").skip(1).filter_map(|function| function.split_once('<')).collect();
    let simulation = generated.split("fn __simulate_reduce<").nth(1).and_then(|rest| rest.split("_ => panic!").next());
    let (mut productions, mut nonterminals) = (String::new(), 0);
    for (number, arm) in simulation.unwrap_or_default().split(" => ").skip(1).enumerate() {
        let field = |name: &str| arm.split_once(name)?.1.split(',').next()?.parse::<usize>().ok();
        let (length, nonterminal) = (field("states_to_pop: ").unwrap_or(0), field("nonterminal_produced: "));
        nonterminals = nonterminals.max(nonterminal.unwrap_or(0) + 1);
        // The function that reduces a production starts with a comment: `// A = b, c => ActionFn(7);`.
        let comment = generated
            .split_once(&format!("fn __reduce{number}<"))
            .and_then(|(_, rest)| rest.split_once("// ")?.1.split_once(");\n"));
        let (text, function) = comment.and_then(|(comment, _)| comment.split_once(" => ActionFn(")).unwrap_or_default();
        let action = action(function, &bodies).map_or("None".to_owned(), |call| format!("Some(|tree| {call})"));
        _ = writeln!(
            productions,
            "Production {{ text: {text:?}, length: {length}, nonterminal: {nonterminal:?}, action: {action} }},"
        );
    }
    let table = |length: &str, entry: &str| {
        format!(
            "&{{ let (mut all, mut at) = ([0; {length}], 0); while at < all.len() {{ all[at] = {entry} as _; at += 1; }} all }}"
        )
    };
    let (actions, at_end) = (table("__ACTION.len()", "__ACTION[at]"), table("__EOF_ACTION.len()", "__EOF_ACTION[at]"));
    let gotos = table(
        &format!("__EOF_ACTION.len() * {nonterminals}"),
        &format!("__goto((at / {nonterminals}) as _, at % {nonterminals})"),
    );
    format!(
        "use crate::glue::{{Automaton, Production}};
        pub(crate) static AUTOMATON: Automaton = Automaton {{
            terminals: {terminals}, nonterminals: {nonterminals}, actions: {actions}, actions_at_end: {at_end}, gotos: {gotos},
            productions: &[{productions}],
        }};\n"
    )
}

/// The grammar's call on `tree` that an action function makes, itself or through those of `?` and `*`.
fn action<'g>(function: &str, bodies: &HashMap<&str, &'g str>) -> Option<&'g str> {
    let body = bodies.get(function)?.split_once("\n{\n")?.1.split("\n}\n").next()?.trim();
    if body.starts_with("tree.") {
        return Some(body);
    }
    body.split("__action").skip(1).find_map(|call| action(call.split('(').next()?, bodies))
}
