//! The matcher: a loop over steps that each name the next. It does not recurse, and never tries a choice again.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::compile::Programs;

/// The index of a [`Step`].
pub(super) type Target = u32;

pub(super) const MATCH: Target = 0;
pub(super) const FAIL: Target = 1;

/// Whether a set holds the character that a byte is part of.
type Set = Box<[bool; 256]>;

#[derive(Debug)]
pub(super) enum Step {
    Match,
    Fail,
    Literal {
        bytes: Box<[u8]>,
        ok: Target,
        fail: Target,
    },
    One {
        set: Set,
        ok: Target,
        fail: Target,
    },
    Many {
        set: Set,
        next: Target,
    },
    Skip {
        count: usize,
        ok: Target,
        fail: Target,
    },
    LineStart {
        ok: Target,
        fail: Target,
    },
    /// With a suspension, the pattern goes on in the next line.
    LineEnd {
        suspension: Option<u32>,
        ok: Target,
        fail: Target,
    },
    Boundary {
        ok: Target,
        fail: Target,
    },
    Save {
        slot: usize,
        next: Target,
    },
    Restore {
        slot: usize,
        next: Target,
    },
    /// Fails if the position is still the saved one.
    Progress {
        slot: usize,
        ok: Target,
        fail: Target,
    },
    /// A repeat goes round. If it has been here before, it ends as it did then.
    Round {
        repeat: usize,
        ok: Target,
        fail: Target,
        next: Target,
    },
    /// A repeat ends, and notes that for every position where it went round.
    Leave {
        repeat: usize,
        has_matched: bool,
        next: Target,
    },
}

#[derive(Debug)]
pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    /// Where each branch starts.
    pub(super) entries: Vec<Target>,
    /// Where each suspension goes on.
    pub(super) resumptions: Vec<Target>,
    pub(super) slots: usize,
    pub(super) repeats: usize,
}

impl Program {
    pub(super) fn new() -> Self {
        Self {
            steps: vec![Step::Match, Step::Fail],
            entries: Vec::new(),
            resumptions: Vec::new(),
            slots: 0,
            repeats: 0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Match { end: usize },
    Fail,
    Suspended(u32),
}

/// Runs programs on one line.
pub(super) struct Machine<'m> {
    programs: &'m Programs,
    line: &'m [u8],
    /// Each is one more than a position, or 0 for one on an earlier line.
    saved: SmallVec<[usize; 8]>,
    /// How much more the quick program may do before the careful one takes over.
    allowance: usize,
    memory: Option<Memory>,
}

#[derive(Default)]
struct Memory {
    /// How a repeat ended from a position.
    outcomes: HashMap<(usize, usize), Outcome>,
    /// The rounds of the repeats that have not ended.
    open: Vec<(usize, usize)>,
}

/// Only one round in a stretch of this many bytes is remembered, as redoing so few costs less than the memory.
const REMEMBERED_EVERY: usize = 16;

impl<'m> Machine<'m> {
    #[inline]
    pub(super) fn new(programs: &'m Programs, line: &'m str) -> Self {
        let (saved, allowance) = (smallvec::smallvec![0; programs.careful.slots], 4096 + 64 * line.len());
        Self { programs, line: line.as_bytes(), saved, allowance, memory: None }
    }

    #[inline]
    pub(super) fn try_branch(&mut self, branch: usize, start: usize) -> Outcome {
        self.run_from(|program| program.entries.get(branch), start)
    }

    pub(super) fn resume(&mut self, suspension: u32) -> Outcome {
        self.run_from(|program| program.resumptions.get(suspension as usize), 0)
    }

    #[inline]
    fn run_from(&mut self, entry: impl Fn(&Program) -> Option<&Target>, start: usize) -> Outcome {
        let Programs { quick, careful } = self.programs;
        if self.memory.is_none() {
            if let Some(outcome) = self.run(quick, entry(quick).copied().unwrap_or(FAIL), start) {
                return outcome;
            }
            self.saved.fill(0);
            (self.memory, self.allowance) = (Some(Memory::default()), usize::MAX);
        }
        self.run(careful, entry(careful).copied().unwrap_or(FAIL), start).unwrap_or(Outcome::Fail)
    }

