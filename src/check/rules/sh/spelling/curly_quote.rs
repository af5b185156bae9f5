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
    if memchr::memmem::find(root.text().as_bytes(), b"\xE2\x80").is_none() {
        return;
    }
    let holders = root.stored_descendants().filter(|node| {
        matches!(node.kind(), Kind::Command | Kind::Assignment | Kind::Condition | Kind::List | Kind::For)
    });
    let texts = holders.flat_map(|holder| holder.children_of(Kind::Word)).flat_map(Node::children);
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
