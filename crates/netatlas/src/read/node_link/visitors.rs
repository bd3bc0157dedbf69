//! The shapes that the file, a node and an edge may take.

use std::{borrow::Cow, fmt};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::document::Document;
use super::name::{Name, NameVisitor};

/// The whole file: an object, or just a list of edges.
pub struct Root<'d, 'a>(pub &'d mut Document<'a>);

impl<'a> Visitor<'a> for Root<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with \"nodes\" and \"links\"")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let mut has_list = false;
        while let Some(key) = next_key(&mut map)? {
            if is_any(&key, &["nodes"]) {
                map.next_value_seed(Any(List::Nodes(self.0)))?;
                has_list = true;
            } else if is_any(&key, &["links", "edges"]) {
                map.next_value_seed(Any(List::Edges(self.0)))?;
                has_list = true;
            } else if is_any(&key, &["directed"]) {
                self.0.set_directed(map.next_value::<Option<bool>>()?.unwrap_or_default());
            } else if is_any(&key, &["adjacency"]) {
                // Skipping it would leave the nodes without their edges.
                return Err(Error::custom(
                    "expected \"links\", found \"adjacency\"; save it as node-link data",
                ));
            } else {
                map.next_value::<IgnoredAny>()?;
            }
        }
        if !has_list {
            return Err(Error::custom(
                "expected \"nodes\" and \"links\" or \"edges\" in the outermost object",
            ));
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, edges: A) -> Result<(), A::Error> {
        List::Edges(self.0).visit_seq(edges)
    }
}

enum List<'d, 'a> {
    Nodes(&'d mut Document<'a>),
    Edges(&'d mut Document<'a>),
}

impl<'a> Visitor<'a> for List<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if matches!(self, Self::Nodes(_)) { "a list of nodes" } else { "a list of edges" })
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        match self {
            Self::Nodes(document) => while items.next_element_seed(Any(Node(document)))?.is_some() {},
            Self::Edges(document) => while items.next_element_seed(Any(Edge(document)))?.is_some() {},
        }
        Ok(())
    }
}

/// An object, or just an id.
struct Node<'d, 'a>(&'d mut Document<'a>);

impl<'a> Node<'_, 'a> {
    fn add<E: Error>(self, id: Option<Name<'a>>) -> Result<(), E> {
        self.0.add_node(id).map_err(E::custom)
    }
}

impl<'a> Visitor<'a> for Node<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a node: an object or an id")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let mut id = None;
        while let Some(key) = next_key(&mut map)? {
            if key == "id" {
                id = Some(map.next_value()?);
            } else {
                self.0.add_attribute(&key, map.next_value()?).map_err(Error::custom)?;
            }
        }
        let id = id.or_else(|| self.0.take_name(&["id"]));
        self.add(id)
    }

    fn visit_str<E: Error>(self, id: &str) -> Result<(), E> {
        self.add(Some(NameVisitor.visit_str::<E>(id)?))
    }

    fn visit_u64<E: Error>(self, id: u64) -> Result<(), E> {
        self.add(Some(Name::Whole(id)))
    }
}

/// An object, or a list of two ends and perhaps a weight or an object of attributes.
struct Edge<'d, 'a>(&'d mut Document<'a>);

impl<'a> Visitor<'a> for Edge<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an edge: an object or a pair of ids")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let (mut source, mut target) = (None, None);
        while let Some(key) = next_key(&mut map)? {
            if key == "source" {
                source = Some(map.next_value()?);
            } else if key == "target" {
                target = Some(map.next_value()?);
            } else {
                self.0.add_attribute(&key, map.next_value()?).map_err(Error::custom)?;
            }
        }
        let missing = |end| Error::custom(format_args!("expected \"{end}\" in this edge"));
        let source =
            source.or_else(|| self.0.take_name(&["source", "from"])).ok_or_else(|| missing("source"))?;
        let target =
            target.or_else(|| self.0.take_name(&["target", "to"])).ok_or_else(|| missing("target"))?;
        self.0.add_edge(source, target);
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        let malformed =
            || Error::custom("expected two ends, and perhaps a weight or an object of attributes");
        let source = items.next_element()?.ok_or_else(malformed)?;
        let target = items.next_element()?.ok_or_else(malformed)?;
        let added = match items.next_element()? {
            None => Ok(()),
            Some(weight @ Value::Number(_)) => self.0.add_attribute("weight", weight),
            Some(Value::Object(all)) => {
                all.into_iter().try_for_each(|(key, value)| self.0.add_attribute(&key, value))
            }
            Some(_) => return Err(malformed()),
        };
        added.map_err(Error::custom)?;
        if items.next_element::<IgnoredAny>()?.is_some() {
            return Err(malformed());
        }
        self.0.add_edge(source, target);
        Ok(())
    }
}

/// Lets a visitor take whichever value comes next.
struct Any<V>(V);

impl<'a, V: Visitor<'a>> DeserializeSeed<'a> for Any<V> {
    type Value = V::Value;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<V::Value, D::Error> {
        deserializer.deserialize_any(self.0)
    }
}

fn next_key<'a, A: MapAccess<'a>>(map: &mut A) -> Result<Option<Cow<'a, str>>, A::Error> {
    Ok(map.next_key()?.map(Name::into_text))
}

fn is_any(key: &str, names: &[&str]) -> bool {
    names.iter().any(|name| key.eq_ignore_ascii_case(name))
}
