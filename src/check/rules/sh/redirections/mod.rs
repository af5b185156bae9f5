//! Redirections and pipes.

pub(super) mod find_into_xargs;
pub(super) mod input_to_non_reader;
pub(super) mod pipe_into_non_reader;
pub(super) mod piped_ls;
pub(super) mod read_and_overwritten;
pub(super) mod redirected_twice;
pub(super) mod redirection_alone;
pub(super) mod redirection_order;

use super::*;

static NON_READERS: List = List::named("non-readers");

/// A redirection from or to a file that has a name.
struct FileRedirection<'t> {
    node: Node<'t>,
    descriptor: &'t str,
    is_input: bool,
    target: Node<'t>,
}

impl<'t> FileRedirection<'t> {
    fn of(node: Node<'t>) -> Option<Self> {
        let parts = view::Redirection::cast(node).filter(|_| node.child(Kind::Name).is_none())?;
        let operator =
            parts.operator().map(Node::text).filter(|operator| matches!(*operator, "<" | ">" | ">>" | ">|"))?;
        let is_input = operator == "<";
        let descriptor = parts.descriptor().map_or(if is_input { "0" } else { "1" }, Node::text);
        Some(Self { node, descriptor, is_input, target: parts.target()? })
    }
}

/// The stage of a pipeline that reads what `command` prints.
fn next_stage(command: Node<'_>) -> Option<Node<'_>> {
    command.later_siblings().next().filter(|next| matches!(next.text(), "|" | "|&"))?;
    flow::parts_after(command).next()
}

/// Whether it is certain that neither the command nor anything in its words reads standard input.
fn ignores_input(call: Call<'_>, facts: &Facts<'_>) -> bool {
    let may_read = |argument: Node<'_>| {
        let names_input = ["/dev/", "/proc/", "-from"].iter().any(|sign| argument.text().contains(sign));
        names_input
            || argument.stored_descendants().any(|inner| matches!(inner.kind(), Kind::Substitution | Kind::Backquote))
    };
    let asks = || call.options().has('i') || call.options().has_long("interactive");
    NON_READERS.has(call.name) && !call.arguments().any(may_read) && !asks() && !facts.functions().defines(call.name)
}
