//! Collects nodes and edges in whichever order the file has them.

use std::sync::Arc;

use netatlas_model::{Attributes, Error, Network, Result, network::Edge};
use serde_json::{Map, Value};

use super::{ends::Ends, name::Name};
use crate::{
    builder::{Builder, Names, assign},
    format::metabolism::Model,
    text::excerpt,
};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Flavour {
    #[default]
    NodeLink,
    Graphology,
    Cytoscape,
}

#[derive(Default)]
pub struct Document<'a> {
    pub flavour: Flavour,
    /// If the file says so.
    pub directed: Option<bool>,
    pub model: Model,
    builder: Builder<'a>,
    /// Nodes without an id, which edges find by position or by name.
    anonymous: Vec<Attributes>,
    ends: Ends<'a>,
    /// The edges that lack an end. Each is a loop at its other end, until all nodes are known.
    lone: Vec<usize>,
    names: Names,
    /// The attributes of the node or edge being read.
    pending: Vec<(Arc<str>, Value)>,
}

impl<'a> Document<'a> {
    /// graphology keeps an element's attributes under `attributes`. Cytoscape keeps them under `data`,
    /// and there too what names the element, so this `is_named` only in the other flavours.
    pub fn unwrap_attributes(&mut self, is_named: bool) -> Result<()> {
        let mut wrapped = self.take_object("attributes");
        if wrapped.is_some() || (!is_named && self.has("key") && !self.has("id")) {
            self.flavour = if self.has("key") || !is_named { Flavour::Graphology } else { self.flavour };
        } else if let Some(data) = (!is_named).then(|| self.take_object("data")).flatten() {
            self.flavour = Flavour::Cytoscape;
            // These are the state of a viewer, and say nothing of the network.
            const STATE: [&str; 8] =
                ["group", "removed", "selected", "selectable", "locked", "grabbed", "grabbable", "pannable"];
            self.pending.retain(|(name, value)| !STATE.contains(&&**name) && value != "");
            let position = self.take_object("position").unwrap_or_default();
            wrapped = Some(position.into_iter().chain(data).collect());
        }
        for (name, value) in wrapped.into_iter().flatten() {
            // What is outside names the element, and must not be replaced.
            let name = if self.flavour != Flavour::Cytoscape && self.has(&name) {
                format!("attributes.{name}")
            } else {
                name
            };
            self.add_attribute(&name, value)?;
        }
        Ok(())
    }

    pub fn is_cytoscape_node(&self) -> bool {
        self.flavour == Flavour::Cytoscape && !(self.has("source") && self.has("target"))
    }

    fn has(&self, key: &str) -> bool {
        self.pending.iter().any(|(name, _)| **name == *key)
    }

    fn take_object(&mut self, key: &str) -> Option<Map<String, Value>> {
        let position = self.pending.iter().position(|(name, value)| value.is_object() && **name == *key)?;
        self.pending.remove(position).1.as_object_mut().map(std::mem::take)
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

    /// Like [`Self::take_name`], and tells a null from a missing key.
    pub fn take_end(&mut self, keys: &[&str]) -> Option<Option<Name<'a>>> {
        let is_given =
            self.pending.iter().any(|(name, _)| keys.iter().any(|key| name.eq_ignore_ascii_case(key)));
        is_given.then(|| self.take_name(keys))
    }

    /// With an empty or null end it is a node without an edge.
    pub fn add_between(&mut self, source: Option<Name<'a>>, target: Option<Name<'a>>) {
        let is_node =
            |end: &Name| !matches!(end, Name::Text(id) if id.is_empty() && self.builder.find("").is_none());
        match (source.filter(is_node), target.filter(is_node)) {
            (Some(source), Some(target)) => self.add_edge(source, target),
            (Some(end), None) | (None, Some(end)) => {
                self.lone.push(self.builder.network.edges.len());
                self.add_edge(end.clone(), end);
            }
            (None, None) => self.pending.clear(),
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

    /// Until [`Self::finish`], only [`Ends`] knows where an edge ends.
    pub fn add_edge(&mut self, source: Name<'a>, target: Name<'a>) {
        let attributes = self.pending.drain(..).collect();
        self.builder.edge(0, 0, attributes);
        self.ends.add(source, target);
    }

    pub fn finish(mut self) -> Result<Network> {
        let has_lists =
            self.builder.network.nodes.len() + self.anonymous.len() + self.builder.network.edges.len() > 0;
        if self.model.metabolites.len() + self.model.reactions.len() > 0 {
            let mixed = Error::new("expected a metabolic model or lists of nodes and edges, found both");
            return if has_lists { Err(mixed) } else { self.model.network("COBRA JSON") };
        }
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
        let declared = self.builder.network.nodes.len();
        self.ends.resolve(&mut self.builder, !has_ids && !by_name)?;
        let mut index = 0..;
        self.builder
            .network
            .edges
            .retain(|_| index.next().is_none_or(|index| self.lone.binary_search(&index).is_err()));
        self.builder.note_count(self.lone.len(), "edge", "with an empty or null end: a node without an edge");
        let created = if declared == 0 { 0 } else { self.builder.network.nodes.len() - declared };
        self.builder.note_count(created, "node", "that only edges mention: created");

        let is_undirected = |edge: &&Edge| edge.attributes.get("undirected") == Some(&Value::Bool(true));
        let undirected = self.builder.network.edges.iter().filter(is_undirected).count();
        let (format, is_usually_directed) = match self.flavour {
            Flavour::NodeLink => ("node-link JSON", false),
            Flavour::Graphology => ("graphology JSON", undirected < self.builder.network.edges.len()),
            Flavour::Cytoscape => ("Cytoscape JSON", true),
        };
        self.builder.network.format = format.to_owned();
        self.builder.network.directed = self.directed.unwrap_or(is_usually_directed);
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
