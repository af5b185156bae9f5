//! The grammar files as they are now, beside those that this program was built from.

use std::path::Path;

use super::grammar::Grammar;
use crate::grammar_files::piece::File;
use crate::grammar_files::{self, Family, Member};
use crate::order::Order;

/// Each file's path and text.
const BUILT_IN: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/grammar_files.rs"));

pub(crate) struct Shelf {
    families: Vec<Family>,
}

impl Shelf {
    /// The files in `./grammars`, and the built-in ones where those are missing.
    pub(crate) fn read() -> Result<Self, String> {
        let is_there = Path::new("grammars").is_dir();
        Self::with(if is_there { grammar_files::read_folder("grammars")? } else { Vec::new() })
    }

    pub(super) fn with(mut files: Vec<File>) -> Result<Self, String> {
        for &(path, text) in BUILT_IN {
            if files.iter().all(|file| file.path != path) {
                files.push(File { path: path.to_owned(), text: text.to_owned() });
            }
        }
        files.order_with(|first, second| first.path.cmp(&second.path));
        Ok(Self { families: grammar_files::families(files)? })
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = &Member> {
        self.families.iter().flat_map(Family::grammars)
    }

    pub(crate) fn member(&self, stem: &str) -> Result<&Member, String> {
        self.members().find(|member| member.stem == stem).ok_or_else(|| format!("there is no grammar `{stem}`"))
    }

    /// All that the grammar with this stem extends, and then itself.
    pub(crate) fn lineage(&self, stem: &str) -> Vec<&Member> {
        let lineages = self.families.iter().filter_map(|family| {
            family.members.iter().find(|member| member.stem == stem).map(|member| family.lineage(member))
        });
        lineages.flatten().collect()
    }

    /// The files that make up the grammar with this stem, or all files. A dialect comes after what it extends.
    pub(crate) fn grammars(&self, stem: Option<&str>) -> Result<Vec<Grammar>, String> {
        let members: Vec<_> = match stem {
            Some(stem) => self.lineage(stem),
            None => self.families.iter().flat_map(|family| &family.members).collect(),
        };
        members
            .iter()
            .filter(|member| !member.is_part)
            .try_for_each(|member| member.words()?.syntax_tree().map(drop))?;
        members.into_iter().flat_map(Member::files).map(Grammar::of_file).collect()
    }
}

/// Whether this program was built from just this text of the file.
pub(super) fn is_built_in(file: &File) -> bool {
    BUILT_IN.contains(&(&file.path, &file.text))
}
