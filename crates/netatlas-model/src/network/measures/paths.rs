//! Betweenness and closeness, in steps, by Brandes (2001). In a large network only the paths from a sample of the nodes are
//! followed (Brandes and Pich, 2007).

use rayon::prelude::*;

use super::Arcs;
use crate::sort::Sort;

/// As many searches are made as look at so many nodes and arcs in all, and no fewer than this.
const EFFORT: usize = 150_000_000;
const LEAST_SOURCES: usize = 32;
/// A thread takes so many searches at a time, and progress is told after so many such turns. Neither depends on the
/// number of threads, so the sums do not either.
const TURN: usize = 8;
const TURNS_TO_A_REPORT: usize = 4;
const UNREACHED: u32 = u32::MAX;

pub struct Paths {
    /// How many nodes the paths start from.
    pub sources: usize,
    /// The share of the shortest paths between other nodes that pass through each.
    pub betweenness: Vec<f64>,
    /// One over the mean distance from the nodes that can reach it, times their share.
    pub closeness: Vec<f64>,
}

/// What some searches found of one node.
#[derive(Clone, Copy, Default)]
struct Sums {
    dependency: f64,
    reached: f64,
    distance: f64,
}

/// What one search knows of one node. It is kept together, since memory is what the search waits for.
#[derive(Clone, Copy)]
struct Visit {
    distance: u32,
    paths: f64,
    /// One plus its dependency, over its paths.
    credit: f64,
}

impl Paths {
    pub fn of(arcs: &Arcs, progress: &mut dyn FnMut(f64)) -> Self {
        let (mut starts, mut heads) = (vec![0], Vec::new());
        for own in &arcs.out {
            heads.extend(own.iter().map(|arc| arc.0));
            starts.push(heads.len());
        }
        let count = arcs.out.len();
        let mut sources: Vec<u32> = (0..count as u32).collect();
        // `Rng::shuffle` draws `usize`s, which differ in wasm.
        let mut rng = fastrand::Rng::with_seed(0);
        sources.stable_sort_by_key(|_| rng.u64(..));
        sources.truncate((EFFORT / (count + heads.len())).max(LEAST_SOURCES));

        let mut all = vec![Sums::default(); count];
        for (index, batch) in sources.chunks(TURN * TURNS_TO_A_REPORT).enumerate() {
            let turns: Vec<_> =
                batch.par_chunks(TURN).map(|sources| search(&starts, &heads, sources)).collect();
            for (sums, more) in turns.into_iter().flat_map(|turn| (0..).zip(turn)) {
                let sums: &mut Sums = &mut all[sums];
                sums.dependency += more.dependency;
                sums.reached += more.reached;
                sums.distance += more.distance;
            }
            progress((index * TURN * TURNS_TO_A_REPORT + batch.len()) as f64 / sources.len() as f64);
        }

        // A node that is itself a source is seen from one fewer.
        let mut others = vec![sources.len() as f64; count];
        sources.iter().for_each(|&source| others[source as usize] -= 1.0);
        let ratio = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        let each = || all.iter().zip(&others);
        Self {
            sources: sources.len(),
            betweenness: each()
                .map(|(sums, others)| ratio(sums.dependency, others * (count as f64 - 2.0)))
                .collect(),
            closeness: each()
                .map(|(sums, others)| ratio(sums.reached * sums.reached, sums.distance * others))
                .collect(),
        }
    }
}

fn search(starts: &[usize], heads: &[u32], sources: &[u32]) -> Vec<Sums> {
    let unreached = Visit { distance: UNREACHED, paths: 0.0, credit: 0.0 };
    let (mut sums, mut visits) = (vec![Sums::default(); starts.len() - 1], vec![unreached; starts.len() - 1]);
    let onward = |node: usize| heads[starts[node]..starts[node + 1]].iter().map(|&head| head as usize);
    let mut order = Vec::new();
    for source in sources.iter().map(|&source| source as usize) {
        visits[source] = Visit { distance: 0, paths: 1.0, credit: 0.0 };
        order.push(source);
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            next += 1;
            let Visit { distance, paths, .. } = visits[node];
            for other in onward(node) {
                let visit = &mut visits[other];
                if visit.distance == UNREACHED {
                    visit.distance = distance + 1;
                    order.push(other);
                }
                if visit.distance == distance + 1 {
                    // A very large grid has more shortest paths than a number holds.
                    visit.paths = (visit.paths + paths).min(1e300);
                }
            }
        }
        for &node in order[1..].iter().rev() {
            let Visit { distance, paths, .. } = visits[node];
            let further =
                onward(node).map(|other| visits[other]).filter(|other| other.distance == distance + 1);
            let dependency = (paths * further.map(|other| other.credit).sum::<f64>()).min(order.len() as f64);
            visits[node].credit = (1.0 + dependency) / paths;
            sums[node].dependency += dependency;
            sums[node].reached += 1.0;
            sums[node].distance += f64::from(distance);
        }
        order.drain(..).for_each(|node| visits[node] = unreached);
    }
    sums
}
