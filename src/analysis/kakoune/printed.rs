//! What a block of shell code prints, as far as its text tells.
//!
//! The output is cut into runs, each of which is printed in one go if it is printed at all. A branch, a loop and the
//! output of another program each end a run.

use std::collections::HashMap;

use super::shell::Shell;
use super::template::{HOLE, Template};
use crate::glue::pairs;
use crate::lang::grammars::sh_output::{SH_OUTPUT, rule};
use crate::syntax::{Kind, Node, descend, view};

/// A `printf` that repeats its format past this many bytes is taken for unknown.
const LONGEST_OUTPUT: usize = 1 << 16;

/// These print nothing.
const SILENT: [&str; 24] = [
    "[", "test", ":", "true", "false", "cd", "export", "local", "readonly", "unset", "set", "shift", "read", "trap",
    "break", "continue", "mkdir", "mkfifo", "rm", "rmdir", "mv", "cp", "touch", "sleep",
];

#[derive(Default)]
pub(super) struct Output<'t> {
    pub(super) runs: Vec<Template<'t>>,
    /// How many runs come before the last output that is not known.
    pub(super) last_unknown: Option<usize>,
}

struct Printer<'s, 't> {
    shell: &'s Shell<'t>,
    output: Output<'t>,
    run: Template<'t>,
    /// Whether the output before the current run may have left a command unfinished.
    is_mid_command: bool,
    /// The functions that have not been called yet. Only the first call is followed.
    functions: HashMap<&'t str, Node<'t>>,
}

/// What `statement` prints. Its own redirections are taken to lead to the reader.
pub(super) fn output<'t>(shell: &Shell<'t>, statement: Node<'t>) -> Output<'t> {
    let (output, run, functions) = Default::default();
    let mut printer = Printer { shell, output, run, is_mid_command: false, functions };
    printer.statement_anywhere(statement);
    printer.end_run();
    let Output { runs, last_unknown } = &mut printer.output;
    let followed = if *last_unknown == Some(runs.len()) { runs.len() } else { runs.len().saturating_sub(1) };
    for run in runs[..followed].iter_mut().filter(|run| !ends_command(run)) {
        let end = run.origin(0..run.text().len()).end;
        run.push_hole(end..end, None);
    }
    printer.output
}

/// The statements whose output goes to Kakoune through `kak -p` or the command FIFO.
pub(super) fn senders<'t>(shell: &Shell<'t>) -> impl Iterator<Item = Node<'t>> {
    let piped = shell.commands().iter().filter(|(name, _)| *name == "kak").filter_map(|&(_, kak)| {
        let pipeline = kak.parent().filter(|parent| parent.kind() == Kind::Pipeline)?;
        let sends = kak.children_of(Kind::Word).any(|word| word.text() == "-p");
        view::parts(pipeline).take_while(|stage| *stage != kak).last().filter(|_| sends)
    });
    let fifos = shell.variables().iter().filter(|variable| variable.name.text() == "kak_command_fifo");
    piped.chain(
        fifos.filter_map(|fifo| fifo.word()?.0.parent().filter(|node| node.kind() == Kind::Redirection)?.parent()),
    )
}

fn ends_command(run: &Template<'_>) -> bool {
    run.text().ends_with('\n') && !run.text().ends_with("\\\n")
}

fn redirects_output(statement: Node<'_>) -> bool {
    statement.stored_children().filter_map(view::Redirection::cast).any(|redirection| {
        redirection.descriptor().is_none_or(|number| number.text() == "1")
            && redirection.operator().is_some_and(|operator| operator.text().contains('>'))
    })
}

/// Whether `word` may give more or fewer fields than one.
fn may_split(word: Node<'_>, value: &Template<'_>) -> bool {
    let has_bare_expansion =
        word.stored_children().any(|piece| !matches!(piece.kind(), Kind::String | Kind::DoubleQuoted | Kind::Escape));
    word.text().contains("$@")
        || word.text().contains("${@")
        || has_bare_expansion && (value.text().is_empty() || value.text().contains([' ', '\t', '\n', HOLE]))
}

