//! Names that a script puts together, or passes around as text.

use super::{Obstacles, Part, may_be};
use crate::analysis::symbols::{Computed, Namespace, Occurrence};
use crate::lsp::file::File;

impl<'o> Obstacles<'o> {
    fn computed(&self) -> impl Iterator<Item = (&'o File, &'o Computed)> {
        let within =
            |(file, part): Part<'o>| file.symbols().computed_within(&part).iter().map(move |found| (file, found));
        self.parts_in_sight().into_iter().flat_map(within)
    }

    pub(super) fn computed_name(&self) -> Option<String> {
        let fits = |Computed { namespace, start, end, .. }: &Computed| {
            let rest = self.wanted.name.strip_prefix(&**start).filter(|rest| rest.ends_with(&**end));
            *namespace == Some(self.wanted.namespace) && start.len() + end.len() > 0 && rest.is_some()
        };
        let (file, computed) = self.computed().find(|(_, computed)| fits(computed))?;
        Some(format!("{} puts together a name that may be this one", self.place(file, computed.offset)))
    }

    /// A word such as the `tidy` of `retry tidy` is a use only if something runs what it is given.
    pub(super) fn name_as_data(&self) -> Option<String> {
        let namespace = self.wanted.namespace;
        let runs_data = self.computed().any(|(_, computed)| may_be(computed, namespace)) || self.calls_a_stranger();
        let runs_code =
            self.computed().any(|(_, computed)| computed.namespace.is_none()) || self.exported_at().is_some();
        let counts = |file: &File, offset| match namespace {
            Namespace::Function => {
                runs_code || runs_data && self.stands_alone(file, offset) || self.is_assigned(file, offset)
            }
            Namespace::Variable => {
                runs_data && self.stands_alone(file, offset) || runs_code && self.looks_like_code(file, offset)
            }
            _ => true,
        };
        self.parts_in_sight().into_iter().find_map(|(file, part)| {
            let mut loose = file.symbols().loose_mentions(&file.text, self.wanted);
            let offset = loose.find(|&offset| part.contains(&offset) && counts(file, offset))?;
            Some(format!("{} has it in text that may be taken for a name", self.place(file, offset)))
        })
    }

    fn around(&self, file: &'o File, offset: usize) -> (&'o str, &'o str) {
        (&file.text[..offset], &file.text[offset + self.wanted.name.len()..])
    }

    /// Whether the name is a whole word, or the first word of a value, and not a part of a sentence or a path.
    fn stands_alone(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        let quotes = ['"', '\''];
        let is_in_sentence =
            before.ends_with(quotes) && after.starts_with(' ') && !before.trim_end_matches(quotes).ends_with('=');
        !is_in_sentence && !before.ends_with(['/', '.']) && !after.starts_with(['/', '.'])
    }

    /// After `handler=tidy`, a script that is not known may run the variable.
    fn is_assigned(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        let variable = file.symbols().at(before.trim_end_matches(['"', '\'', '=']).len());
        variable.is_some_and(Occurrence::is_write)
            && before.ends_with(['"', '\'', '='])
            && !after.starts_with([' ', '/', '.'])
    }

    fn looks_like_code(&self, file: &'o File, offset: usize) -> bool {
        let (before, after) = self.around(file, offset);
        before.ends_with(['$', '{', '#', '!', '(']) || after.starts_with(['=', '+', '['])
    }
}
