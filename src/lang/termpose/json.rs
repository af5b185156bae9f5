//! Reads JSON as terms: an object is a list of pairs, and a scalar is an atom with its text.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::Term;

/// How deep JSON may nest. An object takes two lists a level, and a list may take three levels of the tree.
const DEEPEST: usize = 150;

pub(crate) fn read_json(text: &str) -> serde_json::Result<Vec<Term>> {
    let value: &RawValue = serde_json::from_str(text)?;
    items(value, 0)?.map_or_else(|| Ok(vec![term(value, 0)?]), Ok)
}

/// Raw values keep a number as it was written, and an object's keys in their order and with their repeats.
fn term(value: &RawValue, depth: usize) -> serde_json::Result<Term> {
    Ok(match items(value, depth)? {
        Some(items) => Term::list(items),
        None if value.get().starts_with('"') => Term::atom(serde_json::from_str::<String>(value.get())?),
        None => Term::atom(value.get()),
    })
}

fn items(value: &RawValue, depth: usize) -> serde_json::Result<Option<Vec<Term>>> {
    if depth > DEEPEST {
        return Err(serde::de::Error::custom(format!("it is nested too deeply: the limit is {DEEPEST} levels")));
    }
    let items: serde_json::Result<_> = if value.get().starts_with('[') {
        serde_json::from_str::<Vec<&RawValue>>(value.get())?.into_iter().map(|item| term(item, depth + 1)).collect()
    } else if value.get().starts_with('{') {
        let Members(members) = serde_json::from_str(value.get())?;
        members.into_iter().map(|(key, value)| Ok(Term::list([Term::atom(key), term(value, depth + 1)?]))).collect()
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
