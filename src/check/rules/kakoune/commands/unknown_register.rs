use super::*;

rule! {
    /// Kakoune has no such register.
    ///
    /// A register's name is one character, or a word such as `slash` or `dquote`.
    "unknown-register", Fault,
    faulty: "echo %reg{dqoute}",
    mended: "echo %reg{dquote}",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let read = outline.expansions.iter().filter(|expansion| expansion.kind == "reg");
    let read = read.map(|expansion| (expansion.name.text(), expansion.name.range()));
    let set = outline.calls_of("set-register").filter_map(|call| call.words.get(1));
    for (name, range) in read.chain(set.filter_map(|word| Some((word.literal()?, word.value_range())))) {
        // Other names may be one character that the strings around it have doubled.
        if name.starts_with(|first: char| first.is_ascii_alphabetic()) && !is_register(name) {
            findings
                .report(range, format!("there is no register {}", quote(name)))
                .suggest(name, long_register_names());
        }
    }
}
