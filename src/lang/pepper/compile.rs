//! Compiles subpatterns into the steps of the matcher.
//!
//! Each subpattern is compiled after what follows it, so both of its ways out are known. One that fails leaves the
//! position where it found it.

use super::characters::Characters;
use super::machine::{FAIL, MATCH, Program, Step, Target};
use super::subpattern::{Form, Subpattern};

/// A program in two versions, and the same branches in each.
#[derive(Debug)]
pub(super) struct Programs {
    pub(super) quick: Program,
    /// It remembers how each repeat ended from each position, so its time is linear in the line.
    pub(super) careful: Program,
}

impl Programs {
    pub(super) fn new<'b>(branches: impl Iterator<Item = &'b [Subpattern]> + Clone) -> Self {
        let compile = |is_careful| {
            let mut compiler = Compiler { program: Program::new(), is_careful, negations: 0, depth: 0 };
            for members in branches.clone() {
                let entry = compiler.in_order(members, MATCH, FAIL);
                compiler.program.entries.push(entry);
            }
            compiler.program
        };
        Self { quick: compile(false), careful: compile(true) }
    }
}

struct Compiler {
    program: Program,
    is_careful: bool,
    /// How many `[! ]` and `(! )` are open. Inside one, `$` only tests.
    negations: usize,
    /// How many saved positions are in use.
    depth: usize,
}

impl Compiler {
    fn add(&mut self, step: Step) -> Target {
        self.program.steps.push(step);
        (self.program.steps.len() - 1) as Target
    }

    /// Compiles `body` with a place to save the position in.
    fn saving(&mut self, body: impl FnOnce(&mut Self, usize) -> Target) -> Target {
        let slot = self.depth;
        self.depth += 1;
        self.program.slots = self.program.slots.max(self.depth);
        let next = body(self, slot);
        self.depth -= 1;
        self.add(Step::Save { slot, next })
    }

    fn back_to(&mut self, slot: usize, next: Target) -> Target {
        if next == FAIL { FAIL } else { self.add(Step::Restore { slot, next }) }
    }

    /// On failure, the position is left wherever that happened.
    fn in_order(&mut self, members: &[Subpattern], ok: Target, fail: Target) -> Target {
        let is_character = |member: &Subpattern| matches!(member.form, Form::Character(_));
        members.chunk_by(|a, b| is_character(a) && is_character(b)).rev().fold(ok, |ok, run| match run {
            [only] => self.subpattern(only, ok, fail),
            run => self.literal(run, ok, fail),
        })
    }

    fn literal(&mut self, run: &[Subpattern], ok: Target, fail: Target) -> Target {
        let characters = run.iter().filter_map(|member| match member.form {
            Form::Character(character) => Some(character),
            _ => None,
        });
        self.add(Step::Literal { bytes: characters.collect::<String>().into_bytes().into(), ok, fail })
    }

    fn subpattern(&mut self, subpattern: &Subpattern, ok: Target, fail: Target) -> Target {
        if let Some(set) = subpattern.as_set() {
            return self.add(Step::One { set: set.table(), ok, fail });
        }
        match &subpattern.form {
            Form::Character(_) | Form::Class(_) => self.literal(std::slice::from_ref(subpattern), ok, fail),
            Form::LineStart => self.add(Step::LineStart { ok, fail }),
            Form::Boundary => self.add(Step::Boundary { ok, fail }),
            Form::LineEnd => {
                // It is listed in the same order in both versions, so that a line's state fits either.
                let suspension = (self.negations == 0 && !self.ends_pattern(ok)).then(|| {
                    self.program.resumptions.push(ok);
                    self.program.resumptions.len() as u32 - 1
                });
                self.add(Step::LineEnd { suspension, ok, fail })
            }
            Form::Group { is_negated: false, members } => self.any_of(members, ok, fail),
            Form::Sequence { is_negated: false, members } => {
                if members.iter().all(|member| matches!(member.form, Form::Character(_))) {
                    return self.in_order(members, ok, fail);
                }
                self.saving(|this, slot| {
                    let fail = this.back_to(slot, fail);
                    this.in_order(members, ok, fail)
                })
            }
            Form::Group { members, .. } | Form::Sequence { members, .. } => self.saving(|this, slot| {
                let skip = this.add(Step::Skip { count: subpattern.width.unwrap_or(0), ok, fail });
                let (matched, differs) = (this.back_to(slot, fail), this.back_to(slot, skip));
                this.negations += 1;
                let entry = match subpattern.form {
                    Form::Group { .. } => this.any_of(members, matched, differs),
                    _ => this.in_order(members, matched, differs),
                };
                this.negations -= 1;
                entry
            }),
            Form::Repeat(members) if members.iter().any(|member| member.is_exit) => self.saving(|this, slot| {
                let fail = this.back_to(slot, fail);
                this.repeat(members, ok, Some(fail))
            }),
            Form::Repeat(members) => self.repeat(members, ok, None),
        }
    }

    fn ends_pattern(&self, mut next: Target) -> bool {
        while let Step::Leave { next: after, .. } = self.program.steps[next as usize] {
            next = after;
        }
        next == MATCH
    }

    fn any_of(&mut self, members: &[Subpattern], ok: Target, fail: Target) -> Target {
        members.iter().rev().fold(fail, |fail, member| self.subpattern(member, ok, fail))
    }

    /// `fail` is where to go when no exit pattern matches, if there is one.
    fn repeat(&mut self, members: &[Subpattern], ok: Target, fail: Option<Target>) -> Target {
        let (plain, is_all_plain) = plain_characters(members);
        if is_all_plain && !self.is_careful {
            return self.add(Step::Many { set: plain.table(), next: ok });
        }
        let repeat = self.program.repeats;
        self.program.repeats += usize::from(self.is_careful);
        let mut leave = |next, has_matched| match self.is_careful {
            true => self.add(Step::Leave { repeat, has_matched, next }),
            false => next,
        };
        let exit = leave(ok, true);
        let stuck = fail.map_or(exit, |fail| leave(fail, false));

        let round = self.add(Step::Fail);
        let choices = |this: &mut Self, again: Target| {
            let choice =
                |fail, member: &Subpattern| this.subpattern(member, if member.is_exit { exit } else { again }, fail);
            members.iter().rev().fold(stuck, choice)
        };
        let next = match members.iter().any(|member| member.may_be_empty && !member.is_exit) {
            true => self.saving(|this, slot| {
                let again = this.add(Step::Progress { slot, ok: round, fail: stuck });
                choices(this, again)
            }),
            false => choices(self, round),
        };
        self.program.steps[round as usize] = match self.is_careful {
            true => Step::Round { repeat, ok: exit, fail: stuck, next },
            false => Step::Many { set: plain.table(), next },
        };
        round
    }
}

/// The characters on which a repeat just goes round again, and whether it looks at no others.
fn plain_characters(members: &[Subpattern]) -> (Characters, bool) {
    let (mut plain, mut claimed, mut is_all_plain) = (Characters::default(), Characters::default(), true);
    for member in members {
        match member.as_set().filter(|_| !member.is_exit) {
            Some(set) => plain = plain | !(!set | claimed),
            None => {
                // An anchor other than `$` can match before any character.
                let matches_anywhere = member.may_be_empty && !matches!(member.form, Form::LineEnd);
                claimed = claimed | if matches_anywhere { Characters::ALL } else { member.first };
                is_all_plain = false;
            }
        }
    }
    (plain, is_all_plain)
}
