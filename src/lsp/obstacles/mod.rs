//! The reasons for which a rename might miss a use of a name, or change what a script does.

mod links;
mod text;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::file::File;
use super::index::Index;
use super::relatives::Relatives;
use crate::analysis::symbols::{Computed, Doubt, Namespace, Occurrence, is_reserved, mentions};

pub(super) struct Obstacles<'o> {
    pub(super) wanted: &'o Occurrence,
    pub(super) relatives: &'o Relatives,
    pub(super) index: &'o Index,
}

/// A part of a file.
type Part<'f> = (&'f File, Range<usize>);

impl<'o> Obstacles<'o> {
    pub(super) fn first(&self) -> Option<String> {
        let checks = [
            Self::foreign_owner,
            Self::unread_file,
            Self::unwritable_use,
            Self::export,
            Self::computed_name,
            Self::name_as_data,
            Self::shared_local,
            Self::orphaned_use,
            Self::likely_link,
            Self::unseen_reader,
        ];
        checks.into_iter().find_map(|check| check(self))
    }

    /// Where the name `new` is in use already, so that the two would become one.
    pub(super) fn clash_with(&self, new: &str) -> Option<String> {
        let is_new = |found: &&Occurrence| found.namespace == self.wanted.namespace && found.name == new;
        let clash = self
            .parts_in_sight()
            .into_iter()
            .find_map(|(file, part)| Some((file, file.symbols().within(&part).iter().find(is_new)?)));
        clash.map(|(file, found)| format!("{} has it", self.place(file, found.range.start)))
    }

