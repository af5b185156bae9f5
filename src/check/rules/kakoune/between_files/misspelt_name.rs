use super::*;

rule! {
    /// A command, option, module, mode or highlighter is defined nowhere, and is one slip away from one that is.
    ///
    /// The known names are the built-in ones, those of Kakoune's bundled scripts, and those of the files that are
    /// checked together. A name that is near none of them may come from another plugin, and is no finding.
    "misspelt-name", Fault, across_files,
    faulty: "set-option global indentwith 4",
    mended: "set-option global indentwidth 4",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    for used in &file.uses {
        let message = || format!("there is no {} {}", used.space.noun(), quote(&used.name));
        if let Some(meant) = project.meant(used).filter(|_| super::removed_name::successor(used).is_none()) {
            report_with(used, message(), meant, findings);
        } else if matches!(used.detail, Detail::Child(_))
            && !used.is_guarded
            && project.lacks_highlighter(file, &used.name)
        {
            findings.report(used.range.clone(), message()).help("a highlighter is added to one that exists");
        }
    }
}
