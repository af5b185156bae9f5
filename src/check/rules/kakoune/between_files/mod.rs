//! Rules that need the definitions of all the files of a project.

pub(super) mod defined_in_two_files;
pub(super) mod invalid_option_value;
pub(super) mod misplaced_highlighter;
pub(super) mod misspelt_name;
pub(super) mod removed_name;
pub(super) mod wrong_argument_count;

use super::*;
use crate::analysis::kakoune::{Detail, Shape, Space, Use};

/// Reports `used`, and offers `meant` in its place.
fn report_with(used: &Use, message: String, meant: &str, findings: &mut Findings) {
    let finding = findings.report(used.range.clone(), message).help(format!("did you mean `{meant}`?"));
    if used.is_verbatim && meant.chars().all(|next| next.is_ascii_alphanumeric() || "-_/".contains(next)) {
        finding.unsafe_fix(used.range.clone(), meant);
    }
}
