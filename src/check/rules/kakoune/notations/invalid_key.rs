use super::*;

rule! {
    /// Kakoune has no such key, or a mapping is for more than one key.
    ///
    /// The names of keys are in lower case, such as `<ret>`, `<esc>` and `<backspace>`. The modifiers are `c-`, `a-`
    /// and `s-`.
    "invalid-key", Fault,
    faulty: "map global user w :write<enter>",
    mended: "map global user w :write<ret>",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (kind, word) in outline.calls.iter().flat_map(Call::sorted).filter(|(kind, _)| matches!(*kind, "key" | "keys"))
    {
        let Some(fault) = fault_of(kind, word) else { continue };
        let (written, range) = (&word.value.text()[fault.range.clone()], word.origin(fault.range.clone()));
        let finding = findings.report(range.clone(), fault.message);
        match respelt(written).filter(|_| word.value.is_verbatim(fault.range)) {
            Some(meant) => finding.help(format!("did you mean `{meant}`?")).unsafe_fix(range, meant),
            None => {
                finding.help(fault.help.unwrap_or_else(|| "write a character, or a name such as `<ret>`".to_owned()))
            }
        };
    }
}

/// Kakoune's spelling of a key that is written as other programs write it.
fn respelt(written: &str) -> Option<String> {
    let lower = written.strip_prefix('<')?.strip_suffix('>')?.to_ascii_lowercase();
    let parts = lower.split('-').map(|part| builtins().set("foreign-key").lookup(part).unwrap_or(part));
    let key = format!("<{}>", parts.collect::<Vec<_>>().join("-"));
    builtins().notation("key")?.fault(&key).is_none().then_some(key).filter(|key| key != written)
}
