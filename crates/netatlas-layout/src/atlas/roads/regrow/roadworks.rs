//! A drawn forest that roads can be added to and taken from, and that knows what is in their way.

use std::cell::Cell;

use netatlas_model::{
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    network::Arc,
};

/// A new road keeps this far from those that it shares no end with.
const GAP: f64 = 0.05;
/// The air that a label wants.
pub const AIR: Point = Point::new(4.0, 2.0);

/// Where the nodes stand at the outset.
pub struct Spots {
    /// A new node has none.
    pub positions: Vec<Option<Point>>,
    /// Half the size of each label.
    pub half: Vec<Point>,
    /// The usual distance between neighbours.
    pub spacing: f64,
}

pub struct Roadworks<'a> {
    pub spots: Spots,
    pub is_road: Vec<bool>,
    pub roads: Vec<Vec<Arc>>,
    ends: &'a [[u32; 2]],
    /// Of each node. What is in different planes is set apart later, and so not in each other's way.
    plane: &'a [u32],
    /// These two also remember where things were, which does no harm.
    road_index: Buckets,
    label_index: Buckets,
    /// How many roads, labels and nodes have been looked at.
    work: Cell<usize>,
}

impl<'a> Roadworks<'a> {
    pub fn new(spots: Spots, ends: &'a [[u32; 2]], plane: &'a [u32]) -> Self {
        let known = spots.positions.iter().flatten().copied().chain([Point::ZERO]);
        let lattice =
            Lattice::bounded(Rect::around(known).grown(4.0 * spots.spacing), spots.spacing, plane.len());
        let mut works = Self {
            is_road: vec![false; ends.len()],
            roads: vec![Vec::new(); plane.len()],
            road_index: Buckets::new(lattice),
            label_index: Buckets::new(lattice),
            work: Cell::new(0),
            spots,
            ends,
            plane,
        };
        for node in 0..plane.len() as u32 {
            works.position(node).inspect(|&position| works.put(node, position));
        }
        works
    }

    pub fn work(&self) -> usize {
        self.work.get()
    }

    pub fn position(&self, node: u32) -> Option<Point> {
        self.spots.positions[node as usize]
    }

    pub fn ends(&self, link: u32) -> [u32; 2] {
        self.ends[link as usize]
    }

    /// If both its ends have a position.
    pub fn segment(&self, link: usize) -> Option<Segment> {
        Some(Segment::new(self.position(self.ends[link][0])?, self.position(self.ends[link][1])?))
    }

    /// The node must have no roads.
    pub fn put(&mut self, node: u32, position: Point) {
        self.spots.positions[node as usize] = Some(position);
        self.label_index.add_rect(node, Rect::centred(position, self.spots.half[node as usize]));
    }

    pub fn build(&mut self, link: usize) {
        let [a, b] = self.ends[link];
        self.is_road[link] = true;
        for (from, to) in [(a, b), (b, a)] {
            self.roads[from as usize].push(Arc { to, link: link as u32 });
        }
        self.segment(link).inspect(|&segment| self.road_index.add_segment(link as u32, segment, 0.0));
    }

    /// Takes all of a node's roads away, and returns them.
    pub fn isolate(&mut self, node: u32) -> Vec<Arc> {
        let arcs = std::mem::take(&mut self.roads[node as usize]);
        for arc in &arcs {
            self.is_road[arc.link as usize] = false;
            self.roads[arc.to as usize].retain(|back| back.to != node);
        }
        arcs
    }

    /// The roads that a new one between these `ends` would cross.
    pub fn in_the_way(&self, ends: [u32; 2], segment: Segment) -> Vec<u32> {
        let mut found = Vec::new();
        self.road_index.near_segment(segment, GAP, |link| {
            let is_apart = !self.ends[link as usize].iter().any(|end| ends.contains(end));
            let road = self.road_beside(link, ends[0]).filter(|_| is_apart);
            found.extend(road.filter(|road| road.comes_within(segment, GAP)).map(|_| link));
        });
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether the node's label would overlap another at this spot.
    pub fn overlaps(&self, node: u32, spot: Point) -> bool {
        let (label, mut overlaps) = (Rect::centred(spot, self.spots.half[node as usize] + AIR), false);
        self.label_index.near_rect(label, |other| {
            let at = self.position(other).filter(|_| other != node && self.are_together(other, node));
            overlaps |= at.is_some_and(|at| label.meets(Rect::centred(at, self.spots.half[other as usize])));
        });
        overlaps
    }

    /// Whether a road would run through it.
    pub fn is_struck(&self, node: u32, spot: Point) -> bool {
        let (half, mut is_struck) = (self.spots.half[node as usize] + 2.0, false);
        self.road_index.near_rect(Rect::centred(spot, half), |link| {
            is_struck |= self.road_beside(link, node).is_some_and(|road| road.strikes(spot, half));
        });
        is_struck
    }

    /// The nodes that roads lead to from `start` without passing `barred`, unless they are more than the `most`.
    pub fn branch(&self, start: u32, barred: u32, most: usize) -> Option<Vec<u32>> {
        let mut reached = vec![(start, barred)];
        for next in 0.. {
            let Some(&(node, from)) = reached.get(next).filter(|_| reached.len() <= most) else { break };
            let onward = self.roads[node as usize].iter().filter(|arc| arc.to != from);
            reached.extend(onward.take(most).map(|arc| (arc.to, node)));
        }
        self.work.set(self.work() + reached.len());
        (reached.len() <= most).then(|| reached.into_iter().map(|(node, _)| node).collect())
    }

    /// All nodes of its tree.
    pub fn fragment(&self, node: u32) -> Vec<u32> {
        self.branch(node, node, usize::MAX).unwrap_or_default()
    }

    fn road_beside(&self, link: u32, node: u32) -> Option<Segment> {
        let is_there = self.are_together(self.ends[link as usize][0], node) && self.is_road[link as usize];
        self.segment(link as usize).filter(|_| is_there)
    }

    fn are_together(&self, a: u32, b: u32) -> bool {
        self.work.set(self.work() + 1);
        self.plane[a as usize] == self.plane[b as usize]
    }
}
