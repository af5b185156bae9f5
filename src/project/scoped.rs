//! Values that each hold in a part of a script, and are found without going through all of them.

use std::iter;
use std::ops::Range;

use crate::order::Order;

/// The entries are sorted by their starts.
#[derive(Default)]
pub(super) struct Scoped(Vec<Entry>);

struct Entry {
    scope: Range<usize>,
    value: String,
    /// The index of the latest earlier entry whose scope holds the start of this one.
    outer: Option<usize>,
}

impl Scoped {
    pub(super) fn new(mut values: Vec<(Range<usize>, String)>) -> Self {
        values.order_by(|(scope, _)| scope.start);
        let mut scoped = Self::default();
        for (scope, value) in values {
            let outer = scoped.indices_at(scope.start).next();
            scoped.0.push(Entry { scope, value, outer });
        }
        scoped
    }

    /// The values that hold at `offset`, the innermost first.
    pub(super) fn at(&self, offset: usize) -> impl Iterator<Item = &str> {
        self.indices_at(offset).map(|index| &*self.0[index].value)
    }

    fn indices_at(&self, offset: usize) -> impl Iterator<Item = usize> {
        let latest = self.0.partition_point(|entry| entry.scope.start <= offset).checked_sub(1);
        iter::successors(latest, |&index| self.0[index].outer).filter(move |&index| offset < self.0[index].scope.end)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_scopes_around_a_place_from_the_inside_out() {
        let values = [(0..100, "file"), (10..50, "loop"), (20..30, "command"), (60..70, "later")];
        let scoped = Scoped::new(values.map(|(scope, value)| (scope, value.to_owned())).into());
        let at = |offset| scoped.at(offset).collect::<Vec<_>>().join(" ");
        assert_eq!([25, 30, 55, 60, 100].map(at), ["command loop file", "loop file", "file", "later file", ""]);
    }
}
