//! Where a script sets and reads each variable, in the order in which it runs.

mod builtins;
mod expansions;
mod walk;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use crate::analysis::Script;
use crate::syntax::Node;

/// What a variable is given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Value<'t> {
    /// The part of `word` from the offset `from` on. In `local a=1`, the word starts with the name.
    /// With `+=` and `${name:=word}`, the old value may stay.
    Text {
        word: Node<'t>,
        from: usize,
        keeps_old: bool,
    },
    /// Each word of this `for` loop in turn.
    Items(Node<'t>),
    Array,
    Element,
    Number,
    /// What cannot be known, such as a line of input.
    Input,
    /// No value, as in `local name`.
    Declared,
    /// A value for one command, as in `name=value command`.
    Temporary,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Access<'t> {
    Write(Value<'t>),
    /// The script counts on a value.
    Read,
    /// The script allows for no value, as in `${name:-}`, `export name` and `[ -v name ]`.
    Probe,
    Unset,
    /// A string that runs later, such as that of `trap`, reads the name.
    LaterRead,
    /// Such a string assigns the name.
    LaterWrite,
}

/// What the options of a declaration say.
#[derive(Clone, Copy, Default)]
pub(crate) struct Attributes {
    pub(crate) is_exported: bool,
    pub(crate) is_array: bool,
    pub(crate) is_integer: bool,
    pub(crate) is_reference: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Use<'t> {
    pub(crate) name: &'t str,
    /// Where the name starts.
    pub(crate) start: usize,
    /// The parameter, assignment, word or name that holds it.
    pub(crate) node: Node<'t>,
    pub(crate) access: Access<'t>,
    pub(crate) attributes: Attributes,
    /// The innermost function around it.
    pub(crate) function: Option<Node<'t>>,
    /// Whether that function has made the name local by then.
    pub(crate) is_local: bool,
    /// The same for all uses of one name, counting from 0.
    pub(crate) name_number: usize,
}

impl Use<'_> {
    pub(crate) fn range(&self) -> Range<usize> {
        self.start..self.start + self.name.len()
    }

    pub(crate) fn is_write(&self) -> bool {
        matches!(self.access, Access::Write(_) | Access::LaterWrite)
    }

    pub(crate) fn is_read(&self) -> bool {
        matches!(self.access, Access::Read | Access::Probe | Access::LaterRead)
    }

    /// What tells the variable from others: its name, and the start of the function that it is local to.
    pub(crate) fn variable(&self) -> (usize, Option<usize>) {
        (self.name_number, self.function.filter(|_| self.is_local).map(|function| function.range().start))
    }
}

/// The shape of the script around its uses.
#[derive(Clone, Copy)]
pub(super) enum Step<'t> {
    /// The use with this index.
    Use(usize),
    /// The first of some branches starts, of which exactly one runs.
    Fork,
    NextBranch,
    Join,
    /// The uses from here up to the one with the index `end` may run again.
    Loop {
        first: usize,
        end: usize,
    },
    EndLoop,
    Subshell(Node<'t>),
    EndSubshell,
    Function(Node<'t>),
    EndFunction,
    Call(&'t str),
    /// The rest of the branch does not run.
    Stop,
}

#[derive(Default)]
pub(crate) struct Variables<'t> {
    pub(crate) uses: Vec<Use<'t>>,
    /// The number of each name.
    numbers: HashMap<&'t str, usize>,
    /// Whether the script has `set -a`.
    pub(crate) exports_all: bool,
    /// The arrays whose subscripts are keys, and no arithmetic.
    pub(crate) associative: HashSet<&'t str>,
    pub(super) steps: Vec<Step<'t>>,
}

impl<'t> Variables<'t> {
    pub(crate) fn read(script: Script<'t>) -> Self {
        walk::Walk::run(script)
    }

    pub(crate) fn name_count(&self) -> usize {
        self.numbers.len()
    }

    /// For each name, by its number, whether one of its uses passes `test`.
    pub(crate) fn names_with(&self, test: impl Fn(&Use<'t>) -> bool) -> Vec<bool> {
        let mut marks = vec![false; self.name_count()];
        self.uses.iter().filter(|found| test(found)).for_each(|found| marks[found.name_number] = true);
        marks
    }

    /// The first read of each name that the script never sets, and never allows to be unset.
    pub(crate) fn never_set(&self) -> impl Iterator<Item = &Use<'t>> {
        let mut is_settled = self.names_with(|found| found.is_write() || found.access == Access::Probe);
        let reads = self.uses.iter().filter(|found| found.access == Access::Read);
        reads.filter(move |found| !std::mem::replace(&mut is_settled[found.name_number], true))
    }
}
