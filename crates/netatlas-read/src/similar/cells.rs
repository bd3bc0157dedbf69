//! The search among vectors. They are divided into cells by spherical k-means, and a row is compared with those in the
//! cells nearest to it: an inverted file (Sivic and Zisserman, 2003).

use netatlas_model::parallel::prelude::*;

use super::{
    Vectors,
    nearest::{EXACT, Nearest, Search},
    products::Directions,
};

/// The centres are found from so many rows each, in so many rounds.
const ROWS_TO_A_CENTRE: usize = 24;
const ROUNDS: usize = 4;

pub struct Cells {
    rows: Directions,
    centres: Directions,
    members: Vec<Vec<u32>>,
}

impl Cells {
    pub fn of(vectors: Vectors) -> Self {
        let rows = vectors.numbers.len() / vectors.width;
        Self::with_count(vectors, if rows <= EXACT { 1 } else { 3 * rows.isqrt() })
    }

    pub fn with_count(vectors: Vectors, count: usize) -> Self {
        let rows = Directions::of(&vectors.numbers, vectors.width);
        drop(vectors);
        let spread = |wanted: usize| {
            let wanted = wanted.min(rows.len()) as u64;
            Vec::from_iter((0..wanted).map(|at| (at * rows.len() as u64 / wanted) as u32))
        };
        let mut centres = rows.of_sums(&Vec::from_iter(spread(count).into_iter().map(|row| vec![row])));
        let sample = spread(count * ROWS_TO_A_CENTRE);
        for _ in 0..ROUNDS {
            centres = rows.of_sums(&divide(&rows, &sample, &centres));
        }
        Self { members: divide(&rows, &spread(rows.len()), &centres), rows, centres }
    }
}

impl Search for Cells {
    fn order(&self) -> Vec<u32> {
        self.members.concat()
    }

    fn nearest(&self, rows: &[u32], count: usize, effort: f64) -> Vec<Nearest> {
        let probes = (effort * self.members.len() as f64).ceil() as usize;
        let mut visitors = vec![Vec::new(); self.members.len()];
        for (at, cells) in nearest_centres(&self.rows, rows, &self.centres, probes).iter().enumerate() {
            cells.iter().for_each(|&cell| visitors[cell as usize].push(at));
        }
        let mut lists = vec![Nearest::of_similar(count); rows.len()];
        for (visitors, members) in visitors.iter().zip(&self.members) {
            let own = Vec::from_iter(visitors.iter().map(|&at| rows[at]));
            self.rows.cosines(&own, &self.rows, members, |at, other, cosine| {
                if other != own[at] {
                    lists[visitors[at]].offer(cosine, other);
                }
            });
        }
        lists
    }
}

/// For each centre, those of the `chosen` rows that are nearest to it.
fn divide(rows: &Directions, chosen: &[u32], centres: &Directions) -> Vec<Vec<u32>> {
    let mut batches = Vec::from_iter(chosen.chunks(256).map(|batch| (batch, Vec::new())));
    batches.par_iter_mut().for_each(|(batch, homes)| *homes = nearest_centres(rows, batch, centres, 1));
    let mut members = vec![Vec::new(); centres.len()];
    for (&row, home) in batches.iter().flat_map(|(batch, homes)| batch.iter().zip(homes)) {
        members[home[0] as usize].push(row);
    }
    members
}

/// So many for each of the `chosen` rows, in any order.
fn nearest_centres(rows: &Directions, chosen: &[u32], centres: &Directions, count: usize) -> Vec<Vec<u32>> {
    let all = Vec::from_iter(0..centres.len() as u32);
    if count >= all.len() {
        return vec![all; chosen.len()];
    }
    // Positive floats are in the order of their bits.
    let mut keys = vec![0; chosen.len() * all.len()];
    rows.cosines(chosen, centres, &all, |at, centre, cosine| {
        keys[at * all.len() + centre as usize] =
            u64::from((2.0 - cosine).to_bits()) << 32 | u64::from(centre);
    });
    let nearest =
        |keys: &mut [u64]| keys.select_nth_unstable(count).0.iter().map(|&key| key as u32).collect();
    keys.chunks_mut(all.len()).map(nearest).collect()
}
