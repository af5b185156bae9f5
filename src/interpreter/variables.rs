//! The frames of local variables, and the environment behind them.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};

use super::value::{Bytes, Value};
use crate::order::Order;

/// Scope is dynamic: a name means its binding in the nearest frame that has one.
pub(super) struct Variables {
    /// For each name, its values and the frames that they are in, the nearest last.
    bindings: HashMap<Bytes, Vec<(usize, Value)>>,
    /// The names that were bound in the frames above the first.
    names: Vec<Bytes>,
    /// Where each of those frames starts in `names`.
    frames: Vec<usize>,
    pub(super) environment: BTreeMap<Bytes, Bytes>,
}

impl Variables {
    pub(super) fn from_environment() -> Self {
        let environment = std::env::vars_os().map(|(name, value)| (name.into_vec(), value.into_vec())).collect();
        Self { bindings: HashMap::new(), names: Vec::new(), frames: Vec::new(), environment }
    }

    pub(super) fn local(&self, name: &[u8]) -> Option<&Value> {
        self.bindings.get(name)?.last().map(|(_, value)| value)
    }

    /// The local variable, or else that of the environment.
    pub(super) fn get(&self, name: &[u8]) -> Option<Value> {
        self.local(name).cloned().or_else(|| self.environment.get(name).map(Value::text))
    }

    pub(super) fn string(&self, name: &[u8]) -> Option<Bytes> {
        self.get(name).map(|value| value.joined().into_owned())
    }

    /// Changes the nearest binding of `name`, or makes one in the current frame.
    pub(super) fn assign(&mut self, name: &[u8], value: Value) {
        match self.bindings.get_mut(name).and_then(|bindings| bindings.last_mut()) {
            Some((_, bound)) => *bound = value,
            None => self.declare(name, value),
        }
    }

    /// Assigns, and gives the local value from before.
    pub(super) fn replace(&mut self, name: &[u8], value: Value) -> Option<Value> {
        let before = self.local(name).cloned();
        self.assign(name, value);
        before
    }

    /// Binds `name` in the current frame, hiding any other binding.
    pub(super) fn declare(&mut self, name: &[u8], value: Value) {
        let frame = self.frames.len();
        let bindings = match self.bindings.get_mut(name) {
            Some(bindings) => bindings,
            None => self.bindings.entry(name.to_vec()).or_default(),
        };
        if bindings.pop_if(|(bound_in, _)| *bound_in == frame).is_none() && frame > 0 {
            self.names.push(name.to_vec());
        }
        bindings.push((frame, value));
    }

    /// Removes the nearest binding, and tells whether there was one.
    pub(super) fn remove_local(&mut self, name: &[u8]) -> bool {
        self.bindings.get_mut(name).and_then(Vec::pop).is_some()
    }

    pub(super) fn push_frame(&mut self) {
        self.frames.push(self.names.len());
    }

    pub(super) fn pop_frame(&mut self) {
        let frame = self.frames.len();
        for name in self.names.drain(self.frames.pop().unwrap_or(0)..) {
            if let Some(bindings) = self.bindings.get_mut(&name) {
                bindings.pop_if(|(bound_in, _)| *bound_in == frame);
            }
        }
    }

    /// The visible local variables, sorted.
    pub(super) fn locals(&self) -> Vec<(&[u8], &Value)> {
        let nearest = self.bindings.iter().filter_map(|(name, bindings)| Some((&name[..], &bindings.last()?.1)));
        let mut locals = Vec::from_iter(nearest);
        locals.order_by(|&(name, _)| name);
        locals
    }

    pub(super) fn exported(&self) -> impl Iterator<Item = (&OsStr, &OsStr)> {
        self.environment.iter().map(|(name, value)| (OsStr::from_bytes(name), OsStr::from_bytes(value)))
    }
}