impl<'t> Printer<'_, 't> {
    fn statement(&mut self, statement: Node<'t>) {
        if !redirects_output(statement) {
            descend(|| self.statement_anywhere(statement));
        }
    }

    fn statement_anywhere(&mut self, statement: Node<'t>) {
        let mut parts = view::parts(statement);
        match statement.kind() {
            Kind::Command => self.command(statement),
            Kind::Program | Kind::Body | Kind::Group | Kind::Subshell | Kind::Negation | Kind::Redirected => {
                parts.for_each(|part| self.statement(part));
            }
            Kind::Pipeline => _ = parts.last().inspect(|&last| self.statement(last)),
            Kind::AndOr => {
                parts.next().inspect(|&first| self.statement(first));
                self.branches(parts);
            }
            Kind::If | Kind::Else | Kind::Case | Kind::CaseItem | Kind::For | Kind::While | Kind::Background => {
                self.branches(parts);
            }
            Kind::Function => {
                let function = view::Function::cast(statement);
                self.functions.extend(function.and_then(|function| Some((function.name()?.text(), function.body()?))));
            }
            Kind::Word | Kind::Name | Kind::Redirection => {}
            _ => self.unknown(),
        }
    }

    /// Any of `branches` may run, or none.
    fn branches(&mut self, branches: impl Iterator<Item = Node<'t>>) {
        self.end_run();
        let (before, mut after) = (self.is_mid_command, self.is_mid_command);
        for branch in branches {
            self.is_mid_command = before;
            self.statement(branch);
            self.end_run();
            after |= self.is_mid_command;
        }
        self.is_mid_command = after;
    }

    fn command(&mut self, command: Node<'t>) {
        let words: Vec<_> = command.children_of(Kind::Word).collect();
        let Some((name, operands)) = words.split_first() else { return };
        let printed = match name.text() {
            "echo" => self.echo(operands, command),
            "printf" => self.printf(operands),
            "cat" if operands.is_empty() => self.here_document(command),
            "exit" | "return" => {
                self.end_run();
                self.is_mid_command &= name.text() == "return";
                return;
            }
            "eval" if operands.first().is_some_and(|code| code.text().trim_start_matches('"').starts_with("set")) => {
                return;
            }
            name if SILENT.contains(&name) => return,
            name => match self.functions.remove(name) {
                Some(body) => return self.statement(body),
                None => None,
            },
        };
        let Some(printed) = printed else { return self.unknown() };
        if self.run.text().is_empty() && self.is_mid_command {
            self.run.push_hole(command.range().start..command.range().start, None);
        }
        self.run.append(&printed);
    }

    fn echo(&self, mut operands: &[Node<'t>], command: Node<'t>) -> Option<Template<'t>> {
        let mut printed = Template::default();
        let ends_line = match operands.first().map(|first| first.text()) {
            Some("-e" | "-E" | "-ne" | "-en") => return None,
            Some("-n") => operands.split_off_first().is_none(),
            _ => true,
        };
        for (index, &operand) in operands.iter().enumerate() {
            let (start, value) = (operand.range().start, self.shell.value(operand));
            printed.push(if index == 0 { "" } else { " " }, start..start);
            for (rule, part) in pairs(&SH_OUTPUT, rule::ECHOED, value.text()) {
                match rule {
                    rule::ECHO_ESCAPE => printed.push_hole(value.origin(part), None),
                    _ => printed.append_part(&value, part),
                }
            }
        }
        printed.push(if ends_line { "\n" } else { "" }, command.range().end..command.range().end);
        Some(printed)
    }

    fn printf(&self, mut operands: &[Node<'t>]) -> Option<Template<'t>> {
        if operands.first()?.text() == "--" {
            operands.split_off_first();
        }
        let format = self.shell.value(*operands.split_off_first()?);
        let parts = pairs(&SH_OUTPUT, rule::PRINTF_FORMAT, format.text());
        let values: Vec<_> = operands.iter().map(|&operand| self.shell.value(operand)).collect();
        let is_counted =
            format.literal().is_some() && !operands.iter().zip(&values).any(|(word, value)| may_split(*word, value));
        let (mut printed, mut values) = (Template::default(), values.iter());
        loop {
            let left = values.len();
            for (rule, part) in parts.iter().cloned() {
                let (written, origin) = (&format.text()[part.clone()], format.origin(part.clone()));
                match (rule, written) {
                    (rule::FORMAT_TEXT, _) | (_, "\\") => printed.append_part(&format, part),
                    (rule::DOUBLED_PERCENT, _) => printed.push("%", origin),
                    (rule::KNOWN_ESCAPE, "\\n") => printed.push("\n", origin),
                    (rule::KNOWN_ESCAPE, "\\t") => printed.push("\t", origin),
                    (rule::KNOWN_ESCAPE, _) => printed.push("\\", origin),
                    (rule::OTHER_ESCAPE, _) => printed.push_hole(origin, None),
                    (_, directive) if directive.contains('*') => return None,
                    _ => match values.next() {
                        Some(value) if rule == rule::STRING_DIRECTIVE => printed.append(value),
                        None if is_counted && rule == rule::STRING_DIRECTIVE => {}
                        _ => printed.push_hole(origin, None),
                    },
                }
            }
            if printed.text().len() > LONGEST_OUTPUT.max(format.text().len()) {
                return None;
            } else if values.len() == 0 || values.len() == left {
                return Some(printed);
            }
        }
    }

    fn here_document(&self, cat: Node<'t>) -> Option<Template<'t>> {
        let body = view::Command::cast(cat)?.redirections().find_map(view::Redirection::heredoc_body)?;
        Some(self.shell.value(body))
    }

    fn unknown(&mut self) {
        self.end_run();
        self.output.last_unknown = Some(self.output.runs.len());
    }

    fn end_run(&mut self) {
        if !self.run.text().is_empty() {
            self.is_mid_command = !ends_command(&self.run);
            self.output.runs.push(std::mem::take(&mut self.run));
        }
    }
}
