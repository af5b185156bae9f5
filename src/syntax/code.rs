//! The stable codes of diagnostics.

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

macro_rules! all_codes {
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

// This defines `codes!`, which appends the codes of the rules to those of the parsers.
include!(concat!(env!("OUT_DIR"), "/rule_codes.rs"));
include!("code_list.rs");

impl Code {
    /// The code with this kebab-case name.
    pub const fn from_name(name: &str) -> Option<Self> {
        let mut rest = Self::ALL;
        while let [code, later @ ..] = rest {
            if are_equal(code.name().as_bytes(), name.as_bytes()) {
                return Some(*code);
            }
            rest = later;
        }
        None
    }
}

/// `==` cannot be used in a constant, and the rules look up their codes as they are compiled.
const fn are_equal(first: &[u8], second: &[u8]) -> bool {
    if first.len() != second.len() {
        return false;
    }
    let mut index = 0;
    while index < first.len() && first[index] == second[index] {
        index += 1;
    }
    index == first.len()
}
