//! The values that are lost because a subshell assigned them.

use std::collections::HashMap;

use super::functions;
use super::variables::{Access, Step, Value, Variables};
use crate::order::Order;
use crate::syntax::Kind;

/// A call brings along no more losses than this, which keeps the time linear.
const MOST_PER_FUNCTION: usize = 16;

/// Both are indices of uses.
#[derive(Clone, Copy)]
pub(crate) struct Loss {
    pub(crate) write: usize,
    pub(crate) read: usize,
    /// The kind of the node that makes the subshell.
    pub(crate) cause: Kind,
}

type Variable = (usize, Option<usize>);

/// For each variable whose latest value is lost, the write and the cause.
type Lost = HashMap<Variable, (usize, Kind)>;

pub(super) fn losses(variables: &Variables<'_>) -> Vec<Loss> {
    let (mut lost, mut losses) = (Lost::new(), Vec::new());
    let mut subshells = Vec::<(Kind, Vec<usize>)>::new();
    let (mut definitions, mut lost_by_function) = (Vec::new(), HashMap::<&str, Vec<_>>::new());
    for &step in &variables.steps {
        match step {
            Step::Subshell(cause) => subshells.push((cause.kind(), Vec::new())),
            Step::EndSubshell => {
                let Some((cause, writes)) = subshells.pop() else { continue };
                lost.extend(writes.into_iter().map(|write| (variables.uses[write].variable(), (write, cause))));
            }
            Step::Function(function) => {
                definitions.push((function, std::mem::take(&mut lost), std::mem::take(&mut subshells)));
            }
            Step::EndFunction => {
                let Some((function, outer, around)) = definitions.pop() else { continue };
                let mut shared: Vec<_> = lost.into_iter().filter(|((_, owner), _)| owner.is_none()).collect();
                shared.order_by(|&(variable, _)| variable);
                shared.truncate(MOST_PER_FUNCTION);
                // A function whose whole body is a subshell keeps its variables to itself on purpose.
                let is_sealed = function.child(Kind::Subshell).is_some();
                lost_by_function.extend(functions::name_of(function).filter(|_| !is_sealed).map(|name| (name, shared)));
                (lost, subshells) = (outer, around);
            }
            Step::Call(name) => lost.extend(lost_by_function.get(name).into_iter().flatten().copied()),
            Step::Use(index) => {
                let found = &variables.uses[index];
                match found.access {
                    Access::Write(Value::Temporary) => {}
                    Access::Write(_) if !matches!(found.name, "_" | "IFS") => {
                        lost.remove(&found.variable());
                        let has_value = found.access != Access::Write(Value::Declared);
                        subshells
                            .last_mut()
                            .filter(|_| has_value)
                            .into_iter()
                            .for_each(|(_, writes)| writes.push(index));
                    }
                    Access::Read | Access::Probe => {
                        losses.extend(lost.get(&found.variable()).map(|&(write, cause)| Loss {
                            write,
                            read: index,
                            cause,
                        }));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
    losses
}
