use super::Point;

/// Fractal value noise, which makes coasts and borders wander.
#[derive(Clone, Copy)]
pub struct Noise {
    pub seed: u64,
    /// The size of the largest features.
    pub wavelength: f64,
    pub octaves: u32,
}

impl Noise {
    /// Between -1 and 1, and smooth.
    pub fn at(&self, point: Point) -> f64 {
        // Each octave is turned as well as halved, which hides the lattice.
        const NEXT_OCTAVE: Point = Point::new(1.6, 1.2);
        let (mut point, mut amplitude) = (point / self.wavelength, 1.0);
        let (mut sum, mut most) = (0.0, 0.0);
        for _ in 0..self.octaves {
            sum += amplitude * self.octave(point);
            most += amplitude;
            (point, amplitude) = (NEXT_OCTAVE.rotate(point) + 17.3, amplitude * 0.6);
        }
        sum / most
    }

    fn octave(&self, point: Point) -> f64 {
        let corner = point.floor();
        let within = point - corner;
        let blend = within * within * (3.0 - 2.0 * within);
        let (x, y) = (corner.x as i64, corner.y as i64);
        let row = |y| self.corner(x, y) * (1.0 - blend.x) + self.corner(x + 1, y) * blend.x;
        row(y) * (1.0 - blend.y) + row(y + 1) * blend.y
    }

    fn corner(&self, x: i64, y: i64) -> f64 {
        let key =
            (x as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ (y as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
        fastrand::Rng::with_seed(key ^ self.seed).f64() * 2.0 - 1.0
    }
}
