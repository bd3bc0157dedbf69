//! Gives each cell of a raster to the region of the nearest label or road, or to the sea.

use netatlas_model::{
    geometry::{Lattice, Noise, Point, Rect, Segment, ring_contains},
    parallel::prelude::*,
};

use super::{SEA, Terrain};

/// Enclosed water becomes land unless it covers a square of this many shores.
const LEAST_LAKE: f64 = 4.0;

/// Jittered points along both sides of every coast and border, each with its region.
pub fn samples(terrain: &Terrain) -> Vec<(Point, u32)> {
    let most_cells = (2 * terrain.places.len()).max(25_000);
    let step = Lattice::bounded(terrain.bounds(), terrain.shore / 3.0, most_cells).step;
    let lattice = Lattice::new(terrain.bounds().grown(3.0 * step), step);
    let region = Raster::new(terrain, lattice).regions();

    let on_border = |cell: usize| lattice.beside(cell).any(|other| region[other] != region[cell]);
    let on_border: Vec<bool> = (0..lattice.len()).into_par_iter().map(on_border).collect();
    let mut rng = fastrand::Rng::with_seed(terrain.seed);
    (0..lattice.len())
        .filter(|&cell| on_border[cell] || lattice.beside(cell).any(|other| on_border[other]))
        .map(|cell| {
            (lattice.centre(cell) + (Point::new(rng.f64(), rng.f64()) - 0.5) * (0.4 * step), region[cell])
        })
        .collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Landmark {
    Label(u32),
    Road([u32; 2]),
}

struct Raster<'a> {
    terrain: &'a Terrain<'a>,
    lattice: Lattice,
    /// For each cell, the nearest landmark and its distance.
    nearest: Vec<(Landmark, f32)>,
}

impl<'a> Raster<'a> {
    /// A vector distance transform: cells learn of landmarks from their neighbours, in two sweeps.
    fn new(terrain: &'a Terrain, lattice: Lattice) -> Self {
        let mut raster = Self {
            terrain,
            lattice,
            nearest: vec![(Landmark::Label(u32::MAX), f32::INFINITY); lattice.len()],
        };
        for (place, index) in terrain.places.iter().zip(0..) {
            lattice.cover_rect(place.label_box(), |cell| raster.offer(cell, Landmark::Label(index)));
        }
        for road in terrain.inland_roads() {
            lattice.cover_segment(raster.road(road), 0.0, |cell| raster.offer(cell, Landmark::Road(road)));
        }
        // The rim of the raster is open sea, so it does not matter that rows wrap round.
        let behind = [1, lattice.columns - 1, lattice.columns, lattice.columns + 1];
        for cell in lattice.columns + 1..lattice.len() {
            behind.iter().for_each(|step| raster.learn(cell, cell - step));
        }
        for cell in (0..lattice.len() - lattice.columns - 1).rev() {
            behind.iter().for_each(|step| raster.learn(cell, cell + step));
        }
        raster
    }

    fn learn(&mut self, cell: usize, from: usize) {
        let (landmark, distance) = self.nearest[from];
        if distance.is_finite() && landmark != self.nearest[cell].0 {
            self.offer(cell, landmark);
        }
    }

    fn offer(&mut self, cell: usize, landmark: Landmark) {
        let centre = self.lattice.centre(cell);
        let distance = match landmark {
            Landmark::Label(place) => self.terrain.places[place as usize].label_box().distance(centre),
            // A road yields to a label beside it.
            Landmark::Road(road) => self.road(road).distance_squared(centre).sqrt() + 8.0,
        } as f32;
        if distance < self.nearest[cell].1 {
            self.nearest[cell] = (landmark, distance);
        }
    }

    fn road(&self, ends: [u32; 2]) -> Segment {
        let [from, to] = ends.map(|end| self.terrain.places[end as usize].position());
        Segment::new(from, to)
    }

    fn regions(&self) -> Vec<u32> {
        let Terrain { shore, seed, waters, .. } = *self.terrain;
        let noise = Noise { seed, wavelength: 6.0 * shore, octaves: 4 };
        let near_land = |cell: usize| {
            let shores = f64::from(self.nearest[cell].1) / shore;
            let coast = || (1.1 + 1.5 * noise.at(self.lattice.centre(cell))).min(super::WIDEST_SHORE - 0.2);
            shores < 0.5 || (shores < super::WIDEST_SHORE && shores < coast())
        };
        let mut is_land: Vec<bool> = (0..self.lattice.len()).into_par_iter().map(near_land).collect();
        self.drain_ponds(&mut is_land);
        let mut regions: Vec<u32> = is_land
            .iter()
            .enumerate()
            .map(|(cell, &is_land)| if is_land { self.owner(cell) } else { SEA })
            .collect();
        if let Some((region, outline)) = waters {
            self.lattice.cover_rect(Rect::around(outline.iter().copied()), |cell| {
                if regions[cell] != region && ring_contains(outline, self.lattice.centre(cell)) {
                    regions[cell] = region;
                }
            });
        }
        regions
    }

    fn owner(&self, cell: usize) -> u32 {
        let (Landmark::Label(place) | Landmark::Road([place, _])) = self.nearest[cell].0;
        self.terrain.places[place as usize].region
    }

    fn drain_ponds(&self, is_land: &mut [bool]) {
        let side = LEAST_LAKE * self.terrain.shore / self.lattice.step;
        let mut seen = is_land.to_vec();
        let mut water = Vec::new();
        for start in 0..is_land.len() {
            if std::mem::replace(&mut seen[start], true) {
                continue;
            }
            water.clear();
            water.push(start);
            let mut next = 0;
            while let Some(&cell) = water.get(next) {
                water.extend(
                    self.lattice.beside(cell).filter(|&other| !std::mem::replace(&mut seen[other], true)),
                );
                next += 1;
            }
            // The first cell is in the open sea.
            if start > 0 && (water.len() as f64) < side * side {
                water.iter().for_each(|&cell| is_land[cell] = true);
            }
        }
    }
}
