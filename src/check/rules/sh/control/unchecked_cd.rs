use super::*;

rule! {
    /// If `cd` fails, the script goes on in the wrong folder.
    ///
    /// It is not reported where `set -e` holds, nor at the end of a function whose callers all test its status.
    "unchecked-cd", Risk,
    shellcheck: 2164,
    commands: ["cd", "pushd", "popd"],
    faulty: "cd build\nrm -r ./*",
    mended: "cd build || exit\nrm -r ./*",
}

/// No more calls than this are looked at for one function.
const MOST_CALLS: usize = 100;

fn check<'t>(command: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let Some(call) = Call::of(command).filter(|call| !facts.functions().defines(call.name)) else { return };
    let options = call.options();
    let always_exists = |folder: &Node<'_>| folder.text().split('/').all(|step| matches!(step, "" | "." | ".."));
    if options.has('n') || options.operands.first().is_some_and(always_exists) || is_noticed(command, facts) {
        return;
    }
    let ending = if flow::function_around(command).is_some() { "|| return" } else { "|| exit" };
    let finding =
        findings.report(command.range(), format!("if `{}` fails, the script goes on in the wrong folder", call.name));
    let finding = finding.help(format!("add `{ending}`"));
    if command.parent().is_some_and(|list| matches!(list.kind(), Kind::Program | Kind::Body | Kind::Substitution)) {
        finding.unsafe_fix(command.range().end..command.range().end, format!(" {ending}"));
    }
}

fn is_noticed<'t>(command: Node<'t>, facts: &Facts<'t>) -> bool {
    match flow::status_of(command) {
        flow::Status::Tested | flow::Status::Final => true,
        _ if facts.settings().exits_on_error(command) => true,
        flow::Status::Returned(function) => {
            let calls = facts.functions().calls_to(function);
            !calls.is_empty()
                && calls.iter().take(MOST_CALLS).all(|call| flow::status_of(call.node) == flow::Status::Tested)
        }
        flow::Status::Dropped => false,
    }
}
