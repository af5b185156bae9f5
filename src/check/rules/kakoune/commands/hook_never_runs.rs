use super::*;

rule! {
    /// A hook's filter can never match what the hook is given.
    ///
    /// A filter has to match all of the text. For the hooks of options that is `NAME=VALUE`, and for `ModeChange` it is
    /// `push:OLD:NEW` or `pop:OLD:NEW`.
    "hook-never-runs", Fault,
    faulty: "hook global ModeChange insert:.* %{ echo left }",
    mended: "hook global ModeChange pop:insert:.* %{ echo left }",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let is_name =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    for call in outline.calls_of("hook") {
        let Some((hook, filter)) = call.literal_of("hook").zip(call.words_of("regex").next()) else { continue };
        let Some(text) = filter.literal().filter(|text| !text.contains('|')) else { continue };
        let starts_with_mode =
            text.split_once(':').is_some_and(|(start, _)| is_name(start) && !["push", "pop"].contains(&start));
        let given = match hook {
            "ModeChange" if starts_with_mode || is_name(text) => "`push:OLD:NEW` or `pop:OLD:NEW`",
            "GlobalSetOption" | "BufSetOption" | "WinSetOption" if is_name(text) => "`NAME=VALUE`",
            _ => continue,
        };
        findings.report(filter.value_range(), format!("this never matches, as `{hook}` is given {given}"));
    }
}
