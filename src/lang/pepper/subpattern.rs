//! What the nodes of a pattern mean, and what can be known of a subpattern without running it.

use std::ops::Range;

use super::characters::Characters;
use super::grammar::{PEPPER, rule};
use super::{Dialect, checks};
use crate::glue::{Session, build_nodes};
use crate::syntax::{Builder, Code, Diagnostic, Kind, Slot};

/// The longest pattern, in bytes. The matcher's time and memory grow with the pattern times the line.
const LONGEST: usize = 1 << 16;

/// How deep brackets may nest, which lets everything here recurse.
const DEEPEST: usize = 100;

/// The subpatterns between two bars, or of a whole classic pattern.
pub(super) struct Branch {
    pub(super) range: Range<usize>,
    pub(super) members: Vec<Subpattern>,
}

pub(super) struct Subpattern {
    pub(super) form: Form,
    pub(super) range: Range<usize>,
    /// Whether a `!` before it makes it the way out of its repeat.
    pub(super) is_exit: bool,
    /// How many characters it takes, if that is always the same.
    pub(super) width: Option<usize>,
    /// The characters that a match which takes any can start with.
    pub(super) first: Characters,
    pub(super) may_be_empty: bool,
}

pub(super) enum Form {
    Character(char),
    Class(Characters),
    LineStart,
    LineEnd,
    Boundary,
    Group { is_negated: bool, members: Vec<Subpattern> },
    Sequence { is_negated: bool, members: Vec<Subpattern> },
    Repeat(Vec<Subpattern>),
}

/// Builds one node of the pattern `text`, and gives its branches. There are none if it has an error.
pub(super) fn parse(text: &str, dialect: Dialect, session: &mut Session) -> Vec<Branch> {
    let (checkpoint, mark) = (session.builder.checkpoint(), session.builder.mark());
    if text.len() > LONGEST {
        let message = format!("the pattern is too long: the limit is {} KiB", LONGEST >> 10);
        session.builder.report(Diagnostic::new(Code::TooLarge, 0..0, message));
        return Vec::new();
    }
    let rule = if dialect == Dialect::Classic { rule::CLASSIC_PATTERN } else { rule::MODERN_PATTERN };
    build_nodes(&PEPPER, rule, text, session);
    let builder = &mut session.builder;
    if builder.has_refused() || builder.mark() == mark {
        return Vec::new();
    }
    if nesting(builder.last(), builder) > DEEPEST {
        let message = format!("the pattern is nested too deeply: the limit is {DEEPEST} brackets");
        builder.report(Diagnostic::new(Code::TooDeep, 0..1, message));
    }
    // After one mistake, the brackets no longer say what was meant.
    let mut errors = 0;
    builder.retain_diagnostics(checkpoint, |_| {
        errors += 1;
        errors == 1
    });
    if errors > 0 {
        return Vec::new();
    }
    let mut branches = vec![Branch { range: 0..0, members: Vec::new() }];
    for node in builder.children(builder.last()) {
        let (last, end) = (branches.len() - 1, node.range().end);
        if node.kind() == Kind::Operator {
            branches.push(Branch { range: end..end, members: Vec::new() });
        } else {
            lower(node, text, builder, &mut branches[last].members);
            branches[last].range.end = end;
        }
    }
    checks::check(&branches, builder);
    branches
}

/// How many brackets are open at the deepest place of `pattern`.
fn nesting(pattern: Slot, builder: &Builder) -> usize {
    let (mut deepest, mut unvisited) = (0, vec![(pattern, 0)]);
    while let Some((node, outside)) = unvisited.pop() {
        let depth = outside + usize::from(matches!(node.kind(), Kind::Choice | Kind::Sequence | Kind::Repeat));
        deepest = deepest.max(depth);
        unvisited.extend(builder.children(node).map(|child| (child, depth)));
    }
    deepest
}

