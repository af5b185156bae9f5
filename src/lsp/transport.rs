//! Reads and writes messages. `lsp_server`'s own reader gives up on a malformed one, and trusts any length.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde::Deserialize;
use serde_json::{Value, json};

/// Room for the largest text, with its escapes.
const LONGEST_MESSAGE: u64 = 4 * crate::SIZE_LIMIT as u64;
const LONGEST_HEADER: u64 = 4096;

pub(super) enum Incoming {
    Sound(Message),
    /// The error to answer with.
    Unsound(Value),
}

/// There is no message once the input has ended.
pub(super) fn read(input: &mut impl BufRead) -> io::Result<Option<Incoming>> {
    let Some(length) = read_headers(input)? else { return Ok(None) };
    let (mut body, mut rest) = (Vec::new(), input.by_ref().take(length));
    if length > LONGEST_MESSAGE {
        io::copy(&mut rest, &mut io::sink())?;
        return Ok(Some(unsound(&Value::Null, ErrorCode::InvalidRequest, "it is too large")));
    }
    rest.read_to_end(&mut body)?;
    Ok(Some(match serde_json::from_slice::<Value>(&body) {
        Ok(value) => match Message::deserialize(&value) {
            // With a malformed id, a request would pass for a notification.
            Ok(Message::Notification(_)) if !value["id"].is_null() => {
                unsound(&Value::Null, ErrorCode::InvalidRequest, "its id is malformed")
            }
            Ok(message) => Incoming::Sound(message),
            Err(_) => unsound(&value["id"], ErrorCode::InvalidRequest, "it is no request or notification"),
        },
        Err(error) => unsound(&Value::Null, ErrorCode::ParseError, &error.to_string()),
    }))
}

fn unsound(id: &Value, code: ErrorCode, cause: &str) -> Incoming {
    let id = Some(id).filter(|id| id.is_string() || id.is_number());
    let error = json!({"code": code as i32, "message": format!("the message cannot be read: {cause}")});
    Incoming::Unsound(json!({"id": id, "error": error}))
}

/// Whether `buffer` holds all of a message, so that reading it cannot block.
pub(super) fn is_whole(mut buffer: &[u8]) -> bool {
    read_headers(&mut buffer).ok().flatten().is_some_and(|length| length <= buffer.len() as u64)
}

pub(super) fn write(mut message: Value, output: &mut impl Write) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let body = serde_json::to_vec(&message)?;
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(&body)?;
    output.flush()
}

/// The length of the body, or 0 if the headers give none. What stands before that header is passed over.
fn read_headers(input: &mut impl BufRead) -> io::Result<Option<u64>> {
    let (mut length, mut has_header) = (0, false);
    loop {
        let mut line = Vec::new();
        if input.by_ref().take(LONGEST_HEADER).read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        match line.rsplit_once("content-length:") {
            Some((_, digits)) => length = digits.trim().parse().unwrap_or(0),
            None if has_header && line.trim().is_empty() && line.ends_with('\n') => return Ok(Some(length)),
            None => {}
        }
        has_header |= !line.trim().is_empty();
    }
}
