//! Works out what a part of a pest grammar can do, knowing only the next byte.

use std::array::from_fn;
use std::collections::HashMap;

use pest_meta::ast::{Expr, Rule, RuleType};

/// An entry for each byte, and one for the end of the text.
pub const TABLE_LENGTH: usize = 257;

/// What an expression does before one next byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Fails,
    /// It matches, and makes no pair.
    TakesNothing,
    /// It matches one character, and makes no pair.
    TakesOne,
    Unknown,
}

pub type Table = [Verdict; TABLE_LENGTH];

/// For each byte and for the end of the text, whether it is a member.
pub type Set = [bool; TABLE_LENGTH];

pub const EVERY_BYTE: Set = [true; TABLE_LENGTH];

/// The verdicts on the bytes that may come next.
pub fn verdicts(table: &Table, known: &Set) -> impl Iterator<Item = Verdict> {
    table.iter().zip(known).filter(|(_, may_come)| **may_come).map(|(verdict, _)| *verdict)
}

/// Those of the `known` bytes before which an expression may match.
pub fn openings(table: &Table, known: &Set) -> Set {
    from_fn(|byte| known[byte] && table[byte] != Verdict::Fails)
}

/// Whether a rule has work to do before a few bytes only. Its callers then test for those, and need no copy of it.
pub fn is_mostly_idle(table: &Table) -> bool {
    const FEW: usize = 2;
    table.iter().filter(|verdict| **verdict != Verdict::TakesNothing).count() <= FEW
}

/// The things that can come next are worked out side by side, each in one bit of a [`Cases`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Next {
    /// Each character has the bit with its number.
    Ascii,
    /// The bits are [`OTHER_CHARACTER`] and [`END`].
    Rest,
}

type Cases = u128;

const ALWAYS: Cases = Cases::MAX;
const NEVER: Cases = 0;
const OTHER_CHARACTER: Cases = 1;
const END: Cases = 2;

#[derive(Clone, Copy)]
struct Outlook {
    may_fail: Cases,
    may_take_nothing: Cases,
    may_take: Cases,
    /// Where a match takes one character at most, makes no pair, and leaves the stack alone.
    is_plain: Cases,
}

const FAILS: Outlook = Outlook { may_fail: ALWAYS, may_take_nothing: NEVER, may_take: NEVER, is_plain: ALWAYS };
const TAKES_NOTHING: Outlook = Outlook { may_fail: NEVER, may_take_nothing: ALWAYS, ..FAILS };
const TAKES_ONE: Outlook = Outlook { may_fail: NEVER, may_take: ALWAYS, ..FAILS };
const MAY_TAKE: Outlook = Outlook { may_take: ALWAYS, is_plain: NEVER, ..FAILS };
const MAY_TAKE_NOTHING: Outlook = Outlook { may_take_nothing: ALWAYS, is_plain: NEVER, ..FAILS };
const UNKNOWN: Outlook = Outlook { may_take_nothing: ALWAYS, ..MAY_TAKE };

impl Outlook {
    fn may_match(self) -> Cases {
        self.may_take | self.may_take_nothing
    }

    /// This outlook in `cases`, and `other` in the rest.
    fn or_outside(self, cases: Cases, other: Self) -> Self {
        let pick = |own: Cases, other: Cases| own & cases | other & !cases;
        Self {
            may_fail: pick(self.may_fail, other.may_fail),
            may_take_nothing: pick(self.may_take_nothing, other.may_take_nothing),
            may_take: pick(self.may_take, other.may_take),
            is_plain: pick(self.is_plain, other.is_plain),
        }
    }

    /// What `work_out` gives in `cases`, and a failure in the rest. Asking only when needed ends every recursion.
    fn within(cases: Cases, work_out: impl FnOnce() -> Self) -> Self {
        if cases == NEVER { FAILS } else { work_out().or_outside(cases, FAILS) }
    }

    fn or(self, other: impl FnOnce() -> Self) -> Self {
        let other = Self::within(self.may_fail, other);
        Self {
            may_fail: self.may_fail & other.may_fail,
            may_take_nothing: self.may_take_nothing | other.may_take_nothing,
            may_take: self.may_take | other.may_take,
            is_plain: (self.is_plain | !self.may_match()) & (other.is_plain | !other.may_match()),
        }
    }

    /// Nothing is known of what follows a character that was taken.
    fn then(self, other: impl FnOnce() -> Self) -> Self {
        let other = Self::within(self.may_take_nothing, other);
        Self {
            may_fail: self.may_fail | self.may_take | other.may_fail,
            may_take_nothing: other.may_take_nothing,
            may_take: self.may_take | other.may_take,
            is_plain: self.is_plain & !self.may_take & other.is_plain,
        }
    }

    fn verdict(self, case: Cases) -> Verdict {
        let is_sure = self.is_plain & !self.may_fail & case != NEVER;
        match (self.may_take & case != NEVER, self.may_take_nothing & case != NEVER) {
            (false, false) => Verdict::Fails,
            (false, true) if is_sure => Verdict::TakesNothing,
            (true, false) if is_sure => Verdict::TakesOne,
            _ => Verdict::Unknown,
        }
    }
}

/// What is known of pest's stack at the start of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stack {
    Any,
    Empty,
}

pub struct Outlooks<'r> {
    rules: HashMap<&'r str, &'r Rule>,
    known: HashMap<(&'r str, Next), Outlook>,
    /// Whether the stack only ever holds empty strings, as flags.
    has_only_flags: bool,
    stack: Stack,
}

