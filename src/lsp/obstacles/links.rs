//! Signs that files run together, although no known path leads from one to the other.

use std::collections::HashSet;
use std::rc::Rc;

use super::Obstacles;
use crate::analysis::symbols::{Namespace, Sourced};
use crate::lsp::file::File;
use crate::lsp::relatives::Relatives;

const ADVICE: &str = "a comment `# shellcheck source=FILE` can name the file that is sourced";

/// The `.` commands of `files` whose file was not found.
fn unresolved(files: &[Rc<File>]) -> impl Iterator<Item = (&File, &Sourced)> {
    let links = files.iter().flat_map(|file| file.symbols().sourced.iter().map(move |sourced| (&**file, sourced)));
    links.filter(|(_, sourced)| sourced.path.is_none())
}

/// The names of the functions that `files` define, or else of those that they call.
fn functions(files: &[Rc<File>], are_defined: bool) -> HashSet<&str> {
    let all = files.iter().flat_map(|file| &file.symbols().occurrences);
    let functions = all.filter(|found| found.namespace == Namespace::Function && found.is_write() == are_defined);
    functions.map(|found| &*found.name).collect()
}

impl Obstacles<'_> {
    fn first_use_in(&self, file: &File) -> Option<String> {
        Some(self.place(file, file.symbols().same_as(self.wanted).next()?.range.start))
    }

    /// A script that uses the name and has no definition in reach may get this one, from a loader or by `export -f`.
    pub(super) fn orphaned_use(&self) -> Option<String> {
        let Relatives { neighbours, strangers, orphans, .. } = self.relatives;
        let user = self.first_use_in(orphans.first()?)?;
        // A variable that a script never sets usually comes from the environment.
        let mut links = unresolved(neighbours).chain(unresolved(strangers));
        let may_be_ours = self.wanted.namespace == Namespace::Function || links.any(|(_, link)| link.ending.is_empty());
        may_be_ours.then(|| format!("{user} may use it, but is not known to run with this file; {ADVICE}"))
    }

    /// `. "$(find_root)/$version/lib.sh"` may lead to any file of that name.
    pub(super) fn likely_link(&self) -> Option<String> {
        let Relatives { neighbours, strangers, .. } = self.relatives;
        let may_lead =
            |link: &Sourced, to: &File| !link.ending.is_empty() && to.path.to_string_lossy().ends_with(&link.ending);
        let outward: Vec<_> = unresolved(neighbours).collect();
        strangers.iter().filter(|_| !self.is_local()).find_map(|stranger| {
            let user = self.first_use_in(stranger)?;
            let mut inward = unresolved(std::slice::from_ref(stranger));
            let from_here = outward.iter().copied().find(|(_, link)| may_lead(link, stranger));
            let (file, link) =
                from_here.or_else(|| inward.find(|(_, link)| neighbours.iter().any(|to| may_lead(link, to))))?;
            Some(format!(
                "{user} may use it, as {} may join the two files; {ADVICE}",
                self.place(file, link.range.start)
            ))
        })
    }

    /// A name that no known file uses is probably meant for a sourced file that is not known.
    pub(super) fn unseen_reader(&self) -> Option<String> {
        let is_read = self.relatives.occurrences(self.wanted).any(|(_, found)| !found.is_write());
        let (file, link) = unresolved(&self.relatives.neighbours).next().filter(|_| !is_read && !self.is_local())?;
        Some(format!("the file that {} sources is not known, and may use it", self.place(file, link.range.start)))
    }

    /// Whether these scripts call a function that only others define, and which may run what it is given.
    pub(super) fn calls_a_stranger(&self) -> bool {
        let Relatives { neighbours, strangers, .. } = self.relatives;
        let (own, foreign) = (functions(neighbours, true), functions(strangers, true));
        // A name without `_` is more likely that of a program, which some script wraps or imitates.
        functions(neighbours, false)
            .into_iter()
            .any(|name| name.contains('_') && foreign.contains(name) && !own.contains(name))
    }
}
