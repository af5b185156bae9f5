//! The names of the codes that a grammar may report.

macro_rules! codes {
    ($($code:ident $name:literal $severity:ident $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug)]
        #[allow(clippy::enum_variant_names, reason = "the names are public API")]
        pub enum Code { $($code,)* }

        impl Code {
            pub const ALL: &[Self] = &[$(Self::$code,)*];

            pub fn from_name(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$code),)* _ => None }
            }
        }
    };
}

include!("../syntax/code_list.rs");
