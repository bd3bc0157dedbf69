//! Makes a link dearer for each road that crosses it in the embedding. One of two roads that cross must give
//! way in the drawing, and take its branch away from where that belongs.

use netatlas_model::{
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    parallel::prelude::*,
};

use super::steiner::Hierarchy;
use crate::atlas::draw::CROWD;

/// In spacings: the side of the index's cells, and the longest link in it.
const CELL: f64 = 2.0;
const LONGEST: f64 = 12.0;
/// Or else this many times the usual distance between the nodes of its level.
const LONGEST_IN_LEVEL: f64 = 6.0;
// Tolls are multiples of the link's cost.
const HIGHWAY_TOLL: f32 = 16.0;
const ROAD_TOLL: f32 = 4.0;
/// A link that is too long to be watched surely crosses something.
const LONG_LINK_TOLL: f32 = 10.0;

pub struct Tolls<'a> {
    ends: &'a [[u32; 2]],
    spots: &'a [Point],
    watched: Buckets,
    /// By link: what it pays for all roads across it, and what it charges those that it crosses.
    tolls: Vec<f32>,
    charges: Vec<f32>,
}

impl<'a> Tolls<'a> {
    /// For the links with these `ends`, beside some `foreign` roads with their levels. The components must lie side by side.
    pub fn new(ends: &'a [[u32; 2]], spots: &'a [Point], wanted: &[u8], foreign: &[(Segment, u8)]) -> Self {
        // The higher a level, the further apart are its nodes.
        let mut counts = [0.0; 256];
        wanted.iter().for_each(|&level| counts[usize::from(level)] += 1.0);
        (1..counts.len()).for_each(|level| counts[level] += counts[level - 1]);
        let longest =
            counts.map(|count: f64| LONGEST.max(LONGEST_IN_LEVEL * (wanted.len() as f64 / count).sqrt()));
        let watched =
            Buckets::new(Lattice::bounded(Rect::around(spots.iter().copied()), CELL, 2 * spots.len()));
        let mut own =
            Self { ends, spots, watched, tolls: vec![0.0; ends.len()], charges: vec![0.0; ends.len()] };
        for (link, pair) in ends.iter().enumerate() {
            let segment = own.segment(link);
            let [a, b] = pair.map(|end| wanted[end as usize]);
            if segment.length() < longest[usize::from(a.max(b))] {
                own.watched.add_segment(link as u32, segment, 0.0);
            } else {
                own.tolls[link] = LONG_LINK_TOLL;
            }
        }
        for &(road, level) in foreign {
            own.crossed_by(road).into_iter().for_each(|link| own.tolls[link as usize] += charge(level));
        }
        own
    }

    /// Brings the tolls up to date with the roads that there are now.
    pub fn update(&mut self, tree: &Hierarchy) {
        // The roads of a crowd are too many to keep clear of.
        let is_calm =
            |&road: &usize| self.ends[road].iter().all(|&end| tree.roads[end as usize].len() <= CROWD);
        let mut charges = vec![0.0; self.charges.len()];
        for road in tree.links().into_iter().filter(is_calm) {
            charges[road] = charge(tree.level_of(self.ends[road]));
        }
        let changed: Vec<usize> =
            (0..charges.len()).filter(|&road| charges[road] != self.charges[road]).collect();
        let crossed: Vec<_> =
            changed.par_iter().with_min_len(64).map(|&road| self.crossed_by(self.segment(road))).collect();
        for (road, links) in changed.into_iter().zip(crossed) {
            links
                .into_iter()
                .for_each(|link| self.tolls[link as usize] += charges[road] - self.charges[road]);
        }
        self.charges = charges;
    }

    /// The links' `costs` with their tolls.
    pub fn added_to(&self, costs: &[f64]) -> Vec<f64> {
        costs.iter().zip(&self.tolls).map(|(cost, &toll)| cost * (1.0 + f64::from(toll))).collect()
    }

    fn crossed_by(&self, road: Segment) -> Vec<u32> {
        let (mut crossed, is_end) = (Vec::new(), |point: Point| point == road.from || point == road.to);
        self.watched.near_segment(road, 0.0, |link| {
            let other = self.segment(link as usize);
            if road.crossing(other).is_some() && !is_end(other.from) && !is_end(other.to) {
                crossed.push(link);
            }
        });
        crossed.sort_unstable();
        crossed.dedup();
        crossed
    }

    fn segment(&self, link: usize) -> Segment {
        let [from, to] = self.ends[link].map(|end| self.spots[end as usize]);
        Segment::new(from, to)
    }
}

fn charge(level: u8) -> f32 {
    if level == 1 { HIGHWAY_TOLL } else { ROAD_TOLL }
}
