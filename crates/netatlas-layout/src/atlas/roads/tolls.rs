//! Makes a link dearer for each road that crosses it in the embedding. One of two roads that cross must give
//! way in the drawing, and take its branch away from where that belongs.

use netatlas_model::{
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    network::Canonical,
    parallel::prelude::*,
};

use super::{crossings::Crossing, steiner::Hierarchy};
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
    /// Keeps the tolls of these `links`. The components must lie side by side.
    pub fn new(
        canonical: &'a Canonical,
        spots: &'a [Point],
        wanted: &[u8],
        links: impl Iterator<Item = usize>,
    ) -> Self {
        let ends = &canonical.ends;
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
        for link in links {
            let segment = own.segment(link);
            let [a, b] = ends[link].map(|end| wanted[end as usize]);
            if segment.length() < longest[usize::from(a.max(b))] {
                own.watched.add_segment(link as u32, segment, 0.0);
            } else {
                own.tolls[link] = LONG_LINK_TOLL;
            }
        }
        own
    }

    /// Brings the tolls up to date with the roads that there are now.
    pub fn update(&mut self, tree: &Hierarchy, crossings: &[Crossing]) {
        // The roads of a crowd are too many to keep clear of.
        let is_calm =
            |&road: &usize| self.ends[road].iter().all(|&end| tree.roads[end as usize].len() <= CROWD);
        let inland =
            tree.links().into_iter().filter(is_calm).map(|road| (road, tree.level_of(self.ends[road])));
        let mut charges = vec![0.0; self.charges.len()];
        for (road, level) in inland.chain(crossings.iter().map(|crossing| (crossing.link, crossing.level))) {
            charges[road] = if level == 1 { HIGHWAY_TOLL } else { ROAD_TOLL };
        }
        let changed: Vec<usize> =
            (0..charges.len()).filter(|&road| charges[road] != self.charges[road]).collect();
        let crossed: Vec<_> =
            changed.par_iter().with_min_len(64).map(|&road| self.crossed_by(road)).collect();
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

    fn crossed_by(&self, road: usize) -> Vec<u32> {
        let (segment, [a, b], mut crossed) = (self.segment(road), self.ends[road], Vec::new());
        self.watched.near_segment(segment, 0.0, |link| {
            let ends = self.ends[link as usize];
            if segment.crossing(self.segment(link as usize)).is_some()
                && !ends.contains(&a)
                && !ends.contains(&b)
            {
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
