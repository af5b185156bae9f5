use super::*;

rule! {
    /// Single quotes do not nest, so a word that seems to be in inner quotes is in none.
    "word-between-quotes", Risk,
    shellcheck: 2026,
    kinds: [Word],
    faulty: "echo 'say 'hello' twice'",
    mended: "echo \"say 'hello' twice\"",
}

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for inner in between(node, Kind::String) {
        if inner.kind() == Kind::Text && inner.text().chars().all(char::is_alphanumeric) {
            findings
                .report(inner.range(), format!("the quotes end before {}, and do not show", quote(inner.text())))
                .help("put the whole in double quotes, or write `'\\''` for a quote");
        }
    }
}
