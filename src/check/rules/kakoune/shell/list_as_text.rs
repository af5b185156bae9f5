use super::*;

rule! {
    /// The shell reads a list of Kakoune, or evaluates a value, without its `quoted_` form.
    ///
    /// `$kak_NAME` joins the items of a list with blanks, after which they cannot be told apart, and `eval` runs
    /// whatever is in them. `eval set -- "$kak_quoted_NAME"` gives each item as one argument.
    "list-as-text", Fault,
    faulty: "echo %sh{ eval set -- \"$kak_selections\"; echo $# }",
    mended: "echo %sh{ eval set -- \"$kak_quoted_selections\"; echo $# }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    for (shell, variable) in variables(outline).filter(|(_, variable)| variable.is_plain()) {
        let Some(value) = variable.name.text().strip_prefix("kak_") else { continue };
        let Some((word, is_quoted)) = variable.word() else { continue };
        let (is_list, has_blanks) =
            (outline.is_list(value), matches!(outline.hazard(value), Some(Hazard::Path | Hazard::Text)));
        let is_alone = word.text().trim_matches('"') == variable.node.text();
        let (name, range) = (quote(variable.node.text()), variable.name.range());
        if receiver(word) == Some("eval") {
            let first = word.parent().and_then(|eval| eval.children_of(Kind::Word).nth(1)).unwrap_or(word);
            let code = first.text().trim_start_matches(['"', '\'']);
            // A value that starts the code is meant to be code.
            let is_data = has_blanks && !code.starts_with(variable.node.text());
            if is_data || is_list && (code == "set" || code.starts_with("set ")) {
                let finding = findings
                    .report(range.clone(), format!("`eval` splits {name} at each blank, and runs what is in it"));
                finding.help(format!("write `$kak_quoted_{value}`")).unsafe_fix(range, format!("kak_quoted_{value}"));
            }
        } else if is_list
            && is_alone
            && !value.starts_with("reg_")
            && (is_looped_over(word) || receiver(word) == Some("set"))
        {
            let message = match is_quoted {
                true if is_looped_over(word) => format!("{name} is all the items of the list as one word"),
                false if has_blanks && !shell.sets("IFS") => {
                    format!("{name} is split at each blank, also inside an item")
                }
                _ => continue,
            };
            findings
                .report(range, message)
                .help(format!("`eval set -- \"$kak_quoted_{value}\"` makes each item an argument"));
        }
    }
}
