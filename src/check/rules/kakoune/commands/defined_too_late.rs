use std::borrow::Cow;
use std::collections::HashMap;

use super::*;
use crate::analysis::kakoune::{Space, full_path, is_common_option};

rule! {
    /// A name is used by a command that runs before the one that defines it.
    ///
    /// Commands run in order, so a user mode is declared before keys are mapped in it, and a command is defined before
    /// it gets an alias. The body of a command or hook may name what is defined later, as it runs later still.
    "defined-too-late", Fault,
    faulty: "map global git s :git<space>status<ret>\ndeclare-user-mode git",
    mended: "declare-user-mode git\nmap global git s :git<space>status<ret>",
}

fn check(_: Node<'_>, outline: &Outline<'_>, findings: &mut Findings) {
    // The first definition of each name, if nothing suggests that the name exists before it.
    let mut definitions = HashMap::new();
    for (index, call) in outline.calls.iter().enumerate() {
        for (space, name, word) in call.sorted().filter_map(|(kind, word)| defined(kind, word)) {
            let is_new = !call.has_switch("-override") && !call.is("alias");
            definitions.entry((space, name)).or_insert(is_new.then_some((index, word)));
        }
    }
    if definitions.is_empty() {
        return;
    }
    for (index, call) in outline.calls.iter().enumerate().filter(|(_, call)| !call.place.is_guarded) {
        let name = call.builtin.is_none().then(|| ("command-name", &call.words[0]));
        for (space, name, word) in
            name.into_iter().chain(call.sorted()).filter_map(|(kind, word)| used(call, kind, word))
        {
            let (message, key) =
                (|name: &str| format!("the {} {} does not exist yet", space.noun(), quote(name)), (space, name));
            if let Some(&Some((later, definition))) = definitions.get(&key)
                && later > index
                && outline.calls[later].body == call.body
                && !(space == Space::Option && is_common_option(&key.1))
            {
                findings
                    .report(word.value_range(), message(&key.1))
                    .label(definition.value_range(), "it is defined here");
                // The script ends at the first use.
                definitions.remove(&key);
            }
        }
    }
}

type Named<'w, 't> = (Space, Cow<'w, str>, &'w Word<'t>);

fn defined<'w, 't>(kind: &str, word: &'w Word<'t>) -> Option<Named<'w, 't>> {
    let space = match kind {
        "new-command" => Space::Command,
        "new-option" => Space::Option,
        "new-module" => Space::Module,
        "new-user-mode" => Space::UserMode,
        "new-highlighter" => {
            let path = word.literal().filter(|path| !path.ends_with('/'))?;
            return Some((Space::Highlighter, full_path(path).into(), word));
        }
        _ => return None,
    };
    Some((space, word.literal()?.into(), word))
}

fn used<'w, 't>(call: &Call<'_>, kind: &str, word: &'w Word<'t>) -> Option<Named<'w, 't>> {
    let space = match kind {
        "command-name" if !call.is("unalias") => Space::Command,
        "option-name" => Space::Option,
        "module" => Space::Module,
        "mode" | "user-mode" => Space::UserMode,
        "new-highlighter" => {
            return Some((Space::Highlighter, full_path(word.literal()?.rsplit_once('/')?.0).into(), word));
        }
        _ => return None,
    };
    Some((space, word.literal()?.into(), word))
}
