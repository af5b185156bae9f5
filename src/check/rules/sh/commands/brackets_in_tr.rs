use super::*;

rule! {
    /// A range for `tr` needs no brackets. They count as characters, so `tr -d '[a-z]'` deletes them too.
    "brackets-in-tr", Risk,
    shellcheck: 2021,
    commands: ["tr"],
    faulty: "tr -d '[a-z]' <list",
    mended: "tr -d 'a-z' <list",
}

fn check(command: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    // `[:alpha:]`, `[=e=]` and `[a*]` are forms of their own.
    let is_range = |inside: &str| inside.contains('-') && !inside.contains([':', '=', '*']);
    for set in Call::of(command).into_iter().flat_map(Call::arguments).filter(|&set| !word::has_glob(set)) {
        let Some(text) = word::literal(set) else { continue };
        if text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).is_some_and(is_range) {
            findings.report(set.range(), "`tr` takes these brackets for characters of the set").help("leave them out");
        }
    }
}
