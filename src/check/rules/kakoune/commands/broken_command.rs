use super::*;
use crate::analysis::kakoune::Origin;

rule! {
    /// A command that a shell prints, or that a mapping types, has an error.
    ///
    /// The commands that `echo`, `printf` and `cat` with a here-document give to `evaluate-commands` are checked as far
    /// as their text is known, and so are those for `kak -p` and the command FIFO.
    "broken-command", Fault,
    faulty: "evaluate-commands %sh{ echo 'map global user m' }",
    mended: "evaluate-commands %sh{ echo 'map global user m :make<ret>' }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for fragment in outline.fragments() {
        let what = if fragment.origin == Origin::Typed { "what this mapping types" } else { "what the shell prints" };
        // One slip may spoil all that follows it.
        if let Some(mut error) = fragment.errors().next().cloned() {
            let opener = error.labels.first().filter(|_| error.code == Code::Unclosed);
            error.range = opener.map_or(error.range, |label| label.range.clone());
            fragment.relocate(&mut error);
            let finding = findings.report(error.range, format!("in {what}, {}", error.message));
            error.help.map(|help| finding.help(help));
        }
    }
}
