//! A diagnostic with its lines and columns, as the JSON format has it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Serialize;

use crate::{Diagnostic, Lines, Position};

#[derive(Serialize)]
pub(super) struct Finding {
    pub(super) path: String,
    #[serde(skip)]
    pub(super) exact_path: PathBuf,
    pub(super) severity: &'static str,
    pub(super) code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) shellcheck: Option<String>,
    pub(super) message: String,
    #[serde(flatten)]
    pub(super) place: Place,
    pub(super) labels: Vec<Label>,
    pub(super) help: Option<String>,
    pub(super) fix: Option<Fix>,
}

#[derive(Serialize)]
pub(super) struct Fix {
    pub(super) replacement: String,
    pub(super) safe: bool,
    #[serde(flatten)]
    pub(super) place: Place,
}

#[derive(Serialize)]
pub(super) struct Label {
    pub(super) message: String,
    #[serde(flatten)]
    pub(super) place: Place,
}

#[derive(Serialize)]
pub(super) struct Place {
    pub(super) line: usize,
    pub(super) column: usize,
    start: usize,
    end: usize,
    #[serde(skip)]
    pub(super) last: Position,
}

impl Finding {
    pub(super) fn new(path: &Path, lines: &Lines<'_>, diagnostic: &Diagnostic) -> Self {
        let place = |&Range { start, end }: &Range<usize>| {
            let Position { line, column } = lines.position(start);
            Place { line, column, start, end, last: lines.position(end) }
        };
        Self {
            path: path.to_string_lossy().into_owned(),
            exact_path: path.to_owned(),
            severity: diagnostic.severity.name(),
            code: diagnostic.code.name(),
            shellcheck: diagnostic.shellcheck.map(|number| format!("SC{number}")),
            message: diagnostic.message.clone(),
            place: place(&diagnostic.range),
            labels: diagnostic
                .labels
                .iter()
                .map(|label| Label { message: label.message.clone(), place: place(&label.range) })
                .collect(),
            help: diagnostic.help.clone(),
            fix: diagnostic.fix.as_ref().map(|fix| Fix {
                replacement: fix.replacement.clone(),
                safe: fix.is_safe,
                place: place(&fix.range),
            }),
        }
    }
}
