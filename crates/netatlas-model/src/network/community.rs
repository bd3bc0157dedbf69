//! Communities of high modularity, by the Leiden method (Traag, Waltman and van Eck, 2019). Each of them
//! is connected. The refinement takes the best merge where the paper draws one at random.
//!
//! The seed is fixed: a network's communities are the same in all of its maps.

use std::hint::black_box;

use petgraph::unionfind::UnionFind;

use super::{Partition, Tally, Weighted};
use crate::{parallel::prelude::*, random::shuffled_in_runs};

const MOST_SWEEPS: usize = 8;
/// A sweep that adds less modularity than this is the last.
const LEAST_GAIN: f64 = 0.002;
/// A network gets as many iterations as look at this many arcs in all, and at least one.
const EFFORT: usize = 400_000;
const MOST_ITERATIONS: usize = 3;
const MOST_RUNS: usize = 8;
/// The arrays of a larger network outgrow the processor's cache, and are fetched for a batch of nodes at a time.
const MOST_IN_CACHE: usize = 100_000;
const BATCH: usize = 64;

/// The `resolution` multiplies the weight that chance would put within a community (Reichardt and Bornholdt, 2006).
pub fn communities(graph: &Weighted, resolution: f64) -> Partition {
    leiden(graph, &Partition::new(vec![0; graph.len()]), resolution, EFFORT)
}

/// The communities that each of the `groups` has as a network of its own.
pub fn subcommunities(graph: &Weighted, groups: &Partition) -> Partition {
    leiden(&graph.within(groups), groups, 1.0, 0)
}

/// No link may lead from one of the `networks` to another.
fn leiden(graph: &Weighted, networks: &Partition, resolution: f64, effort: usize) -> Partition {
    let strengths = graph.strengths();
    let totals = networks.sums(&strengths);
    let volume = |(strength, &network): (&f64, &u32)| {
        strength / (totals[network as usize] / resolution).sqrt().max(f64::MIN_POSITIVE)
    };
    let volumes: Vec<f64> = strengths.iter().zip(&networks.part).map(volume).collect();
    let level = Level { graph, volumes: &volumes, least_gain: LEAST_GAIN * totals.iter().sum::<f64>() / 2.0 };

    let iterations = (effort / (graph.arc_count() + graph.len())).max(1);
    let run = |seed: usize| {
        let mut rng = fastrand::Rng::with_seed(seed as u64);
        let alone = Partition::new((0..graph.len() as u32).collect());
        let found =
            (0..iterations.min(MOST_ITERATIONS)).fold(alone, |found, _| level.iterate(found, &mut rng));
        (level.quality(&found), found)
    };
    let runs: Vec<_> =
        (0..(iterations / MOST_ITERATIONS).clamp(1, MOST_RUNS)).into_par_iter().map(run).collect();
    runs.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there is at least one run").1
}

/// A network whose nodes may stand for whole communities.
#[derive(Clone, Copy)]
struct Level<'a> {
    graph: &'a Weighted,
    /// Scaled so that the product of two is the weight that chance would put between them.
    volumes: &'a [f64],
    least_gain: f64,
}

