//! Moves the syntax errors of a shell script to the slips that caused them.
//!
//! A shell notices a lost `fi` or quote many lines later, often at the end of the file. Once a script is known to be
//! invalid, this guesses at the slip from the indentation and from common mistakes. A guess counts only if the
//! script parses better once it is mended.

mod blocks;
mod outline;
mod quotes;
mod words;

use std::ops::Range;

use self::outline::Outline;
use crate::glue::REPAIR_BUDGET;
use crate::lang::{Language, Options, parse_on_budget};
use crate::syntax::{Code, Diagnostic, Parse};

/// The most slips that are mended in one script. Later errors stay where the parser has put them.
const MOST_SLIPS: usize = 8;

/// The search ends after this many parses, or once they have read this many bytes.
const MOST_ATTEMPTS: usize = 80;
const MOST_BYTES: usize = 8 << 20;

/// A text with more errors than this is slow to parse, and no few slips would explain them.
const MOST_FAULTS: usize = 1000;

/// A finding, and the edit that shows whether it is true.
#[derive(Clone)]
struct Guess {
    finding: Diagnostic,
    place: Range<usize>,
    replacement: String,
}

impl Guess {
    fn new(finding: Diagnostic, place: Range<usize>, replacement: impl Into<String>) -> Self {
        Self { finding, place, replacement: replacement.into() }
    }

    /// A guess whose edit is good enough to offer to the user.
    fn with_fix(finding: Diagnostic, place: Range<usize>, replacement: &str) -> Self {
        Self::new(finding.unsafe_fix(place.clone(), replacement), place, replacement)
    }

    /// Where an offset of the mended text was before the edit.
    fn origin(&self, offset: usize) -> usize {
        match offset.checked_sub(self.place.start + self.replacement.len()) {
            Some(beyond) => self.place.end + beyond,
            None => offset.min(self.place.start),
        }
    }
}

struct Search<'o> {
    language: Language,
    options: &'o Options,
    attempts_left: usize,
    /// What all the attempts together may still spend on getting over errors.
    steps_left: usize,
}

pub(super) fn point_at_slips(parse: &mut Parse, language: Language, options: &Options) {
    if faults(parse).next().is_some() {
        let affordable = MOST_ATTEMPTS.min(MOST_BYTES / parse.tree.text().len().max(1));
        let attempts_left = if faults(parse).count() > MOST_FAULTS { 0 } else { affordable };
        parse.diagnostics =
            Search { language, options, attempts_left, steps_left: REPAIR_BUDGET }.findings(parse, MOST_SLIPS);
        parse.order_diagnostics();
    }
}

/// The errors that a slip can cause.
fn faults(parse: &Parse) -> impl Iterator<Item = &Diagnostic> {
    parse.diagnostics.iter().filter(|found| is_fault(found))
}

fn is_fault(found: &Diagnostic) -> bool {
    found.is_error() && matches!(found.code, Code::UnexpectedToken | Code::MissingToken | Code::Unclosed)
}

impl Search<'_> {
    fn findings(&mut self, parse: &Parse, slips_left: usize) -> Vec<Diagnostic> {
        let Some(first) = faults(parse).next() else { return parse.diagnostics.clone() };
        if slips_left == 0 || self.attempts_left == 0 {
            return unproven(parse, first, None);
        }
        let outline = Outline::new(parse, &first.range);
        let Some((guess, mended)) = self.best_guess(parse, first, &outline) else {
            return unproven(parse, first, Some(&outline));
        };
        let mut findings = self.findings(&mended, slips_left - 1);
        for range in findings.iter_mut().flat_map(Diagnostic::ranges_mut) {
            *range = guess.origin(range.start)..guess.origin(range.end);
        }
        findings.push(noticed_at(guess.finding, first));
        findings
    }

    /// The first guess that mends the whole script, or else the one that gets the parser furthest.
    fn best_guess(&mut self, parse: &Parse, first: &Diagnostic, outline: &Outline<'_>) -> Option<(Guess, Parse)> {
        let guesses = [quotes::guesses(outline), words::guesses(outline, first), blocks::guesses(outline)];
        let (mut best, mut progress) = (None, (first.range.start, usize::MAX - faults(parse).count()));
        for guess in guesses.into_iter().flatten().take(self.attempts_left) {
            self.attempts_left -= 1;
            let mut text = parse.tree.text().to_owned();
            text.replace_range(guess.place.clone(), &guess.replacement);
            let mended = parse_on_budget(self.language, text, self.options, &mut self.steps_left);
            // A parse that ran out of steps has passed over errors, so it proves nothing.
            if self.steps_left == 0 {
                self.attempts_left = 0;
                break;
            }
            let Some(next) = faults(&mended).next() else { return Some((guess, mended)) };
            let reached = (guess.origin(next.range.start), usize::MAX - faults(&mended).count());
            // An edit that only swallows the rest of the script gets far too, but mends nothing.
            if reached.0 >= progress.0 && reached.1 > progress.1 {
                (best, progress) = (Some((guess, mended)), reached);
            }
        }
        best
    }
}

/// Keeps the place where the parser noticed the slip, as a label.
fn noticed_at(mut slip: Diagnostic, error: &Diagnostic) -> Diagnostic {
    if slip.range != error.range && slip.labels.iter().all(|label| label.range != error.range) {
        slip = slip.label(error.range.clone(), "the shell notices it only here");
    }
    slip
}

/// The findings when no guess holds. An error at the end of the text still moves to what is unfinished there.
fn unproven(parse: &Parse, first: &Diagnostic, outline: Option<&Outline<'_>>) -> Vec<Diagnostic> {
    if let Some(slip) = outline.and_then(quotes::certain_slip) {
        let earlier = parse.diagnostics.iter().filter(|found| !is_fault(found) && found.range.end <= slip.range.start);
        return earlier.cloned().chain([noticed_at(slip.clone(), first)]).collect();
    }
    let text = parse.tree.text();
    let moved = |found: &Diagnostic| {
        if !is_fault(found) || found.range.start < text.len() {
            return found.clone();
        }
        // The first label names the opener, and says what it lacks.
        match found.labels.split_first() {
            Some((opener, others)) => {
                let (range, message) = (opener.range.clone(), opener.message.clone());
                let at_opener = Diagnostic { range, message, labels: others.to_vec(), ..found.clone() };
                at_opener.label(found.range.clone(), found.message.clone())
            }
            None => {
                let range = outline.and_then(Outline::last_token).unwrap_or(found.range.clone());
                noticed_at(Diagnostic { range, ..found.clone() }, found)
            }
        }
    };
    parse.diagnostics.iter().map(moved).collect()
}
