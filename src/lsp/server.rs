//! The life of the server, and the function that each message goes to.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, Notification, Request};
use serde_json::{Value, json};

use super::client::Client;
use super::document::Document;
use super::workspace::Workspace;
use super::{Answer, Refusal, actions, completion, field, formatting, hover, navigation, outline, rename};
use crate::syntax::quote;

/// The files whose changes an editor is asked to tell of.
const WATCHED: [&str; 2] =
    ["**/{shlingo.toml,.shlingo.toml,.shellcheckrc,shellcheckrc,kakrc}", "**/*.{sh,bash,bats,dash,yash,kak}"];

#[derive(Default)]
pub(super) struct Server {
    /// There is none until the client has initialised the server.
    workspace: Option<Workspace>,
    pub(super) is_shut_down: bool,
    /// The messages for the client, without their `jsonrpc`.
    pub(super) outbox: Vec<Value>,
    requests_sent: usize,
}

/// A panic in `work` fails one message alone.
fn guarded<T>(work: impl FnOnce() -> Answer<T>) -> Answer<T> {
    let fault = |_| Err(Refusal(ErrorCode::InternalError, "shlingo has a bug".to_owned()));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(fault)
}

impl Server {
    pub(super) fn answer(&mut self, request: &Request) {
        let answer = guarded(|| self.work_out(&request.method, &request.params));
        self.reply(request, answer);
    }

    pub(super) fn answer_as_cancelled(&mut self, request: &Request) {
        self.reply(request, Err(Refusal(ErrorCode::RequestCanceled, "the request was cancelled".to_owned())));
    }

    fn reply(&mut self, Request { id, .. }: &Request, answer: Answer) {
        let mut reply = json!({"id": id});
        match answer {
            Ok(result) => reply["result"] = result,
            Err(Refusal(code, message)) => reply["error"] = json!({"code": code as i32, "message": message}),
        }
        self.outbox.push(reply);
    }

    fn ask(&mut self, method: &str, parameters: &Value) {
        self.requests_sent += 1;
        self.outbox
            .push(json!({"id": format!("shlingo-{}", self.requests_sent), "method": method, "params": parameters}));
    }

    fn log(&mut self, message: &str) {
        self.outbox.push(json!({"method": "window/logMessage", "params": {"type": 1, "message": message}}));
    }

    fn work_out(&mut self, method: &str, parameters: &Value) -> Answer {
        let invalid = |cause: &str| Err(Refusal(ErrorCode::InvalidRequest, cause.to_owned()));
        match (&mut self.workspace, method) {
            _ if self.is_shut_down => invalid("the server has been shut down"),
            (None, "initialize") => Ok(self.initialize(parameters)),
            (None, _) => {
                Err(Refusal(ErrorCode::ServerNotInitialized, "the server has not been initialised".to_owned()))
            }
            (Some(_), "initialize") => invalid("the server has been initialised already"),
            (Some(_), "shutdown") => {
                (self.is_shut_down, self.workspace) = (true, None);
                Ok(Value::Null)
            }
            (Some(_), "workspace/executeCommand") => {
                self.ask("workspace/applyEdit", &json!({"edit": actions::edit_of_command(parameters)?}));
                Ok(Value::Null)
            }
            (Some(workspace), "workspace/symbol") => navigation::workspace_symbols(workspace, parameters),
            (Some(workspace), _) => answer_about_document(workspace, method, parameters),
        }
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let client = Client::new(&parameters["capabilities"]);
        let capabilities = capabilities_for(&client);
        let workspace = self.workspace.insert(Workspace::new(client));
        let mut roots = uris(&parameters["workspaceFolders"]);
        if roots.is_empty() {
            let by_path = || Some(crate::render::file_uri(parameters["rootPath"].as_str()?.as_ref()));
            roots.extend(parameters["rootUri"].as_str().map(str::to_owned).or_else(by_path));
        }
        workspace.change_roots(&roots, &[]);
        json!({"serverInfo": {"name": "shlingo", "version": env!("CARGO_PKG_VERSION")}, "capabilities": capabilities})
    }

    pub(super) fn take_note(&mut self, Notification { method, params }: &Notification) {
        if let Err(Refusal(_, cause)) = guarded(|| self.follow(method, params)) {
            self.log(&format!("{method}: {cause}"));
        }
    }

