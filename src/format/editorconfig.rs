//! The keys of `.editorconfig` that shfmt reads, and its sections `[[shell]]` and `[[bash]]`.

use std::collections::HashMap;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::lang::Detection;
use crate::source::{BYTE_ORDER_MARK, decode};
use crate::{Language, SIZE_LIMIT, Style};

pub(crate) struct Settings {
    pub(crate) style: Style,
    /// Whether a walk should leave the file out.
    pub(crate) is_ignored: bool,
    /// The shell that `shell_variant` names.
    pub(crate) variant: Option<Detection>,
}

/// The `.editorconfig` files that have been read so far.
#[derive(Default)]
pub(crate) struct EditorConfig {
    by_folder: Mutex<HashMap<PathBuf, Files>>,
    working_folder: OnceLock<PathBuf>,
}

/// The files that hold in a folder, the outermost first.
type Files = Vec<Arc<File>>;

struct File {
    folder: PathBuf,
    is_root: bool,
    sections: Vec<Section>,
}

struct Section {
    scope: Scope,
    /// Keys and values, both in lower case.
    pairs: Vec<(String, String)>,
}

enum Scope {
    /// The crate's type serves only to match the glob, as it knows neither languages nor empty values.
    Paths(ec4rs::Section),
    Language(String),
}

impl Settings {
    /// The settings of a single file, which need not exist. It is ignored also if one of its folders is.
    pub(crate) fn of(path: &Path, language: Language) -> Result<Self, String> {
        let config = EditorConfig::default();
        let settings = config.settings(path, language)?;
        let is_ignored = settings.is_ignored || config.ignores_any(path.ancestors().skip(1), language)?;
        Ok(Self { is_ignored, ..settings })
    }

    /// Of several pairs with the same key, the last one holds.
    fn from_pairs(pairs: &[&(String, String)], language: Language) -> Self {
        const SHFMT_SPACES: usize = 8;
        let value = |key: &str| pairs.iter().rfind(|pair| pair.0 == key).map_or("", |pair| &pair.1);
        let is_on = |key: &str| value(key) == "true";
        let number = |key: &str| value(key).parse::<usize>().ok().filter(|&number| number > 0);
        let size = number("indent_size").or_else(|| number("tab_width"));
        let indent = match value("indent_style") {
            "tab" => Some(0),
            _ if super::usual_indent(language) > 0 => size,
            "space" => size.or(Some(SHFMT_SPACES)),
            _ => None,
        };
        let style = Style {
            indent: indent.map(|spaces| spaces.try_into().unwrap_or(u8::MAX)),
            binary_next_line: is_on("binary_next_line"),
            switch_case_indent: is_on("switch_case_indent"),
            space_redirects: is_on("space_redirects"),
            function_next_line: is_on("function_next_line"),
            keep_padding: is_on("keep_padding"),
            simplify: is_on("simplify"),
            minify: is_on("minify"),
        };
        let variant = Some(value("shell_variant")).filter(|_| language.is_sh()).map(Detection::of_program);
        let is_shell = |variant: &Detection| {
            variant.is_other_shell() || matches!(variant, Detection::Known(shell) if shell.is_sh())
        };
        Self { style, is_ignored: is_on("ignore"), variant: variant.filter(is_shell) }
    }
}

impl EditorConfig {
    /// `path` need not exist.
    pub(crate) fn settings(&self, path: &Path, language: Language) -> Result<Settings, String> {
        let path = self.absolute(path);
        let files = self.files_in(path.parent())?;
        let sections = files.iter().flat_map(|file| file.sections_for(&path, language));
        Ok(Settings::from_pairs(&sections.flat_map(|section| &section.pairs).collect::<Vec<_>>(), language))
    }

    /// Whether `ignore` is set on the name of one of `folders`, and so on everything in it.
    pub(crate) fn ignores_any<'p>(
        &self,
        folders: impl IntoIterator<Item = &'p Path>,
        language: Language,
    ) -> Result<bool, String> {
        folders.into_iter().try_fold(false, |found, folder| Ok(found || self.settings(folder, language)?.is_ignored))
    }

    /// Links are not resolved, since sections match the names that the user sees.
    fn absolute(&self, path: &Path) -> PathBuf {
        let mut absolute = self.working_folder.get_or_init(|| std::env::current_dir().unwrap_or_default()).clone();
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => _ = absolute.pop(),
                _ => absolute.push(component),
            }
        }
        absolute
    }

    fn files_in(&self, folder: Option<&Path>) -> Result<Files, String> {
        let Some(folder) = folder else { return Ok(Files::new()) };
        let known = || self.by_folder.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(files) = known().get(folder) {
            return Ok(files.clone());
        }
        let own = File::read(folder)?;
        let is_root = own.as_ref().is_some_and(|file| file.is_root);
        let mut files = self.files_in(folder.parent().filter(|_| !is_root))?;
        files.extend(own.map(Arc::new));
        known().insert(folder.to_owned(), files.clone());
        Ok(files)
    }
}

impl File {
    fn read(folder: &Path) -> Result<Option<Self>, String> {
        let (path, mut bytes) = (folder.join(".editorconfig"), Vec::new());
        if !path.is_file() {
            return Ok(None);
        }
        let fault = |cause: &dyn std::fmt::Display| format!("{}: {cause}", path.display());
        let read = std::fs::File::open(&path).and_then(|file| file.take(SIZE_LIMIT as u64).read_to_end(&mut bytes));
        read.map_err(|error| fault(&error))?;
        let (text, _) = decode(bytes).map_err(|cause| fault(&cause))?;
        Ok(Some(Self::parse(folder, text.trim_start_matches(BYTE_ORDER_MARK))))
    }

    /// As shfmt does, this passes over a line that it does not understand, and allows a comment after a value.
    fn parse(folder: &Path, text: &str) -> Self {
        let mut file = Self { folder: folder.to_owned(), is_root: false, sections: Vec::new() };
        for line in text.split(['\n', '\r']).map(without_comment) {
            if let Some(header) = in_brackets(line) {
                let scope = match in_brackets(header) {
                    Some(language) => Scope::Language(language.to_owned()),
                    None => Scope::Paths(ec4rs::Section::new(header)),
                };
                file.sections.push(Section { scope, pairs: Vec::new() });
            } else if let Some((key, value)) = line.split_once(['=', ':']) {
                let [key, value] = [key, value].map(|part| part.trim().to_lowercase());
                match file.sections.last_mut() {
                    Some(section) => section.pairs.push((key, value)),
                    None => file.is_root |= key == "root" && value == "true",
                }
            }
        }
        file
    }

    fn sections_for(&self, path: &Path, language: Language) -> impl Iterator<Item = &Section> {
        let relative = path.strip_prefix(&self.folder).unwrap_or(path);
        self.sections.iter().filter(move |section| match &section.scope {
            Scope::Paths(glob) => glob.applies_to(relative),
            Scope::Language(name) => match &**name {
                "shell" => language.is_sh(),
                "bash" => matches!(language, Language::Bash | Language::Bats),
                _ => false,
            },
        })
    }
}

fn without_comment(line: &str) -> &str {
    let mut marks = line.match_indices(['#', ';']).map(|(at, _)| at);
    line[..marks.find(|&at| at == 0 || line[..at].ends_with([' ', '\t'])).unwrap_or(line.len())].trim()
}

fn in_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}
