//! Tests in `[ ]` and `[[ ]]`.

pub(super) mod a_or_o_in_test;
pub(super) mod and_in_brackets;
pub(super) mod bracket_never_opened;
pub(super) mod comparison_without_blanks;
pub(super) mod constant_comparison;
pub(super) mod constant_test;
pub(super) mod decimal_comparison;
pub(super) mod glob_in_file_test;
pub(super) mod indirect_status_test;
pub(super) mod list_in_brackets;
pub(super) mod list_in_double_brackets;
pub(super) mod never_empty;
pub(super) mod never_equal;
pub(super) mod number_compared_as_text;
pub(super) mod pattern_in_brackets;
pub(super) mod quoted_regex;
pub(super) mod touching_bracket;
pub(super) mod unknown_comparison;
pub(super) mod unknown_test;
pub(super) mod unquoted_n_test;
pub(super) mod unquoted_right_side;
pub(super) mod x_prefix;

use super::*;

/// Whether fixed text may be the name of a variable. In a script that has variables, a word that is none of them is
/// more likely an answer that a build has filled in.
fn may_lack_dollar(text: &str, facts: &Facts<'_>) -> bool {
    let is_name = notation::is(form::IDENTIFIER, text) && !matches!(text, "yes" | "no" | "true" | "false");
    is_name && (facts.names().is_empty() || facts.names().contains(text.as_bytes()))
}
