//! The command line, as its users meet it.

#[path = "../support/mod.rs"]
mod support;

mod check;
mod convert;
mod docs;
mod fmt;
#[cfg(feature = "workbench")]
mod grammar;
mod highlight;
mod limits;
mod lints;
#[cfg(all(feature = "lsp", unix))]
mod lsp;
#[cfg(all(feature = "shell", target_os = "linux"))]
mod prompt;
mod reports;
mod rules;
#[cfg(all(feature = "shell", target_os = "linux"))]
mod run;
mod search;
mod settings;

use support::binary::Scratch;

/// `text` in each of the ways that editors save it.
fn saved_forms(text: &str) -> [Vec<u8>; 5] {
    let marked = format!("\u{feff}{text}");
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(to_bytes).collect();
    [
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ]
}
