//! Finds the nodes that edges refer to. Whether `3` is an id or a position shows only in the whole file.

use netatlas_model::{Error, Result, parallel::prelude::*};

use super::name::Name;
use crate::builder::Builder;

/// The source and the target of each edge.
#[derive(Default)]
pub struct Ends<'a>(Vec<Name<'a>>);

impl<'a> Ends<'a> {
    pub fn add(&mut self, source: Name<'a>, target: Name<'a>) {
        self.0.extend([source, target]);
    }

    pub fn has_text(&self) -> bool {
        self.0.iter().any(|end| matches!(end, Name::Text(_)))
    }

    /// Points the edges at their nodes, and creates those that only edges mention.
    ///
    /// Ends are ids, unless some are not and all are positions in the list of nodes.
    pub fn resolve(self, builder: &mut Builder<'a>, must_be_positions: bool) -> Result<()> {
        let mut ends = self.0;
        let count = builder.network.nodes.len() as u64;
        let position = |end: &Name| match *end {
            Name::Whole(position) if position < count => Some(position as u32),
            _ => None,
        };
        let declared: Vec<Option<u32>> = ends.par_iter().map(|end| builder.find(&end.text())).collect();
        let nodes: Vec<u32> = match ends.iter().position(|end| position(end).is_none()) {
            None if declared.contains(&None) => ends.iter().filter_map(position).collect(),
            Some(stray) if must_be_positions => {
                let found = ends.swap_remove(stray).into_text();
                let cause = format!("expected a node's position from 0 to {}, found {found}", count - 1);
                return Err(Error::new(cause).at(format_args!("edge {} of the list", stray / 2 + 1)));
            }
            _ => (ends.into_iter().zip(declared))
                .map(|(end, node)| node.unwrap_or_else(|| builder.node(end.into_text())))
                .collect(),
        };

        for (edge, ends) in builder.network.edges.iter_mut().zip(nodes.chunks(2)) {
            (edge.source, edge.target) = (ends[0], ends[1]);
        }
        Ok(())
    }
}
