//! Finds every node that lies near an edge other than its own, eight edges at a time.

use rayon::prelude::*;
use wide::{CmpEq, CmpLt, f32x8, i32x8};

use crate::geometry::{Buckets, Lattice, Point, Rect, Segment};

/// A node and an edge that it must not pass through.
#[derive(Clone, Copy)]
pub struct Wall {
    pub node: u32,
    pub ends: [u32; 2],
    /// How far along the edge it comes nearest to the node.
    pub share: f64,
    pub distance: f64,
    /// From the edge to the node.
    pub normal: Point,
}

pub struct NearbyEdges {
    reach: f64,
    edges: Buckets,
    nodes: Buckets,
    /// One list for each band of cells, so that their order does not depend on threads.
    bands: Vec<Vec<Wall>>,
}

const CELLS_IN_BAND: usize = 64;

impl NearbyEdges {
    pub fn new(bounds: Rect, reach: f64, node_count: usize) -> Self {
        let lattice = Lattice::bounded(bounds, 5.0 * reach, node_count);
        let bands = vec![Vec::new(); lattice.len().div_ceil(CELLS_IN_BAND)];
        Self { reach, edges: Buckets::new(lattice), nodes: Buckets::new(lattice), bands }
    }

    pub fn walls(&self) -> impl Iterator<Item = &Wall> {
        self.bands.iter().flatten()
    }

    /// A node ignores an edge whose second end is in its own `family`, and so its own edge.
    pub fn find(&mut self, positions: &[Point], edges: &[[u32; 2]], family: &[u32]) {
        let segment = |ends: [u32; 2]| Segment::new(positions[ends[0] as usize], positions[ends[1] as usize]);
        self.edges.clear();
        self.nodes.clear();
        for (id, &ends) in edges.iter().enumerate() {
            self.edges.add_segment(id as u32, segment(ends), self.reach);
        }
        for (id, &position) in positions.iter().enumerate() {
            self.nodes.add_point(id as u32, position);
        }

        let lattice = self.nodes.lattice;
        let reach_squared = f32x8::splat((self.reach * self.reach) as f32);
        let search_band = |(band, walls): (usize, &mut Vec<Wall>)| {
            walls.clear();
            for cell in band * CELLS_IN_BAND..lattice.len().min((band + 1) * CELLS_IN_BAND) {
                let nodes = self.nodes.cell(cell);
                // Single precision is enough this close to the origin.
                let Some(origin) = nodes.first().map(|&node| positions[node as usize]) else { continue };
                for ids in self.edges.cell(cell).chunks(8) {
                    let ends = |lane: usize| edges[ids[lane.min(ids.len() - 1)] as usize];
                    let batch = Batch::new(std::array::from_fn(ends), positions, family, origin);
                    for &node in nodes {
                        let position = positions[node as usize];
                        let near =
                            batch.distances_squared(position - origin).cmp_lt(reach_squared).move_mask();
                        let mut lanes =
                            near & !batch.related(node, family[node as usize]) & ((1 << ids.len()) - 1);
                        while lanes != 0 {
                            let ends = ends(lanes.trailing_zeros() as usize);
                            walls.push(Wall::new(node, position, ends, segment(ends)));
                            lanes &= lanes - 1;
                        }
                    }
                }
            }
        };
        if positions.len() < 1000 {
            self.bands.iter_mut().enumerate().for_each(search_band);
        } else {
            self.bands.par_iter_mut().enumerate().for_each(search_band);
        }
    }
}

impl Wall {
    fn new(node: u32, position: Point, ends: [u32; 2], segment: Segment) -> Self {
        let share = segment.nearest_share(position);
        let offset = position - segment.at(share);
        let distance = offset.length();
        let normal = if distance > 0.0 { offset / distance } else { Point::ZERO };
        Self { node, ends, share, distance, normal }
    }
}

/// Eight edges side by side.
struct Batch {
    from: [f32x8; 2],
    along: [f32x8; 2],
    inverse_length_squared: f32x8,
    first_end: i32x8,
    family: i32x8,
}

impl Batch {
    fn new(edges: [[u32; 2]; 8], positions: &[Point], family: &[u32], origin: Point) -> Self {
        let end = |end: usize| {
            let points = edges.map(|ends| (positions[ends[end] as usize] - origin).as_vec2());
            [f32x8::from(points.map(|point| point.x)), f32x8::from(points.map(|point| point.y))]
        };
        let (from, to) = (end(0), end(1));
        let along = [to[0] - from[0], to[1] - from[1]];
        Self {
            from,
            along,
            inverse_length_squared: 1.0 / (along[0] * along[0] + along[1] * along[1] + 1e-12),
            first_end: edges.map(|ends| ends[0] as i32).into(),
            family: edges.map(|ends| family[ends[1] as usize] as i32).into(),
        }
    }

    fn distances_squared(&self, point: Point) -> f32x8 {
        let (x, y) = (point.x as f32 - self.from[0], point.y as f32 - self.from[1]);
        let share = (x * self.along[0] + y * self.along[1]) * self.inverse_length_squared;
        let share = share.fast_max(f32x8::ZERO).fast_min(f32x8::ONE);
        let (x, y) = (x - share * self.along[0], y - share * self.along[1]);
        x * x + y * y
    }

    fn related(&self, node: u32, family: u32) -> i32 {
        (self.first_end.cmp_eq(i32x8::splat(node as i32)) | self.family.cmp_eq(i32x8::splat(family as i32)))
            .move_mask()
    }
}
