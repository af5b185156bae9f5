use super::*;

rule! {
    /// POSIX has had `$'…'` only since 2024. In dash, it is a `$` and a string with its backslashes.
    "dollar-quotes-in-sh", Portability,
    shellcheck: 3003,
    dialects: [Posix, Dash],
    kinds: [String],
    faulty: "IFS=$'\\t'",
    mended: "IFS=$(printf '\\t')",
}

fn check(string: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let before = facts.text_before(string);
    let follows_dollar = before.ends_with('$') && !before.ends_with("\\$") && !before.ends_with("$$");
    if string.text().starts_with('$') || follows_dollar {
        findings.report(string.range(), "not every sh has `$'…'`").help("make the characters with `printf`");
    }
}
