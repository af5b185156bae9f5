//! Reads and joins `.lalrpop` files. LALRPOP itself offers no way to do either.

use std::rc::Rc;

use pest::Parser;
use pest::iterators::Pair;

use super::Outcome;
use super::inheritance::{self, Rule};
use super::piece::{File, Joined, Piece};
pub use syntax::{Lalrpop, Rule as Syntax};

mod syntax {
    #[derive(pest_derive::Parser)]
    #[grammar = "src/grammar_files/lalrpop.pest"]
    pub struct Lalrpop;
}

/// A line of the `extern` block.
#[derive(Clone)]
pub struct Terminal {
    /// With its quotes, if it has any.
    pub name: String,
    /// The Rust expression after the arrow.
    pub pattern: String,
    source: Piece,
}

#[derive(Clone, Default)]
pub struct Commands {
    header: Option<Piece>,
    pub rules: Vec<Rule>,
    /// In the order in which LALRPOP numbers them.
    pub terminals: Vec<Terminal>,
}

impl Commands {
    pub fn read(file: &Rc<File>) -> Outcome<Self> {
        let pairs =
            Lalrpop::parse(Syntax::file, &file.text).map_err(|error| error.with_path(&file.path).to_string())?;
        let mut commands = Self::default();
        for pair in pairs {
            match pair.as_rule() {
                Syntax::header => commands.header = Some(Piece::of_span(file, pair.as_span())),
                Syntax::rule => commands.rules.extend(rule(pair, file)),
                Syntax::terminal => commands.terminals.extend(terminal(pair, file)),
                _ => {}
            }
        }
        Ok(commands)
    }

    /// A terminal that the dialect declares again takes its new meaning, and keeps its place.
    pub fn extend(&mut self, dialect: &Self) -> Outcome<()> {
        self.header = self.header.take().or_else(|| dialect.header.clone());
        for terminal in &dialect.terminals {
            match self.terminals.iter_mut().find(|old| old.name == terminal.name) {
                Some(old) => *old = terminal.clone(),
                None => self.terminals.push(terminal.clone()),
            }
        }
        inheritance::extend(&mut self.rules, &dialect.rules)?;
        match self.rules.iter().flat_map(|rule| &rule.directives).next() {
            Some(directive) => Err(directive.unknown()),
            None => Ok(()),
        }
    }

    /// One whole grammar for LALRPOP.
    pub fn join(&self) -> Joined {
        let mut joined = Joined::default();
        self.header.iter().for_each(|header| joined.add_piece(header));
        for rule in &self.rules {
            joined.add_piece(&rule.head);
            add_block(&mut joined, rule.alternatives.iter());
            joined.add_text(";");
        }
        joined.add_text("\nextern { type Location = usize; enum Terminal");
        add_block(&mut joined, self.terminals.iter().map(|terminal| &terminal.source));
        joined.add_text("}\n");
        joined
    }
}

fn add_block<'p>(joined: &mut Joined, entries: impl Iterator<Item = &'p Piece>) {
    joined.add_text("{");
    for entry in entries {
        joined.add_piece(entry);
        joined.add_text(",");
    }
    joined.add_text("}");
}

fn rule(pair: Pair<'_, Syntax>, file: &Rc<File>) -> Option<Rule> {
    let source = Piece::of_span(file, pair.as_span());
    let mut parts = pair.into_inner();
    let head = parts.next()?;
    Some(Rule {
        head: Piece::of_span(file, head.as_span()),
        name: head.into_inner().next()?.as_str().to_owned(),
        alternatives: parts.map(|alternative| Piece::of_span(file, alternative.as_span())).collect(),
        directives: source.directives_above(),
        source,
    })
}

fn terminal(pair: Pair<'_, Syntax>, file: &Rc<File>) -> Option<Terminal> {
    let source = Piece::of_span(file, pair.as_span());
    let mut parts = pair.into_inner().map(|part| part.as_str().trim().to_owned());
    Some(Terminal { name: parts.next()?, pattern: parts.next()?, source })
}
