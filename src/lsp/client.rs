//! What the editor has said that it can take.

use serde_json::{Value, json};

use super::file::File;
use super::places::Units;

pub(super) struct Client {
    pub(super) units: Units,
    pub(super) takes_related_information: bool,
    pub(super) takes_nested_symbols: bool,
    pub(super) takes_action_kinds: bool,
    /// Whether an action has to be a command that the server carries out, as before version 3.8 of the protocol.
    pub(super) needs_commands: bool,
    pub(super) prepares_renames: bool,
    pub(super) watches_files: bool,
    pub(super) most_folds: usize,
    takes_versioned_edits: bool,
}

impl Client {
    pub(super) fn new(capabilities: &Value) -> Self {
        let has = |pointer| capabilities.pointer(pointer).is_some_and(|value| *value == true || value.is_object());
        let offered = capabilities["general"]["positionEncodings"].as_array();
        let takes_action_kinds = has("/textDocument/codeAction/codeActionLiteralSupport");
        let most_folds = capabilities["textDocument"]["foldingRange"]["rangeLimit"].as_u64();
        Self {
            units: if offered.is_some_and(|names| names.contains(&json!("utf-8"))) {
                Units::Bytes
            } else {
                Units::Utf16
            },
            takes_related_information: has("/textDocument/publishDiagnostics/relatedInformation"),
            takes_nested_symbols: has("/textDocument/documentSymbol/hierarchicalDocumentSymbolSupport"),
            takes_action_kinds,
            // A command is of no use to a client that cannot be asked to apply its edit.
            needs_commands: !takes_action_kinds && has("/workspace/applyEdit"),
            prepares_renames: has("/textDocument/rename/prepareSupport"),
            watches_files: has("/workspace/didChangeWatchedFiles/dynamicRegistration"),
            most_folds: most_folds.and_then(|limit| limit.try_into().ok()).unwrap_or(usize::MAX),
            takes_versioned_edits: has("/workspace/workspaceEdit/documentChanges"),
        }
    }

    /// A `WorkspaceEdit`. With the versions in it, an editor can refuse to apply it to a text that has moved on.
    pub(super) fn edit<'f>(&self, edits: impl IntoIterator<Item = (&'f File, Vec<Value>)>) -> Value {
        let edits = edits.into_iter();
        if !self.takes_versioned_edits {
            return json!({"changes": Value::from_iter(edits.map(|(file, edits)| (file.uri.clone(), edits)))});
        }
        let versioned = |(file, edits): (&File, _)| json!({"textDocument": {"uri": file.uri, "version": file.version}, "edits": edits});
        json!({"documentChanges": Value::from_iter(edits.map(versioned))})
    }
}
