//! `shlingo grammar`

use std::io::Write;
use std::path::Path;

use clap::{Args, Subcommand};

use crate::Language;
use crate::cli::shared::input::{Input, STANDARD_INPUT, cause};
use crate::cli::shared::options::language_parser;
use crate::cli::shared::{Failure, Outcome, Status, count, stdout, tell, write_text};
use crate::source::{BYTE_ORDER_MARK, Encoding};
use crate::workbench::{Coverage, Grammar, STEMS, Trial, corpus, page, stem_of};

const EXAMPLES: &str = "\
Examples:
  shlingo grammar rules kakoune
  shlingo grammar try yash word '\"${a:-b}\"'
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
        #[arg(value_parser = language_parser())]
        language: Language,
    },
    /// Runs one pest rule on a text, without a build; exits with 1 unless it takes all of the text
    Try {
        #[arg(value_parser = language_parser())]
        language: Language,
        rule: String,
        /// The text [default: standard input]
        #[arg(allow_hyphen_values = true)]
        text: Option<String>,
        /// Also prints each rule that is tried and each that matches, with its offset
        #[arg(long)]
        trace: bool,
    },
    /// Lists the rules and productions that no case in ./tests/corpus reaches; exits with 1 if there are any
    Coverage,
    /// Prints one HTML page of railroad diagrams
    Diagram {
        /// The language [default: all]
        #[arg(value_parser = language_parser())]
        language: Option<Language>,
    },
}

impl Workbench {
    pub(super) fn run(self) -> Outcome {
        let (text, is_clean) = match self.tool {
            Tool::Rules { language } => {
                (grammars(stem_of(language))?.iter().map(list_rules).collect::<Vec<_>>().join("\n"), true)
            }
            Tool::Try { language, rule, text, trace } => {
                let text =
                    text.map_or_else(|| Input::read(Path::new(STANDARD_INPUT), None).map(|input| input.text), Ok)?;
                let [words, _] = grammars(stem_of(language))?;
                let trial = Trial::new(&words, &rule, &text)?;
                (if trace { trial.trace + &trial.report } else { trial.report }, trial.has_taken_all)
            }
            Tool::Coverage => coverage()?,
            Tool::Diagram { language } => {
                let stems = STEMS.iter().filter(|&&stem| language.is_none_or(|language| stem_of(language) == stem));
                let pairs = stems.map(|stem| grammars(stem)).collect::<Outcome<Vec<_>>>()?;
                (page(&pairs.into_iter().flat_map(|[words, commands]| [commands, words]).collect::<Vec<_>>()), true)
            }
        };
        let mut out = stdout();
        write_text(&text, Encoding::Utf8, &mut out)?;
        out.flush()?;
        Ok(if is_clean { Status::Clean } else { Status::Findings })
    }
}

fn read(path: &Path) -> Result<String, String> {
    Input::read(path, None).map(|input| input.text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n"))
}

fn grammars(stem: &str) -> Outcome<[Grammar; 2]> {
    Grammar::read_pair(stem, |path| Path::new(path).exists().then(|| read(Path::new(path))).transpose()).map_err(
        |message| {
            message.lines().for_each(tell);
            Failure::Shown
        },
    )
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

fn coverage() -> Outcome<(String, bool)> {
    let root = Path::new("tests/corpus");
    if !root.is_dir() {
        return Err("there is no folder tests/corpus here; run this from the root of the project".to_owned().into());
    }
    let mut coverage = Coverage::default();
    for &language in Language::ALL {
        for entry in std::fs::read_dir(root.join(language.name())).into_iter().flatten() {
            let path = entry.map_err(|error| cause(root, &error))?.path();
            match path.extension().and_then(|extension| extension.to_str()) {
                Some("txt") => {
                    corpus::cases(&read(&path)?).iter().for_each(|case| coverage.add_text(language, &case.input))
                }
                Some("rules") => {
                    corpus::cases(&read(&path)?)
                        .iter()
                        .for_each(|case| coverage.add_call(stem_of(language), &case.verdict, &case.input));
                }
                _ => {}
            }
        }
    }
    let (mut report, mut totals) = (String::new(), [(0, 0); 2]);
    for stem in STEMS {
        let [words, commands] = grammars(stem)?;
        let both =
            [(coverage.of_words(stem, &words)?, words.path), (coverage.of_commands(stem, &commands), commands.path)];
        for ((items, path), (reached, all)) in both.iter().zip(&mut totals) {
            let missed = items.iter().filter(|item| !item.is_reached);
            report.extend(
                missed.clone().map(|item| format!("{path}:{}: no case reaches {}\n", item.line, item.description)),
            );
            (*reached, *all) = (*reached + items.len() - missed.count(), *all + items.len());
        }
    }
    let [(rules, all_rules), (productions, all_productions)] = totals;
    let is_complete = report.is_empty();
    let percent = 100 * (rules + productions) / (all_rules + all_productions).max(1);
    let (all_rules, all_productions) = (count(all_rules, "rule"), count(all_productions, "production"));
    Ok((
        report
            + &format!(
                "the corpus reaches {rules} of {all_rules} and {productions} of {all_productions}: {percent}%\n"
            ),
        is_complete,
    ))
}
