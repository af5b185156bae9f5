//! What a script for plain sh takes from bash.

pub(super) mod ampersand_redirection_in_sh;
pub(super) mod append_in_sh;
pub(super) mod bash_command_in_sh;
pub(super) mod bash_option_in_sh;
pub(super) mod bash_variable_in_sh;
pub(super) mod brace_expansion_in_sh;
pub(super) mod dollar_quotes_in_sh;
pub(super) mod double_brackets_in_sh;
pub(super) mod double_equals_in_sh;
pub(super) mod echo_option_in_sh;
pub(super) mod local_in_sh;
pub(super) mod read_otherwise_by_bash;
pub(super) mod signal_name_in_sh;
pub(super) mod source_in_sh;

use super::*;

const AMPERSAND_MESSAGE: &str =
    "sh reads this as `&` and `>`, so the command runs in the background and is not redirected";
const APPEND_MESSAGE: &str = "sh has no `+=`, and looks for a command of this name";
const DOUBLE_BRACKET_MESSAGE: &str = "dash has no `[[ ]]`, and looks for a command of this name";

/// Where the `&>` is, if the `&` of `background` touches a redirection.
fn joined_redirection(background: Node<'_>, facts: &Facts<'_>) -> Option<Range<usize>> {
    let end = background.range().end;
    facts.text_after(background).starts_with('>').then(|| end - 1..end + 1)
}
