use super::*;

rule! {
    /// The name of an array without an index gives only its first element.
    "array-without-index", Risk,
    shellcheck: 2128,
    dialects: [Bash, Bats],
    faulty: "files=(a b)\nwc \"$files\"",
    mended: "files=(a b)\nwc \"${files[@]}\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.array_misuses().reads.iter().map(|&index| &facts.variables().uses[index]) {
        let name = found.name;
        findings
            .report(
                found.node.range(),
                format!("{} is an array, of which this gives only the first element", quote(name)),
            )
            .help(format!("write `${{{name}[@]}}` for all, or `${{{name}[0]}}` for the first"));
    }
}
