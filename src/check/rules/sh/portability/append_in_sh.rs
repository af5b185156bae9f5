use super::*;

rule! {
    /// sh has no `+=`, and takes the whole word for the name of a command.
    "append-in-sh", Portability,
    shellcheck: 3024,
    dialects: [Posix, Dash, Busybox],
    kinds: [Command],
    faulty: "flags+=' -b'",
    mended: "flags=\"${flags}\"' -b'",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(first) = command.child(Kind::Word).filter(|first| first.text().contains("+=")) else { return };
    if let [(_, name), (form::APPENDING_SIGN, sign)] = &notation::parts(form::VARIABLE, first.text())[..] {
        let (name, start) = (&first.text()[name.clone()], first.range().start);
        findings
            .report(first.range(), APPEND_MESSAGE)
            .help(format!("write `{name}=\"${{{name}}}…\"`"))
            .unsafe_fix(start + sign.start..start + sign.end, format!("=\"${{{name}}}\""));
    }
}
