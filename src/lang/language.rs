//! The names of the languages, and the facts about them that tools need.

use std::fmt;
use std::str::FromStr;

use super::grammars;
use super::plain::Plain;
use crate::glue::Grammar;
use crate::source::Lines;

macro_rules! all_languages {
    ($($(#[$doc:meta])* $language:ident $name:literal,)*) => {
        /// A language that shlingo parses.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Language {
            $($(#[$doc])* $language,)*
        }

        impl Language {
            /// Every language.
            pub const ALL: &[Self] = &[$(Self::$language,)*];

            /// The name that `--lang` takes.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$language => $name,)*
                }
            }
        }
    };
}

// This defines `languages!`, which adds the plain languages of `grammars/` to those below.
include!(concat!(env!("OUT_DIR"), "/plain_variants.rs"));

languages! {
    /// The yash shell, with all its extensions.
    Yash "yash",
    /// POSIX sh, as yash reads it in its POSIXly-correct mode.
    Posix "posix",
    /// The command language of the Kakoune editor.
    Kakoune "kakoune",
    /// The language of the SerenityOS Shell.
    Serenity "serenity",
    /// A syntax definition of the Pepper editor, in Lua or as commands.
    Pepper "pepper",
    /// The data language Termpose.
    Termpose "termpose",
    /// bash 5.2, with `extglob` on, and with the two substitutions that 5.3 adds.
    Bash "bash",
    /// The tests of bats: bash with `@test` blocks.
    Bats "bats",
    /// dash, the `sh` of Debian.
    Dash "dash",
    /// The `sh` of BusyBox, which is that of Alpine.
    Busybox "busybox",
}

impl Language {
    /// The language of a file, going by its first line, an editor's modeline and its name.
    pub fn detect(file_name: &str, text: &str) -> Option<Self> {
        super::detect::for_library(file_name, text)
    }

    /// Indexes the lines of `text` as this language ends them.
    pub fn lines(self, text: &str) -> Lines<'_> {
        if self.is_data() { Lines::with_carriage_returns(text) } else { Lines::new(text) }
    }

    pub(crate) fn grammar(self) -> &'static Grammar {
        match (self, Plain::of(self)) {
            (_, Some(plain)) => plain.grammar,
            (Self::Kakoune, _) => &grammars::kakoune::KAKOUNE,
            (Self::Serenity, _) => &grammars::serenity::SERENITY,
            (Self::Pepper, _) => &grammars::pepper::PEPPER,
            (Self::Termpose, _) => &grammars::termpose::TERMPOSE,
            (Self::Bash, _) => &grammars::sh::BASH,
            (Self::Bats, _) => &grammars::sh::BATS,
            (Self::Dash, _) => &grammars::sh::DASH,
            (Self::Busybox, _) => &grammars::sh::BUSYBOX,
            _ => &grammars::sh::YASH,
        }
    }

    /// Whether this is POSIX sh or one of the shells that extend it.
    pub(crate) const fn is_sh(self) -> bool {
        matches!(self, Self::Yash | Self::Posix | Self::Bash | Self::Bats | Self::Dash | Self::Busybox)
    }

    /// Data files may have any line ends, a byte order mark, or be UTF-16. The real programs of scripts allow none.
    pub(crate) const fn is_data(self) -> bool {
        matches!(self, Self::Pepper | Self::Termpose)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// The error of parsing a name that no [`Language`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownLanguage(String);

impl fmt::Display for UnknownLanguage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "there is no language named {}", crate::syntax::quote(&self.0))
    }
}

impl std::error::Error for UnknownLanguage {}

impl FromStr for Language {
    type Err = UnknownLanguage;

    fn from_str(name: &str) -> Result<Self, UnknownLanguage> {
        Self::ALL
            .iter()
            .copied()
            .find(|language| language.name() == name)
            .ok_or_else(|| UnknownLanguage(name.to_owned()))
    }
}
