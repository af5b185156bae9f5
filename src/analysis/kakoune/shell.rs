//! A block of shell code in a Kakoune script: the values of its words, and how it uses its variables.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::outline::Place;
use super::quoting::{Quoting, push_escape};
use super::template::Template;
use crate::syntax::{Kind, Node, view};

/// A variable that is longer than this is taken for unknown, so that doubling it again and again does no harm.
const LONGEST_VALUE: usize = 4096;

/// These print a path that is made from their operand.
const PATH_FILTERS: [&str; 4] = ["dirname", "basename", "realpath", "readlink"];

/// These set the variables that their operands name.
const SETTERS: [&str; 7] = ["read", "export", "local", "readonly", "unset", "getopts", "eval"];

pub(crate) struct Shell<'t> {
    pub(crate) root: Node<'t>,
    quoting: Quoting,
    pub(crate) place: Place,
    /// Where its output runs, if that is run as commands.
    pub(crate) output: Option<Place>,
    facts: OnceCell<Facts<'t>>,
    values: OnceCell<Values<'t>>,
}

#[derive(Default)]
struct Facts<'t> {
    commands: Vec<(&'t str, Node<'t>)>,
    variables: Vec<Variable<'t>>,
    assignments: Vec<view::Assignment<'t>>,
    /// How many places set each variable.
    writes: HashMap<&'t str, usize>,
}

/// The variables that one assignment alone sets: where that ends, and the value.
type Values<'t> = HashMap<&'t str, (usize, Template<'t>)>;

/// The expansion of a variable.
#[derive(Clone, Copy)]
pub(crate) struct Variable<'t> {
    pub(crate) node: Node<'t>,
    pub(crate) name: Node<'t>,
}

impl<'t> Shell<'t> {
    pub(super) fn new(root: Node<'t>, quoting: Quoting, place: Place, output: Option<Place>) -> Self {
        Self { root, quoting, place, output, facts: OnceCell::new(), values: OnceCell::new() }
    }

    /// The simple commands, each after its name as it is written.
    pub(crate) fn commands(&self) -> &[(&'t str, Node<'t>)] {
        &self.facts().commands
    }

    pub(crate) fn variables(&self) -> &[Variable<'t>] {
        &self.facts().variables
    }

    /// Whether the block sets the variable `name` anywhere.
    pub(crate) fn sets(&self, name: &str) -> bool {
        self.facts().writes.contains_key(name)
    }

    /// Whether a `"` can be written in the block as it is.
    pub(crate) fn takes_double_quotes(&self) -> bool {
        !self.quoting.doubles('"')
    }

    /// The value of a word or the text of a here-document, as if it were not split.
    pub(crate) fn value(&self, word: Node<'t>) -> Template<'t> {
        self.value_with(word, self.values())
    }

    /// The value of Kakoune that `variable` holds, or that its path is made from, as `%val{}` names that.
    pub(crate) fn source(&self, variable: Variable<'t>) -> Option<String> {
        self.source_with(variable, self.values())
    }

    fn facts(&self) -> &Facts<'t> {
        self.facts.get_or_init(|| {
            let mut facts = Facts::default();
            self.root.stored_descendants().for_each(|node| facts.add(node));
            facts
        })
    }

