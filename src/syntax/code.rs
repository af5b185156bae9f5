//! The stable codes of diagnostics. `build.rs` reads this file too, to check the grammars against it.

/// How serious a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The real program rejects the input, or fails on it.
    Error,
    /// The input works, but probably not as meant.
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

macro_rules! codes {
    ($($code:ident $name:literal $severity:ident $summary:literal,)*) => {
        /// The kind of a finding. Its name never changes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $summary] $code,)*
        }

        impl Code {
            /// Every code.
            pub const ALL: &[Self] = &[$(Self::$code,)*];

            /// The kebab-case name, as `shlingo check` prints it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$code => $name,)*
                }
            }

            /// One sentence on what the code means.
            pub const fn summary(self) -> &'static str {
                match self {
                    $(Self::$code => $summary,)*
                }
            }

            pub(crate) const fn severity(self) -> Severity {
                match self {
                    $(Self::$code => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    UnexpectedToken "unexpected-token" Error "Something stands where it cannot.",
    MissingToken "missing-token" Error "A word, command or keyword is missing.",
    Unclosed "unclosed" Error "A quote, bracket, block or here-document is never closed.",
    InvalidName "invalid-name" Error "A variable or function has a name that it cannot have.",
    InvalidExpansion "invalid-expansion" Error "An expansion is malformed.",
    InvalidHeredoc "invalid-heredoc" Error "A here-document is malformed.",
    NotPosix "not-posix" Error "A POSIX script uses an extension of yash.",
    BackquoteSyntax "backquote-syntax" Warning "The commands in backquotes will fail to parse when they run.",
    Crlf "crlf" Warning "Lines end in a carriage return, which the language reads as text.",
    ByteOrderMark "byte-order-mark" Warning "The file starts with a byte order mark, which the language reads as text.",
    BinaryData "binary-data" Warning "A script holds a NUL byte, where the shell stops reading.",
    UnknownCode "unknown-code" Warning "An ignore comment names a code that does not exist.",
    TooDeep "too-deep" Error "The input is nested past the limit.",
    TooLarge "too-large" Error "The input is larger than the limit.",
    TooManyFindings "too-many-findings" Warning "The findings past the limit are left out.",
}

impl Code {
    /// The code with this kebab-case name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|code| code.name() == name)
    }
}
