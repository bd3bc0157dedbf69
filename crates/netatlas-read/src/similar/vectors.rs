//! Rows of numbers, as a table has them.

use netatlas_model::{Error, Result};

/// A column that is so many times as large as the usual one would decide the cosine alone.
const UNLIKE: f64 = 10.0;

pub struct Vectors {
    /// Row after row. What is not finite is missing.
    pub(super) numbers: Vec<f32>,
    pub(super) width: usize,
}

impl Vectors {
    /// `lengths` has for each row its count of the `numbers`: the same for all, or none.
    pub fn with_gaps(mut numbers: Vec<f32>, lengths: &[usize]) -> Result<Self> {
        let width = lengths.iter().copied().max().unwrap_or(2);
        if width < 2 {
            return Err(Error::new("expected at least two numbers in a row to compare it by"));
        }
        super::check_size(lengths.len(), width)?;
        if lengths.contains(&0) {
            let mut given = std::mem::take(&mut numbers).into_iter();
            for &length in lengths {
                numbers
                    .extend(given.by_ref().take(length).chain(std::iter::repeat_n(f32::NAN, width - length)));
            }
        }
        Ok(Self { numbers, width })
    }

    /// As a price, a weight and a rating have.
    pub fn has_unlike_scales(&self) -> bool {
        let mut sizes = self.means(|_, number| number.abs());
        sizes.retain(|&size| size > 0.0);
        sizes.sort_unstable_by(f64::total_cmp);
        sizes.last().is_some_and(|&largest| largest > UNLIKE * sizes[(sizes.len() - 1) / 2])
    }

    pub fn standardise(&mut self) {
        let means = self.means(|_, number| number);
        let variances = self.means(|column, number| (number - means[column]).powi(2));
        for row in self.numbers.chunks_mut(self.width) {
            for ((number, mean), variance) in row.iter_mut().zip(&means).zip(&variances) {
                *number = ((f64::from(*number) - mean) / variance.sqrt().max(f64::MIN_POSITIVE)) as f32;
            }
        }
    }

    /// Returns how many it has filled. A row that has no number at all becomes zeros, which are like nothing.
    pub(super) fn fill_gaps(&mut self) -> usize {
        if self.numbers.iter().all(|number| number.is_finite()) {
            return 0;
        }
        let (means, mut filled) = (self.means(|_, number| number), 0);
        for row in self.numbers.chunks_mut(self.width) {
            if !row.iter().any(|number| number.is_finite()) {
                row.fill(0.0);
            }
            for (number, &mean) in row.iter_mut().zip(&means).filter(|(number, _)| !number.is_finite()) {
                *number = mean as f32;
                filled += 1;
            }
        }
        filled
    }

    /// For each column, of what becomes of its numbers.
    fn means(&self, term: impl Fn(usize, f64) -> f64) -> Vec<f64> {
        let mut sums = vec![(0.0, 0_u32); self.width];
        for row in self.numbers.chunks(self.width) {
            for (column, &number) in row.iter().enumerate().filter(|(_, number)| number.is_finite()) {
                sums[column] = (sums[column].0 + term(column, number.into()), sums[column].1 + 1);
            }
        }
        sums.into_iter().map(|(sum, count)| sum / f64::from(count.max(1))).collect()
    }
}
