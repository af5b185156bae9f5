//! Rules about the small languages inside words.

pub(super) mod invalid_face;
pub(super) mod invalid_key;
pub(super) mod invalid_parameter;
pub(super) mod invalid_regex;
pub(super) mod unknown_capture;

use super::*;
