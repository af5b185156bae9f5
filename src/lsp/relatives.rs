//! The files in which a name means the same thing.
//!
//! Kakoune has one namespace for all files. Shell scripts share their names only if one program runs them both, that
//! is, if some script sources each of them, directly or through others.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::file::File;
use super::index::Age;
use super::workspace::Workspace;
use crate::analysis::symbols::Occurrence;
use crate::lang::{Guess, Language};

#[derive(Default)]
pub(super) struct Relatives {
    /// The files that have the name. The one in which it was asked for is the first.
    pub(super) holders: Vec<Rc<File>>,
    /// All that run together with a holder, the holders among them.
    pub(super) neighbours: Vec<Rc<File>>,
    pub(super) strangers: Vec<Rc<File>>,
    /// The strangers that use the name, and run with no file that defines it.
    pub(super) orphans: Vec<Rc<File>>,
}

impl Relatives {
    pub(super) fn of(wanted: &Occurrence, own: &Rc<File>, workspace: &mut Workspace, age: Age) -> Self {
        let holds = |file: &File| wanted.scope.is_none() && file.symbols().same_as(wanted).next().is_some();
        let mut others = workspace.files(age);
        if wanted.namespace.is_kakounes() {
            others.retain(|file| file.is_kakoune() && file.uri != own.uri);
            let neighbours: Vec<_> = [own.clone()].into_iter().chain(others).collect();
            let holders = neighbours.iter().filter(|file| holds(file)).cloned().collect();
            return Self { holders, neighbours, ..Self::default() };
        }
        let is_serenity = |file: &File| file.guess == Guess::Sure(Language::Serenity);
        others.retain(|file| is_serenity(file) == is_serenity(own));
        let defines = |file: &File| file.symbols().same_as(wanted).any(Occurrence::is_write);
        Graph::new(own, others, workspace).relatives(holds, defines)
    }

    /// Each occurrence of the name, with its file.
    pub(super) fn occurrences<'r>(
        &'r self,
        wanted: &'r Occurrence,
    ) -> impl Iterator<Item = (&'r File, &'r Occurrence)> {
        self.holders.iter().flat_map(|file| file.symbols().same_as(wanted).map(|found| (&**file, found)))
    }
}

/// `own` and the files that it sources, the nearest first. Finding these takes no walk of the workspace.
pub(super) fn with_sourced(own: &Rc<File>, workspace: &mut Workspace) -> Vec<Rc<File>> {
    Graph::new(own, Vec::new(), workspace).files
}

/// Which files source which. The file that the question is about has the index 0.
#[derive(Default)]
struct Graph {
    files: Vec<Rc<File>>,
    indices: HashMap<PathBuf, usize>,
    sources: Vec<Vec<usize>>,
    sourced_by: Vec<Vec<usize>>,
}

impl Graph {
    fn new(own: &Rc<File>, others: Vec<Rc<File>>, workspace: &mut Workspace) -> Self {
        let mut graph = Self::default();
        [own.clone()].into_iter().chain(others).for_each(|file| _ = graph.add(file));
        let mut next = 0;
        while let Some(file) = graph.files.get(next).cloned() {
            for path in file.symbols().sourced.iter().filter_map(|sourced| sourced.path.as_ref()) {
                let known = graph.indices.get(path).copied();
                if let Some(sourced) = known.or_else(|| Some(graph.add(workspace.sourced(path, &file)?))) {
                    graph.sources[next].push(sourced);
                    graph.sourced_by[sourced].push(next);
                }
            }
            next += 1;
        }
        graph
    }

    fn add(&mut self, file: Rc<File>) -> usize {
        *self.indices.entry(file.true_path.clone()).or_insert_with(|| {
            self.files.push(file);
            self.sources.push(Vec::new());
            self.sourced_by.push(Vec::new());
            self.files.len() - 1
        })
    }

    /// A library that has the name joins all the scripts that source it, and one that lacks it joins none.
    fn relatives(&self, holds: impl Fn(&File) -> bool, defines: impl Fn(&File) -> bool) -> Relatives {
        let (mut is_program, mut is_neighbour) = (vec![false; self.files.len()], vec![false; self.files.len()]);
        let (mut holders, mut next) = (vec![0], 0);
        while let Some(&holder) = holders.get(next) {
            let programs = spread(vec![holder], &self.sourced_by, &mut is_program);
            let neighbours = spread(programs, &self.sources, &mut is_neighbour);
            holders.extend(neighbours.into_iter().filter(|&index| index != 0 && holds(&self.files[index])));
            next += 1;
        }
        let mut relatives = Relatives::default();
        relatives.holders.extend(holders.into_iter().map(|index| self.files[index].clone()));
        for (file, &is_neighbour) in self.files.iter().zip(&is_neighbour) {
            if is_neighbour { &mut relatives.neighbours } else { &mut relatives.strangers }.push(file.clone());
        }
        let definers = (0..self.files.len()).filter(|&index| defines(&self.files[index])).collect();
        spread(spread(definers, &self.sourced_by, &mut is_program), &self.sources, &mut is_neighbour);
        let unserved = self.files.iter().zip(is_neighbour).filter(|(file, is_served)| !is_served && holds(file));
        relatives.orphans.extend(unserved.map(|(file, _)| file.clone()));
        relatives
    }
}

/// Marks `starts` and all that `edges` lead to from them, and gives those that had no mark before.
fn spread(mut starts: Vec<usize>, edges: &[Vec<usize>], marks: &mut [bool]) -> Vec<usize> {
    let mut reached = Vec::new();
    while let Some(index) = starts.pop() {
        if !std::mem::replace(&mut marks[index], true) {
            reached.push(index);
            starts.extend(&edges[index]);
        }
    }
    reached
}
