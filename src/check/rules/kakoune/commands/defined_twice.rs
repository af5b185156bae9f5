use std::collections::HashMap;
use std::ops::Range;

use super::*;
use crate::analysis::kakoune::{Space, full_path};

rule! {
    /// A name is defined a second time, which fails and ends the script there.
    ///
    /// Commands, modules and highlighters can be replaced with `-override`.
    "defined-twice", Fault,
    faulty: "define-command greet %{ echo hello }\ndefine-command greet %{ echo hi }",
    mended: "define-command greet %{ echo hello }\ndefine-command -override greet %{ echo hi }",
}

/// The names that one body has defined so far, each with its place.
#[derive(Default)]
struct Taken {
    names: HashMap<(Space, String), Range<usize>>,
    highlighters: HashMap<(Space, String), Range<usize>>,
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    let mut bodies = HashMap::<_, Taken>::new();
    for call in &outline.calls {
        let Some((space, name, word)) = definition(call) else {
            let may_remove = call
                .builtin
                .is_none_or(|builtin| !matches!(builtin.name, "set-face" | "set-option" | "declare-option"));
            if let Some(taken) = bodies.get_mut(&call.body.id()).filter(|_| may_remove && !call.is("add-highlighter")) {
                taken.highlighters = HashMap::new();
            }
            continue;
        };
        let taken = bodies.entry(call.body.id()).or_default();
        let may_replace = call.has_switch("-override");
        if may_replace && space == Space::Highlighter {
            // Its children go with it.
            taken.highlighters = HashMap::new();
        }
        let is_built_in =
            space == Space::Command && builtins().commands.get(&*name).is_some_and(|known| known.name == name);
        let message = format!("the {} {} exists already, so this fails", space.noun(), quote(&name));
        let names = if space == Space::Highlighter { &mut taken.highlighters } else { &mut taken.names };
        match names.insert((space, name), word.value_range()) {
            _ if may_replace => {}
            Some(first) => _ = findings.report(word.value_range(), message).label(first, "it is defined here"),
            None if is_built_in && !call.place.is_guarded => {
                findings.report(word.value_range(), message).help("it is built in, and `-override` replaces it");
            }
            None => {}
        }
    }
}

fn definition<'c, 't>(call: &'c Call<'t>) -> Option<(Space, String, &'c Word<'t>)> {
    let (space, kind) = match call.builtin?.name {
        "define-command" => (Space::Command, "new-command"),
        "provide-module" => (Space::Module, "new-module"),
        "declare-user-mode" => (Space::UserMode, "new-user-mode"),
        "add-highlighter" => (Space::Highlighter, "new-highlighter"),
        _ => return None,
    };
    let word = call.words_of(kind).next()?;
    let name = match (space, word.literal()?) {
        // A highlighter without a name is named after its parameters.
        (Space::Highlighter, path) if path.ends_with('/') => {
            let parameters =
                call.sorted().skip_while(|(kind, _)| *kind != "highlighter").map(|(_, word)| word.literal());
            format!("{}/{}", full_path(path), parameters.collect::<Option<Vec<_>>>()?.join("_"))
        }
        (Space::Highlighter, path) => full_path(path),
        (_, name) => name.to_owned(),
    };
    Some((space, name, word))
}
