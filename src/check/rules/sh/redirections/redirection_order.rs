use super::*;

rule! {
    /// `2>&1` before `>file` sends the errors to where the output went before, and not to the file.
    "redirection-order", Risk,
    shellcheck: 2069,
    kinds: [Redirection],
    faulty: "make 2>&1 >log",
    mended: "make >log 2>&1",
}

fn check(errors: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(output) = errors.later_siblings().next().filter(|_| errors.text() == "2>&1") else { return };
    if FileRedirection::of(output).is_none_or(|file| file.descriptor != "1") {
        return;
    }
    let is_captured = flow::within_script(errors).any(|around| {
        word::is_output(around)
            || around.parent().is_some_and(|parent| parent.kind() == Kind::Pipeline) && !flow::is_last(around)
    });
    if !is_captured {
        findings
            .report(errors.range(), "the errors do not go to the file, as this comes before its redirection")
            .help("put `2>&1` last")
            .unsafe_fix(errors.range().start..output.range().end, format!("{} 2>&1", output.text()));
    }
}
