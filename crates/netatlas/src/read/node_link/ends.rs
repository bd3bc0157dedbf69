//! Finds the nodes that edges refer to. Whether `3` is an id or a position shows only in the whole file.

use rustc_hash::FxHashMap;

use super::name::Name;
use crate::read::builder::Builder;
use crate::{Error, Result};

/// The distinct ends of all edges, numbered in order of appearance.
#[derive(Default)]
pub struct Ends<'a>(FxHashMap<Name<'a>, u32>);

impl<'a> Ends<'a> {
    pub fn number(&mut self, end: Name<'a>) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(end).or_insert(next)
    }

    pub fn has_text(&self) -> bool {
        self.0.keys().any(|end| matches!(end, Name::Text(_)))
    }

    /// Points the edges at their nodes, and creates those that only edges mention.
    ///
    /// Ends are ids, unless some are not and all are positions in the list of nodes.
    pub fn resolve(self, builder: &mut Builder<'a>, must_be_positions: bool) -> Result<()> {
        let mut ends = vec![Name::Whole(0); self.0.len()];
        for (end, number) in self.0 {
            ends[number as usize] = end;
        }

        let count = builder.network.nodes.len() as u64;
        let position = |end: &Name| match *end {
            Name::Whole(position) if position < count => Some(position as u32),
            _ => None,
        };
        let is_declared = |end: &Name| builder.find(&end.clone().into_text()).is_some();
        let nodes: Vec<u32> = match ends.iter().position(|end| position(end).is_none()) {
            None if !ends.iter().all(is_declared) => ends.iter().filter_map(position).collect(),
            Some(stray) if must_be_positions => {
                let mut edges = builder.network.edges.iter();
                let before = edges.position(|edge| [edge.source, edge.target].contains(&(stray as u32)));
                let found = ends.swap_remove(stray).into_text();
                let cause = format!("expected a node's position from 0 to {}, found {found}", count - 1);
                return Err(
                    Error::new(cause).at(format_args!("edge {} of the list", before.unwrap_or(0) + 1))
                );
            }
            _ => ends.into_iter().map(|end| builder.node(end.into_text())).collect(),
        };

        for edge in &mut builder.network.edges {
            edge.source = nodes[edge.source as usize];
            edge.target = nodes[edge.target as usize];
        }
        Ok(())
    }
}
