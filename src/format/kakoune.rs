//! The layout of Kakoune scripts. It keeps the writer's line breaks, and every string that is not known to be code.

use super::Task;
use crate::syntax::{Kind, Node, Tree, descend};
use crate::{Language, parse};

pub(super) fn lay_out(tree: &Tree, task: Task<'_>) -> String {
    let mut layout = Layout { text: String::new(), task, line_depth: 0 };
    layout.commands(tree.root(), 0);
    let mut text = layout.text;
    if !text.is_empty() {
        text.push('\n');
    }
    text
}

struct Layout<'t> {
    text: String,
    task: Task<'t>,
    /// The level of the line that the current command is on, which all blocks that open there share.
    line_depth: usize,
}

impl Layout<'_> {
    fn start_line(&mut self, line_ends: usize, depth: usize) {
        if !self.text.is_empty() {
            self.text
                .extend(std::iter::repeat_n("\n", line_ends.min(2)).chain(std::iter::repeat_n(self.task.unit, depth)));
        }
    }

    /// Writes the commands of `program`, and tells how many line ends follow them.
    fn commands(&mut self, program: Node<'_>, depth: usize) -> usize {
        let children: Vec<_> = program.children().collect();
        let (mut line_ends, mut blank, mut follows_text) = (0, "", false);
        for paragraph in paragraphs(&children) {
            let is_table = is_table(paragraph);
            for child in paragraph {
                match child.kind() {
                    Kind::Blank => blank = child.text(),
                    Kind::Newline => (line_ends, blank) = (line_ends + 1, ""),
                    kind => {
                        match std::mem::take(&mut line_ends) {
                            0 if !follows_text => {
                                self.text.push_str(if blank.is_empty() || self.text.is_empty() { "" } else { " " })
                            }
                            0 if kind == Kind::Operator && !self.text.ends_with('\n') => {}
                            0 => self.gap(
                                if blank.is_empty() && kind != Kind::Operator { " " } else { blank },
                                is_table,
                                depth,
                            ),
                            count => {
                                self.start_line(count, depth);
                                self.line_depth = depth;
                            }
                        }
                        match kind {
                            Kind::Command => self.command(*child, is_table),
                            Kind::Comment => self.text.push_str(child.text().trim_end()),
                            _ => self.text.push_str(child.text()),
                        }
                        (blank, follows_text) = ("", true);
                    }
                }
            }
        }
        line_ends
    }

    /// The blanks between two words.
    fn gap(&mut self, blank: &str, is_table: bool, depth: usize) {
        // After a backslash that touches a word, the blanks that start the next line are all that ends that word.
        if blank.is_empty() || self.text.ends_with('\n') || is_table && !blank.contains('\n') {
            self.text.push_str(blank);
        } else if blank.contains('\n') {
            self.text.push_str(" \\");
            self.start_line(1, depth + 1);
        } else {
            self.text.push(' ');
        }
    }

    fn command(&mut self, command: Node<'_>, is_table: bool) {
        let line_depth = self.line_depth;
        for part in command.children() {
            if part.kind() == Kind::Blank {
                self.gap(part.text(), is_table, line_depth);
            } else if descend(|| self.block(part, line_depth)).is_none() {
                self.text.push_str(part.text());
            }
        }
    }

    /// Writes `word` if it is a `%` string of code in which nothing is escaped.
    fn block(&mut self, word: Node<'_>, depth: usize) -> Option<()> {
        let string = word
            .stored_children()
            .next()
            .filter(|string| string.range() == word.range() && word.text().starts_with('%'))?;
        let program = string.child(Kind::Program)?;
        let opener_length = string.child(Kind::Name).map_or(1, |name| 1 + name.text().len());
        let (opener, rest) = word.text().split_at(word.text().ceil_char_boundary(opener_length + 1));
        let (code, closer) = rest.split_at(rest.floor_char_boundary(rest.len().checked_sub(1)?));
        let is_escaped = opener.ends_with(closer) && code.contains(closer);
        if is_escaped || closer.trim().is_empty() || code != program.text() || code.trim().is_empty() {
            return None;
        }
        let start = self.text.len();
        self.text.push_str(opener);
        let ends_line = if program.is_foreign() {
            self.shell(code, depth + 1)
        } else {
            Some(self.commands(program, depth + usize::from(!is_flush_module(word, code))) > 0)
        };
        match ends_line {
            Some(true) => self.start_line(1, depth),
            Some(false) if code.ends_with([' ', '\t']) && !self.text.ends_with(' ') => self.text.push(' '),
            _ => {}
        }
        self.text.push_str(closer);
        self.line_depth = depth;
        // The shell's layout may add or drop brackets.
        let is_sound = ends_line.is_some() && (!program.is_foreign() || is_one_word(&self.text[start..]));
        if !is_sound {
            self.text.truncate(start);
        }
        is_sound.then_some(())
    }

    /// Writes shell code that has lines of its own, or is and stays on one line. Tells whether a line end follows.
    fn shell(&mut self, code: &str, depth: usize) -> Option<bool> {
        let has_own_lines = code.trim_start_matches([' ', '\t']).starts_with('\n')
            && code.trim_end_matches([' ', '\t']).ends_with('\n');
        if self.task.is_cautious || !has_own_lines && code.contains('\n') {
            return None;
        }
        let task = Task { language: Language::Posix, depth: if has_own_lines { depth } else { 0 }, ..self.task };
        let formatted = task.safely(&parse(Language::Posix, code).into_result().ok()?)?;
        let formatted = formatted.strip_suffix('\n').filter(|lines| has_own_lines || !lines.contains('\n'))?;
        self.text.extend([
            if has_own_lines {
                "\n"
            } else if code.starts_with([' ', '\t']) {
                " "
            } else {
                ""
            },
            formatted,
        ]);
        Some(has_own_lines)
    }
}

