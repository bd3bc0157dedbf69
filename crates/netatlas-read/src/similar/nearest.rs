//! Each row's nearest, exactly in a small table. In a large one, a sample tells how much of the search is needed.

use netatlas_model::parallel::{self, prelude::*};

/// Up to so many rows, all are compared.
pub const EXACT: usize = 10_000;
/// So many rows are searched exactly, and must then get this share of their nearest. That leaves a margin over the
/// promised 95% of several times the sample's error.
const SAMPLE: usize = 400;
const LEAST_RECALL: f64 = 0.97;
/// Rows are searched so many at a time.
const BATCH: usize = 256;

/// The best few so far, the best first. Of equals, the earlier row stays.
#[derive(Clone)]
pub struct Nearest {
    found: Vec<(f32, u32)>,
    count: usize,
    /// A score must reach this to count.
    pub least: f32,
}

impl Nearest {
    pub fn new(count: usize, least: f32) -> Self {
        Self { found: Vec::with_capacity(count + 1), count, least }
    }

    /// For cosines, of which only positive ones make a link.
    pub fn of_similar(count: usize) -> Self {
        Self::new(count, f32::MIN_POSITIVE)
    }

    /// Each score and its row.
    pub fn found(&self) -> &[(f32, u32)] {
        &self.found
    }

    pub fn is_full(&self) -> bool {
        self.found.len() == self.count
    }

    #[inline]
    pub fn offer(&mut self, score: f32, row: u32) {
        if score >= self.least {
            self.insert(score, row);
        }
    }

    fn insert(&mut self, score: f32, row: u32) {
        let at = self.found.partition_point(|&(other, own)| other > score || (other == score && own < row));
        self.found.insert(at, (score, row));
        self.found.truncate(self.count);
        if self.is_full() {
            self.least = self.found[self.count - 1].0;
        }
    }
}

pub trait Search: Sync {
    /// All rows, in an order in which neighbours search much the same memory.
    fn order(&self) -> Vec<u32>;

    /// The `count` nearest of each of the `rows`. With an `effort` of 1 they are exact.
    fn nearest(&self, rows: &[u32], count: usize, effort: f64) -> Vec<Nearest>;
}

/// With the share of a sample's true nearest that were found, unless the search was exact.
pub fn of_all(search: &dyn Search, rows: usize, count: usize) -> (Vec<Nearest>, Option<f64>) {
    let (effort, recall) = if rows <= EXACT { (1.0, None) } else { needed_effort(search, count) };
    let order = search.order();
    let mut lists = vec![Nearest::new(0, 0.0); rows];
    order
        .iter()
        .zip(in_batches(search, &order, count, effort))
        .for_each(|(&row, list)| lists[row as usize] = list);
    (lists, recall)
}

pub fn needed_effort(search: &dyn Search, count: usize) -> (f64, Option<f64>) {
    let order = search.order();
    let sample = Vec::from_iter(order.iter().copied().step_by(order.len().div_ceil(SAMPLE)));
    let truth = in_batches(search, &sample, count, 1.0);
    let efforts =
        std::iter::successors(Some(0.005), |effort| Some(effort * 1.3)).take_while(|&effort| effort < 0.8);
    let mut trials =
        efforts.map(|effort| (effort, recall(&in_batches(search, &sample, count, effort), &truth)));
    trials
        .find(|&(_, recall)| recall >= LEAST_RECALL)
        .map_or((1.0, None), |(effort, recall)| (effort, Some(recall)))
}

pub fn in_batches(search: &dyn Search, rows: &[u32], count: usize, effort: f64) -> Vec<Nearest> {
    let size = BATCH.min(rows.len().div_ceil(parallel::current_num_threads())).max(1);
    let mut batches = Vec::from_iter(rows.chunks(size).map(|batch| (batch, Vec::new())));
    batches.par_iter_mut().for_each(|(batch, found)| *found = search.nearest(batch, count, effort));
    batches.into_iter().flat_map(|(_, found)| found).collect()
}

/// A row that is as near as a true one counts as that.
pub fn recall(lists: &[Nearest], truth: &[Nearest]) -> f64 {
    let hits = |(list, exact): (&Nearest, &Nearest)| {
        list.found.iter().filter(|(score, _)| *score >= exact.least).count()
    };
    let all: usize = truth.iter().map(|exact| exact.found.len()).sum();
    if all == 0 { 1.0 } else { lists.iter().zip(truth).map(hits).sum::<usize>() as f64 / all as f64 }
}
