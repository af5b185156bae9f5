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
    UnbalancedBlock "unbalanced-block" Error "A bracket in a comment, regex or string unbalances a Kakoune block.",
    ArgumentCount "argument-count" Error "A built-in command or function has too few or too many arguments.",
    UnknownSwitch "unknown-switch" Error "A built-in command has no such switch.",
    UnknownScope "unknown-scope" Error "Kakoune has no such scope.",
    UnknownHook "unknown-hook" Error "Kakoune has no such hook.",
    InvalidArgument "invalid-argument" Error "A built-in command does not take this argument.",
    ExpansionFailed "expansion-failed" Error "An expansion has no value.",
    InvalidPattern "invalid-pattern" Error "A pattern or regular expression is malformed.",
    InvalidEscape "invalid-escape" Error "A backslash starts no escape that the language has.",
    InvalidIndentation "invalid-indentation" Error "A Termpose line is indented in a way that matches no line above it.",
    UnknownKind "unknown-kind" Error "A Pepper definition names a kind of token that does not exist.",
    NotFormatted "not-formatted" Error "The formatter found that its result would mean something else, and left the file alone.",
    RunFailed "run-failed" Error "A statement of a Serenity script failed while it ran.",
    RealShellDiffers "real-shell-differs" Warning "The real SerenityOS Shell rejects this or reads it otherwise, though its specification allows it.",
    InvalidCall "invalid-call" Warning "An immediate function does not exist, or has the wrong number of arguments.",
    PosixHabit "posix-habit" Warning "A construct of POSIX sh means something else in the SerenityOS Shell.",
    NeverMatches "never-matches" Warning "A Pepper pattern, or a part of one, can never match.",
    StrayBracket "stray-bracket" Warning "A closing bracket stands where the name of a command should.",
    StrayPercent "stray-percent" Warning "A `%` in double quotes starts a string and swallows text.",
    TouchingContinuation "touching-continuation" Warning "A backslash at the end of a line touches a word, and joins the next line to it.",
    UnknownValue "unknown-value" Warning "`%val{}` names a value that Kakoune does not have.",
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
