use super::*;
use crate::analysis::kakoune::Fragment;

rule! {
    /// A path or a selection is pasted into text that Kakoune parses again.
    ///
    /// A blank or a quote in the value then breaks the command, and a `;` starts another. Leave the expansion to the
    /// last parse, as in `%{ edit %val{buffile} }` or `echo 'edit %val{buffile}'`. Where the shell has to compute the
    /// value, put it in single quotes and double each `'` in it.
    "spliced-value", Fault,
    faulty: "evaluate-commands \"edit %val{buffile}.bak\"",
    mended: "evaluate-commands %{ edit \"%val{buffile}.bak\" }",
}

/// These join their words again, so a path that is split does no harm.
const JOINERS: [&str; 3] = ["echo", "fail", "nop"];

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for fragment in outline.fragments().iter().filter(|fragment| fragment.is_trusted) {
        let hazardous = fragment.text.sources().filter_map(|(offset, source)| Some((offset, outline.hazard(source)?)));
        let mut hazardous = hazardous.filter(|(_, hazard)| *hazard != Hazard::Phrase).peekable();
        if hazardous.peek().is_none() {
            continue;
        }
        let (holes, mut reported) = (holes(fragment), None);
        for (offset, hazard) in hazardous {
            let leaf = holes.get(holes.partition_point(|leaf| leaf.range().end <= offset));
            let Some((command, breaker)) = leaf.and_then(|&leaf| breaker(leaf, offset, hazard)) else { continue };
            if reported.replace(command) == Some(command) {
                continue;
            }
            findings
                .report(fragment.text.origin(offset..offset + 1), format!("Kakoune parses this value as commands, so {breaker} in it breaks them"))
                .help("leave the expansion to the last parse, or put the value in single quotes and double each `'` in it");
        }
    }
}

/// The leaves that have a hole in them, in order.
fn holes<'f>(fragment: &'f Fragment<'_>) -> Vec<Node<'f>> {
    fragment.root().leaves().filter(|leaf| leaf.text().contains(HOLE)).collect()
}

/// The command around the value at `offset`, and what breaks that command, if the value may well hold it.
fn breaker(leaf: Node<'_>, offset: usize, hazard: Hazard) -> Option<(Node<'_>, &'static str)> {
    let word = leaf.ancestors().find(|node| node.kind() == Kind::Word)?;
    let command = word.parent()?;
    let name = command.child(Kind::Word)?;
    // A value that starts a command is meant to be commands. So may be one after text that is not known.
    if name.text().starts_with(HOLE) && (name == word || name.text().len() > 1) && name.range().start <= offset {
        return None;
    }
    let strings =
        || leaf.ancestors().filter(|node| matches!(node.kind(), Kind::String | Kind::DoubleQuoted | Kind::Expansion));
    let is_bare = strings().next().is_none_or(|string| string.range().start < word.range().start);
    let is_joined = hazard == Hazard::Path && JOINERS.contains(&name.text());
    if is_bare && !is_joined {
        Some((command, "a blank"))
    } else if strings().any(|string| string.text().starts_with(['\'', '"'])) {
        Some((command, "a quote"))
    } else {
        let has_brackets = strings().any(|string| string.text().ends_with(['}', ']', ')', '>']));
        (has_brackets && hazard == Hazard::Text).then_some((command, "a bracket"))
    }
}
