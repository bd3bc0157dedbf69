//! Counts the edges between a fixed eye and any point, by sorting them into sectors around the eye.

use netatlas_model::geometry::{Point, Segment};

const SECTORS: usize = 256;

pub struct Sight {
    eye: Point,
    /// The walls in each, with their ends as seen from the eye and turning from the first to the second.
    sectors: Vec<Vec<[Point; 2]>>,
}

impl Sight {
    pub fn new(eye: Point, walls: impl Iterator<Item = Segment>) -> Self {
        let mut sectors = vec![Vec::new(); SECTORS];
        for wall in walls {
            let mut ends = [wall.from - eye, wall.to - eye];
            if ends[0].perp_dot(ends[1]) < 0.0 {
                ends.reverse();
            }
            let first = sector(ends[0]);
            let span = (sector(ends[1]) + SECTORS - first) % SECTORS;
            (first..=first + span).for_each(|sector| sectors[sector % SECTORS].push(ends));
        }
        Self { eye, sectors }
    }

    /// Not exact where the line of sight only touches a wall.
    pub fn walls_before(&self, point: Point) -> usize {
        let ray = point - self.eye;
        let blocks = |&&[a, b]: &&[Point; 2]| {
            (a.perp_dot(ray) >= 0.0) & (ray.perp_dot(b) >= 0.0) & ((b - a).perp_dot(ray - a) <= 0.0)
        };
        self.sectors[sector(ray)].iter().filter(blocks).count()
    }
}

/// By a measure that rises with the angle and needs no trigonometry.
fn sector(ray: Point) -> usize {
    let share = ray.x / ray.abs().element_sum().max(f64::MIN_POSITIVE);
    let quarters = if ray.y >= 0.0 { 1.0 - share } else { 3.0 + share };
    (quarters * (SECTORS / 4) as f64) as usize % SECTORS
}
