//! The help and the completions that are made from a signature.

use super::{Outcome, print};
use crate::lang::serenity::signature::{Request, Signature, Switch};

/// Prints what `--help`, `--version` or `--complete` asks for. `words` are the operands that came with it.
pub(super) fn answer(request: Request, signature: &Signature, words: &[&[u8]]) -> Outcome<()> {
    match request {
        Request::Help => print(&[help(signature).as_bytes()]),
        Request::Version => print(&[concat!("shlingo ", env!("CARGO_PKG_VERSION")).as_bytes()]),
        Request::Complete => {
            let start = String::from_utf8_lossy(words.last().copied().unwrap_or_default());
            options_starting(signature, &start).try_for_each(|(spelling, option)| {
                let completion = serde_json::json!({
                    "completion": spelling,
                    "invariant_offset": start.chars().count(),
                    "display_trivia": option.help,
                    "trailing_trivia": " ",
                });
                print(&[completion.to_string().as_bytes()])
            })
        }
    }
}

/// The options that `start` could become, once it has its first dash.
pub(in crate::interpreter) fn options_starting<'s>(
    signature: &'s Signature,
    start: &'s str,
) -> impl Iterator<Item = (&'s str, &'s Switch)> {
    let spellings = signature.spellings().filter(move |(_, spelling)| !start.is_empty() && spelling.starts_with(start));
    spellings.map(|(index, spelling)| (spelling, &signature.options[index]))
}

fn help(signature: &Signature) -> String {
    let mut text = format!("Usage: {}", signature.synopsis());
    if !signature.summary.is_empty() {
        text.extend(["\n\n", &signature.summary]);
    }
    let described = signature.operands.iter().filter(|operand| !operand.help.is_empty());
    let operands = described.map(|operand| (operand.name.clone(), &operand.help[..]));
    let options =
        signature.options.iter().map(|option| (option.with_value(&option.spellings.join(", ")), &*option.help));
    text + &table("Arguments", &operands.collect::<Vec<_>>()) + &table("Options", &options.collect::<Vec<_>>())
}

fn table(heading: &str, rows: &[(String, &str)]) -> String {
    let Some(width) = rows.iter().map(|(name, _)| name.chars().count()).max() else { return String::new() };
    // A format takes no greater width than this.
    let width = width.min(u16::MAX.into());
    let lines = rows.iter().map(|(name, help)| format!("\n  {name:width$}  {help}").trim_end().to_owned());
    format!("\n\n{heading}:{}", lines.collect::<String>())
}