/// A module is often a whole file, and then is not indented.
fn is_flush_module(word: Node<'_>, code: &str) -> bool {
    let starts_flush =
        code.lines().skip(1).find(|line| !line.trim().is_empty()).is_some_and(|line| !line.starts_with([' ', '\t']));
    starts_flush && word.parent().is_some_and(|command| command.text().starts_with("provide-module"))
}

fn is_one_word(text: &str) -> bool {
    let tree = parse(Language::Kakoune, format!("{text}\n")).tree;
    tree.root()
        .child(Kind::Command)
        .and_then(|command| command.child(Kind::Word))
        .is_some_and(|word| word.text() == text)
}

/// Splits after each blank line.
fn paragraphs<'n, 't>(nodes: &'n [Node<'t>]) -> impl Iterator<Item = &'n [Node<'t>]> {
    let mut line_ends = 0;
    nodes.split_inclusive(move |node| {
        line_ends = match node.kind() {
            Kind::Newline => line_ends + 1,
            Kind::Blank => line_ends,
            _ => 0,
        };
        line_ends > 1
    })
}

/// Whether the writer has padded a word to stand in the same column as one in the line above or below.
fn is_table(paragraph: &[Node<'_>]) -> bool {
    let mut lines: Vec<Vec<(usize, bool)>> = vec![Vec::new()];
    let (mut column, mut padding) = (0, 0);
    for node in paragraph {
        let parts: Vec<_> = if node.kind() == Kind::Command { node.children().collect() } else { vec![*node] };
        for part in parts {
            if part.text().contains('\n') && part.kind() != Kind::Word {
                lines.push(Vec::new());
                column = 0;
            } else if part.kind() == Kind::Blank {
                padding = if column == 0 { 0 } else { part.text().len() };
                column += padding;
            } else {
                lines.last_mut().into_iter().for_each(|line| line.push((column, std::mem::take(&mut padding) > 1)));
                column += part.text().chars().take_while(|&character| character != '\n').count();
            }
        }
    }
    let aligns = |line: &[(usize, bool)], other: &[(usize, bool)]| {
        line.iter()
            .any(|&(column, is_padded)| is_padded && other.binary_search_by_key(&column, |&(column, _)| column).is_ok())
    };
    lines.windows(2).any(|pair| aligns(&pair[0], &pair[1]) || aligns(&pair[1], &pair[0]))
}
