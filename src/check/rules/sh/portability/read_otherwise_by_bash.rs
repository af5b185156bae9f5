use super::*;

rule! {
    /// A script for sh has text that is valid there, but that bash reads as something else.
    ///
    /// Where `sh` is dash, `make &>log` runs `make` in the background, `((i > 5))` runs `i` and writes a file named `5`,
    /// and `exec {fd}>lock` looks for a program named `{fd}`. Write it as POSIX does, or name bash in the shebang.
    "read-otherwise-by-bash", Fault,
    shellcheck: [3020, 3006, 3010, 3022, 3024, 3054],
    dialects: [Posix, Dash, Busybox],
    kinds: [Background, Subshell, Redirection, Command],
    signs: "[+",
    faulty: "make &>log",
    mended: "make >log 2>&1",
}

fn check(node: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let found = match node.kind() {
        Kind::Background => joined_redirection(node, facts).map(|range| (range, 3020, AMPERSAND_MESSAGE)),
        Kind::Subshell => is_arithmetic(node)
            .then(|| (node.range(), 3006, "sh runs this as commands in two subshells, and not as arithmetic")),
        Kind::Redirection => named_descriptor(node, facts)
            .map(|range| (range, 3022, "sh takes this for an argument, and not for a descriptor")),
        _ => node.child(Kind::Word).and_then(|name| misread_name(name, facts)),
    };
    if let Some((range, number, message)) = found {
        findings.report(range, message).help("write it as POSIX does, or name bash in the shebang").shellcheck(number);
    }
}

fn is_arithmetic(subshell: Node<'_>) -> bool {
    let text = subshell.text();
    let mut statements = subshell.child(Kind::Body).into_iter().flat_map(view::parts);
    text.starts_with("((")
        && text.ends_with("))")
        && statements.next().is_some_and(|only| only.kind() == Kind::Subshell && only.text().len() + 2 == text.len())
}

/// The `{name}` that touches a redirection.
fn named_descriptor(redirection: Node<'_>, facts: &Facts<'_>) -> Option<Range<usize>> {
    let before = facts.text_before(redirection).strip_suffix('}')?;
    let rest = before.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
    let end = redirection.range().start;
    (rest.len() < before.len() && rest.ends_with(" {")).then(|| end - (before.len() - rest.len()) - 2..end)
}

fn misread_name(name: Node<'_>, facts: &Facts<'_>) -> Option<(Range<usize>, u16, &'static str)> {
    if name.bytes() == b"[" || !name.bytes().iter().any(|byte| matches!(byte, b'[' | b'+')) {
        return None;
    }
    let text = name.text();
    let is_element = || text.contains("]=") || name.later_siblings().any(|later| later.text().contains("]="));
    let (number, message) = match notation::parts(form::VARIABLE, word::start(name)).get(1) {
        _ if text == "[[" && facts.script.language == Language::Dash => (3010, DOUBLE_BRACKET_MESSAGE),
        _ if text.starts_with(['"', '\'']) => return None,
        Some((form::APPENDING_SIGN, _)) => (3024, APPEND_MESSAGE),
        Some((form::SUBSCRIPT, _)) if is_element() => (3054, "sh has no arrays, and looks for a command of this name"),
        _ => return None,
    };
    Some((name.range(), number, message))
}
