//! Statuses, and code that never runs.

pub(super) mod and_or_as_if;
pub(super) mod code_after_exec;
pub(super) mod exit_argument_count;
pub(super) mod invalid_exit;
pub(super) mod invalid_return;
pub(super) mod negation_escapes_errexit;
pub(super) mod output_as_command;
pub(super) mod pattern_hides_later;
pub(super) mod pattern_never_reached;
pub(super) mod status_of_echo;
pub(super) mod uncalled_function;
pub(super) mod unchecked_cd;
pub(super) mod unreachable_command;

use super::*;

/// Reports the only argument of `exit` or `return`, if that is fixed text and no status.
fn report_invalid_status(command: Node<'_>, facts: &Facts<'_>, findings: &mut Findings) {
    let Some(call) = Call::of(command) else { return };
    let mut arguments = call.arguments();
    let (Some(status), None) = (arguments.next(), arguments.next()) else { return };
    let is_prose = || word::pieces(status).filter_map(word::Piece::text).any(|text| text.contains(char::is_alphabetic));
    let is_invalid = word::literal(status).map_or_else(is_prose, |text| text.parse::<u8>().is_err() && text != "--");
    let is_option = facts.script.language == Language::Yash && status.text().starts_with('-');
    if is_invalid && !is_option && !is_template(status) && !facts.functions().defines(call.name) {
        findings.report(
            status.range(),
            format!("`{}` takes a number from 0 to 255, and not {}", call.name, quote(status.text())),
        );
    }
}
