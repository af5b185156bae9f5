//! Inline execution: the output of a command, split into a list.

use std::io::{ErrorKind, Read};

use crate::interpreter::value::Value;
use crate::interpreter::{Flow, Shell, Stop, process};
use crate::syntax::{Node, view};

impl Shell {
    /// The list that `$( )` gives, and the status of its command.
    pub(super) fn capture(&mut self, substitution: Node<'_>) -> Flow<(Value, u8)> {
        let (mut items, mut weight) = (Vec::new(), 0);
        let status = self.stream(substitution, &mut |shell, item| {
            weight += item.weight();
            items.push(item);
            shell.afford(weight, substitution).map(|()| true)
        })?;
        Ok((Value::list(items), status))
    }

    /// Gives `visit` each piece of the output as it comes. The command is stopped if `visit` wants no more.
    pub(super) fn stream(
        &mut self,
        substitution: Node<'_>,
        visit: &mut dyn FnMut(&mut Self, Value) -> Flow<bool>,
    ) -> Flow<u8> {
        let separator = self.variables.local(b"IFS").map_or(b"\n".to_vec(), |value| value.joined().into_owned());
        let (child, mut output) = self.start_capture(substitution, |shell| {
            view::parts(substitution).try_for_each(|statement| shell.run_statement_as(statement, true))
        })?;
        let has_ended = self.split_output(&mut output, &separator, substitution, visit);
        drop(output);
        let status = self.jobs.finish_capture(child, has_ended != Ok(true));
        if process::was_interrupted() { Err(Stop::Aborted) } else { has_ended.map(|_| status) }
    }

    /// Tells whether all of the output was read. An empty separator splits nothing.
    fn split_output(
        &mut self,
        output: &mut impl Read,
        separator: &[u8],
        place: Node<'_>,
        visit: &mut dyn FnMut(&mut Self, Value) -> Flow<bool>,
    ) -> Flow<bool> {
        let (finder, keeps_empty) =
            (memchr::memmem::Finder::new(separator), self.options.inline_exec_keep_empty_segments);
        let (mut pending, mut block) = (Vec::new(), vec![0; 1 << 14]);
        loop {
            let count = match output.read(&mut block) {
                Ok(0) => return Ok(pending.is_empty() || visit(self, Value::text(pending))?),
                Ok(count) => count,
                Err(error) if error.kind() == ErrorKind::Interrupted && !process::was_interrupted() => continue,
                Err(_) => return Ok(false),
            };
            let (mut start, mut searched) = (0, pending.len().saturating_sub(separator.len()));
            pending.extend(&block[..count]);
            while let Some(end) =
                finder.find(&pending[searched..]).filter(|_| !separator.is_empty()).map(|at| searched + at)
            {
                if (start < end || keeps_empty) && !visit(self, Value::text(&pending[start..end]))? {
                    return Ok(false);
                }
                start = end + separator.len();
                searched = start;
            }
            pending.drain(..start);
            self.afford(pending.len(), place)?;
        }
    }
}
