//! A graph along whose edges hazards spread.

/// What may be wrong with a value that is expanded without quotes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Hazards(u8);

impl Hazards {
    pub(super) const NONE: Self = Self(0);
    pub(super) const EMPTY: Self = Self(1);
    /// It holds a blank or a wildcard.
    pub(super) const SPLITS: Self = Self(2);
    pub(super) const ALL: Self = Self(3);

    pub(super) fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

pub(super) struct Graph {
    hazards: Vec<Hazards>,
    /// From where, to where, and which hazards pass.
    edges: Vec<(usize, usize, Hazards)>,
}

impl Graph {
    pub(super) fn with_vertices(count: usize) -> Self {
        Self { hazards: vec![Hazards::NONE; count], edges: Vec::new() }
    }

    pub(super) fn add_vertex(&mut self, hazards: Hazards) -> usize {
        self.hazards.push(hazards);
        self.hazards.len() - 1
    }

    pub(super) fn taint(&mut self, vertex: usize, hazards: Hazards) {
        self.hazards[vertex].0 |= hazards.0;
    }

    pub(super) fn connect(&mut self, from: usize, to: usize, passing: Hazards) {
        self.edges.push((from, to, passing));
    }

    /// The hazards of each vertex. A vertex changes at most twice, so each edge is followed at most three times.
    pub(super) fn spread(mut self) -> Vec<Hazards> {
        self.edges.sort_unstable_by_key(|&(from, ..)| from);
        let mut waiting: Vec<_> =
            (0..self.hazards.len()).filter(|&vertex| self.hazards[vertex] != Hazards::NONE).collect();
        while let Some(vertex) = waiting.pop() {
            let edges = &self.edges[self.edges.partition_point(|&(from, ..)| from < vertex)..];
            for &(_, to, passing) in edges.iter().take_while(|&&(from, ..)| from == vertex) {
                let arriving = Hazards(self.hazards[vertex].0 & passing.0);
                if !self.hazards[to].has(arriving) {
                    self.hazards[to].0 |= arriving.0;
                    waiting.push(to);
                }
            }
        }
        self.hazards
    }
}
