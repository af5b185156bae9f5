use super::*;

rule! {
    /// `for` walks over the words of a file, not over its lines.
    "for-over-lines", Risk,
    shellcheck: 2013,
    kinds: [For],
    faulty: "for row in $(cat list); do echo \"$row\"; done",
    mended: "while IFS= read -r row; do echo \"$row\"; done <list",
}

static LINE_FILTERS: List = List::named("line filters");

fn check(repetition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    for output in split_outputs(repetition).filter(|_| only_word(repetition).is_some()) {
        if Call::first_in(output).is_some_and(|call| LINE_FILTERS.has(call.name)) {
            findings
                .report(output.range(), "this gives one round for each word, not for each line")
                .help("read the lines with `while IFS= read -r`");
        }
    }
}
