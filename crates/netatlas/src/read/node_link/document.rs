//! Collects nodes and edges in whichever order the file has them.

use std::sync::Arc;

use serde_json::Value;

use super::{ends::Ends, name::Name};
use crate::read::builder::{Builder, Names, assign};
use crate::read::text::excerpt;
use crate::{Attributes, Error, Network, Result};

#[derive(Default)]
pub struct Document<'a> {
    builder: Builder<'a>,
    /// Nodes without an id, which edges find by position or by name.
    anonymous: Vec<Attributes>,
    ends: Ends<'a>,
    names: Names,
    /// The attributes of the node or edge being read.
    pending: Vec<(Arc<str>, Value)>,
}

impl<'a> Document<'a> {
    pub fn set_directed(&mut self, directed: bool) {
        self.builder.network.directed = directed;
    }

    pub fn add_attribute(&mut self, name: &str, value: Value) -> Result<()> {
        assign(&mut self.pending, self.names.share(name), value)
    }

    /// Takes back an attribute, in any letter case, that stands in for a missing `id`, `source` or `target`.
    pub fn take_name(&mut self, keys: &[&str]) -> Option<Name<'a>> {
        let position = |key: &&str| self.pending.iter().position(|(name, _)| name.eq_ignore_ascii_case(key));
        match self.pending.remove(keys.iter().find_map(position)?).1 {
            Value::String(text) => Some(Name::Text(text.into())),
            Value::Null | Value::Object(_) => None,
            other => Some(other.as_u64().map_or_else(|| Name::Text(other.to_string().into()), Name::Whole)),
        }
    }

    pub fn add_node(&mut self, id: Option<Name<'a>>) -> Result<()> {
        let attributes = self.pending.drain(..).collect();
        match id {
            Some(id) if self.anonymous.is_empty() => self.declare(id, attributes),
            None if self.builder.network.nodes.is_empty() => {
                self.anonymous.push(attributes);
                Ok(())
            }
            _ => Err(Error::new("expected \"id\" in every node or in none")),
        }
    }

    /// Until [`Self::finish`], an edge holds the numbers that [`Ends`] gave its ends.
    pub fn add_edge(&mut self, source: Name<'a>, target: Name<'a>) {
        let attributes = self.pending.drain(..).collect();
        self.builder.edge(self.ends.number(source), self.ends.number(target), attributes);
    }

    pub fn finish(mut self) -> Result<Network> {
        let has_ids = self.anonymous.is_empty();
        let by_name = self.ends.has_text();
        for (position, attributes) in (0..).zip(std::mem::take(&mut self.anonymous)) {
            let locate = |error: Error| error.at(format_args!("node {} of the list", position + 1));
            let id = match attributes.text("name").or_else(|| attributes.text("label")) {
                _ if !by_name => Ok(Name::Whole(position)),
                Some(name) => Ok(Name::Text(name.into_owned().into())),
                None => {
                    Err(Error::new("expected \"id\" or \"name\", since the edges refer to nodes by name"))
                }
            };
            id.and_then(|id| self.declare(id, attributes)).map_err(locate)?;
        }
        self.ends.resolve(&mut self.builder, !has_ids && !by_name)?;
        Ok(self.builder.finish())
    }

    fn declare(&mut self, id: Name<'a>, attributes: Attributes) -> Result<()> {
        let known = self.builder.network.nodes.len();
        let node = self.builder.node(id.into_text());
        if (node as usize) < known {
            let id = excerpt(self.builder.id(node));
            return Err(Error::new(format!("expected each node once, found {id} again")));
        }
        self.builder.network.nodes[known].attributes = attributes;
        Ok(())
    }
}
