//! A tree as typed settings, with mistakes that keep their place and suggest the closest word.

use std::fmt;

use serde::de::{self, DeserializeOwned, DeserializeSeed, IntoDeserializer, Unexpected, Visitor};

use super::{Node, Value};
use crate::diagnostic::{Diagnostic, did_you_mean};

impl Node {
    pub(crate) fn read<T: DeserializeOwned>(&self) -> Result<T, Diagnostic> {
        T::deserialize(self).map_err(|error| {
            let Error {
                message,
                help,
                keys,
                place,
            } = error;
            let path = keys.into_iter().rev().collect::<Vec<_>>().join(".");
            let message = if path.is_empty() {
                message
            } else {
                format!("{path}: {message}")
            };
            place
                .as_deref()
                .unwrap_or(self)
                .mistake(message)
                .with_help(help)
        })
    }
}

#[derive(Debug)]
pub(crate) struct Error {
    message: String,
    help: Option<String>,
    /// The way to the value, innermost first.
    keys: Vec<String>,
    place: Option<Box<Node>>,
}

impl Error {
    fn unknown(kind: &str, wrong: &str, known: &[&str]) -> Error {
        let all = || format!("expected one of `{}`", known.join("`, `"));
        Error {
            help: Some(did_you_mean(wrong, known.iter().copied()).unwrap_or_else(all)),
            ..de::Error::custom(format_args!("unknown {kind} `{wrong}`"))
        }
    }

    fn at(mut self, node: &Node) -> Error {
        self.place
            .get_or_insert_with(|| Box::new(node.with(Value::Null)));
        self
    }
}

impl de::Error for Error {
    fn custom<T: fmt::Display>(message: T) -> Error {
        Error {
            message: message.to_string(),
            help: None,
            keys: Vec::new(),
            place: None,
        }
    }

    fn invalid_type(found: Unexpected, expected: &dyn de::Expected) -> Error {
        let found = match found {
            Unexpected::Seq => "a list".to_owned(),
            Unexpected::Map => "keys with values".to_owned(),
            Unexpected::Unit => "nothing".to_owned(),
            Unexpected::Str(text) => format!("`{text}`"),
            other => other.to_string(),
        };
        Error::custom(format_args!("expected {expected}, but found {found}"))
    }

    fn unknown_field(key: &str, known: &'static [&'static str]) -> Error {
        Error::unknown("key", key, known)
    }

    fn unknown_variant(value: &str, known: &'static [&'static str]) -> Error {
        Error::unknown("value", value, known)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// Methods for which text is text, whatever it looks like.
macro_rules! as_text {
    ($($method:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            match self.text() {
                Some(text) => visitor.visit_str(text),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'de> de::Deserializer<'de> for &Node {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match &self.value {
            Value::Null => visitor.visit_unit(),
            Value::Text(text) => visitor.visit_str(text),
            Value::Bare(text) => match self.to_json() {
                // `no` is Norwegian, too.
                serde_json::Value::Bool(truth) if text.eq_ignore_ascii_case(&truth.to_string()) => {
                    visitor.visit_bool(truth)
                }
                serde_json::Value::Number(number) => {
                    number.deserialize_any(visitor).map_err(de::Error::custom)
                }
                _ => visitor.visit_str(text),
            },
            Value::List(items) => visitor.visit_seq(Items(items.iter())),
            Value::Map(entries) => visitor.visit_map(Entries(entries)),
        }
    }

    as_text!(deserialize_str deserialize_string deserialize_identifier);

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.truth() {
            Some(truth) => visitor.visit_bool(truth),
            None => self.deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.is_null() {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    /// Serde would fill the fields from a list in order.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.value {
            Value::List(_) => Err(de::Error::invalid_type(Unexpected::Seq, &visitor)),
            _ => self.deserialize_any(visitor),
        }
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        names: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match self.text() {
            Some(text) => visitor.visit_enum(text.into_deserializer()),
            None => Err(de::Error::custom(format_args!(
                "expected one of `{}`",
                names.join("`, `")
            ))),
        }
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char bytes byte_buf unit unit_struct seq tuple tuple_struct map ignored_any
    }
}

struct Items<'a>(std::slice::Iter<'a, Node>);

impl<'de> de::SeqAccess<'de> for Items<'_> {
    type Error = Error;

    fn next_element_seed<T: DeserializeSeed<'de>>(
        &mut self,
        seed: T,
    ) -> Result<Option<T::Value>, Error> {
        let item = self.0.next();
        item.map(|item| seed.deserialize(item).map_err(|error| error.at(item)))
            .transpose()
    }
}

/// Those whose values have not been read.
struct Entries<'a>(&'a [(Node, Node)]);

impl<'de> de::MapAccess<'de> for Entries<'_> {
    type Error = Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, Error> {
        let entry = self.0.first();
        entry
            .map(|(key, _)| seed.deserialize(key).map_err(|error| error.at(key)))
            .transpose()
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, Error> {
        let Some((key, value)) = self.0.split_off_first() else {
            return Err(de::Error::custom("a value has no key"));
        };
        seed.deserialize(value).map_err(|mut error| {
            error.keys.extend(key.text().map(str::to_owned));
            error.at(value)
        })
    }
}
