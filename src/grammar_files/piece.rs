//! Stretches of grammar files, and texts that are joined from them without losing track of their origin.

use std::fmt::Display;
use std::ops::Range;
use std::rc::Rc;

pub struct File {
    /// From the root of the project.
    pub path: String,
    pub text: String,
}

#[derive(Clone)]
pub struct Piece {
    pub file: Rc<File>,
    pub range: Range<usize>,
}

/// A comment of the form `@name argument`.
#[derive(Clone)]
pub struct Directive {
    pub name: String,
    pub argument: String,
    pub place: Piece,
}

impl Piece {
    pub fn new(file: &Rc<File>, range: Range<usize>) -> Self {
        Self { file: Rc::clone(file), range }
    }

    pub fn of_span(file: &Rc<File>, span: pest::Span<'_>) -> Self {
        Self::new(file, span.start()..span.start() + span.as_str().trim_end().len())
    }

    pub fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    fn text_before(&self) -> &str {
        &self.file.text[..self.range.start]
    }

    pub fn line(&self) -> usize {
        self.text_before().matches('\n').count() + 1
    }

    pub fn fault(&self, message: impl Display) -> String {
        format!("{}:{}: {message}", self.file.path, self.line())
    }

    /// The directives among the `///` comments right above this piece.
    pub fn directives_above(&self) -> Vec<Directive> {
        let mut end = self.text_before().rfind('\n').map_or(0, |line_end| line_end + 1);
        let mut directives = Vec::new();
        for line in self.file.text[..end].split_inclusive('\n').rev() {
            let Some(comment) = line.trim().strip_prefix("///") else { break };
            end -= line.len();
            directives.extend(Directive::read(comment, Self::new(&self.file, end..end + line.len())));
        }
        directives.reverse();
        directives
    }
}

impl Directive {
    fn read(comment: &str, place: Piece) -> Option<Self> {
        let directive = comment.trim().strip_prefix('@')?;
        let (name, argument) = directive.split_once(' ').unwrap_or((directive, ""));
        Some(Self { name: name.to_owned(), argument: argument.to_owned(), place })
    }

    /// The directives in the comment at the top of a file.
    pub fn of_header(file: &Rc<File>) -> Vec<Self> {
        let (mut start, mut directives) = (0, Vec::new());
        for line in file.text.split_inclusive('\n') {
            let Some(comment) = line.strip_prefix("//").filter(|comment| !comment.starts_with('/')) else { break };
            directives.extend(Self::read(comment.trim_start_matches('!'), Piece::new(file, start..start + line.len())));
            start += line.len();
        }
        directives
    }

    pub fn unknown(&self) -> String {
        self.place.fault(format!("there is no directive `@{}`", self.name))
    }
}

/// A grammar that is put together from the pieces of several files.
#[derive(Default)]
pub struct Joined {
    pub text: String,
    /// Each with the offset where it starts in `text`.
    pieces: Vec<(usize, Piece)>,
}

impl Joined {
    pub fn add_text(&mut self, text: &str) {
        self.text += text;
    }

    /// Adds `piece` on a line of its own, at the column that it has in its file.
    pub fn add_piece(&mut self, piece: &Piece) {
        let column = piece.text_before().rsplit('\n').next().unwrap_or_default().chars().count();
        self.text += &format!("\n{:column$}", "");
        self.pieces.push((self.text.len(), piece.clone()));
        self.text += piece.text();
        self.text += "\n";
    }

    /// The place in a file that `offset` came from.
    pub fn origin(&self, offset: usize) -> Option<Piece> {
        let after = self.pieces.partition_point(|(start, _)| *start <= offset);
        let (start, piece) = self.pieces.get(after.saturating_sub(1))?;
        let place = (piece.range.start + offset.saturating_sub(*start)).min(piece.range.end);
        Some(Piece::new(&piece.file, place..place))
    }
}
