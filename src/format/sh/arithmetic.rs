//! The blanks in `$(( ))`.

use super::Layout;
use crate::syntax::{Kind, Node};

pub(in crate::format) struct ArithmeticToken<'t> {
    pub(in crate::format) text: &'t str,
    /// An expansion or escape, which counts as an operand.
    pub(in crate::format) node: Option<Node<'t>>,
    pub(in crate::format) is_operator: bool,
    pub(in crate::format) follows_blank: bool,
}

pub(in crate::format) fn arithmetic_tokens(arithmetic: Node<'_>) -> Vec<ArithmeticToken<'_>> {
    let (mut tokens, mut open, mut end) = (Vec::new(), vec![arithmetic.stored_children()], 0);
    while let Some(parts) = open.last_mut() {
        match parts.next() {
            None => _ = open.pop(),
            Some(part) if matches!(part.kind(), Kind::Expression | Kind::Index) => open.push(part.stored_children()),
            Some(part) if part.kind() == Kind::Blank && !part.text().contains('\\') => {}
            Some(part) => {
                let (text, node) = (part.text(), Some(part).filter(|part| part.kind() == Kind::Word));
                let (is_operator, follows_blank) = (part.kind() == Kind::Operator, part.range().start > end);
                tokens.push(ArithmeticToken { text, node, is_operator, follows_blank });
                end = part.range().end;
            }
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
