//! Lists the rules of `src/check/rules` for the compiler.

use std::path::Path;

use crate::Outcome;

pub fn generate(_out: &Path) -> Outcome<()> {
    Ok(())
}
