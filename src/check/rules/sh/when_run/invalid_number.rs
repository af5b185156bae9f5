use super::*;

rule! {
    /// The shell cannot calculate with this number.
    ///
    /// A number that starts with `0` is octal, so it has no digit `8` or `9`. Only yash knows fractions.
    "invalid-number", Fault,
    kinds: [Number],
    faulty: "echo $((08 + 1))",
    mended: "echo $((8 + 1))",
}

fn check(number: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let text = number.text();
    let is_bad_octal = text.starts_with('0') && text.contains(['8', '9']) && text.bytes().all(|b| b.is_ascii_digit());
    let is_fraction = text.contains('.') && facts.script.language != Language::Yash;
    if !(is_bad_octal || is_fraction) || !is_calculated(number) {
        return;
    }
    if is_bad_octal {
        let message = format!("{} fails when it runs, since a leading 0 makes a number octal", quote(text));
        findings.report(number.range(), message).unsafe_fix(number.range(), text.trim_start_matches('0'));
    } else {
        let message = format!("{} fails when it runs, since this shell has only whole numbers", quote(text));
        findings.report(number.range(), message).help("calculate with `awk` or `bc`");
    }
}

/// In an index, the number may be the key of an associative array.
fn is_calculated(number: Node<'_>) -> bool {
    let holder = number.ancestors().skip(1).find(|outer| outer.kind() != Kind::Expression);
    holder.is_some_and(|holder| holder.kind() == Kind::Arithmetic)
}
