//! Carries a crossing-free drawing of a sketch over to the next finer one.

use rayon::prelude::*;

use super::{
    coarsen::{Fate, Sketch},
    ties,
    tree::CROWD,
};
use crate::geometry::{Buckets, GOLDEN_ANGLE, Lattice, Point, Rect, Segment, heading, random_direction};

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
    let families: Vec<_> = tips
        .chunk_by(|&a, &b| sketch.parent[a] == sketch.parent[b])
        .map(|siblings| (siblings, random_direction(rng)))
        .collect();
    // Families choose their directions side by side, blind to each other, and then sprout in turn.
    let choose = |&(siblings, first): &(&[usize], Point)| {
        (siblings.len() <= CROWD).then(|| nursery.directions(siblings, first))
    };
    let choices: Vec<_> = families.par_iter().with_min_len(32).map(choose).collect();
    for ((siblings, first), choice) in families.into_iter().zip(choices) {
        match choice {
            Some(directions) => nursery.sprout(siblings, &directions),
            None => nursery.sprout_crowd(siblings, first),
        }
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

fn golden_turns(first: Point) -> impl Iterator<Item = Point> {
    let turn = heading(GOLDEN_ANGLE);
    std::iter::successors(Some(first), move |&direction| Some(turn.rotate(direction)))
}

struct Nursery<'a> {
    sketch: &'a Sketch,
    positions: Vec<Point>,
    pulls: Vec<Point>,
    edges: Buckets,
    spacing: f64,
}

impl Nursery<'_> {
    /// The best of some directions for each tip.
    fn directions(&self, siblings: &[usize], first: Point) -> Vec<Point> {
        let from = self.positions[self.sketch.parent[siblings[0]] as usize];
        let mut tries = golden_turns(first);
        let mut grown = Vec::new();
        let choose = |&tip: &usize| {
            let rate = |direction: Point| {
                let (end, reached) = self.shoot(tip, direction);
                (
                    reached + self.elbow_room(end, &grown) + LURE * self.pulls[tip].dot(direction),
                    direction,
                    end,
                )
            };
            let best = tries.by_ref().take(DIRECTIONS_TRIED).map(rate).max_by(|a, b| a.0.total_cmp(&b.0));
            let (_, direction, end) = best.unwrap_or_default();
            grown.push(Segment::new(from, end));
            direction
        };
        siblings.iter().map(choose).collect()
    }

    fn sprout(&mut self, siblings: &[usize], directions: &[Point]) {
        for (&tip, &direction) in siblings.iter().zip(directions) {
            // Another family may have grown into its way.
            self.positions[tip] = self.freest_end(tip, &mut golden_turns(direction), 0.5);
            self.edges.add_segment(tip as u32, self.edge(tip), 0.0);
        }
    }

    /// A crowd goes round in golden angles, blind to itself: looking would take quadratic time.
    fn sprout_crowd(&mut self, siblings: &[usize], first: Point) {
        let mut tries = golden_turns(first);
        siblings.iter().for_each(|&tip| self.positions[tip] = self.freest_end(tip, &mut tries, 1.0));
        siblings.iter().rev().for_each(|&tip| self.edges.add_segment(tip as u32, self.edge(tip), 0.0));
    }

    /// In the first direction that is free for `enough` of the tip's length, or else in the freest.
    fn freest_end(&self, tip: usize, tries: &mut impl Iterator<Item = Point>, enough: f64) -> Point {
        let mut best = (Point::ZERO, f64::NEG_INFINITY);
        for shot in tries.take(DIRECTIONS_TRIED).map(|direction| self.shoot(tip, direction)) {
            best = if shot.1 > best.1 { shot } else { best };
            if best.1 >= enough {
                break;
            }
        }
        best.0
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
    fn elbow_room(&self, point: Point, siblings: &[Segment]) -> f64 {
        let to_siblings = siblings.iter().map(|sibling| sibling.distance_squared(point));
        let mut nearest = to_siblings.fold(self.spacing * self.spacing, f64::min);
        self.edges.near_rect(Rect::centred(point, Point::splat(self.spacing * 0.75)), |edge| {
            nearest = nearest.min(self.edge(edge as usize).distance_squared(point));
        });
        nearest.sqrt() / self.spacing
    }

    fn edge(&self, node: usize) -> Segment {
        Segment::new(self.positions[self.sketch.parent[node] as usize], self.positions[node])
    }
}
