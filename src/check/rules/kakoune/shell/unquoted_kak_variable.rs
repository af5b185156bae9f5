use super::*;

rule! {
    /// A path or a selection is not in quotes, so the shell splits it at each blank.
    ///
    /// Numbers, positions and the names of sessions and clients hold no blank, and need no quotes.
    "unquoted-kak-variable", Fault,
    faulty: "echo %sh{ wc -l $kak_buffile }",
    mended: "echo %sh{ wc -l \"$kak_buffile\" }",
}

/// These join their operands again, or take them as assignments.
const UNHARMED: [&str; 7] = ["echo", "eval", "export", "local", "readonly", ":", "[["];

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (shell, variable) in variables(outline).filter(|(shell, _)| !shell.sets("IFS")) {
        let Some(source) = shell.source(variable) else { continue };
        let Some((hazard, (word, false))) = outline.hazard(&source).zip(variable.word()) else { continue };
        let is_in_command = word.parent().is_some_and(|parent| parent.kind() == Kind::Command);
        let is_split_by_mistake = match (hazard, receiver(word)) {
            (_, Some(name)) if UNHARMED.contains(&name) => false,
            (_, Some("[" | "test")) => true,
            // Splitting a list, even badly, is the point of it. Another rule says how to do it well.
            _ if outline.is_list(&source) && !source.contains("reg_") => false,
            (Hazard::Path, None) => {
                is_in_command && (!source.starts_with("opt_") || word.range() != variable.node.range())
            }
            (Hazard::Path, Some(_)) => true,
            (Hazard::Text, Some(name)) => name != "set",
            _ => false,
        };
        if is_split_by_mistake {
            let (range, text) = (variable.node.range(), variable.node.text());
            let harm = if hazard == Hazard::Phrase { "is empty or holds a blank" } else { "holds a blank" };
            let finding =
                findings.report(range.clone(), format!("without quotes, {} is not one word if it {harm}", quote(text)));
            let finding = finding.help("put it in double quotes");
            if shell.takes_double_quotes() {
                finding.unsafe_fix(range, format!("\"{text}\""));
            }
        }
    }
}
