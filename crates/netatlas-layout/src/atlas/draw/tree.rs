use std::ops::Range;

use netatlas_model::{
    geometry::{Point, Rect, Segment},
    network::Weighted,
};

use super::GREAT_CROWD;

/// One connected tree to draw. Node 0 is the root, parents come before their children, and
/// siblings follow each other. Edge `v` joins node `v` to its parent.
#[derive(Clone)]
pub struct Tree {
    /// Each node's index in the network.
    pub nodes: Vec<u32>,
    pub parent: Vec<u32>,
    pub children: Vec<Range<u32>>,
    /// Half the size of each label's box.
    pub half: Vec<Point>,
    /// The desired length of each edge.
    pub length: Vec<f64>,
    /// For each leaf in a crowd, its parent.
    pub hubs: Vec<Option<u32>>,
    /// The usual distance between neighbours.
    pub spacing: f64,
    /// Where the embedding has each node, or empty if there is none.
    pub targets: Vec<Point>,
    /// Whether those are given positions, which matter more than all but the guarantees.
    pub is_anchored: bool,
    /// For each node, whether it may move for more than the guarantees.
    pub may_move: Vec<bool>,
    /// If the roads have no lengths to keep, how much all linked nodes belong together.
    pub affinities: Option<Weighted>,
}

impl Tree {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn parent(&self, node: usize) -> usize {
        self.parent[node] as usize
    }

    pub fn children(&self, node: usize) -> Range<usize> {
        self.children[node].start as usize..self.children[node].end as usize
    }

    /// Whether its roads have lengths to keep.
    pub fn has_lengths(&self) -> bool {
        self.affinities.is_none() && !self.is_anchored
    }

    pub fn is_leaf(&self, node: usize) -> bool {
        self.children[node].is_empty()
    }

    /// Its parent, if it is in a crowd or one of very many children. Its road is then a spoke.
    pub fn hub(&self, node: usize) -> Option<u32> {
        let is_one_of_many = node > 0 && self.children(self.parent(node)).len() > GREAT_CROWD;
        self.hubs[node].or(is_one_of_many.then_some(self.parent[node]))
    }

    pub fn edge(&self, node: usize, positions: &[Point]) -> Segment {
        Segment::new(positions[self.parent(node)], positions[node])
    }

    pub fn label(&self, node: usize, positions: &[Point]) -> Rect {
        Rect::centred(positions[node], self.half[node])
    }

    pub fn bounds(&self, positions: &[Point]) -> Rect {
        Rect::union((0..self.len()).map(|node| self.label(node, positions)))
    }
}