impl Level<'_> {
    /// Modularity, times the sum of all strengths.
    fn quality(&self, groups: &Partition) -> f64 {
        let inner = |node: usize| {
            let arcs = self
                .graph
                .arcs(node)
                .iter()
                .filter(move |arc| groups.part[arc.0 as usize] == groups.part[node]);
            arcs.map(|arc| f64::from(arc.1))
        };
        let by_chance: f64 = groups.sums(self.volumes).iter().map(|volume| volume * volume).sum();
        (0..self.graph.len()).flat_map(inner).sum::<f64>() - by_chance
    }

    fn iterate(&self, start: Partition, rng: &mut fastrand::Rng) -> Partition {
        let order = shuffled_in_runs(self.graph.len(), rng);
        let groups = self.move_nodes(start, &order);
        let mut refined = self.refine(&groups, &order);
        if 10 * refined.count > 9 * self.graph.len() {
            // So slow a contraction would take too many levels.
            refined = self.pieces(&groups);
        }
        if refined.count == self.graph.len() {
            return refined;
        }
        let (graph, volumes) = (&self.graph.contracted(&refined), &refined.sums(self.volumes));
        let merged = Level { graph, volumes, ..*self }.iterate(refined.within(&groups), rng);
        refined.then(&merged)
    }

    /// Each node goes to the group that gains most by it. After the first sweep, only the neighbours of a
    /// moved node look again.
    fn move_nodes(&self, start: Partition, order: &[u32]) -> Partition {
        let Self { graph, volumes, .. } = *self;
        let mut group_volume = start.sums(volumes);
        let mut group = start.part;
        let mut queued = vec![true; graph.len()];
        let mut tally = Tally::new(2 * graph.len());
        for _ in 0..MOST_SWEEPS {
            let mut gained = 0.0;
            for (rank, node) in order.iter().map(|&node| node as usize).enumerate() {
                let due = self.batch_at(order, rank).filter(|&node| queued[node]);
                self.fetch(due, |to| group_volume[group[to] as usize] + tally.get(group[to]));
                if !std::mem::take(&mut queued[node]) {
                    continue;
                }
                graph.tally(node, &group, &mut tally);
                let (home, volume) = (group[node], volumes[node]);
                group_volume[home as usize] -= volume;
                let staying = (home, tally.get(home) - volume * group_volume[home as usize]);
                let (mut best, mut gain) = best_offer(&tally, staying, volume, &group_volume);
                tally.clear();
                if gain < -1e-9 * volume * volume && group_volume.len() < 2 * graph.len() {
                    (best, gain) = (group_volume.len() as u32, 0.0);
                    group_volume.push(0.0);
                }
                gained += gain - staying.1;
                group[node] = best;
                group_volume[best as usize] += volume;
                if best != home {
                    for other in graph.arcs(node).iter().map(|arc| arc.0 as usize) {
                        queued[other] |= group[other] != best;
                    }
                }
            }
            if gained <= self.least_gain {
                break;
            }
        }
        Partition::new(group)
    }

    /// Connected parts of the `groups`: each node that is still alone joins the best one beside it.
    fn refine(&self, groups: &Partition, order: &[u32]) -> Partition {
        let Self { graph, volumes, .. } = *self;
        let mut part: Vec<u32> = (0..graph.len() as u32).collect();
        let mut part_volume = volumes.to_vec();
        let mut is_alone = vec![true; graph.len()];
        let mut tally = Tally::new(graph.len());
        for (rank, node) in order.iter().map(|&node| node as usize).enumerate() {
            let due = self.batch_at(order, rank).filter(|&node| is_alone[node]);
            self.fetch(due, |to| f64::from(groups.part[to] ^ part[to]));
            if !is_alone[node] {
                continue;
            }
            let inner =
                graph.arcs(node).iter().filter(|arc| groups.part[arc.0 as usize] == groups.part[node]);
            inner.for_each(|&(to, weight)| tally.add(part[to as usize], weight.into()));
            let (best, _) = best_offer(&tally, (node as u32, 0.0), volumes[node], &part_volume);
            tally.clear();
            if best != node as u32 {
                (part[node], is_alone[best as usize]) = (best, false);
                part_volume[best as usize] += volumes[node];
            }
        }
        Partition::new(part)
    }

    /// The nodes to [fetch](Self::fetch) for, before the one of this `rank` has its turn. Mostly there are none.
    fn batch_at(&self, order: &[u32], rank: usize) -> impl Iterator<Item = usize> {
        let is_due = rank.is_multiple_of(BATCH) && self.graph.len() > MOST_IN_CACHE;
        order[rank..].iter().take(if is_due { BATCH } else { 0 }).map(|&node| node as usize)
    }

    /// Brings what `read` reads of the nodes' neighbours into the cache. In a loop without decisions the processor
    /// waits for many places in memory at once, and not for one after another.
    fn fetch(&self, nodes: impl Iterator<Item = usize>, read: impl Fn(usize) -> f64) {
        for node in nodes {
            black_box(self.graph.arcs(node).iter().map(|arc| read(arc.0 as usize)).sum::<f64>());
        }
    }

    /// The largest connected parts of the `groups`.
    fn pieces(&self, groups: &Partition) -> Partition {
        let mut sets = UnionFind::<u32>::new(self.graph.len());
        for (&group, node) in groups.part.iter().zip(0..) {
            let inner =
                self.graph.arcs(node as usize).iter().filter(|arc| groups.part[arc.0 as usize] == group);
            inner.for_each(|arc| _ = sets.union(node, arc.0));
        }
        Partition::new(sets.into_labeling())
    }
}

/// Of the groups in the `tally` and the one `to_beat`, that which gains most by a node of this `volume`, and
/// its gain.
fn best_offer(tally: &Tally, to_beat: (u32, f64), volume: f64, group_volume: &[f64]) -> (u32, f64) {
    let offers = tally.iter().map(|(group, weight)| (group, weight - volume * group_volume[group as usize]));
    offers.fold(to_beat, |best, other| if other.1 > best.1 { other } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::network::Graph;

    fn weighted(node_count: usize, ends: &[[u32; 2]]) -> (Graph, Weighted) {
        let graph = Graph::new(node_count, ends.iter().copied().enumerate());
        let weighted = Weighted::new(&graph, &vec![1.0; ends.len()]);
        (graph, weighted)
    }

    #[test]
    fn a_ring_of_cliques_falls_into_its_cliques_and_so_does_each_half() {
        let mut ends = Vec::new();
        for first in (0..36).step_by(6) {
            ends.extend((0..6).flat_map(|a| (0..a).map(move |b| [first + a, first + b])));
            ends.push([first, (first + 7) % 36]);
        }
        let (graph, cliques) = (weighted(36, &ends).1, Vec::from_iter((0..36).map(|node| node / 6)));
        assert_eq!(communities(&graph, 1.0).part, cliques);
        let halves = Partition::new((0..36).map(|node| node / 18).collect());
        assert_eq!(subcommunities(&graph, &halves).part, cliques);
    }

    #[test]
    fn every_community_is_connected() {
        for seed in 0..20 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let ends: Vec<_> = (0..900).map(|_| [rng.u32(..600), rng.u32(..600)]).collect();
            let (graph, weighted) = weighted(600, &ends);
            let found = communities(&weighted, 1.0);
            assert_eq!(graph.pieces(&found).count, found.count);
        }
    }
}
