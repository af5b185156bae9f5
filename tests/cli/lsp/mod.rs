//! The language server, through its protocol.

mod actions;
mod features;
mod protocol;
mod rename;
mod settings;
mod variables;

use serde_json::Value;

use crate::Scratch;
use crate::support::lsp::{Client, position};

/// Each location as `file line:character`.
fn places(locations: &Value) -> Vec<String> {
    let place = |location: &Value| {
        let (file, start) =
            (location["uri"].as_str().unwrap().rsplit('/').next().unwrap(), &location["range"]["start"]);
        format!("{file} {}:{}", start["line"], start["character"])
    };
    let mut places: Vec<_> = locations.as_array().unwrap().iter().map(place).collect();
    places.sort();
    places
}

/// The text under `key` in each of `items`.
fn each<'v>(key: &str, items: &'v Value) -> Vec<&'v str> {
    let items = items.as_array().unwrap_or_else(|| panic!("no list: {items}"));
    items.iter().map(|item| item[key].as_str().unwrap()).collect()
}

/// Files in which a `§` marks the start of each name that a test is about.
struct Marked<'f> {
    files: &'f [(&'f str, &'f str)],
    client: Client,
    scratch: Scratch,
}

impl<'f> Marked<'f> {
    /// Saves the files without their marks, and opens the first.
    fn open(files: &'f [(&'f str, &'f str)]) -> Self {
        let scratch = Scratch::new();
        files.iter().for_each(|(name, text)| _ = scratch.write(name, text.replace('§', "")));
        let mut client = Client::start(scratch.path());
        client.open(files[0].0, &files[0].1.replace('§', ""));
        Self { files, client, scratch }
    }

    /// The position of each mark in the first file.
    fn marks(&self) -> Vec<Value> {
        let text = self.files[0].1;
        let before = text.match_indices('§').map(|(offset, _)| text[..offset].replace('§', ""));
        before.map(|before| position(&before, before.len())).collect()
    }

    fn ask(&mut self, method: &str, mark: usize, mut parameters: Value) -> Value {
        parameters["position"] = self.marks().remove(mark);
        self.client.ask(method, self.files[0].0, parameters)
    }
}