    fn follow(&mut self, method: &str, parameters: &Value) -> Answer<()> {
        let Some(workspace) = &mut self.workspace else { return Ok(()) };
        let (uri, version) =
            (|| field(parameters, "/textDocument/uri"), parameters["textDocument"]["version"].as_i64());
        match method {
            "initialized" if workspace.client.watches_files => {
                let (method, watchers) =
                    ("workspace/didChangeWatchedFiles", WATCHED.map(|glob| json!({"globPattern": glob})));
                let registration = json!({"id": method, "method": method, "registerOptions": {"watchers": watchers}});
                self.ask("client/registerCapability", &json!({"registrations": [registration]}));
            }
            "textDocument/didOpen" => {
                let file_type = field(parameters, "/textDocument/languageId").unwrap_or_default();
                workspace.open(uri()?, file_type, version, field(parameters, "/textDocument/text")?);
            }
            "textDocument/didChange" => workspace.change(uri()?, version, field(parameters, "/contentChanges")?),
            "textDocument/didClose" => self.outbox.extend(workspace.close(uri()?)),
            "textDocument/didSave" | "workspace/didChangeWatchedFiles" | "workspace/didChangeConfiguration" => {
                workspace.files_have_changed();
            }
            "workspace/didChangeWorkspaceFolders" => {
                workspace.change_roots(&uris(&parameters["event"]["added"]), &uris(&parameters["event"]["removed"]));
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn owes_findings(&self) -> bool {
        self.workspace.as_ref().is_some_and(Workspace::owes_findings)
    }

    /// Checks one document only, so that a message which comes in meanwhile does not wait for all the others.
    pub(super) fn publish_one(&mut self) {
        let Some(workspace) = &mut self.workspace else { return };
        match guarded(|| Ok(workspace.next_findings())) {
            Ok(messages) => self.outbox.extend(messages),
            Err(Refusal(_, cause)) => self.log(&cause),
        }
    }

    pub(super) fn look_around(&mut self) {
        self.workspace.iter_mut().for_each(Workspace::look_around);
    }
}

fn uris(folders: &Value) -> Vec<String> {
    folders.as_array().into_iter().flatten().filter_map(|folder| folder["uri"].as_str()).map(str::to_owned).collect()
}

fn answer_about_document(workspace: &mut Workspace, method: &str, parameters: &Value) -> Answer {
    let answer: fn(&Document, &mut Workspace, &Value) -> Answer = match method {
        "textDocument/codeAction" => actions::offer,
        "textDocument/formatting" => formatting::whole,
        "textDocument/rangeFormatting" => formatting::range,
        "textDocument/semanticTokens/full" => outline::semantic_tokens,
        "textDocument/documentSymbol" => outline::document_symbols,
        "textDocument/foldingRange" => outline::folds,
        "textDocument/selectionRange" => outline::selections,
        "textDocument/definition" => navigation::definitions,
        "textDocument/references" => navigation::references,
        "textDocument/documentHighlight" => navigation::highlights,
        "textDocument/documentLink" => navigation::links,
        "textDocument/prepareRename" => rename::prepare,
        "textDocument/rename" => rename::rename,
        "textDocument/completion" => completion::complete,
        "textDocument/hover" => hover::hover,
        _ => return Err(Refusal(ErrorCode::MethodNotFound, format!("there is no method {}", quote(method)))),
    };
    // A document in none of the languages has nothing to offer.
    let document = workspace.document(field(parameters, "/textDocument/uri")?);
    document.map_or(Ok(Value::Null), |document| answer(&document, workspace, parameters))
}

/// The protocol allows the options of actions and of renaming only where the client has asked for them.
fn capabilities_for(client: &Client) -> Value {
    let mut capabilities = json!({
        "positionEncoding": client.units.name(),
        "textDocumentSync": {"openClose": true, "change": 2, "save": true},
        "codeActionProvider": if client.takes_action_kinds { json!({"codeActionKinds": actions::KINDS}) } else { json!(true) },
        "documentFormattingProvider": true,
        "documentRangeFormattingProvider": true,
        "semanticTokensProvider": {"legend": {"tokenTypes": outline::TOKEN_TYPES, "tokenModifiers": []}, "full": true},
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "foldingRangeProvider": true,
        "selectionRangeProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "documentLinkProvider": {"resolveProvider": false},
        "renameProvider": if client.prepares_renames { json!({"prepareProvider": true}) } else { json!(true) },
        "completionProvider": {"triggerCharacters": ["-", "$", "{"]},
        "hoverProvider": true,
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
    });
    if client.needs_commands {
        capabilities["executeCommandProvider"] = json!({"commands": [actions::COMMAND]});
    }
    capabilities
}
