//! The language server. It answers one message at a time, and parses a whole document after each edit.

mod assistance;
mod document;
mod editing;
mod navigation;
mod outline;
mod symbols;
mod transport;
mod workspace;

use std::io::{self, BufRead, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use self::document::{Document, Units};
use self::workspace::Workspace;

/// Why a request has no result.
struct Refusal(ErrorCode, String);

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

#[derive(Default)]
struct Server {
    /// There is none until the client has initialised the server.
    workspace: Option<Workspace>,
    is_shut_down: bool,
}

/// Serves until the client says `exit` or goes away, and tells whether it asked for a shutdown first.
pub(crate) fn serve(input: &mut impl BufRead, output: &mut impl Write) -> io::Result<bool> {
    let mut server = Server::default();
    while let Some(message) = transport::read(input, output)? {
        match message {
            Message::Request(Request { id, method, params }) => {
                let answer = catch_unwind(AssertUnwindSafe(|| server.answer(&method, &params)));
                let response = match answer
                    .unwrap_or_else(|_| Err(Refusal(ErrorCode::InternalError, "shlingo has a bug".to_owned())))
                {
                    Ok(result) => Response { id, response_result: Ok(result) },
                    Err(Refusal(code, message)) => Response::new_err(id, code as i32, message),
                };
                Message::from(response).write(output)?;
            }
            Message::Notification(Notification { method, .. }) if method == "exit" => break,
            Message::Notification(Notification { method, params }) => {
                let Some(workspace) = &mut server.workspace else { continue };
                let (method, params) = match catch_unwind(AssertUnwindSafe(|| take_note(workspace, &method, &params))) {
                    Ok(Ok(Some(diagnostics))) => ("textDocument/publishDiagnostics", diagnostics),
                    Ok(Err(Refusal(_, message))) => {
                        ("window/logMessage", json!({"type": 1, "message": format!("{method}: {message}")}))
                    }
                    _ => continue,
                };
                Message::from(Notification { method: method.to_owned(), params }).write(output)?;
            }
            Message::Response(_) => {}
        }
    }
    Ok(server.is_shut_down)
}

impl Server {
    fn answer(&mut self, method: &str, parameters: &Value) -> Answer {
        let workspace = match &mut self.workspace {
            _ if self.is_shut_down => {
                return Err(Refusal(ErrorCode::InvalidRequest, "the server has been shut down".to_owned()));
            }
            Some(workspace) => workspace,
            None if method == "initialize" => return Ok(self.initialize(parameters)),
            None => {
                return Err(Refusal(ErrorCode::ServerNotInitialized, "the server has not been initialised".to_owned()));
            }
        };
        let about_document: fn(&Document, &mut Workspace, &Value) -> Answer = match method {
            "shutdown" => {
                self.is_shut_down = true;
                return Ok(Value::Null);
            }
            "workspace/symbol" => return navigation::workspace_symbols(workspace, parameters),
            "textDocument/codeAction" => editing::quick_fixes,
            "textDocument/formatting" => editing::format,
            "textDocument/semanticTokens/full" => outline::semantic_tokens,
            "textDocument/documentSymbol" => outline::document_symbols,
            "textDocument/foldingRange" => outline::folds,
            "textDocument/selectionRange" => outline::selections,
            "textDocument/definition" => navigation::definitions,
            "textDocument/references" => navigation::references,
            "textDocument/prepareRename" => navigation::prepare_rename,
            "textDocument/rename" => navigation::rename,
            "textDocument/completion" => assistance::complete,
            "textDocument/hover" => assistance::hover,
            _ => {
                return Err(Refusal(
                    ErrorCode::MethodNotFound,
                    format!("there is no method {}", crate::syntax::quote(method)),
                ));
            }
        };
        // A document in none of the languages has nothing to offer.
        let Some(document) = workspace.document(field(parameters, "/textDocument/uri")?) else {
            return Ok(Value::Null);
        };
        about_document(&document, workspace, parameters)
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let offered: Vec<&str> = field(parameters, "/capabilities/general/positionEncodings").unwrap_or_default();
        let (units, encoding) =
            if offered.contains(&"utf-8") { (Units::Bytes, "utf-8") } else { (Units::Utf16, "utf-16") };
        let folders = parameters["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        self.workspace = Some(Workspace::new(folders.chain([&parameters["rootUri"]]).filter_map(Value::as_str), units));
        json!({
            "serverInfo": {"name": "shlingo", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": {"openClose": true, "change": 2},
                "codeActionProvider": {"codeActionKinds": ["quickfix"]},
                "documentFormattingProvider": true,
                "semanticTokensProvider": {"legend": {"tokenTypes": outline::TOKEN_TYPES, "tokenModifiers": []}, "full": true},
                "documentSymbolProvider": true,
                "workspaceSymbolProvider": true,
                "foldingRangeProvider": true,
                "selectionRangeProvider": true,
                "definitionProvider": true,
                "referencesProvider": true,
                "renameProvider": {"prepareProvider": true},
                "completionProvider": {"triggerCharacters": ["-"]},
                "hoverProvider": true,
            },
        })
    }
}

/// Gives the diagnostics to publish, if the notification changes any.
fn take_note(workspace: &mut Workspace, method: &str, parameters: &Value) -> Answer<Option<Value>> {
    let uri = || field::<&str>(parameters, "/textDocument/uri");
    match method {
        "textDocument/didOpen" => {
            let file_type = field(parameters, "/textDocument/languageId").unwrap_or_default();
            workspace.open(uri()?, file_type, field(parameters, "/textDocument/text")?);
        }
        "textDocument/didChange" => workspace.change(uri()?, field(parameters, "/contentChanges")?),
        "textDocument/didClose" => {
            workspace.close(uri()?);
            return Ok(Some(json!({"uri": uri()?, "diagnostics": []})));
        }
        _ => return Ok(None),
    }
    let diagnostics = workspace.document(uri()?).as_deref().map(editing::diagnostics).unwrap_or_default();
    Ok(Some(json!({"uri": uri()?, "version": parameters["textDocument"]["version"], "diagnostics": diagnostics})))
}
