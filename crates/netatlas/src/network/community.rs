//! Communities by the Louvain method (Blondel et al., 2008), with the queue of the Leiden method
//! (Traag et al., 2019): after the first sweep, only the neighbours of a moved node look again.

use rayon::prelude::*;

use super::{Graph, Partition, Tally};
use crate::random::shuffle;

const MOST_SWEEPS: usize = 8;
/// A sweep that adds less modularity than this is the last.
const LEAST_GAIN: f64 = 0.002;

pub fn communities(graph: &Graph, weights: &[f64], rng: &mut fastrand::Rng) -> Partition {
    merge(graph, weights, &graph.strengths(weights), rng)
}

/// Each node stands for a community of the given volume.
fn merge(graph: &Graph, weights: &[f64], volumes: &[f64], rng: &mut fastrand::Rng) -> Partition {
    let weights = graph.by_arc(weights);
    let groups = move_nodes(graph, &weights, volumes, rng);
    if groups.count == graph.len() {
        return groups;
    }
    let members = groups.members();
    let (ends, group_weights) = links_between(graph, &weights, &groups.part, &members);
    let group_volumes: Vec<f64> =
        members.iter().map(|members| members.iter().map(|&node| volumes[node as usize]).sum()).collect();
    let merged =
        merge(&Graph::new(groups.count, ends.into_iter().enumerate()), &group_weights, &group_volumes, rng);
    Partition {
        part: groups.part.iter().map(|&group| merged.part[group as usize]).collect(),
        count: merged.count,
    }
}

/// The ends and the weight of one link for each pair of groups that any join. `weights` go by arc.
fn links_between(
    graph: &Graph,
    weights: &[f64],
    group: &[u32],
    members: &[Vec<u32>],
) -> (Vec<[u32; 2]>, Vec<f64>) {
    let share = members.len().div_ceil(4);
    let links_from = |(index, some): (usize, &[Vec<u32>])| {
        let (mut links, mut tally) = (Vec::new(), Tally::new(members.len()));
        for (nodes, own) in some.iter().zip((index * share) as u32..) {
            nodes.iter().for_each(|&node| count_arcs(graph, weights, node as usize, group, &mut tally));
            let onward = tally.iter().filter(|&(other, _)| other > own);
            links.extend(onward.map(|(other, weight)| ([own, other], weight)));
            tally.clear();
        }
        links
    };
    let links: Vec<_> = members.par_chunks(share).enumerate().map(links_from).collect();
    links.into_iter().flatten().unzip()
}

/// `weights` go by arc.
fn count_arcs(graph: &Graph, weights: &[f64], node: usize, group: &[u32], tally: &mut Tally) {
    let arcs = graph.arcs(node).iter().zip(&weights[graph.span(node)]);
    arcs.for_each(|(arc, &weight)| tally.add(group[arc.to as usize], weight));
}

fn move_nodes(graph: &Graph, weights: &[f64], volumes: &[f64], rng: &mut fastrand::Rng) -> Partition {
    let total: f64 = volumes.iter().sum();
    let mut group: Vec<u32> = (0..graph.len() as u32).collect();
    let mut group_volume = volumes.to_vec();
    let order = shuffled_in_runs(graph.len(), rng);
    let mut queued = vec![true; graph.len()];
    let mut tally = Tally::new(graph.len());
    for _ in 0..MOST_SWEEPS {
        let mut gained = 0.0;
        for node in order.iter().map(|&node| node as usize) {
            if !std::mem::take(&mut queued[node]) {
                continue;
            }
            count_arcs(graph, weights, node, &group, &mut tally);
            let (home, share) = (group[node], volumes[node] / total);
            group_volume[home as usize] -= volumes[node];
            let offer = |group: u32| (group, tally.get(group) - share * group_volume[group as usize]);
            let staying = offer(home);
            let offers = tally.iter().map(|(other, _)| offer(other));
            let (best, gain) =
                offers.fold(staying, |best, other| if other.1 > best.1 { other } else { best });
            tally.clear();
            gained += gain - staying.1;
            group[node] = best;
            group_volume[best as usize] += volumes[node];
            if best != home {
                for other in graph.arcs(node).iter().map(|arc| arc.to as usize) {
                    queued[other] |= group[other] != best;
                }
            }
        }
        if 2.0 * gained <= LEAST_GAIN * total {
            break;
        }
    }
    Partition::new(group)
}

/// Runs of consecutive nodes spare a large network most of its cache misses.
fn shuffled_in_runs(count: usize, rng: &mut fastrand::Rng) -> Vec<u32> {
    let nodes: Vec<u32> = (0..count as u32).collect();
    let mut runs: Vec<&[u32]> = nodes.chunks(1 + count / 8192).collect();
    shuffle(&mut runs, rng);
    runs.concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_of_cliques_falls_into_its_cliques() {
        let mut ends = Vec::new();
        for first in (0..30).step_by(6) {
            ends.extend((0..6).flat_map(|a| (0..a).map(move |b| [first + a, first + b])));
            ends.push([first, (first + 7) % 30]);
        }
        let graph = Graph::new(30, ends.iter().copied().enumerate());
        let found = communities(&graph, &vec![1.0; ends.len()], &mut fastrand::Rng::with_seed(1));
        assert_eq!(found.part, (0..30).map(|node| node / 6).collect::<Vec<_>>());
    }
}
