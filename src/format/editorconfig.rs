//! The keys of `.editorconfig` that shfmt reads.

use std::path::Path;

use ec4rs::property::{IndentSize, IndentStyle, TabWidth};

use crate::{Language, Style};

pub(crate) struct Settings {
    pub(crate) style: Style,
    /// Whether a walk should leave the file out.
    pub(crate) is_ignored: bool,
}

impl Settings {
    /// `path` need not exist.
    pub(crate) fn of(path: &Path, language: Language) -> Result<Self, String> {
        const SHFMT_SPACES: usize = 8;
        let properties = ec4rs::properties_of(path)
            .map_err(|error| format!("{}: cannot read its .editorconfig: {error}", path.display()))?;
        let is_on = |key: &str| properties.get_raw_for_key(key).into_str().eq_ignore_ascii_case("true");
        let size = match (properties.get(), properties.get()) {
            (Ok(IndentSize::Value(spaces)), _) | (_, Ok(TabWidth::Value(spaces))) => Some(spaces),
            _ => None,
        };
        let indent = match properties.get() {
            Ok(IndentStyle::Tabs) => Some(0),
            _ if super::usual_indent(language) > 0 => size,
            Ok(IndentStyle::Spaces) => size.or(Some(SHFMT_SPACES)),
            Err(_) => None,
        };
        let style = Style {
            indent: indent.map(|spaces| spaces.try_into().unwrap_or(u8::MAX)),
            binary_next_line: is_on("binary_next_line"),
            switch_case_indent: is_on("switch_case_indent"),
            space_redirects: is_on("space_redirects"),
            function_next_line: is_on("function_next_line"),
        };
        Ok(Self { style, is_ignored: is_on("ignore") })
    }
}