fn lower(node: Slot, text: &str, builder: &Builder, lowered: &mut Vec<Subpattern>) {
    let (range, written) = (node.range(), &text[node.range()]);
    let is_negated = builder.children(node).any(|child| child.kind() == Kind::Operator);
    let mut members = Vec::new();
    builder.children(node).for_each(|child| lower(child, text, builder, &mut members));
    let class = |test: fn(&u8) -> bool| Form::Class(Characters::ascii_where(test));
    let form = match (node.kind(), written) {
        (Kind::Text, _) => {
            return lowered.extend(written.char_indices().map(|(index, character)| {
                let start = range.start + index;
                Subpattern::new(Form::Character(character), start..start + character.len_utf8())
            }));
        }
        (Kind::Negation, _) => {
            return lowered.extend(members.pop().map(|exit| Subpattern { is_exit: true, range, ..exit }));
        }
        (Kind::Escape, _) => Form::Character(written.chars().next_back().unwrap_or_default()),
        (Kind::Class, "%a") => class(u8::is_ascii_alphabetic),
        (Kind::Class, "%l") => class(u8::is_ascii_lowercase),
        (Kind::Class, "%u") => class(u8::is_ascii_uppercase),
        (Kind::Class, "%d") => class(u8::is_ascii_digit),
        (Kind::Class, "%w") => class(u8::is_ascii_alphanumeric),
        (Kind::Class, "%t") => Form::Character('\t'),
        (Kind::Class, _) => Form::Class(Characters::ALL),
        (Kind::Anchor, "^") => Form::LineStart,
        (Kind::Anchor, "$") => Form::LineEnd,
        (Kind::Anchor, _) => Form::Boundary,
        (Kind::Choice, _) => Form::Group { is_negated, members },
        (Kind::Sequence, _) => Form::Sequence { is_negated, members },
        (Kind::Repeat, _) => Form::Repeat(members),
        _ => return,
    };
    lowered.push(Subpattern::new(form, range));
}

impl Subpattern {
    fn new(form: Form, range: Range<usize>) -> Self {
        let any_first = |members: &[Self]| members.iter().fold(Characters::default(), |set, member| set | member.first);
        let (width, first, may_be_empty) = match &form {
            Form::Character(character) => (Some(1), Characters::around(*character), false),
            Form::Class(characters) => (Some(1), *characters, false),
            Form::LineStart | Form::LineEnd | Form::Boundary => (Some(0), Characters::default(), true),
            Form::Group { is_negated, members } => {
                let width = members[0].width.filter(|_| members.iter().all(|member| member.width == members[0].width));
                match is_negated {
                    true => (width, !surely_taken(members), width == Some(0)),
                    false => (width, any_first(members), members.iter().any(|member| member.may_be_empty)),
                }
            }
            Form::Sequence { is_negated, members } => {
                let (width, (first, may_be_empty)) = (members.iter().map(|member| member.width).sum(), start(members));
                if *is_negated { (width, Characters::ALL, width == Some(0)) } else { (width, first, may_be_empty) }
            }
            Form::Repeat(members) => {
                // Beyond a `$` lies the next line, so a repeat can end there without having taken anything.
                let ends_empty = |member: &Self| member.may_be_empty;
                let has_exit = members.iter().any(|member| member.is_exit);
                (None, any_first(members), !has_exit || members.iter().any(ends_empty))
            }
        };
        Self { form, range, is_exit: false, width, first, may_be_empty }
    }

    /// The same for text in which every letter is [`folded`].
    pub(super) fn for_folded_text(self) -> Self {
        let all = |members: Vec<Self>| members.into_iter().map(Self::for_folded_text).collect();
        let form = match self.form {
            Form::Character(character) => Form::Character(folded(character)),
            Form::Class(set) if set.holds(b'A') => Form::Class(set | Characters::ascii_where(u8::is_ascii_lowercase)),
            Form::Group { is_negated, members } => Form::Group { is_negated, members: all(members) },
            Form::Sequence { is_negated, members } => Form::Sequence { is_negated, members: all(members) },
            Form::Repeat(members) => Form::Repeat(all(members)),
            form => form,
        };
        Self { is_exit: self.is_exit, ..Self::new(form, self.range) }
    }

    /// The set that it is the same as, if it takes one character and looks at no other.
    pub(super) fn as_set(&self) -> Option<Characters> {
        match &self.form {
            Form::Character(character) if character.is_ascii() => Some(self.first),
            Form::Class(characters) => Some(*characters),
            Form::Group { is_negated, members } => {
                let set = members.iter().try_fold(Characters::default(), |set, member| Some(set | member.as_set()?))?;
                Some(if *is_negated { !set } else { set })
            }
            _ => None,
        }
    }
}

/// The letter in lower case, unless that takes other bytes, which would move the offsets of a line.
pub(super) fn folded(character: char) -> char {
    let mut lower = character.to_lowercase();
    match (lower.next(), lower.next()) {
        (Some(lower), None) if lower.len_utf8() == character.len_utf8() => lower,
        _ => character,
    }
}

/// The characters on which one of `members` is sure to match.
pub(super) fn surely_taken(members: &[Subpattern]) -> Characters {
    members.iter().filter_map(Subpattern::as_set).fold(Characters::default(), |all, set| all | set)
}

/// What a match of `members` in order can start with, and whether it may take nothing.
pub(super) fn start(members: &[Subpattern]) -> (Characters, bool) {
    let mut first = Characters::default();
    for member in members {
        first = first | member.first;
        if !member.may_be_empty {
            return (first, false);
        }
    }
    (first, true)
}
