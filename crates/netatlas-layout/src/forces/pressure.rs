//! Spreads bodies evenly over a piece of ground, in linear time.
//!
//! Bodies are positive charges and the ground is a negative one of the same total, as in ePlace
//! (Lu et al., 2015). The field is the displacement that would even out the density.

use netatlas_model::{
    geometry::{Lattice, Point, Rect, sunflower},
    parallel::prelude::*,
};

use super::pyramid::Pyramid;

/// Ground takes at most this many times its area. The rest spills over its edge.
const MOST_DEPTH: f64 = 1.15;

pub struct Pressure {
    lattice: Lattice,
    ground: Vec<f32>,
    pyramid: Pyramid,
    samples: Vec<Sample>,
    /// Whether ground that has room draws nothing towards it.
    only_repels: bool,
}

/// A part of a body that is small enough to count as a point.
struct Sample {
    body: u32,
    /// In cells' areas.
    charge: f32,
    share: f32,
    offset: [f32; 2],
}

impl Pressure {
    /// Each body is a disc of its area. `is_ground` must hold for some of `bounds`.
    pub fn new(bounds: Rect, step: f64, areas: &[f64], is_ground: impl Fn(Point) -> bool + Sync) -> Self {
        let lattice = Lattice::new(bounds.grown(2.0 * step), step);
        let mut ground: Vec<f32> = (0..lattice.len())
            .into_par_iter()
            .with_min_len(1024)
            .map(|cell| f32::from(u8::from(is_ground(lattice.centre(cell)))))
            .collect();
        let cells = ground.iter().filter(|&&charge| charge > 0.0).count().max(1);
        let depth = (areas.iter().sum::<f64>() / (step * step * cells as f64)).min(MOST_DEPTH) as f32;
        ground.iter_mut().for_each(|charge| *charge *= -depth);

        let mut samples = Vec::with_capacity(areas.len());
        for (body, area) in areas.iter().enumerate() {
            let cells = area / (step * step);
            let count = if cells < 3.0 { 1 } else { cells as usize };
            let radius = if count == 1 { 0.0 } else { (area / std::f64::consts::PI).sqrt() };
            samples.extend((0..count).map(|index| Sample {
                body: body as u32,
                charge: (cells / count as f64) as f32,
                share: 1.0 / count as f32,
                offset: if count == 1 {
                    [0.0; 2]
                } else {
                    (sunflower(index, count) * radius).as_vec2().into()
                },
            }));
        }
        Self {
            lattice,
            ground,
            pyramid: Pyramid::new(lattice.columns, lattice.rows),
            samples,
            only_repels: false,
        }
    }

    /// Spreads bodies of area 1 only where they have too little room.
    pub fn of_crowding(bounds: Rect, step: f64, count: usize) -> Self {
        let mut pressure = Self::new(bounds, step, &vec![1.0; count], |_| true);
        pressure.ground.fill(-MOST_DEPTH as f32);
        Self { only_repels: true, ..pressure }
    }

    /// Writes each body's displacement into `drift`.
    pub fn drift(&mut self, positions: &[Point], drift: &mut [Point]) {
        let width = self.lattice.columns;
        let charges = &mut self.pyramid.base_mut().pixels;
        charges.copy_from_slice(&self.ground);
        for sample in &self.samples {
            let (cell, weights) = sample.locate(&self.lattice, positions);
            for (corner, weight) in [cell, cell + 1, cell + width, cell + width + 1].into_iter().zip(weights)
            {
                charges[corner] += sample.charge * weight;
            }
        }
        if self.only_repels {
            charges.iter_mut().for_each(|charge| *charge = charge.max(0.0));
        }
        self.pyramid.solve();

        let potential = &self.pyramid.base().pixels;
        drift.fill(Point::ZERO);
        for sample in &self.samples {
            let (cell, weights) = sample.locate(&self.lattice, positions);
            let around = |cell: usize| {
                let corners =
                    [cell, cell + 1, cell + width, cell + width + 1].map(|corner| potential[corner]);
                (wide::f32x4::from(corners) * wide::f32x4::from(weights)).to_array()
            };
            let fall = |step: usize| {
                let (before, after) = (around(cell - step), around(cell + step));
                f64::from((0..4).map(|k| before[k] - after[k]).sum::<f32>() * sample.share)
            };
            drift[sample.body as usize] += Point::new(fall(1), fall(width)) * (self.lattice.step / 2.0);
        }
    }
}

impl Sample {
    /// The top left of the four cells that share the sample, and their shares. It stays a cell away
    /// from the edge, so that differences can be taken.
    fn locate(&self, lattice: &Lattice, positions: &[Point]) -> (usize, [f32; 4]) {
        let point = positions[self.body as usize] + Point::from(self.offset.map(f64::from));
        let last = Point::new(lattice.columns as f64, lattice.rows as f64) - 2.001;
        let within = ((point - lattice.origin) / lattice.step - 0.5).clamp(Point::ONE, last);
        let (column, row) = (within.x as u32, within.y as u32);
        let (x, y) = ((within.x - f64::from(column)) as f32, (within.y - f64::from(row)) as f32);
        let cell = row as usize * lattice.columns + column as usize;
        (cell, [(1.0 - x) * (1.0 - y), x * (1.0 - y), (1.0 - x) * y, x * y])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_in_one_corner_spreads_over_the_whole_ground() {
        let ground = Rect::centred(Point::ZERO, Point::splat(100.0));
        let mut positions: Vec<Point> = (0..400).map(|i| sunflower(i, 400) * 30.0 + 60.0).collect();
        let mut pressure =
            Pressure::new(ground.grown(40.0), 8.0, &[100.0; 400], |p| ground.distance(p) == 0.0);
        let mut drift = vec![Point::ZERO; 400];
        for _ in 0..200 {
            pressure.drift(&positions, &mut drift);
            positions.iter_mut().zip(&drift).for_each(|(p, d)| *p += (*d / 2.0).clamp_length_max(4.0));
        }
        for quadrant in [(true, true), (true, false), (false, true), (false, false)] {
            let count = positions.iter().filter(|p| (p.x > 0.0, p.y > 0.0) == quadrant).count();
            assert!((85..=115).contains(&count), "{count} in {quadrant:?}");
        }
    }
}
