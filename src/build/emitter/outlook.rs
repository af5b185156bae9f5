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

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Next {
    Ascii(char),
    OtherCharacter,
    End,
}

#[derive(Clone, Copy)]
struct Outlook {
    may_fail: bool,
    may_take_nothing: bool,
    may_take: bool,
    /// Whether a match takes one character at most, makes no pair, and leaves the stack alone.
    is_plain: bool,
}

const FAILS: Outlook = Outlook { may_fail: true, may_take_nothing: false, may_take: false, is_plain: true };
const TAKES_NOTHING: Outlook = Outlook { may_fail: false, may_take_nothing: true, ..FAILS };
const TAKES_ONE: Outlook = Outlook { may_fail: false, may_take: true, ..FAILS };
const MAY_TAKE: Outlook = Outlook { may_take: true, is_plain: false, ..FAILS };
const MAY_TAKE_NOTHING: Outlook = Outlook { may_take_nothing: true, is_plain: false, ..FAILS };
const UNKNOWN: Outlook = Outlook { may_take_nothing: true, ..MAY_TAKE };

impl Outlook {
    fn may_match(self) -> bool {
        self.may_take || self.may_take_nothing
    }

    fn or(self, other: impl FnOnce() -> Self) -> Self {
        let other = if self.may_fail { other() } else { FAILS };
        Self {
            may_fail: self.may_fail && other.may_fail,
            may_take_nothing: self.may_take_nothing || other.may_take_nothing,
            may_take: self.may_take || other.may_take,
            is_plain: (self.is_plain || !self.may_match()) && (other.is_plain || !other.may_match()),
        }
    }

    /// Nothing is known of what follows a character that was taken.
    fn then(self, other: impl FnOnce() -> Self) -> Self {
        let other = if self.may_take_nothing { other() } else { FAILS };
        Self {
            may_fail: self.may_fail || self.may_take || other.may_fail,
            may_take_nothing: other.may_take_nothing,
            may_take: self.may_take || other.may_take,
            is_plain: self.is_plain && !self.may_take && other.is_plain,
        }
    }
}

/// What is known of pest's stack at the start of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stack {
    Any,
    /// The outlooks then hold only where they say that the expression fails.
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
        let mut verdict = |next| match self.of(expression, next) {
            outlook if !outlook.may_match() => Verdict::Fails,
            Outlook { may_fail: false, is_plain: true, may_take: false, .. } => Verdict::TakesNothing,
            Outlook { may_fail: false, is_plain: true, may_take_nothing: false, .. } => Verdict::TakesOne,
            _ => Verdict::Unknown,
        };
        let mut table = [verdict(Next::OtherCharacter); TABLE_LENGTH];
        (0..128u8).for_each(|byte| table[usize::from(byte)] = verdict(Next::Ascii(byte.into())));
        table[TABLE_LENGTH - 1] = verdict(Next::End);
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
            Expr::Push(inner) if self.stack == Stack::Empty && self.of(inner, next).may_match() => UNKNOWN,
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
            Expr::Push(inner) => Outlook { is_plain: false, ..self.of(inner, next) },
            Expr::Rep(inner)
            | Expr::RepMax(inner, _)
            | Expr::RepMin(inner, 0)
            | Expr::RepMinMax(inner, 0, _)
            | Expr::RepExact(inner, 0) => {
                if self.of(inner, next).may_match() {
                    Outlook { may_fail: false, ..UNKNOWN }
                } else {
                    TAKES_NOTHING
                }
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
        outlook.is_plain &= rule.ty == RuleType::Silent;
        self.known.insert((&rule.name, next), outlook);
        outlook
    }
}

fn between(first: char, last: char, next: Next) -> Outlook {
    match next {
        Next::Ascii(character) if (first..=last).contains(&character) => TAKES_ONE,
        Next::OtherCharacter if first <= '\u{80}' && last == char::MAX => TAKES_ONE,
        Next::OtherCharacter if !last.is_ascii() => MAY_TAKE,
        _ => FAILS,
    }
}

fn built_in(name: &str, next: Next) -> Outlook {
    let is_taken = match name {
        "ANY" => return between('\0', char::MAX, next),
        "EOI" => return if next == Next::End { MAY_TAKE_NOTHING } else { FAILS },
        "ASCII_DIGIT" => char::is_ascii_digit,
        "ASCII_HEX_DIGIT" => char::is_ascii_hexdigit,
        "ASCII_NONZERO_DIGIT" => return between('1', '9', next),
        "ASCII_BIN_DIGIT" => return between('0', '1', next),
        "ASCII_OCT_DIGIT" => return between('0', '7', next),
        "ASCII" => return between('\0', '\x7f', next),
        "ASCII_ALPHA_LOWER" => char::is_ascii_lowercase,
        "ASCII_ALPHA_UPPER" => char::is_ascii_uppercase,
        "ASCII_ALPHA" => char::is_ascii_alphabetic,
        "ASCII_ALPHANUMERIC" => char::is_ascii_alphanumeric,
        _ => return UNKNOWN,
    };
    if matches!(next, Next::Ascii(character) if is_taken(&character)) { TAKES_ONE } else { FAILS }
}
