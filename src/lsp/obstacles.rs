//! The reasons for which a rename might miss a use of a name, or change what a script does.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::file::File;
use super::index::Index;
use super::relatives::Relatives;
use crate::Language;
use crate::analysis::symbols::{Computed, Doubt, Namespace, Occurrence, Sourced, is_reserved, mentions};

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
            Self::unlinked_use,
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
        let Relatives { holders, neighbours, strangers } = self.relatives;
        let suspects = if self.is_local() { holders.iter().chain(&[]) } else { neighbours.iter().chain(strangers) };
        let mut broken = suspects.filter(|file| file.symbols().is_broken && !file.is_foreign);
        let unparsed =
            broken.find(|file| mentions(&file.text, self.wanted).next().is_some() || self.may_hide_a_link(file));
        let unparsed =
            unparsed.map(|file| format!("{} has a syntax error, and may hold a use of it", self.name_of(file)));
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
        let place = self.exported_at()?;
        if self.wanted.namespace == Namespace::Variable {
            return Some(format!("{place} exports it, so other programs may read it"));
        }
        let (file, offset) =
            self.relatives.strangers.iter().find_map(|file| Some((file, self.undefined_use_in(file)?)))?;
        Some(format!("{place} exports it, and {} may use it", self.place(file, offset)))
    }

    fn computed(&self) -> impl Iterator<Item = (&'o File, &'o Computed)> {
        let within = |(file, part): Part<'o>| file.symbols().computed_within(&part).iter().map(move |found| (file, found));
        self.parts_in_sight().into_iter().flat_map(within)
    }

    fn computed_name(&self) -> Option<String> {
        let fits = |Computed { namespace, start, end, .. }: &Computed| {
            let rest = self.wanted.name.strip_prefix(&**start).filter(|rest| rest.ends_with(&**end));
            *namespace == Some(self.wanted.namespace) && start.len() + end.len() > 0 && rest.is_some()
        };
        let (file, computed) = self.computed().find(|(_, computed)| fits(computed))?;
        Some(format!("{} puts together a name that may be this one", self.place(file, computed.offset)))
    }

    /// A word such as the `tidy` of `retry tidy` is a use only if something runs what it is given.
    fn name_as_data(&self) -> Option<String> {
        let namespace = self.wanted.namespace;
        let runs_data = self.computed().any(|(_, computed)| may_be(computed, namespace));
        let runs_code =
            self.computed().any(|(_, computed)| computed.namespace.is_none()) || self.exported_at().is_some();
        let counts = |file: &File, offset| match namespace {
            Namespace::Function => runs_code || runs_data && self.stands_alone(file, offset) || self.is_assigned(file, offset),
            Namespace::Variable => {
                runs_data && self.stands_alone(file, offset) || runs_code && self.looks_like_code(file, offset)
            }
            _ => true,
        };
        self.parts_in_sight().into_iter().find_map(|(file, part)| {
            let mut loose = file.symbols().loose_mentions(&file.text, self.wanted);
            let offset = loose.find(|&offset| part.contains(&offset) && counts(file, offset))?;
            Some(format!("{} has it in text that may be taken for a name", self.place(file, offset)))
        })
    }

    fn around(&self, file: &'o File, offset: usize) -> (&'o str, &'o str) {
        (&file.text[..offset], &file.text[offset + self.wanted.name.len()..])
    }

    /// Whether the name is a whole word, or the first word of a value, and not a part of a sentence or a path.
    fn stands_alone(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        let quotes = ['"', '\''];
        let is_in_sentence =
            before.ends_with(quotes) && after.starts_with(' ') && !before.trim_end_matches(quotes).ends_with('=');
        !is_in_sentence && !before.ends_with(['/', '.']) && !after.starts_with(['/', '.'])
    }

    /// After `handler=tidy`, a script that is not known may run the variable.
    fn is_assigned(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        let variable = file.symbols().at(before.trim_end_matches(['"', '\'', '=']).len());
        variable.is_some_and(Occurrence::is_write) && before.ends_with(['"', '\'', '=']) && !after.starts_with([' ', '/', '.'])
    }

    fn looks_like_code(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        before.ends_with(['$', '{', '#', '!', '(']) || after.starts_with(['=', '+', '['])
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

    fn undefined_use_in(&self, file: &File) -> Option<usize> {
        let is_defined = file.symbols().same_as(self.wanted).any(Occurrence::is_write);
        file.symbols().same_as(self.wanted).next().filter(|_| !is_defined).map(|found| found.range.start)
    }

    /// A name that no known file uses is probably meant for a sourced file that is not known.
    fn unseen_reader(&self) -> Option<String> {
        let is_read = self.relatives.occurrences(self.wanted).any(|(_, found)| !found.is_write());
        let links = self.relatives.neighbours.iter().flat_map(|file| unresolved(file));
        let (file, sourced) = links.take_while(|_| !is_read && !self.is_local()).next()?;
        Some(format!("the file that {} sources is not known, and may use it", self.place(file, sourced.range.start)))
    }

    /// A file that seems to have nothing to do with the holders may be joined to them by a path that is computed.
    fn unlinked_use(&self) -> Option<String> {
        let Relatives { neighbours, strangers, .. } = self.relatives;
        let is_serenity = |file: &File| file.guess.likeliest() == Language::Serenity;
        let outward: Vec<_> = neighbours.iter().flat_map(|file| unresolved(file)).collect();
        let mut suspects =
            strangers.iter().filter(|file| !self.is_local() && is_serenity(file) == is_serenity(self.own()));
        suspects.find_map(|stranger| {
            let offset = stranger.symbols().same_as(self.wanted).next()?.range.start;
            let lacks_it = self.undefined_use_in(stranger).is_some();
            let may_lead = |sourced: &Sourced, to: &File| match &*sourced.ending {
                "" => lacks_it,
                ending => to.path.to_string_lossy().ends_with(ending),
            };
            let inward = || unresolved(stranger).find(|(_, sourced)| neighbours.iter().any(|file| may_lead(sourced, file)));
            let (file, sourced) = outward.iter().copied().find(|(_, sourced)| may_lead(sourced, stranger)).or_else(inward)?;
            let (link, user) = (self.place(file, sourced.range.start), self.place(stranger, offset));
            Some(format!("{user} may use it, as the file that {link} sources is not known; a comment `# shellcheck source=FILE` can name it"))
        })
    }
}

/// Whether the computed text can be any name of `namespace`.
fn may_be(computed: &Computed, namespace: Namespace) -> bool {
    computed.namespace.is_none_or(|own| own == namespace) && computed.start.is_empty() && computed.end.is_empty()
}

fn unresolved(file: &File) -> impl Iterator<Item = (&File, &Sourced)> {
    file.symbols().sourced.iter().filter(|sourced| sourced.path.is_none()).map(move |sourced| (file, sourced))
}
