//! What all readers need to assemble a [`Network`].

use std::{borrow::Cow, mem, sync::Arc};

use netatlas_model::{
    Attributes, Error, Network, Note, Result,
    message::{Message, counted},
    network::{Edge, Node},
};
use rustc_hash::{FxHashMap, FxHashSet};
use serde_json::Value;

use crate::limits;

/// A network under construction, which finds its nodes by id. The keys borrow from the file's text.
#[derive(Default)]
pub struct Builder<'a> {
    pub network: Network,
    indexes: FxHashMap<Cow<'a, str>, u32>,
    /// By node, as far as the last one declared.
    is_declared: Vec<bool>,
    repeated_declarations: usize,
    latest_suffix: usize,
}

impl<'a> Builder<'a> {
    /// `format` is the format's name for users.
    pub fn new(format: impl Into<String>) -> Self {
        Self { network: Network { format: format.into(), ..Network::default() }, ..Self::default() }
    }

    pub fn find(&self, id: &str) -> Option<u32> {
        self.indexes.get(id).copied()
    }

    /// The index of the node with this id, which is created at its first mention.
    pub fn node(&mut self, id: Cow<'a, str>) -> u32 {
        self.find(&id).unwrap_or_else(|| {
            // The size limit keeps every count below 2³².
            let node = self.network.nodes.len() as u32;
            self.network.nodes.push(Node { id: id.to_string(), attributes: Attributes::default() });
            self.indexes.insert(id, node);
            node
        })
    }

    /// Like [`Self::node`], for the place where the file describes the node.
    pub fn declare(&mut self, id: Cow<'a, str>) -> u32 {
        let node = self.node(id);
        self.is_declared.resize(self.network.nodes.len(), false);
        self.repeated_declarations += usize::from(mem::replace(&mut self.is_declared[node as usize], true));
        node
    }

    /// A new node, called `name` if that is free and not empty, and otherwise `name#number`.
    pub fn distinct_node(&mut self, name: &str) -> u32 {
        let mut id = name.to_owned();
        while id.is_empty() || self.find(&id).is_some() {
            // No number is tried twice, so all the searches together take linear time.
            self.latest_suffix = self.network.nodes.len().max(self.latest_suffix + 1);
            id = format!("{name}#{}", self.latest_suffix);
        }
        self.node(id.into())
    }

    pub fn id(&self, node: u32) -> &str {
        &self.network.nodes[node as usize].id
    }

    pub fn edge(&mut self, source: u32, target: u32, attributes: Attributes) {
        self.network.edges.push(Edge { source, target, attributes });
    }

    /// An edge between each two of the `members`.
    pub fn clique(&mut self, members: &[u32], attributes: &Attributes) {
        for (index, &source) in members.iter().enumerate() {
            members[index + 1..].iter().for_each(|&target| self.edge(source, target, attributes.clone()));
        }
    }

    /// Tells the user of something that was repaired or skipped.
    pub fn note(&mut self, sentence: impl Into<Message>) {
        self.network.notes.push(Note::new(sentence));
    }

    /// Notes, say, `3` `node`s `without a name: numbered`, unless there are none.
    pub fn note_count(&mut self, count: usize, noun: &str, rest: &str) {
        self.network.notes.extend(counted(count, noun, rest));
    }

    /// Notes the nodes that were never [declared](Self::declare), or more than once.
    pub fn note_declarations(&mut self) {
        let declared = self.is_declared.iter().filter(|&&is_declared| is_declared).count();
        self.note_count(self.network.nodes.len() - declared, "node", "that only edges mention: created");
        self.note_count(self.repeated_declarations, "node", "with the id of an earlier one: merged with it");
    }

    pub fn finish(mut self) -> Network {
        self.network.nodes.shrink_to_fit();
        self.network.edges.shrink_to_fit();
        self.network
    }
}

/// Keeps one copy of each attribute name for all the nodes and edges that use it.
#[derive(Default)]
pub struct Names(FxHashSet<Arc<str>>);

impl Names {
    pub fn share(&mut self, name: &str) -> Arc<str> {
        self.0.get(name).cloned().unwrap_or_else(|| {
            let name = Arc::<str>::from(name);
            self.0.insert(name.clone());
            name
        })
    }

    /// Adds an attribute, or replaces its value.
    pub fn set(&mut self, attributes: &mut Attributes, name: &str, value: impl Into<Value>) -> Result<()> {
        attributes.set(self.share(name), value.into());
        if attributes.iter().count() > limits::ATTRIBUTES { Err(too_many_attributes()) } else { Ok(()) }
    }

    /// Adds an attribute unless the file has given it a value.
    pub fn fill(&mut self, attributes: &mut Attributes, name: &str, value: impl Into<Value>) -> Result<()> {
        if attributes.text(name).is_none() { self.set(attributes, name, value) } else { Ok(()) }
    }
}

/// Adds an attribute to a list, or replaces its value. The names come from one [`Names`].
pub fn assign<T>(list: &mut Vec<(Arc<str>, T)>, name: Arc<str>, value: T) -> Result<()> {
    match list.iter().position(|(other, _)| Arc::ptr_eq(other, &name)) {
        Some(index) => list[index].1 = value,
        None if list.len() < limits::ATTRIBUTES => list.push((name, value)),
        None => return Err(too_many_attributes()),
    }
    Ok(())
}

fn too_many_attributes() -> Error {
    Error::new(format!("a node or edge has more than the limit of {} attributes", limits::ATTRIBUTES))
}
