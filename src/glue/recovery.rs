//! Goes on after a syntax error, so that one mistake gives one error and the next mistake another.
//!
//! The tables say which missing tokens would make the unexpected one fit. In order, the parser imagines one missing
//! word or separator, then the ends of the open constructs, then the start of a new one. If nothing fits, it gives up
//! on the command. No grammar needs rules for any of this.

use std::ops::Range;

use super::automaton::{Next, START};
use super::driver::AnyDriver;
use super::lookahead::{Insertion, Probe, Stack};
use super::{Terminal, TerminalId, Token};
use crate::syntax::{Code, Diagnostic, Kind};

/// Until what the errors that follow from the last one go unreported.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Quiet {
    #[default]
    Not,
    UntilSeparator,
    UntilLineEnd,
}

#[derive(Default)]
pub(super) struct Recovery {
    quiet: Quiet,
    /// While a command is being given up: the mark from which its nodes wait.
    skipping: Option<usize>,
    /// The offsets of mistakes that may have been meant as a closer. Each excuses one construct that stays open.
    spare_closers: Vec<usize>,
    /// How many closers may yet turn up whose opener was lost in a mistake.
    spare_openers: usize,
}

impl Recovery {
    #[inline]
    pub(super) fn is_skipping(&self) -> bool {
        self.skipping.is_some()
    }

    #[inline]
    pub(super) fn is_quiet(&self) -> bool {
        self.quiet != Quiet::Not
    }

    #[inline]
    pub(super) fn took(&mut self, terminal: Terminal) {
        if self.is_quiet() && (is_restart(terminal) || self.quiet == Quiet::UntilSeparator && is_separator(terminal)) {
            self.quiet = Quiet::Not;
        }
    }
}

const LINE_END: Terminal = Terminal::Operator("\n");

/// After these, what went before no longer matters.
fn is_restart(terminal: Terminal) -> bool {
    terminal == LINE_END || terminal == Terminal::Operator(",")
}

pub(super) fn is_separator(terminal: Terminal) -> bool {
    is_restart(terminal) || terminal == Terminal::Operator(";")
}

/// One open construct on the way from the innermost to the outermost.
pub(super) struct Closing {
    insertion: Insertion,
    /// The index of its first symbol.
    first_symbol: usize,
}

impl AnyDriver<'_, '_> {
    #[cold]
    pub(super) fn recover(&mut self, token: &Token) {
        if self.recovery.is_skipping() {
            return self.skip(token);
        }
        // A keyword that does not fit was still meant as a keyword.
        let is_keyword = |reading: &TerminalId| matches!(self.grammar.terminal(*reading), Terminal::Reserved(_));
        let keyword = token.readings.iter().find(is_keyword).map(|keyword| Token::new(keyword, token.range.clone()));
        let (token, is_reserved) = (keyword.as_ref().unwrap_or(token), keyword.is_some());
        let readings: Vec<Next> = token.readings.iter().map(Some).collect();
        let start = [START];
        let is_word =
            token.readings.iter().any(|reading| matches!(self.grammar.terminal(reading), Terminal::Class(..)));
        let begins_command = token.reading(&Stack::new(&self.grammar.commands.automaton, &start)).is_some()
            && !token.readings.iter().any(|reading| is_separator(self.grammar.terminal(reading)));
        let is_content = begins_command || is_word && !token.range.is_empty();

        let (closings, reaches) = self.closings(&readings);
        let inserted = closings.iter().flat_map(|closing| &closing.insertion).count();
        if let Some(operand) = self.missing_operand(&readings).filter(|_| !is_content) {
            let error = self.expected(operand[0], Some(token));
            self.report_and_insert(error, &operand);
        } else if reaches && (!is_content || inserted == 1) {
            self.close(&closings, Some(token));
            self.recovery.spare_openers += usize::from(is_reserved && !is_content);
        } else {
            let error = self.unexpected(token, &closings);
            let Some(opening) = (!is_content).then(|| self.missing_opener(&readings)).flatten() else {
                self.report_and_insert(error, &[]);
                return if is_content { self.give_up_command(token) } else { self.drop_token(token) };
            };
            if self.recovery.spare_openers > 0 && !self.recovery.is_quiet() {
                self.recovery.spare_openers -= 1;
                self.recovery.quiet = Quiet::UntilSeparator;
            }
            self.report_and_insert(error, &opening);
            self.recovery.spare_closers.push(token.range.start);
        }
        match token.reading(&self.stack()) {
            Some(terminal) => self.take(terminal),
            None => self.drop_token(token),
        }
    }

