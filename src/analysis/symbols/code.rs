//! Names in text that is parsed a second time, such as the string of `trap` or the output of `%sh{}`.

use std::ops::Range;

use super::Symbols;

/// Code in strings in code in strings is followed this far.
pub(super) const DEEPEST: usize = 4;

impl Symbols {
    /// Adds the symbols of such a text. `origin` tells where a range of it is written.
    pub(super) fn absorb(&mut self, mut inner: Self, origin: impl Fn(&Range<usize>) -> Range<usize>) {
        let moved = |offset: usize| origin(&(offset..offset + 1)).start;
        for found in &mut inner.occurrences {
            found.range = origin(&found.range);
            let statement = origin(&found.statement);
            // `printf` has its arguments after its format, so a statement need not be written in order.
            found.statement = statement.start.min(found.range.start)..statement.end.max(found.range.end);
            found.scope = found.scope.as_ref().map(&origin);
        }
        inner.sourced.iter_mut().for_each(|sourced| sourced.range = origin(&sourced.range));
        inner.computed.iter_mut().for_each(|computed| computed.offset = moved(computed.offset));
        inner.exports.iter_mut().for_each(|export| export.offset = moved(export.offset));
        let is_in_one_piece = |range: &&Range<usize>| origin(range).len() == range.len();
        self.prose.extend(inner.prose.iter().filter(is_in_one_piece).map(&origin));
        self.occurrences.append(&mut inner.occurrences);
        self.sourced.append(&mut inner.sourced);
        self.computed.append(&mut inner.computed);
        self.exports.append(&mut inner.exports);
    }
}
