use super::*;

rule! {
    /// In `a && b || c`, `c` also runs when `a` succeeds and `b` fails.
    "and-or-as-if", Risk,
    shellcheck: 2015,
    kinds: [AndOr],
    faulty: "[ -f a ] && cp a b || rm b",
    mended: "if [ -f a ]; then cp a b; else rm b; fi",
}

static FAREWELLS: List = List::named("farewells");

fn check(list: Node<'_>, _: &Facts<'_>, findings: &mut Findings) {
    let operands: Vec<_> = view::AndOr::cast(list).into_iter().flat_map(view::AndOr::operands).collect();
    let [.., (Some(and), middle), (Some(or), last)] = operands[..] else { return };
    if and.text() != "&&" || or.text() != "||" || is_test(middle) || flow::status_of(list) == flow::Status::Tested {
        return;
    }
    let is_harmless = last.kind() == Kind::Command
        && Call::of(last).is_none_or(|call| call.name == "true" || FAREWELLS.has(call.name));
    if !is_harmless {
        findings
            .report(and.range(), "what follows `||` also runs if the command after this `&&` fails")
            .help("write `if`");
    }
}

fn is_test(node: Node<'_>) -> bool {
    match node.kind() {
        Kind::Negation => view::parts(node).any(is_test),
        kind => {
            matches!(kind, Kind::Test | Kind::Condition)
                || Call::of(node).is_some_and(|call| matches!(call.name, "[" | "test"))
        }
    }
}
