use super::*;

rule! {
    /// Kakoune cannot compile this regex.
    ///
    /// Its regexes have no back-references and no POSIX classes, and their lookarounds hold only characters and
    /// classes. A backslash before a character that needs none is an error. A hook's filter is a regex, not a glob.
    "invalid-regex", Fault,
    faulty: "hook global BufCreate *.memo %{ set-option buffer filetype memo }",
    mended: "hook global BufCreate .*\\.memo %{ set-option buffer filetype memo }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    outline.words_of("regex").for_each(|(_, word)| report_fault("regex", word, findings));
}
