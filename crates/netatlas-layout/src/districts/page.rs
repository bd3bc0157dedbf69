//! Takes all districts through the levels, side by side. Between levels each learns where the others'
//! places have got to.

use fastrand::Rng;
use netatlas_model::{
    Corners, Options, Place,
    geometry::{Point, Rect, inner_point, signed_area, snap},
    parallel::prelude::*,
    random,
};

use super::{
    borders::Borders,
    category,
    district::{District, affinities},
    levels::{Block, Interior},
    swaps,
};
use crate::{figure::polish::Polish, labels::placement::Placement};

/// In pixels: the least room between labels, and between a label and a border.
const CLEARANCES: [f64; 2] = [7.0, 8.0];
/// In spacings.
const CORNER_RADIUS: f64 = 0.9;
/// If some label finds no room, the page grows by this factor.
const GROWTH: f64 = 1.1;
const POLISH_SWEEPS: usize = 120;
const POLISH_WORK_FOR_EACH: usize = 30_000;

pub struct Page<'a> {
    districts: &'a [District],
    options: &'a Options,
    pub borders: Borders,
    /// For each district: its members, and last its name.
    pub points: Vec<Vec<Point>>,
    /// The usual distance between places.
    spacing: f64,
    /// Counts the passes over the districts, so that each draws other random numbers.
    passes: usize,
}

impl<'a> Page<'a> {
    /// The category level, on a page as large as the labels need.
    pub fn divide(districts: &'a [District], places: &[Place], aspect: f64, options: &'a Options) -> Self {
        let areas: Vec<f64> = districts.iter().map(District::area).collect();
        let area: f64 = areas.iter().sum();
        let height = (area / aspect).sqrt().ceil();
        let frame = Rect { min: Point::ZERO, max: snap(Point::new(height * aspect, height)) };
        let spacing = (area / (places.len() + districts.len()) as f64).sqrt();
        let borders = category::divide(frame, &areas, &affinities(districts, places), spacing, options.seed);
        let middle = |(index, district): (usize, &District)| {
            vec![inner_point(&borders.outline(index)); district.rooms.len()]
        };
        let points = districts.iter().enumerate().map(middle).collect();
        Self { districts, options, borders, points, spacing, passes: 0 }
    }

    /// The component, topology and detail levels.
    pub fn fill(&mut self, progress: &mut dyn FnMut(f64)) {
        // First towards the districts that share their nodes, then towards the components there.
        self.place_blocks();
        let blocks = self.place_blocks();
        progress(0.15);
        self.points = self.pass(|index, interior, _, rng| interior.fill(&blocks[index], rng));
        progress(0.8);
        self.points = self.pass(|_, Interior { district, outline, positions }, points, rng| {
            let mut points = points.to_vec();
            swaps::anneal(district, &mut points, positions, district.spacing(signed_area(outline)), rng);
            points
        });
    }

    /// Frees labels of each other and of the borders, whose final outlines it returns.
    pub fn clear_labels(&mut self) -> Vec<Vec<Point>> {
        loop {
            let mut outlines = match self.options.corners {
                Corners::Round => self.borders.rounded(CORNER_RADIUS * self.spacing),
                Corners::Sharp => {
                    (0..self.districts.len()).map(|index| self.borders.outline(index)).collect()
                }
            };
            outlines.iter_mut().flatten().for_each(|corner| *corner = snap(*corner));
            let placement = |index: usize| {
                Placement::empty(
                    &outlines[index],
                    &self.districts[index].half,
                    &self.points[index],
                    CLEARANCES,
                )
                .filled(&[])
            };
            if let Some(plots) =
                (0..outlines.len()).into_par_iter().map(placement).collect::<Option<Vec<_>>>()
            {
                self.points = plots
                    .into_par_iter()
                    .enumerate()
                    .map(|(index, placement)| self.polished(index, placement))
                    .collect();
                return outlines;
            }
            self.borders.scale(GROWTH);
            self.points.iter_mut().flatten().for_each(|point| *point *= GROWTH);
        }
    }

    fn place_blocks(&mut self) -> Vec<Vec<Block>> {
        let blocks = self.pass(|_, interior, _, rng| interior.blocks(rng));
        for (points, blocks) in self.points.iter_mut().zip(&blocks) {
            blocks
                .iter()
                .flat_map(Block::positions)
                .for_each(|(member, point)| points[member as usize] = point);
        }
        blocks
    }

    fn polished(&self, index: usize, mut placement: Placement) -> Vec<Point> {
        let District { members, graph, edges, sides, .. } = &self.districts[index];
        let polish = Polish {
            sides,
            spacing: self.districts[index].spacing(signed_area(&self.borders.outline(index))),
            leeway: 0.25,
            swaps: true,
            // An edge behind a label seems to end there, which is worse than a crossing.
            strike: 1.5,
            sweeps: POLISH_SWEEPS,
            most_work: POLISH_WORK_FOR_EACH * members.len(),
        };
        polish.run(&mut placement, graph, edges, &mut random::for_job(self.options.seed, index));
        placement.points
    }

    fn pass<T: Send>(&mut self, job: impl Fn(usize, Interior, &[Point], &mut Rng) -> T + Sync) -> Vec<T> {
        self.passes += 1;
        let mut positions =
            vec![Point::ZERO; self.districts.iter().map(|district| district.members.len()).sum()];
        for (district, points) in self.districts.iter().zip(&self.points) {
            district
                .members
                .iter()
                .zip(points)
                .for_each(|(&place, &point)| positions[place as usize] = point);
        }
        let run = |(index, district): (usize, &District)| {
            let interior =
                Interior { district, outline: &self.borders.outline(index), positions: &positions };
            let rng = &mut random::for_job(self.options.seed, self.passes * self.districts.len() + index);
            job(index, interior, &self.points[index], rng)
        };
        self.districts.par_iter().with_max_len(1).enumerate().map(run).collect()
    }
}
