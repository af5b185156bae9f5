//! The sets of next bytes that an emitted parser tests. Eight of them share a table, to stay in the cache.

use super::outlook::{Set, TABLE_LENGTH};

#[derive(Default)]
pub struct Sets(Vec<Set>);

impl Sets {
    /// A condition that holds if the byte at `at` is in `set`, given that it is in `known`.
    pub fn test(&mut self, set: Set, known: &Set) -> String {
        let (members, others): (Vec<_>, Vec<_>) =
            (0..TABLE_LENGTH).filter(|&byte| known[byte]).partition(|&byte| set[byte]);
        match (&members[..], &others[..]) {
            ([], _) => "false".to_owned(),
            (_, []) => "true".to_owned(),
            ([byte], _) => format!("(text.next(at) == {byte})"),
            (_, [byte]) => format!("(text.next(at) != {byte})"),
            _ => {
                let (table, bit) = self.place(set);
                format!("({table}[text.next(at)] & {bit} != 0)")
            }
        }
    }

    /// A statement that moves `at` past the bytes that are in `set`.
    pub fn skip(&mut self, set: Set) -> String {
        let (table, bit) = self.place(set);
        format!("at = text.skip(at, {table}, {bit});\n")
    }

    /// The name of the table that holds `set`, and its bit there.
    fn place(&mut self, set: Set) -> (String, u8) {
        let number = self.0.iter().position(|known| *known == set).unwrap_or_else(|| {
            self.0.push(set);
            self.0.len() - 1
        });
        (format!("SETS_{}", number / 8), 1 << (number % 8))
    }

    pub fn definitions(&self) -> String {
        let definition = |(number, sets): (usize, &[Set])| {
            let bits = |byte: usize| sets.iter().rev().fold(0, |bits, set| bits << 1 | u8::from(set[byte]));
            let table: Vec<u8> = (0..TABLE_LENGTH).map(bits).collect();
            format!("const SETS_{number}: &[u8; {TABLE_LENGTH}] = b\"{}\";\n", table.escape_ascii())
        };
        self.0.chunks(8).enumerate().map(definition).collect()
    }
}
