//! The format of the files in `tests/corpus`. The tests include this file too.
//!
//! A line `=== VERDICT: title` starts a case, whose input is the lines up to the next one. `␀`, `␉`, `␌` and `␍`
//! stand for those control characters, `␣` for a space, `␂` for a byte order mark, and a final `␃` for no line end.

pub struct Case {
    /// `valid`, `warning`, `error` or `N errors`; in a `.rules` file, the pest rule to run.
    pub verdict: String,
    pub title: String,
    pub input: String,
}

pub fn cases(file: &str) -> Vec<Case> {
    let mut cases: Vec<Case> = Vec::new();
    for line in file.split_inclusive('\n') {
        if let Some((verdict, title)) = line.strip_prefix("=== ").and_then(|heading| heading.split_once(": ")) {
            cases.push(Case { verdict: verdict.to_owned(), title: title.trim().to_owned(), input: String::new() });
        } else if let Some(case) = cases.last_mut() {
            case.input.extend(line.trim_end_matches("␃\n").chars().map(|character| match character {
                '␀' => '\0',
                '␉' => '\t',
                '␌' => '\x0c',
                '␍' => '\r',
                '␣' => ' ',
                '␂' => '\u{feff}',
                _ => character,
            }));
        }
    }
    cases
}
