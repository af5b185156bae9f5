//! The names that every Kakoune has: the built-in ones, and those of `grammars/kakoune.bundled`.

use std::sync::LazyLock;

use super::names::{Entry, Names, Shape, Space};
use crate::lang::kakoune::builtins::builtins;

const DATA: &str = include_str!("../../../grammars/kakoune.bundled");

pub(super) fn built_in() -> &'static Names<&'static str> {
    static NAMES: LazyLock<Names<&str>> = LazyLock::new(|| {
        let commands = builtins().commands.keys().map(|&name| (Space::Command, name));
        let options = builtins().options.keys().map(|&name| (Space::Option, name));
        let modes = builtins().set("built-in-mode").names().map(|name| (Space::UserMode, name));
        commands.chain(options).chain(modes).map(|(space, name)| (space, name, Shape::Unknown)).collect()
    });
    &NAMES
}

pub(crate) fn is_built_in(space: Space, name: &str) -> bool {
    built_in().get(space, name).is_some()
}

pub(super) fn bundled() -> &'static Names<&'static str> {
    static NAMES: LazyLock<Names<&str>> = LazyLock::new(|| {
        let mut heading = "";
        let lines = DATA.lines().filter(|line| !line.starts_with('#')).flat_map(|line| {
            let (new_heading, names) = line.split_once(" : ").unwrap_or((heading, line));
            heading = new_heading;
            let (space, shape) = meaning_of(heading);
            names.split_ascii_whitespace().map(move |name| -> Entry<_> { (space, name, shape.clone()) })
        });
        lines.collect()
    });
    &NAMES
}

fn meaning_of(heading: &'static str) -> (Space, Shape) {
    match heading.split_once(' ').unwrap_or((heading, "")) {
        ("command", count) => {
            let (fewest, most) = count.split_once("..").unwrap_or((count, count));
            (Space::Command, Shape::Command { fewest: fewest.parse().unwrap_or(0), most: most.parse().ok() })
        }
        ("option", "") => (Space::Option, Shape::Unknown),
        ("option", kind) => (Space::Option, Shape::Option(kind)),
        ("module", _) => (Space::Module, Shape::Unknown),
        ("highlighter", _) => (Space::Highlighter, Shape::Unknown),
        _ => (Space::UserMode, Shape::Unknown),
    }
}
