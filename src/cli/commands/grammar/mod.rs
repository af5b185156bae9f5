//! `shlingo grammar`

mod corpus;
mod watch;

use std::io::Write;
use std::path::Path;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, Subcommand};

use self::watch::Watch;
use crate::Language;
use crate::cli::shared::input::{Input, STANDARD_INPUT};
use crate::cli::shared::options::language_parser;
use crate::cli::shared::{Failure, Outcome, Status, stdout, tell, write_text};
use crate::lang::grammars;
use crate::source::Encoding;
use crate::workbench::{Grammar, Shelf, Trial, page};

const EXAMPLES: &str = "\
Examples:
  shlingo grammar rules kakoune
  shlingo grammar try yash word '\"${a:-b}\"'
  shlingo grammar test yash --watch
  shlingo grammar coverage
  shlingo grammar diagram > grammars.html

The files in ./grammars are read if they are there, and otherwise the grammars that this command was built from.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct Workbench {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(Subcommand)]
enum Tool {
    /// Prints the rules of a language's two grammars, with their comments
    Rules {
        /// A language, or the name of a grammar's files
        #[arg(value_parser = stem_parser())]
        language: &'static str,
    },
    /// Runs one pest rule on a text, without a build; exits with 1 unless it takes all of the text
    Try {
        /// A language, or the name of a grammar's files
        #[arg(value_parser = stem_parser())]
        language: &'static str,
        rule: String,
        /// The text [default: standard input]
        #[arg(allow_hyphen_values = true)]
        text: Option<String>,
        /// Also prints each rule that is tried and each that matches, with its offset
        #[arg(long)]
        trace: bool,
    },
    /// Runs ./tests/corpus on the grammar files as they are now; exits with 1 if a case differs from its snapshot
    Test {
        /// The language [default: all]
        #[arg(value_parser = language_parser())]
        language: Option<Language>,
        /// Runs the cases again whenever a grammar or a case is saved
        #[arg(long)]
        watch: bool,
    },
    /// Lists the rules and productions that no case in ./tests/corpus reaches; exits with 1 if there are any
    Coverage,
    /// Prints one HTML page of railroad diagrams
    Diagram {
        /// A language, or the name of a grammar's files [default: all]
        #[arg(value_parser = stem_parser())]
        language: Option<&'static str>,
    },
}

/// Takes the name of a language or of a grammar, and gives that of the grammar.
fn stem_parser() -> impl TypedValueParser<Value = &'static str> {
    let languages = Language::ALL.iter().map(|language| language.name());
    let aliases = Language::ALIASES.iter().map(|&(alias, _)| PossibleValue::new(alias).hide(true));
    let stems = || grammars::ALL.iter().map(|grammar| grammar.stem);
    let names = languages.chain(stems().filter(|stem| Language::from_alias(stem).is_none()));
    PossibleValuesParser::new(names.map(PossibleValue::new).chain(aliases)).map(move |name| {
        let of_language = Language::from_alias(&name).map(|language| language.grammar().stem);
        of_language.or_else(|| stems().find(|stem| *stem == name)).unwrap_or_default()
    })
}

impl Workbench {
    pub(super) fn run(self) -> Outcome {
        let grammars = |stem| shown(Shelf::read().and_then(|shelf| shelf.grammars(stem)));
        print(match self.tool {
            Tool::Rules { language } => {
                (grammars(Some(language))?.iter().map(list_rules).collect::<Vec<_>>().join("\n"), true)
            }
            Tool::Try { language, rule, text, trace } => {
                let trial = try_rule(language, &rule, text)?;
                (if trace { trial.trace + &trial.report } else { trial.report }, trial.has_taken_all)
            }
            Tool::Test { language, watch: true } => return test_on_each_save(language),
            Tool::Test { language, watch: false } => corpus::test(language)?,
            Tool::Coverage => corpus::coverage()?,
            Tool::Diagram { language } => (page(&grammars(language)?), true),
        })
    }
}

fn print((text, is_clean): (String, bool)) -> Outcome {
    let mut out = stdout();
    write_text(&text, Encoding::Utf8, &mut out)?;
    out.flush()?;
    Ok(if is_clean { Status::Clean } else { Status::Findings })
}

/// Prints the fault of a grammar, which takes several lines.
fn shown<T>(result: Result<T, String>) -> Outcome<T> {
    result.map_err(|message| {
        message.lines().for_each(tell);
        Failure::Shown
    })
}

fn try_rule(stem: &str, rule: &str, text: Option<String>) -> Outcome<Trial> {
    let text = text.map_or_else(|| Input::read(Path::new(STANDARD_INPUT), None).map(|input| input.text), Ok)?;
    let shelf = shown(Shelf::read())?;
    let member = shelf.member(stem)?;
    shown(member.words().and_then(|words| words.syntax_tree()))?;
    Ok(Trial::new(member, rule, &text)?)
}

fn test_on_each_save(language: Option<Language>) -> Outcome {
    let folders = ["grammars", corpus::ROOT];
    loop {
        let watch = Watch::of(&folders);
        match corpus::test(language) {
            Ok(report) => _ = print(report)?,
            // The next save may mend a grammar.
            Err(Failure::Shown) => {}
            Err(failure) => return Err(failure),
        }
        tell("waiting for a file to be saved; Ctrl-C ends this");
        watch.wait_for_change(&folders);
    }
}

fn list_rules(grammar: &Grammar) -> String {
    let mut listed = format!("==== {} ====\n{}\n", grammar.path, grammar.introduction.join("\n"));
    for rule in &grammar.rules {
        listed.extend(rule.section.iter().map(|section| format!("\n---- {section} ----\n")));
        listed.push('\n');
        listed.extend(rule.docs.iter().map(|doc| format!("/// {doc}\n")));
        listed.extend([&rule.source, "\n"]);
    }
    listed
}
