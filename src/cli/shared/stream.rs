//! Reads a file a line at a time, however it was saved and however long it is.

use std::io::{self, BufRead, BufReader, Read};

use crate::SIZE_LIMIT;
use crate::source::{BYTE_ORDER_MARK, Encoding, decode_bytes};

pub(crate) struct Stream {
    reader: BufReader<Box<dyn Read>>,
    /// Whether the high byte comes first, if the file is UTF-16.
    utf16: Option<bool>,
    bytes: Vec<u8>,
    decoded: String,
    number: usize,
    offset: usize,
    /// Whether there is a NUL near the start.
    pub(crate) is_binary: bool,
}

pub(crate) struct Line<'s> {
    /// It has no line end, and no byte order mark.
    pub(crate) text: &'s str,
    /// The encoding to print it in.
    pub(crate) encoding: Encoding,
    pub(crate) number: usize,
    /// Whether a line feed ends it.
    pub(crate) has_end: bool,
    /// Where `text` starts in the file's text as UTF-8.
    pub(crate) offset: usize,
}

impl Stream {
    pub(crate) fn new(reader: Box<dyn Read>) -> io::Result<Self> {
        let mut reader = BufReader::with_capacity(1 << 16, reader);
        let start = reader.fill_buf()?;
        Encoding::refuse_utf32(start).map_err(io::Error::other)?;
        let utf16 = Encoding::sniff_utf16(start).map(|encoding| encoding == Encoding::Utf16 { big_endian: true });
        let is_binary = utf16.is_none() && start.contains(&0);
        Ok(Self { reader, utf16, bytes: Vec::new(), decoded: String::new(), number: 0, offset: 0, is_binary })
    }

    /// Whether reading on may have to wait, so that what was found so far should be shown now.
    pub(crate) fn is_drained(&self) -> bool {
        memchr::memchr(b'\n', self.reader.buffer()).is_none()
    }

    pub(crate) fn next_line(&mut self) -> io::Result<Option<Line<'_>>> {
        self.read_bytes()?;
        if self.bytes.is_empty() {
            return Ok(None);
        }
        self.number += 1;
        let (whole, encoding) = match (self.utf16, std::str::from_utf8(&self.bytes)) {
            (None, Ok(text)) => (text, Encoding::Utf8),
            (None, Err(_)) => {
                self.decoded = decode_bytes(self.bytes.clone()).0;
                (&*self.decoded, Encoding::Latin1)
            }
            (Some(big_endian), _) => {
                self.decoded = Encoding::decode_utf16(&self.bytes, big_endian).map_err(io::Error::other)?;
                (&*self.decoded, Encoding::Utf8)
            }
        };
        self.offset += whole.len();
        let rest = whole.strip_prefix(BYTE_ORDER_MARK).filter(|_| self.number == 1).unwrap_or(whole);
        let text = rest.strip_suffix('\n').map_or(rest, |text| text.strip_suffix('\r').unwrap_or(text));
        Ok(Some(Line {
            text,
            encoding,
            number: self.number,
            has_end: rest.ends_with('\n'),
            offset: self.offset - rest.len(),
        }))
    }

    fn read_bytes(&mut self) -> io::Result<()> {
        self.bytes.clear();
        loop {
            let room = (SIZE_LIMIT + 1).saturating_sub(self.bytes.len()) as u64;
            let count = self.reader.by_ref().take(room).read_until(b'\n', &mut self.bytes)?;
            if self.bytes.len() > SIZE_LIMIT {
                let (line, limit) = (self.number + 1, SIZE_LIMIT >> 20);
                return Err(io::Error::other(format!("line {line} is too long: the limit is {limit} MiB")));
            }
            // In UTF-16, the byte of a line feed may be half of another character.
            let Some(big_endian) = self.utf16.filter(|_| count > 0) else { return Ok(()) };
            if self.bytes.len() % 2 == 1 {
                self.reader.by_ref().take(1).read_to_end(&mut self.bytes)?;
            }
            if self.bytes.ends_with(if big_endian { b"\0\n" } else { b"\n\0" }) {
                return Ok(());
            }
        }
    }
}
