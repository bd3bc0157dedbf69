//! The shapes that the file, a list and an element may take.

use std::{borrow::Cow, fmt};

use serde::{
    Deserializer,
    de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor},
};
use serde_json::Value;

use super::{
    cobra,
    document::{Document, Flavour},
    name::{Name, NameVisitor},
};

/// The whole file, or Cytoscape's `elements` in it: an object, or just a list.
pub struct Root<'d, 'a>(pub &'d mut Document<'a>);

impl<'a> Visitor<'a> for Root<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object with \"nodes\" and \"links\"")
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let mut has_list = false;
        while let Some(key) = next_key(&mut map)? {
            has_list |= self.0.take_entry(&key.to_ascii_lowercase(), &mut map)?;
        }
        if !has_list {
            return Err(Error::custom(
                "expected \"nodes\" and \"links\" or \"edges\" in the outermost object",
            ));
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'a>>(self, elements: A) -> Result<(), A::Error> {
        List(self.0, Kind::Either).visit_seq(elements)
    }
}

impl<'a> Document<'a> {
    /// Reads the value of a key of the outermost object, and tells whether it held nodes or edges.
    fn take_entry<A: MapAccess<'a>>(&mut self, key: &str, map: &mut A) -> Result<bool, A::Error> {
        match key {
            "nodes" => map.next_value_seed(Any(List(self, Kind::Node)))?,
            "links" | "edges" => map.next_value_seed(Any(List(self, Kind::Edge)))?,
            "elements" => map.next_value_seed(Any(Root(self)))?,
            "metabolites" => self
                .model
                .metabolites
                .extend(map.next_value::<Vec<cobra::Metabolite>>()?.into_iter().map(Into::into)),
            "reactions" => self
                .model
                .reactions
                .extend(map.next_value::<Vec<cobra::Reaction>>()?.into_iter().map(Into::into)),
            // Skipping it would leave the nodes without their edges.
            "adjacency" => {
                return Err(Error::custom(
                    "expected \"links\", found \"adjacency\"; save it as node-link data",
                ));
            }
            "directed" => return map.next_value().map(|directed| self.directed = directed).map(|()| false),
            "options" => {
                let kind = map.next_value::<Value>()?.get("type").and_then(Value::as_str).map(str::to_owned);
                self.directed =
                    self.directed.or(kind.filter(|kind| kind != "mixed").map(|kind| kind == "directed"));
                return Ok(false);
            }
            _ => return map.next_value::<IgnoredAny>().map(|_| false),
        }
        Ok(true)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Node,
    Edge,
    /// A list of edges alone, or Cytoscape's of both.
    Either,
}

struct List<'d, 'a>(&'d mut Document<'a>, Kind);

impl<'a> Visitor<'a> for List<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.1 == Kind::Node { "a list of nodes" } else { "a list of edges" })
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        while items.next_element_seed(Any(Element(self.0, self.1)))?.is_some() {}
        Ok(())
    }
}

/// An object. A node may also be just its id, and an edge a list of two ends and perhaps a weight or an
/// object of attributes.
struct Element<'d, 'a>(&'d mut Document<'a>, Kind);

impl<'a> Element<'_, 'a> {
    fn add_bare_node<E: Error>(self, id: Name<'a>) -> Result<(), E> {
        if self.1 != Kind::Node {
            return Err(E::custom("expected an edge: an object or a pair of ids"));
        }
        self.0.add_node(Some(id)).map_err(E::custom)
    }
}

impl<'a> Visitor<'a> for Element<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.1 == Kind::Node {
            "a node: an object or an id"
        } else {
            "an edge: an object or a pair of ids"
        })
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let Self(document, kind) = self;
        let (mut id, mut source, mut target) = (None, None, None);
        while let Some(key) = next_key(&mut map)? {
            match (&*key, kind == Kind::Node) {
                ("id", true) => id = Some(map.next_value()?),
                ("source", false) => source = Some(map.next_value::<Option<Name>>()?),
                ("target", false) => target = Some(map.next_value::<Option<Name>>()?),
                _ => document.add_attribute(&key, map.next_value()?).map_err(Error::custom)?,
            }
        }
        document.unwrap_attributes(id.is_some() || source.is_some()).map_err(Error::custom)?;

        let is_edge = kind == Kind::Edge || (kind == Kind::Either && !document.is_cytoscape_node());
        if !is_edge {
            let keys: &[&str] =
                if document.flavour == Flavour::Graphology { &["key", "id"] } else { &["id", "key"] };
            let id = id.or_else(|| document.take_name(keys));
            return document.add_node(id).map_err(Error::custom);
        }
        let missing = |end| Error::custom(format_args!("expected \"{end}\" in this edge"));
        let source =
            source.or_else(|| document.take_end(&["source", "from"])).ok_or_else(|| missing("source"))?;
        let target =
            target.or_else(|| document.take_end(&["target", "to"])).ok_or_else(|| missing("target"))?;
        document.add_between(source, target);
        Ok(())
    }

    fn visit_str<E: Error>(self, id: &str) -> Result<(), E> {
        self.add_bare_node(NameVisitor.visit_str::<E>(id)?)
    }

    fn visit_u64<E: Error>(self, id: u64) -> Result<(), E> {
        self.add_bare_node(Name::Whole(id))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> Result<(), A::Error> {
        if self.1 == Kind::Node {
            return self.add_bare_node(NameVisitor.visit_seq(items)?);
        }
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
