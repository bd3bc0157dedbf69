use crate::geometry::{Noise, Point, Rect};

/// Wide like a screen.
pub const ASPECT: f64 = 1.5;

/// The outline that a tree spreads into: between an ellipse and a rectangle, with capes and bays.
pub struct Ground {
    half: Point,
    noise: Noise,
}

impl Ground {
    pub fn new(area: f64, seed: u64) -> Self {
        // |x|³ + |y|³ ≤ 1 has this area.
        const UNIT_AREA: f64 = 3.533;
        let height = (area / (UNIT_AREA * ASPECT)).sqrt();
        Self { half: Point::new(ASPECT, 1.0) * height, noise: Noise { seed, wavelength: 0.6, octaves: 2 } }
    }

    /// With room to spare all round.
    pub fn bounds(&self) -> Rect {
        Rect::centred(Point::ZERO, self.half * 1.3)
    }

    pub fn holds(&self, point: Point) -> bool {
        let unit = point / self.half;
        let norm = (unit * unit * unit).abs().element_sum();
        let roughness = crate::tune("ROUGH", 0.6);
        norm < 1.0 - roughness || (norm < 1.0 + roughness && norm < 1.0 + roughness * self.noise.at(unit))
    }
}
