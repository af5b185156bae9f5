//! `shlingo parse`

use std::io::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::cli::shared::options::{Aliases, Naming};
use crate::cli::shared::report::{show, write_json};
use crate::cli::shared::{Outcome, stdout};
use crate::glue::{Session, Terminal, Trace};
use crate::{Language, Node, Options};

const EXAMPLES: &str = "\
Examples:
  shlingo parse build.sh
  echo 'a | b' | shlingo parse --lang posix --format json";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Parse {
    /// The file; `-` is standard input
    #[arg(default_value = STANDARD_INPUT)]
    file: PathBuf,

    /// How to print the tree
    #[arg(long, value_enum, default_value_t = Format::Tree)]
    format: Format,

    /// Prints the tokens that the command grammar takes, instead of the tree
    #[arg(long, conflicts_with = "format")]
    tokens: bool,

    #[command(flatten)]
    naming: Naming,

    #[command(flatten)]
    aliases: Aliases,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// An outline, one node a line
    Tree,
    /// Nested objects
    Json,
}

impl Parse {
    pub(super) fn run(self) -> Outcome {
        let (input, language) = Input::read_source(&self.file, &self.naming)?;
        let options = input.options(self.aliases.options());
        let parse = crate::check(language, input.text, &options);
        let mut out = stdout();
        match self.format {
            _ if self.tokens => write_tokens(language, parse.tree.text(), &options, &mut out)?,
            Format::Tree => write!(out, "{}", parse.tree)?,
            Format::Json => write_json(&Json(parse.tree.root()), &mut out)?,
        }
        out.flush()?;
        Ok(show(&input.name, language, parse.tree.text(), &parse.diagnostics))
    }
}

/// Embedded code is parsed as a text of its own, so the offsets of its tokens count from its start.
fn write_tokens(language: Language, text: &str, options: &Options, out: &mut impl Write) -> Outcome<()> {
    let mut session = Session::new(text.len());
    session.trace = Some(Trace::default());
    crate::lang::build(language, text, options, &mut session);
    for (terminal, range, text) in session.trace.unwrap_or_default().tokens {
        let terminal = match terminal {
            Terminal::Class(name, _) => name.to_owned(),
            Terminal::Operator(text) | Terminal::Reserved(text) | Terminal::Contextual(text) => format!("{text:?}"),
        };
        writeln!(out, "{terminal:<20} {:<12} {text:?}", format!("{range:?}"))?;
    }
    Ok(())
}

struct Json<'t>(Node<'t>);

impl Serialize for Json<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        struct Children<'t>(Node<'t>);
        impl Serialize for Children<'_> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.0.children().map(Json))
            }
        }
        let mut object = serializer.serialize_map(Some(4))?;
        object.serialize_entry("kind", self.0.kind().name())?;
        object.serialize_entry("start", &self.0.range().start)?;
        object.serialize_entry("end", &self.0.range().end)?;
        if self.0.kind().is_leaf() {
            object.serialize_entry("text", self.0.text())?;
        } else {
            object.serialize_entry("children", &Children(self.0))?;
        }
        object.end()
    }
}
