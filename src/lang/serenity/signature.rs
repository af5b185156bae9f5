//! What a command takes, and the one parser of options that the builtins, `argsparser_parse` and `check` share.

use crate::syntax::quote;

#[derive(Default)]
pub(crate) struct Signature {
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) options: Vec<Switch>,
    pub(crate) operands: Vec<Operand>,
    pub(crate) order: Order,
}

/// Where options may stand.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Order {
    #[default]
    Anywhere,
    First,
    /// Every word is an operand.
    Unparsed,
}

#[derive(Default)]
pub(crate) struct Switch {
    /// With their dashes, as in `-n` and `--iterations`.
    pub(crate) spellings: Vec<String>,
    /// Those that the real Shell lacks.
    pub(crate) own_spellings: Vec<String>,
    /// The name of its value, if it takes one.
    pub(crate) value: Option<String>,
    pub(crate) help: String,
    pub(crate) replaces_operands: bool,
}

pub(crate) struct Operand {
    pub(crate) name: String,
    pub(crate) help: String,
    pub(crate) least: usize,
    pub(crate) most: usize,
}

/// The options that every command has, and that ask for something in place of its work.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Request {
    Help,
    Version,
    Complete,
}

/// A command's words, sorted by its signature.
#[derive(Default)]
pub(crate) struct Parsed<'w> {
    pub(crate) options: Vec<Given<'w>>,
    pub(crate) operands: Vec<&'w [u8]>,
    pub(crate) request: Option<Request>,
}

pub(crate) struct Given<'w> {
    /// Its place among the options of the signature.
    pub(crate) option: usize,
    pub(crate) spelling: &'w str,
    /// It is empty for an option that takes none.
    pub(crate) value: &'w [u8],
    /// The index of the word that names it.
    pub(crate) word: usize,
}

pub(crate) struct Misuse {
    pub(crate) kind: MisuseKind,
    /// The index of the word at fault. A missing operand has none.
    pub(crate) word: Option<usize>,
    pub(crate) message: String,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MisuseKind {
    UnknownOption,
    UnwantedValue,
    MissingValue,
    MissingOperand,
    ExtraOperand,
}

type Words<'i, 'w> = dyn Iterator<Item = (usize, &'w [u8])> + 'i;

fn misuse(kind: MisuseKind, word: usize, subject: &[u8], fault: &str) -> Misuse {
    Misuse { kind, word: Some(word), message: format!("{} {fault}", quote(&String::from_utf8_lossy(subject))) }
}

impl Signature {
    /// Sorts `words`, which follow the command's name, into options and operands.
    pub(crate) fn parse<'w>(&'w self, words: &'w [impl AsRef<[u8]>]) -> Result<Parsed<'w>, Misuse> {
        let (mut parsed, mut places) = (Parsed::default(), Vec::new());
        let mut takes_options = self.order != Order::Unparsed;
        let mut words = words.iter().map(AsRef::as_ref).enumerate();
        while let Some((index, word)) = words.next() {
            match word {
                b"--" if takes_options => takes_options = false,
                [b'-', b'-', ..] if takes_options => self.take_long(index, word, &mut words, &mut parsed)?,
                [b'-', letters @ ..] if takes_options && !letters.is_empty() => {
                    self.take_short(index, letters, &mut words, &mut parsed)?
                }
                _ => {
                    takes_options &= self.order == Order::Anywhere;
                    parsed.operands.push(word);
                    places.push(index);
                }
            }
        }
        if parsed.request.is_none() {
            self.count_operands(&parsed, &places)?;
        }
        Ok(parsed)
    }

    pub(crate) fn spellings(&self) -> impl Iterator<Item = (usize, &str)> {
        let options = self.options.iter().enumerate();
        options.flat_map(|(index, option)| option.spellings.iter().map(move |spelling| (index, &spelling[..])))
    }

    fn option(&self, written: &[u8]) -> Option<(usize, &str)> {
        self.spellings().find(|(_, spelling)| spelling.as_bytes() == written)
    }

    fn take_long<'w>(
        &'w self,
        word: usize,
        written: &'w [u8],
        rest: &mut Words<'_, 'w>,
        parsed: &mut Parsed<'w>,
    ) -> Result<(), Misuse> {
        let (name, attached) = split_definition(written);
        let Some((option, spelling)) = self.option(name) else {
            parsed.request = Some(match written {
                b"--help" => Request::Help,
                b"--version" => Request::Version,
                b"--complete" => Request::Complete,
                _ => return Err(misuse(MisuseKind::UnknownOption, word, name, "is no option")),
            });
            return Ok(());
        };
        let value = match (&self.options[option].value, attached) {
            (None, Some(_)) => return Err(misuse(MisuseKind::UnwantedValue, word, name, "takes no value")),
            (None, None) => &[],
            (Some(_), Some(value)) => value,
            (Some(_), None) => next_value(word, spelling, rest)?,
        };
        parsed.options.push(Given { option, spelling, value, word });
        Ok(())
    }

    fn take_short<'w>(
        &'w self,
        word: usize,
        mut letters: &'w [u8],
        rest: &mut Words<'_, 'w>,
        parsed: &mut Parsed<'w>,
    ) -> Result<(), Misuse> {
        while let Some(&letter) = letters.split_off_first() {
            let name = [b'-', letter];
            let unknown = || misuse(MisuseKind::UnknownOption, word, &name, "is no option");
            let (option, spelling) = self.option(&name).ok_or_else(unknown)?;
            let value = match self.options[option].value {
                None => &[],
                Some(_) if letters.is_empty() => next_value(word, spelling, rest)?,
                Some(_) => std::mem::take(&mut letters),
            };
            parsed.options.push(Given { option, spelling, value, word });
        }
        Ok(())
    }