    fn values(&self) -> &Values<'t> {
        self.values.get_or_init(|| {
            let (facts, mut values) = (self.facts(), Values::new());
            for assignment in &facts.assignments {
                let name = assignment.name().map(Node::text).filter(|name| facts.writes.get(name) == Some(&1));
                if let Some((name, word)) = name.zip(assignment.value()) {
                    let value = self.value_with(word, &values);
                    values.extend((value.text().len() <= LONGEST_VALUE).then(|| (name, (word.range().end, value))));
                }
            }
            values
        })
    }

    fn value_with(&self, word: Node<'t>, values: &Values<'t>) -> Template<'t> {
        let mut value = Template::default();
        word.children().for_each(|piece| self.add(piece, values, &mut value));
        value
    }

    fn add(&self, piece: Node<'t>, values: &Values<'t>, value: &mut Template<'t>) {
        match (piece.kind(), Variable::cast(piece)) {
            (Kind::Delimiter | Kind::Continuation, _) => {}
            (Kind::Text, _) => self.quoting.push(piece, value),
            (Kind::Escape, _) => push_escape(piece, value),
            (Kind::String | Kind::DoubleQuoted, _) => piece.children().for_each(|inner| self.add(inner, values, value)),
            (_, Some(variable)) => match variable.assigned(values).filter(|_| variable.is_plain()) {
                Some(assigned) => value.append_value(assigned, &piece.range()),
                None => value.push_hole(piece.range(), self.source_with(variable, values).as_deref()),
            },
            _ => value.push_hole(piece.range(), self.filtered_path(piece, values).as_deref()),
        }
    }

    fn source_with(&self, variable: Variable<'t>, values: &Values<'t>) -> Option<String> {
        let name = variable.name.text();
        match name.strip_prefix("kak_") {
            _ if !variable.keeps_value() => None,
            Some(source) if !self.sets(name) => Some(source.to_owned()),
            _ => {
                let assigned = variable.assigned(values).filter(|value| !value.text().contains([' ', '\t', '\n']))?;
                assigned.sources().next().map(|(_, source)| source.to_owned())
            }
        }
    }

    /// The source of the path in `$(dirname "$path")` and the like.
    fn filtered_path(&self, substitution: Node<'t>, values: &Values<'t>) -> Option<String> {
        let mut statements = view::parts(substitution).filter(|_| substitution.kind() == Kind::Substitution);
        let command = view::Command::cast(statements.next()?).filter(|_| statements.next().is_none())?;
        command.name().filter(|name| PATH_FILTERS.contains(&name.node().text()))?;
        let operand = command.arguments().find(|word| !word.node().text().starts_with('-'))?;
        let path = crate::syntax::descend(|| self.value_with(operand.node(), values));
        path.sources().next().map(|(_, source)| source.to_owned())
    }
}

impl<'t> Facts<'t> {
    fn add(&mut self, node: Node<'t>) {
        match node.kind() {
            Kind::Parameter => self.variables.extend(Variable::cast(node)),
            // In arithmetic, a variable needs no `$`.
            Kind::Arithmetic | Kind::Expression => {
                self.variables.extend(node.children_of(Kind::Name).map(|name| Variable { node: name, name }));
            }
            Kind::Assignment | Kind::For => {
                self.assignments.extend(view::Assignment::cast(node));
                node.child(Kind::Name).inspect(|name| *self.writes.entry(name.text()).or_default() += 1);
            }
            Kind::Command => {
                let Some(name) = node.child(Kind::Word).map(Node::text) else { return };
                self.commands.push((name, node));
                for operand in node.children_of(Kind::Word).skip(1).filter(|_| SETTERS.contains(&name)) {
                    let variable = operand.text().trim_start_matches(['"', '\'']).split('=').next().unwrap_or_default();
                    *self.writes.entry(variable).or_default() += 1;
                }
            }
            _ => {}
        }
    }
}

impl<'t> Variable<'t> {
    fn cast(node: Node<'t>) -> Option<Self> {
        Some(Self { node, name: node.child(Kind::Name).filter(|_| node.kind() == Kind::Parameter)? })
    }

    /// Whether it gives the variable's value just as it is.
    pub(crate) fn is_plain(self) -> bool {
        self.node.stored_children().nth(1).is_none()
    }

    /// Whether it gives the value or much of it, rather than its length, its extension or some other word.
    fn keeps_value(self) -> bool {
        let modifier = self.node.child(Kind::Modifier).map_or("", Node::text);
        self.node.child(Kind::Operator).is_none()
            && !modifier.trim_start_matches(':').starts_with('+')
            && !(modifier.starts_with("##") && !modifier.ends_with('/') || modifier.starts_with("%%"))
    }

    fn assigned<'v>(self, values: &'v Values<'t>) -> Option<&'v Template<'t>> {
        values.get(self.name.text()).filter(|(end, _)| *end <= self.node.range().start).map(|(_, value)| value)
    }

    /// The word that it is a part of, unless it stands in the word of another expansion, and whether it is in quotes.
    pub(crate) fn word(self) -> Option<(Node<'t>, bool)> {
        let parent = self.node.parent()?;
        let is_quoted = parent.kind() == Kind::DoubleQuoted;
        let word = if is_quoted { parent.parent()? } else { parent };
        (word.kind() == Kind::Word && word.parent()?.kind() != Kind::Modifier).then_some((word, is_quoted))
    }
}
