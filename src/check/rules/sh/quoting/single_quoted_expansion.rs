use super::*;

rule! {
    /// Nothing expands in single quotes.
    ///
    /// The arguments of commands that take code, such as `awk`, `trap` and `sh -c`, are not reported, and neither is
    /// text that is printed into a file.
    "single-quoted-expansion", Style,
    shellcheck: 2016,
    kinds: [String],
    faulty: "echo 'home is $HOME'",
    mended: "echo \"home is $HOME\"",
}

static CODE_TAKERS: List = List::named("code-takers");
static RUNNERS: List = List::named("runners");

/// How many arguments are searched for the command that another one runs.
const FARTHEST: usize = 40;

fn check(string: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let text = string.text();
    if !text.starts_with('\'') || !text.contains(['$', '`']) || !notation::is(form::HAS_EXPANSION, text) {
        return;
    }
    let is_code = flow::within_script(string).take_while(|around| around.kind() != Kind::Body).any(|around| {
        let is_prompt = |name: &str| CODE_VARIABLES.has(name.trim_end_matches('+'));
        match around.kind() {
            Kind::Assignment | Kind::Word => assigned_name(around).is_some_and(is_prompt),
            Kind::Command => Call::of(around).is_some_and(|call| takes_code(call, text)),
            _ => false,
        }
    });
    if !is_code {
        findings.report(string.range(), "this is not expanded, as it is in single quotes").help("use double quotes");
    }
}

/// The variable that an assignment, or an operand of `export`, sets.
fn assigned_name(node: Node<'_>) -> Option<&str> {
    node.child(Kind::Name).map(Node::text).or_else(|| word::start(node).strip_suffix('='))
}

fn takes_code(call: Call<'_>, text: &str) -> bool {
    let later = call.arguments().take(FARTHEST);
    let is_taker = |name: &str| {
        CODE_TAKERS.has(name) || name.ends_with("awk") || name == "sed" && notation::is(form::HAS_LAST_LINE, text)
    };
    match call.name {
        "" => {
            word::pieces(call.word).filter_map(word::Piece::parameter).any(|tool| is_taker(&tool.name().to_lowercase()))
        }
        "git" => later.take(2).any(|word| matches!(word.text(), "filter-branch" | "foreach")),
        "echo" | "printf" => call.word.later_siblings().take(FARTHEST).any(writes_file),
        name if name == "find" || RUNNERS.has(name) => {
            later.into_iter().any(|word| is_taker(Call::at(call.node, word).name))
        }
        name => is_taker(name),
    }
}

fn writes_file(part: Node<'_>) -> bool {
    part.kind() == Kind::Redirection && part.text().starts_with('>') && !part.text().starts_with(">&")
}
