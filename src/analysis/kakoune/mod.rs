//! What a Kakoune script calls, defines and hands to the shell.
//!
//! One walk of a tree gives an [`Outline`]. Commands that the script puts together as it runs are [`Fragment`]s, each
//! with a tree and an outline of its own. A [`Summary`] is what is kept of a file, and a [`Project`] joins summaries.

mod bundled;
mod fragments;
mod hazards;
mod names;
mod outline;
mod printed;
mod project;
mod quoting;
mod shell;
mod spelling;
mod summary;
mod template;
mod word;

pub(crate) use bundled::is_built_in;
pub(crate) use fragments::{Fragment, Origin};
pub(crate) use hazards::{Hazard, is_common_option};
pub(crate) use names::{Shape, Space};
pub(crate) use outline::{Call, Outline};
pub(crate) use project::Project;
pub(crate) use shell::{Shell, Variable};
pub(crate) use summary::{Detail, Summary, Use, full_path};
pub(crate) use template::HOLE;
pub(crate) use word::Word;
