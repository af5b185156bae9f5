//! Lists the rules of `src/check/rules` for the compiler: a registry for each family, and a code for each rule.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Outcome;
use crate::code::Code;
use crate::out::Out;

const FAMILIES: &str = "src/check/rules";

/// What the list of codes needs from the head of a `rule!`.
struct Head {
    /// The path of the rule's module within its family.
    module: String,
    name: String,
    summary: String,
    is_error: bool,
}

pub fn generate(out: &Out) -> Outcome<()> {
    println!("cargo::rerun-if-changed={FAMILIES}");
    let mut new_codes = BTreeMap::new();
    for family in entries(Path::new(FAMILIES))?.iter().filter(|path| path.is_dir()) {
        let mut heads = Vec::new();
        collect(family, "self", &mut heads)?;
        let registry: String = heads.iter().map(|head| format!("    &{}::RULE,\n", head.module)).collect();
        out.write(&format!("{}.rules.rs", stem(family)), format!("&[\n{registry}]\n"))?;
        for head in heads.into_iter().filter(|head| Code::from_name(&head.name).is_none()) {
            new_codes.entry(head.name.clone()).or_insert(head);
        }
    }
    let lines: String = new_codes.values().map(code_line).collect();
    let appender =
        format!("macro_rules! codes {{ ($($parsers:tt)*) => {{ all_codes! {{ $($parsers)*\n{lines}}} }} }}\n");
    out.write("rule_codes.rs", appender)
}

fn collect(folder: &Path, parent: &str, heads: &mut Vec<Head>) -> Outcome<()> {
    for path in entries(folder)? {
        let module = format!("{parent}::{}", stem(&path));
        if path.is_dir() {
            collect(&path, &module, heads)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).map_err(|error| format!("{}: {error}", path.display()))?;
            let lines = text.lines().skip_while(|line| *line != "rule! {").skip(1).take_while(|line| *line != "}");
            let lines: Vec<_> = lines.map(str::trim).collect();
            if !lines.is_empty() {
                heads.push(head(module, &lines).map_err(|cause| format!("{}: {cause}", path.display()))?);
            }
        }
    }
    Ok(())
}

fn head(module: String, lines: &[&str]) -> Result<Head, &'static str> {
    let comment: Vec<_> = lines.iter().map_while(|line| line.strip_prefix("///")).map(str::trim).collect();
    let first_paragraph: Vec<_> = comment.iter().copied().take_while(|line| !line.is_empty()).collect();
    if first_paragraph.is_empty() {
        return Err("a rule starts with a `///` comment that explains it");
    }
    let name = lines.get(comment.len()).and_then(|line| line.strip_prefix('"')?.split('"').next());
    let is_kebab_case = |name: &&str| {
        name.starts_with(|first: char| first.is_ascii_lowercase())
            && name.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-'))
    };
    let name =
        name.filter(is_kebab_case).ok_or("the line after a rule's comment starts with its \"kebab-case-code\"")?;
    let is_error = lines.iter().any(|line| line.contains("severity: Error"));
    Ok(Head { module, name: name.to_owned(), summary: first_paragraph.join(" "), is_error })
}

/// The rule as a line of `src/syntax/code_list.rs`.
fn code_line(head: &Head) -> String {
    let variant = crate::names::variant(&head.name);
    format!("{variant} {:?} {} {:?},\n", head.name, if head.is_error { "Error" } else { "Warning" }, head.summary)
}

fn entries(folder: &Path) -> Outcome<Vec<PathBuf>> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = listed.map_err(|error| format!("{}: {error}", folder.display()))?;
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
