//! Finds every node that lies near an edge other than its own, eight edges at a time.

use netatlas_model::{
    geometry::{Buckets, Fan, Lattice, Point, Rect, Segment},
    parallel::{self, prelude::*},
};
use wide::{f32x8, i32x8};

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

const CELLS_IN_BAND: usize = 32;
/// Less is not worth waking a thread for.
const BANDS_IN_TASK: usize = 2;

impl NearbyEdges {
    pub fn new(bounds: Rect, reach: f64, node_count: usize) -> Self {
        let lattice = Lattice::bounded(bounds, 5.0 * reach, node_count);
        let bands = vec![Vec::new(); lattice.len().div_ceil(CELLS_IN_BAND)];
        Self { reach, edges: Buckets::new(lattice), nodes: Buckets::new(lattice), bands }
    }

    pub fn walls(&self) -> impl Iterator<Item = &Wall> {
        self.bands.iter().flatten()
    }

    /// All that `keep` makes of the walls, in their order.
    pub fn sift<T: Send>(&self, keep: impl Fn(&Wall, &mut Vec<T>) + Sync) -> Vec<Vec<T>> {
        let sift_bands = |bands: &[Vec<Wall>]| {
            let mut kept = Vec::new();
            bands.iter().flatten().for_each(|wall| keep(wall, &mut kept));
            kept
        };
        self.bands.par_chunks(4 * BANDS_IN_TASK).map(sift_bands).collect()
    }

    /// A node ignores an edge whose second end is in its own `family`, and so its own edge. Each of the `fans`
    /// is very many more edges, from one hub to one family.
    pub fn find(&mut self, positions: &[Point], edges: &[[u32; 2]], fans: &[Vec<[u32; 2]>], family: &[u32]) {
        let segment = |ends: [u32; 2]| Segment::new(positions[ends[0] as usize], positions[ends[1] as usize]);
        parallel::join(
            || {
                self.edges.clear();
                edges
                    .iter()
                    .zip(0..)
                    .for_each(|(&ends, id)| self.edges.add_segment(id, segment(ends), self.reach));
            },
            || {
                self.nodes.clear();
                positions.iter().zip(0..).for_each(|(&position, id)| self.nodes.add_point(id, position));
            },
        );

        let lattice = self.nodes.lattice;
        let reach_squared = (self.reach * self.reach) as f32;
        let search_band = |(band, walls): (usize, &mut Vec<Wall>)| {
            walls.clear();
            let mut batches = Vec::with_capacity(8);
            for cell in band * CELLS_IN_BAND..lattice.len().min((band + 1) * CELLS_IN_BAND) {
                let nodes = self.nodes.cell(cell);
                // Single precision is enough this close to the origin.
                let Some(origin) = nodes.first().map(|&node| positions[node as usize]) else { continue };
                for ids in self.edges.cell(cell).chunks(64) {
                    let ends = |id: &u32| edges[*id as usize];
                    batches.clear();
                    batches.extend(
                        ids.chunks(8).map(|ids| Batch::new(ids.iter().map(ends), positions, family, origin)),
                    );
                    for &node in nodes {
                        let (position, family) = (positions[node as usize], family[node as usize]);
                        let near = |batch: &Batch| {
                            batch.within(position - origin, reach_squared) & !batch.related(node, family)
                        };
                        // One bit for each edge, so that the processor misjudges one loop and not eight.
                        let mut hits = batches.iter().rfold(0, |hits, batch| hits << 8 | near(batch) as u64);
                        hits &= u64::MAX >> (64 - ids.len());
                        while hits != 0 {
                            let ends = ends(&ids[hits.trailing_zeros() as usize]);
                            walls.push(Wall::new(node, position, ends, segment(ends)));
                            hits &= hits - 1;
                        }
                    }
                }
            }
        };
        self.bands.par_iter_mut().with_min_len(BANDS_IN_TASK).enumerate().for_each(search_band);
        fans.iter().for_each(|spokes| self.find_near_fan(positions, spokes, family));
    }

    fn find_near_fan(&mut self, positions: &[Point], spokes: &[[u32; 2]], family: &[u32]) {
        let ([hub, first_tip], at) = (spokes[0], |node: u32| positions[node as usize]);
        let mut fan = Fan::new(at(hub), spokes.len());
        spokes.iter().for_each(|&[_, tip]| fan.add(tip, at(tip)));
        self.nodes.near_rect(fan.bounds().grown(self.reach), |node| {
            if node != hub && family[node as usize] != family[first_tip as usize] {
                fan.near(Segment::new(at(node), at(node)), self.reach, |tip| {
                    let wall = Wall::new(node, at(node), [hub, tip], Segment::new(at(hub), at(tip)));
                    self.bands[0].extend((wall.distance < self.reach).then_some(wall));
                });
            }
        });
    }
}

