//! Compares what the grammars make of the cases in a corpus file with its snapshot.

use std::collections::HashMap;

use super::corpus;
use super::snapshot::{show, verdict};
use crate::{Language, Options};

pub(crate) struct Difference {
    pub(crate) title: String,
    pub(crate) cause: String,
    /// What the snapshot shows, and what it would show now.
    pub(crate) before: String,
    pub(crate) after: String,
}

/// How many cases there are, and those that differ.
pub(crate) fn compare(language: Language, file: &str, snapshot: &str) -> (usize, Vec<Difference>) {
    let (cases, recorded) = (corpus::cases(file), recorded_cases(snapshot));
    let differences = cases.iter().filter_map(|case| {
        let parse = crate::check(language, &case.input, &Options::default());
        let (verdict, after) = (verdict(&parse), show(language, case, &parse).trim_end().to_owned() + "\n");
        let before = recorded.get(identity(&after)).map(|before| before.trim_end().to_owned() + "\n");
        let cause = match &before {
            _ if verdict != case.verdict => format!("the verdict is `{verdict}`, and should be `{}`", case.verdict),
            None => "the snapshot does not have this case yet".to_owned(),
            Some(before) if *before != after => "the tree or the findings differ from the snapshot".to_owned(),
            Some(_) => return None,
        };
        Some(Difference { title: case.title.clone(), cause, before: before.unwrap_or_default(), after })
    });
    (cases.len(), differences.collect())
}

fn recorded_cases(snapshot: &str) -> HashMap<&str, &str> {
    let starts: Vec<_> =
        snapshot.match_indices("\n=== ").map(|(offset, _)| offset + 1).chain([snapshot.len()]).collect();
    starts.windows(2).map(|ends| &snapshot[ends[0]..ends[1]]).map(|shown| (identity(shown), shown)).collect()
}

/// The heading and the input of a case that is shown.
fn identity(shown: &str) -> &str {
    let lines = shown.split_inclusive('\n').take_while(|line| line.starts_with(['=', '|']));
    shown[..lines.map(str::len).sum()].trim_end()
}
