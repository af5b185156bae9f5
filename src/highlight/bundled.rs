//! The syntax definitions that come with the command, in Pepper's modern form.

pub(crate) const DEFINITIONS: [&str; 5] = [
    include_str!("syntaxes/c.pepper"),
    include_str!("syntaxes/json.pepper"),
    include_str!("syntaxes/lua.pepper"),
    include_str!("syntaxes/python.pepper"),
    include_str!("syntaxes/rust.pepper"),
];
