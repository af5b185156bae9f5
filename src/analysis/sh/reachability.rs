//! Which commands can never run.

use std::collections::HashMap;

use super::Call;
use super::functions::{self, Functions};
use crate::syntax::{Kind, Node, descend, view};

pub(crate) struct Reachability<'t> {
    /// Each statement that cannot be reached, with the one before it that never comes to its end.
    pub(crate) unreachable: Vec<(Node<'t>, Node<'t>)>,
    /// Whether every path through the script ends in `exit` or `exec`.
    pub(crate) always_exits: bool,
}

/// How far a statement surely jumps. The order is that of the distance.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Jump {
    None,
    Round,
    Function,
    Script,
}

struct Walk<'f, 't> {
    functions: &'f Functions<'t>,
    /// Whether each function that has been defined so far always ends the script.
    is_fatal: HashMap<&'t str, bool>,
    /// How many of each the walk has passed.
    breaks: usize,
    returns: usize,
    is_in_function: bool,
    is_in_loop: bool,
    unreachable: Vec<(Node<'t>, Node<'t>)>,
}

impl<'t> Reachability<'t> {
    pub(super) fn read(root: Node<'t>, functions: &Functions<'t>) -> Self {
        let (is_fatal, unreachable) = (HashMap::new(), Vec::new());
        let mut walk =
            Walk { functions, is_fatal, breaks: 0, returns: 0, is_in_function: false, is_in_loop: false, unreachable };
        let always_exits = walk.visit(root) == Jump::Script && walk.returns == 0;
        Self { unreachable: walk.unreachable, always_exits }
    }
}

impl<'t> Walk<'_, 't> {
    fn visit(&mut self, node: Node<'t>) -> Jump {
        descend(|| match node.kind() {
            Kind::Program | Kind::Body => self.sequence(node),
            Kind::Group | Kind::Redirected | Kind::Negation | Kind::Timed | Kind::AndOr => {
                let mut parts = view::parts(node);
                let first = parts.next().map_or(Jump::None, |first| self.visit(first));
                parts.for_each(|later| _ = self.visit(later));
                first
            }
            Kind::Command => self.command(node),
            Kind::If => self.conditional(node),
            Kind::Case => self.choice(node),
            Kind::While | Kind::For => self.repetition(node),
            Kind::Function => self.definition(node),
            Kind::Substitution => {
                self.sequence(node);
                Jump::None
            }
            _ => self.inside(node),
        })
    }

    fn inside(&mut self, node: Node<'t>) -> Jump {
        node.stored_children().filter(|child| child.has_stored_children()).for_each(|child| _ = self.visit(child));
        Jump::None
    }

    fn sequence(&mut self, list: Node<'t>) -> Jump {
        let mut statements = view::parts(list).filter(|statement| !statement.kind().is_leaf());
        while let Some(statement) = statements.next() {
            let jump = self.visit(statement);
            if jump != Jump::None {
                self.unreachable.extend(statements.map(|later| (later, statement)));
                return jump;
            }
        }
        Jump::None
    }

    fn command(&mut self, command: Node<'t>) -> Jump {
        self.inside(command);
        let Some(call) = Call::of(command) else { return Jump::None };
        self.breaks += usize::from(call.name == "break");
        self.returns += usize::from(call.name == "return");
        match call.name {
            name if self.functions.defines(name) && self.is_fatal.get(name) == Some(&true) => Jump::Script,
            name if self.functions.defines(name) => Jump::None,
            "exit" => Jump::Script,
            _ if call.replaces_shell() => Jump::Script,
            // Outside a function it fails, unless the file is sourced.
            "return" if self.is_in_function => Jump::Function,
            "break" | "continue" if self.is_in_loop => Jump::Round,
            _ => Jump::None,
        }
    }

    fn conditional(&mut self, node: Node<'t>) -> Jump {
        let (mut least, mut has_else) = (Jump::Script, false);
        for (condition, body) in view::If::cast(node).into_iter().flat_map(view::If::branches) {
            match condition {
                Some(condition) => _ = self.visit(condition),
                None => has_else = true,
            }
            least = least.min(self.visit(body.node()));
        }
        if has_else { least } else { Jump::None }
    }

    fn choice(&mut self, node: Node<'t>) -> Jump {
        let (mut least, mut has_default) = (Jump::Script, false);
        for item in node.children_of(Kind::CaseItem) {
            has_default |= item.children_of(Kind::Word).any(|pattern| pattern.text() == "*");
            least = least.min(item.child(Kind::Body).map_or(Jump::None, |body| self.visit(body)));
        }
        if has_default { least } else { Jump::None }
    }

    fn repetition(&mut self, node: Node<'t>) -> Jump {
        let (breaks, was_in_loop) = (self.breaks, std::mem::replace(&mut self.is_in_loop, true));
        self.inside(node);
        self.is_in_loop = was_in_loop;
        if self.breaks == breaks && is_endless(node) { Jump::Function } else { Jump::None }
    }

    fn definition(&mut self, function: Node<'t>) -> Jump {
        let outer = (self.returns, self.is_in_function, self.is_in_loop);
        (self.is_in_function, self.is_in_loop) = (true, false);
        let body = view::Function::cast(function).and_then(view::Function::body);
        let is_fatal = body.is_some_and(|body| self.visit(body) == Jump::Script) && self.returns == outer.0;
        (self.returns, self.is_in_function, self.is_in_loop) = outer;
        if let Some(name) = functions::name_of(function) {
            *self.is_fatal.entry(name).or_insert(true) &= is_fatal;
        }
        Jump::None
    }
}

fn is_endless(repetition: Node<'_>) -> bool {
    let condition = view::While::cast(repetition).and_then(view::While::condition);
    let condition = condition.map_or("", |condition| condition.node().text().trim_end_matches([';', '\n', ' ']).trim());
    if repetition.text().starts_with("until") { condition == "false" } else { matches!(condition, "true" | ":") }
}
