use super::*;

rule! {
    /// Kakoune refuses this name for a command, option, face or user mode.
    ///
    /// The name of an option or face holds only letters, digits and `_`. That of a command or user mode may also hold
    /// `-`. An alias may have any name.
    "unusable-name", Fault,
    faulty: "declare-option str memo-folder notes",
    mended: "declare-option str memo_folder notes",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for call in &outline.calls {
        for (kind, word) in call.sorted() {
            let notation = match kind {
                "new-command" if !call.is("alias") => "identifier",
                "new-user-mode" => "identifier",
                "new-option" => "option-identifier",
                "new-face" => kind,
                _ => continue,
            };
            report_fault(notation, word, findings);
        }
    }
}
