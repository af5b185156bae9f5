//! Sequences, assignments, chains and pipelines.

use std::rc::Rc;

use super::value::Value;
use super::{Flow, Function, Shell, Stop, process};
use crate::syntax::{Kind, Node, descend, view};

impl Shell {
    /// Runs the statements of a body or a program.
    pub(super) fn run_block(&mut self, block: Node<'_>) -> Flow {
        descend(|| view::parts(block).try_for_each(|statement| self.run_statement(statement)))
    }

    /// Runs `run`. If that sets no status, the status is 0.
    pub(super) fn succeeding_if_idle(&mut self, run: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let before = self.commands_run;
        let flow = run(self);
        if self.commands_run == before {
            self.set_status(0);
        }
        flow
    }

    pub(super) fn run_statement(&mut self, statement: Node<'_>) -> Flow {
        self.run_statement_as(statement, false)
    }

    /// `is_final` says that the process ends after it, so that a program can take its place.
    pub(super) fn run_statement_as(&mut self, statement: Node<'_>, is_final: bool) -> Flow {
        if process::was_interrupted() {
            return Err(Stop::Aborted);
        }
        self.jobs.reap();
        let flow = match statement.kind() {
            Kind::Command => self.run_command(statement, is_final),
            Kind::Assignment => self.assign(statement),
            Kind::AndOr => self.run_chain(statement),
            Kind::Pipeline => self.run_pipeline(statement, false),
            Kind::Background => view::parts(statement).try_for_each(|job| self.run_pipeline(job, true)),
            Kind::Subshell if is_final => {
                self.succeeding_if_idle(|shell| view::parts(statement).try_for_each(|body| shell.run_block(body)))
            }
            Kind::Subshell => self.run_pipeline(statement, false),
            Kind::Function => {
                self.define(statement);
                Ok(())
            }
            _ => self.run_control_structure(statement),
        };
        if matches!(flow, Err(Stop::Failed | Stop::Aborted)) && !process::was_interrupted() {
            self.set_status(1);
        }
        if flow == Err(Stop::Failed) { Ok(()) } else { flow }
    }

    fn assign(&mut self, assignment: Node<'_>) -> Flow {
        let Some(assignment) = view::Assignment::cast(assignment) else { return Ok(()) };
        let value = match assignment.value() {
            None => Value::text(""),
            Some(list) if list.kind() == Kind::List => match view::parts(list).next() {
                Some(command) if command.kind() == Kind::Command => self.expand_command(command)?,
                _ => return Err(self.fail(list, "a variable can hold a simple command, but no pipeline or block")),
            },
            Some(word) => self.expand_assigned(word)?,
        };
        let name = view::joined(assignment.name().map_or("", Node::text));
        self.variables.assign(name.as_bytes(), value);
        Ok(())
    }

    fn define(&mut self, declaration: Node<'_>) {
        let name = view::joined(declaration.child(Kind::Name).map_or("", Node::text));
        let function = Function { script: Rc::clone(&self.script), declaration: declaration.id() };
        self.functions.insert(name.as_bytes().to_vec(), function);
    }

    fn run_chain(&mut self, chain: Node<'_>) -> Flow {
        for (operator, operand) in view::AndOr::cast(chain).into_iter().flat_map(view::AndOr::operands) {
            if operator.is_some_and(|operator| operator.text().starts_with('&') != (self.status == 0)) {
                break;
            }
            self.run_statement(operand)?;
        }
        Ok(())
    }

    /// Runs each stage of a pipeline, or any other statement, in a process of its own.
    fn run_pipeline(&mut self, statement: Node<'_>, is_background: bool) -> Flow {
        let stages: Vec<_> = match view::Pipeline::cast(statement) {
            Some(pipeline) => pipeline.stages().collect(),
            None => vec![(None, statement)],
        };
        let joins_errors = |index: usize| {
            stages.get(index + 1).and_then(|(pipe, _)| *pipe).is_some_and(|pipe| pipe.text().ends_with('&'))
        };
        self.run_job(statement, stages.len(), is_background, joins_errors, |shell, index| {
            shell.run_statement_as(stages[index].1, true)
        })
    }
}
