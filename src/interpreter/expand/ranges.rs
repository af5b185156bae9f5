//! Brace expansions, and the slices that are written like them.

use super::Globs;
use crate::interpreter::value::{ITEM_WEIGHT, Value, parse, quote};
use crate::interpreter::{Flow, Shell};
use crate::syntax::{Kind, Node};

impl Shell {
    pub(super) fn expand_braces(&mut self, braces: Node<'_>, globs: Globs) -> Flow<Value> {
        let items = self.expand_words(braces, globs)?;
        let (Some(_), [first, last]) = (braces.child(Kind::Operator), &items[..]) else {
            return Ok(Value::list(items));
        };
        let (first, last) = (first.joined(), last.joined());
        if let (Some(first), Some(last)) = (parse(&first), parse(&last)) {
            Ok(Value::list(self.between(first, last, braces)?.map(Value::number).collect()))
        } else if let (Some(first), Some(last)) = (parse::<char>(&first), parse::<char>(&last)) {
            let codes = self.between(u32::from(first).into(), u32::from(last).into(), braces)?;
            Ok(Value::texts(codes.filter_map(|code| char::from_u32(code as u32)).map(String::from)))
        } else {
            let bounds = format!("{} and {}", quote(&first), quote(&last));
            Err(self.fail(braces, format!("a range needs two numbers or two characters, not {bounds}")))
        }
    }

    /// The numbers from `first` to `last`, upwards or downwards.
    fn between(&self, first: i64, last: i64, place: Node<'_>) -> Flow<impl Iterator<Item = i64> + use<>> {
        let steps = usize::try_from(first.abs_diff(last)).unwrap_or(usize::MAX);
        self.afford(steps.saturating_mul(ITEM_WEIGHT), place)?;
        Ok((0..=steps as i64).map(move |step| if first <= last { first + step } else { first - step }))
    }

    /// Selects from the strings of a list, or from the bytes of a string.
    pub(super) fn slice(&mut self, value: &Value, index: Node<'_>) -> Flow<Value> {
        let indices = self.expand_braces(index, Globs::Expand)?;
        let (items, text): (Vec<_>, _) =
            if value.is_list() { (value.leaves().collect(), [][..].into()) } else { (Vec::new(), value.joined()) };
        let (length, what) = if value.is_list() { (items.len(), "list") } else { (text.len(), "string") };
        let positions = indices.strings().map(|written| {
            let number: i64 = parse(written)
                .ok_or_else(|| self.fail(index, format!("an index must be a number, not {}", quote(written))))?;
            let position = usize::try_from(if number < 0 { number + length as i64 } else { number });
            let outside = || self.fail(index, format!("the index {number} is outside a {what} of length {length}"));
            position.ok().filter(|&position| position < length).ok_or_else(outside)
        });
        let positions = positions.collect::<Flow<Vec<_>>>()?.into_iter();
        Ok(match value.is_list() {
            true => Value::list(positions.map(|position| items[position].clone()).collect()),
            false => Value::text(positions.map(|position| text[position]).collect::<Vec<_>>()),
        })
    }
}
