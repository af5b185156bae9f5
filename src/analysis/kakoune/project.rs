//! The Kakoune files that are checked together, and what they tell about one another's names.

use std::collections::HashMap;
use std::path::Path;

use super::bundled::{built_in, bundled};
use super::names::{Names, Shape, Space};
use super::spelling::{Trust, meant};
use super::summary::{Definition, Summary, Use};
use crate::lang::kakoune::builtins::{Signature, builtins};
use crate::order::Order;

/// Kakoune loads one file of such a folder at a time.
const FOLDERS_OF_CHOICES: [&str; 6] = ["colors", "themes", "test", "tests", "examples", "contrib"];

/// A name, within the files that are loaded together.
type Claim<'s> = (&'s Path, Space, &'s str);

pub(crate) struct Project<'s> {
    names: Names<&'s str>,
    /// The names that are computed, each by its start and then its end.
    families: HashMap<(Space, &'s str), Vec<&'s str>>,
    /// The first two files that must each be the only one to define a name.
    claims: HashMap<Claim<'s>, (&'s Path, Option<&'s Path>)>,
    /// The path of each summary, by its address.
    paths: HashMap<usize, &'s Path>,
    is_whole: bool,
}

impl<'s> Project<'s> {
    /// `is_whole` says that these are all the files of a folder, rather than some that the user picked.
    pub(crate) fn new(files: &[(&'s Path, &'s Summary)], is_whole: bool) -> Self {
        let definitions = files.iter().flat_map(|(_, file)| &file.definitions);
        let names = definitions.map(|found| (found.space, &*found.name, found.shape.clone())).collect();
        let (families, claims, paths) = Default::default();
        let mut project = Self { names, families, claims, paths, is_whole };
        files.iter().for_each(|&(path, file)| project.add(path, file));
        for ends in project.families.values_mut() {
            ends.order();
            ends.dedup();
        }
        project
    }

    fn add(&mut self, path: &'s Path, file: &'s Summary) {
        self.paths.insert(address(file), path);
        for (space, start, end) in &file.families {
            self.families.entry((*space, start)).or_default().push(end);
        }
        for claim in file.definitions.iter().filter_map(|definition| claim(path, definition)) {
            let (first, second) = self.claims.entry(claim).or_insert((path, None));
            *second = second.or((*first != path).then_some(path));
        }
    }

    /// Another file that is loaded with `file`, and that makes the same definition.
    pub(crate) fn rival(&self, file: &Summary, definition: &'s Definition) -> Option<&'s Path> {
        let path = *self.paths.get(&address(file)).filter(|_| self.is_whole)?;
        let &(first, second) = self.claims.get(&claim(path, definition)?)?;
        if first == path { second } else { Some(first) }
    }

    /// Whether anything that we know of defines the name.
    pub(crate) fn is_defined(&self, space: Space, name: &str) -> bool {
        [built_in(), &self.names, bundled()].iter().any(|names| names.get(space, name).is_some())
    }

    /// Whether the name fits one that a script computes.
    pub(crate) fn may_be_computed(&self, space: Space, name: &str) -> bool {
        const LONGEST: usize = 200;
        let cuts = || (0..=name.len()).filter(|&cut| name.is_char_boundary(cut));
        let mut families = cuts().filter_map(|cut| self.families.get(&(space, &name[..cut])));
        name.len() > LONGEST || families.any(|ends| cuts().any(|cut| ends.binary_search(&&name[cut..]).is_ok()))
    }

    /// What the definitions of a name say about a use in `file`. Its own come first, so that no other file changes the
    /// answer. Another file may replace a bundled command, so that counts only when all files are known.
    pub(crate) fn shape<'a>(&'a self, file: &'a Summary, space: Space, name: &str) -> Option<&'a Shape> {
        let bundled = || bundled().get(space, name).filter(|_| self.is_whole || space == Space::Option);
        file.names.get(space, name).or_else(|| self.names.get(space, name)).or_else(bundled)
    }

    /// The words that make up the value of an option.
    pub(crate) fn option_value(&self, file: &Summary, name: &str) -> Option<&'static Signature> {
        builtins().options.get(name).or_else(|| match self.shape(file, Space::Option, name)? {
            Shape::Option(kind) => builtins().types.get(kind),
            _ => None,
        })
    }

    /// The known name that an undefined one is most likely a slip for.
    pub(crate) fn meant(&self, used: &Use) -> Option<&str> {
        let (space, name) = (used.space, &*used.name);
        if self.is_defined(space, name) {
            return None;
        }
        let trust = |usual| if used.is_guarded { Trust::Guarded } else { usual };
        let own = if self.is_whole && space != Space::Highlighter { Trust::Whole } else { Trust::Part };
        meant(name, built_in().of(space), Trust::BuiltIn)
            .or_else(|| meant(name, self.names.of(space), trust(own)))
            .or_else(|| meant(name, bundled().of(space), trust(Trust::Bundled)))
            .or_else(|| two_slips_from_built_in(space, name))
            .filter(|_| !self.may_be_computed(space, name))
    }

    /// Whether `file` itself builds the tree of highlighters that `path` is in, and no file adds that path to it.
    pub(crate) fn lacks_highlighter(&self, file: &Summary, path: &str) -> bool {
        let Some((parent, _)) = path.rsplit_once('/').filter(|_| self.is_whole) else { return false };
        path.starts_with("shared/")
            && file.names.get(Space::Highlighter, parent).is_some()
            && !self.is_defined(Space::Highlighter, path)
            && !self.may_be_computed(Space::Highlighter, path)
    }
}

fn address(file: &Summary) -> usize {
    std::ptr::from_ref(file).addr()
}

/// The files of a folder are taken to be loaded together, and so are all those below `autoload`.
fn claim<'s>(path: &'s Path, definition: &'s Definition) -> Option<Claim<'s>> {
    let parent = path.parent().filter(|_| definition.is_exclusive)?;
    let folder = parent.ancestors().find(|folder| folder.ends_with("autoload")).unwrap_or(parent);
    let is_choice = FOLDERS_OF_CHOICES.iter().any(|name| parent.ends_with(name));
    (!is_choice).then_some((folder, definition.space, &definition.name))
}

/// The long built-in names are unlike any that a plugin would choose, as in `add-highlight`.
fn two_slips_from_built_in(space: Space, written: &str) -> Option<&'static str> {
    const SHORTEST: usize = 13;
    let start = written.get(..4)?;
    let mut names = built_in().of(space).iter().map(|entry| entry.1);
    names.find(|name| {
        name.starts_with(start) && name.len() >= SHORTEST.max(written.len()) && strsim::osa_distance(written, name) == 2
    })
}
