//! The JSON values that identify something: a key, a node's id, an edge's end.

use std::{borrow::Cow, fmt};

use serde::de::{
    self, Deserialize, Deserializer, IgnoredAny, MapAccess, SeqAccess, value::SeqAccessDeserializer,
};
use serde_json::Value;

/// Borrows from the file unless it has escapes.
#[derive(Clone, Debug, PartialEq)]
pub enum Name<'a> {
    Text(Cow<'a, str>),
    /// As an edge's end, this is an id or a position in the list of nodes.
    Whole(u64),
}

impl<'a> Name<'a> {
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Whole(number) => number.to_string().into(),
        }
    }

    pub fn into_text(self) -> Cow<'a, str> {
        match self {
            Self::Text(text) => text,
            Self::Whole(number) => number.to_string().into(),
        }
    }
}

impl<'a> Deserialize<'a> for Name<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NameVisitor)
    }
}

pub struct NameVisitor;

impl<'a> de::Visitor<'a> for NameVisitor {
    type Value = Name<'a>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a node's id")
    }

    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<Name<'a>, E> {
        Ok(Name::Text(text.into()))
    }

    fn visit_str<E>(self, text: &str) -> Result<Name<'a>, E> {
        Ok(Name::Text(text.to_owned().into()))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Name<'a>, E> {
        Ok(Name::Whole(number))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Name<'a>, E> {
        Ok(Name::Text(number.to_string().into()))
    }

    /// pandas turns `1` into `1.0`, and Python takes both for the same node.
    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Name<'a>, E> {
        match number.fract() {
            0.0 if number.abs() >= 2_f64.powi(53) => {
                Err(E::custom(format_args!("the id {number:e} is too large to stay exact; put it in quotes")))
            }
            0.0 if number >= 0.0 => Ok(Name::Whole(number as u64)),
            _ => Ok(Name::Text(number.to_string().into())),
        }
    }

    /// networkx writes a tuple, such as a grid's node, as a list.
    fn visit_seq<A: SeqAccess<'a>>(self, items: A) -> Result<Name<'a>, A::Error> {
        Ok(Name::Text(Value::deserialize(SeqAccessDeserializer::new(items))?.to_string().into()))
    }

    /// A d3 simulation replaces each end with the node itself.
    fn visit_map<A: MapAccess<'a>>(self, mut node: A) -> Result<Name<'a>, A::Error> {
        let (mut id, mut index) = (None, None);
        while let Some(key) = node.next_key::<Name>()? {
            match &*key.into_text() {
                "id" => id = Some(node.next_value()?),
                "index" => index = Some(node.next_value()?),
                _ => _ = node.next_value::<IgnoredAny>()?,
            }
        }
        id.or(index).ok_or_else(|| de::Error::custom("expected a node's id, found an object without \"id\""))
    }
}
