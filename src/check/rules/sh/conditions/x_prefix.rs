use super::*;

rule! {
    /// An `x` before both sides of a comparison guards against a fault that no shell of today has.
    "x-prefix", Style,
    shellcheck: 2268,
    kinds: [Test],
    commands: ["[", "test"],
    faulty: "[ \"x$1\" = \"xyes\" ] && start",
    mended: "[ \"$1\" = \"yes\" ] && start",
}

fn check<'t>(node: Node<'t>, facts: &Facts<'t>, findings: &mut Findings) {
    let test = facts.test(node);
    // Only a test of three words is read alike whatever its values are.
    let has_three_words = test.is_double
        || Call::of(node).is_some_and(|call| call.arguments().count() == if call.name == "[" { 4 } else { 3 });
    for (left, _, right) in test.binaries().filter(|(_, operator, _)| operator.is_equality()) {
        if !["x", "X"].iter().any(|pad| word::start(left).starts_with(pad) && word::start(right).starts_with(pad)) {
            continue;
        }
        let finding = findings.report(left.range(), "the `x` on both sides is not needed");
        if let Some((first, second)) = unpadded(left).zip(unpadded(right)).filter(|_| has_three_words) {
            let middle = &facts.text_after(left)[..right.range().start - left.range().end];
            finding.fix(left.range().start..right.range().end, format!("{first}{middle}{second}"));
        }
    }
}

/// The side without its `x`, if that is sure to stay one word.
fn unpadded(side: Node<'_>) -> Option<String> {
    let text = side.text();
    match text.as_bytes() {
        _ if word::may_be_several(side) => None,
        [b'x' | b'X'] => Some("\"\"".to_owned()),
        [b'x' | b'X', next, ..] if next.is_ascii_alphanumeric() || b"\"'".contains(next) => Some(text[1..].to_owned()),
        [b'"' | b'\'', b'x' | b'X', ..] => Some(format!("{}{}", &text[..1], &text[2..])),
        _ => None,
    }
}
