use super::*;

rule! {
    /// A loop over one fixed word runs once. A `$` or a `/*` may be missing.
    "loop-runs-once", Risk,
    shellcheck: 2043,
    kinds: [For],
    faulty: "for file in /var/log; do wc \"$file\"; done",
    mended: "for file in /var/log/*; do wc \"$file\"; done",
}

fn check(repetition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    if let Some(only) = only_word(repetition).filter(|&only| word::constant(only).is_some() && !is_template(only)) {
        findings.report(only.range(), format!("the loop runs once, with {}", quote(only.text())));
    }
}
