use super::*;

rule! {
    /// `<` and `>` in a test compare text, by which 10 comes before 9. In `[ ]` they even redirect, unless escaped.
    "number-compared-as-text", Fault,
    shellcheck: 2071,
    kinds: [Test],
    commands: ["["],
    faulty: "[[ $count > 9 ]] && stop",
    mended: "[[ $count -gt 9 ]] && stop",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let is_number = |side| word::literal(side).is_some_and(|text| notation::is(form::INTEGER, &text));
    for (left, operator, right) in facts.test(node).binaries() {
        // Every number above 0 also comes after it as text.
        let is_harmless = operator.text == ">" && right.text() == "0";
        // A version such as `5.2.15` is no number, so text is all that it can be compared as.
        let is_version = || left.text().to_lowercase().contains("version");
        if matches!(operator.text, "<" | ">") && (is_number(left) || is_number(right)) && !is_version() && !is_harmless
        {
            report(operator.node, operator.text, "compares text and not numbers", findings);
        }
    }
    for redirection in node.children_of(Kind::Redirection).filter(|&inner| !flow::is_last(inner)) {
        let Some(parts) = view::Redirection::cast(redirection).filter(|parts| parts.descriptor().is_none()) else {
            continue;
        };
        if let Some(sign) =
            parts.operator().filter(|sign| matches!(sign.text(), "<" | ">") && parts.target().is_some_and(is_number))
        {
            report(sign, sign.text(), "redirects, and compares nothing", findings);
        }
    }
}

fn report(operator: Node<'_>, sign: &str, harm: &str, findings: &mut Findings) {
    let meant = if sign == "<" { "-lt" } else { "-gt" };
    findings.report(operator.range(), format!("this `{sign}` {harm}")).help(format!("write `{meant}`"));
}
