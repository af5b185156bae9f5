use super::*;

rule! {
    /// bash refuses to define a function or a coprocess with this name.
    ///
    /// The name of a function can have neither quotes nor expansions. A coprocess is named like a variable.
    "unusable-function-name", Fault,
    kinds: [Function, Coprocess],
    dialects: [Bash],
    faulty: "function $name { :; }",
    mended: "function name { :; }",
}

fn check(definition: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let Some(name) = definition.stored_children().find(|child| matches!(child.kind(), Kind::Name | Kind::Word)) else {
        return;
    };
    let text = view::joined(name.text());
    let is_expanded = text.contains(['"', '\'', '\\', '$', '`']);
    let is_refused = match definition.kind() {
        Kind::Function => is_expanded,
        _ => !is_expanded && !text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_'),
    };
    if is_refused {
        findings.report(name.range(), format!("bash refuses the name {} when this runs", quote(&text)));
    }
}
