//! `${math }`: C's arithmetic on 64-bit integers, which wrap around. The rule `math` of the grammar reads the text.

use crate::glue::{Session, pairs};
use crate::lang::serenity::grammar::Rule;
use crate::shell::value::{Value, quote};
use crate::shell::variables::Variables;

const DEEPEST: usize = 200;

/// The operators from the loosest to the tightest. Those that are not listed assign.
const LEVELS: &[&[&str]] = &[
    &[","],
    &["="],
    &["?"],
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];
const ASSIGNING: usize = 1;

pub(super) fn evaluate(text: &str, variables: &mut Variables) -> Result<i64, String> {
    let mut tokens: Vec<_> =
        pairs(Rule::math, text, &mut Session::new(0)).into_iter().map(|(rule, range)| (rule, &text[range])).collect();
    match tokens.pop() {
        Some((_, "")) if tokens.is_empty() => return Ok(0),
        Some((_, "")) => tokens.reverse(),
        Some((_, rest)) => return Err(format!("this is no arithmetic from {} on", quote(rest.as_bytes()))),
        None => return Err(too_deep()),
    }
    let mut evaluator = Evaluator { tokens, variables, depth: 0 };
    let result = evaluator.expression(0, true)?;
    if evaluator.tokens.is_empty() { Ok(result) } else { Err("this `:` has no `?`".to_owned()) }
}

fn too_deep() -> String {
    format!("the arithmetic is nested too deeply: the limit is {DEEPEST} levels")
}

struct Evaluator<'e> {
    /// The next is the last.
    tokens: Vec<(Rule, &'e str)>,
    variables: &'e mut Variables,
    depth: usize,
}

impl Evaluator<'_> {
    /// Takes the operators from `loosest` on. One that is not `is_live` has no effect, and cannot fail.
    fn expression(&mut self, loosest: usize, is_live: bool) -> Result<i64, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(too_deep());
        }
        let mut name = self.tokens.last().filter(|(rule, _)| *rule == Rule::math_name).map(|(_, name)| *name);
        let is_overwritten = self.tokens.iter().rev().nth(1).is_some_and(|(_, next)| *next == "=");
        let mut left = self.operand(is_live && !(name.is_some() && is_overwritten))?;
        while let Some(&(Rule::math_infix, operator)) = self.tokens.last().filter(|(_, operator)| *operator != ":") {
            let level = LEVELS.iter().position(|level| level.contains(&operator)).unwrap_or(ASSIGNING);
            if level < loosest {
                break;
            }
            self.tokens.pop();
            left = match operator {
                "?" => {
                    let chosen = self.expression(0, is_live && left != 0)?;
                    self.tokens.pop().filter(|(_, colon)| *colon == ":").ok_or("this `?` has no `:`")?;
                    let other = self.expression(level, is_live && left == 0)?;
                    if left != 0 { chosen } else { other }
                }
                "&&" => ((self.expression(level + 1, is_live && left != 0)? != 0) && left != 0).into(),
                "||" => ((self.expression(level + 1, is_live && left == 0)? != 0) || left != 0).into(),
                _ if level == ASSIGNING => {
                    let name = name.ok_or_else(|| format!("`{operator}` needs a variable before it"))?;
                    let right = self.expression(level, is_live)?;
                    let value = if is_live { apply(&operator[..operator.len() - 1], left, right)? } else { 0 };
                    if is_live {
                        self.variables.assign(name.as_bytes(), Value::number(value));
                    }
                    value
                }
                _ => {
                    let right = self.expression(level + usize::from(operator != "**"), is_live)?;
                    if is_live { apply(operator, left, right)? } else { 0 }
                }
            };
            name = None;
        }
        self.depth -= 1;
        Ok(left)
    }

    fn operand(&mut self, is_live: bool) -> Result<i64, String> {
        match self.tokens.pop().ok_or("an operand is missing")? {
            (Rule::math_opener, _) => {
                let value = self.expression(0, is_live)?;
                self.tokens.pop().filter(|(rule, _)| *rule == Rule::math_closer).ok_or("this `:` has no `?`")?;
                Ok(value)
            }
            (Rule::math_prefix, operator) => self.expression(LEVELS.len(), is_live).map(|value| match operator {
                "-" => value.wrapping_neg(),
                "!" => (value == 0).into(),
                "~" => !value,
                _ => value,
            }),
            (Rule::math_name, name) => {
                let value = self.variables.string(name.as_bytes()).filter(|_| is_live).unwrap_or_default();
                let unfit = || format!("`{name}` is {}, which is no whole number", quote(&value));
                if value.is_empty() { Ok(0) } else { number(String::from_utf8_lossy(&value).trim()).ok_or_else(unfit) }
            }
            (_, digits) => {
                number(digits).ok_or_else(|| format!("{} is no whole number of 64 bits", quote(digits.as_bytes())))
            }
        }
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
