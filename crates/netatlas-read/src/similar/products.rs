//! Cosines between many vectors. As 16-bit integers they take half the memory and half the time of floats, and give the
//! same bits on every machine.

use wide::{i16x8, i32x4};

const LANES: usize = 8;
/// The length of every vector. The product of two fits 32 bits.
const UNIT: f64 = i16::MAX as f64;

pub struct Directions {
    /// Row after row.
    blocks: Vec<i16x8>,
    /// The blocks of a row.
    width: usize,
    /// For each row, one over its length after rounding, or zero.
    scales: Vec<f32>,
}

impl Directions {
    pub fn of(numbers: &[f32], dimensions: usize) -> Self {
        let (rows, width) = (numbers.len() / dimensions, dimensions.div_ceil(LANES));
        let (mut blocks, mut scales) = (Vec::with_capacity(rows * width), Vec::with_capacity(rows));
        for row in numbers.chunks(dimensions) {
            let length = row.iter().map(|&number| f64::from(number).powi(2)).sum::<f64>().sqrt();
            let factor = if length > 0.0 { UNIT / length } else { 0.0 };
            let mut square = 0;
            for part in row.chunks(LANES) {
                let mut lanes = [0; LANES];
                for (lane, &number) in lanes.iter_mut().zip(part) {
                    let scaled = f64::from(number) * factor;
                    *lane = (scaled + 0.5_f64.copysign(scaled)) as i16;
                }
                let block = i16x8::from(lanes);
                square += block.dot(block).reduce_add();
                blocks.push(block);
            }
            scales.push(if square > 0 { (1.0 / f64::from(square).sqrt()) as f32 } else { 0.0 });
        }
        Self { blocks, width, scales }
    }

    pub fn len(&self) -> usize {
        self.scales.len()
    }

    /// The direction of the sum of each group of rows.
    pub fn of_sums(&self, groups: &[Vec<u32>]) -> Self {
        let mut sums = vec![0.0; groups.len() * self.width * LANES];
        for (sum, group) in sums.chunks_mut(self.width * LANES).zip(groups) {
            for &row in group {
                for (sum, block) in sum.chunks_mut(LANES).zip(self.row(row)) {
                    sum.iter_mut().zip(block.to_array()).for_each(|(sum, lane)| *sum += f32::from(lane));
                }
            }
        }
        Self::of(&sums, self.width * LANES)
    }

    /// Visits the cosine of each of its `rows` and each of the `columns`, which are rows of the `other`. A row comes as
    /// its index in the list.
    #[inline]
    pub fn cosines(
        &self,
        rows: &[u32],
        other: &Self,
        columns: &[u32],
        mut visit: impl FnMut(usize, u32, f32),
    ) {
        // Two by four sums fill the registers, and each block that is loaded serves several.
        for four in columns.chunks(4) {
            let b = std::array::from_fn(|at| other.row(four[at.min(four.len() - 1)]));
            for (start, two) in (0..).step_by(2).zip(rows.chunks(2)) {
                let sums = products([self.row(two[0]), self.row(two[two.len() - 1])], b);
                for (at, (&row, sums)) in two.iter().zip(sums).enumerate() {
                    for (&column, sum) in four.iter().zip(sums) {
                        let scale = self.scales[row as usize] * other.scales[column as usize];
                        visit(start + at, column, sum as f32 * scale);
                    }
                }
            }
        }
    }

    #[inline]
    fn row(&self, row: u32) -> &[i16x8] {
        &self.blocks[row as usize * self.width..][..self.width]
    }
}

fn products([a0, a1]: [&[i16x8]; 2], [b0, b1, b2, b3]: [&[i16x8]; 4]) -> [[i32; 4]; 2] {
    let mut sums = [[i32x4::ZERO; 4]; 2];
    let width = a0.len();
    let (a1, b0, b1, b2, b3) = (&a1[..width], &b0[..width], &b1[..width], &b2[..width], &b3[..width]);
    for at in 0..width {
        let b = [b0[at], b1[at], b2[at], b3[at]];
        for (sums, a) in sums.iter_mut().zip([a0[at], a1[at]]) {
            *sums =
                [sums[0] + a.dot(b[0]), sums[1] + a.dot(b[1]), sums[2] + a.dot(b[2]), sums[3] + a.dot(b[3])];
        }
    }
    sums.map(|sums| {
        let [a, b, c, d] = i32x4::transpose(sums);
        (a + b + c + d).to_array()
    })
}
