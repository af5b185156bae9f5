use super::*;
use crate::analysis::sh::variables::Access;

rule! {
    /// Only bash sets variables such as `RANDOM`, `UID` and `OSTYPE`. In sh they are empty.
    "bash-variable-in-sh", Portability,
    shellcheck: 3028,
    dialects: [Posix, Dash, Busybox],
    faulty: "[ \"$UID\" = 0 ] && echo root",
    mended: "[ \"$(id -u)\" = 0 ] && echo root",
}

static OF_BASH: List = List::named("bash variables");
static OF_BUSYBOX: List = List::named("busybox variables");

fn check(_: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let variables = facts.variables();
    // A script that tests such a variable knows that it may be empty.
    let is_set = variables.names_with(|found| found.is_write() || found.access == Access::Probe);
    for found in
        variables.uses.iter().filter(|found| found.is_read() && !is_set[found.name_number] && OF_BASH.has(found.name))
    {
        if facts.script.language != Language::Busybox || !OF_BUSYBOX.has(found.name) {
            findings.report(found.range(), format!("sh does not set `{}`", found.name));
        }
    }
}
