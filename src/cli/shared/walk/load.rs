//! Reads a file that a walk has found, if it is in one of the languages.

use std::fs::File;
use std::io::{self, Read};

use super::{Found, Skip, Walk};
use crate::SIZE_LIMIT;
use crate::cli::shared::input::{Input, cause, name_of};
use crate::lang::{Detection, Guess};
use crate::source::{Encoding, decode};

/// What a command knows about a file's language before the file is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    ByItsSigns,
    /// It is a shell script, unless its signs name another of the languages.
    AnyShell,
}

impl Walk {
    pub(super) fn load(&self, file: &Found, choice: Choice) -> Result<Result<(Input, Guess), Skip>, String> {
        let settings =
            self.folders().settings_for_layout(&name_of(&file.path, self.naming.stdin_filename.as_deref()))?;
        if !file.was_named && settings.is_excluded() {
            return Ok(Err(Skip::Ignored));
        }
        let chosen = self.naming.lang.or(settings.language());
        if !file.was_named
            && let Some(skip) = skip_by_start(file, chosen.is_some()).map_err(|error| cause(&file.path, &error))?
        {
            return Ok(Err(skip));
        }
        let input = Input::read(&file.path, self.naming.stdin_filename.as_deref())?;
        let detection = chosen.map_or_else(|| input.detect(), Detection::Known);
        let guess = match detection.guess() {
            Some(_) if !file.was_named && chosen.is_some() && input.is_binary() => {
                return Ok(Err(Skip::OtherLanguage));
            }
            Some(guess) => guess,
            None if choice == Choice::AnyShell && !detection.is_other_shell() => Guess::SomeShell,
            None if file.was_named => input.guess(&file.path, None)?,
            None => return Ok(Err(skip_of(&detection))),
        };
        input.fits(guess.likeliest())?;
        Ok(Ok((input, guess)))
    }
}

/// Spares reading all of a large file whose start shows it to be something else.
fn skip_by_start(&Found { ref path, size, .. }: &Found, has_language: bool) -> io::Result<Option<Skip>> {
    const SMALL: u64 = 1 << 18;
    if size <= SMALL {
        return Ok(None);
    }
    let mut start = Vec::new();
    File::open(path)?.take(4096).read_to_end(&mut start)?;
    let is_binary = start.contains(&0) && Encoding::sniff_utf16(&start).is_none();
    let detection = Detection::of(&path.to_string_lossy(), &decode(start).map(|(text, _)| text).unwrap_or_default());
    let may_be_source = match detection {
        _ if has_language => !is_binary,
        Detection::Known(_) | Detection::SomeShell => true,
        Detection::Foreign(_) => false,
        Detection::Unknown => !is_binary && size <= SIZE_LIMIT as u64,
    };
    Ok((!may_be_source).then(|| skip_of(&detection)))
}

fn skip_of(detection: &Detection) -> Skip {
    if detection.is_other_shell() { Skip::OtherShell } else { Skip::OtherLanguage }
}
