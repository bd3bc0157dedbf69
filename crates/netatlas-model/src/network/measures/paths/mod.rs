//! Betweenness and closeness, by Brandes (2001). Paths are counted in steps, unless the edges have distances. In a very
//! large network only the paths from a sample of the nodes are followed (Brandes and Pich, 2007).

mod by_distance;
mod by_steps;
mod digraph;
mod sources;
mod trees;

use std::sync::Mutex;

use self::{
    by_distance::Search,
    by_steps::{Counting, Frontier},
    digraph::Digraph,
    sources::Sources,
    trees::Folded,
};
use super::{Arcs, Values};
use crate::{
    parallel::{self, prelude::*},
    sort::Sort,
};

/// Values are exact if the searches look at no more than so many nodes and arcs in all. That is enough for 25,000 nodes
/// with 200,000 links.
pub const EXACT_EFFORT: f64 = 1.1e10;
/// Closeness in steps needs no count of the paths, and is this much quicker.
const EASE_OF_CLOSENESS: f64 = 8.0;

/// So many of the greatest estimates of closeness are replaced by exact values.
const REFINED: usize = 256;

/// A search from `node` counts so many times.
#[derive(Clone, Copy)]
pub struct Source {
    node: u32,
    weight: f64,
}

/// How much the paths to each node count.
#[derive(Clone, Copy)]
struct Targets<'a> {
    /// How many nodes each stands for.
    sizes: &'a [f64],
    /// In a sample, a node next to a source would get far too much. So a path counts for a node by how far along it that
    /// lies, which evens out with the same path from its other end (Geisberger et al., 2008).
    is_scaled: bool,
}

impl Targets<'_> {
    /// For the nodes at a distance from the source: what their sizes, and their dependencies, are multiplied by.
    #[inline]
    fn factors(self, distance: f64) -> [f64; 2] {
        if self.is_scaled { [1.0 / distance, 2.0 * distance] } else { [1.0; 2] }
    }
}

/// What a search adds to the sums of some nodes.
type Findings<const N: usize> = Vec<(u32, [f64; N])>;

/// The share of the shortest paths between other nodes that pass through each.
pub fn betweenness(arcs: &Arcs, effort: f64, progress: &mut dyn FnMut(f64)) -> Values {
    let components = arcs.components();
    let Folded { sizes, mut through } = Folded::new(arcs, &components);
    let graph = &Digraph::new(arcs, |node| sizes[node] > 0.0);
    let sizes = &Vec::from_iter(graph.nodes.iter().map(|&node| sizes[node as usize]));
    let sources = Sources::new(graph, &components, sizes, effort);
    let targets = Targets { sizes, is_scaled: sources.is_sample() && !arcs.is_directed };
    let sums = if arcs.has_distances {
        let run = |search: &mut Search, batch: &[Source]| search.dependencies(batch[0], targets);
        summed(graph, &sources.all, 1, || Search::new(graph), run, progress)
    } else {
        let run = |search: &mut Counting, batch: &[Source]| search.dependencies(batch, targets);
        summed(graph, &sources.all, by_steps::LANES, || Counting::new(graph), run, progress)
    };
    graph.nodes.iter().zip(sums).for_each(|(&node, [sum])| through[node as usize] += sum);
    let pairs = (arcs.len() as f64 - 1.0) * (arcs.len() as f64 - 2.0);
    let values = through.into_iter().map(|paths| ratio(paths, pairs)).collect();
    Values { values, doubt: sources.doubt(Vec::new()) }
}

/// One over the mean distance from the nodes that can reach each, times their share.
pub fn closeness(arcs: &Arcs, effort: f64, progress: &mut dyn FnMut(f64)) -> Values {
    let graph = &Digraph::new(arcs, |_| true);
    let ease = if arcs.has_distances { 1.0 } else { EASE_OF_CLOSENESS };
    let sources = Sources::new(graph, &arcs.components(), &vec![1.0; graph.len()], ease * effort);
    let sums = if arcs.has_distances {
        let run = |search: &mut Search, batch: &[Source]| search.distances(batch[0]);
        summed(graph, &sources.all, 1, || Search::new(graph), run, progress)
    } else {
        let run = |search: &mut Frontier, batch: &[Source]| search.distances(batch);
        summed(graph, &sources.all, u64::BITS as usize, || Frontier::new(graph), run, progress)
    };
    let (mut values, others) = (vec![0.0; arcs.len()], arcs.len() as f64 - 1.0);
    let closeness = |[reached, distance]: [f64; 2], scale: f64| {
        ratio(reached, distance) * ratio(reached * scale, others).min(1.0)
    };
    for ((&node, sums), &scale) in graph.nodes.iter().zip(sums).zip(&sources.scales) {
        values[node as usize] = closeness(sums, scale);
    }
    if !sources.is_sample() {
        return values.into();
    }
    let mut top = Vec::from_iter(0..arcs.len() as u32);
    top.stable_sort_by(|&a, &b| values[b as usize].total_cmp(&values[a as usize]));
    top.truncate(REFINED);
    top.sort_unstable();
    for (node, sums) in distances_to(arcs, &top) {
        values[node as usize] = closeness(sums, 1.0);
    }
    Values { values, doubt: sources.doubt(top) }
}

/// Each of the sorted `nodes`, with how many others reach it, and the sum of their distances.
fn distances_to(arcs: &Arcs, nodes: &[u32]) -> Findings<2> {
    let graph = &Digraph::new(&arcs.reversed(), |_| true);
    let is_wanted = |&own: &u32| nodes.binary_search(&graph.nodes[own as usize]).is_ok();
    let sources =
        Vec::from_iter((0..graph.len() as u32).filter(is_wanted).map(|node| Source { node, weight: 1.0 }));
    let totals = |batch: &[Source]| match arcs.has_distances {
        true => {
            let mut search = Search::new(graph);
            batch.iter().map(|&source| search.totals(source)).collect()
        }
        false => Frontier::new(graph).totals(batch),
    };
    let totals: Vec<Vec<_>> = sources.par_chunks(u64::BITS as usize).map(totals).collect();
    sources.iter().map(|source| graph.nodes[source.node as usize]).zip(totals.concat()).collect()
}

fn ratio(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

/// Searches from the sources, so many in a batch. Findings are added in the order of the batches, so the sums do not
/// depend on the number of threads.
fn summed<State: Send, const N: usize>(
    graph: &Digraph,
    sources: &[Source],
    batch_size: usize,
    new: impl Fn() -> State + Sync,
    run: impl Fn(&mut State, &[Source]) -> Findings<N> + Sync,
    progress: &mut dyn FnMut(f64),
) -> Vec<[f64; N]> {
    // A search is as large as the graph, and leaves itself clean, so it is used again.
    let idle = Mutex::new(Vec::new());
    let idle = || idle.lock().expect("no search runs under the lock");
    let findings = |batch: &[Source]| {
        let spare = idle().pop();
        let mut search = spare.unwrap_or_else(&new);
        let findings = run(&mut search, batch);
        idle().push(search);
        findings
    };
    let (mut sums, mut done) = (vec![[0.0; N]; graph.len()], 0);
    for round in sources.chunks(8 * batch_size * parallel::current_num_threads()) {
        let found: Vec<_> = round.par_chunks(batch_size).with_max_len(1).map(findings).collect();
        for (node, values) in found.into_iter().flatten() {
            sums[node as usize].iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
        }
        done += round.len();
        progress(done as f64 / sources.len() as f64);
    }
    sums
}
