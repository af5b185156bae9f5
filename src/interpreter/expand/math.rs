//! `${math }`: C's arithmetic on 64-bit integers, which wrap around. The rule `math` of the grammar reads the text.

use std::ops::Range;

use crate::glue::{RuleId, pairs};
use crate::interpreter::value::{Value, quote};
use crate::interpreter::variables::Variables;
use crate::lang::grammars::serenity::{SERENITY, rule};
use crate::syntax::descend;

const DEEPEST: usize = 200;

/// How many variables may lie on the way from a name to its number.
const LONGEST_CHAIN: usize = 100;

pub(super) fn evaluate(text: &str, variables: &mut Variables) -> Result<i64, String> {
    let mut pairs = pairs(&SERENITY, rule::MATH, text);
    match pairs.pop() {
        Some((_, rest)) if rest.is_empty() => pairs.reverse(),
        Some((_, rest)) => return Err(format!("this is no arithmetic from {} on", quote(text[rest].as_bytes()))),
        None => return Err(too_deep()),
    }
    if pairs.is_empty() { Ok(0) } else { Evaluator { text, pairs, variables, depth: 0 }.value(true) }
}

fn too_deep() -> String {
    format!("the arithmetic is nested too deeply: the limit is {DEEPEST} levels")
}

struct Evaluator<'e> {
    text: &'e str,
    /// The next is the last, and each comes before those inside it.
    pairs: Vec<(RuleId, Range<usize>)>,
    variables: &'e mut Variables,
    depth: usize,
}

impl Evaluator<'_> {
    /// Takes the next pair and all inside it. One that is not `is_live` has no effect, and cannot fail.
    fn value(&mut self, is_live: bool) -> Result<i64, String> {
        let (rule, range) = self.pairs.pop().ok_or("an operand is missing")?;
        let written = &self.text[range.clone()];
        match rule {
            rule::MATH_NUMBER => {
                number(written).ok_or_else(|| format!("{} is no whole number of 64 bits", quote(written.as_bytes())))
            }
            rule::MATH_NAME => Ok(self.look_up(written)),
            rule::MATH_ASSIGNMENT => self.assign(range.end, is_live),
            rule::MATH_GROUP => self.inner(is_live),
            rule::MATH_PREFIXED => self.inner(is_live).map(|value| match &written[..1] {
                "-" => value.wrapping_neg(),
                "!" => (value == 0).into(),
                "~" => !value,
                _ => value,
            }),
            _ => self.chain(range.end, is_live),
        }
    }

    fn inner(&mut self, is_live: bool) -> Result<i64, String> {
        self.depth += 1;
        let value = if self.depth > DEEPEST { Err(too_deep()) } else { descend(|| self.value(is_live)) };
        self.depth -= 1;
        value
    }

    /// Where the next pair is, if it starts before `end`.
    fn next_before(&self, end: usize) -> Option<Range<usize>> {
        self.pairs.last().map(|(_, range)| range.clone()).filter(|range| range.start < end)
    }

    /// The operands up to `end`, and the operators between them.
    fn chain(&mut self, end: usize, is_live: bool) -> Result<i64, String> {
        let mut previous = self.next_before(end).unwrap_or_default();
        let mut left = self.value(is_live)?;
        while let Some(next) = self.next_before(end) {
            left = match &self.text[previous.end..next.start] {
                "?" => {
                    let (chosen, other) = (self.inner(is_live && left != 0)?, self.inner(is_live && left == 0)?);
                    if left != 0 { chosen } else { other }
                }
                "&&" => (self.inner(is_live && left != 0)? != 0 && left != 0).into(),
                "||" => (self.inner(is_live && left == 0)? != 0 || left != 0).into(),
                operator => {
                    let right = self.inner(is_live)?;
                    if is_live { apply(operator, left, right)? } else { 0 }
                }
            };
            previous = next;
        }
        Ok(left)
    }

    fn assign(&mut self, end: usize, is_live: bool) -> Result<i64, String> {
        let (_, name) = self.pairs.pop().ok_or("a name is missing")?;
        let sign = self.text[name.end..self.next_before(end).map_or(end, |value| value.start)].trim();
        let (name, operator) = (&self.text[name], sign.trim_end_matches('='));
        let (old, right) = (self.look_up(name), self.inner(is_live)?);
        if !is_live {
            return Ok(0);
        }
        let value = apply(operator, old, right)?;
        self.variables.assign(name.as_bytes(), Value::number(value));
        Ok(value)
    }

    /// A variable may hold the name of another. A name that leads to no number is 0.
    fn look_up(&self, name: &str) -> i64 {
        let first = self.variables.string(name.as_bytes());
        let values = std::iter::successors(first, |name| self.variables.string(name));
        values.take(LONGEST_CHAIN).find_map(|value| number(String::from_utf8_lossy(&value).trim())).unwrap_or(0)
    }
}

fn number(text: &str) -> Option<i64> {
    let mut prefixes = [("0x", 16), ("0X", 16), ("0b", 2), ("0o", 8)].into_iter();
    let (digits, radix) =
        prefixes.find_map(|(prefix, radix)| Some((text.strip_prefix(prefix)?, radix))).unwrap_or((text, 10));
    i64::from_str_radix(digits, radix).ok()
}

fn apply(operator: &str, left: i64, right: i64) -> Result<i64, String> {
    Ok(match operator {
        "/" | "%" if right == 0 => return Err("this divides by zero".to_owned()),
        "**" => left.wrapping_pow(right.try_into().map_err(|_| format!("{right} cannot be an exponent"))?),
        "*" => left.wrapping_mul(right),
        "/" => left.wrapping_div(right),
        "%" => left.wrapping_rem(right),
        "+" => left.wrapping_add(right),
        "-" => left.wrapping_sub(right),
        "<<" => left.wrapping_shl(right as u32),
        ">>" => left.wrapping_shr(right as u32),
        "<" => (left < right).into(),
        "<=" => (left <= right).into(),
        ">" => (left > right).into(),
        ">=" => (left >= right).into(),
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "&" => left & right,
        "^" => left ^ right,
        "|" => left | right,
        _ => right,
    })
}
