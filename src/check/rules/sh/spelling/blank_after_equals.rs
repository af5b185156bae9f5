use super::*;

rule! {
    /// A blank after `=` leaves the variable empty, and what follows runs as a command.
    ///
    /// If an empty value is meant, `name=''` says so.
    "blank-after-equals", Risk,
    shellcheck: 1007,
    kinds: [Command],
    faulty: "name= value",
    mended: "name=value",
}

static CLEARED: List = List::named("cleared variables");

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let is_declaration = || Call::of(command).is_some_and(|call| DECLARATIONS.has(call.name));
    for (part, next) in view::parts(command).zip(view::parts(command).skip(1)) {
        let Some(name) = part.text().strip_suffix('=').filter(|name| notation::is(form::IDENTIFIER, name)) else {
            continue;
        };
        let is_assignment = part.kind() == Kind::Assignment || is_declaration();
        if is_assignment && next.kind() != Kind::Redirection && !CLEARED.has(name) {
            let message = format!("{} becomes empty, as a blank follows the `=`", quote(name));
            findings.report(part.range(), message).help("take the blank away, or write `''` for an empty value");
        }
    }
}
