//! Lists the plain languages: those whose grammars say `@language`, and which have no Rust of their own.

use std::fmt::Write;

use crate::grammar_files::Family;
use crate::out::Out;
use crate::{Outcome, families, names};

/// The pest rule that reads the tokens of a plain language.
const ENTRY: &str = "tokens";

pub fn generate(families: &[Family], out: &Out) -> Outcome<()> {
    let (mut variants, mut descriptions) = (String::new(), String::new());
    for (family, member) in families.iter().flat_map(|family| family.members.iter().map(move |member| (family, member)))
    {
        let Some(language) = &member.language else { continue };
        if !member.words()?.has_rule(ENTRY) || member.commands.rules.is_empty() {
            return Err(language.place.fault(format!("a language needs a command grammar, and a pest rule `{ENTRY}`")));
        }
        let (name, variant) = (&language.argument, names::variant(&language.argument));
        _ = writeln!(variants, "#[doc = \"The language of `grammars/{}.pest`.\"] {variant} {name:?},", member.stem);
        _ = writeln!(
            descriptions,
            "Plain {{ language: Language::{variant}, grammar: &{}, entry: crate::lang::grammars::{}::{}, file_patterns: &{:?} }},",
            families::path_of(family, member),
            family.members[0].stem,
            names::rule_constant(ENTRY),
            member.file_patterns,
        );
    }
    let appender =
        format!("macro_rules! languages {{ ($($own:tt)*) => {{ all_languages! {{ $($own)*\n{variants}}} }} }}\n");
    out.write("plain_variants.rs", appender)?;
    out.write("plain_languages.rs", format!("&[\n{descriptions}]"))
}
