use super::*;

rule! {
    /// A highlighter is added to one that cannot hold it.
    ///
    /// `regions` holds only `region` and `default-region`, which stand nowhere else. Of the other types, only `group`
    /// holds highlighters.
    "misplaced-highlighter", Fault, across_files,
    faulty: "add-highlighter shared/memo group\nadd-highlighter shared/memo/note region '#' $ fill comment",
    mended: "add-highlighter shared/memo regions\nadd-highlighter shared/memo/note region '#' $ fill comment",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    for used in &file.uses {
        let Detail::Child(child) = used.detail else { continue };
        let parent = match project.shape(file, Space::Highlighter, &used.name) {
            Some(&Shape::Highlighter(parent)) => parent,
            _ if &*used.name == "shared" || builtins().set("scope").contains(&used.name) => "group",
            _ => continue,
        };
        let cause = match (parent, child.ends_with("region")) {
            ("regions", true) | ("group", false) => continue,
            ("regions", false) => "which holds only `region` and `default-region`",
            ("group", true) => "but a region needs a `regions` around it",
            _ => "which holds no other highlighters",
        };
        findings.report(used.range.clone(), format!("{} is of type `{parent}`, {cause}", quote(&used.name)));
    }
}
