//! What an expression gives: a string of bytes, or a list that may hold lists.

use std::borrow::Cow;
use std::rc::Rc;

use super::process::Redirect;

pub(super) type Bytes = Vec<u8>;

/// The most that one value may weigh: its bytes, and [`ITEM_WEIGHT`] for each string in it.
pub(super) const WEIGHT_LIMIT: usize = 256 << 20;

/// About what a string costs in memory beside its bytes.
pub(super) const ITEM_WEIGHT: usize = 64;

#[derive(Clone)]
pub(super) enum Value {
    Text(Rc<[u8]>),
    List(Rc<List>),
    /// A glob in a variable, which is expanded at each use.
    Glob(Rc<[u8]>),
    /// A redirection in a variable, which applies to the command that it is used in.
    Redirect(Rc<Redirect>),
}

pub(super) struct List {
    pub(super) items: Vec<Value>,
    weight: usize,
}

impl Value {
    pub(super) fn text(bytes: impl AsRef<[u8]>) -> Self {
        Self::Text(bytes.as_ref().into())
    }

    pub(super) fn number(number: impl ToString) -> Self {
        Self::text(number.to_string())
    }

    pub(super) fn list(items: Vec<Self>) -> Self {
        let weight = items.iter().map(Self::weight).fold(ITEM_WEIGHT, usize::saturating_add);
        Self::List(Rc::new(List { items, weight }))
    }

    pub(super) fn texts(strings: impl IntoIterator<Item: AsRef<[u8]>>) -> Self {
        Self::list(strings.into_iter().map(Self::text).collect())
    }

    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Text(bytes) | Self::Glob(bytes) => ITEM_WEIGHT + bytes.len(),
            Self::List(list) => list.weight,
            Self::Redirect(_) => ITEM_WEIGHT,
        }
    }

    pub(super) fn is_list(&self) -> bool {
        matches!(self, Self::List(_))
    }

    /// The items of a list. Anything else is its own only item.
    pub(super) fn items(&self) -> &[Self] {
        if let Self::List(list) = self { &list.items } else { std::slice::from_ref(self) }
    }

    /// Everything in it that is no list, however deep.
    pub(super) fn leaves(&self) -> impl Iterator<Item = &Self> {
        let (mut current, mut outer) = (self.items().iter(), Vec::new());
        std::iter::from_fn(move || {
            loop {
                match current.next() {
                    Some(Self::List(list)) => outer.push(std::mem::replace(&mut current, list.items.iter())),
                    Some(leaf) => return Some(leaf),
                    None => current = outer.pop()?,
                }
            }
        })
    }

    pub(super) fn strings(&self) -> impl Iterator<Item = &[u8]> {
        self.leaves().filter_map(|leaf| match leaf {
            Self::Text(bytes) | Self::Glob(bytes) => Some(&**bytes),
            _ => None,
        })
    }

    /// The value as one string, with a space between the items of a list.
    pub(super) fn joined(&self) -> Cow<'_, [u8]> {
        match self {
            Self::Text(bytes) => Cow::Borrowed(bytes),
            _ => Cow::Owned(self.strings().collect::<Vec<_>>().join(&b' ')),
        }
    }
}

/// `v=($v item)` in a loop nests lists far deeper than the stack could follow.
impl Drop for List {
    fn drop(&mut self) {
        while let Some(item) = self.items.pop() {
            if let Value::List(list) = item
                && let Some(mut list) = Rc::into_inner(list)
            {
                self.items.append(&mut list.items);
            }
        }
    }
}

pub(super) fn parse<T: std::str::FromStr>(bytes: &[u8]) -> Option<T> {
    std::str::from_utf8(bytes).ok()?.parse().ok()
}

/// `bytes` as a message shows them.
pub(super) fn quote(bytes: &[u8]) -> String {
    crate::syntax::quote(&String::from_utf8_lossy(bytes))
}

/// `bytes` as the listings of `alias`, `set` and `type` show them.
pub(super) fn listed(bytes: &[u8]) -> Bytes {
    let mut word = Vec::new();
    for &byte in bytes {
        match byte {
            b'\n' | b'\t' | b'\r' => word.extend(format!("\"{}\"", byte.escape_ascii()).bytes()),
            _ if byte.is_ascii_control() => word.extend(format!("\"\\x{byte:02x}\"").bytes()),
            _ if b"\\\"'*$&|(){} ?;<>".contains(&byte) => word.extend([b'\\', byte]),
            _ => word.push(byte),
        }
    }
    word
}

/// `bytes` as a word that has them as its value.
pub(super) fn escape(bytes: &[u8]) -> Bytes {
    match bytes {
        [] => b"''".to_vec(),
        [first @ (b'#' | b'~' | b'!'), rest @ ..] => [&[b'\'', *first, b'\''][..], &listed(rest)].concat(),
        _ => listed(bytes),
    }
}
