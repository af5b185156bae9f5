//! Reads JSON as terms: an object is a list of pairs, and a scalar is an atom with its text.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Term;
use crate::source::{Json, JsonError};

/// How deep JSON may nest. An object takes two lists a level, and a list may take three levels of the tree.
const DEEPEST: usize = 150;

pub(crate) fn read_json(json: Json<'_>) -> Result<Vec<Term>, JsonError> {
    let value = json.read(json.0)?;
    items(json, value, 0)?.map_or_else(|| Ok(vec![term(json, value, 0)?]), Ok)
}

/// Raw values keep a number as it was written, and an object's keys in their order and with their repeats.
fn term<'j>(json: Json<'j>, value: &'j RawValue, depth: usize) -> Result<Term, JsonError> {
    Ok(match items(json, value, depth)? {
        Some(items) => Term::list(items),
        None if value.get().starts_with('"') => Term::atom(json.read::<String>(value.get())?),
        None => Term::atom(value.get()),
    })
}

fn items<'j>(json: Json<'j>, value: &'j RawValue, depth: usize) -> Result<Option<Vec<Term>>, JsonError> {
    let (text, inner) = (value.get(), |value| term(json, value, depth + 1));
    if depth > DEEPEST {
        return Err(json.error(text, &format!("it is nested too deeply, past {DEEPEST} levels,")));
    }
    let items: Result<_, _> = if text.starts_with('[') {
        json.read::<Vec<&RawValue>>(text)?.into_iter().map(inner).collect()
    } else if text.starts_with('{') {
        let Members(members) = json.read(text)?;
        members.into_iter().map(|(key, value)| Ok(Term::list([Term::atom(key), inner(value)?]))).collect()
    } else {
        return Ok(None);
    };
    items.map(Some)
}

struct Members<'j>(Vec<(String, &'j RawValue)>);

impl<'j> Deserialize<'j> for Members<'j> {
    fn deserialize<D: Deserializer<'j>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'j> Visitor<'j> for Members<'j> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'j>>(mut self, mut members: A) -> Result<Self, A::Error> {
        while let Some(member) = members.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
