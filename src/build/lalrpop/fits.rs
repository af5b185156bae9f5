//! Works out, for each state, which terminals the parser is sure to take, whatever lies beneath that state.
//!
//! The tables may reduce before a terminal and only then refuse it. Where that cannot happen, or always happens, the
//! glue need not try the reductions to learn whether a terminal fits.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::Tables;
use crate::table_format::{FIT_BITS, REFUSED, STATE_BITS, TAKEN};

/// For each state and production that it reduces, the states that the parser may be in afterwards.
type Outcomes = BTreeMap<(usize, usize), BTreeSet<usize>>;

/// Each move with its fit in the lowest bits, as the glue asks for one right after the other. There are none if
/// the grammar is too large for the glue's numbers.
pub fn with_moves(tables: &Tables) -> Option<Vec<i16>> {
    if tables.moves.len().max(tables.gotos[0].len()) >= 1 << STATE_BITS {
        return None;
    }
    let moves = tables.moves.iter().flatten();
    moves.zip(table(tables)).map(|(entry, fit)| Some(entry.checked_mul(1 << FIT_BITS)? | fit)).collect()
}

/// An entry for each entry of `tables.moves`.
fn table(tables: &Tables) -> Vec<i16> {
    let (outcomes, columns) = (outcomes(tables), tables.terminals.len() + 1);
    let mut fits = vec![0; tables.moves.len() * columns];
    for column in 0..columns {
        // Reductions can lead round in a circle, so the ends are gathered until no new one turns up.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (state, row) in tables.moves.iter().enumerate() {
                let ends = match row[column] {
                    0 => REFUSED,
                    1.. => TAKEN,
                    entry => outcomes.get(&(state, !entry as usize)).map_or(TAKEN, |afterwards| {
                        afterwards.iter().fold(0, |ends, next| ends | fits[next * columns + column])
                    }),
                };
                has_grown |= std::mem::replace(&mut fits[state * columns + column], ends) != ends;
            }
        }
    }
    fits
}

/// LALRPOP fills the unused gotos with anything, so the real ones are found by following the reductions.
fn outcomes(tables: &Tables) -> Outcomes {
    let (mut beneath, mut outcomes) = (vec![BTreeSet::new(); tables.moves.len()], Outcomes::new());
    for (state, row) in tables.moves.iter().enumerate() {
        for &entry in row {
            if entry > 0 {
                beneath[entry as usize - 1].insert(state);
            } else if entry < 0 && tables.productions[!entry as usize].nonterminal.is_some() {
                outcomes.entry((state, !entry as usize)).or_default();
            }
        }
    }
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for (&(state, production), afterwards) in &mut outcomes {
            let production = &tables.productions[production];
            let one_down =
                |states: BTreeSet<usize>, _| states.iter().flat_map(|&state| &beneath[state]).copied().collect();
            let uncovered: BTreeSet<usize> = (0..production.length).fold(BTreeSet::from([state]), one_down);
            for (below, nonterminal) in uncovered.into_iter().zip(production.nonterminal.into_iter().cycle()) {
                let next = usize::from(tables.gotos[below][nonterminal]);
                has_grown |= afterwards.insert(next) | beneath[next].insert(below);
            }
        }
    }
    outcomes
}
