//! Attributes that a program hands over beside its network, such as a Python dictionary of clusters.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value;

use super::{Attributes, Network};
use crate::{Error, Key, Result, message::counted, phrase, sort::Sort};

/// The values of one attribute, by a node's id or by the ids of an edge's ends.
#[derive(Clone, Debug, Deserialize)]
pub struct Assignment {
    /// The option that it was given as, for messages.
    option: Key,
    attribute: Arc<str>,
    is_of_edges: bool,
    values: Vec<(Vec<String>, Value)>,
}

impl Network {
    /// Sets an attribute anew: whatever the assignment does not name has no value. Repeated edges take the values of
    /// their ends in order.
    #[doc(hidden)]
    pub fn assign(
        &mut self,
        Assignment { option, attribute, is_of_edges, values }: Assignment,
    ) -> Result<()> {
        let key = |ids: &[&str]| {
            let mut ids = Vec::from_iter(ids.iter().map(|&id| id.to_owned()));
            if !self.directed {
                ids.stable_sort_by(Ord::cmp);
            }
            ids
        };
        let (count, mut waiting) = (values.len(), FxHashMap::<_, Vec<Value>>::default());
        for (ids, value) in values.into_iter().rev() {
            waiting.entry(key(&Vec::from_iter(ids.iter().map(String::as_str)))).or_default().push(value);
        }
        let id = |node: u32| self.nodes[node as usize].id.as_str();
        let mut take = |ids: &[&str]| waiting.get_mut(&key(ids))?.pop();
        let found: Vec<Option<Value>> = if is_of_edges {
            self.edges.iter().map(|edge| take(&[id(edge.source), id(edge.target)])).collect()
        } else {
            self.nodes.iter().map(|node| take(&[&node.id])).collect()
        };

        let (noun, used) = (if is_of_edges { "edge" } else { "node" }, found.iter().flatten().count());
        if used == 0 {
            return Err(Error::new(phrase![
                option,
                format!(": the network has no {noun} that it has a key for")
            ]));
        }
        self.notes.extend(counted(
            count - used,
            "value",
            phrase!["of ", option, format!(" for no {noun} of the network: left out")],
        ));
        let set = |(attributes, value): (&mut Attributes, Option<Value>)| {
            let others = std::mem::take(attributes).into_iter().filter(|(name, _)| *name != attribute);
            let own = value.filter(|value| !value.is_null()).map(|value| (attribute.clone(), value));
            *attributes = others.chain(own).collect();
        };
        if is_of_edges {
            self.edges.iter_mut().map(|edge| &mut edge.attributes).zip(found).for_each(set);
            self.edge_strays.retain(|stray| stray.attribute != attribute);
        } else {
            self.nodes.iter_mut().map(|node| &mut node.attributes).zip(found).for_each(set);
            self.node_strays.retain(|stray| stray.attribute != attribute);
        }
        Ok(())
    }
}
