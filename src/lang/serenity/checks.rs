//! What the grammars cannot see: faults that depend on values, or on parts that lie far apart.

use super::escapes::quoted_escape;
use super::immediates::Immediate;
use crate::syntax::{Code, Diagnostic, Kind, Node, Parse, quote};

/// Past this many, more findings would tell nobody anything.
const MOST: usize = 10_000;

pub(crate) fn check(parse: &mut Parse) {
    let is_broken = parse.has_errors();
    if let Some(error) = parse.diagnostics.iter_mut().find(|found| found.is_error())
        && let Some(braces) =
            parse.tree.root().stored_descendants().find_map(meant_as_block).filter(|_| error.help.is_none())
    {
        let explained = error.clone().label(braces.range(), "with no blank after its `{`, this is a brace expansion");
        *error = explained.help("write `{ … }` for a block");
    }
    let findings = parse.tree.root().stored_descendants().filter_map(|node| match node.kind() {
        Kind::DoubleQuoted | Kind::HeredocBody => check_escapes(node),
        Kind::Expansion if node.child(Kind::Name).is_some() && !is_broken => {
            Immediate::called_by(node).err().map(|found| *found)
        }
        Kind::CaseItem => check_group_names(node),
        Kind::Heredoc => check_heredoc(node),
        Kind::Word => check_glob(node),
        Kind::Command if !is_broken => check_habits(node),
        _ => None,
    });
    parse.diagnostics.extend(findings.take(MOST));
    parse.order_diagnostics();
}

/// The brace expansion that ends the condition of an `if` with no block.
fn meant_as_block(node: Node<'_>) -> Option<Node<'_>> {
    let condition =
        node.child(Kind::Command).filter(|_| node.kind() == Kind::If && node.child(Kind::Missing).is_some())?;
    condition.children_of(Kind::Word).last()?.child(Kind::Choice)
}

fn check_escapes(string: Node<'_>) -> Option<Diagnostic> {
    let escape = string.children_of(Kind::Escape).find(|escape| quoted_escape(escape.text()).is_none())?;
    let message = format!("{} stands for no character in UTF-8", quote(escape.text()));
    Some(Diagnostic::new(Code::InvalidEscape, escape.range(), message).help("`$(printf '\\377')` gives any byte"))
}

fn check_group_names(entry: Node<'_>) -> Option<Diagnostic> {
    fn names(regex: Node<'_>) -> Vec<&str> {
        regex.children_of(Kind::Name).map(Node::text).collect()
    }
    let first = entry.child(Kind::Pattern)?;
    let expected = names(first);
    let other = entry.children_of(Kind::Pattern).find(|other| names(*other) != expected)?;
    let message = "the regular expressions of one entry must have the same named groups";
    Some(Diagnostic::new(Code::InvalidPattern, other.range(), message).label(first.range(), "this one has others"))
}

fn check_heredoc(initiator: Node<'_>) -> Option<Diagnostic> {
    let operator = initiator.child(Kind::Operator)?;
    let is_empty = operator.heredoc_body()?.text().is_empty();
    let message = if initiator
        .ancestors()
        .take_while(|node| node.kind() != Kind::Body)
        .any(|node| node.kind() == Kind::Assignment)
    {
        "the real Shell rejects a heredoc in an assignment"
    } else if is_empty && operator.text() == "<<-" && initiator.child(Kind::Name).is_some() {
        "the real Shell rejects this kind of heredoc when it is empty"
    } else {
        return None;
    };
    Some(Diagnostic::new(Code::RealShellDiffers, initiator.range(), message))
}

fn check_glob(word: Node<'_>) -> Option<Diagnostic> {
    let glob = word.child(Kind::Glob).filter(|glob| glob.range() != word.range())?;
    if matches!(word.parent()?.kind(), Kind::CaseItem | Kind::Expansion) {
        return None;
    }
    let (code, message) = match glob.text().starts_with('/') && glob.range().start > word.range().start {
        true if word.child(Kind::Tilde).is_some() => {
            (Code::RealShellDiffers, "the real Shell rejects a glob after `~`")
        }
        true => (
            Code::RealShellDiffers,
            "the real Shell expands this glob alone, from the root folder, and joins it to the rest afterwards",
        ),
        false => (Code::PosixHabit, "this glob is expanded alone, and joined to the rest of the word afterwards"),
    };
    Some(
        Diagnostic::new(code, glob.range(), message)
            .help("to match the word as a whole, write `$(glob \"$folder/*.$type\")`"),
    )
}

/// POSIX constructs that happen to parse, as commands that do not exist.
fn check_habits(command: Node<'_>) -> Option<Diagnostic> {
    let name = command.child(Kind::Word)?;
    let is_output = |word: &Node<'_>| word.text().contains('=') && word.child(Kind::Substitution).is_some();
    if let Some(word) = command.children_of(Kind::Word).find(is_output).filter(|_| name.text() == "export") {
        let message = "this is one word for each line of the output, and none if there is no output";
        return Some(Diagnostic::new(Code::PosixHabit, word.range(), message).help("put `$( )` in double quotes"));
    }
    let (what, help) = match name.text() {
        "while" | "until" => ("`while` or `until`", "write `loop { if not condition { break }; … }`"),
        "[[" => ("`[[ ]]`", "write `test …`, or use `match`"),
        "!" => ("`!`", "write `not command`"),
        "." => ("`.`", "write `source file`"),
        "local" => ("`local`", "a variable that is first assigned in a function is local to it"),
        text if text.split_once('=').is_some_and(|(name, _)| {
            !name.is_empty() && !name.contains(|c: char| !c.is_alphanumeric() && c != '_')
        }) =>
        {
            (
                "assignment in this place",
                "one must start its statement and have a value: `if a { name=value }`, `name=''`",
            )
        }
        _ if command.parent()?.text().starts_with("$((") && name.range() == command.range() => {
            ("`$(( ))`", "write `${math '1 + 2'}`")
        }
        _ => return None,
    };
    let message = format!("this shell has no {what}, so this runs as an ordinary command");
    Some(Diagnostic::new(Code::PosixHabit, name.range(), message).help(help))
}
