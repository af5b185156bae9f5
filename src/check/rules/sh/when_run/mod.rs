//! Rules about what `sh -n` lets pass, and the shell fails on whenever it runs.

pub(super) mod invalid_arithmetic;
pub(super) mod invalid_number;
pub(super) mod unusable_function_name;

use super::*;
