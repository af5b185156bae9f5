use std::cell::LazyCell;

use super::*;

rule! {
    /// Nothing expands in single quotes.
    ///
    /// The arguments of commands that take code, such as `awk`, `trap` and `sh -c`, are not reported, and neither is
    /// text that is printed into a file.
    "single-quoted-expansion", Style,
    shellcheck: 2016,
    kinds: [Command, For],
    faulty: "echo 'home is $HOME'",
    mended: "echo \"home is $HOME\"",
}

static CODE_TAKERS: List = List::named("code-takers");
static RUNNERS: List = List::named("runners");

fn check(node: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let runs = |is_wanted: fn(&str) -> bool| Call::of(node).is_some_and(|call| runs(call, is_wanted));
    let takes_code = LazyCell::new(|| {
        runs(|name| CODE_TAKERS.has(name) || name.ends_with("awk")) || Call::of(node).is_some_and(keeps_code)
    });
    let is_sed = LazyCell::new(|| runs(|name| name == "sed"));
    for part in node.stored_children() {
        let Some(word) = value_in(part) else { continue };
        for string in word.children_of(Kind::String).filter(|string| looks_expanded(string.text())) {
            if !(*takes_code || *is_sed && notation::is(form::HAS_LAST_LINE, string.text())) {
                findings
                    .report(string.range(), "this is not expanded, as it is in single quotes")
                    .help("use double quotes");
            }
        }
    }
}

fn looks_expanded(string: &str) -> bool {
    string.starts_with('\'') && string.contains(['$', '`']) && notation::is(form::HAS_EXPANSION, string)
}

/// The word of an argument or an assignment, unless it sets a variable that holds code, such as `PS1`.
fn value_in(part: Node<'_>) -> Option<Node<'_>> {
    let word = match part.kind() {
        Kind::Word => part,
        Kind::Assignment | Kind::Redirection => part.child(Kind::Word)?,
        _ => return None,
    };
    let sets_code =
        || part.text().split_once('=').is_some_and(|(name, _)| CODE_VARIABLES.has(name.trim_end_matches('+')));
    (word.child(Kind::String).is_some() && !sets_code()).then_some(word)
}

/// Whether the command is a wanted one, also through another such as `sudo`, or through a variable such as `$AWK`.
fn runs(call: Call<'_>, is_wanted: fn(&str) -> bool) -> bool {
    match call.name {
        "" => word::pieces(call.word)
            .filter_map(word::Piece::parameter)
            .any(|tool| is_wanted(&tool.name().to_lowercase())),
        name if name == "find" || RUNNERS.has(name) => {
            call.arguments().any(|word| is_wanted(Call::at(call.node, word).name))
        }
        name => is_wanted(name),
    }
}

fn keeps_code(call: Call<'_>) -> bool {
    match call.name {
        "git" => call.arguments().take(2).any(|word| matches!(word.text(), "filter-branch" | "foreach")),
        "echo" | "printf" => call.node.stored_children().any(writes_file),
        _ => false,
    }
}

fn writes_file(part: Node<'_>) -> bool {
    part.kind() == Kind::Redirection && part.text().starts_with('>') && !part.text().starts_with(">&")
}
