//! The data that a self-extracting script carries after its last command, and which the shell never reads.

use crate::syntax::view::{self, Command};
use crate::syntax::{Kind, Node, Parse};

/// The programs with which a script reads its own file.
const READERS: [&str; 9] = ["awk", "cat", "dd", "grep", "head", "sed", "tail", "unzip", "uudecode"];

/// Where the payload of a shell script starts, if the text up to there is free of errors and the rest is not.
pub(crate) fn start(parse: &Parse) -> Option<usize> {
    // An unclosed construct is reported where the input ends, so its opener counts too.
    let places = parse.errors().flat_map(|error| error.labels.iter().map(|label| &label.range).chain([&error.range]));
    let first_error = places.map(|place| place.start).min()?;
    after_last_command(parse.tree.root()).filter(|&start| start <= first_error)
}

/// Where the text starts that a checker should not take for code, if there is any.
///
/// What follows the last command is a payload if the script has errors or reads its own file. Otherwise it is code
/// that can never run, which is worth a finding.
pub(crate) fn likely_start(parse: &Parse) -> Option<usize> {
    let root = parse.tree.root();
    let start = after_last_command(root).filter(|&start| start < root.range().end)?;
    let mut commands =
        root.stored_descendants().take_while(|node| node.range().start < start).filter_map(Command::cast);
    (parse.has_errors() || commands.any(reads_own_file)).then_some(start)
}

/// The start of the line after the first top-level `exit` or `exec PROGRAM`.
pub(crate) fn after_last_command(root: Node<'_>) -> Option<usize> {
    let mut children = root.stored_children();
    let last = children.find(|&statement| ends_the_script(statement) || redefines_the_end(statement))?;
    if last.kind() == Kind::Function {
        return None;
    }
    let line_end = children.find(|child| child.kind() == Kind::Newline)?;
    // The here-documents of the last line are still the script's own.
    let heredocs = children.take_while(|child| matches!(child.kind(), Kind::HeredocBody | Kind::HeredocEnd));
    let (end, text) = (heredocs.last().unwrap_or(line_end).range().end, root.text());
    Some(if text[..end].ends_with('\n') { end } else { end + text[end..].find('\n')? + 1 })
}

fn ends_the_script(statement: Node<'_>) -> bool {
    let Some(command) = Command::cast(statement) else { return false };
    let is = |word: &view::Word<'_>, names: &[&str]| word.literal().is_some_and(|text| names.contains(&&*text));
    let mut words = command.words().skip_while(|word| is(word, &["command", "builtin"]));
    // A script that is also Python spells the name as `'''exec'`.
    match words.next().map(|name| name.node().text().trim_matches(['\'', '"'])) {
        Some("exit") => true,
        Some("exec") => {
            let mut is_name_of_option = false;
            words.any(|word| {
                let is_option = std::mem::replace(&mut is_name_of_option, is(&word, &["-a"]));
                !is_option && !word.node().text().starts_with('-')
            })
        }
        _ => false,
    }
}

fn redefines_the_end(statement: Node<'_>) -> bool {
    view::Function::cast(statement)
        .and_then(view::Function::name)
        .is_some_and(|name| matches!(name.text(), "exit" | "exec"))
}

fn reads_own_file(command: Command<'_>) -> bool {
    let is_own_path = |node: Node<'_>| {
        node.kind() == Kind::Parameter
            && node.child(Kind::Name).is_some_and(|name| matches!(name.text(), "0" | "BASH_SOURCE"))
    };
    // In `$(dirname "$0")`, the path is only the way to another file.
    let names_own_file = |word: Node<'_>| {
        let parts = word.stored_children().flat_map(|part| part.stored_children().chain([part]));
        parts.into_iter().any(is_own_path)
    };
    let mut operands =
        command.arguments().map(view::Word::node).chain(command.redirections().filter_map(view::Redirection::target));
    let name = command.name().and_then(view::Word::literal);
    name.is_some_and(|name| name == "exec" || READERS.contains(&&*name)) && operands.any(names_own_file)
}
