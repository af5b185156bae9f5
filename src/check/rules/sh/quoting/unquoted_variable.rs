use super::*;

rule! {
    /// Without quotes, a value is split at its blanks, and its wildcards are replaced by the names of files.
    ///
    /// A variable that can only hold a number or a plain word is not reported. To pass several arguments in one
    /// variable, use an array, or the positional parameters.
    "unquoted-variable", Risk,
    shellcheck: 2086,
    faulty: "rm $1",
    mended: "rm \"$1\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    for found in facts.unquoted().iter().filter(|found| matches!(found.place, Place::Argument(_) | Place::Target)) {
        let Some(parameter) = found.parameter() else { continue };
        let is_kakounes = facts.script.host.is_some() && parameter.name().starts_with("kak_");
        let is_bats_status = facts.script.language == Language::Bats && parameter.name() == "status";
        let has_own_rule = parameter.is_list() || is_default_for_nothing(found) || is_kakounes;
        if !has_own_rule && !is_bats_status && !facts.values().is_harmless(parameter) {
            let message = format!("without quotes, {} is split at blanks and read as a glob", quote(found.node.text()));
            let finding = findings.report(found.node.range(), message);
            // Quotes would make one word of `$*`, where another rule offers `"$@"`.
            if !parameter.is_joined_list() {
                offer_quotes(finding, found.node);
            }
        }
    }
}
