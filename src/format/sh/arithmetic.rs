//! The blanks in `$(( ))`.

use super::Layout;
use crate::glue::{Session, pairs};
use crate::lang::grammars::yash::{YASH, rule};
use crate::syntax::{Kind, Node};

pub(in crate::format) struct ArithmeticToken<'t> {
    pub(in crate::format) text: &'t str,
    /// An expansion or escape, which counts as an operand.
    pub(in crate::format) node: Option<Node<'t>>,
    pub(in crate::format) is_operator: bool,
    pub(in crate::format) follows_blank: bool,
}

pub(in crate::format) fn arithmetic_tokens(arithmetic: Node<'_>) -> Vec<ArithmeticToken<'_>> {
    let (mut tokens, mut end, session) = (Vec::new(), 0, &mut Session::new(0));
    for part in arithmetic.stored_children() {
        let (text, start) = (part.text(), part.range().start);
        if part.kind() != Kind::Text {
            tokens.push(ArithmeticToken { text, node: Some(part), is_operator: false, follows_blank: start > end });
            end = part.range().end;
            continue;
        }
        for (rule, range) in pairs(&YASH, rule::ARITHMETIC_TOKENS, text, session) {
            let (is_operator, follows_blank) = (rule == rule::ARITHMETIC_OPERATOR, start + range.start > end);
            end = start + range.end;
            tokens.push(ArithmeticToken { text: &text[range], node: None, is_operator, follows_blank });
        }
    }
    tokens
}

impl<'t> Layout<'t> {
    /// A binary operator gets a blank on each side, and a unary one none.
    pub(super) fn arithmetic(&mut self, node: Node<'t>) {
        let tokens = arithmetic_tokens(node);
        // Between two operands, one must expand to an operator, or to half of one.
        if tokens.windows(2).any(|pair| !pair[0].is_operator && !pair[1].is_operator && pair[1].follows_blank) {
            return self.page.copy(node);
        }
        self.page.attach("$((");
        let (mut follows_operand, mut wants_space, mut previous) = (false, false, "");
        for token in tokens {
            let is_binary = token.is_operator && follows_operand && !matches!(token.text, "(" | ")" | "++" | "--");
            // Without the blank, two signs would become one.
            let would_merge =
                !follows_operand && token.is_operator && token.text != "(" && previous.ends_with(['+', '-', '!']);
            if wants_space || is_binary && token.text != "," || token.follows_blank && would_merge {
                self.page.attach(" ");
            }
            match token.node {
                Some(expansion) => self.part(expansion),
                None => self.page.attach(token.text),
            }
            follows_operand =
                !token.is_operator || token.text == ")" || follows_operand && matches!(token.text, "++" | "--");
            (wants_space, previous) = (is_binary, token.text);
        }
        self.page.attach("))");
    }
}
