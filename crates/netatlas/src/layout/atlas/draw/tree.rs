use std::ops::Range;

use super::ties::Tie;
use crate::geometry::{Point, Rect, Segment};

/// A hub with more leaves than this needs rings of them, and its roads must run under labels.
pub const CROWD: usize = 48;

/// One connected tree to draw. Node 0 is the root, parents come before their children, and
/// siblings follow each other, leaves first. Edge `v` joins node `v` to its parent.
pub struct Tree {
    /// Each node's index in the network.
    pub nodes: Vec<u32>,
    pub parent: Vec<u32>,
    pub children: Vec<Range<u32>>,
    /// Half the size of each label's box.
    pub half: Vec<Point>,
    /// The desired length of each edge.
    pub length: Vec<f64>,
    pub ties: Vec<Tie>,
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

    pub fn is_leaf(&self, node: usize) -> bool {
        self.children[node].is_empty()
    }

    /// The leaves of `node`'s parent, if `node` is one of them and they are a [`CROWD`].
    pub fn crowd_of(&self, node: usize) -> Range<u32> {
        let siblings = self.children(self.parent(node));
        if siblings.len() <= CROWD || !self.is_leaf(node) {
            return 0..0;
        }
        let leaves = self.children[siblings.clone()].partition_point(Range::is_empty);
        if leaves > CROWD { siblings.start as u32..(siblings.start + leaves) as u32 } else { 0..0 }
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
