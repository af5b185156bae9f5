//! The explanation of a code, as plain text and as Markdown.

use crate::check::{Entry, Example, Group};

/// For a terminal, with the paragraphs filled to a width that any has.
pub(crate) fn as_text(entry: &Entry) -> String {
    let mut blocks = vec![format!("{}\n{}", entry.code.name(), filled(&facts(entry, ""), 80))];
    blocks.extend(entry.explanation.iter().map(|paragraph| filled(paragraph, 80)));
    let indented = |code: &str| Vec::from_iter(visible(code).lines().map(|line| format!("    {line}"))).join("\n");
    for Example { language, faulty, mended } in &entry.examples {
        blocks.extend([format!("Faulty ({language}):"), indented(faulty), "Mended:".to_owned(), indented(mended)]);
    }
    blocks.join("\n\n") + "\n"
}

/// The same without a heading.
pub(crate) fn as_markdown(entry: &Entry) -> String {
    let mut blocks: Vec<_> = entry.explanation.iter().map(|paragraph| filled(paragraph, 120)).collect();
    blocks.push(facts(entry, "`"));
    for Example { language, faulty, mended } in &entry.examples {
        let fence = if language.is_sh() { "sh" } else { language.name() };
        let fenced = |code: &str| format!("```{fence}\n{}\n```", visible(code).trim_end_matches('\n'));
        blocks.extend([format!("Faulty ({language}):"), fenced(faulty), "Mended:".to_owned(), fenced(mended)]);
    }
    blocks.join("\n\n") + "\n"
}

/// The name of the group, or what stands for it where a parser reports an error.
pub(crate) fn group_of(entry: &Entry) -> &'static str {
    entry.group.map_or("syntax", Group::name)
}

/// `mark` stands around each name.
fn facts(entry: &Entry, mark: &str) -> String {
    let severity = entry.code.severity().name();
    let mut facts = match entry.group {
        None => format!("Severity: {severity}."),
        Some(Group::Fault) => format!("Severity: {severity}. Group: {mark}fault{mark}, on by default."),
        Some(group) => format!("Severity: {severity}. Group: {mark}{}{mark}, off by default.", group.name()),
    };
    let languages = entry.languages.iter().map(|language| language.name().to_owned()).collect();
    for (title, names) in [("ShellCheck", entry.numbers()), ("Languages", languages)] {
        if !names.is_empty() {
            facts += &format!(" {title}: {}.", names.join(", "));
        }
    }
    facts
}

/// Shows the characters that an example is about and a page would hide.
fn visible(code: &str) -> String {
    code.replace('\r', "␍").replace('\0', "␀").replace('\u{feff}', "␂")
}

/// Breaks lines at blanks, but not within backquotes, where a blank may be what the text is about.
fn filled(paragraph: &str, width: usize) -> String {
    let (mut text, mut column, mut is_code) = (String::new(), 0, false);
    let words = paragraph.split(|character| {
        is_code ^= character == '`';
        character == ' ' && !is_code
    });
    for word in words {
        let length = word.chars().count();
        if column > 0 {
            let fits = column + 1 + length <= width;
            text.push(if fits { ' ' } else { '\n' });
            column = if fits { column + 1 } else { 0 };
        }
        text += word;
        column += length;
    }
    text
}
