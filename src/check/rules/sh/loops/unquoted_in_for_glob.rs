use super::*;

rule! {
    /// A variable without quotes in the glob of a `for` loop is split at its blanks first.
    "unquoted-in-for-glob", Risk,
    shellcheck: 2231,
    faulty: "for file in $1/*.c; do wc \"$file\"; done",
    mended: "for file in \"$1\"/*.c; do wc \"$file\"; done",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let items: Vec<_> = facts.unquoted().iter().filter(|found| matches!(found.place, Place::Item)).collect();
    for in_word in
        items.chunk_by(|first, second| first.word == second.word).filter(|found| word::has_glob(found[0].word))
    {
        for found in
            in_word.iter().filter(|found| found.parameter().is_none_or(|parameter| !parameter.is_always_harmless()))
        {
            let message = format!("a blank in {} would cut this glob in two", quote(found.node.text()));
            offer_quotes(findings.report(found.node.range(), message), found.node);
        }
    }
}
