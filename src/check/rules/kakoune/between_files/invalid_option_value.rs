use super::*;

rule! {
    /// An option is set to something that its type does not allow.
    ///
    /// An option of type `str`, `int`, `bool` or `regex` takes exactly one word, so a value with blanks needs quotes.
    "invalid-option-value", Fault, across_files,
    faulty: "set-option global aligntab on",
    mended: "set-option global aligntab true",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    for used in &file.uses {
        let Detail::Value { words, is_change, is_open } = &used.detail else { continue };
        let Some(value) = project.option_value(file, &used.name) else { continue };
        let name = quote(&used.name);
        if let Some(extra) = value.most.and_then(|most| words.get(most)) {
            let message = format!("the option {name} takes one word, but is given {}", words.len());
            findings.report(extra.range.clone(), message).help("put quotes around a value with blanks in it");
        } else if words.len() < value.fewest && !is_open {
            findings
                .report(used.range.clone(), format!("the option {name} is given no value"))
                .help("write `''` for an empty one");
        } else if *is_change && matches!(value.parameter(0), "bool" | "regex") {
            findings
                .report(used.range.clone(), format!("nothing can be added to the option {name}, or removed from it"));
        } else if value.parameter(0) == "punctuation" && !is_change && !is_open && words.len() % 2 == 1 {
            findings.report(used.range.clone(), format!("the option {name} takes its characters in pairs"));
        } else {
            let faults = words.iter().enumerate().filter_map(|(index, word)| {
                Some((word, fault_in(value.value_kind(index, *is_change), word.text.as_deref()?)?))
            });
            for (word, fault) in faults.take(1) {
                let finding = findings.report(word.range.clone(), format!("in the option {name}, {}", fault.message));
                fault.help.map(|help| finding.help(help));
            }
        }
    }
}
