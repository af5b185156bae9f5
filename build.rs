//! Compiles the grammars in `grammars/` into modules of `OUT_DIR`, and lists the rules of `src/check/rules`.

use std::process::ExitCode;

#[path = "src/build/code.rs"]
mod code;
#[path = "src/build/commands.rs"]
mod commands;
#[path = "src/build/emitter/mod.rs"]
mod emitter;
#[path = "src/build/families.rs"]
mod families;
#[path = "src/grammar_files/mod.rs"]
mod grammar_files;
#[allow(dead_code, reason = "only the names are needed here")]
#[path = "src/syntax/kind.rs"]
mod kind;
#[path = "src/build/lalrpop/mod.rs"]
mod lalrpop_tool;
#[path = "src/build/languages.rs"]
mod languages;
#[path = "src/build/names.rs"]
mod names;
#[path = "src/build/out.rs"]
mod out;
#[path = "src/build/rules.rs"]
mod rules;
#[path = "src/glue/table_format.rs"]
mod table_format;
#[path = "src/build/words.rs"]
mod words;

use code::Code;
use grammar_files::Outcome;
use kind::Kind;

fn main() -> ExitCode {
    match lalrpop_tool::serve_parent().unwrap_or_else(compile_all) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn compile_all() -> Outcome<()> {
    println!("cargo::rerun-if-changed=grammars");
    let out = out::Out::new()?;
    rules::generate(&out)?;
    let families = grammar_files::families(grammar_files::read_folder("grammars")?)?;
    families::generate(&families, &out)?;
    languages::generate(&families, &out)
}