    /// There is no outcome if the allowance runs out.
    fn run(&mut self, program: &Program, mut target: Target, mut position: usize) -> Option<Outcome> {
        let line = self.line;
        loop {
            let branch = |holds: bool, ok: &Target, fail: &Target| if holds { *ok } else { *fail };
            target = match &program.steps[target as usize] {
                Step::Match => return Some(Outcome::Match { end: position }),
                Step::Fail => return Some(Outcome::Fail),
                Step::Literal { bytes, ok, fail } => {
                    let rest = &line[position..];
                    let holds = rest.len() >= bytes.len() && bytes.iter().zip(rest).all(|(a, b)| a == b);
                    position += if holds { bytes.len() } else { 0 };
                    branch(holds, ok, fail)
                }
                Step::One { set, ok, fail } => match line.get(position) {
                    Some(&byte) if set[usize::from(byte)] => {
                        position += character_length(byte);
                        *ok
                    }
                    _ => *fail,
                },
                Step::Many { set, next } => {
                    let length = line[position..].iter().take_while(|&&byte| set[usize::from(byte)]).count();
                    self.allowance = self.allowance.checked_sub(length + 1)?;
                    position += length;
                    *next
                }
                Step::Skip { count, ok, fail } => {
                    let end = (0..*count).try_fold(position, |at, _| Some(at + character_length(*line.get(at)?)));
                    position = end.unwrap_or(position);
                    branch(end.is_some(), ok, fail)
                }
                Step::LineStart { ok, fail } => branch(position == 0, ok, fail),
                Step::LineEnd { suspension: Some(suspension), .. } if position == line.len() => {
                    return Some(self.end_repeats(None, Outcome::Suspended(*suspension)));
                }
                Step::LineEnd { ok, fail, .. } => branch(position == line.len(), ok, fail),
                Step::Boundary { ok, fail } => {
                    let is_word =
                        |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
                    branch(!(is_word(line[..position].last()) && is_word(line.get(position))), ok, fail)
                }
                Step::Save { slot, next } => {
                    self.saved[*slot] = position + 1;
                    *next
                }
                Step::Restore { slot, next } => {
                    position = self.saved[*slot].saturating_sub(1);
                    *next
                }
                Step::Progress { slot, ok, fail } => branch(self.saved[*slot] != position + 1, ok, fail),
                Step::Round { repeat, ok, fail, next } => match self.recall(*repeat, position) {
                    None => *next,
                    Some(Outcome::Fail) => *fail,
                    Some(Outcome::Match { end }) => {
                        position = end;
                        *ok
                    }
                    Some(suspended) => return Some(self.end_repeats(None, suspended)),
                },
                Step::Leave { repeat, has_matched, next } => {
                    self.end_repeats(
                        Some(*repeat),
                        if *has_matched { Outcome::Match { end: position } } else { Outcome::Fail },
                    );
                    *next
                }
            };
        }
    }

    #[cold]
    fn recall(&mut self, repeat: usize, position: usize) -> Option<Outcome> {
        let memory = self.memory.as_mut()?;
        let known = memory.outcomes.get(&(repeat, position)).copied();
        let stretch = |(repeat, position): (usize, usize)| (repeat, position / REMEMBERED_EVERY);
        if known.is_none() && memory.open.last().is_none_or(|&last| stretch(last) != stretch((repeat, position))) {
            memory.open.push((repeat, position));
        }
        known
    }

    /// Notes `outcome` for the open rounds of one repeat, or of all.
    fn end_repeats(&mut self, only: Option<usize>, outcome: Outcome) -> Outcome {
        if let Some(memory) = &mut self.memory {
            while let Some(round) = memory.open.pop_if(|(repeat, _)| only.is_none_or(|only| only == *repeat)) {
                memory.outcomes.insert(round, outcome);
            }
        }
        outcome
    }
}

/// The length of the UTF-8 character that starts with `byte`.
#[inline]
pub(super) fn character_length(byte: u8) -> usize {
    (byte.leading_ones() as usize).max(1)
}

#[cfg(test)]
mod tests {
    use super::super::{Dialect, Pattern};
    use super::*;

    #[test]
    fn the_quick_and_the_careful_program_agree() {
        let pieces = [
            "a", "b", "é", ".", "$", "%b", "^", "!", "{", "}", "{", "}", "(", ")", "[", "]", "(!", "[!", "{a}", "(ab)",
        ];
        let (random, mut compared) = (&mut fastrand::Rng::with_seed(1), 0);
        for _ in 0..30_000 {
            let source: String = (0..random.usize(1..9)).filter_map(|_| random.choice(pieces)).collect();
            let Ok(pattern) = Pattern::new(&source, Dialect::Modern) else { continue };
            let line: String =
                (0..random.usize(..40)).filter_map(|_| random.choice(['a', 'a', 'b', 'é', ' '])).collect();
            let (mut quick, mut careful) =
                (Machine::new(&pattern.programs, &line), Machine::new(&pattern.programs, &line));
            (quick.allowance, careful.allowance) = (usize::MAX, 0);
            for (start, _) in line.char_indices() {
                assert_eq!(
                    quick.try_branch(0, start),
                    careful.try_branch(0, start),
                    "{source:?} at {start} of {line:?}"
                );
            }
            compared += usize::from(careful.memory.is_some());
        }
        assert!(compared > 500, "only {compared} patterns had a repeat");
    }
}
