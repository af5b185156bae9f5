//! Where an array is used as if it were a string.

use std::collections::HashMap;

use super::Parameter;
use super::lists::List;
use super::variables::{Access, Value, Variables};

static BUILT_IN: List = List::named("array variables");

/// Both hold indices of uses.
#[derive(Default)]
pub(crate) struct ArrayMisuses {
    pub(crate) reads: Vec<usize>,
    pub(crate) writes: Vec<usize>,
}

impl ArrayMisuses {
    pub(super) fn find(variables: &Variables<'_>) -> Self {
        let (mut misuses, mut arrays) = (Self::default(), HashMap::new());
        for (index, found) in variables.uses.iter().enumerate() {
            let was_array = arrays.get(&found.variable()).copied().unwrap_or_else(|| BUILT_IN.has(found.name));
            let is_array = match found.access {
                Access::Write(Value::Array | Value::Element) => true,
                Access::Write(_) if found.attributes.is_array => true,
                Access::Write(Value::Text { keeps_old: true, .. } | Value::Temporary | Value::Declared) => continue,
                Access::Write(Value::Text { .. }) if was_array && !found.attributes.is_reference => {
                    misuses.writes.push(index);
                    false
                }
                Access::Write(_) | Access::Unset => false,
                _ => {
                    if was_array && Parameter::cast(found.node).is_some_and(Parameter::is_plain) {
                        misuses.reads.push(index);
                    }
                    continue;
                }
            };
            arrays.insert(found.variable(), is_array);
        }
        misuses
    }
}
