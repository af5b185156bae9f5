//! Strings that the shell runs or expands later. Each is parsed, and read as a script of its own.

use super::{Reader, read_within};
use crate::analysis::Script;
use crate::analysis::sh::Call;
use crate::analysis::symbols::code::DEEPEST;
use crate::analysis::symbols::words::{HOLE, Value};
use crate::analysis::symbols::{Namespace, Occurrence};
use crate::syntax::Node;

impl<'t> Reader<'_, 't> {
    pub(super) fn add_evaluated(&mut self, eval: Call<'t>) {
        let code = Value::joined(eval.arguments().skip_while(|word| word.text() == "--"));
        self.add_code(&code, eval.node);
        if code.literal().is_none() {
            self.symbols.add_unknown(None, eval.node.range().start);
        }
    }

    /// Adds the names in a text that is expanded as a here-document is, such as a prompt.
    pub(super) fn add_expanded(&mut self, text: &Value, place: Node<'t>) {
        self.add_code(&text.between("<<END_OF_TEXT\n", "\nEND_OF_TEXT\n"), place);
    }

    /// Adds the names in `code`, which runs with the variables that `place` sees.
    pub(super) fn add_code(&mut self, code: &Value, place: Node<'t>) {
        self.add_spliced_names(code);
        let language = self.facts.script.language;
        let parse = (self.depth < DEEPEST).then(|| crate::lang::parse(language, &code.text));
        let Some(parse) = parse.filter(|parse| !parse.has_errors()) else {
            return self.symbols.add_unknown(None, place.range().start);
        };
        let mut inner = read_within(Script::alone(parse.tree.root(), language), self.depth + 1);
        inner.occurrences.retain(|found| !touches_a_hole(found, &code.text));
        let first = self.symbols.occurrences.len();
        self.symbols.absorb(inner, |range| code.origin(range));
        self.scope_from(first, place);
    }

    /// In `eval "count_$kind=1"`, an expansion is a part of a name.
    fn add_spliced_names(&mut self, code: &Value) {
        let is_outside = |character| !Namespace::Variable.admits(character);
        let mut after_hole = 0;
        for (hole, _) in code.text.match_indices(HOLE) {
            let start = code.text[after_hole..hole].rsplit(is_outside).next().unwrap_or_default();
            after_hole = hole + HOLE.len();
            let end = code.text[after_hole..].split(is_outside).next().unwrap_or_default();
            if !start.is_empty() || !end.is_empty() {
                self.symbols.add_computed(
                    Some(Namespace::Variable),
                    code.origin(&(hole..after_hole)).start,
                    start,
                    end,
                );
            }
        }
    }
}

fn touches_a_hole(found: &Occurrence, code: &str) -> bool {
    code[found.range.end..].starts_with(HOLE) || code[..found.range.start].ends_with(HOLE)
}
