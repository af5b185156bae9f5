use super::*;

rule! {
    /// Kakoune no longer has this command or option.
    ///
    /// In a `try` or its `catch`, an old name is taken for a way to support old versions, and is no finding.
    "removed-name", Fault, across_files,
    faulty: "nameclient main",
    mended: "rename-client main",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    for used in file.uses.iter().filter(|used| !used.is_guarded) {
        let Some(successor) = successor(used).filter(|_| !project.is_defined(used.space, &used.name)) else { continue };
        let message = format!("the {} {} has been removed from Kakoune", used.space.noun(), quote(&used.name));
        match successor {
            "" => _ = findings.report(used.range.clone(), message),
            successor => report_with(used, message, successor, findings),
        }
    }
}

/// If the name has been removed, what has taken its place. That is empty if nothing has.
pub(super) fn successor(used: &Use) -> Option<&'static str> {
    match used.space {
        Space::Command => builtins().set("removed-command").lookup(&used.name),
        Space::Option => builtins().set("removed-option").lookup(&used.name),
        _ => None,
    }
}
