//! What an editor may add to a script, and its real program then reads as text.

use crate::source::BYTE_ORDER_MARK;
use crate::syntax::{Code, Diagnostic, Kind, Parse};

pub(super) fn check(parse: &mut Parse) {
    let text = parse.tree.text();
    let first_line_end = text.find('\n').unwrap_or(text.len());
    if let Some(offset) = first_carriage_return(parse) {
        let help = "the file has CRLF line ends, and each carriage return is read as text; save it with LF line ends";
        for error in parse.diagnostics.iter_mut().filter(|found| found.is_error() && found.help.is_none()) {
            error.help = Some(help.to_owned());
        }
        let message = "this line ends in CRLF, and the carriage return is read as text";
        parse
            .diagnostics
            .push(Diagnostic::new(Code::Crlf, offset..offset + 1, message).help("save the file with LF line ends"));
    }
    let text = parse.tree.text();
    if let Some(offset) =
        text[..first_line_end].find('\r').filter(|&offset| first_line_end == text.len() && offset + 1 < text.len())
    {
        let message = "the lines end in a carriage return alone, so the whole file is read as one line";
        let warning = Diagnostic::new(Code::Crlf, offset..offset + 1, message);
        parse.diagnostics.push(warning.help("save the file with LF line ends"));
    }
    if parse.tree.text().starts_with(BYTE_ORDER_MARK) {
        let help = "save the file as UTF-8 without a byte order mark";
        if let Some(error) = parse.diagnostics.iter_mut().find(|found| found.is_error()) {
            let mut places = error.labels.iter().map(|label| &label.range).chain([&error.range]);
            if error.help.is_none() || places.any(|place| place.start <= first_line_end) {
                error.help = Some(format!("the byte order mark is read as part of the first word; {help}"));
            }
        }
        let mark = 0..BYTE_ORDER_MARK.len_utf8();
        let message = "the file starts with a byte order mark, which is read as part of the first word";
        parse.diagnostics.push(Diagnostic::new(Code::ByteOrderMark, mark.clone(), message).help(help).fix(mark, ""));
    }
}

/// The first CRLF outside strings and here-documents, where one may well be meant.
fn first_carriage_return(parse: &Parse) -> Option<usize> {
    const MOST_TRIED: usize = 20;
    let (text, root) = (parse.tree.text(), parse.tree.root());
    memchr::memmem::find_iter(text.as_bytes(), "\r\n").take(MOST_TRIED).find(|&offset| {
        let parent = root.leaf_at(offset).and_then(|leaf| leaf.parent());
        !matches!(parent.map(|parent| parent.kind()), Some(Kind::String | Kind::DoubleQuoted | Kind::HeredocBody))
    })
}
