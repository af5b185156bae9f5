use super::*;

rule! {
    /// Backquotes change the backslashes in them, and are hard to nest. `$( )` does neither.
    "backquotes", Style,
    shellcheck: 2006,
    kinds: [Backquote],
    faulty: "now=`date`",
    mended: "now=$(date)",
}

fn check(node: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    // With only a comment in them, they are the usual way to annotate a continued line.
    if node.child(Kind::Program).is_some_and(|program| view::parts(program).next().is_none()) {
        return;
    }
    let finding = findings.report(node.range(), "backquotes are harder to read and to nest than `$( )`");
    if let Some(commands) = unescaped(node).filter(|_| can_be_respelt(node, facts)) {
        let blank = if commands.starts_with('(') { " " } else { "" };
        finding.fix(node.range(), format!("$({blank}{commands})"));
    }
}

fn can_be_respelt(node: Node<'_>, facts: &Facts<'_>) -> bool {
    let text = node.text();
    let is_inside = |kinds: &[Kind]| node.ancestors().skip(1).any(|around| kinds.contains(&around.kind()));
    let hides_closer = |inner: Node<'_>| matches!(inner.kind(), Kind::Comment | Kind::Error | Kind::Missing);
    // The shells disagree on what `\"` means in these places.
    let has_doubtful_escape =
        text.contains("\\\"") && is_inside(&[Kind::Modifier, Kind::HeredocBody, Kind::Arithmetic]);
    let joins_quoted_lines = text.contains("\\\n") && text.contains('\'');
    let is_doubtful =
        has_doubtful_escape || joins_quoted_lines || text.contains("<<") || facts.text_before(node).ends_with('$');
    !is_doubtful && !is_inside(&[Kind::Backquote]) && !node.stored_descendants().any(hides_closer)
}

/// The commands as the shell reads them.
fn unescaped(node: Node<'_>) -> Option<String> {
    let is_quoted = node.parent()?.kind() == Kind::DoubleQuoted;
    let mut characters = node.text().strip_prefix('`')?.strip_suffix('`')?.chars().peekable();
    let mut commands = String::new();
    while let Some(character) = characters.next() {
        let escaped =
            characters.next_if(|&next| character == '\\' && ("$`\\".contains(next) || is_quoted && next == '"'));
        commands.push(escaped.unwrap_or(character));
    }
    (!commands.ends_with('\\')).then_some(commands)
}
