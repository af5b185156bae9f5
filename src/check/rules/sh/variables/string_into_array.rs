use super::*;

rule! {
    /// A string that is assigned to an array replaces its first element, and leaves the others.
    "string-into-array", Risk,
    shellcheck: 2178,
    dialects: [Bash, Bats],
    faulty: "files=(a b)\nfiles=c",
    mended: "files=(a b)\nfiles=(c)",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.array_misuses().writes.iter().map(|&index| &facts.variables().uses[index]) {
        findings
            .report(
                found.range(),
                format!("{} is an array, of which this sets only the first element", quote(found.name)),
            )
            .help("put the value in `( )`");
    }
}
