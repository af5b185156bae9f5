use std::cell::LazyCell;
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
    if variables.exports_all {
        return;
    }
    let is_array =
        variables.names_with(|found| found.attributes.is_array || found.access == Access::Write(Value::Array));
    let passed = LazyCell::new(|| facts.functions().plain_arguments());
    for found in last_unread_writes(variables) {
        // The only way to hand an array to a function is by its name.
        let is_passed = is_array[found.name_number] && passed.contains(found.name);
        if !found.name.starts_with('_')
            && !is_known(found.name, facts)
            && !is_passed
            && !facts.sourced().reads(found.name)
        {
            findings.report(found.range(), format!("nothing reads {}", quote(found.name)));
        }
    }
}

fn last_unread_writes<'v, 't>(variables: &'v Variables<'t>) -> impl Iterator<Item = &'v Use<'t>> {
    let reads =
        |found: &Use<'_>| found.is_read() || matches!(found.access, Access::Write(Value::Text { keeps_old: true, .. }));
    let is_read = variables.names_with(reads);
    let is_shared = variables.names_with(|found| {
        // A function sees the locals of its callers, so a read that is not local may be of any of them.
        let may_read_any =
            found.access == Access::LaterRead || reads(found) && !found.is_local && found.function.is_some();
        may_read_any || found.attributes.is_exported || found.attributes.is_reference
    });
    let read: HashSet<_> = variables.uses.iter().filter(|found| reads(found)).map(Use::variable).collect();
    let is_unread = |found: &&Use<'_>| {
        let may_set_callers = !found.is_local && found.function.is_some() && is_read[found.name_number];
        !(read.contains(&found.variable()) || is_shared[found.name_number] || may_set_callers)
    };
    let writes =
        variables.uses.iter().filter(|found| matches!(found.access, Access::Write(value) if value != Value::Temporary));
    writes.filter(is_unread).map(|found| (found.variable(), found)).collect::<HashMap<_, _>>().into_values()
}
