//! Puts a syntax error into the user's words, from what recovery has found to be missing or open.

use std::ops::Range;

use super::driver::AnyDriver;
use super::recovery::Closing;
use super::{Terminal, TerminalId, Token};
use crate::syntax::{Code, Diagnostic, Kind, quote};

impl AnyDriver<'_, '_> {
    pub(super) fn label_opener(
        &mut self,
        mut error: Diagnostic,
        opener: Range<usize>,
        missing: TerminalId,
    ) -> Diagnostic {
        const NODES_SEARCHED: usize = 200;
        let first_mark = self.symbol(0).unwrap_or(self.top);
        let (scanner, lacking) = (self.source.scanner(), self.grammar.terminal(missing).describe());
        let label = format!("this {} has no {lacking}", quote(&scanner.text.slice(opener.clone())));
        error = Diagnostic { code: Code::Unclosed, ..error }.label(opener.clone(), label);
        let inside = scanner
            .session
            .builder
            .latest(first_mark)
            .take(NODES_SEARCHED)
            .take_while(|slot| slot.range().end > opener.start);
        let mut words = inside.filter(|slot| slot.kind() == Kind::Word).map(|word| word.range());
        match words
            .find(|word| word.len() < 20 && self.grammar.spelled(&scanner.text.slice(word.clone())) == Some(missing))
        {
            Some(word) => error
                .label(word, "this is an ordinary word here")
                .help(format!("put `;` or a line end before {lacking}")),
            None => error,
        }
    }

    pub(super) fn expected(&mut self, terminal: TerminalId, found: Option<&Token>) -> Diagnostic {
        let (mut expected, found) = (self.grammar.terminal(terminal).describe(), self.describe(found));
        if matches!(self.grammar.terminal(terminal), Terminal::Class(..)) && !self.previous.is_empty() {
            let previous = self.source.scanner().text.slice(self.previous.clone());
            if !previous.trim().is_empty() {
                expected += &format!(" after {}", quote(&previous));
            }
        }
        Diagnostic::new(Code::MissingToken, self.next.clone(), format!("expected {expected}, found {found}"))
    }

    pub(super) fn unexpected(&mut self, token: &Token, closings: &[Closing]) -> Diagnostic {
        let found = self.describe(Some(token));
        let error = Diagnostic::new(Code::UnexpectedToken, token.range.clone(), format!("unexpected {found}"));
        let Some(innermost) = closings.first() else { return error };
        let lacking = self.grammar.terminal(self.headline(innermost)).describe();
        let error = Diagnostic { message: format!("expected {lacking}, found {found}"), ..error };
        match self.opener(innermost).filter(|opener| !opener.is_empty()) {
            Some(opener) => {
                let label = format!("this {} is still open", quote(&self.source.scanner().text.slice(opener.clone())));
                error.label(opener, label)
            }
            None => error,
        }
    }

    /// What messages call a token.
    fn describe(&mut self, token: Option<&Token>) -> String {
        let Some(token) = token else { return "the end of the input".to_owned() };
        let text = self.source.scanner().text.slice(token.range.clone());
        match token.readings.iter().next() {
            Some(terminal) if text.trim().is_empty() => self.grammar.terminal(terminal).describe(),
            _ => quote(&text),
        }
    }
}
