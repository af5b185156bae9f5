//! A graph along whose edges the contents of values spread.

use crate::order::Order;

/// What a value may hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Contents {
    Nothing,
    /// Text with no blank and no wildcard.
    OneWord,
    Anything,
}

pub(super) struct Graph {
    contents: Vec<Contents>,
    edges: Vec<(usize, usize)>,
}

impl Graph {
    pub(super) fn with_vertices(count: usize) -> Self {
        Self { contents: vec![Contents::Nothing; count], edges: Vec::new() }
    }

    pub(super) fn add_vertex(&mut self, contents: Contents) -> usize {
        self.contents.push(contents);
        self.contents.len() - 1
    }

    pub(super) fn fill(&mut self, vertex: usize, contents: Contents) {
        self.contents[vertex] = self.contents[vertex].max(contents);
    }

    pub(super) fn connect(&mut self, from: usize, to: usize) {
        self.edges.push((from, to));
    }

    /// What each vertex may hold. A vertex changes at most twice, so each edge is followed at most three times.
    pub(super) fn spread(mut self) -> Vec<Contents> {
        self.edges.order();
        let mut waiting: Vec<_> =
            (0..self.contents.len()).filter(|&vertex| self.contents[vertex] != Contents::Nothing).collect();
        while let Some(vertex) = waiting.pop() {
            let edges = &self.edges[self.edges.partition_point(|&(from, _)| from < vertex)..];
            for &(_, to) in edges.iter().take_while(|&&(from, _)| from == vertex) {
                if self.contents[to] < self.contents[vertex] {
                    self.contents[to] = self.contents[vertex];
                    waiting.push(to);
                }
            }
        }
        self.contents
    }
}
