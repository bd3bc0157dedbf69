//! Carries a crossing-free drawing of a sketch over to the next finer one.

use super::{
    coarsen::{Fate, Sketch},
    ties,
    tree::CROWD,
};
use crate::geometry::{Buckets, GOLDEN_ANGLE, Lattice, Point, Rect, Segment, random_direction};

const DIRECTIONS_TRIED: usize = 8;
/// What a direction towards a tip's ties is worth, where a free way and full elbow room are worth 1.
const LURE: f64 = 0.2;

/// `spacing` is the usual distance between the finer sketch's nodes.
pub fn refine(sketch: &Sketch, coarse: &[Point], spacing: f64, rng: &mut fastrand::Rng) -> Vec<Point> {
    let positions = folded(sketch, coarse);
    let bounds = Rect::around(coarse.iter().copied()).grown(spacing * (sketch.len() as f64).sqrt() / 2.0);
    let mut edges = Buckets::new(Lattice::bounded(bounds, 1.5 * spacing, 2 * sketch.len()));
    let (mut tips, others): (Vec<usize>, Vec<usize>) =
        (1..sketch.len()).partition(|&node| sketch.fate[node] == Fate::Raked);
    for node in others {
        edges.add_segment(
            node as u32,
            Segment::new(positions[sketch.parent[node] as usize], positions[node]),
            0.0,
        );
    }

    // The longest go first, as they have the fewest directions to choose from.
    tips.sort_by(|&a, &b| {
        sketch.parent[a]
            .cmp(&sketch.parent[b])
            .then(sketch.path[b].squares.total_cmp(&sketch.path[a].squares))
    });
    let mut nursery =
        Nursery { sketch, pulls: ties::pulls(&sketch.ties, &positions), positions, edges, spacing };
    for siblings in tips.chunk_by(|&a, &b| sketch.parent[a] == sketch.parent[b]) {
        nursery.sprout(siblings, random_direction(rng));
    }
    nursery.positions
}

/// The positions of a sketch's nodes in a drawing of the next coarser one, with the tips still at their parents.
pub fn folded(sketch: &Sketch, coarse: &[Point]) -> Vec<Point> {
    let kept =
        |fate: &Fate| if let Fate::Kept { index } = *fate { coarse[index as usize] } else { Point::ZERO };
    let mut positions: Vec<Point> = sketch.fate.iter().map(kept).collect();
    for node in 1..sketch.len() {
        let parent = positions[sketch.parent[node] as usize];
        match sketch.fate[node] {
            Fate::Raked => positions[node] = parent,
            Fate::Compressed { child } => {
                let (above, below) = (sketch.path[node].length, sketch.path[child as usize].length);
                positions[node] = parent.lerp(positions[child as usize], above / (above + below));
            }
            Fate::Kept { .. } => {}
        }
    }
    positions
}

struct Nursery<'a> {
    sketch: &'a Sketch,
    positions: Vec<Point>,
    pulls: Vec<Point>,
    edges: Buckets,
    spacing: f64,
}

impl Nursery<'_> {
    fn sprout(&mut self, siblings: &[usize], mut direction: Point) {
        let turn = Point::from_angle(GOLDEN_ANGLE);
        // A crowd goes round in golden angles, blind to itself: looking would take quadratic time.
        let crowded = siblings.len() > CROWD;
        for &tip in siblings {
            let mut best = (f64::NEG_INFINITY, Point::ZERO);
            for _ in 0..DIRECTIONS_TRIED {
                direction = turn.rotate(direction);
                let (end, reached) = self.shoot(tip, direction);
                let score = reached
                    + if crowded {
                        0.0
                    } else {
                        self.elbow_room(end) + LURE * self.pulls[tip].dot(direction)
                    };
                if score > best.0 {
                    best = (score, end);
                }
                if crowded && reached == 1.0 {
                    break;
                }
            }
            self.positions[tip] = best.1;
            if !crowded {
                self.edges.add_segment(tip as u32, self.edge(tip), 0.0);
            }
        }
        if crowded {
            siblings.iter().rev().for_each(|&tip| self.edges.add_segment(tip as u32, self.edge(tip), 0.0));
        }
    }

    /// Where the tip ends if it stops well short of the first edge in its way, and what share of
    /// its length that is.
    fn shoot(&self, tip: usize, direction: Point) -> (Point, f64) {
        let parent = self.sketch.parent[tip];
        let from = self.positions[parent as usize];
        let length = self.sketch.path[tip].squares.sqrt().max(0.5 * self.spacing);
        let ray = Segment::new(from, from + direction * length * 1.25);
        let mut free = 1.0_f64;
        self.edges.near_segment(ray, 0.0, |edge| {
            if edge != parent && self.sketch.parent[edge as usize] != parent {
                free = free.min(ray.crossing(self.edge(edge as usize)).unwrap_or(1.0));
            }
        });
        (ray.at(0.8 * free), free)
    }

    /// The distance to the nearest edge, as a share of the spacing and at most 1.
    fn elbow_room(&self, point: Point) -> f64 {
        let mut nearest = self.spacing * self.spacing;
        self.edges.near_rect(Rect::centred(point, Point::splat(self.spacing * 0.75)), |edge| {
            nearest = nearest.min(self.edge(edge as usize).distance_squared(point));
        });
        nearest.sqrt() / self.spacing
    }

    fn edge(&self, node: usize) -> Segment {
        Segment::new(self.positions[self.sketch.parent[node] as usize], self.positions[node])
    }
}
