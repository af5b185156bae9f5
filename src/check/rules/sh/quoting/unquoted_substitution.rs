use super::*;

rule! {
    /// Without quotes, the output of a command is split at its blanks and read as globs.
    "unquoted-substitution", Risk,
    shellcheck: 2046,
    faulty: "cd $(dirname \"$0\") || exit",
    mended: "cd \"$(dirname \"$0\")\" || exit",
}

static LIST_PRINTERS: List = List::named("list-printers");

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| matches!(found.place, Place::Argument(_) | Place::Target)) {
        let has_commands = || view::parts(found.node.child(Kind::Program).unwrap_or(found.node)).next().is_some();
        let is_list = || Call::first_in(found.node).is_some_and(|call| LIST_PRINTERS.has(call.name));
        if word::is_output(found.node) && has_commands() && !is_list() {
            let message = "without quotes, this output is split at blanks and read as globs";
            offer_quotes(findings.report(found.node.range(), message), found.node);
        }
    }
}
