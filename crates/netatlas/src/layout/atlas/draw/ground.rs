use crate::geometry::{Noise, Point, Rect};

/// Wide like a screen.
pub const ASPECT: f64 = 1.5;

/// The outline that a tree spreads into: between an ellipse and a rectangle, with capes and bays.
pub struct Ground {
    pub area: f64,
    half: Point,
    noise: Noise,
}

impl Ground {
    pub fn new(area: f64, seed: u64) -> Self {
        // |x|³ + |y|³ ≤ 1 has this area.
        const UNIT_AREA: f64 = 3.533;
        let height = (area / (UNIT_AREA * ASPECT)).sqrt();
        Self {
            area,
            half: Point::new(ASPECT, 1.0) * height,
            noise: Noise { seed, wavelength: 0.5, octaves: 3 },
        }
    }

    /// With room to spare all round.
    pub fn bounds(&self) -> Rect {
        Rect::centred(Point::ZERO, self.half * 1.4)
    }

    /// From a point that strays far out, which would widen the whole map, back to the coast.
    pub fn way_back(&self, point: Point) -> Point {
        point.clamp(-1.15 * self.half, 1.15 * self.half) - point
    }

    pub fn holds(&self, point: Point) -> bool {
        let unit = point / self.half;
        let cubed = (unit * unit * unit).abs().element_sum();
        // The coast moves along rays from the middle, so the ground stays one piece.
        let coast = || 1.0 + 0.35 * self.noise.at(unit.normalize());
        cubed < 0.25 || cubed < libm::pow(coast(), 3.0)
    }
}
