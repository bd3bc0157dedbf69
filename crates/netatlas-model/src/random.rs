//! Draws of 32 bits, which are the same in wasm and natively.

use fastrand::Rng;

/// An index below `count`.
#[inline]
pub fn index(count: usize, rng: &mut Rng) -> usize {
    rng.u32(..count as u32) as usize
}

pub fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|last| items.swap(last, rng.u32(..=last as u32) as usize));
}

/// The generator for one of several jobs, so that they can run in any order.
pub fn for_job(seed: u32, job: usize) -> Rng {
    Rng::with_seed(u64::from(seed) << 32 | job as u64)
}

/// By how much an annealing step may raise the cost at this temperature (Metropolis's rule).
#[inline]
pub fn allowance(temperature: f64, rng: &mut Rng) -> f64 {
    -temperature * libm::log(1.0 - rng.f64())
}

/// All indexes below `count`. Runs of consecutive ones spare a large network most of its cache misses.
pub fn shuffled_in_runs(count: usize, rng: &mut Rng) -> Vec<u32> {
    let indexes: Vec<u32> = (0..count as u32).collect();
    let mut runs: Vec<&[u32]> = indexes.chunks(1 + count / 8192).collect();
    shuffle(&mut runs, rng);
    runs.concat()
}
