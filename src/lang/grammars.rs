//! What the build has made of `grammars/`: a module for each grammar and its dialects.
//!
//! A module has a `rule` constant for each pest rule, a `terminal` constant for each named terminal, and a
//! [`Grammar`](crate::glue::Grammar) for each stem, all in capitals.

#![allow(warnings, clippy::all, reason = "generated code")]

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));
