//! What `for` walks over, and how loops are left.

pub(super) mod break_in_function;
pub(super) mod break_in_subshell;
pub(super) mod break_outside_loop;
pub(super) mod for_over_find;
pub(super) mod for_over_lines;
pub(super) mod for_over_ls;
pub(super) mod for_over_one_string;
pub(super) mod loop_input_swallowed;
pub(super) mod loop_runs_once;
pub(super) mod unquoted_in_for_glob;

use super::*;

fn only_word(repetition: Node<'_>) -> Option<Node<'_>> {
    let mut words = repetition.children_of(Kind::Word);
    words.next().filter(|_| words.next().is_none() && repetition.text().starts_with("for"))
}

/// The substitutions without quotes that are whole words of a `for` loop.
fn split_outputs(repetition: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let pieces = repetition.children_of(Kind::Word).filter_map(word::only_piece);
    pieces.filter(|piece| !piece.is_quoted && word::is_output(piece.node)).map(|piece| piece.node)
}

/// Those of them that are one call of `program`.
fn outputs_of<'t>(program: &str, repetition: Node<'t>) -> impl Iterator<Item = Node<'t>> {
    split_outputs(repetition)
        .filter(move |&output| word::only_statement(output).and_then(Call::of).is_some_and(|call| call.name == program))
}
