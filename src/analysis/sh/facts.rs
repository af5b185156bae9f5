//! The facts that the rules share. Each is worked out when it is first asked for.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::Call;
use super::arrays::ArrayMisuses;
use super::condition::{Shapes, Test};
use super::functions::Functions;
use super::patterns::{self, Hidden};
use super::reachability::Reachability;
use super::settings::Settings;
use super::sourcing::Sourced;
use super::splitting::{self, Unquoted};
use super::subshells::{self, Loss};
use super::values::Values;
use super::variables::Variables;
use crate::analysis::Script;
use crate::syntax::{Kind, Node};

pub(crate) struct Facts<'t> {
    pub(crate) script: Script<'t>,
    /// All the rules for tests see one test before any sees the next.
    latest_test: RefCell<Option<Rc<Test<'t>>>>,
    test_shapes: RefCell<Shapes>,
    latest_choice: RefCell<Option<(Node<'t>, Rc<Vec<Hidden<'t>>>)>>,
    /// Whether the text has each of the words that were asked for.
    mentions: RefCell<HashMap<&'static str, bool>>,
    returns_at_top_level: OnceCell<bool>,
    names: OnceCell<HashSet<&'t [u8]>>,
    functions: OnceCell<Functions<'t>>,
    settings: OnceCell<Settings<'t>>,
    unquoted: OnceCell<Vec<Unquoted<'t>>>,
    variables: OnceCell<Variables<'t>>,
    values: OnceCell<Values>,
    losses: OnceCell<Vec<Loss>>,
    array_misuses: OnceCell<ArrayMisuses>,
    reachability: OnceCell<Reachability<'t>>,
    sourced: OnceCell<Sourced>,
}

impl<'t> Facts<'t> {
    pub(crate) fn new(script: Script<'t>) -> Self {
        Self {
            script,
            latest_test: RefCell::default(),
            test_shapes: RefCell::default(),
            latest_choice: RefCell::default(),
            mentions: RefCell::default(),
            returns_at_top_level: OnceCell::new(),
            names: OnceCell::new(),
            functions: OnceCell::new(),
            settings: OnceCell::new(),
            unquoted: OnceCell::new(),
            variables: OnceCell::new(),
            values: OnceCell::new(),
            losses: OnceCell::new(),
            array_misuses: OnceCell::new(),
            reachability: OnceCell::new(),
            sourced: OnceCell::new(),
        }
    }

    /// Whether the script is run by itself, rather than sourced by another.
    pub(crate) fn is_program(&self) -> bool {
        self.script.host.is_some() || self.script.root.text().starts_with("#!")
    }

    /// Whether a `return` stands outside all functions, which works only in a script that is sourced.
    pub(crate) fn returns_at_top_level(&self) -> bool {
        *self.returns_at_top_level.get_or_init(|| {
            let outside = self.script.root.pruned_descendants(|node| node.kind() != Kind::Function);
            outside.filter_map(Call::of).any(|call| call.name == "return")
        })
    }

    pub(crate) fn text_before(&self, node: Node<'_>) -> &'t str {
        &self.script.root.text()[..node.range().start - self.script.root.range().start]
    }

    pub(crate) fn text_after(&self, node: Node<'_>) -> &'t str {
        &self.script.root.text()[node.range().end - self.script.root.range().start..]
    }

    /// The parts of a `[[ ]]`, or of a command named `[` or `test`.
    #[inline]
    pub(crate) fn test(&self, node: Node<'t>) -> Rc<Test<'t>> {
        if let Some(latest) = self.latest_test.borrow().as_ref().filter(|latest| latest.node == node) {
            return Rc::clone(latest);
        }
        self.read_test(node)
    }

    fn read_test(&self, node: Node<'t>) -> Rc<Test<'t>> {
        let test = Test::read(node, &mut self.test_shapes.borrow_mut());
        Rc::clone(self.latest_test.borrow_mut().insert(Rc::new(test)))
    }

    /// The patterns of a `case` command that can never be chosen.
    pub(crate) fn hidden_patterns(&self, choice: Node<'t>) -> Rc<Vec<Hidden<'t>>> {
        let mut latest = self.latest_choice.borrow_mut();
        latest.take_if(|(known, _)| *known != choice);
        Rc::clone(&latest.get_or_insert_with(|| (choice, Rc::new(patterns::hidden(choice)))).1)
    }

    /// Whether the script names this option of `shopt` anywhere.
    pub(crate) fn may_set_option(&self, option: &'static str) -> bool {
        let mut mentions = self.mentions.borrow_mut();
        *mentions.entry(option).or_insert_with(|| self.script.root.text().contains(option))
    }

    /// Every name that the script assigns or expands. This costs far less than [`variables`](Self::variables).
    pub(crate) fn names(&self) -> &HashSet<&'t [u8]> {
        self.names.get_or_init(|| {
            let mut names = HashSet::default();
            self.script.root.find_all(Kind::Name).for_each(|name| {
                if !names.contains(name.bytes()) && name.parent().is_some_and(|owner| owner.kind() != Kind::Function) {
                    names.insert(name.bytes());
                }
            });
            names
        })
    }

    pub(crate) fn functions(&self) -> &Functions<'t> {
        self.functions.get_or_init(|| Functions::read(self.script.root))
    }

    pub(crate) fn settings(&self) -> &Settings<'t> {
        self.settings.get_or_init(|| Settings::read(self.script, self.functions()))
    }

    /// The expansions that stand outside quotes in a place where that matters.
    pub(crate) fn unquoted(&self) -> &[Unquoted<'t>] {
        self.unquoted.get_or_init(|| splitting::unquoted(self.script))
    }

    pub(crate) fn variables(&self) -> &Variables<'t> {
        self.variables.get_or_init(|| Variables::read(self.script))
    }

    pub(crate) fn values(&self) -> &Values {
        self.values.get_or_init(|| Values::solve(self.variables(), self.functions()))
    }

    /// The reads that miss a value because a subshell assigned it.
    pub(crate) fn losses(&self) -> &[Loss] {
        self.losses.get_or_init(|| subshells::losses(self.variables()))
    }

    pub(crate) fn array_misuses(&self) -> &ArrayMisuses {
        self.array_misuses.get_or_init(|| ArrayMisuses::find(self.variables()))
    }

    pub(crate) fn reachability(&self) -> &Reachability<'t> {
        self.reachability.get_or_init(|| Reachability::read(self.script.root, self.functions()))
    }

    pub(crate) fn sourced(&self) -> &Sourced {
        self.sourced.get_or_init(|| Sourced::read(self.script, self.functions()))
    }
}
