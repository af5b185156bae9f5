//! The variables that the files which a script sources set and read.

use std::collections::HashSet;
use std::path::PathBuf;

use super::functions::Functions;
use super::variables::Variables;
use super::{Call, word};
use crate::analysis::Script;
use crate::syntax::Node;

/// What is kept of one sourced file.
struct Summary {
    written: Vec<String>,
    read: Vec<String>,
    sources: Vec<PathBuf>,
}

#[derive(Default)]
pub(crate) struct Sourced {
    written: HashSet<String>,
    read: HashSet<String>,
}

impl Sourced {
    pub(super) fn read(script: Script<'_>, functions: &Functions<'_>) -> Self {
        let mut sourced = Self::default();
        let summaries = script.sourced(&paths(script, functions), summarise, |summary| &summary.sources);
        for summary in summaries.iter().flatten() {
            sourced.written.extend(summary.written.iter().cloned());
            sourced.read.extend(summary.read.iter().cloned());
        }
        sourced
    }

    pub(crate) fn writes(&self, name: &str) -> bool {
        self.written.contains(name)
    }

    pub(crate) fn reads(&self, name: &str) -> bool {
        self.read.contains(name)
    }
}

fn summarise(script: Script<'_>) -> Summary {
    let variables = Variables::read(script);
    let names = |wants_writes: bool| {
        let shared = variables.uses.iter().filter(|found| !found.is_local && found.is_write() == wants_writes);
        shared.map(|found| found.name).collect::<HashSet<_>>().into_iter().map(str::to_owned).collect()
    };
    Summary { written: names(true), read: names(false), sources: paths(script, &Functions::read(script.root)) }
}

fn paths<'t>(script: Script<'_>, functions: &Functions<'t>) -> Vec<PathBuf> {
    let calls = functions.calls_of(".").iter().chain(functions.calls_of("source"));
    let operand = |call: &Call<'t>| call.arguments().find(|word| word.text() != "--").and_then(written_path);
    calls.filter_map(|call| script.resolve(call.node, operand(call).as_deref())).collect()
}

/// The path in an operand of `.`, in which a computed folder at the start counts as the script's own.
pub(crate) fn written_path(operand: Node<'_>) -> Option<String> {
    let mut pieces = word::pieces(operand);
    let first = pieces.next()?;
    let rest: String = pieces.map(word::Piece::text).collect::<Option<_>>()?;
    let start = first.text().or(rest.starts_with('/').then_some("."))?;
    Some(format!("{start}{rest}"))
}
