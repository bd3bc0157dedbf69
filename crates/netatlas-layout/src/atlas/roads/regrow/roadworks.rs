//! A drawn forest that roads can be added to and taken from, and that knows what is in their way.

use std::cell::Cell;

use netatlas_model::{
    geometry::{Buckets, Fan, Lattice, Point, Rect, Segment, SegmentIndex, snap},
    network::{Arc, Graph},
};

use crate::atlas::draw::GREAT_CROWD;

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
    road_index: SegmentIndex,
    label_index: Buckets,
    /// The nodes whose roads have a fan in the index, in rising order, each with the position of that.
    hubs: Vec<(u32, Point)>,
    /// How many roads, labels and nodes have been looked at.
    work: Cell<usize>,
}

impl<'a> Roadworks<'a> {
    pub fn new(spots: Spots, graph: &Graph, ends: &'a [[u32; 2]], plane: &'a [u32]) -> Self {
        let known = spots.positions.iter().flatten().copied().chain([Point::ZERO]);
        let lattice =
            Lattice::bounded(Rect::around(known).grown(4.0 * spots.spacing), spots.spacing, plane.len());
        let degree = |node: u32| graph.arcs(node as usize).len();
        // A node whose links lead on elsewhere gets few of them as roads.
        let is_hub = |&node: &u32| {
            graph.arcs(node as usize).iter().filter(|arc| degree(arc.to) <= 2).count() > GREAT_CROWD
        };
        let hubs = (0..plane.len() as u32)
            .filter(is_hub)
            .filter_map(|hub| Some((hub, spots.positions[hub as usize]?)));
        let hubs = Vec::from_iter(hubs);
        let fans = hubs.iter().map(|&(hub, position)| (hub, Fan::new(position, degree(hub)))).collect();
        let mut works = Self {
            is_road: vec![false; ends.len()],
            roads: vec![Vec::new(); plane.len()],
            road_index: SegmentIndex::new(lattice, fans),
            hubs,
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
        let Some(Segment { from, to }) = self.segment(link) else { return };
        let is_hub = |node: u32, at: Point| {
            self.hubs.binary_search_by_key(&node, |hub| hub.0).is_ok_and(|hub| self.hubs[hub].1 == at)
        };
        let (hub, from, to) =
            if is_hub(b, to) { (Some(b), to, from) } else { (is_hub(a, from).then_some(a), from, to) };
        self.road_index.add(link as u32, Segment::new(from, to), hub);
    }

    /// Moves a node that has one road to one side, and with each attempt further out, unless the road would then cross another.
    pub fn nudge(&mut self, node: u32, attempt: u32) -> bool {
        let [Arc { to, link }] = self.roads[node as usize][..] else { return false };
        let Some((from, tip)) = self.position(to).zip(self.position(node)) else { return false };
        let (step, side) = (f64::from(attempt), if attempt.is_multiple_of(2) { 1.0 } else { -1.0 });
        let way = Point::new(0.25 * step * self.spots.spacing, side * 0.3 * (step + 1.0));
        let spot = snap(tip + (tip - from).normalize_or_zero().rotate(way));
        let is_free = !self.is_blocked([to, node], Segment::new(from, spot));
        if is_free {
            self.isolate(node);
            self.put(node, spot);
            self.build(link as usize);
        }
        is_free
    }

    /// The position of the great hub that is nearest, if there is any.
    pub fn hub_near(&self, point: Point) -> Option<Point> {
        let distance = |hub: &Point| hub.distance_squared(point);
        self.hubs.iter().map(|hub| hub.1).min_by(|a, b| distance(a).total_cmp(&distance(b)))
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
        self.near_road(ends, segment, |link| found.extend(self.crosses(link, ends, segment).then_some(link)));
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether there is any.
    pub fn is_blocked(&self, ends: [u32; 2], segment: Segment) -> bool {
        let mut is_blocked = false;
        self.near_road(ends, segment, |link| is_blocked = is_blocked || self.crosses(link, ends, segment));
        is_blocked
    }

    fn near_road(&self, ends: [u32; 2], segment: Segment, visit: impl FnMut(u32)) {
        let busier =
            ends[usize::from(self.roads[ends[1] as usize].len() > self.roads[ends[0] as usize].len())];
        self.road_index.near(segment, GAP, busier, visit);
    }

    fn crosses(&self, link: u32, ends: [u32; 2], segment: Segment) -> bool {
        !self.ends[link as usize].iter().any(|end| ends.contains(end))
            && self.road_beside(link, ends[0]).is_some_and(|road| road.comes_within(segment, GAP))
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
        let arm = Point::X * (half.x - half.y).max(0.0);
        self.road_index.near(Segment::new(spot - arm, spot + arm), half.y, node, |link| {
            is_struck =
                is_struck || self.road_beside(link, node).is_some_and(|road| road.strikes(spot, half));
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
