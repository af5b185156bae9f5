//! ShellCheck's numbers for the syntax errors that come of using one shell's constructs in another.

use crate::syntax::{Code, Diagnostic, Node};

/// Each with how the text of the error starts. Of two that fit, the first counts.
const CONSTRUCTS: [(&str, u16); 9] = [
    ("[[", 3010),
    ("<<<", 3011),
    ("<(", 3001),
    (">(", 3001),
    ("|&", 3029),
    ("&>", 3020),
    ("$[", 3007),
    (";;&", 2127),
    ("function", 2112),
];

/// The same for what stands after the name in `${ }`.
const MODIFIERS: [(&str, u16); 5] = [("[", 3054), ("/", 3060), (":", 3057), ("^", 3059), (",", 3059)];

/// Gives each of `errors` under `root` its number, so that the comments and flags which name that number hold for it.
pub(super) fn add(root: Node<'_>, errors: &mut [Diagnostic]) {
    for error in errors.iter_mut().filter(|error| error.code == Code::NotPosix || error.code == Code::InvalidExpansion)
    {
        let (before, text) = root.text().split_at(error.range.start);
        let find =
            |table: &[(&str, u16)]| table.iter().find(|(start, _)| text.starts_with(start)).map(|&(_, number)| number);
        error.shellcheck = match error.code {
            Code::NotPosix if text.starts_with('(') && before.ends_with('=') => Some(3030),
            Code::NotPosix => find(&CONSTRUCTS).or_else(|| find(&MODIFIERS)),
            _ => find(&MODIFIERS).filter(|_| error.message.starts_with("this shell")),
        };
    }
}
