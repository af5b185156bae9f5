//! What particular commands take.

pub(super) mod alias_expands_early;
pub(super) mod arithmetic_with_expr;
pub(super) mod brackets_in_tr;
pub(super) mod echo_of_output;
pub(super) mod expansion_in_format;
pub(super) mod file_name_as_code;
pub(super) mod glob_in_find;
pub(super) mod glob_in_grep;
pub(super) mod glob_in_tr;
pub(super) mod needless_echo;
pub(super) mod old_grep_name;
pub(super) mod printf_argument_count;
pub(super) mod read_without_r;
pub(super) mod removal_if_empty;
pub(super) mod removes_system_folder;
pub(super) mod signal_by_number;
pub(super) mod trap_expands_early;
pub(super) mod unended_exec;

use super::*;

static FIND_ACTIONS: List = List::named("find actions");
static SYSTEM_FOLDERS: List = List::named("system folders");

/// Reports those of `patterns` that the shell would expand before `program` sees them.
fn report_globs<'t>(patterns: impl Iterator<Item = Node<'t>>, program: &str, findings: &mut Findings) {
    for pattern in patterns.filter(|&pattern| word::has_glob(pattern)) {
        let message = format!("the shell may replace this by the names of files before `{program}` sees it");
        offer_single_quotes(findings.report(pattern.range(), message), pattern);
    }
}

/// The operands of `rm` that it removes with all that is in them, and which have a slash.
fn removed_trees(command: Node<'_>) -> Vec<Node<'_>> {
    let Some(options) = Call::of(command).filter(|_| command.text().contains('/')).map(Call::options) else {
        return Vec::new();
    };
    let is_recursive = options.has('r') || options.has('R') || options.has_long("recursive");
    if is_recursive && !options.has_long("no-preserve-root") { options.operands } else { Vec::new() }
}

/// Whether `path` is a folder of the system, or all that is in one.
fn is_system_folder(path: &str) -> bool {
    let folder = path.strip_suffix('*').filter(|folder| folder.ends_with('/')).unwrap_or(path).trim_end_matches('/');
    path.starts_with('/') && (folder.is_empty() || SYSTEM_FOLDERS.has(folder))
}
