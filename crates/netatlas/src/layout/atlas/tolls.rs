//! Makes a link dearer for each road that crosses it in the embedding. One of two roads that cross must give
//! way in the drawing, and take its branch away from where that belongs.

use rayon::prelude::*;

use super::{crossings::Crossing, draw::CROWD, steiner::Hierarchy};
use crate::{
    geometry::{Buckets, Lattice, Point, Rect, Segment},
    network::{Canonical, Partition},
};

/// In spacings: the side of the index's cells, and the longest link in it.
const CELL: f64 = 2.0;
const LONGEST: f64 = 12.0;
// Tolls are multiples of the link's cost.
const HIGHWAY_TOLL: f32 = 16.0;
const ROAD_TOLL: f32 = 4.0;
/// A link that is too long to be watched surely crosses something.
const LONG_LINK_TOLL: f32 = 10.0;

pub struct Tolls<'a> {
    ends: &'a [[u32; 2]],
    spots: Vec<Point>,
    watched: Buckets,
    /// By link: what it pays for all roads across it, and what it charges those that it crosses.
    tolls: Vec<f32>,
    charges: Vec<f32>,
}

impl<'a> Tolls<'a> {
    /// Keeps the tolls of these `links`.
    pub fn new(canonical: &'a Canonical, spots: &[Point], links: impl Iterator<Item = usize>) -> Self {
        let ends = &canonical.ends;
        let spots = side_by_side(spots, &canonical.graph.parts(|_, _| true));
        let watched =
            Buckets::new(Lattice::bounded(Rect::around(spots.iter().copied()), CELL, 2 * spots.len()));
        let mut own =
            Self { ends, spots, watched, tolls: vec![0.0; ends.len()], charges: vec![0.0; ends.len()] };
        for link in links {
            let segment = own.segment(link);
            if segment.length() < LONGEST {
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

/// Each component is embedded around the origin. This moves them apart, into rows.
fn side_by_side(spots: &[Point], components: &Partition) -> Vec<Point> {
    let mut reaches = vec![1.0; components.count];
    for (spot, &component) in spots.iter().zip(&components.part) {
        reaches[component as usize] = spot.abs().max_element().max(reaches[component as usize]);
    }
    let width = 2.0 * reaches.iter().map(|reach| reach * reach).sum::<f64>().sqrt();
    let mut order: Vec<usize> = (0..components.count).collect();
    order.sort_by(|&a, &b| reaches[b].total_cmp(&reaches[a]));
    let (mut centres, mut corner, mut bottom) = (vec![Point::ZERO; components.count], Point::ZERO, 0.0_f64);
    for (component, reach) in order.into_iter().map(|component| (component, reaches[component])) {
        if corner.x > width {
            corner = Point::new(0.0, bottom);
        }
        centres[component] = corner + reach;
        (corner.x, bottom) = (corner.x + 2.0 * reach, bottom.max(corner.y + 2.0 * reach));
    }
    spots.iter().zip(&components.part).map(|(spot, &component)| spot + centres[component as usize]).collect()
}
