//! Reads Rust values from terms. `docs/languages/termpose.md` describes the mapping.

use std::ops::Range;
use std::slice;

use serde::de::{self, DeserializeOwned, DeserializeSeed, Deserializer, Visitor};

use super::{Error, Term, read};
use crate::syntax::{descend, quote};

/// Reads a value from Termpose text. A field is a list that starts with its name, and the rest is its value.
///
/// ```
/// #[derive(serde::Deserialize, Debug)]
/// struct Settings {
///     port: u16,
///     hosts: Vec<String>,
/// }
///
/// let settings: Settings = shlingo::termpose::from_str("port 8080\nhosts a b\n")?;
/// assert_eq!((settings.port, settings.hosts.len()), (8080, 2));
///
/// let error = shlingo::termpose::from_str::<Settings>("hosts a\nport many\n").unwrap_err();
/// assert_eq!(error.to_string(), "line 2, column 6: expected a whole number from 0 to 65535, found `many`");
/// # Ok::<(), shlingo::termpose::Error>(())
/// ```
///
/// # Errors
/// A syntax error, or a term that does not fit its type. Both name the line and the column.
pub fn from_str<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    let terms = read(text).map_err(|error| Error::new(&error.message).within(&error.range).placed_in(text))?;
    let place = Place { terms: &terms, is_rest: true, range: 0..text.len() };
    place.give(std::marker::PhantomData).map_err(|error| error.placed_in(text))
}

/// Where a value is written: one term, or the rest of a list after its name.
#[derive(Clone)]
struct Place<'t> {
    terms: &'t [Term],
    is_rest: bool,
    range: Range<usize>,
}

impl<'t> Place<'t> {
    fn one(term: &'t Term) -> Self {
        Self { terms: slice::from_ref(term), is_rest: false, range: term.range() }
    }

    fn after(name: &'t Term, terms: &'t [Term]) -> Self {
        Self { terms, is_rest: true, range: terms.first().unwrap_or(name).range() }
    }

    fn give<'de, S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        let range = self.range.clone();
        descend(|| seed.deserialize(self)).map_err(|error| error.within(&range))
    }

    fn single_atom(&self) -> Option<&'t str> {
        if let [term] = self.terms { term.as_atom() } else { None }
    }

    fn atom(&self, expected: &str) -> Result<&'t str, Error> {
        self.single_atom().ok_or_else(|| {
            Error::new(match self.terms {
                [] => format!("expected {expected}, found nothing"),
                [_] => format!("expected {expected}, found a list"),
                terms => format!("expected {expected}, found {} items; put text with blanks in quotes", terms.len()),
            })
        })
    }

    fn parse<T: std::str::FromStr>(&self, expected: &str) -> Result<T, Error> {
        let text = self.atom(expected)?;
        text.parse().map_err(|_| Error::new(format!("expected {expected}, found {}", quote(text))))
    }

    /// A line with one item is no list, so a lone atom counts as a sequence of one.
    fn items(&self) -> &'t [Term] {
        if self.is_rest { self.terms } else { self.terms[0].as_list().unwrap_or(self.terms) }
    }

    /// A line with one pair is no list of pairs, so a lone entry counts as a map of one.
    fn entries(&self) -> &'t [Term] {
        match self.items() {
            [name, ..] if !self.is_rest && name.as_atom().is_some() => self.terms,
            items => items,
        }
    }
}

macro_rules! whole_numbers {
    ($($method:ident $visit:ident $type:ty,)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            visitor.$visit(self.parse(&format!("a whole number from {} to {}", <$type>::MIN, <$type>::MAX))?)
        }
    )*};
}

macro_rules! same_as {
    ($($method:ident($($argument:ty),*) $other:ident,)*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $argument,)* visitor: V) -> Result<V::Value, Error> {
            self.$other(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Place<'_> {
    type Error = Error;

    whole_numbers! {
        deserialize_i8 visit_i8 i8, deserialize_i16 visit_i16 i16, deserialize_i32 visit_i32 i32,
        deserialize_i64 visit_i64 i64, deserialize_i128 visit_i128 i128,
        deserialize_u8 visit_u8 u8, deserialize_u16 visit_u16 u16, deserialize_u32 visit_u32 u32,
        deserialize_u64 visit_u64 u64, deserialize_u128 visit_u128 u128,
    }

    same_as! {
        deserialize_string() deserialize_str,
        deserialize_identifier() deserialize_str,
        deserialize_bytes() deserialize_seq,
        deserialize_byte_buf() deserialize_seq,
        deserialize_tuple(usize) deserialize_seq,
        deserialize_tuple_struct(&'static str, usize) deserialize_seq,
        deserialize_unit_struct(&'static str) deserialize_unit,
        deserialize_struct(&'static str, &'static [&'static str]) deserialize_map,
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.single_atom().is_some() { self.deserialize_str(visitor) } else { self.deserialize_seq(visitor) }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.parse("`true` or `false`")?)
    }

    fn deserialize_f32<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f32(self.parse("a number")?)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_f64(self.parse("a number")?)
    }

    fn deserialize_char<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_char(self.parse("one character")?)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_str(self.atom("a string")?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.terms == [Term::list([])] { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.items().is_empty() { visitor.visit_unit() } else { Err(Error::new("expected no value here")) }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        let mut items = Items(self.items().iter());
        let value = visitor.visit_seq(&mut items)?;
        items.0.next().map_or(Ok(value), |extra| Err(Error::new("this is one item too many").within(&extra.range())))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(Entries { rest: self.entries().iter(), value: None })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(self)
    }
}

struct Items<'t>(slice::Iter<'t, Term>);

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        self.0.next().map(|term| Place::one(term).give(seed)).transpose()
    }
}

struct Entries<'t> {
    rest: slice::Iter<'t, Term>,
    value: Option<Place<'t>>,
}

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let Some(entry) = self.rest.next() else { return Ok(None) };
        let unnamed = || Error::new("expected a name and its value, found an empty list").within(&entry.range());
        let (name, rest) = Place::one(entry).items().split_first().ok_or_else(unnamed)?;
        self.value = Some(Place::after(name, rest));
        Place::one(name).give(seed).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        self.value.take().ok_or_else(|| Error::new("a value was asked for before its name"))?.give(seed)
    }
}

impl<'de> de::EnumAccess<'de> for Place<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        let terms = if let [only] = self.terms { Place::one(only).items() } else { self.terms };
        let (name, rest) = terms.split_first().ok_or_else(|| Error::new("expected a variant, found nothing"))?;
        Ok((Place::one(name).give(seed)?, Place::after(name, rest)))
    }
}

impl<'de> de::VariantAccess<'de> for Place<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<(), Error> {
        self.give(std::marker::PhantomData)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        self.give(seed)
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        self.deserialize_seq(visitor)
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &'static [&'static str], visitor: V) -> Result<V::Value, Error> {
        self.deserialize_map(visitor)
    }
}