impl<'r> Outlooks<'r> {
    pub fn new(rules: &'r [Rule], stack: Stack) -> Self {
        let pushes_text = |part: Expr| matches!(part, Expr::Push(pushed) if *pushed != Expr::Str(String::new()));
        let has_only_flags = !rules.iter().any(|rule| rule.expr.iter_top_down().any(pushes_text));
        Self {
            rules: rules.iter().map(|rule| (&*rule.name, rule)).collect(),
            known: HashMap::new(),
            has_only_flags,
            stack,
        }
    }

    pub fn table(&mut self, expression: &Expr) -> Table {
        let (ascii, rest) = (self.of(expression, Next::Ascii), self.of(expression, Next::Rest));
        let mut table = [rest.verdict(OTHER_CHARACTER); TABLE_LENGTH];
        (0..Cases::BITS as usize).for_each(|byte| table[byte] = ascii.verdict(1 << byte));
        table[TABLE_LENGTH - 1] = rest.verdict(END);
        table
    }

    fn of(&mut self, expression: &Expr, next: Next) -> Outlook {
        let first = |text: &str| text.chars().next().unwrap_or_default();
        match expression {
            Expr::Str(text) if text.is_empty() => TAKES_NOTHING,
            Expr::Str(text) if text.len() == 1 => between(first(text), first(text), next),
            Expr::Str(text) => between(first(text), first(text), next).then(|| FAILS),
            Expr::Range(from, to) => between(first(from), first(to), next),
            Expr::Ident(name) => self.of_rule(name, next),
            Expr::PeekSlice(_, Some(1..)) if self.stack == Stack::Empty => FAILS,
            // What follows may find the stack filled, so it must not be able to rule a match out.
            Expr::Push(inner) if self.stack == Stack::Empty => {
                UNKNOWN.or_outside(self.of(inner, next).may_match(), FAILS)
            }
            Expr::PeekSlice(..) if self.has_only_flags => MAY_TAKE_NOTHING,
            Expr::Seq(left, right) => self.of(left, next).then(|| self.of(right, next)),
            Expr::Choice(left, right) => self.of(left, next).or(|| self.of(right, next)),
            Expr::Opt(inner) => self.of(inner, next).or(|| TAKES_NOTHING),
            Expr::PosPred(inner) | Expr::NegPred(inner) => {
                let inner = self.of(inner, next);
                let (holds, fails) = if matches!(expression, Expr::PosPred(_)) {
                    (inner.may_match(), inner.may_fail)
                } else {
                    (inner.may_fail, inner.may_match())
                };
                Outlook { may_fail: fails, may_take_nothing: holds, ..FAILS }
            }
            Expr::Push(inner) => Outlook { is_plain: NEVER, ..self.of(inner, next) },
            Expr::Rep(inner)
            | Expr::RepMax(inner, _)
            | Expr::RepMin(inner, 0)
            | Expr::RepMinMax(inner, 0, _)
            | Expr::RepExact(inner, 0) => {
                Outlook { may_fail: NEVER, ..UNKNOWN }.or_outside(self.of(inner, next).may_match(), TAKES_NOTHING)
            }
            Expr::RepOnce(inner) | Expr::RepExact(inner, _) | Expr::RepMin(inner, _) | Expr::RepMinMax(inner, ..) => {
                self.of(inner, next).then(|| UNKNOWN)
            }
            _ => UNKNOWN,
        }
    }

    fn of_rule(&mut self, name: &str, next: Next) -> Outlook {
        let Some(&rule) = self.rules.get(name) else { return built_in(name, next) };
        if let Some(&known) = self.known.get(&(&rule.name, next)) {
            return known;
        }
        self.known.insert((&rule.name, next), UNKNOWN);
        let mut outlook = self.of(&rule.expr, next);
        if rule.ty != RuleType::Silent {
            outlook.is_plain = NEVER;
        }
        self.known.insert((&rule.name, next), outlook);
        outlook
    }
}

fn between(first: char, last: char, next: Next) -> Outlook {
    let from = |number: u32| ALWAYS.checked_shl(number).unwrap_or(NEVER);
    match next {
        Next::Ascii => TAKES_ONE.or_outside(from(first as u32) & !from(last as u32 + 1), FAILS),
        Next::Rest if first <= '\u{80}' && last == char::MAX => TAKES_ONE.or_outside(OTHER_CHARACTER, FAILS),
        Next::Rest if !last.is_ascii() => MAY_TAKE.or_outside(OTHER_CHARACTER, FAILS),
        Next::Rest => FAILS,
    }
}

fn built_in(name: &str, next: Next) -> Outlook {
    let ranges: &[_] = match name {
        "EOI" if next == Next::Rest => return MAY_TAKE_NOTHING.or_outside(END, FAILS),
        "EOI" => &[],
        "ANY" => &[('\0', char::MAX)],
        "ASCII" => &[('\0', '\x7f')],
        "ASCII_DIGIT" => &[('0', '9')],
        "ASCII_NONZERO_DIGIT" => &[('1', '9')],
        "ASCII_BIN_DIGIT" => &[('0', '1')],
        "ASCII_OCT_DIGIT" => &[('0', '7')],
        "ASCII_HEX_DIGIT" => &[('0', '9'), ('a', 'f'), ('A', 'F')],
        "ASCII_ALPHA_LOWER" => &[('a', 'z')],
        "ASCII_ALPHA_UPPER" => &[('A', 'Z')],
        "ASCII_ALPHA" => &[('a', 'z'), ('A', 'Z')],
        "ASCII_ALPHANUMERIC" => &[('0', '9'), ('a', 'z'), ('A', 'Z')],
        _ => return UNKNOWN,
    };
    ranges.iter().fold(FAILS, |outlook, &(first, last)| outlook.or(|| between(first, last, next)))
}
