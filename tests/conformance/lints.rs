//! The cases of the lints.