    fn count_operands(&self, parsed: &Parsed<'_>, places: &[usize]) -> Result<(), Misuse> {
        let most = self.operands.iter().map(|operand| operand.most).fold(0, usize::saturating_add);
        if let Some(extra) = parsed.operands.get(most).filter(|_| self.order != Order::Unparsed) {
            return Err(misuse(MisuseKind::ExtraOperand, places[most], extra, "is one operand too many"));
        }
        if parsed.options.iter().any(|given| self.options[given.option].replaces_operands) {
            return Ok(());
        }
        let mut left = parsed.operands.len();
        for operand in &self.operands {
            left = left.checked_sub(operand.least).ok_or_else(|| Misuse {
                kind: MisuseKind::MissingOperand,
                word: None,
                message: format!("the operand {} is missing", operand.name),
            })?;
        }
        Ok(())
    }

    /// The command in one line, as in `time [-n COUNT] COMMAND [ARGUMENT...]`.
    pub(crate) fn synopsis(&self) -> String {
        const MOST_OPTIONS_SHOWN: usize = 4;
        let mut line = self.name.clone();
        if self.options.len() > MOST_OPTIONS_SHOWN {
            line += " [OPTION...]";
        } else {
            line.extend(self.options.iter().map(|option| format!(" [{}]", option.with_value(&option.spellings[0]))));
        }
        for Operand { name, least, most, .. } in &self.operands {
            let dots = if *most > 1 { "..." } else { "" };
            line += &if *least > 0 { format!(" {name}{dots}") } else { format!(" [{name}{dots}]") };
        }
        line
    }
}

impl Switch {
    pub(crate) fn with_value(&self, spelling: &str) -> String {
        self.value.as_ref().map_or_else(|| spelling.to_owned(), |value| format!("{spelling} {value}"))
    }
}

fn next_value<'w>(word: usize, spelling: &str, rest: &mut Words<'_, 'w>) -> Result<&'w [u8], Misuse> {
    let missing = || misuse(MisuseKind::MissingValue, word, spelling.as_bytes(), "needs a value");
    rest.next().map(|(_, value)| value).ok_or_else(missing)
}

/// What stands before the first `=` of `word`, and what stands after it.
pub(crate) fn split_definition(word: &[u8]) -> (&[u8], Option<&[u8]>) {
    memchr::memchr(b'=', word).map_or((word, None), |sign| (&word[..sign], Some(&word[sign + 1..])))
}
