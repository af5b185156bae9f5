use super::*;

rule! {
    /// This is no face.
    ///
    /// A face is the name of another face, or `FOREGROUND,BACKGROUND,UNDERLINE+ATTRIBUTES@FACE`, of which every part
    /// may be left out. After a highlighter's regex, a capture and a `:` come before it.
    "invalid-face", Fault,
    faulty: "set-face global Title default,#202020",
    mended: "set-face global Title default,rgb:202020",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for call in &outline.calls {
        let mut faces = call.sorted().filter(|(kind, _)| matches!(*kind, "face" | "capture-face"));
        // A regex with a bare blank in it pushes several words here.
        if let Some((kind, word)) = faces.find(|(kind, word)| fault_of(kind, word).is_some()) {
            report_fault(kind, word, findings);
        }
    }
}
