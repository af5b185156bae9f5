use super::*;

rule! {
    /// Two files that are loaded together define the same name, so the second fails and is not loaded further.
    ///
    /// The files of one folder are taken to be loaded together, and so are all the files below `autoload`. The example
    /// shows the same fault in a single file, where it has the code `defined-twice`.
    "defined-twice", Fault, across_files,
    faulty: "declare-user-mode git\ndeclare-user-mode git",
    mended: "declare-user-mode git\ntry %{ declare-user-mode git }",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    // A copy of a file repeats all its names, and the first of them ends the loading.
    let mut rivals =
        file.definitions.iter().filter_map(|definition| Some((definition, project.rival(file, definition)?)));
    if let Some((definition, rival)) = rivals.next() {
        let (noun, rival) = (definition.space.noun(), rival.file_name().unwrap_or_default().to_string_lossy());
        let message = format!("{} defines the {noun} {} too", quote(&rival), quote(&definition.name));
        findings.report(definition.range.clone(), message).help("whichever file is loaded second fails there");
    }
}
