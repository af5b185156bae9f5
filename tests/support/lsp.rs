//! A client for `shlingo lsp`.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

pub struct Client {
    server: Child,
    messages: Receiver<Value>,
    /// The messages that came while another was awaited.
    pub unread: VecDeque<Value>,
    root: PathBuf,
    version: i64,
    /// What the server has said that it can do.
    pub offered: Value,
}

/// What a current editor says that it can take.
pub fn capabilities() -> Value {
    json!({
        "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
        "textDocument": {
            "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}, "isPreferredSupport": true},
            "rename": {"prepareSupport": true},
        },
    })
}

/// The position of `offset`, in UTF-16 units.
pub fn position(text: &str, offset: usize) -> Value {
    let line = text[..offset].rsplit('\n').next().unwrap();
    json!({"line": text[..offset].matches('\n').count(), "character": line.encode_utf16().count()})
}

/// The offset of a position in an ASCII text.
pub fn offset(text: &str, position: &Value) -> usize {
    let [line, character] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + character
}

/// An ASCII text after these `TextEdit`s, which must be in order and must not overlap.
pub fn apply(text: &str, edits: &Value) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for edit in edits.as_array().unwrap_or_else(|| panic!("no edits: {edits}")) {
        result += &text[copied..offset(text, &edit["range"]["start"])];
        result += edit["newText"].as_str().unwrap();
        copied = offset(text, &edit["range"]["end"]);
    }
    result + &text[copied..]
}

fn read_message(input: &mut impl BufRead) -> Option<Value> {
    let mut headers = String::new();
    while !headers.ends_with("\r\n\r\n") {
        input.read_line(&mut headers).ok().filter(|&count| count > 0)?;
    }
    let mut body = vec![0; headers.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
    input.read_exact(&mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    /// Starts a server, and tells it nothing yet.
    pub fn connect(root: &Path) -> Self {
        let mut command = Command::new(super::binary::BINARY);
        command.arg("lsp").env_clear().env("HOME", root).current_dir(root);
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, messages)) = (BufReader::new(server.stdout.take().unwrap()), channel());
        std::thread::spawn(move || std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it)));
        Self { server, messages, unread: VecDeque::new(), root: root.to_owned(), version: 0, offered: Value::Null }
    }

    pub fn start(root: &Path) -> Self {
        Self::start_with(root, &capabilities())
    }

    pub fn start_with(root: &Path, capabilities: &Value) -> Self {
        let mut client = Self::connect(root);
        let parameters = json!({"rootUri": client.uri(""), "capabilities": capabilities});
        client.offered = client.request("initialize", parameters)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.root.join(name).display()).replace(' ', "%20")
    }

    /// Sends the messages in one write, so that they arrive together.
    pub fn send(&mut self, bodies: &[impl ToString]) {
        let framed = |body: String| format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let text: String = bodies.iter().map(ToString::to_string).map(framed).collect();
        self.server.stdin.as_ref().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(&[json!({"jsonrpc": "2.0", "method": method, "params": parameters})]);
    }

    /// The first message that `is_wanted`.
    #[track_caller]
    pub fn receive(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            match self.messages.recv_timeout(Duration::from_secs(60)) {
                Ok(message) => self.unread.push_back(message),
                Err(error) => panic!("{error}, after {:?}", self.unread),
            }
        }
    }

    /// The result, or else the error.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.send(&[json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": parameters})]);
        let reply = self.receive(|message| message["id"] == 1);
        reply.get("result").unwrap_or(&reply["error"]).clone()
    }

    pub fn ask(&mut self, method: &str, name: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({"uri": self.uri(name)});
        self.request(&format!("textDocument/{method}"), parameters)
    }

    pub fn ask_at(&mut self, method: &str, name: &str, line: usize, character: usize) -> Value {
        self.ask(method, name, json!({"position": {"line": line, "character": character}}))
    }

    /// The diagnostics that are published next for a document.
    #[track_caller]
    pub fn diagnostics(&mut self, name: &str) -> Value {
        let uri = self.uri(name);
        self.receive(|message| message["params"]["uri"] == uri)["params"]["diagnostics"].take()
    }

    fn diagnostics_after(&mut self, name: &str, message: &Value) -> Value {
        self.send(&[message]);
        let (uri, version) = (self.uri(name), self.version);
        let is_current = |message: &Value| message["params"]["uri"] == uri && message["params"]["version"] == version;
        self.receive(is_current)["params"]["diagnostics"].take()
    }

    pub fn open(&mut self, name: &str, text: &str) -> Value {
        self.open_as(name, "", text)
    }

    pub fn open_as(&mut self, name: &str, language: &str, text: &str) -> Value {
        self.version += 1;
        let document = json!({"uri": self.uri(name), "languageId": language, "version": self.version, "text": text});
        let message = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}});
        self.diagnostics_after(name, &message)
    }

    /// The notification of an edit.
    pub fn change(&mut self, name: &str, start: (usize, usize), end: (usize, usize), text: &str) -> Value {
        self.version += 1;
        let [start, end] = [start, end].map(|(line, character)| json!({"line": line, "character": character}));
        let changes = json!([{"range": {"start": start, "end": end}, "text": text}]);
        let parameters =
            json!({"textDocument": {"uri": self.uri(name), "version": self.version}, "contentChanges": changes});
        json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": parameters})
    }

    pub fn edit(&mut self, name: &str, start: (usize, usize), end: (usize, usize), text: &str) -> Value {
        let message = self.change(name, start, end, text);
        self.diagnostics_after(name, &message)
    }

    /// Tells the server to exit, and gives its status.
    pub fn exit(mut self) -> Option<i32> {
        self.notify("exit", Value::Null);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
