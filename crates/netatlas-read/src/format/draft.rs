//! What the formats that describe each node and edge have in common.

use std::borrow::Cow;

use netatlas_model::{Attributes, Error, Network, Result, network::Node};
use serde_json::Value;

use crate::{
    builder::{Builder, Names},
    limits::Budget,
};

/// The room that even the smallest JSON object takes.
const OBJECT_BYTES: usize = 500;

/// A [`Builder`] whose edges each have a direction of their own, and whose attributes are on a budget:
/// a file can state a long name once and have it copied to every node.
pub struct Draft<'a> {
    pub builder: Builder<'a>,
    pub budget: Budget,
    names: Names,
    /// By edge.
    is_directed: Vec<bool>,
}

impl<'a> Draft<'a> {
    pub fn new(format: impl Into<String>) -> Self {
        let builder = Builder::new(format);
        Self { builder, budget: Budget::default(), names: Names::default(), is_directed: Vec::new() }
    }

    /// Adds an attribute, or replaces its value.
    pub fn set(&mut self, attributes: &mut Attributes, name: &str, value: impl Into<Value>) -> Result<()> {
        let value = value.into();
        self.budget.spend(name.len() + heap_size(&value))?;
        self.names.set(attributes, name, value)
    }

    /// Sets what the format itself defines, such as a position. An attribute of the user's that has the
    /// same name and another value is kept, with `_` after its name.
    pub fn impose(&mut self, attributes: &mut Attributes, name: &str, value: impl Into<Value>) -> Result<()> {
        let value = value.into();
        if let Some(displaced) = attributes.get(name).filter(|&old| *old != value).cloned() {
            self.impose(attributes, &format!("{name}_"), displaced)?;
        }
        self.set(attributes, name, value)
    }

    /// Adds to what is known of a node.
    pub fn describe(&mut self, node: u32, attributes: Attributes) -> Result<()> {
        let known = &mut self.builder.network.nodes[node as usize].attributes;
        if known.is_empty() {
            *known = attributes;
            return Ok(());
        }
        self.budget.spend(known.iter().count() * attributes.iter().count())?;
        attributes.iter().try_for_each(|(name, value)| self.names.set(known, name, value.clone()))
    }

    /// Adds the nodes `{prefix}1` to `{prefix}{count}`, which are known by their index and not by their id.
    pub fn add_numbered_nodes(&mut self, prefix: &str, count: u32, kind: Option<&str>) -> Result<()> {
        let typed = |kind: &str| Attributes::from_iter([(self.names.share("type"), kind.into())]);
        let attributes = kind.map(typed).unwrap_or_default();
        self.budget.spend((count as usize).saturating_mul(size_of::<Node>() + size(&attributes)))?;
        let node = |number| Node { id: format!("{prefix}{number}"), attributes: attributes.clone() };
        self.builder.network.nodes.extend((1..=count).map(node));
        Ok(())
    }

    /// The node at an end of an edge. An empty id is a fault, unless a node has it.
    pub fn end(&mut self, id: Cow<'a, str>) -> Result<u32> {
        if id.is_empty() && self.builder.find("").is_none() {
            return Err(Error::new("expected a node at each end of this edge, found an empty id"));
        }
        Ok(self.builder.node(id))
    }

    pub fn edge(&mut self, source: u32, target: u32, is_directed: bool, attributes: Attributes) {
        self.builder.edge(source, target, attributes);
        self.is_directed.push(is_directed);
    }

    /// A network is directed only if all its edges are: a direction is never made up.
    pub fn finish(mut self) -> Result<Network> {
        let directed = self.is_directed.iter().filter(|&&is_directed| is_directed).count();
        if directed < self.is_directed.len() {
            for (edge, &is_directed) in self.builder.network.edges.iter_mut().zip(&self.is_directed) {
                if is_directed {
                    self.names.fill(&mut edge.attributes, "directed", true)?;
                }
            }
            let rest = "among undirected ones: marked \"directed\", but followed both ways";
            self.builder.note_count(directed, "directed edge", rest);
        } else {
            self.builder.network.directed = directed > 0;
        }
        Ok(self.builder.finish())
    }
}

/// The bytes that a copy takes.
pub fn size(attributes: &Attributes) -> usize {
    attributes.iter().map(|(name, value)| size_of::<(&str, Value)>() + name.len() + heap_size(value)).sum()
}

fn heap_size(value: &Value) -> usize {
    match value {
        Value::String(text) => text.len(),
        Value::Array(items) => items.iter().map(|item| size_of::<Value>() + heap_size(item)).sum(),
        Value::Object(entries) => {
            let entry =
                |(name, value): (&String, _)| size_of::<(String, Value)>() + name.len() + heap_size(value);
            OBJECT_BYTES + entries.iter().map(entry).sum::<usize>()
        }
        _ => 0,
    }
}
