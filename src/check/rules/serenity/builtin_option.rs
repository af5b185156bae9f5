use super::*;
use crate::lang::serenity::signature::MisuseKind::{MissingValue, UnknownOption, UnwantedValue};

rule! {
    /// A builtin of the SerenityOS Shell is given an option that it does not have.
    ///
    /// The builtin then fails and does nothing. Most builtins take options after their operands too, so an operand
    /// that starts with a dash needs `--` before it. `NAME --help` lists the options of a builtin.
    "builtin-option", Fault, kinds: [Command],
    faulty: "source settings --quiet",
    mended: "source settings -- --quiet",
}

fn check<'t>(command: Node<'t>, context: &Context<'t>, findings: &mut Findings) {
    let Some(call) = context.builtin_call(command) else { return };
    let (signature, name) = (call.signature, &call.signature.name);
    match signature.parse(&call.values) {
        Ok(parsed) => {
            for given in parsed.options {
                if signature.options[given.option].own_spellings.iter().any(|own| own == given.spelling) {
                    let message = format!("only in shlingo has `{name}` the option `{}`", given.spelling);
                    findings.report(call.words[given.word].range(), message).help("the real Shell refuses it");
                }
            }
        }
        Err(misuse) => {
            let is_certain = matches!(misuse.kind, UnknownOption | UnwantedValue);
            let Some(index) = misuse.word.filter(|_| is_certain || misuse.kind == MissingValue && call.is_whole) else {
                return;
            };
            let word = call.words[index];
            let finding = findings
                .report(word.range(), format!("`{name}` will fail: {}", misuse.message))
                .help(format!("the usage is `{}`", signature.synopsis()));
            if misuse.kind == UnknownOption && word.text().starts_with("--") && !word.text().contains('=') {
                finding.suggest(word.text(), signature.spellings().map(|(_, it)| it).filter(|it| it.starts_with("--")));
            }
        }
    }
}