    /// Closes whatever is open at the end of the input, and tells whether the parser can then finish.
    pub(super) fn finish_recovery(&mut self) -> bool {
        if self.source.scanner().builder().has_refused() {
            return false;
        }
        if let Some(mark) = self.recovery.skipping.take() {
            let end = self.source.scanner().builder().mark();
            self.wrap_error(mark..end);
        }
        if self.stack().takes(None) {
            return true;
        }
        let (closings, reaches) = self.closings(&[None]);
        if reaches {
            self.close(&closings, None);
        } else {
            let error = Diagnostic::new(Code::Unclosed, self.next.clone(), "the input ends too early");
            self.report_and_insert(error, &[]);
        }
        self.source.scanner().end_is_swallowed = true;
        self.stack().takes(None)
    }

    /// One word or the like that would make one of `readings` fit.
    fn missing_operand(&mut self, readings: &[Next]) -> Option<Insertion> {
        let budget = &mut self.source.scanner().session.repair_budget;
        Probe::new(&self.grammar.commands.automaton, &self.frames).way_to(readings, budget, |before, terminal| {
            before.is_empty() && matches!(self.grammar.terminal(terminal), Terminal::Class(..))
        })
    }

    /// The start of a construct, from its keyword on, that would make one of `readings` fit.
    fn missing_opener(&mut self, readings: &[Next]) -> Option<Insertion> {
        let start = [START];
        let is_keyword = |terminal: TerminalId| matches!(self.grammar.terminal(terminal), Terminal::Reserved(_));
        let begins_command =
            |terminal: TerminalId| Stack::new(&self.grammar.commands.automaton, &start).takes(Some(terminal));
        let may_follow = |before: &[TerminalId], terminal: TerminalId| match before.iter().copied().any(is_keyword) {
            true => !begins_command(terminal),
            false => {
                is_keyword(terminal) && begins_command(terminal)
                    || before.is_empty() && is_separator(self.grammar.terminal(terminal))
            }
        };
        let budget = &mut self.source.scanner().session.repair_budget;
        let opening = Probe::new(&self.grammar.commands.automaton, &self.frames).way_to(readings, budget, may_follow);
        opening.filter(|opening| opening.iter().copied().any(is_keyword))
    }

    /// Finishes one construct after another until one of `readings` fits, and tells whether it came to that.
    fn closings(&mut self, readings: &[Next]) -> (Vec<Closing>, bool) {
        let budget = &mut self.source.scanner().session.repair_budget;
        let (mut probe, mut closings) = (Probe::new(&self.grammar.commands.automaton, &self.frames), Vec::new());
        while let Some(completion) = probe.completion(budget) {
            let fits = completion
                .insertion
                .iter()
                .position(|&terminal| probe.feed(Some(terminal)) && readings.iter().any(|&next| probe.takes(next)));
            let insertion = completion.insertion[..fits.map_or(completion.insertion.len(), |last| last + 1)].into();
            if !completion.insertion.is_empty() {
                closings.push(Closing { insertion, first_symbol: completion.after.height() - 2 });
            }
            if fits.is_some() {
                return (closings, true);
            }
            probe = completion.after;
        }
        (closings, false)
    }

    /// The keyword or bracket that a construct starts with. It is empty if the parser imagined it.
    pub(super) fn opener(&mut self, closing: &Closing) -> Option<Range<usize>> {
        let (marks, _) = self.extent(self.symbol(closing.first_symbol)?);
        let first = self.source.scanner().builder().since(marks.start).next()?;
        matches!(first.kind(), Kind::Keyword | Kind::Operator | Kind::Missing).then(|| first.range())
    }

    /// The token that says most about what a construct lacks.
    pub(super) fn headline(&self, closing: &Closing) -> TerminalId {
        let telling = closing.insertion.iter().find(|&&terminal| !is_separator(self.grammar.terminal(terminal)));
        *telling.unwrap_or(&closing.insertion[0])
    }

