//! The names of the immediate functions, and how many arguments each takes.

use std::ops::RangeInclusive;

use crate::syntax::view::joined;
use crate::syntax::{Code, Diagnostic, Kind, Node, quote};

macro_rules! immediates {
    ($($function:ident $name:literal $arguments:expr,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Immediate {
            $($function,)*
        }

        const ALL: &[(Immediate, &str, RangeInclusive<usize>)] = &[$((Immediate::$function, $name, $arguments),)*];
    };
}

immediates! {
    AssignDefault "assign_default" 2..=2,
    AssignDefinedDefault "assign_defined_default" 2..=2,
    ConcatLists "concat_lists" 0..=usize::MAX,
    DefinedValueOrDefault "defined_value_or_default" 2..=2,
    ErrorIfEmpty "error_if_empty" 2..=2,
    ErrorIfUnset "error_if_unset" 2..=2,
    FilterGlob "filter_glob" 2..=2,
    Join "join" 2..=2,
    Length "length" 1..=2,
    LengthAcross "length_across" 1..=2,
    LengthOfVariable "length_of_variable" 1..=1,
    Math "math" 1..=1,
    NullIfUnsetOrAlternative "null_if_unset_or_alternative" 2..=2,
    NullOrAlternative "null_or_alternative" 2..=2,
    Reexpand "reexpand" 1..=1,
    RegexReplace "regex_replace" 3..=3,
    RemovePrefix "remove_prefix" 2..=2,
    RemoveSuffix "remove_suffix" 2..=2,
    Split "split" 2..=2,
    ValueOrDefault "value_or_default" 2..=2,
}

impl Immediate {
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        ALL.iter().map(|(_, name, _)| *name)
    }

    /// The function that the `${ }` at `call` names, if it can take the arguments there.
    pub(crate) fn called_by(call: Node<'_>) -> Result<Self, Box<Diagnostic>> {
        let name = call.child(Kind::Name).unwrap_or(call);
        let (written, given) = (joined(name.text()), call.children_of(Kind::Word).count());
        let Some((function, _, taken)) = ALL.iter().find(|(_, name, _)| *name == written) else {
            let message = format!("there is no immediate function {}", quote(&written));
            let unknown = Diagnostic::new(Code::InvalidCall, name.range(), message).help(
                "`${ }` calls a function; a variable is `$name`, and a default is `${value_or_default name text}`",
            );
            return Err(Box::new(unknown.suggest(&written, Self::names())));
        };
        if taken.contains(&given) {
            return Ok(*function);
        }
        let count = match (taken.start(), taken.end()) {
            (1, 1) => "1 argument".to_owned(),
            (least, most) if least == most => format!("{least} arguments"),
            (least, most) => format!("{least} or {most} arguments"),
        };
        Err(Box::new(Diagnostic::new(
            Code::InvalidCall,
            call.range(),
            format!("`{written}` takes {count}, not {given}"),
        )))
    }
}
