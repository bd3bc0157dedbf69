//! The districts' borders, as one planar subdivision of the frame.
//!
//! If every ring is simple and keeps its orientation, the rings tile the frame. So any change to the
//! borders need only be checked ring by ring.

use netatlas_model::{
    geometry::{Cell, Point, Rect, clearance, crosses_itself, cut_corners, signed_area},
    network::Partition,
    sort::Sort,
};
use petgraph::unionfind::UnionFind;

/// In pixels: corners that are closer are one.
const SAME_CORNER: f64 = 0.5;
/// No change brings a corner closer than this to another side of its ring.
const LEAST_CLEARANCE: f64 = 5.0;
const CHAIKIN_ROUNDS: usize = 3;

pub struct Borders {
    pub frame: Rect,
    pub corners: Vec<Point>,
    /// For each district, indexes into `corners`.
    pub rings: Vec<Vec<u32>>,
}

impl Borders {
    pub fn new(frame: Rect, cells: &[Cell]) -> Self {
        let all: Vec<Point> = cells.iter().flat_map(|cell| cell.corners.iter().copied()).collect();
        let mut by_x: Vec<usize> = (0..all.len()).collect();
        by_x.stable_sort_by(|&a, &b| all[a].x.total_cmp(&all[b].x));
        let mut same = UnionFind::<u32>::new(all.len());
        for (rank, &corner) in by_x.iter().enumerate() {
            let near =
                by_x[rank + 1..].iter().take_while(|&&other| all[other].x - all[corner].x < SAME_CORNER);
            for &other in near.filter(|&&other| all[other].distance(all[corner]) < SAME_CORNER) {
                same.union(corner as u32, other as u32);
            }
        }
        let merged = Partition::new(same.into_labeling());
        let onto_frame = |point: Point| {
            let snapped = |side: Point, point: Point| {
                Point::select((point - side).abs().cmplt(Point::splat(SAME_CORNER)), side, point)
            };
            snapped(frame.max, snapped(frame.min, point))
        };
        let mut numbers = merged.part.iter().copied();
        let ring = |cell: &Cell| {
            let mut ring: Vec<u32> = numbers.by_ref().take(cell.corners.len()).collect();
            ring.dedup();
            ring.truncate(ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()));
            ring
        };
        let rings = cells.iter().map(ring).collect();
        Self {
            frame,
            corners: merged.members().iter().map(|same| onto_frame(all[same[0] as usize])).collect(),
            rings,
        }
    }

    pub fn outline(&self, district: usize) -> Vec<Point> {
        self.rings[district].iter().map(|&corner| self.corners[corner as usize]).collect()
    }

    /// Up to the least clearance that matters, and negative if the ring is twisted.
    pub fn soundness(&self, district: usize) -> f64 {
        let outline = self.outline(district);
        if signed_area(&outline) <= 0.0 || crosses_itself(&outline) {
            return -1.0;
        }
        (0..outline.len()).map(|corner| clearance(&outline, corner)).fold(LEAST_CLEARANCE, f64::min)
    }

    pub fn scale(&mut self, factor: f64) {
        self.frame.max *= factor;
        self.corners.iter_mut().for_each(|corner| *corner *= factor);
    }

    /// The outlines with their corners cut by Chaikin's method (1974), up to `radius` from each.
    pub fn rounded(&self, radius: f64) -> Vec<Vec<Point>> {
        let outlines: Vec<_> = (0..self.rings.len()).map(|district| self.outline(district)).collect();
        let arms = |outline: &[Point], at: usize| {
            [at + outline.len() - 1, at + 1].map(|next| outline[next % outline.len()] - outline[at])
        };
        // Both sides of a border must agree on each radius, and no two roundings may meet.
        let (mut radii, mut uses) = (vec![radius; self.corners.len()], vec![0; self.corners.len()]);
        for (ring, outline) in self.rings.iter().zip(&outlines) {
            for (at, &corner) in ring.iter().enumerate() {
                radii[corner as usize] = radii[corner as usize].min(0.45 * clearance(outline, at));
                uses[corner as usize] += 1;
            }
        }
        let round = |(ring, outline): (&Vec<u32>, &Vec<Point>)| {
            let curve = |(at, &corner): (usize, &u32)| {
                let [back, on] = arms(outline, at).map(Point::normalize);
                let (radius, turn) = (radii[corner as usize], on.perp_dot(back));
                // Rounding an inward corner takes land, which only a sole neighbour gives up to match.
                if turn.abs() < 0.1 || radius < 2.0 || (turn < 0.0 && uses[corner as usize] > 2) {
                    return vec![outline[at]];
                }
                let wedge = vec![outline[at] + back * radius, outline[at], outline[at] + on * radius];
                // The last two points of each round are on the side that would close the wedge.
                (0..CHAIKIN_ROUNDS).fold(wedge, |line, _| cut_corners(&line)[..2 * line.len() - 2].to_vec())
            };
            ring.iter().enumerate().flat_map(curve).collect()
        };
        self.rings.iter().zip(&outlines).map(round).collect()
    }
}
