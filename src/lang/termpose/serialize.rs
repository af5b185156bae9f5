//! Writes Rust values as terms, in the form that [`from_str`](super::from_str) reads.

use serde::ser::{self, Serialize, Serializer};

use super::{Error, Term, USUAL_WIDTH, print};

/// Writes a value as Termpose text.
///
/// ```
/// let limits = std::collections::BTreeMap::from([("ports", vec![80, 443]), ("tries", vec![3])]);
/// assert_eq!(shlingo::termpose::to_string(&limits)?, "ports 80 443\ntries 3\n");
/// # Ok::<(), shlingo::termpose::Error>(())
/// ```
///
/// # Errors
/// The value's own error, or an optional value that would be read back as `None`.
pub fn to_string<T: Serialize + ?Sized>(value: &T) -> Result<String, Error> {
    Ok(print(&value.serialize(Writer)?.into_rest()?, USUAL_WIDTH))
}

enum Value {
    Atom(Term),
    List(Vec<Term>),
    None,
    Some(Box<Self>),
}

impl Value {
    fn atom(text: impl ToString) -> Result<Self, Error> {
        Ok(Self::Atom(Term::atom(text.to_string())))
    }

    /// The value as an item of a sequence.
    fn into_term(self) -> Result<Term, Error> {
        match self {
            Self::Atom(atom) => Ok(atom),
            Self::List(items) => Ok(Term::list(items)),
            Self::None => Ok(Term::list([])),
            Self::Some(value) => Some(value.into_term()?).filter(|term| *term != Term::list([])).ok_or_else(ambiguous),
        }
    }

    /// The value as what follows a name.
    fn into_rest(self) -> Result<Vec<Term>, Error> {
        match self {
            Self::List(items) => Ok(items),
            Self::Some(value) => {
                Some(value.into_rest()?).filter(|rest| *rest != [Term::list([])]).ok_or_else(ambiguous)
            }
            _ => Ok(vec![self.into_term()?]),
        }
    }

    fn named(self, name: Term) -> Result<Vec<Term>, Error> {
        Ok(std::iter::once(name).chain(self.into_rest()?).collect())
    }
}

fn ambiguous() -> Error {
    Error::new("this optional value would be written as `()`, which stands for `None`")
}

struct Writer;

macro_rules! atoms {
    ($($method:ident $type:ty,)*) => {$(
        fn $method(self, value: $type) -> Result<Value, Error> {
            Value::atom(value)
        }
    )*};
}

impl Serializer for Writer {
    type Ok = Value;
    type Error = Error;
    type SerializeSeq = List;
    type SerializeTuple = List;
    type SerializeTupleStruct = List;
    type SerializeTupleVariant = List;
    type SerializeMap = List;
    type SerializeStruct = List;
    type SerializeStructVariant = List;

    atoms! {
        serialize_bool bool, serialize_char char, serialize_str &str, serialize_f32 f32, serialize_f64 f64,
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64, serialize_i128 i128,
        serialize_u8 u8, serialize_u16 u16, serialize_u32 u32, serialize_u64 u64, serialize_u128 u128,
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Value, Error> {
        self.collect_seq(bytes)
    }

    fn serialize_none(self) -> Result<Value, Error> {
        Ok(Value::None)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Value, Error> {
        Ok(Value::Some(Box::new(value.serialize(self)?)))
    }

    fn serialize_unit(self) -> Result<Value, Error> {
        Ok(Value::List(Vec::new()))
    }

    fn serialize_unit_struct(self, _: &str) -> Result<Value, Error> {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &str, _: u32, variant: &str) -> Result<Value, Error> {
        Value::atom(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &str, value: &T) -> Result<Value, Error> {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &str,
        _: u32,
        variant: &str,
        value: &T,
    ) -> Result<Value, Error> {
        value.serialize(self)?.named(Term::atom(variant)).map(Value::List)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<List, Error> {
        Ok(List(Vec::new()))
    }

    fn serialize_tuple(self, _: usize) -> Result<List, Error> {
        Ok(List(Vec::new()))
    }

    fn serialize_tuple_struct(self, _: &str, _: usize) -> Result<List, Error> {
        Ok(List(Vec::new()))
    }

    fn serialize_tuple_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<List, Error> {
        Ok(List(vec![Term::atom(variant)]))
    }

    fn serialize_map(self, _: Option<usize>) -> Result<List, Error> {
        Ok(List(Vec::new()))
    }

    fn serialize_struct(self, _: &str, _: usize) -> Result<List, Error> {
        Ok(List(Vec::new()))
    }

    fn serialize_struct_variant(self, _: &str, _: u32, variant: &str, _: usize) -> Result<List, Error> {
        Ok(List(vec![Term::atom(variant)]))
    }
}

struct List(Vec<Term>);

impl List {
    fn add_item<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.0.push(value.serialize(Writer)?.into_term()?);
        Ok(())
    }

    /// A field that is `None` is left out.
    fn add_field<T: Serialize + ?Sized>(&mut self, name: &str, value: &T) -> Result<(), Error> {
        match value.serialize(Writer)? {
            Value::None => {}
            value => self.0.push(Term::list(value.named(Term::atom(name))?)),
        }
        Ok(())
    }
}

macro_rules! lists {
    ($($trait:ident $method:ident($($name:ident)?) $add:ident,)*) => {$(
        impl ser::$trait for List {
            type Ok = Value;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $($name: &'static str,)? value: &T) -> Result<(), Error> {
                self.$add($($name,)? value)
            }

            fn end(self) -> Result<Value, Error> {
                Ok(Value::List(self.0))
            }
        }
    )*};
}

lists! {
    SerializeSeq serialize_element() add_item,
    SerializeTuple serialize_element() add_item,
    SerializeTupleStruct serialize_field() add_item,
    SerializeTupleVariant serialize_field() add_item,
    SerializeStruct serialize_field(name) add_field,
    SerializeStructVariant serialize_field(name) add_field,
}

impl ser::SerializeMap for List {
    type Ok = Value;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<(), Error> {
        self.add_item(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        let key = self.0.pop().ok_or_else(|| Error::new("a value was given before its key"))?;
        self.0.push(Term::list(value.serialize(Writer)?.named(key)?));
        Ok(())
    }

    fn end(self) -> Result<Value, Error> {
        Ok(Value::List(self.0))
    }
}