    fn own(&self) -> &'o File {
        &self.relatives.holders[0]
    }

    fn is_local(&self) -> bool {
        self.wanted.scope.is_some()
    }

    /// The file as the user knows it, and the line of `offset`.
    fn place(&self, file: &File, offset: usize) -> String {
        format!("{}:{}", self.name_of(file), file.text[..offset].matches('\n').count() + 1)
    }

    fn name_of(&self, file: &File) -> String {
        let in_workspace = self.index.root_of(&file.path).and_then(|root| file.path.strip_prefix(root).ok());
        in_workspace.unwrap_or(&file.path).display().to_string()
    }

    /// The code that can see the name. In a shell, a function sees the local variables of its callers.
    fn parts_in_sight(&self) -> Vec<Part<'o>> {
        match &self.wanted.scope {
            Some(scope) => self.with_callees(vec![(self.own(), scope.clone())]),
            None => self.relatives.neighbours.iter().map(|file| (&**file, 0..file.text.len())).collect(),
        }
    }

    /// `parts`, and after them the functions that they call, directly or not.
    fn with_callees(&self, mut parts: Vec<Part<'o>>) -> Vec<Part<'o>> {
        let mut functions = HashMap::<&str, Vec<Part<'o>>>::new();
        for file in &self.relatives.neighbours {
            for found in file
                .symbols()
                .occurrences
                .iter()
                .filter(|found| found.namespace == Namespace::Function && found.is_write())
            {
                functions.entry(&found.name).or_default().push((file, found.statement.clone()));
            }
        }
        let mut next = 0;
        while let Some((file, part)) = parts.get(next).cloned() {
            let calls = file
                .symbols()
                .within(&part)
                .iter()
                .filter(|found| found.namespace == Namespace::Function && !found.is_write());
            parts.extend(calls.filter_map(|call| functions.remove(&*call.name)).flatten());
            if file.symbols().computed_within(&part).iter().any(|computed| may_be(computed, Namespace::Function)) {
                parts.extend(std::mem::take(&mut functions).into_values().flatten());
            }
            next += 1;
        }
        parts
    }

    fn foreign_owner(&self) -> Option<String> {
        if is_reserved(self.wanted.namespace, &self.wanted.name, self.own().guess.likeliest()) {
            return Some("the name has a built-in meaning".to_owned());
        }
        let is_defined = self.relatives.occurrences(self.wanted).any(|(_, found)| found.is_write());
        (!is_defined).then(|| "only what the workspace defines can be renamed".to_owned())
    }

    fn unread_file(&self) -> Option<String> {
        let Relatives { holders, neighbours, strangers, .. } = self.relatives;
        let suspects = if self.is_local() { holders.iter().chain(&[]) } else { neighbours.iter().chain(strangers) };
        let mut broken = suspects.filter(|file| file.symbols().is_broken && !file.is_foreign);
        let unparsed =
            broken.find(|file| mentions(&file.text, self.wanted).next().is_some() || self.may_hide_a_link(file));
        let unparsed = unparsed.map(|file| {
            let cause = if file.is_too_large() { "is too large to read" } else { "has a syntax error" };
            format!("{} {cause}, and may hold a use of it", self.name_of(file))
        });
        unparsed.or(self.index.gap.clone().filter(|_| !self.is_local()))
    }

    /// A broken file that runs with the others may source one more where it cannot be read.
    fn may_hide_a_link(&self, file: &Rc<File>) -> bool {
        !self.wanted.namespace.is_kakounes() && self.relatives.neighbours.iter().any(|other| Rc::ptr_eq(other, file))
    }

    fn unwritable_use(&self) -> Option<String> {
        let is_outside = |file: &File| {
            let is_under = |root: &std::path::PathBuf| {
                file.path.starts_with(root) || root.canonicalize().is_ok_and(|root| file.path.starts_with(root))
            };
            file.version.is_none() && !self.index.roots.is_empty() && !self.index.roots.iter().any(is_under)
        };
        self.relatives.occurrences(self.wanted).find_map(|(file, found)| {
            let cause = match () {
                () if file.text[found.range.clone()] != found.name => "writes it with quotes or escapes in it",
                () if matches!(found.doubt, Some(Doubt::MayBeInherited)) => "may take it from the environment",
                () if matches!(found.doubt, Some(Doubt::MayBeKey)) => "may mean it as the key of an associative array",
                () if file.is_foreign => "has it, and is a script for a shell that shlingo does not read",
                () if is_outside(file) => "has it, and lies outside the workspace",
                () => return None,
            };
            Some(format!("{} {cause}", self.place(file, found.range.start)))
        })
    }

    /// A local variable is exported if the one that it hides is.
    fn exported_at(&self) -> Option<String> {
        self.relatives.neighbours.iter().find_map(|file| {
            let mut exports = file.symbols().exports.iter().filter(|export| export.namespace == self.wanted.namespace);
            let export = exports.find(|export| export.name.as_ref().is_none_or(|name| *name == self.wanted.name))?;
            Some(self.place(file, export.offset))
        })
    }

    /// Any program can read a variable. Only bash reads an exported function, and its scripts can be searched.
    fn export(&self) -> Option<String> {
        let place = self.exported_at().filter(|_| self.wanted.namespace == Namespace::Variable)?;
        Some(format!("{place} exports it, so other programs may read it"))
    }

    /// In `f() { local x; g; }`, the `x` of `g` is that of `f` in this call, and the global one in another.
    fn shared_local(&self) -> Option<String> {
        let is_named = |found: &Occurrence| found.namespace == Namespace::Variable && found.name == self.wanted.name;
        let scopes = self.relatives.neighbours.iter().flat_map(|file| {
            let scopes = file
                .symbols()
                .occurrences
                .iter()
                .filter(|found| is_named(found))
                .filter_map(|found| found.scope.clone());
            HashSet::<Range<usize>>::from_iter(scopes).into_iter().map(|scope| (&**file, scope))
        });
        let callers: Vec<_> = match &self.wanted.scope {
            _ if self.wanted.namespace != Namespace::Variable => return None,
            Some(scope) => vec![(self.own(), scope.clone())],
            None => scopes.collect(),
        };
        let count = callers.len();
        self.with_callees(callers).into_iter().skip(count).find_map(|(file, body)| {
            let free = file.symbols().within(&body).iter().find(|found| is_named(found) && found.scope.is_none())?;
            Some(format!(
                "{} may use the local variable of a function that calls it",
                self.place(file, free.range.start)
            ))
        })
    }
}

/// Whether the computed text can be any name of `namespace`.
fn may_be(computed: &Computed, namespace: Namespace) -> bool {
    computed.namespace.is_none_or(|own| own == namespace) && computed.start.is_empty() && computed.end.is_empty()
}
