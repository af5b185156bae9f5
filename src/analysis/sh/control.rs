//! What stands around a command: its function, its loop, and whatever looks at its status.

use crate::syntax::{Kind, Node, view};

pub(crate) fn function_around(node: Node<'_>) -> Option<Node<'_>> {
    within_script(node).find(|around| around.kind() == Kind::Function)
}

/// The node and those around it, up to the root of its script, which may lie in a Kakoune file.
pub(crate) fn within_script(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.ancestors().take_while(|around| !around.is_foreign())
}

/// The statements that follow `node` in its list, or the stages or operands that follow it.
pub(crate) fn parts_after(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    node.later_siblings().filter(|sibling| !sibling.kind().is_leaf() && !sibling.kind().is_trivia())
}

pub(crate) fn is_last(node: Node<'_>) -> bool {
    parts_after(node).next().is_none()
}

/// What a `break` or `continue` would have to leave.
pub(crate) enum Exit<'t> {
    Loop,
    /// A subshell lies between it and its loop.
    Subshell(Node<'t>),
    Function,
    Script,
}

pub(crate) fn exit_of(command: Node<'_>) -> Exit<'_> {
    let mut subshell = None;
    for around in within_script(command) {
        match around.kind() {
            Kind::For | Kind::While => return subshell.map_or(Exit::Loop, Exit::Subshell),
            Kind::Function => return Exit::Function,
            Kind::Subshell | Kind::Substitution | Kind::Backquote | Kind::Pipeline | Kind::Background => {
                subshell.get_or_insert(around);
            }
            _ => {}
        }
    }
    Exit::Script
}

/// What becomes of the status of a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status<'t> {
    /// A condition, `&&` or `||` looks at it.
    Tested,
    /// It is the status of this function.
    Returned(Node<'t>),
    /// It is the status of a subshell or of the script.
    Final,
    Dropped,
}

pub(crate) fn status_of(command: Node<'_>) -> Status<'_> {
    let mut is_final = false;
    for (node, parent) in within_script(command).zip(command.ancestors().skip(1)) {
        match parent.kind() {
            Kind::AndOr if !is_last(node) => return Status::Tested,
            Kind::If | Kind::Else | Kind::While if is_condition(node) => return Status::Tested,
            Kind::Function => return Status::Returned(parent),
            Kind::Body | Kind::Program | Kind::Substitution | Kind::Pipeline if !is_last(node) => break,
            Kind::Subshell | Kind::Substitution | Kind::Program => is_final = true,
            Kind::For | Kind::While | Kind::Background | Kind::Word | Kind::DoubleQuoted => break,
            _ => {}
        }
    }
    if is_final { Status::Final } else { Status::Dropped }
}

fn is_condition(body: Node<'_>) -> bool {
    let keyword = body.later_siblings().find(|sibling| !sibling.kind().is_trivia());
    keyword.is_some_and(|keyword| {
        keyword.kind() == Kind::Keyword && matches!(&*view::joined(keyword.text()), "then" | "do")
    })
}