    fn close(&mut self, closings: &[Closing], found: Option<&Token>) {
        let mut is_first = true;
        for closing in closings {
            let headline = self.headline(closing);
            let mut error = self.expected(headline, found);
            let opener =
                self.opener(closing).filter(|_| !matches!(self.grammar.terminal(headline), Terminal::Class(..)));
            let is_reportable = match opener {
                Some(opener)
                    if opener.is_empty()
                        || self.recovery.spare_closers.last().is_some_and(|&spare| opener.start < spare) =>
                {
                    self.recovery.spare_closers.pop();
                    false
                }
                Some(opener) => {
                    error = self.label_opener(error, opener, headline);
                    is_first && !self.recovery.is_quiet() || found.is_none()
                }
                None => is_first && !self.recovery.is_quiet(),
            };
            if is_reportable && !self.source.scanner().end_is_swallowed {
                self.report(error);
            }
            is_first &= !is_reportable;
        }
        self.recovery.quiet = self.recovery.quiet.max(Quiet::UntilSeparator);
        closings.iter().flat_map(|closing| &closing.insertion).for_each(|&terminal| self.insert(terminal));
    }

    fn report(&mut self, mut error: Diagnostic) {
        if self.source.scanner().text.slice(self.next.clone()).contains('\n') && self.next.len() > 2 {
            error = error.label(self.next.end..self.next.end, "it ends here");
        }
        self.source.explain(&mut error, self.previous.clone(), self.next.clone());
        self.source.scanner().builder().report(error);
    }

    fn report_and_insert(&mut self, error: Diagnostic, insertion: &[TerminalId]) {
        if !self.recovery.is_quiet() && !self.source.scanner().end_is_swallowed {
            self.report(error);
        }
        self.recovery.quiet = self.recovery.quiet.max(Quiet::UntilSeparator);
        insertion.iter().for_each(|&terminal| self.insert(terminal));
    }

    fn drop_token(&mut self, token: &Token) {
        let end = self.source.scanner().builder().mark();
        self.wrap_error(end - 1..end);
        if token.readings.iter().any(|reading| self.grammar.terminal(reading) == LINE_END) {
            self.recovery.took(LINE_END);
        }
    }

    /// Goes back to where a line may end, and skips to the next separator.
    fn give_up_command(&mut self, token: &Token) {
        let restarts = ["\n", ",", ";"].map(|text| self.grammar.spelled(text));
        let mut mark = self.source.scanner().builder().mark() - 1;
        while !restarts.iter().any(|&next| next.is_some() && self.stack().takes(next)) && self.frames.len() > 1 {
            mark = self.frames.pop().map_or(mark, |frame| frame.mark as usize);
            self.top = mark;
            self.recovery.spare_openers +=
                usize::from(self.source.scanner().builder().get(mark).kind() == Kind::Keyword);
        }
        (self.recovery.skipping, self.recovery.quiet) = (Some(mark), Quiet::UntilLineEnd);
        self.skip(token);
    }

    fn skip(&mut self, token: &Token) {
        let terminals = || token.readings.iter().map(|reading| self.grammar.terminal(reading));
        let resumes = terminals().any(is_separator);
        match (token.reading(&self.stack()), self.recovery.skipping) {
            (Some(terminal), Some(mark)) if resumes => {
                let end = self.source.scanner().builder().mark() - 1;
                self.wrap_error(mark..end);
                self.recovery.skipping = None;
                self.take(terminal);
            }
            _ => {
                // It may have been the opener or the closer of anything.
                let is_structural = terminals().any(|terminal| {
                    matches!(terminal, Terminal::Reserved(_) | Terminal::Operator("(" | ")" | "{" | "}"))
                });
                if is_structural {
                    self.recovery.spare_closers.push(token.range.start);
                }
                self.recovery.spare_openers += usize::from(
                    terminals().any(|terminal| matches!(terminal, Terminal::Reserved(_) | Terminal::Operator("{"))),
                );
            }
        }
    }

    fn wrap_error(&mut self, marks: Range<usize>) {
        let builder = self.source.scanner().builder();
        if !marks.is_empty() {
            let range = builder.get(marks.start).range().start..builder.get(marks.end - 1).range().end;
            builder.wrap_between(Kind::Error, marks, range);
        }
    }
}
