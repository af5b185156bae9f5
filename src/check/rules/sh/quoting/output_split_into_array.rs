use super::*;

rule! {
    /// Output without quotes in the list of an array is split at every blank, and read as globs.
    "output-split-into-array", Risk,
    shellcheck: 2207,
    dialects: [Bash, Bats, Yash],
    faulty: "rows=($(cat list))",
    mended: "mapfile -t rows <list",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in
        facts.unquoted().iter().filter(|found| matches!(found.place, Place::Element) && word::is_output(found.node))
    {
        findings
            .report(found.node.range(), "this output is split at every blank and read as globs")
            .help("read lines with `mapfile -t`, or words with `read -r -a`");
    }
}
