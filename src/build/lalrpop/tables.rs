//! The LR automaton of a command grammar.

pub struct Tables {
    /// The names of the terminals, in the order of the columns of `moves`.
    pub terminals: Vec<String>,
    /// A row for each state, whose last entry is for the end of the input. As in LALRPOP, an entry is 0 for an error,
    /// one more than a state to shift to, or one less than minus a production to reduce.
    pub moves: Vec<Vec<i16>>,
    /// A row for each state, with an entry for each nonterminal.
    pub gotos: Vec<Vec<u16>>,
    pub productions: Vec<Production>,
}

pub struct Production {
    pub text: String,
    pub length: usize,
    /// There is none for the production that accepts the input.
    pub nonterminal: Option<usize>,
    /// The grammar's call on `tree`.
    pub call: Option<String>,
}

impl Tables {
    /// The same automaton with a column for each of `terminals`. Those that it does not know are errors everywhere.
    pub fn renumbered(self, terminals: &[&str]) -> Self {
        let old_column = |name: &&str| self.terminals.iter().position(|own| own == name);
        let columns: Vec<_> = terminals.iter().map(old_column).chain([Some(self.terminals.len())]).collect();
        let new_row = |row: &Vec<i16>| columns.iter().map(|column| column.map_or(0, |column| row[column])).collect();
        let moves = self.moves.iter().map(new_row).collect();
        Self { terminals: terminals.iter().map(|&name| name.to_owned()).collect(), moves, ..self }
    }
}
