//! A client for `shlingo lsp`.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    server: Child,
    replies: BufReader<ChildStdout>,
    root: PathBuf,
}

impl Client {
    pub fn start(root: &Path, encoding: &str) -> Self {
        let mut server = Command::new(super::binary::BINARY)
            .arg("lsp")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut client = Self { replies: BufReader::new(server.stdout.take().unwrap()), server, root: root.to_owned() };
        let parameters =
            json!({"rootUri": client.uri(""), "capabilities": {"general": {"positionEncodings": [encoding]}}});
        assert_eq!(client.request("initialize", parameters)["capabilities"]["positionEncoding"], encoding);
        client
    }

    pub fn uri(&self, name: &str) -> String {
        format!("file://{}", self.root.join(name).display())
    }

    pub fn send(&mut self, body: &str) {
        self.server
            .stdin
            .as_ref()
            .unwrap()
            .write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
            .unwrap();
    }

    pub fn receive(&mut self) -> Value {
        let mut headers = String::new();
        while !headers.ends_with("\r\n\r\n") {
            assert!(self.replies.read_line(&mut headers).unwrap() > 0, "the server has ended");
        }
        let mut body = vec![0; headers.trim().strip_prefix("Content-Length: ").unwrap().parse().unwrap()];
        self.replies.read_exact(&mut body).unwrap();
        serde_json::from_slice(&body).unwrap()
    }

    /// The result, or else the error.
    pub fn request(&mut self, method: &str, parameters: Value) -> Value {
        self.send(&json!({"jsonrpc": "2.0", "id": 1, "method": method, "params": parameters}).to_string());
        let reply = self.receive();
        reply.get("result").unwrap_or(&reply["error"]).clone()
    }

    pub fn ask(&mut self, method: &str, name: &str, mut parameters: Value) -> Value {
        parameters["textDocument"] = json!({"uri": self.uri(name)});
        self.request(&format!("textDocument/{method}"), parameters)
    }

    pub fn ask_at(&mut self, method: &str, name: &str, line: usize, character: usize) -> Value {
        self.ask(method, name, json!({"position": {"line": line, "character": character}}))
    }

    fn diagnostics_after(&mut self, method: &str, parameters: Value) -> Value {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": parameters}).to_string());
        self.receive()["params"]["diagnostics"].take()
    }

    pub fn open(&mut self, name: &str, text: &str) -> Value {
        self.open_as(name, "", text)
    }

    pub fn open_as(&mut self, name: &str, language: &str, text: &str) -> Value {
        let document = json!({"uri": self.uri(name), "languageId": language, "version": 1, "text": text});
        self.diagnostics_after("textDocument/didOpen", json!({"textDocument": document}))
    }

    pub fn edit(&mut self, name: &str, start: (usize, usize), end: (usize, usize), text: &str) -> Value {
        let [start, end] = [start, end].map(|(line, character)| json!({"line": line, "character": character}));
        let changes = json!([{"range": {"start": start, "end": end}, "text": text}]);
        self.diagnostics_after(
            "textDocument/didChange",
            json!({"textDocument": {"uri": self.uri(name), "version": 2}, "contentChanges": changes}),
        )
    }

    /// Shuts the server down, and gives its exit status.
    pub fn finish(mut self) -> Option<i32> {
        assert_eq!(self.request("shutdown", Value::Null), Value::Null);
        self.send(r#"{"jsonrpc": "2.0", "method": "exit"}"#);
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.wait();
    }
}
