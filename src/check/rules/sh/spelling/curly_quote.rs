use super::*;

rule! {
    /// A typographic quote is an ordinary character to the shell, and quotes nothing.
    ///
    /// Word processors and web pages put these in place of straight quotes.
    "curly-quote", Fault,
    shellcheck: 1110,
    faulty: "echo “hello world”",
    mended: "echo \"hello world\"",
}

fn check(root: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    // Every typographic quote starts with these bytes.
    let start = root.range().start;
    let signs: Vec<_> = memchr::memmem::find_iter(root.text().as_bytes(), b"\xE2\x80").map(|at| start + at).collect();
    if signs.is_empty() {
        return;
    }
    let has_sign = |node: Node<'_>| {
        let next = signs.partition_point(|&sign| sign < node.range().start);
        signs.get(next).is_some_and(|&sign| sign < node.range().end)
    };
    let is_holder = |kind| matches!(kind, Kind::Command | Kind::Assignment | Kind::Condition | Kind::List | Kind::For);
    let words = root.pruned_descendants(has_sign).filter(|node| node.kind() == Kind::Word);
    let texts =
        words.filter(|word| word.parent().is_some_and(|holder| is_holder(holder.kind()))).flat_map(Node::children);
    for text in texts.filter(|child| child.kind() == Kind::Text) {
        for (offset, sign) in text.text().match_indices(['‘', '’', '“', '”']) {
            let is_apostrophe = sign == "’"
                && text.text()[..offset].ends_with(char::is_alphabetic)
                && text.text()[offset + sign.len()..].starts_with(char::is_alphabetic);
            if !is_apostrophe {
                let (start, straight) = (text.range().start + offset, if "“”".contains(sign) { "\"" } else { "'" });
                findings
                    .report(start..start + sign.len(), format!("`{sign}` is no quote to the shell"))
                    .help(format!("write `{straight}`"))
                    .unsafe_fix(start..start + sign.len(), straight);
            }
        }
    }
}
