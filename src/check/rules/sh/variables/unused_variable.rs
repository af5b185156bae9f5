use std::collections::{HashMap, HashSet};

use super::*;

rule! {
    /// A variable is set and never read. Its name may be misspelt, or it may lack `export`.
    ///
    /// Sourced files, traps and `declare -n` count as readers. A name that starts with `_` is not reported.
    "unused-variable", Style,
    shellcheck: 2034,
    faulty: "total=3\necho \"$totl\"",
    mended: "total=3\necho \"$total\"",
}

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let variables = facts.variables();
    let is_shared = variables.names_with(|found| {
        found.attributes.is_exported || found.attributes.is_reference || found.access == Access::LaterRead
    });
    let is_read = variables.names_with(Use::is_read);
    // A function sees the locals of its callers, so a read that is not local may be of any of them.
    let is_read_from_outside =
        variables.names_with(|found| found.is_read() && !found.is_local && found.function.is_some());
    let read: HashSet<_> = variables.uses.iter().filter(|found| found.is_read()).map(Use::variable).collect();

    let mut last_writes = HashMap::new();
    for found in
        variables.uses.iter().filter(|found| matches!(found.access, Access::Write(value) if value != Value::Temporary))
    {
        let number = found.name_number;
        let may_be_callers = !found.is_local && found.function.is_some() && is_read[number];
        if !(read.contains(&found.variable()) || is_shared[number] || is_read_from_outside[number] || may_be_callers) {
            last_writes.insert(found.variable(), found);
        }
    }
    for found in last_writes.into_values().filter(|_| !variables.exports_all) {
        if !found.name.starts_with('_') && !is_known(found.name, facts) && !facts.sourced().reads(found.name) {
            findings.report(found.range(), format!("nothing reads {}", quote(found.name)));
        }
    }
}
