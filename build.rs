//! Compiles each pair of grammars in `grammars/` into a module of `OUT_DIR`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

#[path = "src/build/automaton.rs"]
mod automaton;
#[path = "src/build/code.rs"]
mod code;
#[path = "src/build/commands.rs"]
mod commands;
#[allow(dead_code, reason = "only the names are needed here")]
#[path = "src/syntax/kind.rs"]
mod kind;
#[path = "src/build/outlook.rs"]
mod outlook;
#[path = "src/build/rules.rs"]
mod rules;
#[path = "src/build/shortcuts.rs"]
mod shortcuts;
#[path = "src/build/words.rs"]
mod words;

/// The message starts with the grammar's file and line.
type Outcome<T> = Result<T, String>;

fn main() -> ExitCode {
    println!("cargo::rerun-if-changed=grammars");
    match compile_all() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn compile_all() -> Outcome<()> {
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    rules::generate(&out)?;
    for entry in fs::read_dir("grammars").map_err(|error| format!("grammars: {error}"))? {
        let path = entry.map_err(|error| format!("grammars: {error}"))?.path();
        if path.extension().is_some_and(|extension| extension == "pest") {
            let commands = match path.with_extension("lalrpop") {
                commands if commands.exists() => commands::compile(&commands, &out)?,
                _ => commands::none(),
            };
            let words = words::compile(&path, &commands.terminals)?;
            let module = out.join(path.with_extension("grammar.rs").file_name().unwrap_or_default());
            fs::write(&module, words + &commands.code).map_err(|error| format!("{}: {error}", module.display()))?;
        }
    }
    Ok(())
}

fn read(path: &Path) -> Outcome<String> {
    fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))
}
