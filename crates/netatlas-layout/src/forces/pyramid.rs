//! An approximate Poisson solver in one pass down and up an image pyramid: the additive multilevel
//! preconditioner of Bramble, Pasciak and Xu (1990). It is off by a small factor, which changes how
//! fast a density evens out but not where it comes to rest.

use wide::f32x8;

/// With this weight on each level, their sum has the gain of the inverse Laplacian.
const LEVEL_GAIN: f32 = 0.35;

/// A charge is felt some 30 pixels away. In one run no body gets further than that, and a void beyond would
/// only press it against whatever is in its way.
const MOST_LEVELS: usize = 5;

pub struct Image {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<f32>,
}

impl Image {
    fn new(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![0.0; width * height] }
    }

    /// Rows beyond the edge repeat the edge.
    fn row(&self, row: isize) -> &[f32] {
        &self.pixels[row.clamp(0, self.height as isize - 1) as usize * self.width..][..self.width]
    }
}

pub struct Pyramid {
    levels: Vec<Image>,
    /// One row, with a repeated pixel before it and two after.
    line: Vec<f32>,
}

impl Pyramid {
    pub fn new(width: usize, height: usize) -> Self {
        let halve = |image: &Image| {
            (image.width.max(image.height) > 2)
                .then(|| Image::new(image.width.div_ceil(2), image.height.div_ceil(2)))
        };
        let levels =
            std::iter::successors(Some(Image::new(width, height)), halve).take(MOST_LEVELS).collect();
        Self { levels, line: vec![0.0; width + 3] }
    }

    pub fn base(&self) -> &Image {
        &self.levels[0]
    }

    pub fn base_mut(&mut self) -> &mut Image {
        &mut self.levels[0]
    }

    /// Replaces the charges in the base by their potential, in units of pixels.
    pub fn solve(&mut self) {
        for level in 1..self.levels.len() {
            let (finer, coarser) = self.levels.split_at_mut(level);
            gather(&finer[level - 1], &mut coarser[0], &mut self.line);
        }
        if let Some(top) = self.levels.last_mut() {
            top.pixels.iter_mut().for_each(|charge| *charge *= LEVEL_GAIN);
        }
        for level in (1..self.levels.len()).rev() {
            let (finer, coarser) = self.levels.split_at_mut(level);
            spread(&coarser[0], &mut finer[level - 1], &mut self.line);
        }
    }
}

/// Sums charges into the coarser image, with the weights 1, 3, 3, 1 along each axis.
fn gather(fine: &Image, coarse: &mut Image, line: &mut [f32]) {
    for (y, target) in coarse.pixels.chunks_mut(coarse.width).enumerate() {
        let rows = [-1, 0, 1, 2].map(|step| fine.row(2 * y as isize + step));
        mix(rows, [0.25, 0.75, 0.75, 0.25], line);
        for (charge, taps) in target.iter_mut().zip(line.windows(4).step_by(2)) {
            *charge = 0.25 * (taps[0] + taps[3]) + 0.75 * (taps[1] + taps[2]);
        }
    }
}

/// Turns the finer image's charges into their own potential plus the coarser one, interpolated.
fn spread(coarse: &Image, fine: &mut Image, line: &mut [f32]) {
    for (y, target) in fine.pixels.chunks_mut(fine.width).enumerate() {
        let (near, side) = (y as isize / 2, if y % 2 == 0 { -1 } else { 1 });
        mix([coarse.row(near), coarse.row(near + side)], [0.75, 0.25], line);
        for (pair, taps) in target.chunks_mut(2).zip(line.windows(3)) {
            for (pixel, far) in pair.iter_mut().zip([taps[0], taps[2]]) {
                *pixel = LEVEL_GAIN * *pixel + 0.75 * taps[1] + 0.25 * far;
            }
        }
    }
}

/// Writes the weighted sum of `rows` into the padded `line`.
fn mix<const N: usize>(rows: [&[f32]; N], weights: [f32; N], line: &mut [f32]) {
    let width = rows[0].len();
    let whole = width - width % 8;
    for x in (0..whole).step_by(8) {
        let sum = (0..N).fold(f32x8::ZERO, |sum, k| sum + f32x8::from(&rows[k][x..x + 8]) * weights[k]);
        line[x + 1..x + 9].copy_from_slice(sum.as_array());
    }
    for x in whole..width {
        line[x + 1] = (0..N).map(|k| rows[k][x] * weights[k]).sum();
    }
    (line[0], line[width + 1], line[width + 2]) = (line[1], line[width], line[width]);
}
