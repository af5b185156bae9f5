use super::*;

rule! {
    /// An expansion after `#` or `%` in `${ }` is a pattern, even if the whole is in quotes.
    "unquoted-trim-pattern", Risk,
    shellcheck: 2295,
    kinds: [Parameter],
    faulty: "echo \"${path#$HOME}\"",
    mended: "echo \"${path#\"$HOME\"}\"",
}

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let parameter = Parameter { node };
    if let Some(pattern) = parameter.operand().filter(|_| parameter.operator().starts_with(['#', '%'])) {
        report_pattern(pattern, findings);
    }
}
