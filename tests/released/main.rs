//! The promises of the release at commit f4bd29f: what was written against it keeps working.
//!
//! These tests pass on that commit too. They are never changed to suit a later one.

#[path = "../support/binary.rs"]
#[allow(dead_code, reason = "each target uses a part")]
mod binary;

#[cfg(all(feature = "shell", feature = "workbench", feature = "lsp", target_os = "linux"))]
mod commands;
mod library;
