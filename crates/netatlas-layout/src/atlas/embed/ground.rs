use netatlas_model::{
    geometry::{GOLDEN_ANGLE, Noise, Point, Rect, heading},
    random,
};

/// Wide like a screen.
pub const ASPECT: f64 = 1.5;

/// How far capes and bays reach, as a share of the radius.
const ROUGHNESS: f64 = 0.35;

/// The outline that a component spreads into: between an ellipse and a rectangle, with capes and bays.
pub struct Ground {
    pub area: f64,
    half: Point,
    noise: Noise,
    /// Makes up for noise that happens to lean outwards or inwards.
    correction: f64,
}

impl Ground {
    /// The outline follows the `seed` and the number of nodes, so that it is the same at any `area`.
    pub fn of_component(area: f64, node_count: usize, seed: u32) -> Self {
        let seed = random::for_job(seed, node_count).u64(..);
        // |x|³ + |y|³ ≤ 1 has this area.
        const UNIT_AREA: f64 = 3.533;
        let half = Point::new(ASPECT, 1.0) * (area / (UNIT_AREA * ASPECT)).sqrt();
        let rough = Self { area, half, noise: Noise { seed, wavelength: 0.5, octaves: 3 }, correction: 1.0 };
        let radii = (0..55).map(|step| rough.coast(heading(f64::from(step) * GOLDEN_ANGLE)));
        Self { correction: (55.0 / radii.map(|radius| radius * radius).sum::<f64>()).sqrt(), ..rough }
    }

    /// Half its width and height, without the capes.
    pub fn half(&self) -> Point {
        self.half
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
        cubed < 0.25 || libm::cbrt(cubed) < self.coast(unit.normalize())
    }

    /// The coast moves along rays from the middle, so the ground stays one piece.
    fn coast(&self, direction: Point) -> f64 {
        (1.0 + ROUGHNESS * self.noise.at(direction)) * self.correction
    }
}
