//! What can be known of a script in sh or one of its relatives, without running it.

mod arrays;
mod call;
pub(crate) mod condition;
pub(crate) mod control;
mod facts;
mod functions;
mod glob;
pub(crate) mod lists;
pub(crate) mod notation;
mod options;
mod parameter;
mod patterns;
mod reachability;
mod settings;
mod sourcing;
mod splitting;
mod subshells;
mod values;
pub(crate) mod variables;
pub(crate) mod word;

pub(crate) use self::call::Call;
pub(crate) use self::facts::Facts;
pub(crate) use self::glob::Glob;
pub(crate) use self::parameter::Parameter;
pub(crate) use self::sourcing::written_path;
pub(crate) use self::splitting::{Place, Unquoted};
