use super::*;

rule! {
    /// `echo "$(command)"` prints what the command would print by itself, and hides its status.
    "echo-of-output", Style,
    shellcheck: 2005,
    commands: ["echo"],
    faulty: "echo \"$(date)\"",
    mended: "date",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let mut arguments = Call::of(command).into_iter().flat_map(Call::arguments);
    let (Some(only), None) = (arguments.next(), arguments.next()) else { return };
    let statement = word::only_piece(only).and_then(|piece| word::only_statement(piece.node));
    if statement.is_some_and(|statement| !statement.text().starts_with('<')) {
        findings.report(only.range(), "this output is caught only to be printed").help("run the command by itself");
    }
}
