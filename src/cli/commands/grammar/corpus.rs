//! `shlingo grammar test` and `shlingo grammar coverage`, which run the cases in `./tests/corpus`.

use std::path::{Path, PathBuf};

use super::shown;
use crate::Language;
use crate::cli::shared::input::{Input, cause};
use crate::cli::shared::{Outcome, count};
use crate::glue::with_stand_ins;
use crate::lang::grammars;
use crate::order::Order;
use crate::source::BYTE_ORDER_MARK;
use crate::workbench::regression::{Difference, compare};
use crate::workbench::{Coverage, Items, Shelf, corpus, stand_ins};

pub(super) const ROOT: &str = "tests/corpus";

fn read(path: &Path) -> Result<String, String> {
    Input::read(path, None).map(|input| input.text.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n"))
}

fn files(folder: &str, extension: &str) -> Result<Vec<PathBuf>, String> {
    let root = Path::new(ROOT);
    if !root.is_dir() {
        return Err(format!("there is no folder {ROOT} here; run this from the root of the project"));
    }
    let entries = std::fs::read_dir(root.join(folder)).into_iter().flatten();
    let paths = entries.map(|entry| entry.map(|entry| entry.path()).map_err(|error| cause(root, &error)));
    let mut paths = paths.collect::<Result<Vec<_>, _>>()?;
    paths.retain(|path| path.extension().is_some_and(|found| found == extension));
    paths.order();
    Ok(paths)
}

/// The report, and whether every case is as its snapshot shows it.
pub(super) fn test(only: Option<Language>) -> Outcome<(String, bool)> {
    let grammars = shown(Shelf::read().and_then(|shelf| stand_ins(&shelf)))?;
    let (mut report, mut cases, mut different) = (String::new(), 0, 0);
    for &language in Language::ALL.iter().filter(|&&language| only.is_none_or(|only| only == language)) {
        for path in files(language.name(), "txt")? {
            let snapshot = Some(path.with_extension("snap")).filter(|snapshot| snapshot.exists());
            let (file, snapshot) = (read(&path)?, snapshot.map(|snapshot| read(&snapshot)).transpose()?);
            let (total, differences) =
                with_stand_ins(grammars, || compare(language, &file, &snapshot.unwrap_or_default()));
            (cases, different) = (cases + total, different + differences.len());
            report.extend(differences.iter().map(|difference| describe(&path, difference)));
        }
    }
    if cases == 0 {
        return Err(format!("{ROOT} has no cases to run").into());
    }
    let summary = match different {
        0 => format!("{}, all as the snapshots show them\n", count(cases, "case")),
        _ => format!("{}, {different} unlike the snapshots\n", count(cases, "case")),
    };
    Ok((report + &summary, different == 0))
}

fn describe(path: &Path, Difference { title, cause, before, after }: &Difference) -> String {
    let changes = similar::TextDiff::from_lines(before, after);
    let lines: String = changes.iter_all_changes().skip(1).map(|change| format!("{}{change}", change.tag())).collect();
    format!("{}: {title}: {cause}\n{lines}\n", path.display())
}

/// The report, and whether every rule and production is reached.
pub(super) fn coverage() -> Outcome<(String, bool)> {
    let mut coverage = Coverage::default();
    for &language in Language::ALL {
        for path in files(language.name(), "txt")? {
            corpus::cases(&read(&path)?).iter().for_each(|case| coverage.add_text(language, &case.input));
        }
    }
    for grammar in grammars::ALL {
        for path in files(grammar.stem, "rules")? {
            let cases = corpus::cases(&read(&path)?);
            cases.iter().for_each(|case| coverage.add_call(grammar.stem, &case.verdict, &case.input));
        }
    }
    let (mut rules, mut productions) = (Items::default(), Items::default());
    for member in shown(Shelf::read())?.members() {
        shown(coverage.of_words(member, &mut rules))?;
        coverage.of_commands(member, &mut productions);
    }
    let missed = rules.0.iter().chain(&productions.0).filter(|(_, item)| !item.is_reached);
    let report: String = missed
        .map(|((path, _), item)| format!("{path}:{}: no case reaches {}\n", item.line, item.description))
        .collect();
    let is_complete = report.is_empty();
    Ok((report + &summary(&rules, &productions), is_complete))
}

fn summary(rules: &Items, productions: &Items) -> String {
    let reached = |items: &Items| items.0.values().filter(|item| item.is_reached).count();
    let share = |items: &Items, noun: &str| format!("{} of {}", reached(items), count(items.0.len(), noun));
    let percent = 100 * (reached(rules) + reached(productions)) / (rules.0.len() + productions.0.len()).max(1);
    format!("the corpus reaches {} and {}: {percent}%\n", share(rules, "rule"), share(productions, "production"))
}
