//! What all readers need to assemble a [`Network`].

use std::{borrow::Cow, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::limits;
use crate::network::{Edge, Node};
use crate::{Attributes, Error, Network, Result};

/// A network under construction, which finds its nodes by id. The keys borrow from the file's text.
#[derive(Default)]
pub struct Builder<'a> {
    pub network: Network,
    indexes: FxHashMap<Cow<'a, str>, u32>,
}

impl<'a> Builder<'a> {
    pub fn find(&self, id: &str) -> Option<u32> {
        self.indexes.get(id).copied()
    }

    /// The index of the node with this id, which is created at its first mention.
    pub fn node(&mut self, id: Cow<'a, str>) -> u32 {
        let nodes = &mut self.network.nodes;
        *self.indexes.entry(id).or_insert_with_key(|id| {
            nodes.push(Node { id: id.to_string(), attributes: Attributes::default() });
            // The size limit keeps every count below 2³².
            nodes.len() as u32 - 1
        })
    }

    pub fn id(&self, node: u32) -> &str {
        &self.network.nodes[node as usize].id
    }

    pub fn edge(&mut self, source: u32, target: u32, attributes: Attributes) {
        self.network.edges.push(Edge { source, target, attributes });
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
}

/// Adds an attribute to a list, or replaces its value. The names come from one [`Names`].
pub fn assign<T>(list: &mut Vec<(Arc<str>, T)>, name: Arc<str>, value: T) -> Result<()> {
    match list.iter().position(|(other, _)| Arc::ptr_eq(other, &name)) {
        Some(index) => list[index].1 = value,
        None if list.len() < limits::ATTRIBUTES => list.push((name, value)),
        None => {
            let cause =
                format!("a node or edge has more than the limit of {} attributes", limits::ATTRIBUTES);
            return Err(Error::new(cause));
        }
    }
    Ok(())
}
