//! The text of the prompt. The rule `prompt` of the grammar reads the escapes of the variable `PROMPT`.

use std::path::Path;

use crate::glue::pairs;
use crate::interpreter::Shell;
use crate::lang::grammars::serenity::{SERENITY, rule};
use crate::render::printable;

const USUAL_PROMPT: &str = r"\u@\h:\w \p ";
const TITLE_START: &str = "\x1b]0;";

impl Shell {
    /// The lines that the function `PROMPT` prints, or the text that a builtin has set, or else the variable.
    pub(super) fn prompt(&mut self) -> String {
        let scheduled = self.next_prompt.take();
        if self.functions.contains_key(&b"PROMPT"[..]) {
            let output = self.output_of(&[b"PROMPT".to_vec()]);
            let output = String::from_utf8_lossy(&output);
            return output.split('\n').filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
        }
        scheduled.unwrap_or_else(|| self.fill_in(self.variable("PROMPT").as_deref().unwrap_or(USUAL_PROMPT)))
    }

    pub(super) fn variable(&self, name: &str) -> Option<String> {
        self.variables.string(name.as_bytes()).map(|value| String::from_utf8_lossy(&value).into_owned())
    }

    fn fill_in(&self, template: &str) -> String {
        let pieces = pairs(&SERENITY, rule::PROMPT, template);
        let filled = pieces.into_iter().map(|(rule, range)| match (rule, &template[range]) {
            (rule::PROMPT_ESCAPE, letter) => self.escape(letter),
            (rule::PROMPT_FOLDERS, written) => match written.strip_suffix(['w', 'W']) {
                Some(count) => self.folders(count.parse().unwrap_or(usize::MAX), written.ends_with('w')),
                None => String::new(),
            },
            (rule::DATE_FORMAT, "") => now("%y-%m-%d"),
            (rule::DATE_FORMAT, format) => now(format),
            (_, text) => text.to_owned(),
        });
        filled.collect()
    }

    /// What a backslash and `letter` stand for. An unknown escape stands for nothing.
    fn escape(&self, letter: &str) -> String {
        let user = nix::unistd::getuid();
        let account = || Some(nix::unistd::User::from_uid(user).ok()??.name);
        match letter {
            "u" => printable(&self.variable("USER").or_else(account).unwrap_or_default()).into_owned(),
            "h" => printable(&nix::unistd::gethostname().unwrap_or_default().to_string_lossy()).into_owned(),
            "w" | "W" => self.folders(usize::MAX, false),
            "p" => if user.is_root() { "#" } else { "$" }.to_owned(),
            "t" => now("%H:%M:%S"),
            "T" => now("%I:%M:%S"),
            "@" => now("%I:%M %p"),
            "j" => self.jobs.table.iter().filter(|job| !job.has_ended()).count().to_string(),
            "!" => (self.history.entries.len() + 1).to_string(),
            "X" => TITLE_START.to_owned(),
            "a" => "\x07".to_owned(),
            "e" => "\x1b".to_owned(),
            "n" => "\n".to_owned(),
            "\\" => "\\".to_owned(),
            _ => String::new(),
        }
    }

    /// The last `count` folders of the working directory. Dots never stand for only one, which would save little.
    fn folders(&self, count: usize, has_dots: bool) -> String {
        let current = String::from_utf8_lossy(&self.directories.current);
        let home = self.variable("HOME").filter(|home| !home.is_empty());
        let inside = home.and_then(|home| Path::new(&*current).strip_prefix(home).ok()?.to_str());
        let names: Vec<_> = inside.unwrap_or(&current).split('/').filter(|name| !name.is_empty()).collect();
        let dropped = names.len().saturating_sub(count);
        let (start, kept) = match (inside.is_some(), has_dots) {
            (true, _) if names.is_empty() => ("~", &names[..]),
            (is_inside, _) if dropped <= usize::from(has_dots) => (if is_inside { "~/" } else { "/" }, &names[..]),
            (is_inside, true) => (if is_inside { "~/.../" } else { ".../" }, &names[dropped..]),
            (_, false) => ("", &names[dropped..]),
        };
        printable(&format!("{start}{}", kept.join("/"))).into_owned()
    }
}

fn now(format: &str) -> String {
    jiff::ZonedDateTime::now().strftime(format).to_string()
}
