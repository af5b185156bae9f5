//! Reads messages. `lsp_server`'s own reader gives up on a malformed one, and trusts any length that it is told.

use std::io::{self, BufRead, Read, Write};

use lsp_server::{ErrorCode, Message};
use serde::Deserialize;
use serde_json::{Value, json};

/// Room for the largest text, with its escapes.
const LONGEST_MESSAGE: u64 = 4 * crate::SIZE_LIMIT as u64;
const LONGEST_HEADER: u64 = 4096;

/// The next sound message. Those before it that are not get an error on `output`.
pub(super) fn read(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<Option<Message>> {
    while let Some(length) = read_headers(input)? {
        let (mut body, mut rest) = (Vec::new(), input.by_ref().take(length));
        if length > LONGEST_MESSAGE {
            io::copy(&mut rest, &mut io::sink()).map(drop)
        } else {
            rest.read_to_end(&mut body).map(drop)
        }?;
        let (id, code, cause) = match serde_json::from_slice::<Value>(&body) {
            Ok(value) => match Message::deserialize(&value) {
                // With a malformed id, a request would pass for a notification.
                Ok(Message::Notification(_)) if !value["id"].is_null() => {
                    (Value::Null, ErrorCode::InvalidRequest, "its id is malformed".to_owned())
                }
                Ok(message) => return Ok(Some(message)),
                Err(_) => {
                    (value["id"].clone(), ErrorCode::InvalidRequest, "it is no request or notification".to_owned())
                }
            },
            Err(_) if length > LONGEST_MESSAGE => {
                (Value::Null, ErrorCode::InvalidRequest, "it is too large".to_owned())
            }
            Err(error) => (Value::Null, ErrorCode::ParseError, error.to_string()),
        };
        let error = json!({"code": code as i32, "message": format!("the message cannot be read: {cause}")});
        let reply = json!({"jsonrpc": "2.0", "id": id, "error": error}).to_string();
        write!(output, "Content-Length: {}\r\n\r\n{reply}", reply.len())?;
        output.flush()?;
    }
    Ok(None)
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
            None if has_header && line.trim().is_empty() => return Ok(Some(length)),
            None => {}
        }
        has_header |= !line.trim().is_empty();
    }
}
