use super::*;
use crate::lang::serenity::signature::MisuseKind::{ExtraOperand, MissingOperand};

rule! {
    /// A builtin of the SerenityOS Shell lacks an operand, or has one too many.
    ///
    /// The builtin then fails and does nothing. `NAME --help` shows what a builtin takes.
    "builtin-operands", Fault, kinds: [Command],
    faulty: "cd My Documents",
    mended: "cd 'My Documents'",
}

fn check<'t>(command: Node<'t>, context: &Context<'t>, findings: &mut Findings) {
    let Some(call) = context.builtin_call(command).filter(|call| call.is_whole) else { return };
    let Err(misuse) = call.signature.parse(&call.values) else { return };
    if matches!(misuse.kind, MissingOperand | ExtraOperand) {
        let (name, place) = (&call.signature.name, misuse.word.map_or(call.name, |index| call.words[index]));
        let is_redirected_exec = name == "exec" && command.child(Kind::Redirection).is_some();
        findings.report(place.range(), format!("`{name}` will fail: {}", misuse.message)).help(
            match is_redirected_exec {
                true => "leave `exec` out: a redirection with no command applies to all later ones".to_owned(),
                false => format!("the usage is `{}`", call.signature.synopsis()),
            },
        );
    }
}