impl Wall {
    fn new(node: u32, position: Point, ends: [u32; 2], segment: Segment) -> Self {
        let share = segment.nearest_share(position);
        let offset = position - segment.at(share);
        let distance = offset.length();
        let normal = if distance > 0.0 { offset * distance.recip() } else { Point::ZERO };
        Self { node, ends, share, distance, normal }
    }
}

/// Up to eight edges side by side.
struct Batch {
    from: [f32x8; 2],
    along: [f32x8; 2],
    inverse_length_squared: f32x8,
    first_end: i32x8,
    family: i32x8,
}

impl Batch {
    fn new(
        edges: impl Iterator<Item = [u32; 2]>,
        positions: &[Point],
        family: &[u32],
        origin: Point,
    ) -> Self {
        let (mut coordinates, mut first_ends, mut families) = ([[[0.0; 8]; 2]; 2], [0; 8], [0; 8]);
        for (lane, ends) in edges.enumerate() {
            for ([x, y], end) in coordinates.iter_mut().zip(ends) {
                (x[lane], y[lane]) = (positions[end as usize] - origin).as_vec2().into();
            }
            (first_ends[lane], families[lane]) = (ends[0] as i32, family[ends[1] as usize] as i32);
        }
        let lanes = |[x, y]: [[f32; 8]; 2]| [f32x8::from(x), f32x8::from(y)];
        let (from, to) = (lanes(coordinates[0]), lanes(coordinates[1]));
        let along = [to[0] - from[0], to[1] - from[1]];
        Self {
            from,
            along,
            inverse_length_squared: 1.0 / (along[0] * along[0] + along[1] * along[1] + 1e-12),
            first_end: first_ends.into(),
            family: families.into(),
        }
    }

    /// A bit for each edge that is near the point.
    #[cfg(not(netatlas_scalar))]
    fn within(&self, point: Point, reach_squared: f32) -> u32 {
        let (x, y) = (point.x as f32 - self.from[0], point.y as f32 - self.from[1]);
        let share = (x * self.along[0] + y * self.along[1]) * self.inverse_length_squared;
        let share = share.fast_max(f32x8::ZERO).fast_min(f32x8::ONE);
        let (x, y) = (x - share * self.along[0], y - share * self.along[1]);
        (x * x + y * y).simd_lt(f32x8::splat(reach_squared)).to_bitmask()
    }

    /// The same without SIMD, for the benchmark of what that gains.
    #[cfg(netatlas_scalar)]
    fn within(&self, point: Point, reach_squared: f32) -> u32 {
        let is_near = |lane: usize| {
            let pick = |[x, y]: &[f32x8; 2]| glam::vec2(x.as_array()[lane], y.as_array()[lane]);
            let (offset, along) = (point.as_vec2() - pick(&self.from), pick(&self.along));
            let share = offset.dot(along) * self.inverse_length_squared.as_array()[lane];
            (offset - along * share.clamp(0.0, 1.0)).length_squared() < reach_squared
        };
        (0..8).map(|lane| u32::from(is_near(lane)) << lane).sum()
    }

    fn related(&self, node: u32, family: u32) -> u32 {
        (self.first_end.simd_eq(i32x8::splat(node as i32)) | self.family.simd_eq(i32x8::splat(family as i32)))
            .to_bitmask()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_finds_what_trying_all_pairs_finds() {
        let mut rng = fastrand::Rng::with_seed(1);
        let positions: Vec<Point> = (0..400).map(|_| Point::new(rng.f64(), rng.f64()) * 200.0).collect();
        let edges: Vec<[u32; 2]> =
            (1..400).map(|node| [if node < 300 { rng.u32(..node) } else { 7 }, node]).collect();
        let mut nearby = NearbyEdges::new(Rect::around(positions.iter().copied()), 9.0, 400);
        let family = Vec::from_iter((0..400).map(|node| node.min(300)));
        nearby.find(&positions, &edges[..299], &[edges[299..].to_vec()], &family);

        let mut found: Vec<_> = nearby.walls().map(|wall| (wall.node, wall.ends[1])).collect();
        found.sort_unstable();
        let at = |node: u32| positions[node as usize];
        let pairs = (0..400).flat_map(|node| edges.iter().map(move |&ends| (node, ends)));
        let near = pairs.filter(|&(node, [a, b])| {
            node != a
                && family[node as usize] != family[b as usize]
                && Segment::new(at(a), at(b)).distance_squared(at(node)) < 81.0
        });
        assert_eq!(found, Vec::from_iter(near.map(|(node, ends)| (node, ends[1]))));
    }
}
