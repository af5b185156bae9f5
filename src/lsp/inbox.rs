//! The messages that wait. A thread reads ahead, so that the server sees later edits and cancellations in time.

use std::collections::{HashSet, VecDeque};
use std::io::{self, BufReader, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use lsp_server::{Message, Request, RequestId};

use super::field;
use super::transport::{self, Incoming};

pub(super) enum Mail {
    Message(Incoming),
    /// A request that the client has withdrawn before its turn.
    Cancelled(Request),
    Nothing,
    Closed,
}

pub(super) struct Inbox {
    batches: Receiver<io::Result<Vec<Incoming>>>,
    waiting: VecDeque<Incoming>,
    /// How many of the waiting messages are edits.
    edits: usize,
    /// The ids that the waiting cancellations name.
    cancelled: HashSet<RequestId>,
}

impl Inbox {
    pub(super) fn open(input: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, batches) = channel();
        std::thread::Builder::new().spawn(move || {
            let mut input = BufReader::with_capacity(1 << 16, input);
            while let Some(batch) = read_batch(&mut input).transpose() {
                let has_failed = batch.is_err();
                if sender.send(batch).is_err() || has_failed {
                    break;
                }
            }
        })?;
        Ok(Self { batches, waiting: VecDeque::new(), edits: 0, cancelled: HashSet::new() })
    }

    /// Waits for `patience` at most.
    pub(super) fn next(&mut self, patience: Duration) -> io::Result<Mail> {
        if self.waiting.is_empty() {
            match self.batches.recv_timeout(patience) {
                Ok(batch) => self.take_in(batch?),
                Err(RecvTimeoutError::Timeout) => return Ok(Mail::Nothing),
                Err(RecvTimeoutError::Disconnected) => return Ok(Mail::Closed),
            }
        }
        while let Ok(batch) = self.batches.try_recv() {
            self.take_in(batch?);
        }
        let Some(message) = self.waiting.pop_front() else { return Ok(Mail::Nothing) };
        self.edits -= usize::from(is_edit(&message));
        if let Some(id) = cancelled_by(&message) {
            self.cancelled.remove(&id);
        }
        Ok(match message {
            Incoming::Sound(Message::Request(request)) if self.cancelled.contains(&request.id) => {
                Mail::Cancelled(request)
            }
            message => Mail::Message(message),
        })
    }

    pub(super) fn holds_an_edit(&self) -> bool {
        self.edits > 0
    }

    fn take_in(&mut self, batch: Vec<Incoming>) {
        self.edits += batch.iter().filter(|message| is_edit(message)).count();
        self.cancelled.extend(batch.iter().filter_map(cancelled_by));
        self.waiting.extend(batch);
    }
}

/// One message, and all that came whole along with it.
fn read_batch(input: &mut BufReader<impl Read>) -> io::Result<Option<Vec<Incoming>>> {
    let Some(first) = transport::read(input)? else { return Ok(None) };
    let mut batch = vec![first];
    while transport::is_whole(input.buffer()) {
        batch.extend(transport::read(input)?);
    }
    Ok(Some(batch))
}

fn is_edit(message: &Incoming) -> bool {
    matches!(message, Incoming::Sound(Message::Notification(note)) if note.method == "textDocument/didChange")
}

fn cancelled_by(message: &Incoming) -> Option<RequestId> {
    match message {
        Incoming::Sound(Message::Notification(note)) if note.method == "$/cancelRequest" => {
            field(&note.params, "/id").ok()
        }
        _ => None,
    }
}
