//! Goes through the commands of a script in the order in which they run.

use std::collections::HashSet;

use super::{Access, Attributes, Step, Use, Value, Variables};
use crate::analysis::Script;
use crate::analysis::sh::Call;
use crate::analysis::sh::lists::CODE_VARIABLES;
use crate::syntax::{Kind, Node, descend, view};

#[derive(Default)]
pub(super) struct Walk<'t> {
    pub(super) found: Variables<'t>,
    pub(super) function: Option<Node<'t>>,
    pub(super) locals: HashSet<&'t str>,
    /// Where the parameters start that `-n` or `-z` tests.
    pub(super) probed: HashSet<usize>,
    /// After `shopt -s lastpipe`, the last stage of a pipeline is no subshell.
    pub(super) keeps_last_stage: bool,
}

impl<'t> Walk<'t> {
    pub(super) fn run(script: Script<'t>) -> Variables<'t> {
        let mut walk = Self::default();
        walk.children(script.root);
        walk.found
    }

    pub(super) fn add(&mut self, name: &'t str, start: usize, node: Node<'t>, access: Access<'t>) -> &mut Use<'t> {
        let (next_number, index) = (self.found.numbers.len(), self.found.uses.len());
        let name_number = *self.found.numbers.entry(name).or_insert(next_number);
        let (function, is_local, attributes) = (self.function, self.locals.contains(name), Attributes::default());
        self.step(Step::Use(index));
        self.found.uses.push(Use { name, start, node, access, attributes, function, is_local, name_number });
        &mut self.found.uses[index]
    }

    pub(super) fn add_name(&mut self, name: Node<'t>, node: Node<'t>, access: Access<'t>) -> &mut Use<'t> {
        self.add(name.text(), name.range().start, node, access)
    }

    pub(super) fn step(&mut self, step: Step<'t>) {
        self.found.steps.push(step);
    }

    pub(super) fn children(&mut self, node: Node<'t>) {
        node.stored_children().for_each(|child| self.visit(child));
    }

    pub(super) fn visit(&mut self, node: Node<'t>) {
        if !node.has_stored_children() {
            return;
        }
        descend(|| match node.kind() {
            Kind::Command => self.command(node),
            Kind::Parameter => self.parameter(node),
            Kind::Arithmetic => self.arithmetic(node),
            Kind::Condition => self.condition(node),
            Kind::Redirection => self.redirection(node),
            Kind::Assignment => self.keyed_element(node),
            Kind::If => self.conditional(node),
            Kind::Case => self.choice(node),
            Kind::AndOr => self.and_or(node),
            Kind::For => self.for_loop(node),
            Kind::While => self.repeated(|walk| walk.children(node)),
            Kind::Pipeline => self.pipeline(node),
            Kind::Function => self.definition(node),
            Kind::Coprocess => self.coprocess(node),
            Kind::Substitution if node.text().starts_with("${") => self.children(node),
            Kind::Subshell | Kind::Substitution | Kind::Backquote | Kind::Background => {
                self.in_subshell(node, |walk| walk.children(node));
            }
            _ => self.children(node),
        });
    }

    fn in_subshell(&mut self, cause: Node<'t>, visit: impl FnOnce(&mut Self)) {
        self.step(Step::Subshell(cause));
        visit(self);
        self.step(Step::EndSubshell);
    }

    fn repeated(&mut self, visit: impl FnOnce(&mut Self)) {
        let (index, first) = (self.found.steps.len(), self.found.uses.len());
        self.step(Step::Loop { first, end: first });
        visit(self);
        self.found.steps[index] = Step::Loop { first, end: self.found.uses.len() };
        self.step(Step::EndLoop);
    }

    fn command(&mut self, command: Node<'t>) {
        let call = Call::of(command);
        if call.is_some_and(|call| matches!(call.name, "[" | "test")) {
            self.note_probes(command);
        }
        for part in command.stored_children() {
            let is_prefix = call.is_none_or(|call| part.range().start < call.word.range().start);
            match part.kind() {
                Kind::Assignment if is_prefix => {
                    self.assigned_parts(part);
                    self.assignment(part, call.is_some());
                }
                Kind::Assignment => self.assigned_parts(part),
                _ => self.visit(part),
            }
        }
        if let Some(call) = call {
            self.call(call);
        }
    }

    /// Visits the subscript and the value.
    fn assigned_parts(&mut self, assignment: Node<'t>) {
        let name = assignment.child(Kind::Name).map_or("", Node::text);
        for part in assignment.stored_children() {
            match part.kind() {
                Kind::Index => self.subscript(name, part),
                Kind::Word if CODE_VARIABLES.has(name) => {
                    self.visit(part);
                    self.code(part);
                }
                _ => self.visit(part),
            }
        }
    }

    pub(super) fn assignment(&mut self, assignment: Node<'t>, is_temporary: bool) -> Option<&mut Use<'t>> {
        let keeps_old = assignment.child(Kind::Operator).is_some_and(|sign| sign.text().starts_with('+'));
        let value = match assignment.child(Kind::Word) {
            _ if is_temporary => Value::Temporary,
            _ if assignment.child(Kind::Index).is_some() => Value::Element,
            Some(word) => Value::Text { word, from: word.range().start, keeps_old },
            None => Value::Array,
        };
        if keeps_old && value == Value::Array {
            self.add_name(assignment.child(Kind::Name)?, assignment, Access::Probe);
        }
        Some(self.add_name(assignment.child(Kind::Name)?, assignment, Access::Write(value)))
    }

    /// `[key]=value` in the list of an array.
    fn keyed_element(&mut self, element: Node<'t>) {
        for part in element.stored_children() {
            if part.kind() == Kind::Index { self.operands(part, Access::Probe) } else { self.visit(part) }
        }
    }

    fn redirection(&mut self, redirection: Node<'t>) {
        self.children(redirection);
        let Some(braced) = redirection.child(Kind::Name) else { return };
        let name = braced.text().trim_start_matches('{').split(['[', '}']).next().unwrap_or_default();
        let access = if redirection.text().ends_with("&-") { Access::Read } else { Access::Write(Value::Number) };
        self.add(name, braced.range().start + 1, braced, access);
    }

    fn conditional(&mut self, node: Node<'t>) {
        let mut has_else = false;
        for (index, (condition, body)) in view::If::cast(node).into_iter().flat_map(view::If::branches).enumerate() {
            if index > 0 {
                self.step(Step::NextBranch);
            }
            has_else = condition.is_none();
            condition.into_iter().for_each(|condition| self.visit(condition));
            if index == 0 {
                self.step(Step::Fork);
            }
            self.visit(body.node());
        }
        self.join(has_else);
        let clauses = [node].into_iter().chain(node.children_of(Kind::Else));
        clauses.flat_map(|clause| clause.children_of(Kind::HeredocBody)).for_each(|body| self.visit(body));
    }

    fn choice(&mut self, node: Node<'t>) {
        node.stored_children().filter(|part| part.kind() != Kind::CaseItem).for_each(|part| self.visit(part));
        self.step(Step::Fork);
        let mut has_default = false;
        for (index, item) in node.children_of(Kind::CaseItem).enumerate() {
            if index > 0 {
                self.step(Step::NextBranch);
            }
            has_default |= item.children_of(Kind::Word).any(|pattern| pattern.text() == "*");
            self.children(item);
        }
        self.join(has_default);
    }

    /// Ends a fork. Unless its branches are all that can happen, it gets an empty one.
    fn join(&mut self, is_complete: bool) {
        if !is_complete {
            self.step(Step::NextBranch);
        }
        self.step(Step::Join);
    }

    fn and_or(&mut self, node: Node<'t>) {
        let mut previous = None;
        for part in node.stored_children() {
            if part.kind() != Kind::Operator {
                self.visit(part);
                continue;
            }
            match previous.replace(part.text()) {
                None => self.step(Step::Fork),
                Some(operator) if operator != part.text() => self.step(Step::NextBranch),
                Some(_) => {}
            }
        }
        if previous.is_some() {
            self.join(false);
        }
    }

    fn for_loop(&mut self, node: Node<'t>) {
        node.stored_children().filter(|part| part.kind() != Kind::Body).for_each(|part| self.visit(part));
        if let Some(name) = node.child(Kind::Name) {
            self.add_name(name, name, Access::Write(Value::Items(node)));
        }
        self.repeated(|walk| node.children_of(Kind::Body).for_each(|body| walk.visit(body)));
    }

    fn pipeline(&mut self, pipeline: Node<'t>) {
        let last = view::parts(pipeline).last().filter(|_| self.keeps_last_stage);
        for stage in pipeline.stored_children().filter(|stage| !stage.kind().is_leaf()) {
            if Some(stage) == last { self.visit(stage) } else { self.in_subshell(pipeline, |walk| walk.visit(stage)) }
        }
    }

    fn definition(&mut self, function: Node<'t>) {
        let outer = (self.function.replace(function), std::mem::take(&mut self.locals));
        self.step(Step::Function(function));
        self.children(function);
        self.step(Step::EndFunction);
        (self.function, self.locals) = outer;
    }

    fn coprocess(&mut self, node: Node<'t>) {
        self.in_subshell(node, |walk| walk.children(node));
        if let Some(name) = node.child(Kind::Name) {
            self.add_name(name, name, Access::Write(Value::Array));
        }
    }
}
