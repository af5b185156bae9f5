//! The options and operands that a script declares to `argsparser_parse`.

use crate::interpreter::value::{Bytes, parse, quote};
use crate::lang::serenity::signature::{Given, Operand, Order, Signature, Switch};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Bool,
    String,
    I32,
    U32,
    Double,
}

/// Where the values of an option or an operand go.
pub(super) struct Binding {
    pub(super) variable: Bytes,
    pub(super) kind: Type,
    pub(super) is_list: bool,
}

#[derive(Default)]
pub(super) struct Declarations {
    pub(super) signature: Signature,
    /// One for each option of the signature.
    pub(super) options: Vec<Binding>,
    /// One for each of its operands.
    pub(super) operands: Vec<Binding>,
}

fn starts_declaration(given: &Given<'_>) -> bool {
    matches!(given.spelling, "--add-option" | "--add-positional-argument")
}

fn text(given: &Given<'_>) -> String {
    String::from_utf8_lossy(given.value).into_owned()
}

impl Declarations {
    pub(super) fn read(words: &[Given<'_>]) -> Result<Self, String> {
        let (mut declarations, mut specific) = (Self::default(), Vec::new());
        for given in words {
            match given.spelling {
                "--general-help" => declarations.signature.summary = text(given),
                "--stop-on-first-non-option" => declarations.signature.order = Order::First,
                _ => specific.push(given),
            }
        }
        for declaration in specific.chunk_by(|_, next| !starts_declaration(next)) {
            let (head, details) = (declaration[0], &declaration[1..]);
            match head.spelling {
                "--add-option" => declarations.add_option(Binding::new(head, details)?, details)?,
                "--add-positional-argument" => declarations.add_operand(Binding::new(head, details)?, details)?,
                early => return Err(format!("`{early}` must follow `--add-option` or `--add-positional-argument`")),
            }
        }
        Ok(declarations)
    }

    fn add_option(&mut self, mut binding: Binding, details: &[&Given<'_>]) -> Result<(), String> {
        let mut option = Switch::default();
        for given in details {
            match given.spelling {
                "--short-name" if given.value.len() == 1 => option.spellings.insert(0, format!("-{}", text(given))),
                "--short-name" => return Err(format!("a short name is one character, unlike {}", quote(given.value))),
                "--long-name" => option.spellings.push(format!("--{}", text(given))),
                "--value-name" if binding.kind == Type::Bool => return Err("a `bool` option has no value".to_owned()),
                "--value-name" => option.value = Some(text(given)),
                "--help-string" => option.help = text(given),
                "--list" => binding.is_list = true,
                "--type" => {}
                other => return Err(format!("`{other}` belongs to a positional argument, and not to an option")),
            }
        }
        if option.spellings.is_empty() {
            return Err(format!("the option {} needs `--long-name` or `--short-name`", quote(&binding.variable)));
        }
        if binding.kind != Type::Bool {
            option.value.get_or_insert_with(|| "VALUE".to_owned());
        }
        self.signature.options.push(option);
        self.options.push(binding);
        Ok(())
    }

    fn add_operand(&mut self, mut binding: Binding, details: &[&Given<'_>]) -> Result<(), String> {
        let (mut name, mut help, mut least, mut most) = (None, String::new(), 0, 1);
        for given in details {
            let count = || parse(given.value).ok_or_else(|| format!("`{}` takes a count", given.spelling));
            match given.spelling {
                "--value-name" => name = Some(text(given)),
                "--help-string" => help = text(given),
                "--required" => (least, most) = (1, most.max(1)),
                "--min" => least = count()?,
                "--max" => most = count()?,
                "--type" => {}
                other => return Err(format!("`{other}` belongs to an option, and not to a positional argument")),
            }
            if least > most {
                return Err(format!("the minimum {least} is above the maximum {most}; `--max` must come first"));
            }
            if matches!(given.spelling, "--required" | "--min" | "--max") {
                binding.is_list = most > 1 || least == 0;
            }
        }
        let name = name.ok_or_else(|| format!("the argument {} needs `--value-name`", quote(&binding.variable)))?;
        self.signature.operands.push(Operand { name, help, least, most });
        self.operands.push(binding);
        Ok(())
    }
}

impl Binding {
    fn new(head: &Given<'_>, details: &[&Given<'_>]) -> Result<Self, String> {
        if head.value.is_empty() || !head.value.iter().all(|&byte| byte == b'_' || byte.is_ascii_alphanumeric()) {
            return Err(format!("{} cannot be the name of a variable", quote(head.value)));
        }
        let all = |spelling: &'static str| details.iter().filter(move |given| given.spelling == spelling);
        if let Some(repeated) = ["--long-name", "--short-name", "--value-name"].iter().find(|it| all(it).count() > 1) {
            return Err(format!("{} has `{repeated}` twice", quote(head.value)));
        }
        let kind = all("--type").try_fold(Type::String, |_, given| Type::named(given.value))?;
        Ok(Self { variable: head.value.to_vec(), kind, is_list: false })
    }
}

impl Type {
    fn named(name: &[u8]) -> Result<Self, String> {
        Ok(match name {
            b"bool" => Self::Bool,
            b"string" => Self::String,
            b"i32" => Self::I32,
            b"u32" | b"size" => Self::U32,
            b"double" => Self::Double,
            _ => return Err(format!("{} is none of bool, string, i32, u32, double and size", quote(name))),
        })
    }

    /// `word` in its normal form, or else what it should have been.
    pub(super) fn normalise(self, word: &[u8]) -> Result<Bytes, &'static str> {
        fn number<T: std::str::FromStr + ToString>(word: &[u8]) -> Option<Bytes> {
            parse::<T>(word.trim_ascii()).map(|number| number.to_string().into_bytes())
        }
        match self {
            Self::Bool => Ok(b"true".to_vec()),
            Self::String => Ok(word.to_vec()),
            Self::I32 => number::<i32>(word).ok_or("a whole number from -2147483648 to 2147483647"),
            Self::U32 => number::<u32>(word).ok_or("a whole number from 0 to 4294967295"),
            Self::Double => number::<f64>(word).ok_or("a number"),
        }
    }
}
