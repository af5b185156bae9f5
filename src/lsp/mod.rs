//! The language server. It answers one message at a time, and checks a whole document once its edits pause.

mod actions;
mod client;
mod completion;
mod diagnostics;
mod document;
mod file;
mod formatting;
mod hover;
mod inbox;
mod index;
mod navigation;
mod obstacles;
mod outline;
mod places;
mod relatives;
mod rename;
mod roles;
mod server;
mod transport;
mod workspace;

use std::io::{self, Read, Write};
use std::time::Duration;

use lsp_server::{ErrorCode, Message};
use serde_json::Value;

use self::inbox::{Inbox, Mail};
use self::server::Server;
use self::transport::Incoming;

/// Edits that follow each other within this time are checked once.
const BURST: Duration = Duration::from_millis(2);

/// How often an idle server looks whether settings or sourced files have changed. Few editors tell it.
const LOOK_AROUND: Duration = Duration::from_secs(1);

/// The most places, symbols or edits in one answer. Each takes about two kilobytes until it is written.
const MOST_LISTED: usize = 100_000;

/// Why a request has no result.
struct Refusal(ErrorCode, String);

impl Refusal {
    /// The request was sound, but cannot be carried out.
    fn because(cause: impl Into<String>) -> Self {
        Self(ErrorCode::RequestFailed, cause.into())
    }
}

impl From<serde_json::Error> for Refusal {
    fn from(error: serde_json::Error) -> Self {
        Self(ErrorCode::InvalidParams, format!("the parameters are malformed: {error}"))
    }
}

type Answer<T = Value> = Result<T, Refusal>;

/// The parameter at a JSON pointer.
fn field<'p, T: serde::Deserialize<'p>>(parameters: &'p Value, pointer: &str) -> Answer<T> {
    let missing = || Refusal(ErrorCode::InvalidParams, format!("the parameter {pointer} is missing"));
    Ok(T::deserialize(parameters.pointer(pointer).ok_or_else(missing)?)?)
}

/// Serves until the client says `exit` or goes away, and tells whether it asked for a shutdown first.
pub(crate) fn serve(input: impl Read + Send + 'static, output: &mut impl Write) -> io::Result<bool> {
    let (mut inbox, mut server) = (Inbox::open(input)?, Server::default());
    loop {
        match inbox.next(if server.owes_findings() { BURST } else { LOOK_AROUND })? {
            Mail::Closed => break,
            Mail::Message(Incoming::Sound(Message::Notification(note))) if note.method == "exit" => break,
            Mail::Message(Incoming::Sound(Message::Notification(note))) => server.take_note(&note),
            Mail::Message(Incoming::Sound(Message::Request(request))) => {
                // The findings come before the answer, unless an edit that is on its way would outdate them.
                while !inbox.holds_an_edit() && server.owes_findings() {
                    server.publish_one();
                }
                server.answer(&request);
            }
            Mail::Message(Incoming::Sound(Message::Response(_))) => {}
            Mail::Message(Incoming::Unsound(reply)) => server.outbox.push(reply),
            Mail::Cancelled(request) => server.answer_as_cancelled(&request),
            Mail::Nothing if server.owes_findings() => server.publish_one(),
            Mail::Nothing => server.look_around(),
        }
        server.outbox.drain(..).try_for_each(|message| transport::write(message, output))?;
    }
    Ok(server.is_shut_down)
}
