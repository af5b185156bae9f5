use super::*;
use crate::lang::kakoune::arguments::describe_count;

rule! {
    /// A command is called with more or fewer arguments than its `-params` allows.
    ///
    /// Without `-params`, a command takes none. A word that starts with a dash counts like any other.
    "wrong-argument-count", Fault, across_files,
    faulty: "define-command greet %{ echo hello }\ngreet world",
    mended: "define-command greet -params 1 %{ echo hello %arg{1} }\ngreet world",
}

fn check<'s>(file: &'s Summary, project: &Project<'s>, findings: &mut Findings) {
    // Calling a command wrongly in a `try` is a way to ask whether it exists.
    for used in file.uses.iter().filter(|used| !used.is_guarded) {
        let Detail::Arguments { count, is_open } = used.detail else { continue };
        let shape = match project.shape(file, Space::Command, &used.name) {
            Some(Shape::Alias(command)) => project.shape(file, Space::Command, command),
            shape => shape,
        };
        if let Some(&Shape::Command { fewest, most }) = shape
            && (most.is_some_and(|most| count > most) || count < fewest && !is_open)
            && !project.may_be_computed(Space::Command, &used.name)
        {
            let message = format!("{} takes {}, but has {count}", quote(&used.name), describe_count(fewest, most));
            findings.report(used.range.clone(), message);
        }
    }
}
